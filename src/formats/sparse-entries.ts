/** What the readers of sparse formats share. */
import { quote } from '../core/checks.js';
import { InputError, LimitError } from '../core/errors.js';
import { asComplexField } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import {
  newValues,
  sparseMatrix,
  type SparseMatrix,
  type Values,
} from '../linear/sparse-matrix.js';
import { checkElementCount } from './contents.js';
import { numberReader } from './numbers.js';

/** The most rows or columns: a vector this long takes 400 MB. */
const MAX_MATRIX_ORDER = 50_000_000;
/** Past this order, a matrix that is all but empty is taken for a wrong size. */
const EMPTY_ORDER = 2_000_000;

export const SYMMETRIES = ['general', 'symmetric', 'skew-symmetric', 'hermitian'] as const;

/** What a file declares before its entries. */
export interface SparseShape {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly symmetry: (typeof SYMMETRIES)[number];
}

/** `length` is that of the file, which bounds the entries that it can hold. */
export function checkSparseShape(
  { rows, columns, entries, symmetry }: SparseShape,
  length: number,
): void {
  if (![rows, columns, entries].every((size) => size >= 0))
    throw new InputError('expected the numbers of rows, columns and entries');
  if (symmetry !== 'general' && rows !== columns)
    throw new InputError(`a ${symmetry} matrix must be square, got ${rows} by ${columns}`);
  if (entries > length)
    throw new InputError(
      `the size calls for ${entries} entries, more than the file can hold; it is cut short, or the size is wrong`,
    );
  if (Math.max(rows, columns) > MAX_MATRIX_ORDER)
    throw new LimitError(
      `the size ${rows} by ${columns} is past the limit of ${MAX_MATRIX_ORDER} rows or columns`,
    );
  if (
    Math.min(rows, columns) > 1 &&
    Math.max(rows, columns) > Math.max(EMPTY_ORDER, 1000 * entries)
  )
    throw new LimitError(
      `the size ${rows} by ${columns} is out of proportion to the number of entries, ${entries}; past ${EMPTY_ORDER} rows or columns, there must be an entry for every 1000`,
    );
}

/** An index that counts from 1, as one that counts from 0. */
export function readIndex(word: string | number, noun: string, range: number): number {
  const index = Number(word);
  const isWhole = typeof word === 'number' ? Number.isInteger(word) : /^\+?\d+$/.test(word);
  if (isWhole && index >= 1 && index <= range) return index - 1;
  throw new InputError(`the ${noun} index must be from 1 to ${range}, got ${quote(String(word))}`);
}

/** Reads a complex number from its two parts. */
export function pairReader<T>(field: Field<T>): (re: string, im: string) => T {
  const read = numberReader((asComplexField(field)?.real ?? field) as Field<unknown>);
  return (re, im) => ({ re: read(re), im: read(im) }) as T;
}

/** Gathers the declared entries, and adds the mirror images that the symmetry implies. */
export class SparseEntries<T> {
  private readonly rowIndex: Int32Array;
  private readonly columnIndex: Int32Array;
  private readonly values: Values<T>;
  private count = 0;
  /** The places that the file gave above the diagonal, and below it; kept once both occur. */
  private given?: Set<number>;
  private side = 0;

  constructor(
    private readonly field: Field<T>,
    private readonly shape: SparseShape,
  ) {
    checkElementCount(field, shape.entries);
    const room = shape.entries * (shape.symmetry === 'general' ? 1 : 2);
    [this.rowIndex, this.columnIndex] = [new Int32Array(room), new Int32Array(room)];
    this.values = newValues(field, room);
  }

  add(i: number, j: number, value: T): void {
    const { field } = this;
    const { symmetry } = this.shape;
    if (symmetry === 'general') return this.push(i, j, value);
    const image =
      symmetry === 'symmetric'
        ? value
        : symmetry === 'hermitian'
          ? field.conj(value)
          : field.neg(value);
    if (i === j && !field.equals(image, value))
      throw new InputError(
        `a ${symmetry} matrix cannot have ${field.format(value)} on its diagonal`,
      );
    if (i !== j) this.checkOneTriangle(i, j);
    this.push(i, j, value);
    if (i !== j) this.push(j, i, image);
  }

  /** A file that gives both (i, j) and (j, i) would have each counted twice. */
  private checkOneTriangle(i: number, j: number): void {
    const { columns, symmetry } = this.shape;
    this.side ||= Math.sign(i - j);
    if (!this.given && this.side === Math.sign(i - j)) return;
    if (!this.given) {
      this.given = new Set();
      for (let k = 0; k < this.count; k++) {
        const [row, column] = [this.rowIndex[k], this.columnIndex[k]];
        if (Math.sign(row - column) === this.side) this.given.add(row * columns + column);
      }
    }
    if (this.given.has(j * columns + i))
      throw new InputError(
        `both (${i + 1}, ${j + 1}) and (${j + 1}, ${i + 1}) are given; a ${symmetry} file holds one of each pair, a general file both`,
      );
    this.given.add(i * columns + j);
  }

  private push(i: number, j: number, value: T): void {
    this.rowIndex[this.count] = i;
    this.columnIndex[this.count] = j;
    this.values[this.count++] = value;
  }

  /** Repeated entries add up. */
  finish(): { field: Field<T>; matrix: SparseMatrix<T> } {
    const { field, count } = this;
    const triplets = {
      rows: this.shape.rows,
      columns: this.shape.columns,
      rowIndex: this.rowIndex.subarray(0, count),
      columnIndex: this.columnIndex.subarray(0, count),
      values: count === this.values.length ? this.values : this.values.slice(0, count),
    };
    try {
      return { field, matrix: sparseMatrix(field, triplets) };
    } catch (cause) {
      // Each entry has been checked, so only a sum can be refused.
      if (!(cause instanceof InputError)) throw cause;
      throw new InputError(`repeated entries add up past the range of ${field.name}`, { cause });
    }
  }
}
