import { at, checkInteger, quote } from '../core/checks.js';
import { InputError, LimitError } from '../core/errors.js';
import type { Field, Scalar } from '../fields/field.js';

/** Compressed sparse rows: row i holds entries rowStart[i] to rowStart[i + 1] - 1, by column. */
export interface SparseMatrix<T> {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  /** A Float64Array in float64, an array in other fields. */
  readonly values: ArrayLike<T>;
}

/** Entries in any order, with indices from 0. */
export interface Triplets<T> {
  readonly rows: number;
  readonly columns: number;
  readonly rowIndex: ArrayLike<number>;
  readonly columnIndex: ArrayLike<number>;
  readonly values: ArrayLike<T>;
}

/** Row pointers take memory even where there are no entries, so the size has a limit. */
const MAX_DIMENSION = 2 ** 28;
const SHORT_ROW = 64;

/** Compresses triplets. Repeated entries add up. */
export function sparseMatrix<T>(field: Field<T>, triplets: Triplets<Scalar<T>>): SparseMatrix<T> {
  checkTriplets(triplets);
  const { rows, columns } = triplets;
  const rowStart = bucketStarts(triplets.rowIndex, rows);
  const total = rowStart[rows];
  const columnIndex = new Int32Array(total);
  const values = newValues(field, total);
  // Insertion sorts a short row in place. Long rows are first put in the order of their columns.
  const hasLongRow = rowStart.some((start, i) => i > 0 && start - rowStart[i - 1] > SHORT_ROW);
  const order = hasLongRow ? sortedBy(triplets.columnIndex, columns) : undefined;
  const next = rowStart.slice();
  for (let n = 0; n < total; n++) {
    const k = order ? order[n] : n;
    const i = triplets.rowIndex[k];
    columnIndex[next[i]] = triplets.columnIndex[k];
    values[next[i]++] = readEntry(field, triplets.values[k], i, triplets.columnIndex[k]);
  }
  let count = 0;
  for (let i = 0, k = 0; i < rows; rowStart[++i] = count) {
    for (; k < next[i]; k++) {
      const j = columnIndex[k];
      const value = values[k];
      let at = count;
      while (at > rowStart[i] && columnIndex[at - 1] > j) at--;
      if (at > rowStart[i] && columnIndex[at - 1] === j) {
        values[at - 1] = readEntry(field, field.add(values[at - 1], value), i, j);
        continue;
      }
      for (let m = count++; m > at; m--) {
        columnIndex[m] = columnIndex[m - 1];
        values[m] = values[m - 1];
      }
      columnIndex[at] = j;
      values[at] = value;
    }
  }
  if (count === total) return { rows, columns, rowStart, columnIndex, values };
  return {
    rows,
    columns,
    rowStart,
    columnIndex: columnIndex.slice(0, count),
    values: values.slice(0, count),
  };
}

/** Storage for the values of a matrix. */
export interface Values<T> extends ArrayLike<T> {
  [k: number]: T;
  slice: (start: number, end: number) => Values<T>;
}

/** `count` zeros: a Float64Array in float64, an array in other fields. */
export function newValues<T>(field: Field<T>, count: number): Values<T> {
  if (typeof field.zero === 'number') return new Float64Array(count) as unknown as Values<T>;
  return new Array<T>(count).fill(field.zero);
}

/** A caller's value for entry (i, j), checked by the field. */
export function readEntry<T>(field: Field<T>, value: Scalar<T>, i: number, j: number): T {
  if (typeof field.zero === 'number' && Number.isFinite(value)) return value as T;
  return at(`entry (${i}, ${j})`, () => field.from(value));
}

export function checkShape({ rows, columns }: { rows: number; columns: number }): void {
  if (Math.max(checkInteger('rows', rows), checkInteger('columns', columns)) > MAX_DIMENSION) {
    throw new LimitError(
      `a matrix has at most ${MAX_DIMENSION} rows and columns, got ${rows} by ${columns}`,
    );
  }
}

function checkTriplets(triplets: Triplets<unknown>): void {
  const lengths = [triplets?.rowIndex, triplets?.columnIndex, triplets?.values].map(
    (list) => list?.length,
  );
  if (lengths.some((length) => length === undefined || length !== lengths[0])) {
    throw new InputError(
      `rowIndex, columnIndex and values must be lists of one length, got lengths ${lengths.map(String).join(', ')}`,
    );
  }
  checkShape(triplets);
  checkIndices('rowIndex', triplets.rowIndex, triplets.rows);
  checkIndices('columnIndex', triplets.columnIndex, triplets.columns);
}

export function checkIndices(name: string, indices: ArrayLike<number>, range: number): void {
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    if (!(Number.isInteger(index) && index >= 0 && index < range)) {
      throw new InputError(
        `${name}[${k}] must be an integer from 0 to ${range - 1}, got ${quote(index)}`,
      );
    }
  }
}

/** Where the entries of each key below `range` start, once sorted; the last number is their count. */
function bucketStarts(keys: ArrayLike<number>, range: number): Int32Array {
  const starts = new Int32Array(range + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < range; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The positions of the keys, by a stable counting sort. */
function sortedBy(keys: ArrayLike<number>, range: number): Int32Array {
  const next = bucketStarts(keys, range);
  const sorted = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) sorted[next[keys[k]]++] = k;
  return sorted;
}
