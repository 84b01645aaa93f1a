import { InputError } from '../../core/errors.js';
import * as epsilon from '../../extrapolation/epsilon/index.js';
import {
  ORDER_OPTIONS,
  TABLE_OPTIONS,
  type EpsilonEntry,
  type EpsilonEstimate,
} from '../../extrapolation/epsilon/table.js';
import { TOPOLOGICAL_OPTIONS } from '../../extrapolation/epsilon/topological-epsilon.js';
import { GENERALIZED_EPSILON_OPTIONS } from '../../extrapolation/scalar/generalized-epsilon.js';
import * as scalars from '../../extrapolation/scalar/index.js';
import { LEVIN_OPTIONS } from '../../extrapolation/scalar/levin.js';
import { RICHARDSON_OPTIONS } from '../../extrapolation/scalar/richardson.js';
import { INVERSE_OPTION } from '../../pade/approximant/input.js';
import type { AnyField } from '../values/fields.js';
import { aCount, asInteger, listOf } from '../values/read.js';
import { checkEntries, integer, record, scalar, type Value } from '../values/value.js';
import { topic, type Builtin, type OptionReaders, type Options } from './builtin.js';
import { indexedIn } from './data-field.js';
import { byOrder, triangle } from './results.js';
import { sequenceMethod } from './sequence-method.js';
import type { Space, Vectors } from './vectors.js';

const GREGORY = 'partialSums([4*(-1)^k/(2*k + 1) for k in 0..4])';
const ZETA = 'partialSums([1/k^2 for k in 1..5])';

type Run<R extends OptionReaders<Vectors>, Found> = (
  terms: Vectors,
  options: Options<R> & { order?: number; maxColumn?: number },
) => Found;

interface Transformation<R extends OptionReaders<Vectors>> {
  readonly name: string;
  readonly summary: string;
  /** The arguments of the examples. */
  readonly sample: string;
  readonly options: R;
  readonly heading: (column: number) => string;
  readonly estimate: Run<R, EpsilonEstimate<unknown>>;
  readonly table?: Run<R, EpsilonEntry<unknown>[][]>;
  /** Set this if the entries are scalars, and not vectors of the space. */
  readonly isScalar?: boolean;
}

/** `name` for one result, and `nameTable` for the whole table. */
function transformation<R extends OptionReaders<Vectors>>(entry: Transformation<R>): Builtin[] {
  const { name, summary, sample, options, heading, estimate, table, isScalar } = entry;
  const writer = ({ field, write }: Space): ((x: unknown) => Value) =>
    isScalar ? (x) => scalar(field, x) : write;
  const one = sequenceMethod({
    signature: `${name}(terms)`,
    options: { ...ORDER_OPTIONS, ...options },
    summary,
    example: `${name}(${sample})`,
    run: (terms, given) => {
      const { limit, order } = estimate(terms, given as Options<R>);
      return record({ limit: writer(terms)(limit), order: integer(order) });
    },
  });
  if (!table) return [one];
  const whole = sequenceMethod({
    signature: `${name}Table(terms)`,
    options: { ...TABLE_OPTIONS, ...options },
    summary: `The whole table of \`${name}\`. Row j starts at term j.`,
    example: `${name}Table(${sample})`,
    run: (terms, given) => triangle(table(terms, given as Options<R>), heading, writer(terms)),
  });
  return [one, whole];
}

/** A function of the library on a list of scalars, as one on terms. */
function ofScalars<Found>(
  transform: (field: AnyField, terms: unknown[], options: object) => Found,
): (terms: Vectors, options: object) => Found {
  return ({ field, space, shape, vectors }, options) => {
    if (shape === 'scalar') return transform(field, vectors.flatMap(space.toArray), options);
    throw new InputError('expected scalar terms; accelerate applies this method to each component');
  };
}

/** One of the library's transformations of a list of scalars. */
function scalarTransformation(
  name: 'aitken' | 'shanks' | 'theta' | 'levin' | 'richardson' | 'generalizedEpsilon',
  entry: Pick<Transformation<never>, 'summary' | 'sample'> &
    Partial<Pick<Transformation<OptionReaders<Vectors>>, 'options' | 'heading'>>,
): Builtin[] {
  const table = name === 'shanks' ? undefined : ofScalars(scalars[`${name}Table`]);
  const estimate = ofScalars(scalars[name]);
  return transformation({
    name,
    options: {},
    heading: byOrder,
    isScalar: true,
    estimate,
    table,
    ...entry,
  });
}

