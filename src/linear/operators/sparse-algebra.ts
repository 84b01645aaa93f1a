import { absSquared } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { tabulate } from '../dense/matrix.js';
import { newValues, sparseMatrix, type SparseMatrix } from '../sparse-matrix.js';

export function forEachEntry<T>(
  { rows, rowStart, columnIndex, values }: SparseMatrix<T>,
  visit: (value: T, i: number, j: number, position: number) => void,
): void {
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) visit(values[k], i, columnIndex[k], k);
  }
}

/** The matrix with the same pattern and other values. */
export function mapEntries<T, U>(
  field: Field<U>,
  matrix: SparseMatrix<T>,
  map: (value: T, i: number, j: number) => U,
): SparseMatrix<U> {
  const values = newValues(field, matrix.values.length);
  forEachEntry(matrix, (value, i, j, k) => (values[k] = map(value, i, j)));
  return { ...matrix, values };
}

/** The conjugate transpose. */
export function adjointMatrix<T>(field: Field<T>, matrix: SparseMatrix<T>): SparseMatrix<T> {
  const count = matrix.values.length;
  const rowStart = new Int32Array(matrix.columns + 1);
  for (let k = 0; k < count; k++) rowStart[matrix.columnIndex[k] + 1]++;
  for (let j = 0; j < matrix.columns; j++) rowStart[j + 1] += rowStart[j];
  const next = rowStart.slice();
  const columnIndex = new Int32Array(count);
  const values = newValues(field, count);
  forEachEntry(matrix, (value, i, j) => {
    columnIndex[next[j]] = i;
    values[next[j]++] = field.conj(value);
  });
  return { rows: matrix.columns, columns: matrix.rows, rowStart, columnIndex, values };
}

/** The matrix with this diagonal, padded with zero rows or columns to the given shape. */
export function diagonalMatrix<T>(
  diagonal: ArrayLike<T>,
  rows = diagonal.length,
  columns = diagonal.length,
): SparseMatrix<T> {
  return {
    rows,
    columns,
    rowStart: Int32Array.from({ length: rows + 1 }, (_, i) => Math.min(i, diagonal.length)),
    columnIndex: Int32Array.from({ length: diagonal.length }, (_, i) => i),
    values: diagonal,
  };
}

export function denseRows<T>(field: Field<T>, matrix: SparseMatrix<T>): T[][] {
  const rows = tabulate(matrix.rows, matrix.columns, () => field.zero);
  forEachEntry(matrix, (value, i, j) => (rows[i][j] = value));
  return rows;
}

/** log2 of the largest modulus of an entry. */
export function log2LargestEntry<T>(field: Field<T>, { values }: SparseMatrix<T>): number {
  if (!(values instanceof Float64Array)) {
    return Array.from(values, field.log2Abs).reduce((a, b) => Math.max(a, b), -Infinity);
  }
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return Math.log2(largest);
}

/** The entries at the places that `keep` selects. */
export function filterEntries<T>(
  field: Field<T>,
  matrix: SparseMatrix<T>,
  keep: (i: number, j: number) => boolean,
): SparseMatrix<T> {
  const rowStart = new Int32Array(matrix.rows + 1);
  const columnIndex = new Int32Array(matrix.values.length);
  const values = newValues(field, matrix.values.length);
  let count = 0;
  forEachEntry(matrix, (value, i, j) => {
    if (!keep(i, j)) return;
    rowStart[i + 1]++;
    columnIndex[count] = j;
    values[count++] = value;
  });
  for (let i = 0; i < matrix.rows; i++) rowStart[i + 1] += rowStart[i];
  return {
    ...matrix,
    rowStart,
    columnIndex: columnIndex.slice(0, count),
    values: values.slice(0, count),
  };
}

/** Σ_j |a_ij|² for each row. */
export function squaredRowNorms<T>(field: Field<T>, matrix: SparseMatrix<T>): T[] {
  const squares = new Array<T>(matrix.rows).fill(field.zero);
  forEachEntry(
    matrix,
    (value, i) => (squares[i] = field.add(squares[i], absSquared(field, value))),
  );
  return squares;
}

/** The matrix of these columns, in this order. */
export function selectColumns<T>(
  field: Field<T>,
  matrix: SparseMatrix<T>,
  columns: readonly number[],
): SparseMatrix<T> {
  const places = new Int32Array(matrix.columns).fill(-1);
  columns.forEach((j, k) => (places[j] = k));
  const kept = { rowIndex: [] as number[], columnIndex: [] as number[], values: [] as T[] };
  forEachEntry(matrix, (value, i, j) => {
    if (places[j] < 0) return;
    kept.rowIndex.push(i);
    kept.columnIndex.push(places[j]);
    kept.values.push(value);
  });
  return sparseMatrix(field, { rows: matrix.rows, columns: columns.length, ...kept });
}
