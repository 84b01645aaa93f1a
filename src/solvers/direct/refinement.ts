// Iterative refinement of x and r together (Björck 1967). The last correction bounds the error that
// is left (Demmel, Hida, Li and Riedy 2009).
import { storeEntries } from '../../linear/operators/row-kernels.js';
import { forEachEntry, log2LargestEntry } from '../../linear/operators/sparse-algebra.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { augmentedResidual, hasDoubledResiduals } from './augmented-residual.js';
import type { Factorization } from './factorization.js';

export interface Refined<V> {
  readonly x: V;
  /** The residual of the solution itself, free of the rounding of x. */
  readonly r: V;
  /** log2 of the last correction, relative to x. */
  readonly log2Change: number;
}

const MAX_STEPS = 20;
/** The steps allowed that do not halve the correction, or that only settle its small entries. */
const SPARE_STEPS = 3;

/**
 * The least-squares solution nearest to `start`. Corrections are measured twice: as they are, and
 * with entry j weighted by 2^log2Columns[j]. Factors without `solveAdjoint` refine x alone.
 */
export function refine<V, T>(
  space: VectorSpace<V, T>,
  A: SparseMatrix<T>,
  factors: Factorization<V>,
  { b, start, log2Columns }: { b: V; start?: V; log2Columns: Float64Array },
): Refined<V> {
  const { field } = space;
  const { zero, add, sub, mul, log2Abs, precision } = field;
  const right = space.toArray(b);
  const [long, short, h] = [A.rows, A.columns, A.rows].map((length) => space.zeros(length));
  let x = space.toArray(start ?? short);
  let r = right.map(() => zero);
  // Against what a solution that is zero can be measured.
  const floor = Math.max(
    (start ? space.log2Norm(start) : -Infinity) - precision,
    hasDoubledResiduals(field)
      ? -Infinity
      : space.log2Norm(b) - log2LargestEntry(field, A) - precision / 2,
  );
  const weightings = [log2Columns, log2Columns.map(() => 0)];
  let [log2Change, isUnsettled] = [Infinity, x.map(() => false)];
  for (let step = 0, spare = SPARE_STEPS; step < MAX_STEPS && spare > 0; step++) {
    if (!factors.solveAdjoint) r.fill(zero);
    const { f, g } = augmentedResidual(field, A, { b: right, r, x });
    // δx = A⁺(f − h), where Aᴴh = g
    storeEntries(space, short, g);
    factors.solveAdjoint?.(h, short);
    storeEntries(space, long, f);
    space.axpy(long, field.neg(field.one), h);
    factors.solve(short, long);
    if (!(space.log2Norm(short) < Infinity)) {
      log2Change = Infinity;
      break;
    }
    // δr = f − A δx
    const dx = space.toArray(short);
    forEachEntry(A, (a, i, j) => (f[i] = sub(f[i], mul(a, dx[j]))));
    x = x.map((entry, j) => add(entry, dx[j]));
    r = r.map((entry, i) => add(entry, f[i]));
    // The first solve also only starts r, so that its change says nothing.
    if (step === 0) continue;
    const [sizes, changes] = [x.map(log2Abs), dx.map(log2Abs)];
    const norms = weightings.map((w) =>
      largestOf(
        sizes.map((size) => Math.max(size, floor)),
        w,
      ),
    );
    const change = Math.max(...weightings.map((w, k) => largestOf(changes, w) - norms[k]));
    const isRounding = !(change > 1 - precision);
    if (isRounding || change > log2Change - 1) spare--;
    log2Change = Number.isNaN(change) ? -Infinity : change;
    isUnsettled = sizes.map(
      (size, j) =>
        changes[j] > size - 10 && weightings.every((w, k) => size + w[j] < norms[k] - precision),
    );
    if (isRounding && !isUnsettled.includes(true)) break;
  }
  // An entry far below the rounding of the others that never settles is a zero.
  storeEntries(
    space,
    short,
    x.map((entry, j) => (isUnsettled[j] ? zero : entry)),
  );
  storeEntries(space, long, r);
  return { x: short, r: long, log2Change };
}

function largestOf(sizes: readonly number[], weights: Float64Array): number {
  return sizes.reduce((largest, size, j) => Math.max(largest, size + weights[j]), -Infinity);
}
