/** Linear algebra in the language of vectors: cross products, reciprocal frames, outermorphisms. */
import { at, quote } from '../core/checks.js';
import { InputError, NoInverseError } from '../core/errors.js';
import type { Scalar } from '../fields/field.js';
import { solveMatrix } from '../linear/dense/elimination.js';
import { identity, type Matrix } from '../linear/dense/matrix.js';
import { log2Norm } from '../fields/size.js';
import type { CliffordAlgebra } from './algebra.js';
import { Multivector } from './multivector.js';
import { scaleOf } from './rounding.js';
import { TermSum, generatorsIn } from './terms.js';

export function readVector<T>(algebra: CliffordAlgebra<T>, x: Multivector<T>): Multivector<T> {
  const v = algebra.from(x);
  if (v.isVector()) return v.grade(1);
  throw new InputError(`expected a vector, got grades ${v.grades().join(', ')}`);
}

/**
 * The cross product (a ∧ b) I⁻¹ of two vectors in three dimensions.
 * @example
 * cross(cl.generator(1), cl.generator(2)); // e3
 */
export function cross<T>(a: Multivector<T>, b: Multivector<T>): Multivector<T> {
  const { algebra } = a;
  const { field, dimension, name } = algebra;
  if (dimension !== 3) throw new InputError(`a cross product needs 3 dimensions, unlike ${name}`);
  const volume = algebra.pseudoscalar().normSquared();
  if (!field.equals(field.mul(volume, volume), field.one))
    throw new InputError('a cross product needs a Gram matrix of determinant 1 or -1');
  return readVector(algebra, a).wedge(readVector(algebra, b)).dual();
}

/**
 * The vectors rⁱ in the span of the given ones for which rⁱ · vⱼ is 1 if i = j, and else 0.
 * Throws NoInverseError if the vectors are dependent or their span is degenerate.
 * @example
 * reciprocalFrame([cl.vector([1, 0]), cl.vector([1, 1])]); // [e1 - e2, e2]
 */
export function reciprocalFrame<T>(vectors: readonly Multivector<T>[]): Multivector<T>[] {
  if (!Array.isArray(vectors) || !vectors.every((v) => v instanceof Multivector))
    throw new InputError(`a frame is a list of vectors, got ${quote(vectors)}`);
  if (vectors.length === 0) return [];
  const { algebra } = vectors[0] as Multivector<T>;
  const { field } = algebra;
  const given = vectors.map((v: Multivector<T>) => readVector(algebra, v));
  const frame = given.map((v) => v.div(scaleOf(v)));
  const products = (some: Multivector<T>[]): T[][] =>
    some.map((r) => frame.map((v) => r.dot(v).scalarPart()));
  const combined = (rows: Matrix<T>, some: Multivector<T>[]): Multivector<T>[] =>
    rows.map((row) => some.reduce((total, v, j) => total.add(v.scale(row[j])), algebra.zero));
  const unit = identity(field, frame.length);
  const inverse = solveMatrix(field, products(frame), unit);
  let found = inverse && combined(inverse, frame);
  // The Gram matrix squares the condition number, and Newton's steps win those digits back.
  for (let previous = 0; found && !field.exact;) {
    const residual = products(found).map((row, i) => row.map((x, j) => field.sub(unit[i][j], x)));
    const size = log2Norm(field, residual.flat());
    if (!(size < previous - 1)) {
      if (!(size < -field.precision / 2)) found = undefined;
      break;
    }
    const steps = combined(residual, found);
    [found, previous] = [found.map((r, i) => r.add(steps[i])), size];
  }
  if (found) return found.map((r, i) => r.div(scaleOf(given[i])));
  throw new NoInverseError(
    `no reciprocal frame: the Gram matrix of the vectors is singular${field.exact ? '' : ' to within rounding'}`,
  );
}

/**
 * A linear map of vectors, extended to x so that it keeps wedge products. The map is a function,
 * which is asked about generators only, or a matrix whose column j holds the image of generator j.
 * @example
 * outermorphism([[1, 2], [3, 4]], cl.blade([1, 2])); // -2*e12
 */
export function outermorphism<T>(
  map: Matrix<Scalar<NoInfer<T>>> | ((v: Multivector<T>) => Multivector<T>),
  x: Multivector<T>,
): Multivector<T> {
  const { algebra } = x;
  const { dimension, name } = algebra;
  const fits = (list: unknown): boolean => Array.isArray(list) && list.length === dimension;
  if (typeof map !== 'function' && !(fits(map) && map.every(fits)))
    throw new InputError(`a linear map of ${name} is a function or a matrix of order ${dimension}`);
  const imageOf = (j: number): Multivector<T> =>
    typeof map === 'function'
      ? readVector(algebra, map(algebra.generator(j)))
      : algebra.vector(map.map((row) => row[j - 1]));
  const images = new Map(
    generatorsIn(x.parts.blades).map((j) => [j, at(`the image of e${j}`, () => imageOf(j))]),
  );
  const sum = new TermSum(algebra.field);
  for (const { indices, coefficient } of x.terms())
    sum.addAll(
      indices.reduce((y, j) => y.wedge(images.get(j)!), algebra.scalar(coefficient)).parts,
    );
  return algebra.fromParts(sum.total());
}
