// The pseudo-inverse by a complete orthogonal decomposition. The scaling of the columns has no effect on its rank.
import { PivotedQr } from '../../linear/dense/pivoted-qr.js';
import { storeEntries } from '../../linear/operators/row-kernels.js';
import { forEachEntry } from '../../linear/operators/sparse-algebra.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';

export interface Factorization<V> {
  readonly name: string;
  /** The independent columns. Their number is the numerical rank. */
  readonly pivots: readonly number[];
  /** target ← A⁺ r */
  readonly solve: (target: V, r: V) => void;
  /** target ← the shortest h with Aᴴh = g at the pivots. */
  readonly solveAdjoint?: (target: V, g: V) => void;
}

export interface QrFactorization<V> extends Factorization<V> {
  /** log2 of a rough condition number of the independent columns, each scaled to norm 1. */
  readonly log2Condition: number;
}

/** log2 of the share of a column that may be left of it by rounding alone. */
export function log2RankThreshold(
  precision: number,
  { rows, columns }: SparseMatrix<unknown>,
): number {
  return Math.log2(4 * Math.max(rows, columns, 8)) - precision;
}

export function columnsOf<V, T>(workspace: Workspace<V, T>, matrix: SparseMatrix<T>): V[] {
  const { space } = workspace;
  const columns = Array.from({ length: matrix.columns }, () =>
    new Array<T>(matrix.rows).fill(space.field.zero),
  );
  forEachEntry(matrix, (value, i, j) => (columns[j][i] = value));
  return columns.map((column) => workspace.copyOf(space.from(column)));
}

/** The QR factorisation of Rᴴ, whose `solveAdjoint` gives the shortest x with R x = c. */
export function factorizeRows<V, T>(
  workspace: Workspace<V, T>,
  rows: readonly (readonly T[])[],
): PivotedQr<V, T> {
  const { space } = workspace;
  const conjugates = rows.map((row) => workspace.copyOf(space.from(row.map(space.field.conj))));
  return new PivotedQr(space, conjugates, -Infinity);
}

export function factorize<V, T>(
  workspace: Workspace<V, T>,
  matrix: SparseMatrix<T>,
): QrFactorization<V> {
  const { space } = workspace;
  const log2Threshold = log2RankThreshold(space.field.precision, matrix);
  const qr = new PivotedQr(space, columnsOf(workspace, matrix), log2Threshold);
  const ofRows = qr.rank < matrix.columns ? factorizeRows(workspace, qr.rows) : undefined;
  return {
    name: 'pivoted QR',
    pivots: qr.pivots,
    log2Condition: -qr.log2LeastPivot,
    solve: (target, r) => {
      const c = qr.coordinates(space.clone(r));
      if (ofRows) ofRows.solveAdjoint(target, c);
      else storeEntries(space, target, qr.backSubstitute(c, matrix.columns));
    },
    solveAdjoint: (target, g) => qr.solveAdjoint(target, space.toArray(g)),
  };
}
