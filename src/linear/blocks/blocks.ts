// Sums and arrangements of small dense matrices.
import type { Ring } from '../../fields/field.js';
import { columnCount, tabulate, type Matrix } from '../dense/matrix.js';

export function zeros<T>(ring: Ring<T>, rows: number, columns: number): T[][] {
  return tabulate(rows, columns, () => ring.zero);
}

export function plus<T>(ring: Ring<T>, a: Matrix<T>, b: Matrix<T>): T[][] {
  return a.map((row, i) => row.map((entry, j) => ring.add(entry, b[i][j])));
}

export function minus<T>(ring: Ring<T>, a: Matrix<T>, b: Matrix<T>): T[][] {
  return a.map((row, i) => row.map((entry, j) => ring.sub(entry, b[i][j])));
}

export function negated<T>(ring: Ring<T>, a: Matrix<T>): T[][] {
  return a.map((row) => row.map(ring.neg));
}

/** The blocks side by side. */
export function beside<T>(...blocks: Matrix<T>[]): T[][] {
  return blocks[0].map((_, i) => blocks.flatMap((block) => block[i]));
}

export function blockMatrix<T>(
  rows: number,
  columns: number,
  block: (a: number, b: number) => Matrix<T>,
): T[][] {
  return tabulate(rows, columns, block).flatMap((row) => beside(...row));
}

/** The matrix in the top left corner of a square of zeros. */
export function padded<T>(ring: Ring<T>, a: Matrix<T>, size: number): T[][] {
  return tabulate(size, size, (i, j) => (i < a.length && j < columnCount(a) ? a[i][j] : ring.zero));
}
