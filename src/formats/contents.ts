/** What a reader hands on, and the layouts that callers make of it. */
import { LimitError } from '../core/errors.js';
import { asComplexField } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { tabulate } from '../linear/dense/matrix.js';
import { denseRows } from '../linear/operators/sparse-algebra.js';
import { newValues, sparseMatrix, type SparseMatrix } from '../linear/sparse-matrix.js';
import { checkCapacity } from './capacity.js';
import { isFloat64 } from './numbers.js';

/** The most entries to which a sparse matrix is filled in. */
const MAX_DENSE_ENTRIES = 50_000_000;

/** What the caller will make of a file, so that no more is converted, and too much is refused at once. */
export interface Demand {
  /** Only so many rows from the top are needed. */
  readonly firstRows?: number;
  /** The first column holds points, which may well count 0, 1, 2. Only an unnamed one is an index. */
  readonly hasPoints?: boolean;
  /** Throws if a dense table of this size is of no use. */
  readonly checkSize?: (height: number, width: number) => void;
}

/** Entries row by row, perhaps of the first rows only. Packed complex floats lie as re, im, re, ... */
export interface Dense<T> {
  readonly entries: Float64Array | readonly T[];
  readonly height: number;
  readonly width: number;
}

/** Numbers in the layout that their format gives most cheaply. */
export type Contents<T> = { readonly field: Field<T>; readonly header?: readonly string[] } & (
  Dense<T> | { readonly matrix: SparseMatrix<T> }
);

export function checkRowCount(height: number): void {
  checkCapacity(height, 'rows');
}

export function checkElementCount<T>(field: Field<T>, count: number): void {
  if (!isFloat64(field)) checkCapacity(count, 'numbers', 'read floats from a .npy file');
}

/** How many rows of a table are to be converted. */
export function rowsDemanded(demand: Demand, height: number, width: number): number {
  const needed = Math.min(height, demand.firstRows ?? height);
  demand.checkSize?.(needed, width);
  return needed;
}

export function shapeOf<T>(contents: Contents<T>): [height: number, width: number] {
  return 'matrix' in contents
    ? [contents.matrix.rows, contents.matrix.columns]
    : [contents.height, contents.width];
}

/** Places in `entries` that one number takes. */
function partsOf<T>({ field, entries }: Contents<T> & Dense<T>): number {
  return entries instanceof Float64Array && asComplexField(field) ? 2 : 1;
}

function entryReader<T>(contents: Contents<T> & Dense<T>): (k: number) => T {
  const { entries } = contents;
  if (partsOf(contents) === 1) return (k) => entries[k] as T;
  return (k) => ({ re: entries[2 * k], im: entries[2 * k + 1] }) as T;
}

/** The rows of packed floats, as views. */
export function floatRows(floats: Float64Array, height: number): Float64Array[] {
  const width = floats.length / height;
  return Array.from({ length: height }, (_, i) => floats.subarray(i * width, (i + 1) * width));
}

export function rowsOf<T>(contents: Contents<T>, firstRows = Infinity): T[][] {
  const [height, width] = shapeOf(contents);
  const rows = Math.min(height, firstRows);
  if ('matrix' in contents && rows * width > MAX_DENSE_ENTRIES)
    throw new LimitError(
      `${rows} by ${width} is past the limit of ${MAX_DENSE_ENTRIES} entries for a dense table`,
    );
  checkRowCount(rows);
  if ('matrix' in contents) return denseRows(contents.field, { ...contents.matrix, rows });
  if (partsOf(contents) === 2) checkElementCount(contents.field, rows * width);
  const { entries } = contents;
  if (!(entries instanceof Float64Array) || partsOf(contents) === 2) {
    const entry = entryReader(contents);
    return tabulate(rows, width, (i, j) => entry(i * width + j));
  }
  return Array.from({ length: rows }, (_, i) => {
    const row = new Array<number>(width);
    for (let j = 0; j < width; j++) row[j] = entries[i * width + j];
    return row as T[];
  });
}

export function matrixOf<T>(contents: Contents<T>): SparseMatrix<T> {
  if ('matrix' in contents) return contents.matrix;
  const { field, height: rows, width: columns } = contents;
  const entry = entryReader(contents);
  let count = 0;
  for (let k = 0; k < rows * columns; k++) if (!field.isZero(entry(k))) count++;
  checkElementCount(field, count);
  const [rowStart, columnIndex] = [new Int32Array(rows + 1), new Int32Array(count)];
  const values = newValues(field, count);
  for (let i = 0, next = 0; i < rows; rowStart[++i] = next) {
    for (let j = 0; j < columns; j++) {
      const value = entry(i * columns + j);
      if (field.isZero(value)) continue;
      columnIndex[next] = j;
      values[next++] = value;
    }
  }
  return { rows, columns, rowStart, columnIndex, values };
}

function transposedMatrix<T>(field: Field<T>, matrix: SparseMatrix<T>): SparseMatrix<T> {
  const { rows, columns, rowStart, columnIndex: rowIndex, values } = matrix;
  const columnIndex = new Int32Array(values.length);
  for (let i = 0; i < rows; i++) columnIndex.fill(i, rowStart[i], rowStart[i + 1]);
  return sparseMatrix(field, { rows: columns, columns: rows, rowIndex, columnIndex, values });
}

/** Rows for columns, without conjugation. */
export function transposed<T>(contents: Contents<T>): Contents<T> {
  const { field } = contents;
  if ('matrix' in contents) return { field, matrix: transposedMatrix(field, contents.matrix) };
  const { height, width, entries: source } = contents;
  const shape = { field, height: width, width: height };
  if (height === 1 || width === 1) return { ...shape, entries: source };
  const parts = partsOf(contents);
  const entries = source.slice() as Float64Array | T[];
  for (let i = 0; i < height; i++)
    for (let j = 0; j < width; j++)
      for (let p = 0; p < parts; p++)
        entries[(j * height + i) * parts + p] = source[(i * width + j) * parts + p];
  return { ...shape, entries };
}
