/** The square root of an exact real number, denested where the roots at hand allow. */
import { variablesIn } from '../../symbolic/constrained/constraints.js';
import { isZero, type RationalFunction } from '../../symbolic/rational-function.js';
import { ZERO, monomial } from '../../symbolic/sparse/packed.js';
import { coefficientsIn } from '../../symbolic/sparse/variables.js';
import * as T from '../../terms/build.js';
import { isCall } from '../../terms/functions.js';
import { isClosed } from '../work.js';
import type { Scalars } from './scalars.js';

/** Beside more nested roots than this, a new one is not sought among them. */
const MOST_NESTED = 4;

/**
 * A root of a positive number in the roots of integers and these `nested` ones, if it has one.
 * (u + v r)² = p + q r gives u² = (p ± √(p² − q² r²))/2 and v = q/2u.
 */
function denested(
  scalars: Scalars,
  a: RationalFunction,
  nested: readonly number[],
): RationalFunction | undefined {
  const { field, constraints, roots, reduce } = scalars;
  const { add, sub, mul, div, from } = field;
  if (scalars.sign(a) <= 0) return undefined;
  const [top, bottom] = field.parts(a);
  const index = nested.at(-1) ?? variablesIn(top).find((v) => isSquareRoot(scalars, v));
  if (index === undefined) {
    const [f, g] = roots.squarePart(a);
    return field.toFraction(g)?.gt(0) ? mul(f, roots.sqrt(g)) : undefined;
  }
  const below = (b: RationalFunction): RationalFunction | undefined =>
    denested(scalars, reduce(b), nested.slice(0, -1));
  const r = constraints.of(monomial([[index, 1]]));
  const p = div(constraints.of(coefficientsIn(top.numerator, index)[0] ?? ZERO), bottom);
  const odd = sub(a, p);
  if (isZero(odd)) {
    const plain = below(a);
    const other = plain ?? below(div(a, reduce(mul(r, r))));
    return plain ?? (other && mul(other, r));
  }
  const d = below(sub(mul(p, p), mul(odd, odd)));
  const isOld = (v: number): boolean => v !== index && variablesIn(a).includes(v);
  if (!d || (nested.length === 0 && !variablesIn(d).every(isOld))) return undefined;
  const u = below(div(add(p, d), from(2))) ?? below(div(sub(p, d), from(2)));
  return u && reduce(add(u, mul(odd, scalars.inverse(add(u, u)))));
}

function isSquareRoot(scalars: Scalars, variable: number): boolean {
  return isCall(scalars.meaning(variable), 'sqrt') && isClosed(scalars.meaning(variable));
}

/** √a for a real number a. */
export function realRoot(scalars: Scalars, a: RationalFunction): RationalFunction {
  const { field, constraints, roots } = scalars;
  const { mul, neg, from, toFraction } = field;
  const sign = scalars.sign(a);
  if (sign === 0) return field.zero;
  if (sign < 0) return mul(scalars.atom(T.IMAGINARY_UNIT), realRoot(scalars, neg(a)));
  if (toFraction(a)) return roots.sqrt(a);
  const nested = [...constraints.rules.values()]
    .filter(({ variable, value }) => isSquareRoot(scalars, variable) && !toFraction(value))
    .map(({ variable }) => variable);
  const root = nested.length <= MOST_NESTED && denested(scalars, scalars.reduce(a), nested);
  if (root) return mul(from(scalars.sign(root)), root);
  for (const p of [...constraints.factorsOf(a.numerator), ...a.factors.map(({ base }) => base)])
    constraints.assumePositive(mul(from(scalars.sign(constraints.of(p))), constraints.of(p)));
  return roots.sqrt(a);
}
