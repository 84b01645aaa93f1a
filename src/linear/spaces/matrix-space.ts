import { at, checkInteger, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { tabulate, type Matrix } from '../dense/matrix.js';
import { arraySpace } from './array-space.js';
import { defineSpace } from './define-space.js';
import { readVectors, type VectorInput } from './input.js';
import { asSpace, type FieldOrSpace } from './space-for.js';
import type { VectorSpace } from './space.js';

export interface MatrixSpace<T> extends VectorSpace<T[][], T> {
  /** Reads a matrix by rows, or by all its entries row after row. */
  readonly from: (entries: ArrayLike<Scalar<T>> | Matrix<Scalar<T>>) => T[][];
}

/** Matrices of one shape, by rows, with the Frobenius product trace(X* Y). */
export function matrixSpace<T>(field: Field<T>, rows: number, columns: number): MatrixSpace<T> {
  checkInteger('rows', rows, 1);
  checkInteger('columns', columns, 1);
  const flat = arraySpace(field);
  const toArray = (x: T[][]): T[] => x.flat();
  const from: MatrixSpace<T>['from'] = (entries) => {
    const list = Array.from<unknown>(entries);
    if (list.length === rows * columns && !list.some(Array.isArray)) {
      const all = flat.from(list as Scalar<T>[]);
      return tabulate(rows, columns, (i, j) => all[i * columns + j]);
    }
    if (list.length !== rows)
      throw new InputError(`a matrix must have ${rows} rows, got ${list.length}`);
    return list.map((row, i) => {
      if (Array.isArray(row) && row.length === columns)
        return at(`row ${i}`, () => flat.from(row as Scalar<T>[]));
      throw new InputError(`row ${i} must be a list of ${columns}, got ${quote(row)}`);
    });
  };
  const space = defineSpace<T[][], T>({
    field,
    zeros: () => tabulate(rows, columns, () => field.zero),
    dimension: () => rows * columns,
    from,
    toArray,
    combine: (target, coefficients, matrices) =>
      target.forEach((row, i) =>
        flat.combine(
          row,
          coefficients,
          matrices.map((x) => x[i]),
        ),
      ),
    dot: (x, y) => flat.dot(toArray(x), toArray(y)),
  });
  return { ...space, from };
}

/** The matrix of all scalar products (a_i, b_j). In a space of matrices it is the product A* ⋄ B. */
export function diamondProduct<V, T>(
  over: FieldOrSpace<V, T>,
  a: readonly VectorInput<V, T>[],
  b: readonly VectorInput<V, T>[],
): T[][] {
  const space = asSpace(over);
  const [left, right] = [readVectors(space, a, 'left block'), readVectors(space, b, 'right block')];
  const [m, n] = [space.dimension(left[0]), space.dimension(right[0])];
  if (m !== n) throw new InputError(`blocks of ${m} and ${n} components do not match`);
  return left.map((x) => right.map((y) => space.dot(x, y)));
}
