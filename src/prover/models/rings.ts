/** The two kinds of model: Clifford algebras, and square matrices. */
import { clifford } from '../../clifford/algebra.js';
import { indicesOf } from '../../clifford/blade.js';
import { isVersor } from '../../clifford/lipschitz.js';
import type { Multivector } from '../../clifford/multivector.js';
import { isBlade } from '../../clifford/subspace.js';
import { LimitError, NoInverseError } from '../../core/errors.js';
import { sum } from '../../fields/arithmetic.js';
import { complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { solveMatrix } from '../../linear/dense/elimination.js';
import { identity, multiply, tabulate, transpose, type Matrix } from '../../linear/dense/matrix.js';
import { cliffordOperations, type Operations } from '../evaluate.js';
import type { FixedAlgebra } from '../problem.js';
import { metered, type Kind, type Meter, type Model, type Scalars } from './model.js';
import { reals, signOf, type Real } from './reals.js';

/** Past this, the blades of an algebra are too many to list. */
const HIGHEST_DIMENSION = 13;

/**
 * With `complexDimension` d, the algebra is McLeod's Cl(2d + 1): x + iy is Σ x_k e_k + Σ y_k e_(2d+1) e_(d+k),
 * and the real vectors are those with y = 0.
 */
export function cliffordModel(
  scalars: Scalars,
  { metric, dimension, name }: FixedAlgebra,
  meter: Meter,
  complexDimension?: number,
): Model {
  const algebra = clifford(scalars.field, metric);
  const generators = Array.from({ length: complexDimension ?? dimension }, (_, k) => k + 1);
  const vectors = generators.map((k) => algebra.generator(k));
  const imaginary = generators
    .slice(0, complexDimension ?? 0)
    .map((k) => algebra.blade([dimension, complexDimension! + k]));
  let blades: Multivector<unknown>[] | undefined;
  const basis = ({ sort, grade }: Kind): Multivector<unknown>[] => {
    if (sort === 'scalar' || sort === 'integer') return [algebra.one];
    if (sort === 'vector') return vectors;
    if (sort === 'complexVector') return [...vectors, ...imaginary];
    if (dimension > HIGHEST_DIMENSION) throw new LimitError('the algebra is too large');
    blades ??= Array.from({ length: 2 ** dimension }, (_, bits) => indicesOf(bits))
      .sort((a, b) => a.length - b.length)
      .map((indices) => algebra.blade(indices));
    return grade === undefined ? blades : blades.filter((x) => x.grades()[0] === grade);
  };
  const components = (x: Multivector<unknown>, units: Multivector<unknown>[]): Real[] =>
    units.map((unit) => scalars.parts(x.scalarProduct(unit.reverse()))[0]);
  const model: Model<Multivector<unknown>> = {
    ...(cliffordOperations(algebra) as Required<Operations<Multivector<unknown>>>),
    scalars,
    algebra: dimension > 0 ? name : undefined,
    size: dimension,
    terms: ({ parts }) => parts.blades.map((blade, k) => [blade, parts.values[k]]),
    scalar: (c) => algebra.scalar(c),
    scalarPart: (x) => x.scalarPart(),
    isScalar: (x) => x.isScalar(),
    basis,
    has: (x, property) => {
      meter.spend(x.parts.blades.length * dimension ** 2);
      if (property !== 'complexVector') return (property === 'blade' ? isBlade : isVersor)(x);
      if (!complexDimension) throw new LimitError('this algebra has no complex vectors');
      const allowed = basis({ sort: property }).map(({ parts }) => parts.blades[0]);
      return x.parts.blades.every((blade) => allowed.includes(blade));
    },
    spell: (whole, { sort }) => {
      const x = whole.map((c) => (scalars.parts(c).some(signOf) ? c : scalars.field.zero));
      const value = x.isScalar() ? scalars.field.format(x.scalarPart()) : x.toString();
      if (sort !== 'complexVector') return { value, assigned: value };
      const im = components(x, imaginary);
      const entries = components(x, vectors).map((re, k) =>
        complex(reals).format({ re, im: im[k] }),
      );
      return { value, assigned: `embed([${entries.join(', ')}])` };
    },
  };
  // A vector or a versor is inverted by one product, and the general element by 2^(d/2) of them.
  const cost = (terms: number): number =>
    terms <= dimension + 1 ? terms ** 2 : terms * 2 ** (1.5 * Math.min(dimension, 8) - 2);
  return metered(model as Model, meter, cost);
}

/** Square matrices of one order, with the transpose as reversion and the mean of the diagonal as scalar part. */
export function matrixOperations<T>(
  field: Field<T>,
  size: number,
): Operations<Matrix<T>> & Pick<Model<Matrix<T>>, 'grade'> & { scalar: (c: T) => Matrix<T> } {
  const build = (entry: (i: number, j: number) => T): T[][] => tabulate(size, size, entry);
  const scalar = (c: T): T[][] => build((i, j) => (i === j ? c : field.zero));
  const [zero, one] = [scalar(field.zero), identity(field, size)];
  const sub = (a: Matrix<T>, b: Matrix<T>): T[][] => build((i, j) => field.sub(a[i][j], b[i][j]));
  const isZero = (a: Matrix<T>): boolean => a.every((row) => row.every(field.isZero));
  return {
    ring: {
      name: `the matrices of order ${size}`,
      ...{ zero, one, sub, isZero },
      add: (a, b) => build((i, j) => field.add(a[i][j], b[i][j])),
      neg: (a) => sub(zero, a),
      mul: (a, b) => multiply(field, a, b),
      inv: (a) => {
        const inverse = solveMatrix(field, a, one);
        if (!inverse) throw new NoInverseError('the matrix has no inverse');
        return inverse;
      },
      equals: (a, b) => isZero(sub(a, b)),
      format: (a) => `[${a.map((row) => `[${row.map(field.format).join(', ')}]`).join(', ')}]`,
    },
    scalar,
    scale: (c, a) => (c.equals(1) ? a : build((i, j) => field.mul(field.from(c), a[i][j]))),
    reverse: transpose,
    grade: (a, k) => {
      const trace = sum(
        field,
        a.map((row, i) => row[i]),
      );
      return k === 0 ? scalar(field.div(trace, field.from(size))) : zero;
    },
  };
}

export function matrixModel(scalars: Scalars, size: number, meter: Meter): Model {
  const { field } = scalars;
  const operations = matrixOperations(field, size);
  const units = Array.from({ length: size ** 2 }, (_, k) =>
    tabulate(size, size, (i, j) => (i * size + j === k ? field.one : field.zero)),
  );
  const model: Model<Matrix<unknown>> = {
    ...operations,
    scalars,
    size,
    terms: (a) => [...a.flat().entries()].filter(([, c]) => !field.isZero(c)),
    scalarPart: (a) => a[0][0],
    isScalar: (a) =>
      a.every((row, i) =>
        row.every((c, j) => (i === j ? i === 0 || field.equals(c, a[0][0]) : field.isZero(c))),
      ),
    basis: ({ sort }) => (sort === 'noncommuting' ? units : [operations.ring.one]),
    has: () => {
      throw new LimitError('a matrix has no grades');
    },
    spell: (a, { sort }) => {
      const isMatrix = sort === 'noncommuting';
      const value = isMatrix ? operations.ring.format(a) : field.format(a[0][0]);
      return { value, assigned: isMatrix ? `matrix(${value})` : value };
    },
  };
  return metered(model as Model, meter, () => 3 * size ** 3);
}
