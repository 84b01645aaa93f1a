// Scalings under which the rank of a graded matrix can be read. All sizes are base 2 logarithms.
import type { Field } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { scaleNear } from '../../fields/size.js';
import { forEachEntry, mapEntries } from '../../linear/operators/sparse-algebra.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';

const SWEEPS = 8;

/** The c of the least-squares fit log |a_ij| ≈ r_i + c_j (Curtis and Reid 1972), which undoes any scaling. */
export function log2ColumnScales<T>(field: Field<T>, matrix: SparseMatrix<T>): Float64Array {
  const sizes = mapEntries(float64, matrix, field.log2Abs);
  const means = (length: number, others: Float64Array, ofRows: boolean): Float64Array => {
    const [totals, counts] = [new Float64Array(length), new Float64Array(length)];
    forEachEntry(sizes, (size, i, j) => {
      if (size === -Infinity) return;
      totals[ofRows ? i : j] += size - others[ofRows ? j : i];
      counts[ofRows ? i : j]++;
    });
    return totals.map((total, k) => total / Math.max(1, counts[k]));
  };
  let columns: Float64Array = new Float64Array(matrix.columns);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const last = columns;
    columns = means(matrix.columns, means(matrix.rows, last, true), false);
    if (columns.every((size, j) => Math.abs(size - last[j]) < 1)) break;
  }
  return columns;
}

/** The largest entry of each row, once the columns have been divided by their scales. */
export function log2RowScales<T>(
  field: Field<T>,
  matrix: SparseMatrix<T>,
  columns?: Float64Array,
): Float64Array {
  const rows = new Float64Array(matrix.rows).fill(-Infinity);
  forEachEntry(matrix, (value, i, j) => {
    rows[i] = Math.max(rows[i], field.log2Abs(value) - (columns?.[j] ?? 0));
  });
  return rows;
}

/** Divides each row by a power of two, which changes no digit. */
export function scaleRows<T>(
  field: Field<T>,
  matrix: SparseMatrix<T>,
  rows: Float64Array,
): SparseMatrix<T> {
  const factors = Array.from(rows, (size) => scaleNear(field, -size));
  return mapEntries(field, matrix, (value, i) => field.mul(value, factors[i]));
}
