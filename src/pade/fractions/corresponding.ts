// Fractions that correspond to a series: Roberts (1998), (3.5), (4.1) and (5.17); Graves-Morris,
// Roberts and Salam (2000), (2.21).
import { option, readOptions } from '../../core/options.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { Scalar } from '../../fields/field.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { readScalars, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { readSeries } from '../vector-series/geometry.js';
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

const FRACTION_OPTIONS = {
  offset: option.count('the staircase that the convergents follow', {
    least: -Infinity,
    default: 0,
  }),
};

/**
 * The fraction of Viskovatov's algorithm, whose elements are vectors. It matches every coefficient.
 * @example
 * viskovatov(rational, [[1, 0], [1, 1], [0, 1]]).evaluate('1/2');
 */
export function viskovatov<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options: FractionOptions = {},
): VectorFraction<V, T> {
  const { offset } = readOptions('viskovatov', FRACTION_OPTIONS, options);
  const { geometry, series } = readSeries(
    asSpace(over),
    coefficients,
    Math.max(offset, 1 - offset),
  );
  return new VectorFraction(geometry, expand(geometry, series, offset));
}

/** @deprecated Use `viskovatov`. */
export const viskovatovFraction = viskovatov;

/**
 * Σ_{i<J} c_i z^i + z^J c_J [1 - z q_1 [1 - z e_1 [1 - z q_2 ...]^-1]^-1]^-1, in the algebra.
 * @example
 * unitDenominatorFraction(rational, [[1, 0], [1, 1], [0, 1]]).toString();
 */
export function unitDenominatorFraction<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options: FractionOptions = {},
): ContinuedFraction<Multivector<T>, Scalar<T>> {
  const own = readOptions('unitDenominatorFraction', FRACTION_OPTIONS, options);
  return viskovatov(over, coefficients, own).toClifford().withUnitDenominators();
}

/**
 * The C-fraction c_0/(1 + a_2 z/(1 + a_3 z/(1 + ...))) of a scalar series.
 * @example
 * cFraction(rational, [1, 1, '1/2', '1/6']).evaluate(1);
 */
export function cFraction<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options: FractionOptions = {},
): ContinuedFraction<T> {
  const [field, own] = [asField(over), readOptions('cFraction', FRACTION_OPTIONS, options)];
  const vectors = readScalars(over, coefficients, 'coefficient').map((c) => [c]);
  const fraction = viskovatov(arraySpace(field, { form: 'bilinear' }), vectors, own);
  const { head, terms } = fraction.mapped(([a]) => a, field.zero, field.one);
  return new ContinuedFraction(field, head, terms).withUnitDenominators();
}
