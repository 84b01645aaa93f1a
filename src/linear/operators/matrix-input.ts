import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import {
  checkIndices,
  checkShape,
  newValues,
  readEntry,
  type SparseMatrix,
} from '../sparse-matrix.js';

/** A matrix given by its entries: a list of rows such as [[1, '1/2'], [0, 3]], or a sparse matrix. */
export type MatrixInput<T> = readonly ArrayLike<Scalar<T>>[] | SparseMatrix<Scalar<T>>;

/** A caller's matrix, checked, in compressed rows. It may share storage with the input. */
export function readMatrix<T>(field: Field<T>, input: MatrixInput<T>): SparseMatrix<T> {
  if (Array.isArray(input)) return compressRows(field, input as ArrayLike<Scalar<T>>[]);
  if (typeof input === 'object' && input !== null && 'rowStart' in input)
    return checkCompressed(field, input);
  throw new InputError(
    `expected a list of rows, a sparse matrix or { rows, columns, apply }, got ${quote(input)}`,
  );
}

function compressRows<T>(field: Field<T>, input: readonly ArrayLike<Scalar<T>>[]): SparseMatrix<T> {
  const rows = input.length;
  const columns = input[0]?.length ?? 0;
  for (const [i, row] of input.entries()) {
    if (typeof row !== 'object' || row?.length !== columns) {
      throw new InputError(
        `row ${i} must be a list${i > 0 ? ` of ${columns} entries` : ''}, got ${quote(row)}`,
      );
    }
  }
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(rows * columns);
  const values = newValues(field, rows * columns);
  let count = 0;
  for (const [i, row] of input.entries()) {
    for (let j = 0; j < columns; j++) {
      const value = readEntry(field, row[j], i, j);
      if (field.isZero(value)) continue;
      columnIndex[count] = j;
      values[count++] = value;
    }
    rowStart[i + 1] = count;
  }
  if (count === values.length) return { rows, columns, rowStart, columnIndex, values };
  return {
    rows,
    columns,
    rowStart,
    columnIndex: columnIndex.slice(0, count),
    values: values.slice(0, count),
  };
}

/** The kernels trust the indices, so a matrix that was put together by hand is checked in full. */
function checkCompressed<T>(field: Field<T>, matrix: SparseMatrix<Scalar<T>>): SparseMatrix<T> {
  checkShape(matrix);
  const { rows, columns, rowStart, columnIndex, values } = matrix;
  const count = values?.length;
  if (
    rowStart?.length !== rows + 1 ||
    rowStart[0] !== 0 ||
    rowStart[rows] !== count ||
    columnIndex?.length !== count
  ) {
    throw new InputError(
      `rowStart must have ${rows + 1} entries, from 0 to the length of columnIndex and values`,
    );
  }
  checkIndices('rowStart', rowStart, count + 1);
  checkIndices('columnIndex', columnIndex, columns);
  const isPacked = typeof field.zero === 'number' && values instanceof Float64Array;
  const converted = isPacked ? undefined : newValues(field, count);
  for (let i = 0; i < rows; i++) {
    if (rowStart[i + 1] < rowStart[i]) throw new InputError(`rowStart falls after row ${i}`);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (k > rowStart[i] && columnIndex[k] <= columnIndex[k - 1]) {
        throw new InputError(`the columns of row ${i} must increase; sparseMatrix sorts them`);
      }
      if (isPacked && Number.isFinite(values[k])) continue;
      const value = readEntry(field, values[k], i, columnIndex[k]);
      if (converted) converted[k] = value;
    }
  }
  const packed = (indices: Int32Array): Int32Array =>
    indices instanceof Int32Array ? indices : Int32Array.from(indices);
  return {
    rows,
    columns,
    rowStart: packed(rowStart),
    columnIndex: packed(columnIndex),
    values: converted ?? (values as ArrayLike<T>),
  };
}
