/**
 * The approximant over any exact field, by elimination and Euclid's algorithm.
 *
 * Unless isotropic vectors interfere, all solutions of the system give one fraction, and the one of
 * least degree is z^s Q with Q(0) ≠ 0. The approximant exists exactly when s = 0.
 */
import { DoesNotExistError } from '../../core/errors.js';
import type { Field, Ring } from '../../fields/field.js';
import { nullSpace } from '../../linear/dense/elimination.js';
import { transpose } from '../../linear/dense/matrix.js';
import { commonDivisor } from '../../polynomial/gcd.js';
import * as polynomial from '../../polynomial/polynomial.js';
import { orderOfContact, productUpTo } from './series.js';
import { skewSystem, toeplitzSystem, type ScalarProduct } from './systems.js';
import type { PadeApproximant, PadeOptions, Series } from './types.js';

/** The denominator q of P/q, where P is f q up to the degree `top`. */
export interface Denominator<T> {
  readonly q: T[];
  readonly top: number;
}

/** Cancels the power of z in a solution whose numerator has degree at most `top`. */
export function withoutShift<T>(
  ring: Ring<T>,
  solution: readonly T[],
  top: number,
): Denominator<T> {
  const isPresent = (entry: T): boolean => !ring.isZero(entry);
  const shift = solution.findIndex(isPresent);
  return {
    q: solution.slice(shift, solution.findLastIndex(isPresent) + 1),
    top: Math.max(-1, top - shift),
  };
}

/** The classical p/q as p q / q². */
export function squared<T>(ring: Ring<T>, { q, top }: Denominator<T>): Denominator<T> {
  return { q: polynomial.mul(ring, q, q), top: top + q.length - 1 };
}

export function isotropyError({ l, m }: Pick<PadeOptions, 'l' | 'm'>): DoesNotExistError {
  return new DoesNotExistError(
    `the approximant of type [${l}/${m}] is not determined: it needs the inverse of a vector v with v·v = 0`,
  );
}

function haveSameFraction<T>(field: Field<T>, c: Series<T>, q: T[], other: T[]): boolean {
  const [p, otherP] = [q, other].map((x) => transpose(productUpTo(field, c, x, c.length - 1)));
  return p.every((component, a) => {
    const crossed = polynomial.mul(field, otherP[a], q);
    return polynomial.sub(field, polynomial.mul(field, component, other), crossed).length === 0;
  });
}

/**
 * Since q(0) ≠ 0, powers of z do not count. The shortest component comes first: for generic vectors
 * it is a constant, which settles the matter without a gcd of formulas.
 */
function lowestTerms<T>(field: Field<T>, c: Series<T>, { q, top }: Denominator<T>): Denominator<T> {
  const components = transpose(productUpTo(field, c, q, top))
    .map((p) => withoutShift(field, p, top).q)
    .filter((p) => p.length > 0)
    .sort((p, other) => p.length - other.length);
  const common = components.reduce((g, p) => commonDivisor(field, g, p), q);
  return { q: polynomial.divide(field, q, common).quotient, top: top - (common.length - 1) };
}

/** The classical denominator, or one that all components share. */
function scalarDenominator<T>(field: Field<T>, c: Series<T>, options: PadeOptions): Denominator<T> {
  const { l, m } = options;
  const [least] = nullSpace(field, toeplitzSystem(field, c, l, m), m + 1);
  if (!least) throw isotropyError(options);
  const found = withoutShift(field, least, l);
  return options.unreduced ? squared(field, found) : found;
}

function vectorDenominator<T>(
  field: Field<T>,
  c: Series<T>,
  options: PadeOptions,
  dot?: ScalarProduct<T>,
): Denominator<T> {
  const { l, m } = options;
  const [least, ...others] = nullSpace(field, skewSystem(field, c, l, m, dot));
  // Where the system leaves the fraction open, a scalar Clifford denominator still settles it.
  if (!others.every((other) => haveSameFraction(field, c, least, other)))
    return scalarDenominator(field, c, options);
  const full = withoutShift(field, least, l + m);
  return options.unreduced ? full : lowestTerms(field, c, full);
}

/** The scalar product is the sum of the products of the components, unless `dot` gives another. */
export function exactPade<T>(
  field: Field<T>,
  c: Series<T>,
  options: PadeOptions,
  dot?: ScalarProduct<T>,
): PadeApproximant<T> {
  const { q, top } =
    c[0].length === 1
      ? scalarDenominator(field, c, options)
      : vectorDenominator(field, c, options, dot);
  const denominator = q.map((entry) => field.div(entry, q[0]));
  const order = orderOfContact(field, c, denominator, top);
  const numerator = options.denominatorOnly ? [] : productUpTo(field, c, denominator, top);
  return { denominator, numerator, order, exists: order === c.length };
}
