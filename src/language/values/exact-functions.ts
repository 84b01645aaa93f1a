/** The ways in which a function of an exact multivector can be exact again. */
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import type { Multivector } from '../../clifford/multivector.js';
import { float64 } from '../../fields/float64.js';
import { fieldOf, multivector, type Elements } from './elements.js';
import { EXACT, type AnyField } from './fields.js';
import { scalarPart } from './quotients.js';
import type { Element, MultivectorValue } from './value.js';

/** No power past this one is tried in the search for x^k = 0. */
const MAX_NILPOTENCY = 32;
const FLOAT_TOLERANCE = 1e-12;

/**
 * f(s + n) = Σ c_k n^k, if s is a scalar and n is nilpotent but not zero. `coefficients` gives the
 * first so many c_k of the Taylor series at s, or nothing.
 */
export function byTaylorSeries(
  ring: Elements,
  x: Element,
  coefficients: (s: Element, count: number) => readonly Element[] | undefined,
): Element | undefined {
  if (x.kind === 'scalar' || !ring.fieldFor([x]).exact) return undefined;
  const s = scalarPart(x);
  const n = ring.sub(x, s);
  const powers: Element[] = [ring.one];
  const most = Math.min(MAX_NILPOTENCY, 2 ** x.value.algebra.dimension);
  for (let power = n; !ring.isZero(power); power = ring.mul(power, n)) {
    // Every power of a nilpotent element has trace zero.
    if (powers.length >= most || !ring.isZero(scalarPart(power))) return undefined;
    powers.push(power);
  }
  if (powers.length === 1) return undefined;
  const terms = coefficients(s, powers.length)?.map((c, k) => ring.mul(c, powers[k]));
  return terms?.reduce(ring.add);
}

/** The first convergent of the continued fraction of x that is within the tolerance. */
function simpleFraction(x: number, tolerance: number): string {
  let [p, q, lastP, lastQ] = [Math.round(x), 1, 1, 0];
  for (let rest = x - p; Math.abs(x - p / q) > tolerance && rest !== 0;) {
    const digit = Math.round(1 / rest);
    [p, q, lastP, lastQ, rest] = [digit * p + lastP, digit * q + lastQ, p, q, 1 / rest - digit];
  }
  return `${BigInt(p * Math.sign(q))}/${BigInt(Math.abs(q))}`;
}

/** The square root that `root` finds in floats, if short fractions near it square to x exactly. */
export function recognisedRoot(
  ring: Elements,
  x: MultivectorValue,
  root: (x: Multivector<unknown>) => Multivector<unknown>,
): Element | undefined {
  const inRange = (value: unknown): boolean => Math.abs(EXACT.log2Abs(value)) < 200;
  if (fieldOf(x) !== EXACT || !x.value.parts.values.every(inRange)) return undefined;
  try {
    const near = root(ring.into(ring.algebra(x.geometry, float64 as AnyField), x));
    const tolerance = FLOAT_TOLERANCE * (near.coefficientNorm() as number);
    const terms = near.terms().map(({ indices, coefficient }) => ({
      indices,
      coefficient: simpleFraction(coefficient as number, tolerance),
    }));
    const found = x.value.algebra.fromTerms(terms);
    return found.mul(found).equals(x.value) ? multivector(x.geometry, found) : undefined;
  } catch (error) {
    if (error instanceof DoesNotExistError || error instanceof LimitError) return undefined;
    throw error;
  }
}
