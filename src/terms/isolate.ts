import { NoInverseError, unless } from '../core/errors.js';
import { rational } from '../fields/rational.js';
import {
  ZERO,
  combination,
  designant,
  inverse,
  involute,
  mul,
  product,
  reverse,
  rowsOf,
  scale,
  sub,
  summandsOf,
} from './build.js';
import { sidesOf } from './statements.js';
import type { Statement, Term } from './term.js';
import { contains } from './walk.js';

/** Solving an equation for a part that occurs in it once. */

/** What may be undone on the way to the part. */
export interface Isolation {
  readonly part: Term;
  readonly holdsPart: (x: Term) => boolean;
  /** The inverse of a product of these factors, if it may be taken. */
  readonly inverseOf: (factors: readonly Term[]) => Term | undefined;
  /** Whether a designant is solved for its last entry. */
  readonly entersDesignants?: boolean;
}

/** The value of the part that makes x equal to `target`. */
export function isolate(x: Term, target: Term, how: Isolation): Term | undefined {
  if (x === how.part) return target;
  const args: readonly Term[] = x.kind === 'designant' ? rowsOf(x).flat() : x.args;
  const [k, ...others] = [...args.keys()].filter((i) => how.holdsPart(args[i]));
  if (k === undefined || others.length > 0) return undefined;
  switch (x.kind) {
    case 'sum': {
      if (rational.isZero(x.coefficients[k])) return undefined;
      const rest = combination(summandsOf(x).toSpliced(k, 1));
      return isolate(args[k], scale(rational.inv(x.coefficients[k]), sub(target, rest)), how);
    }
    case 'product': {
      const [before, after] = [args.slice(0, k), args.slice(k + 1)].map(how.inverseOf);
      return before && after && isolate(args[k], mul(before, target, after), how);
    }
    case 'inverse':
    case 'reverse':
    case 'involute':
      if (x.kind === 'inverse' && summandsOf(target).every(([c]) => rational.isZero(c)))
        return undefined;
      return isolate(args[0], { inverse, reverse, involute }[x.kind](target), how);
    case 'designant': {
      if (!how.entersDesignants || k !== args.length - 1) return undefined;
      const rows = rowsOf(x);
      return isolate(
        args[k],
        sub(target, designant(rows.with(-1, rows.at(-1)!.with(-1, ZERO)))),
        how,
      );
    }
    default:
      return undefined;
  }
}

/** A term without `part`, whose value satisfies the equation wherever the inverses of both exist. */
export function solvedFor(equation: Statement, part: Term): Term | undefined {
  if (equation.kind !== 'equal') return undefined;
  const holdsPart = (x: Term): boolean => contains(x, part);
  const [left, right] = sidesOf(equation);
  if (holdsPart(left) === holdsPart(right)) return undefined;
  const [side, other] = holdsPart(left) ? [left, right] : [right, left];
  const how: Isolation = {
    part,
    holdsPart,
    inverseOf: (factors) => inverse(product(factors)),
    entersDesignants: true,
  };
  return unless(NoInverseError, () => isolate(side, other, how));
}
