// Square systems whose entries carry a known rounding, and which may well be singular.
import { LimitError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { isFiniteIn, isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { determinant, echelon } from '../dense/elimination.js';
import type { Matrix } from '../dense/matrix.js';

/** The roundings that a pivot must exceed, and those that may be left of an equation that holds. */
const PIVOT_ULPS = 8;
const RESIDUAL_ULPS = 512;

export interface Solution<T> {
  /** The unknown of a column that depends on those before it is zero. */
  readonly x: T[];
  readonly rank: number;
  /** Whether x satisfies every equation. */
  readonly consistent: boolean;
}

export function checkRange<T>(field: Field<T>, rows: Matrix<T>): void {
  if (rows.every((row) => row.every((entry) => isFiniteIn(field, entry)))) return;
  throw new LimitError(`a result is outside the range of ${field.name}`);
}

/** The row divided by a power of two near 2^log2Size, by default its own norm. */
export function scaleRow<T>(
  field: Field<T>,
  row: readonly T[],
  log2Size = log2Norm(field, row),
): T[] {
  const scale = scaleNear(field, log2Size);
  return row.map((entry) => field.div(entry, scale));
}

/**
 * Solves equations whose last column is the right side. Column j has the rounding
 * errors of a quantity of size 2^log2Sizes[j].
 */
export function solveLeading<T>(
  field: Field<T>,
  equations: Matrix<T>,
  log2Sizes: readonly number[],
): Solution<T> {
  const { log2Abs } = field;
  checkRange(field, equations);
  const size = equations.length;
  const { rows, pivots } = echelon(field, equations, size, (pivot, column) =>
    isNegligible(field, log2Abs(pivot), log2Sizes[column], PIVOT_ULPS),
  );
  const x = new Array<T>(size).fill(field.zero);
  pivots.forEach((column, k) => (x[column] = rows[k][size]));
  checkRange(field, [x]);
  const log2Terms = Math.max(log2Sizes[size], ...x.map((xj, j) => log2Abs(xj) + log2Sizes[j]));
  // If the right side is lost in the rounding of the terms of the sum, a pivot was only rounding.
  if (log2Terms > log2Sizes[size] + field.precision - Math.log2(RESIDUAL_ULPS))
    return { x, rank: pivots.length - 1, consistent: false };
  const holds = (row: readonly T[]): boolean =>
    isNegligible(field, log2Abs(row[size]), log2Terms, RESIDUAL_ULPS);
  return { x, rank: pivots.length, consistent: rows.slice(pivots.length).every(holds) };
}

/** The solution of regular equations as ratios of determinants. */
export function cramer<T>(field: Field<T>, equations: Matrix<T>): T[] {
  const rows = equations.map((row) => scaleRow(field, row));
  const replacing = (column: number): T =>
    determinant(
      field,
      rows.map((row) => rows.map((_, j) => row[j === column ? rows.length : j])),
    );
  const divisor = replacing(-1);
  if (field.isZero(divisor))
    throw new LimitError(`the determinant is too small for ${field.name}; use the method solve`);
  return rows.map((_, j) => field.div(replacing(j), divisor));
}
