// Thiele's fraction with vector inverses (Graves-Morris, 1983):
// b_0 + (z - x_0)/(b_1 + (z - x_1)/(b_2 + ...)), where 1/v = v/(v·v).
import { NoInverseError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { shifted } from '../../polynomial/rescale.js';
import * as polynomial from '../../polynomial/polynomial.js';
import type { ScalarProduct } from '../approximant/systems.js';
import { fromComponents, type Quotient } from '../function/quotient.js';

export type Vector<T> = readonly T[];
/** A tail of the fraction may be infinite, which is `undefined`. */
export type Extended<T> = Vector<T> | undefined;

/** The arithmetic of the fraction. Without `dot` the vectors have one component, and are scalars. */
export interface Inversion<T> {
  readonly field: Field<T>;
  readonly dot?: ScalarProduct<T>;
}

export interface Thiele<T> extends Inversion<T> {
  readonly points: readonly T[];
  readonly elements: readonly Vector<T>[];
}

export function difference<T>(field: Field<T>, x: Vector<T>, y: Vector<T>): T[] {
  return x.map((entry, a) => field.sub(entry, y[a]));
}

/** t/v, which is infinite for v = 0. Throws NoInverseError if only v·v is zero. */
export function over<T>({ field, dot }: Inversion<T>, t: T, v: Vector<T>): Extended<T> {
  if (v.every(field.isZero)) return undefined;
  if (!dot) return [field.div(t, v[0])];
  const size = field.exact ? 0 : log2Norm(field, v);
  // Only a vector whose square might leave the range is scaled.
  const exponent = Math.abs(size) > 256 ? -Math.round(size) : 0;
  const w = shifted(field, v, exponent);
  const square = dot(w, w);
  if (
    field.isZero(square) ||
    (!field.exact && isNegligible(field, field.log2Abs(square), 2 * (size + exponent)))
  )
    throw new NoInverseError('the fraction needs the inverse of a vector v with v·v = 0');
  const factor = field.div(t, square);
  return shifted(
    field,
    w.map((entry) => field.mul(factor, entry)),
    exponent,
  );
}

/** b + t/tail. */
export function level<T>(
  inversion: Inversion<T>,
  b: Vector<T>,
  t: T,
  tail: Extended<T>,
): Extended<T> {
  if (!tail) return b;
  return over(inversion, t, tail)?.map((entry, a) => inversion.field.add(b[a], entry));
}

/** The fraction from element `first` on, at z. */
export function tailAt<T>(fraction: Thiele<T>, z: T, first = 0): Extended<T> {
  const { field, points, elements } = fraction;
  let tail: Extended<T>;
  for (let k = elements.length - 1; k >= first; k--)
    tail = level(fraction, elements[k], field.sub(z, points[k]), tail);
  return tail;
}

/**
 * The fraction as P/Q in powers of z - about. With C = P·P/Q the inverse of P/Q is P/C, so
 * b + t Q/P = (b C + t P)/C, and the new C is (b·b) C + 2 t b·P + t² Q.
 */
export function quotientOf<T>({ field, dot, points, elements }: Thiele<T>, about: T): Quotient<T> {
  const add = (...terms: T[][]): T[] => terms.reduce((a, b) => polynomial.add(field, a, b));
  const mul = (p: T[], q: T[]): T[] => polynomial.mul(field, p, q);
  const last = elements[elements.length - 1];
  let [p, q, cofactor] = [last.map((x) => [x]), [field.one], dot ? [dot(last, last)] : []];
  for (let k = elements.length - 2; k >= 0; k--) {
    const [b, t] = [elements[k], [field.sub(about, points[k]), field.one]];
    if (dot) {
      const twice = fromComponents(field, p).map((term) => field.mul(field.from(2), dot(b, term)));
      const next = add(mul([dot(b, b)], cofactor), mul(t, add(twice, mul(t, q))));
      [p, q, cofactor] = [p.map((x, a) => add(mul([b[a]], cofactor), mul(t, x))), cofactor, next];
    } else [p, q] = [[add(mul([b[0]], p[0]), mul(t, q))], p[0]];
    // The three share a factor of any size, which must not leave the range.
    const excess = field.exact ? 0 : -Math.round(log2Norm(field, q));
    if (Number.isFinite(excess))
      [q, cofactor, ...p] = [q, cofactor, ...p].map((x) => shifted(field, x, excess));
  }
  return { field, numerator: fromComponents(field, p), denominator: q, about };
}
