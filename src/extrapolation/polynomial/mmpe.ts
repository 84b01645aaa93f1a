// Modified minimal polynomial extrapolation (Brezinski, 1975; Pugachev, 1978; Sidi, Ford and Smith,
// 1986), and the transformation of Henrici (1964), which is its case of full order.
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import {
  readVector,
  readVectors,
  type SequenceInput,
  type VectorInput,
} from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import {
  EXTRAPOLATION_OPTIONS,
  extrapolate,
  withWindow,
  type Extrapolation,
  type ExtrapolationOptions,
} from './extrapolation.js';
import { pivotedWeighing, testedWeighing } from './moments.js';

export interface MmpeOptions<V, T> extends ExtrapolationOptions {
  /** Order k uses the first k. The default is the unit vectors of the pivot rows of the differences. */
  readonly testVectors?: readonly VectorInput<V, T>[];
}

export const MMPE_OPTIONS = {
  ...EXTRAPOLATION_OPTIONS,
  testVectors: option.vectors('one for each order (default: unit vectors that pivoting chooses)'),
};

/** At least `count` test vectors of this dimension, checked. */
export function readTestVectors<V, T>(
  space: VectorSpace<V, T>,
  input: readonly VectorInput<V, T>[],
  dimension: number,
  count: number,
): V[] {
  const vectors = readVectors(space, input, 'test vector', Math.max(1, count));
  readVector(space, vectors[0], 'test vector 0', dimension);
  return vectors;
}

/**
 * The combination of the terms whose generalised residual is orthogonal to fixed test vectors.
 * Throws DoesNotExistError if there is none.
 * @example
 * mmpe(rational, [[0, 0], [1, 0], [2, 1], [4, 1]], { order: 1, testVectors: [[0, 1]] });
 */
export function mmpe<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: MmpeOptions<V, T>,
): Extrapolation<V, T> {
  const space = asSpace(over);
  const { order, testVectors } = readOptions('mmpe', MMPE_OPTIONS, given);
  return withWindow(space, terms, order, (all) => {
    if (!testVectors) return extrapolate(space, all, pivotedWeighing(space, all));
    const tests = readTestVectors(
      space,
      testVectors,
      space.dimension(all[0]),
      order === undefined ? 1 : all.length - 2,
    );
    const window = all.slice(-2 - tests.length);
    return extrapolate(space, window, testedWeighing(space, window, tests));
  });
}

/**
 * Henrici's transformation of the last p + 2 terms in dimension p: their generalised residual is zero.
 * For p = 1 it is Aitken's. The order, if given, must be p.
 * @example
 * henrici(rational, [[0, 0], [1, 0], [2, 1], [4, 1]]).limit;
 */
export function henrici<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: ExtrapolationOptions,
): Extrapolation<V, T> {
  const space = asSpace(over);
  const { order } = readOptions('henrici', EXTRAPOLATION_OPTIONS, given);
  const checked = readVectors(space, terms, 'term', 2);
  const dimension = space.dimension(checked[0]);
  if (order !== undefined && order !== dimension) {
    throw new InputError(
      `the order of Henrici's transformation is the dimension, ${dimension}; got ${order}`,
    );
  }
  return mmpe(space, checked, { order: dimension });
}
