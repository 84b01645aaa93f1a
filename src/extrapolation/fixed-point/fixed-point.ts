import { quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import type { Scalar } from '../../fields/field.js';
import type { IterationOptions } from '../../linear/iteration.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { Accelerator } from './accelerator.js';
import { ITERATION_OPTIONS, type FixedPointOptions, type FixedPointResult } from './options.js';

/** Returns G(x), or writes it into `out`. It may change x, and may reuse a vector of its own. */
export type FixedPointMap<V, T> = (x: V, out: V) => VectorInput<V, T> | void;

/**
 * Solves x = map(x). Failure to converge is a status of the result, which holds the best iterate.
 * Where an extrapolation leads to a point at which the map throws or gives NaN, it is taken back.
 * @example
 * fixedPoint(float64, ([x, y]) => [Math.cos(y), Math.sin(x)], [0, 0]).x;
 */
export function fixedPoint<V, T>(
  over: FieldOrSpace<V, T>,
  map: FixedPointMap<V, T>,
  start: VectorInput<V, T>,
  options: FixedPointOptions<V, T> = {},
): FixedPointResult<V> {
  const space = asSpace(over);
  if (typeof map !== 'function')
    throw new InputError(`the map must be a function, got ${quote(map)}`);
  const run = new Accelerator(space, start, options);
  try {
    const out = space.zeros(space.dimension(run.x));
    while (!run.done) {
      let image: ReturnType<typeof map>;
      try {
        image = map(run.x, out);
      } catch (error) {
        // A limit of time or size is no property of the point.
        if (!(error instanceof LimitError) && run.reject()) continue;
        throw error;
      }
      if (image === undefined && map.length < 2) {
        throw new InputError('the map must return a vector, or write it into its second parameter');
      }
      run.push(image === undefined ? out : image);
    }
    return run.result();
  } finally {
    // Gives the vectors back if the map threw.
    run.result();
  }
}

/**
 * Steffensen's method for a scalar x = map(x): Aitken's Δ² in cycles. It converges quadratically.
 * @example
 * steffensen(float64, Math.cos, 1).x;
 */
export function steffensen<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  map: (x: T) => Scalar<T>,
  start: Scalar<T>,
  given?: IterationOptions<T>,
): FixedPointResult<T> {
  const field = asField(over);
  const options = readOptions('steffensen', ITERATION_OPTIONS, given);
  const { residual } = options;
  const result = fixedPoint(arraySpace(field), ([x]) => [map(x)], [start], {
    ...options,
    method: 'henrici',
    residual: residual && (([x]) => residual(x)),
  });
  return { ...result, x: result.x[0] };
}
