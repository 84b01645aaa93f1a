/** A k-blade, the wedge product of k vectors, and the subspace that they span. */
import { checkNonNegative } from '../core/checks.js';
import type { Field } from '../fields/field.js';
import { bladeOf, indicesOf, symmetricDifference, type Blade } from './blade.js';
import type { Multivector } from './multivector.js';
import { log2Size, log2TermSizes } from './rounding.js';
import { TermSum } from './terms.js';

export interface MembershipOptions {
  /** In floats, the relative distance allowed. The default is about 1e-12 in float64. */
  readonly tolerance?: number;
}

/** -Infinity in an exact field. */
export function log2Tolerance<T>(field: Field<T>, { tolerance }: MembershipOptions): number {
  if (tolerance === undefined) return -0.75 * field.precision;
  checkNonNegative('the tolerance', tolerance);
  return field.exact ? -Infinity : Math.log2(tolerance);
}

export function largestBlade<T>(x: Multivector<T>): Blade {
  if (x.algebra.field.exact) return x.parts.blades[0];
  const sizes = log2TermSizes(x);
  return x.parts.blades[sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0)];
}

/** The scalar s with x = s y, for x other than zero, if there is one within the tolerance. */
export function ratioOf<T>(x: Multivector<T>, y: Multivector<T>, tolerance: number): T | undefined {
  const { field } = x.algebra;
  const blade = largestBlade(x);
  if (field.isZero(y.valueAt(blade))) return undefined;
  const ratio = field.div(x.valueAt(blade), y.valueAt(blade));
  const multiple = y.scale(ratio);
  const agrees = field.exact
    ? multiple.equals(x)
    : log2Size(multiple.sub(x)) <= log2Size(x) + tolerance;
  return agrees ? ratio : undefined;
}

/**
 * k vectors whose wedge product is a multiple of x, if x is a k-blade. They are read from the Plücker
 * coordinates: the terms that differ from the largest one in a single generator.
 */
export function spanningVectors<T>(x: Multivector<T>): Multivector<T>[] {
  const { algebra, parts } = x;
  const lead = largestBlade(x);
  const [leadIndices, leadValue] = [indicesOf(lead), x.valueAt(lead)];
  const sums = leadIndices.map(() => new TermSum(algebra.field));
  sums.forEach((sum, k) => sum.add(bladeOf([leadIndices[k]]), algebra.field.one));
  parts.blades.forEach((blade, k) => {
    const exchanged = indicesOf(symmetricDifference(blade, lead));
    if (exchanged.length !== 2) return;
    const [removed, added] = leadIndices.includes(exchanged[0]) ? exchanged : exchanged.reverse();
    const [from, to] = [leadIndices.indexOf(removed), indicesOf(blade).indexOf(added)];
    const value = algebra.field.div(parts.values[k], leadValue);
    sums[from].add(bladeOf([added]), value, (from + to) % 2 === 1);
  });
  return sums.map((sum) => algebra.fromParts(sum.total()));
}

/** Whether x is a scalar or a wedge product of vectors. The metric plays no part. */
export function isBlade<T>(x: Multivector<T>, options: MembershipOptions = {}): boolean {
  const { field, one } = x.algebra;
  const tolerance = log2Tolerance(field, options);
  if (x.isZero()) return true;
  if (field.exact && x.grades().length > 1) return false;
  const vectors = spanningVectors(x.grade(indicesOf(largestBlade(x)).length));
  const wedge = vectors.reduce((total, vector) => total.wedge(vector), one);
  return ratioOf(x, wedge, tolerance) !== undefined;
}
