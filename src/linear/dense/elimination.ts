import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { rationalEchelon } from '../exact/echelon.js';
import { columnCount, transpose, type Matrix } from './matrix.js';

export interface Echelon<T> {
  /** The reduced rows; row k has a 1 in column pivots[k], where the others have 0. */
  readonly rows: T[][];
  readonly pivots: number[];
  /** The product of the pivots, with the sign of the row exchanges. */
  readonly pivotProduct: T;
}

/** Whether a pivot is lost in the rounding of its own column. */
function lostInColumn<T>(field: Field<T>, a: Matrix<T>): (pivot: T, column: number) => boolean {
  if (field.exact) return field.isZero;
  const sizes = transpose(a).map((column) => log2Norm(field, column));
  return (pivot, j) => isNegligible(field, field.log2Abs(pivot), sizes[j], 2 * a.length);
}

/** Gauss-Jordan elimination with partial pivoting, on the first `columns` columns. */
export function echelon<T>(
  field: Field<T>,
  a: Matrix<T>,
  columns = columnCount(a),
  countsAsZero = lostInColumn(field, a),
): Echelon<T> {
  const inIntegers = rationalEchelon(field, a, columns);
  if (inIntegers) return inIntegers;
  const rows = a.map((row) => [...row]);
  const pivots: number[] = [];
  let pivotProduct = field.one;
  for (let j = 0; j < columns && pivots.length < rows.length; j++) {
    const k = pivots.length;
    const best = pivotRow(field, rows, k, j);
    const pivot = rows[best][j];
    if (countsAsZero(pivot, j)) continue;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    pivotProduct = field.mul(pivotProduct, best === k ? pivot : field.neg(pivot));
    rows[k] = rows[k].map((entry) => field.div(entry, pivot));
    rows.forEach((row, i) => {
      const factor = row[j];
      if (i === k || field.isZero(factor)) return;
      for (let c = j; c < row.length; c++)
        row[c] = field.sub(row[c], field.mul(factor, rows[k][c]));
    });
    pivots.push(j);
  }
  return { rows, pivots, pivotProduct };
}

/** In floats the largest entry; in an exact field the first that is not zero. */
function pivotRow<T>(field: Field<T>, rows: Matrix<T>, first: number, column: number): number {
  let best = first;
  for (let i = first + 1; i < rows.length; i++) {
    if (field.exact && !field.isZero(rows[best][column])) break;
    if (field.log2Abs(rows[i][column]) > field.log2Abs(rows[best][column])) best = i;
  }
  return best;
}

export function determinant<T>(field: Field<T>, a: Matrix<T>): T {
  const { pivots, pivotProduct } = echelon(field, a);
  return pivots.length === a.length ? pivotProduct : field.zero;
}

/** X with A X = B for a square A, or undefined if A is singular. */
export function solveMatrix<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): T[][] | undefined {
  const { rows, pivots } = echelon(
    field,
    a.map((row, i) => [...row, ...b[i]]),
    a.length,
  );
  return pivots.length === a.length ? rows.map((row) => row.slice(a.length)) : undefined;
}

/** x with A x = b for a square A, or undefined if A is singular. */
export function solveSquare<T>(field: Field<T>, a: Matrix<T>, b: readonly T[]): T[] | undefined {
  return solveMatrix(
    field,
    a,
    b.map((entry) => [entry]),
  )?.map(([entry]) => entry);
}

/** A basis of the solutions of A x = 0: one for each free column, where it has its last entry, 1. */
export function nullSpace<T>(field: Field<T>, a: Matrix<T>, columns = columnCount(a)): T[][] {
  const { rows, pivots } = echelon(field, a);
  const free = Array.from({ length: columns }, (_, j) => j).filter((j) => !pivots.includes(j));
  return free.map((j) => {
    const x = new Array<T>(columns).fill(field.zero);
    x[j] = field.one;
    pivots.forEach((pivot, k) => {
      if (pivot < j) x[pivot] = field.neg(rows[k][j]);
    });
    return x;
  });
}
