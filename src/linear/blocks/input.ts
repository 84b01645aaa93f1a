import { at, checkInteger, quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { columnCount } from '../dense/matrix.js';

/** One integer for all components, or one for each. */
export type PerComponent = number | readonly number[];

/** A matrix by rows, or a vector, which stands for one column. */
export type BlockInput<T> = readonly ArrayLike<Scalar<T>>[] | ArrayLike<Scalar<T>>;

/** The cost of a dense system grows as the cube of its unknowns. */
const MAX_UNKNOWNS = 500;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function checkUnknowns(count: number): void {
  if (count > MAX_UNKNOWNS)
    throw new LimitError(`${count} unknowns are past the limit of ${MAX_UNKNOWNS}`);
}

export function checkCount(what: string, needed: number, noun: string, given: number): void {
  if (given < needed) throw new InputError(`${what} needs ${needed} ${noun}s, got ${given}`);
}

export function readPerComponent(name: string, value: PerComponent, dimension: number): number[] {
  if (!isList(value)) return new Array<number>(dimension).fill(checkInteger(name, value));
  if (value.length !== dimension)
    throw new InputError(`${name} must have ${dimension} components, got ${value.length}`);
  return Array.from(value, (entry, i) => checkInteger(`${name}[${i}]`, entry));
}

function readBlock<T>(field: Field<T>, input: unknown): T[][] {
  if (!isList(input) || input.length === 0)
    throw new InputError(`expected a matrix or a vector, got ${quote(input)}`);
  const rows = Array.from(input, (row) => (isList(row) ? Array.from(row) : [row]));
  return rows.map((row, i) => {
    if (row.length === 0) throw new InputError(`row ${i} is empty`);
    if (row.length !== rows[0].length)
      throw new InputError(`row ${i} must have ${rows[0].length} entries, got ${row.length}`);
    return at(`row ${i}`, () => row.map((entry) => field.from(entry as Scalar<T>)));
  });
}

/** At least one matrix, all of one shape. `noun` is 'term', say. */
export function readBlocks<T>(
  field: Field<T>,
  input: readonly BlockInput<T>[],
  noun: string,
): T[][][] {
  if (!isList(input) || input.length === 0)
    throw new InputError(`expected a list of ${noun}s, got ${quote(input)}`);
  const blocks = Array.from(input, (block, n) => at(`${noun} ${n}`, () => readBlock(field, block)));
  const shapes = blocks.map((block) => `${block.length} by ${columnCount(block)}`);
  const odd = shapes.findIndex((shape) => shape !== shapes[0]);
  if (odd >= 0) throw new InputError(`${noun} ${odd} must be ${shapes[0]}, got ${shapes[odd]}`);
  return blocks;
}
