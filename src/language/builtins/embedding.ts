/** The way back from the algebra in which the library multiplies the vectors of a space. */
import type { Multivector } from '../../clifford/multivector.js';
import { InputError } from '../../core/errors.js';
import { memoized } from '../../core/memory.js';
import { sum } from '../../fields/arithmetic.js';
import type { Context } from '../context.js';
import { multivector } from '../values/elements.js';
import { isSameGeometry, numericGeometry } from '../values/geometry.js';
import { scalar, type Element } from '../values/value.js';
import type { Space, Vectors } from './vectors.js';

/** Matrices have a product of their own, which a Clifford algebra would silently replace. */
export function notMatrices(vectors: Vectors): Vectors {
  if (vectors.shape !== 'matrix') return vectors;
  throw new InputError('expected scalars or vectors as coefficients, got matrices');
}

const euclideanGeometry = memoized((dimension: number) =>
  numericGeometry({ signature: [dimension] }),
);

/** Multivectors stay in their algebra, lists go into Cl(d) or McLeod's Cl(2d+1), and scalars stay scalars. */
export function cliffordWriter(
  context: Context,
  space: Space,
): (x: Multivector<unknown>) => Element {
  const { field, shape, dimension } = space;
  return (x) => {
    const size = x.algebra.dimension;
    // Cl(1) maps onto the field, with 1 for e1.
    if (shape === 'scalar' && size === 1) return scalar(field, sum(field, x.parts.values));
    const own = size === dimension ? space.geometry : undefined;
    const geometry = own ?? euclideanGeometry(size);
    if (!own && !(context.geometry && isSameGeometry(geometry, context.geometry)))
      context.note(`the blades are those of ${geometry.name}`);
    return multivector(geometry, context.ring.algebra(geometry, field).fromTerms(x.terms()));
  };
}
