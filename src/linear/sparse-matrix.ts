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

/** Compresses triplets. Repeated entries add up. */
export function sparseMatrix<T>(field: Field<T>, triplets: Triplets<Scalar<T>>): SparseMatrix<T> {
  checkTriplets(triplets);
  const { rows, columns } = triplets;
  const order = rowMajorOrder(triplets);
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(order.length);
  const values = newValues(field, order.length);
  let count = 0;
  let previousRow = -1;
  for (let n = 0; n < order.length; n++) {
    const k = order[n];
    const i = triplets.rowIndex[k];
    const j = triplets.columnIndex[k];
    const value = readEntry(field, triplets.values[k], i, j);
    if (i === previousRow && columnIndex[count - 1] === j) {
      values[count - 1] = readEntry(field, field.add(values[count - 1], value), i, j);
    } else {
      columnIndex[count] = j;
      values[count++] = value;
      rowStart[i + 1]++;
    }
    previousRow = i;
  }
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  if (count === order.length) return { rows, columns, rowStart, columnIndex, values };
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

/** The positions of the entries, by row and then by column. Repeated entries keep their order. */
function rowMajorOrder({ rows, columns, rowIndex, columnIndex }: Triplets<unknown>): Int32Array {
  // Insertion sorts short rows without the scattered reads of a pass over the columns.
  const order = sortedBy(rowIndex, rows);
  let movesLeft = 8 * order.length;
  for (let n = 1; n < order.length && movesLeft >= 0; n++) {
    const k = order[n];
    let m = n;
    for (
      ;
      m > 0 && rowIndex[order[m - 1]] === rowIndex[k] && columnIndex[order[m - 1]] > columnIndex[k];
      m--
    )
      order[m] = order[m - 1];
    order[m] = k;
    movesLeft -= n - m;
  }
  return movesLeft >= 0 ? order : sortedBy(rowIndex, rows, sortedBy(columnIndex, columns));
}

/** A stable counting sort of the positions in `order` by their keys, which lie below `range`. */
function sortedBy(keys: ArrayLike<number>, range: number, order?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < range; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(keys.length);
  for (let n = 0; n < keys.length; n++) {
    const k = order ? order[n] : n;
    sorted[next[keys[k]]++] = k;
  }
  return sorted;
}
