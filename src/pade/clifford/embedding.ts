// McLeod (1972), as in Graves-Morris, Roberts and Salam (2000), (3.17) to (3.25).
import { checkInteger } from '../../core/checks.js';
import { InputError, LimitError, NoInverseError } from '../../core/errors.js';
import { clifford, type CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { realPart, sum } from '../../fields/arithmetic.js';
import { asComplexField } from '../../fields/complex.js';
import { isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { identity } from '../../linear/dense/matrix.js';
import { readVector, readVectors, type VectorInput } from '../../linear/spaces/input.js';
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

/**
 * The algebra of a space's scalar product. Under the Moore-Penrose inverse it is Cl(2d+1), where
 * x + iy becomes Σ x_n e_n + y_n e_{2d+1} e_{d+n} and reversion is complex conjugation.
 */
export function cliffordEmbedding<V, T>(
  space: VectorSpace<V, T>,
  dimension: number,
): CliffordEmbedding<V, T> {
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
    const blades = basis.map((_, n) => (i ? [[n + 1], [last, dimension + n + 1]] : [[n + 1]]));
    const kept = blades.flat().map((indices) => ({ indices, coefficient: x.coefficient(indices) }));
    const rest = log2Size(x.sub(algebra.fromTerms(kept)));
    if (rest > log2Size(x) - field.precision / 2)
      throw new InputError('the multivector is not the image of a vector');
    const entry = ([re, im]: number[][]): T =>
      i ? field.add(x.coefficient(re), field.mul(i, x.coefficient(im))) : x.coefficient(re);
    return space.from(blades.map(entry));
  };
  return { algebra, embed, extract };
}

/** A caller's coefficients, checked and embedded. */
export function embedSeries<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  least: number,
): { algebra: CliffordAlgebra<T>; series: Multivector<T>[] } {
  const vectors = readVectors(space, coefficients, 'coefficient', least);
  const { algebra, embed } = cliffordEmbedding(space, space.dimension(vectors[0]));
  return { algebra, series: vectors.map(embed) };
}
