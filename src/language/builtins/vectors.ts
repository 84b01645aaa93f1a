/** The way from the language's vectors into a `VectorSpace` of the library, and back. */
import { InputError } from '../../core/errors.js';
import { NotCommutative, recorderOf } from '../../derivation/compact/record.js';
import { areVectors, asList, wordSpace } from '../../derivation/compact/space.js';
import { asComplexField } from '../../fields/complex.js';
import { tabulate } from '../../linear/dense/matrix.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { spanSpace } from '../../symbolic/generic.js';
import type { Term } from '../../terms/term.js';
import { INVERSES } from '../../pade/approximant/input.js';
import type { Context } from '../context.js';
import { multivector } from '../values/elements.js';
import { ANY_DIMENSION, type Geometry } from '../values/geometry.js';
import { inOneAlgebra } from '../values/lists.js';
import {
  aList,
  aScalar,
  aSize,
  anElement,
  listOf,
  matrixOf,
  oneOf,
  type Reader,
} from '../values/read.js';
import { isMatrix, list, scalar, type ScalarValue, type Value } from '../values/value.js';
import type { Arguments } from './builtin.js';
import { numbersFor, numbersOf, type Numbers } from './data-field.js';

/** A space, known only at run time, with the conversions for the vectors that it was made for. */
export interface Space extends Numbers {
  /** How the user writes a vector. A matrix counts as the vector of all its entries. */
  readonly shape: 'scalar' | 'list' | 'matrix' | 'multivector';
  readonly dimension: number;
  /** Sets one value for each component into that shape. Multivectors give a list. */
  readonly arrange: (components: readonly Value[]) => Value;
  /** False if the scalar product is an algebra's own, so that only `space.dot` gives it. */
  readonly isEuclidean: boolean;
  /** Another vector of this shape and dimension, such as the result of a user's function. */
  readonly read: Reader<unknown>;
  /** A vector of the space, in the user's shape. */
  readonly write: (vector: unknown) => Value;
  /** The algebra of vectors that are multivectors. */
  readonly geometry?: Geometry;
}

export interface Vectors extends Space {
  readonly vectors: unknown[];
  /** For options that are functions of the user's. */
  readonly context: Context;
}

export interface Reading {
  /** Further data, which the field must hold too. */
  readonly also?: readonly Value[];
  /**
   * Of complex vectors. The default is 'moore-penrose', whose scalar product gives lengths. 'own'
   * is that of ^-1: bilinear for scalars and multivectors, and Moore-Penrose for lists.
   */
  readonly inverse?: (typeof INVERSES)[number] | 'own';
}

/** How a method that inverts vectors reads them, given its option `inverse`. */
export function inverting(args: Arguments): Reading {
  return { inverse: args.optional('inverse', oneOf(INVERSES)) ?? 'own' };
}

function euclideanSpace({ field, space }: Numbers, isBilinear: boolean): Numbers['space'] {
  if (!isBilinear || !asComplexField(field)) return space;
  return arraySpace(field, { form: 'bilinear' }) as Numbers['space'];
}

type Layout = Pick<Space, 'shape' | 'arrange'> & { readonly entries: Reader<ScalarValue[]> };

function layoutOf(model: Value): Layout {
  if (model.kind !== 'list')
    return { shape: 'scalar', entries: (value) => [aScalar(value)], arrange: ([x]) => x };
  if (!isMatrix(model)) return { shape: 'list', entries: listOf(aScalar), arrange: list };
  const [height, width] = [model.items.length, model.items[0].items.length];
  const entries = (value: Value): ScalarValue[] => {
    const rows = matrixOf(aScalar)(value);
    if (rows.length === height && rows[0].length === width) return rows.flat();
    throw new InputError(
      `expected matrices of ${height} by ${width}, got one of ${rows.length} by ${rows[0].length}`,
    );
  };
  const arrange = (parts: readonly Value[]): Value =>
    list(tabulate(height, width, (i, j) => parts[i * width + j]).map(list));
  return { shape: 'matrix', entries, arrange };
}

function coordinateSpace(numbers: Numbers, model: Value, { inverse }: Reading): Space {
  const { shape, entries, arrange } = layoutOf(model);
  const isBilinear = inverse === 'bilinear' || (inverse === 'own' && shape === 'scalar');
  const [space, dimension] = [euclideanSpace(numbers, isBilinear), entries(model).length];
  if (dimension === 0) throw new InputError('expected vectors with at least one component');
  const read = (value: Value): unknown => {
    const components = entries(value).map(numbers.number);
    if (components.length === dimension) return space.from(components);
    throw new InputError(
      `expected vectors of ${dimension} components, got one of ${components.length}`,
    );
  };
  const write = (vector: unknown): Value =>
    arrange(space.toArray(vector).map((x) => scalar(numbers.field, x)));
  return { ...numbers, space, shape, dimension, arrange, isEuclidean: true, read, write };
}

