/**
 * Small matrices of generic scalars, by Laplace's expansion. Elimination would divide by its pivots,
 * and a proof would have to assume each of them non-zero.
 */
import { sum } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { tabulate, type Matrix } from './matrix.js';

/** A determinant of order n takes n 2^(n-1) products. */
export const MAX_MINORS_ORDER = 6;

/** The minors that these rows form with any as many columns, which are given as a set of bits. */
function minorsOf<T>(field: Field<T>, rows: Matrix<T>): (columns: number) => T {
  const known = new Map([[0, field.one]]);
  const minor = (columns: number, i = 0): T => {
    if (!known.has(columns)) {
      const chosen = [...rows[i].keys()].filter((j) => columns & (1 << j));
      const terms = chosen.map((j, k) =>
        signed(field, k, field.mul(rows[i][j], minor(columns ^ (1 << j), i + 1))),
      );
      known.set(columns, sum(field, terms));
    }
    return known.get(columns)!;
  };
  return minor;
}

function signed<T>(field: Field<T>, exponent: number, x: T): T {
  return exponent % 2 === 0 ? x : field.neg(x);
}

export function determinantByMinors<T>(field: Field<T>, rows: Matrix<T>): T {
  return minorsOf(field, rows)(2 ** rows.length - 1);
}

/** By Cramer's rule. Undefined if the matrix is singular. */
export function inverseByMinors<T>(field: Field<T>, rows: Matrix<T>): T[][] | undefined {
  const determinant = determinantByMinors(field, rows);
  if (field.isZero(determinant)) return undefined;
  const [n, scale] = [rows.length, field.inv(determinant)];
  const withoutRow = rows.map((_, j) => minorsOf(field, rows.toSpliced(j, 1)));
  return tabulate(n, n, (i, j) =>
    signed(field, i + j, field.mul(withoutRow[j](2 ** n - 1 - 2 ** i), scale)),
  );
}
