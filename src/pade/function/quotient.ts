/** A vector polynomial over a scalar one: its values, its derivative and its lowest terms. */
import { DoesNotExistError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { isFiniteIn, isNegligible } from '../../fields/size.js';
import { outOfRange } from '../../fields/wide-scalars.js';
import { transpose, type Matrix } from '../../linear/dense/matrix.js';
import { log2LargestTerm } from '../../polynomial/aberth.js';
import { commonDivisor } from '../../polynomial/gcd.js';
import * as polynomial from '../../polynomial/polynomial.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { rescale } from '../../polynomial/rescale.js';

/** P/Q in ascending powers of z - about. P has at least one coefficient, which is a list of components. */
export interface Quotient<T> {
  readonly field: Field<T>;
  readonly numerator: Matrix<T>;
  readonly denominator: Polynomial<T>;
  readonly about?: T;
}

/** The coefficients, as vectors, of the polynomial with these components. */
export function fromComponents<T>(field: Field<T>, components: readonly Polynomial<T>[]): T[][] {
  const length = components.reduce((most, p) => Math.max(most, polynomial.degree(field, p) + 1), 1);
  return Array.from({ length }, (_, k) => components.map((p) => p[k] ?? field.zero));
}

export function mapQuotient<S, T>(
  given: Quotient<S>,
  field: Field<T>,
  convert: (x: S) => T,
): Quotient<T> {
  return {
    field,
    numerator: given.numerator.map((row) => row.map(convert)),
    denominator: given.denominator.map(convert),
    about: convert(given.about ?? given.field.zero),
  };
}

export function inPowersOfZ<T>({ field, numerator, denominator, about }: Quotient<T>): Quotient<T> {
  if (about === undefined) return { field, numerator, denominator };
  const inZ = (p: Polynomial<T>): T[] => polynomial.taylorShift(field, p, field.neg(about));
  return {
    field,
    numerator: transpose(transpose(numerator).map(inZ)),
    denominator: inZ(denominator),
  };
}

/** In an exact field. Q keeps its first coefficient that is not zero. */
export function inLowestTerms<T>(quotient: Quotient<T>): Quotient<T> {
  const { field, denominator } = quotient;
  if (!field.exact) return quotient;
  const components = transpose(quotient.numerator);
  const common = components.reduce(
    (g, p) => (g.length === 1 ? g : commonDivisor(field, g, p)),
    denominator,
  );
  if (common.length === 1) return quotient;
  const first = common.find((x) => !field.isZero(x))!;
  const divisor = common.map((x) => field.div(x, first));
  const cancel = (p: Polynomial<T>): T[] => polynomial.divide(field, p, divisor).quotient;
  const numerator = fromComponents(field, components.map(cancel));
  return { ...quotient, numerator, denominator: cancel(denominator) };
}

/** (P' Q - P Q')/Q². */
export function derivativeOf<T>(quotient: Quotient<T>): Quotient<T> {
  const { field, numerator, denominator: q } = quotient;
  const { mul, sub, derivative } = polynomial;
  const components = transpose(numerator).map((p) =>
    sub(field, mul(field, derivative(field, p), q), mul(field, p, derivative(field, q))),
  );
  const denominator = mul(field, q, q);
  if (![denominator, ...components].flat().every((x) => isFiniteIn(field, x)))
    throw outOfRange(field, 'the derivative');
  return inLowestTerms({ ...quotient, numerator: fromComponents(field, components), denominator });
}

/** The same function of w = z/2^exponent, with the terms of Q at most about 1 where |w| = 1. */
export function inUnitOf<T>(quotient: Quotient<T>, exponent: number): Quotient<T> {
  const { field, numerator, denominator } = quotient;
  const level = Math.round(log2LargestTerm(denominator.map(field.log2Abs), exponent));
  const [p, q] = [numerator, denominator.map((x) => [x])].map((rows) =>
    rescale(field, rows, exponent, -level),
  );
  return { field, numerator: p, denominator: q.flat() };
}

/** P(x)/Q(x), where x is z - about. Undefined if Q(x) is zero, or lost in its rounding. */
function ratioAt<T>(given: Quotient<T>, point: T): T[] | undefined {
  const { field } = given;
  const exponent = field.exact || field.isZero(point) ? 0 : Math.round(field.log2Abs(point));
  const { numerator, denominator } = exponent === 0 ? given : inUnitOf(given, exponent);
  const [[x]] = rescale(field, [[point]], 0, -exponent);
  const q = polynomial.evaluate(field, denominator, x);
  if (field.isZero(q)) return undefined;
  if (!field.exact) {
    const terms = log2LargestTerm(denominator.map(field.log2Abs), field.log2Abs(x));
    if (isNegligible(field, field.log2Abs(q), terms, 4 * denominator.length)) return undefined;
  }
  return transpose(numerator).map((p) => field.div(polynomial.evaluate(field, p, x), q));
}

export function poleAt<T>(field: Field<T>, z: T): DoesNotExistError {
  const caveat = field.exact ? '' : ', as far as rounding lets one tell';
  return new DoesNotExistError(`there is a pole at z = ${field.format(z)}${caveat}`);
}

export function valueOf<T>(quotient: Quotient<T>, z: T): T[] {
  const { field, about = field.zero } = quotient;
  const x = field.sub(z, about);
  const value = ratioAt(quotient, x) ?? ratioAt(inLowestTerms(quotient), x);
  if (!value) throw poleAt(field, z);
  if (value.every((entry) => isFiniteIn(field, entry))) return value;
  throw outOfRange(field, 'the value');
}
