/** NumPy's arrays, and SciPy's sparse matrices, as the contents of a file. */
import { quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { asComplexField } from '../fields/complex.js';
import type { Field, Scalar } from '../fields/field.js';
import type { Members } from './archive/members.js';
import { checkElementCount, rowsDemanded, type Contents, type Demand } from './contents.js';
import {
  checkFinite,
  entryCount,
  npyFloats,
  npyText,
  openNpy,
  readNpy,
  type NpySource,
} from './npy.js';
import { fieldForData, inFile, isFloat64, type Datum } from './numbers.js';
import { checkSparseShape, readIndex, SparseEntries } from './sparse-entries.js';
import type { Note } from './table/grid.js';

function elementReader<T>(field: Field<T>, { isComplex, part }: NpySource): (k: number) => T {
  return (k) =>
    field.from((isComplex ? { re: part(2 * k), im: part(2 * k + 1) } : part(k)) as Scalar<T>);
}

export function readArray<T>(
  wanted: Field<T>,
  bytes: Uint8Array,
  demand: Demand,
  note: Note,
): Contents<Datum<T>> {
  const source = openNpy(bytes);
  const { shape, isComplex } = source;
  if (entryCount(shape) === 0) throw new InputError('the array is empty');
  const [height, width] = [shape[0] ?? 1, entryCount(shape.slice(1))];
  if (shape.length > 2) note(`each ${shape.slice(1).join(' by ')} block is read as one row`);
  const count = rowsDemanded(demand, height, width) * width;
  const field = fieldForData(wanted, isComplex);
  const isPacked = isFloat64((isComplex ? asComplexField(field)?.real : field) as Field<unknown>);
  if (isPacked) return { field, height, width, entries: npyFloats(source, count) };
  checkElementCount(field, count);
  checkFinite(source);
  const element = elementReader(field, source);
  return { field, height, width, entries: Array.from({ length: count }, (_, k) => element(k)) };
}

/** What scipy.sparse.save_npz writes. */
export const isSparseNpz = (members: Members): boolean =>
  ['format.npy', 'shape.npy', 'data.npy'].every((name) => members.has(name));

export function readSparseNpz<T>(wanted: Field<T>, members: Members): Contents<Datum<T>> {
  const member = <R>(name: string, read: (bytes: Uint8Array) => R): R =>
    inFile(`${name}.npy`, () => {
      const expand = members.get(`${name}.npy`);
      if (!expand) throw new InputError('the sparse matrix lacks this member');
      return read(expand());
    });
  const integers = (name: string): Float64Array => member(name, readNpy).data;
  const [format, data] = [member('format', npyText), member('data', openNpy)];
  const [rows, columns = NaN, ...more] = integers('shape');
  if (!['csr', 'csc', 'coo', 'dia'].includes(format) || more.length > 0)
    throw new InputError(`the sparse format ${quote(format)} is not read; save A.tocsr()`);
  const count = entryCount(data.shape);
  const shape = { rows, columns, entries: count, symmetry: 'general' } as const;
  checkSparseShape(shape, Infinity);
  checkFinite(data);
  const field = fieldForData(wanted, data.isComplex);
  const [entries, element] = [new SparseEntries(field, shape), elementReader(field, data)];
  const add = (i: number, j: number, k: number): void =>
    entries.add(readIndex(i + 1, 'row', rows), readIndex(j + 1, 'column', columns), element(k));
  if (format === 'coo') {
    const [row, column] = [integers('row'), integers('col')];
    for (let k = 0; k < count; k++) add(row[k], column[k], k);
  } else if (format === 'dia') {
    const [offsets, length] = [integers('offsets'), data.shape[1]];
    for (let k = 0; k < count; k++) {
      const j = k % length;
      const i = j - offsets[Math.floor(k / length)];
      if (!(i < 0 || i >= rows || j >= columns)) add(i, j, k);
    }
  } else {
    const [starts, indices] = [integers('indptr'), integers('indices')];
    if (
      starts[0] !== 0 ||
      starts.at(-1) !== count ||
      starts.some((start, m) => start < starts[m - 1])
    )
      throw new InputError(`indptr must rise from 0 to ${count}`);
    for (let m = 0; m + 1 < starts.length; m++)
      for (let k = starts[m]; k < starts[m + 1]; k++)
        add(format === 'csr' ? m : indices[k], format === 'csr' ? indices[k] : m, k);
  }
  return entries.finish();
}
