import { magnitude } from '../../fields/size.js';
import { forEachEntry } from '../../linear/operators/sparse-algebra.js';
import type { Field } from '../../fields/field.js';
import { float64Space } from '../../linear/spaces/float64-space.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';

/** Rows or columns are badly scaled if their sizes differ by more than 2^10. */
export const LOG2_BAD_SPREAD = 10;

/** Σ_j |a_ij| for each row, and Σ_i |a_ij| for each column: sizes that need no squares. */
export interface LineSizes {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

export function lineSizes<T>(field: Field<T>, matrix: SparseMatrix<T>): LineSizes {
  const rows = new Float64Array(matrix.rows);
  const columns = new Float64Array(matrix.columns);
  forEachEntry(matrix, (value, i, j) => {
    const size = magnitude(field, value);
    rows[i] += size;
    columns[j] += size;
  });
  return { rows, columns };
}

/** log2 of the largest size over the least that is not zero. */
export function log2Spread(sizes: Float64Array): number {
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const least = sizes.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), largest);
  return largest > 0 ? Math.log2(largest) - Math.log2(least) : 0;
}

/** log2 of the largest |v_i| · sizes_i^power, over the sizes that are not zero. */
export function log2Weighted<V, T>(
  space: VectorSpace<V, T>,
  v: V,
  sizes: Float64Array,
  power: 1 | -1,
): number {
  let largest = 0;
  const isReal = (space as unknown) === float64Space;
  const moduli = isReal
    ? (v as Float64Array)
    : space.toArray(v).map((entry) => magnitude(space.field, entry));
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] > 0)
      largest = Math.max(
        largest,
        Math.abs(power > 0 ? moduli[i] * sizes[i] : moduli[i] / sizes[i]),
      );
  }
  return Math.log2(largest);
}
