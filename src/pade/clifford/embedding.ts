// McLeod (1972), as in Graves-Morris, Roberts and Salam (2000), (3.17) to (3.25).
import { checkInteger } from '../../core/checks.js';
import { InputError, LimitError, NoInverseError } from '../../core/errors.js';
import { clifford, type CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { realPart, sum } from '../../fields/arithmetic.js';
import { asComplexField } from '../../fields/complex.js';
import { isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { identity } from '../../linear/dense/matrix.js';
import {
  readVector,
  readVectors,
  type SequenceInput,
  type VectorInput,
} from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';

export const MAX_EMBEDDED_DIMENSION = 256;

/** The vectors of a space inside a Clifford algebra, where their inverses agree. */
export interface CliffordEmbedding<V, T> {
  readonly algebra: CliffordAlgebra<T>;
  readonly embed: (x: VectorInput<V, T>) => Multivector<T>;
  /** Undoes `embed`. Throws InputError if `x` has any other part, beyond rounding. */
  readonly extract: (x: Multivector<T>) => V;
}

function log2Size<T>(x: Multivector<T>): number {
  return log2Norm(x.algebra.field, x.parts.values);
}

/** rev(x)/(x rev(x)), for an x that is known to be a product of vectors. */
export function productInverse<T>(x: Multivector<T>): Multivector<T> {
  const { field } = x.algebra;
  const scale = scaleNear(field, log2Size(x));
  const unit = x.div(scale);
  const square = unit.normSquared();
  if (isNegligible(field, field.log2Abs(square), 0))
    throw new NoInverseError(x.isZero() ? 'is zero' : 'is isotropic (its square is 0)');
  return unit.reverse().div(square).div(scale);
}

/** The sum of the terms; zero if it is lost in their rounding. */
export function settledSum<T>(
  algebra: CliffordAlgebra<T>,
  terms: readonly Multivector<T>[],
): Multivector<T> {
  const total = sum<Multivector<T>>(algebra, terms);
  const largest = Math.max(...terms.map(log2Size));
  return isNegligible(algebra.field, log2Size(total), largest, 64) ? algebra.zero : total;
}

/** The components of the vector that lies in x, which is in Cl(d) or McLeod's Cl(2d+1). */
export function vectorPart<T>(x: Multivector<T>, dimension: number): T[] {
  const { field, dimension: last } = x.algebra;
  return Array.from({ length: dimension }, (_, n) => {
    const re = x.coefficient([n + 1]);
    if (last === dimension) return re;
    return field.add(
      re,
      field.mul(asComplexField(field)!.i as T, x.coefficient([last, dimension + n + 1])),
    );
  });
}

/**
 * The algebra of a space's scalar product. Under the Moore-Penrose inverse it is Cl(2d+1), where
 * x + iy becomes Σ x_n e_n + y_n e_{2d+1} e_{d+n} and reversion is complex conjugation.
 * @example
 * cliffordEmbedding(complex(rational), 2).embed([1, '2i']);
 */
export function cliffordEmbedding<V, T>(
  over: FieldOrSpace<V, T>,
  dimension: number,
): CliffordEmbedding<V, T> {
  const space = asSpace(over);
  const { field } = space;
  if (checkInteger('the dimension', dimension, 1) > MAX_EMBEDDED_DIMENSION) {
    throw new LimitError(
      `Clifford values are limited to ${MAX_EMBEDDED_DIMENSION} components, got ${dimension}; ` +
        'uTable, hybridPade and padeStaircase have no such limit',
    );
  }
  const basis = identity(field, dimension).map((row) => space.from(row));
  const gram = basis.map((x) => space.dots(basis, x));
  const i = space.form === 'hermitian' ? (asComplexField(field)?.i as T | undefined) : undefined;
  const isStandard = gram.every((row, a) =>
    row.every((entry, b) => field.equals(entry, a === b ? field.one : field.zero)),
  );
  if (i && !isStandard)
    throw new InputError("McLeod's embedding needs the standard scalar product of C^d");
  const last = 2 * dimension + 1;
  const algebra = clifford(field, isStandard ? { signature: [i ? last : dimension] } : { gram });

  const embed = (x: VectorInput<V, T>): Multivector<T> => {
    const entries = space.toArray(readVector(space, x, 'the vector', dimension));
    if (!i) return algebra.vector(entries);
    return algebra.fromTerms(
      entries.flatMap((entry, n) => [
        { indices: [n + 1], coefficient: realPart(field, entry) },
        { indices: [last, dimension + n + 1], coefficient: realPart(field, field.div(entry, i)) },
      ]),
    );
  };

  const extract = (input: Multivector<T>): V => {
    const x = algebra.from(input);
    const vector = space.from(vectorPart(x, dimension));
    if (log2Size(x.sub(embed(vector))) > log2Size(x) - field.precision / 2)
      throw new InputError('the multivector is not the image of a vector');
    return vector;
  };
  return { algebra, embed, extract };
}

/** A caller's coefficients, checked and embedded. */
export function embedSeries<V, T>(
  space: VectorSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  least: number,
): { algebra: CliffordAlgebra<T>; series: Multivector<T>[]; dimension: number } {
  const vectors = readVectors(space, coefficients, 'coefficient', least);
  const dimension = space.dimension(vectors[0]);
  const { algebra, embed } = cliffordEmbedding(space, dimension);
  return { algebra, series: vectors.map(embed), dimension };
}
