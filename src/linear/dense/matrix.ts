import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Field, Ring } from '../../fields/field.js';

/** A small dense matrix, by rows. */
export type Matrix<T> = readonly (readonly T[])[];

export function tabulate<T>(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => T,
): T[][] {
  const table: T[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: T[] = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    table.push(row);
  }
  return table;
}

export function columnCount<T>(a: Matrix<T>): number {
  return a[0]?.length ?? 0;
}

export function identity<T>(ring: Ring<T>, size: number): T[][] {
  return tabulate(size, size, (i, j) => (i === j ? ring.one : ring.zero));
}

export function transpose<T>(a: Matrix<T>): T[][] {
  return tabulate(columnCount(a), a.length, (i, j) => a[j][i]);
}

/** The conjugate transpose. */
export function adjoint<T>(field: Field<T>, a: Matrix<T>): T[][] {
  return tabulate(columnCount(a), a.length, (i, j) => field.conj(a[j][i]));
}

export function multiply<T>(ring: Ring<T>, a: Matrix<T>, b: Matrix<T>): T[][] {
  const columns = transpose(b);
  return a.map((row) => columns.map((column) => sumOfProducts(ring, row, column)));
}

export function multiplyVector<T>(ring: Ring<T>, a: Matrix<T>, x: readonly T[]): T[] {
  return a.map((row) => sumOfProducts(ring, row, x));
}
