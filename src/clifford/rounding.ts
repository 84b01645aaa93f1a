/** Sizes of multivectors, as base-2 logarithms, and what rounding can do to them. */
import type { Ring } from '../fields/field.js';
import { isNegligible, scaleNear } from '../fields/size.js';
import type { CliffordAlgebra } from './algebra.js';
import { gradeOf, indicesOf, type Blade } from './blade.js';
import { mapMetric, type Metric } from './metric.js';
import type { Multivector } from './multivector.js';
import { isVector, product } from './product.js';
import { mapTerms, type Terms } from './terms.js';

function log2Sum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log2(1 + 2 ** (Math.min(a, b) - larger));
}

/** Arithmetic on log2 |a| in which nothing cancels: a formula run here bounds its own terms. */
const magnitudes: Ring<number> = {
  name: 'magnitude',
  zero: -Infinity,
  one: 0,
  add: log2Sum,
  sub: log2Sum,
  mul: (a, b) => a + b,
  neg: (a) => a,
  isZero: (a) => a === -Infinity,
  equals: (a, b) => a === b,
  format: String,
};

interface MetricSizes {
  readonly metric: Metric<number>;
  /** log2 of a length for each generator, such that |e_i · e_j| ≤ length_i length_j. */
  readonly lengths: readonly number[];
}

const metricSizes = new WeakMap<object, MetricSizes>();

function sizesOf<T>(algebra: CliffordAlgebra<T>): MetricSizes {
  const known = metricSizes.get(algebra);
  if (known) return known;
  const metric = mapMetric(magnitudes, algebra.metric, algebra.field.log2Abs);
  const lengths = metric.rows.map((row) => (row.size === 0 ? 0 : Math.max(...row.values()) / 2));
  metricSizes.set(algebra, { metric, lengths });
  return { metric, lengths };
}

export function log2BladeSize<T>(algebra: CliffordAlgebra<T>, blade: Blade): number {
  const { lengths } = sizesOf(algebra);
  return indicesOf(blade).reduce((total, index) => total + lengths[index - 1], 0);
}

export function log2TermSizes<T>({ algebra, parts }: Multivector<T>): number[] {
  return parts.blades.map(
    (blade, k) => algebra.field.log2Abs(parts.values[k]) + log2BladeSize(algebra, blade),
  );
}

/** The Euclidean norm of the coefficients, with the generators rescaled to unit length. */
export function log2Size<T>(x: Multivector<T>): number {
  return log2TermSizes(x).reduce((total, size) => log2Sum(total, 2 * size), -Infinity) / 2;
}

/** The sum of the sizes of all that adds up to the scalar part of x y. */
export function log2ScalarBound<T>(x: Multivector<T>, y: Multivector<T>): number {
  const { algebra } = x;
  const sizes = (z: Multivector<T>): Terms<number> =>
    mapTerms(magnitudes, z.parts, algebra.field.log2Abs);
  return product(sizesOf(algebra).metric, 'scalar', sizes(x), sizes(y)).values[0] ?? -Infinity;
}

/** Whether `value`, the scalar part of x y, is zero or lost in rounding. */
export function scalarProductVanishes<T>(value: T, x: Multivector<T>, y: Multivector<T>): boolean {
  const { field } = x.algebra;
  if (field.exact) return field.isZero(value);
  return isNegligible(field, field.log2Abs(value), log2ScalarBound(x, y), 4);
}

/** x y, if that is a scalar to within rounding. For two equal vectors it costs O(d). */
export function productIfScalar<T>(x: Multivector<T>, y: Multivector<T>): T | undefined {
  const { field } = x.algebra;
  const whole = x === y && isVector(x.parts) ? x.dot(x) : x.mul(y);
  const scalar = whole.scalarPart();
  if (whole.isScalar()) return scalar;
  if (field.exact) return undefined;
  const rest = log2Size(whole.sub(scalar));
  return isNegligible(field, rest, log2ScalarBound(x, y)) ? scalar : undefined;
}

/** The rounding of some dozens of products. */
const STRAY_ULPS = 2 ** 10;

export function hasGradeButForRounding<T>(x: Multivector<T>, grade: number): boolean {
  const { field } = x.algebra;
  if (field.exact) return x.parts.blades.every((blade) => gradeOf(blade) === grade);
  const stray = x.select((blade) => gradeOf(blade) !== grade);
  return isNegligible(field, log2Size(stray), log2Size(x), STRAY_ULPS);
}

/** The terms without a generator that is orthogonal to every vector. The rest is nilpotent. */
export function bodyOf<T>(x: Multivector<T>): Multivector<T> {
  const { rows } = x.algebra.metric;
  return x.select((blade) => indicesOf(blade).every((index) => rows[index - 1].size > 0));
}

/** A power of two by which to divide x before it is squared; 1 in an exact field. */
export function scaleOf<T>(x: Multivector<T>): T {
  const { field } = x.algebra;
  if (field.exact) return field.one;
  const body = bodyOf(x);
  return scaleNear(field, log2Size(body.isZero() ? x : body));
}