/** The terms, once it is known that every `step`-th column of their table fits into a list. */
function withinLimit(
  { vectors, dimension }: Vectors,
  step: number,
  maxColumn = Infinity,
): unknown[] {
  const columns = Math.min(maxColumn + 1, vectors.length);
  checkEntries((columns * (vectors.length - columns / 2) * dimension) / step);
  return vectors;
}

/** Integers stay plain, since a generic field could not tell them from its other elements. */
export const exponentsIn = (value: Value, { number }: Space): unknown[] =>
  listOf((x) => asInteger(x) ?? number(x))(value);

const byColumn = (k: number): string => `eps${k}`;

const TOPOLOGICAL = {
  ...TOPOLOGICAL_OPTIONS,
  form: { ...TOPOLOGICAL_OPTIONS.form, read: (x: Value) => aCount(x) as 1 | 2 },
};
const GENERALIZED = {
  ...GENERALIZED_EPSILON_OPTIONS,
  boundary: {
    ...GENERALIZED_EPSILON_OPTIONS.boundary,
    read: (value: Value, terms: Vectors) => indexedIn(terms.context, terms)(value),
  },
};

export const transformationsTopic = topic('Sequence transformations', [
  ...transformation({
    name: 'epsilon',
    summary:
      'Column 2*order of the scalar or vector epsilon algorithm, from the last terms. Like every transformation here it gives a `limit` and its `order`, and no verdict: for that use `accelerate`.',
    sample: GREGORY,
    options: { inverse: INVERSE_OPTION },
    heading: byColumn,
    estimate: ({ space, vectors }, { order }) => epsilon.epsilon(space, vectors, { order }),
    table: (terms, { maxColumn }) =>
      epsilon.epsilonTable(terms.space, withinLimit(terms, 1, maxColumn), { maxColumn }),
  }),
  ...transformation({
    name: 'topologicalEpsilon',
    summary:
      'The topological epsilon algorithm of `form` 1 or 2, the default. The `dual` vector is by default the first difference that is not zero.',
    sample: '[[0, 0], [1, 2], [3, 3]], dual: [1, 0]',
    options: TOPOLOGICAL,
    heading: (k) => byColumn(2 * k),
    estimate: ({ space, vectors }, options) => epsilon.topologicalEpsilon(space, vectors, options),
    table: (terms, options) =>
      epsilon.topologicalEpsilonTable(
        terms.space,
        withinLimit(terms, 2, options.maxColumn),
        options,
      ),
  }),
  ...scalarTransformation('generalizedEpsilon', {
    summary:
      'The generalised epsilon algorithm of Chen, Chang, He and Hu (2022). The `boundary` is a list or a function of n = 0, 1, ...; by default it makes column 2 that of theta.',
    sample: '[1, 1/2, 5/6, 7/12, 47/60, 37/60]',
    options: GENERALIZED,
    heading: byColumn,
  }),
  ...scalarTransformation('aitken', {
    summary: "Aitken's Δ² process, applied `order` times.",
    sample: GREGORY,
  }),
  ...scalarTransformation('shanks', {
    summary: "Shanks' transformation, which is exact for `order` geometric components.",
    sample: GREGORY,
  }),
  ...scalarTransformation('theta', {
    summary: "Brezinski's θ-algorithm, which also accelerates many logarithmic sequences.",
    sample: ZETA,
    heading: (k) => `theta${k}`,
  }),
  ...scalarTransformation('levin', {
    summary:
      'Levin\'s transformation of partial sums, in the `variant` "t", "u" (the default), "v" or "d". The terms are counted from `firstIndex`, by default 1.',
    sample: ZETA,
    options: LEVIN_OPTIONS,
  }),
  ...scalarTransformation('richardson', {
    summary:
      'Removes errors in the powers `exponents` (1, 2, 3, ...) of the `nodes` (1, 1/2, 1/3, ..., or the reciprocals from `firstIndex` on).',
    sample: '[1/2, 17/64, 197/1024], nodes: [1, 1/2, 1/4], exponents: [2, 4]',
    options: {
      ...RICHARDSON_OPTIONS,
      exponents: { ...RICHARDSON_OPTIONS.exponents, read: exponentsIn },
    },
  }),
]);
