/** The one reader of a caller's vectors, and of lists of scalars, vectors and matrices. */
import { at, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { asField, asSpace, isSpace, type FieldOrSpace } from './space-for.js';
import type { VectorSpace } from './space.js';

/** What a public function takes for a vector: one of the space, or a plain list such as [1, '1/2']. */
export type VectorInput<V, T> = V | readonly Scalar<T>[];

/** Terms or coefficients. A scalar among them is a vector of one component. */
export type SequenceInput<V, T> = ArrayLike<NoInfer<VectorInput<V, T> | Scalar<T>>>;

/** A matrix by rows, or a vector, which stands for one column. */
export type BlockInput<T> = readonly ArrayLike<Scalar<T>>[] | ArrayLike<Scalar<T>>;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function checkList(inputs: ArrayLike<unknown>, noun: string, least: number): void {
  if (typeof inputs === 'object' && inputs?.length >= least) return;
  const count = least === 1 ? `one ${noun}` : `${least} ${noun}s`;
  throw new InputError(`expected a list of at least ${count}, got ${quote(inputs)}`);
}

/** As `readVector`, but it does not look for NaN in a vector that needs no conversion. */
export function convertVector<V, T>(
  space: VectorSpace<V, T>,
  input: VectorInput<V, T>,
  name: string,
  dimension?: number,
): V {
  if (typeof input !== 'object' || input === null)
    throw new InputError(`${name} must be a vector, got ${quote(input)}`);
  const isVector = space.isVector(input);
  if (!isVector && !isList(input)) throw new InputError(`${name} is not a vector of this space`);
  const vector = isVector ? (input as V) : at(name, () => space.from(input as Scalar<T>[]));
  const found = space.dimension(vector);
  if (!Number.isInteger(found)) throw new InputError(`${name} is not a vector of this space`);
  if (dimension !== undefined && found !== dimension) {
    throw new InputError(`${name} must have ${dimension} components, got ${found}`);
  }
  return vector;
}

/**
 * A caller's vector, checked. Plain lists are converted; other vectors are not copied, so the result
 * must not be written to.
 */
export function readVector<V, T>(
  space: VectorSpace<V, T>,
  input: VectorInput<V, T>,
  name: string,
  dimension?: number,
): V {
  const vector = convertVector(space, input, name, dimension);
  if (!space.field.exact && !(space.log2Norm(vector) < Infinity)) {
    throw new InputError(`${name} has a component that is NaN or infinite`);
  }
  return vector;
}

/** At least `least` vectors of one dimension, each as by `readVector`. `noun` is 'term', say. */
export function readVectors<V, T>(
  space: VectorSpace<V, T>,
  inputs: SequenceInput<V, T>,
  noun: string,
  least = 1,
  read = readVector,
): V[] {
  checkList(inputs, noun, least);
  const vectors: V[] = [];
  for (const input of Array.from(inputs)) {
    const isScalar =
      typeof input !== 'object' || (input !== null && !isList(input) && !space.isVector(input));
    const dimension = vectors.length > 0 ? space.dimension(vectors[0]) : undefined;
    vectors.push(
      read(
        space,
        (isScalar ? [input] : input) as VectorInput<V, T>,
        `${noun} ${vectors.length}`,
        dimension,
      ),
    );
  }
  return vectors;
}

/** As `readVectors`, for a method that works on components: a new array for each vector. */
export function readRows<V, T>(
  over: FieldOrSpace<V, T>,
  inputs: SequenceInput<V, T>,
  noun: string,
  least = 1,
): T[][] {
  const space = asSpace(over);
  const vectors = readVectors(
    space,
    inputs,
    noun,
    least,
    isSpace(over) ? readVector : convertVector,
  );
  if (vectors.length > 0 && space.dimension(vectors[0]) === 0)
    throw new InputError(`${noun} 0 has no components`);
  return vectors.map(space.toArray);
}

/** At least one scalar. A vector of one component counts as one. */
export function readScalars<V, T>(
  over: FieldOrSpace<V, T>,
  inputs: SequenceInput<V, T>,
  noun: string,
): T[] {
  const space = asSpace(over);
  const { field } = space;
  checkList(inputs, noun, 1);
  return Array.from(inputs, (input, n) =>
    at(`${noun} ${n}`, () => {
      if (!isList(input)) return field.from(input as Scalar<T>);
      const entries = space.isVector(input as object) ? space.toArray(input as V) : input;
      if (entries.length === 1) return field.from(entries[0]);
      throw new InputError(`expected a scalar, got a vector of ${entries.length} components`);
    }),
  );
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
export function readBlocks<V, T>(
  over: FieldOrSpace<V, T>,
  input: readonly BlockInput<T>[],
  noun: string,
): T[][][] {
  const field = asField(over);
  checkList(input, noun, 1);
  const blocks = Array.from(input, (block, n) => at(`${noun} ${n}`, () => readBlock(field, block)));
  const shapes = blocks.map((block) => `${block.length} by ${block[0].length}`);
  const odd = shapes.findIndex((shape) => shape !== shapes[0]);
  if (odd >= 0) throw new InputError(`${noun} ${odd} must be ${shapes[0]}, got ${shapes[odd]}`);
  return blocks;
}