function algebraSpace(
  { ring }: Context,
  numbers: Numbers,
  values: readonly Value[],
  { inverse }: Reading,
): Space {
  const { geometry, algebra } = inOneAlgebra(ring, [
    ...values.map(anElement),
    scalar(numbers.field, numbers.field.from(asComplexField(numbers.field)?.i ?? 0)),
  ]);
  const isEuclidean = geometry !== ANY_DIMENSION && algebra.signature?.[0] === algebra.dimension;
  if (!isEuclidean && !algebra.field.exact)
    throw new InputError('in an algebra that is not Euclidean, this needs field rational');
  if (inverse === 'moore-penrose' && !isEuclidean && asComplexField(numbers.field))
    throw new InputError('the Moore-Penrose inverse needs a Euclidean algebra');
  const own = numbersOf(algebra.field);
  const space = isEuclidean
    ? euclideanSpace(own, inverse === 'own' || inverse === 'bilinear')
    : (spanSpace(algebra) as Numbers['space']);
  const zero = multivector(geometry, algebra.zero);
  const read = (value: Value): unknown => {
    const x = (ring.add(zero, anElement(value)) as typeof zero).value;
    return space.from(x.toVector().map((entry) => own.number(scalar(x.algebra.field, entry))));
  };
  const write = (vector: unknown): Value =>
    multivector(geometry, algebra.vector(space.toArray(vector)));
  return {
    ...own,
    space,
    shape: 'multivector',
    dimension: algebra.dimension,
    geometry,
    arrange: list,
    isEuclidean,
    read,
    write,
  };
}

/** Where an algorithm writes down its steps, a vector is one term, held as an element of the field. */
function spaceOfWords(numbers: Numbers, values: readonly Value[]): Space | undefined {
  const recorder = recorderOf(numbers.field);
  if (!recorder || values.some(({ kind }) => kind !== 'scalar')) return undefined;
  const terms = values.map(numbers.number) as Term[];
  if (terms.every((x) => recorder.isScalar(x))) return undefined;
  if (!areVectors(recorder, terms)) throw new NotCommutative();
  return {
    ...numbers,
    space: wordSpace(recorder) as Numbers['space'],
    shape: 'multivector',
    dimension: 2,
    arrange: list,
    isEuclidean: false,
    read: (value) => asList(numbers.number(value) as Term),
    write: (vector) => scalar(numbers.field, (vector as Term[])[0]),
  };
}

/**
 * The space that holds these vectors: all numbers, all lists of numbers, all matrices, or all
 * multivectors of grade 1, be they generic or of the current algebra.
 */
export function vectorsOf(
  context: Context,
  values: readonly Value[],
  reading: Reading = {},
): Vectors {
  if (values.length === 0) throw new InputError('expected at least one vector, got an empty list');
  const numbers = numbersFor(context, [...values, ...(reading.also ?? [])]);
  const inWords = spaceOfWords(numbers, values);
  if (inWords) return { ...inWords, context, vectors: values.map(inWords.read) };
  const isInAlgebra = values.some((x) => x.kind === 'multivector' && context.ring.lowered(x) === x);
  const space = isInAlgebra
    ? algebraSpace(context, numbers, values, reading)
    : coordinateSpace(numbers, values[0], reading);
  return { ...space, context, vectors: values.map(space.read) };
}

/** A reader for a list of vectors: `args.get('terms', someVectors(context))`. */
export function someVectors(context: Context, reading?: Reading): Reader<Vectors> {
  return (value) => vectorsOf(context, aList(value), reading);
}

/** For methods that work on components or measure lengths. */
export function euclidean(vectors: Vectors): Vectors {
  if (vectors.isEuclidean) return vectors;
  throw new InputError(
    'this method needs components: give numbers, lists of scalars, or vectors of a Euclidean algebra',
  );
}

/** The vectors as matrices, of one column unless the user wrote matrices. */
export function blocksOf(terms: Vectors): unknown[][][] {
  const { space, shape, dimension, vectors, write } = euclidean(terms);
  const width = shape === 'matrix' ? aSize(write(vectors[0]))[1] : 1;
  return vectors
    .map(space.toArray)
    .map((x) => tabulate(dimension / width, width, (i, j) => x[i * width + j]));
}

/** A reader for an option. */
export const sequencesIn = (value: Value, { read }: Space): unknown[][] =>
  listOf(listOf(read))(value);
