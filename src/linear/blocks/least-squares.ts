// A⁺ B at any rank, by the complete orthogonal decomposition.
import { InputError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { columnCount, transpose, type Matrix } from '../dense/matrix.js';
import { spaceFor } from '../spaces/space-for.js';
import { PivotedQr, pseudoInverse } from '../dense/pivoted-qr.js';
import { checkRange, scaleRow } from './equations.js';

export interface LeastSquares<T> {
  readonly x: T[][];
  readonly rank: number;
  /** The Frobenius norm of B − A X. */
  readonly residualNorm: number;
}

/** What is left of a column counts as zero below so many roundings of its norm, or of the data. */
const COLUMN_ULPS = 32;
const DATA_ULPS = 8;

export function requireNorm<T>(field: Field<T>): void {
  if (field.characteristic !== 0n)
    throw new InputError(`least squares need a norm, and ${field.name} has none`);
}

/**
 * The X of least norm among those that make ‖B − A X‖ least. If the entries of A are differences,
 * `log2Data` is the size of the columns that they came from.
 */
export function leastSquares<T>(
  field: Field<T>,
  a: Matrix<T>,
  b: Matrix<T>,
  log2Data = -Infinity,
): LeastSquares<T> {
  checkRange(field, [...a, ...b]);
  if (!field.exact && log2Data === -Infinity && a.length <= columnCount(a)) {
    // Independent equations can be scaled at will, and the rows of a series differ widely in size.
    const scaled = (rows: Matrix<T>): T[][] =>
      rows.map((row, i) => scaleRow(field, row, log2Norm(field, a[i])));
    const balanced = decompose(field, scaled(a), scaled(b), log2Data);
    if (balanced.rank === a.length) return balanced;
  }
  return decompose(field, a, b, log2Data);
}

function decompose<T>(
  field: Field<T>,
  a: Matrix<T>,
  b: Matrix<T>,
  log2Data: number,
): LeastSquares<T> {
  const space = spaceFor(field);
  const unknowns = columnCount(a);
  const significantSize = (x: unknown): number => {
    const size = space.log2Norm(x);
    return isNegligible(field, size, log2Data, DATA_ULPS) ? -Infinity : size;
  };
  const qr = new PivotedQr(
    { ...space, log2Norm: significantSize },
    transpose(a).map((column) => space.from(column)),
    Math.log2(COLUMN_ULPS) - field.precision,
  );
  const solve = pseudoInverse(space, qr, unknowns);
  const rightSides = transpose(b).map((column) => space.from(column));
  const solutions = rightSides.map((rightSide) => {
    const solution = space.zeros(unknowns);
    solve(solution, rightSide);
    return space.toArray(solution);
  });
  checkRange(field, solutions);
  // `solve` has left the residuals in the right sides.
  const residualNorm = qr.rank === a.length ? 0 : Math.hypot(...rightSides.map(space.norm));
  return { x: transpose(solutions), rank: qr.rank, residualNorm };
}
