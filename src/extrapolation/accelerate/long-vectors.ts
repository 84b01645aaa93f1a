// A method that commutes with translations and isometries can be tried on the coordinates of the
// terms. Then one pass over long vectors serves all orders, windows and methods.
import { float64Space } from '../../linear/spaces/float64-space.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { inCoordinates } from '../epsilon/in-coordinates.js';
import type { Method } from './methods.js';
import type { Choice } from './order-search.js';
import { Sequence, partialSums, sampledResolution } from './sequence.js';

export interface ShortSequence<V, T> {
  readonly sequence: Sequence<V, T>;
  /** The long vector of a result. */
  readonly restore: (choice: Choice<V>, method: Method) => V;
}

/** Undefined unless the terms are long vectors of floats. */
export function shortSequence<V, T>(
  space: VectorSpace<V, T>,
  input: readonly V[],
  sum: boolean,
): ShortSequence<V, T> | undefined {
  if ((space as unknown) !== float64Space) return undefined;
  const terms = sum ? partialSums(space, input) : input;
  const coordinates = inCoordinates(terms as readonly Float64Array[]);
  if (!coordinates) return undefined;
  const dimension = space.dimension(terms[0]);
  const resolution = sampledResolution(space, input);
  return {
    sequence: new Sequence(space, coordinates.terms as V[], resolution, dimension),
    restore: ({ limit, order, end = terms.length }, method) => {
      if (order === 0) return space.clone(terms[end - 1]);
      const start = end - method.termsNeeded(order, dimension);
      const restored = coordinates.toVector(limit as Float64Array) as V | undefined;
      return restored ?? method.transform(space, terms.slice(start, end), order, start);
    },
  };
}
