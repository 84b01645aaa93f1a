// Fractions that correspond to a series: Roberts (1998), (3.5), (4.1) and (5.17); Graves-Morris,
// Roberts and Salam (2000), (2.21).
import { checkInteger } from '../../core/checks.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { Field, Scalar } from '../../fields/field.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { readSeries } from '../vector-series/geometry.js';
import { readScalars } from '../vector-series/series.js';
import { ContinuedFraction } from './continued-fraction.js';
import { expand } from './expansion.js';
import { VectorFraction } from './vector-fraction.js';

export interface FractionOptions {
  /**
   * J, the staircase of the Padé table that the convergents 1, 2, 3, ... follow: [J/0], [J/1],
   * [J+1/1], ..., or for a negative J, [0/-J], [0/1-J], [1/1-J], ... The default is 0.
   */
  readonly offset?: number;
}

/** The fraction of Viskovatov's algorithm, whose elements are vectors. It matches every coefficient. */
export function viskovatovFraction<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  { offset = 0 }: FractionOptions = {},
): VectorFraction<V, T> {
  checkInteger('offset', offset, -Infinity);
  const { geometry, series } = readSeries(space, coefficients, Math.max(offset, 1 - offset));
  return new VectorFraction(geometry, expand(geometry, series, offset));
}

/** Σ_{i<J} c_i z^i + z^J c_J [1 - z q_1 [1 - z e_1 [1 - z q_2 ...]^-1]^-1]^-1, in the algebra. */
export function unitDenominatorFraction<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  options: FractionOptions = {},
): ContinuedFraction<Multivector<T>, Scalar<T>> {
  return viskovatovFraction(space, coefficients, options).toClifford().withUnitDenominators();
}

/** The C-fraction c_0/(1 + a_2 z/(1 + a_3 z/(1 + ...))) of a scalar series. */
export function cFraction<T>(
  field: Field<T>,
  coefficients: ArrayLike<Scalar<T>>,
  options: FractionOptions = {},
): ContinuedFraction<T> {
  const vectors = readScalars(field, coefficients, 1).map((c) => [c]);
  const fraction = viskovatovFraction(arraySpace(field, { form: 'bilinear' }), vectors, options);
  const { head, terms } = fraction.mapped(([a]) => a, field.zero, field.one);
  return new ContinuedFraction(field, head, terms).withUnitDenominators();
}
