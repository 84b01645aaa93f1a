// The pseudo-inverse of a matrix whose rows and columns differ widely in size, as U⁺ D⁻¹ L⁺ (Peters and
// Wilkinson 1970). Rook pivoting keeps the entries of L and U at most 1, so the grading ends up in D,
// where it costs no digits. Unlike a reflection, an elimination never mixes a large row into a small one.
import { PivotedQr } from '../../linear/dense/pivoted-qr.js';
import { storeEntries } from '../../linear/operators/row-kernels.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { columnsOf, factorize, factorizeRows, type Factorization } from './factorization.js';

/** A row or column of a Schur complement, with log2 of the size of each entry. */
interface Line<T> {
  readonly entries: T[];
  readonly sizes: Float64Array;
}

/** One step A ← A − column · row / pivot, where the two lines cross at (i, j). */
interface Step<T> {
  readonly i: number;
  readonly j: number;
  readonly column: Line<T>;
  readonly row: Line<T>;
}

/**
 * An entry that has cancelled to 2^log2Threshold of its largest term is set to zero. Otherwise
 * the rounding of a large row that depends on others would outweigh the small rows. For
 * the same reason there is no `solveAdjoint`: in Aᴴr the rounding of the large rows counts squared.
 */
export function factorizeGraded<V, T>(
  workspace: Workspace<V, T>,
  matrix: SparseMatrix<T>,
  log2Threshold: number,
): Factorization<V> {
  const { space } = workspace;
  const { zero, sub, mul, div } = space.field;
  const steps = eliminate(workspace, matrix, log2Threshold);
  if (steps.length === 0) return factorize(workspace, matrix);
  const pivots = steps.map(({ j }) => j);
  const D = steps.map(({ row, j }) => row.entries[j]);
  const U = steps.map(({ row }, k) => row.entries.map((entry) => div(entry, D[k])));
  const columnsOfL = steps.map(({ column }, k) =>
    workspace.copyOf(space.from(column.entries.map((entry) => div(entry, D[k])))),
  );
  const L = new PivotedQr(space, columnsOfL, -Infinity);
  const ofRows = steps.length < matrix.columns ? factorizeRows(workspace, U) : undefined;
  return {
    name: 'LU with rook pivoting',
    pivots,
    solve: (target, r) => {
      // y = D⁻¹ L⁺ r
      const y = L.backSubstitute(L.coordinates(space.clone(r)), D.length).map((c, k) =>
        div(c, D[k]),
      );
      // The free entries are those of U⁺ y. The others follow from U x = y, each to its own scale.
      ofRows?.solveAdjoint(target, y);
      const x = ofRows ? space.toArray(target) : D.map(() => zero);
      for (let k = D.length - 1; k >= 0; k--) {
        x[pivots[k]] = zero;
        x[pivots[k]] = U[k].reduce((rest, u, j) => sub(rest, mul(u, x[j])), y[k]);
      }
      storeEntries(space, target, x);
    },
  };
}

function eliminate<V, T>(
  workspace: Workspace<V, T>,
  matrix: SparseMatrix<T>,
  log2Threshold: number,
): Step<T>[] {
  const { space } = workspace;
  const { zero, neg, div, isZero, log2Abs } = space.field;
  const columns = columnsOf(workspace, matrix);
  const open = new Set(columns.keys());
  const steps: Step<T>[] = [];
  const lineAt = (kind: 'row' | 'column', index: number, entries: T[]): Line<T> => {
    const terms = new Float64Array(entries.length).fill(-Infinity);
    for (const step of steps) {
      const factor = step[kind === 'row' ? 'column' : 'row'].sizes[index] - step.row.sizes[step.j];
      if (factor > -Infinity) raise(terms, factor, step[kind].sizes);
      if (kind === 'column') entries[step.i] = zero;
    }
    const kept = entries.map((a, k) => (log2Abs(a) > terms[k] + log2Threshold ? a : zero));
    return { entries: kept, sizes: Float64Array.from(kept.map(log2Abs)) };
  };
  const largest = ({ sizes }: Line<T>): number =>
    sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0);
  const rookStep = (j: number): Step<T> | undefined => {
    const column = lineAt('column', j, space.toArray(columns[j]));
    const i = largest(column);
    if (!(column.sizes[i] > -Infinity)) return void open.delete(j);
    const row = lineAt(
      'row',
      i,
      columns.map((c, k) => (open.has(k) ? space.entry(c, i) : zero)),
    );
    const next = largest(row);
    if (row.sizes[next] > column.sizes[i]) return rookStep(next);
    [row.entries[j], row.sizes[j]] = [column.entries[i], column.sizes[i]];
    return { i, j, column, row };
  };
  while (open.size > 0 && steps.length < matrix.rows) {
    const norms = [...open].map((j) => [j, space.log2Norm(columns[j])]);
    const step = rookStep(norms.reduce((a, b) => (b[1] > a[1] ? b : a))[0]);
    if (!step) continue;
    const { j, row, column } = step;
    open.delete(j);
    steps.push(step);
    storeEntries(space, columns[j], column.entries);
    for (const k of open)
      if (!isZero(row.entries[k]))
        space.axpy(columns[k], neg(div(row.entries[k], row.entries[j])), columns[j]);
  }
  return steps;
}

/** terms ← max(terms, factor + sizes) */
function raise(terms: Float64Array, factor: number, sizes: Float64Array): void {
  for (let k = 0; k < terms.length; k++)
    if (factor + sizes[k] > terms[k]) terms[k] = factor + sizes[k];
}
