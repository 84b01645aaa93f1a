/** Solving an equation for a part that occurs in it once. */
import { NoInverseError } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import { add, combination, inverse, involute, mul, product, reverse } from '../../terms/build.js';
import { designant, rowsOf, scale, sub, summandsOf, ZERO } from '../../terms/build.js';
import { sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { contains } from '../../terms/walk.js';

const SELF_INVERSE = { inverse, reverse, involute };

/** The value of `part` that makes x equal to `target`. */
function peel(x: Term, target: Term, part: Term): Term | undefined {
  if (x === part) return target;
  const args: readonly Term[] = x.kind === 'designant' ? rowsOf(x).flat() : x.args;
  const [k, ...others] = [...args.keys()].filter((i) => contains(args[i], part));
  if (others.length > 0) return undefined;
  switch (x.kind) {
    case 'sum': {
      if (rational.isZero(x.coefficients[k])) return undefined;
      const rest = combination(summandsOf(x).toSpliced(k, 1));
      return peel(args[k], scale(rational.inv(x.coefficients[k]), sub(target, rest)), part);
    }
    case 'product': {
      const [before, after] = [args.slice(0, k), args.slice(k + 1)].map(product);
      return peel(args[k], mul(inverse(before), target, inverse(after)), part);
    }
    case 'inverse':
    case 'reverse':
    case 'involute':
      if (target === ZERO && x.kind === 'inverse') return undefined;
      return peel(args[0], SELF_INVERSE[x.kind](target), part);
    case 'designant': {
      if (k !== args.length - 1) return undefined;
      const rows = rowsOf(x);
      const rest = designant(rows.with(-1, rows.at(-1)!.with(-1, ZERO)));
      return peel(args[k], add(target, scale(-1, rest)), part);
    }
    default:
      return undefined;
  }
}

/** A term without `part`, whose value satisfies the equation wherever the inverses of both exist. */
export function isolate(equation: Statement, part: Term): Term | undefined {
  if (equation.kind !== 'equal') return undefined;
  const [left, right] = sidesOf(equation);
  const [inLeft, inRight] = [left, right].map((side) => contains(side, part));
  if (inLeft === inRight) return undefined;
  try {
    return inLeft ? peel(left, right, part) : peel(right, left, part);
  } catch (error) {
    if (error instanceof NoInverseError) return undefined;
    throw error;
  }
}
