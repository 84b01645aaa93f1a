// Richardson's extrapolation (1927): order k is exact for s_n = s + c_1 x_n^{p_1} + ... + c_k x_n^{p_k}.
// For p_i = i it is Neville's scheme; other exponents go through Brezinski's E-algorithm (1980).
import { at, quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { power, requireAnalytic } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { type SequenceInput, readScalars } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { corrected, gap, isValue, memoized, type Entry } from './entry.js';
import {
  estimateOf,
  tableOf,
  type OrderOption,
  type Terms,
  type Transformation,
} from './transformation.js';

const MAX_EXPONENT = 10_000;
/** Enough for the last column that a table may have. */
const MOST_POWERS = 300;

export interface RichardsonOptions<T> {
  /** x_n, one for each term, such as step sizes. The default is 1, 1/2, 1/3, ... */
  readonly nodes?: Terms<T>;
  /** Without `nodes`, x_n is 1/(n + firstIndex). The default is 1. */
  readonly firstIndex?: Scalar<T>;
  /** p_1, p_2, ...; the default is 1, 2, 3, ... Those that are not integers need a floating-point field. */
  readonly exponents?: Terms<T>;
  /** Each power x^p comes after x^p log x, so that it takes two orders. It needs a floating-point field. */
  readonly logarithms?: boolean;
}

export const RICHARDSON_OPTIONS = {
  nodes: option.scalars('x_n, such as step sizes, one for each term (default: 1, 1/2, 1/3, ...)'),
  exponents: option.scalars('the powers of x_n in the error (default: 1, 2, 3, ...)'),
  firstIndex: option.scalar('without nodes, the number of the first term (default: 1)'),
  logarithms: option.boolean('remove x^p log x before each x^p'),
};

/** T_k^(n) = T_{k-1}^(n+1) + ΔT_{k-1}^(n) · numerator / denominator. */
type Ratio<T> = (k: number, n: number) => readonly [numerator: T, denominator: T] | 'undefined';

function eliminate<T>(
  field: Field<T>,
  first: (n: number) => T,
  ratio: Ratio<T>,
): (k: number, n: number) => Entry<T> {
  const entry = memoized((k, n): Entry<T> => {
    if (k === 0) return first(n);
    const [north, south] = [entry(k - 1, n), entry(k - 1, n + 1)];
    if (!isValue(north) || !isValue(south)) return 'undefined';
    if (field.equals(north, south)) return south;
    const factor = ratio(k, n);
    return factor === 'undefined'
      ? factor
      : corrected(field, south, field.sub(south, north), factor[0], factor[1]);
  });
  return entry;
}

function readDistinct<T>(field: Field<T>, values: Terms<T>, noun: string): T[] {
  const list = readScalars(field, values, noun);
  const seen = new Set<string>();
  list.map(field.format).forEach((text, n) => {
    if (seen.has(text)) throw new InputError(`${noun} ${n} repeats an earlier one, ${quote(text)}`);
    seen.add(text);
  });
  return list;
}

/** x ↦ x^p for each exponent. Integers are taken as given, since a prime field would reduce them. */
function readPowers<T>(field: Field<T>, exponents: Terms<T>): ((x: T) => T)[] {
  return readDistinct(field, exponents, 'exponent').map((exponent, i) => {
    const given = Number(String(exponents[i]));
    if (field.isZero(exponent)) throw new InputError('an exponent must not be zero');
    if (Math.abs(given) > MAX_EXPONENT)
      throw new LimitError(`an exponent may be at most ${MAX_EXPONENT} in size`);
    if (Number.isInteger(given)) return (x) => power(field, x, given);
    const { exp, log } = requireAnalytic(field, 'an exponent that is not an integer');
    return (x) => exp(field.mul(exponent, log(x)));
  });
}

function withLogarithms<T>(field: Field<T>, powers: readonly ((x: T) => T)[]): ((x: T) => T)[] {
  const { log } = requireAnalytic(field, 'an error with logarithms');
  const known = new Map<string, T>();
  const logarithm = (x: T): T => {
    const key = field.format(x);
    if (!known.has(key)) known.set(key, log(x));
    return known.get(key) as T;
  };
  return powers.flatMap((raise) => [(x: T) => field.mul(raise(x), logarithm(x)), raise]);
}

/** Step k removes x^{p_k}, as the earlier steps have left it. */
function ratioForExponents<T>(
  field: Field<T>,
  node: (n: number) => T,
  errors: readonly ((x: T) => T)[],
): Ratio<T> {
  const scale = scaleNear(field, log2Norm(field, [node(0), node(1)]));
  const ratio: Ratio<T> = (k, n) => {
    const [north, south] = [powers[k - 1](k - 1, n), powers[k - 1](k - 1, n + 1)];
    return isValue(north) && isValue(south) ? [south, gap(field, north, south)] : 'undefined';
  };
  const powers = errors.map((raise) =>
    eliminate(field, (n) => raise(field.div(node(n), scale)), ratio),
  );
  return ratio;
}

function readRatio<T>(field: Field<T>, count: number, options: RichardsonOptions<T>): Ratio<T> {
  if (options.nodes !== undefined && options.firstIndex !== undefined)
    throw new InputError('give nodes or firstIndex, not both');
  const nodes =
    options.nodes === undefined ? undefined : readDistinct(field, options.nodes, 'node');
  if (nodes && nodes.length !== count)
    throw new InputError(`expected ${count} nodes, one for each term, got ${nodes.length}`);
  const first = at('firstIndex', () => field.from(options.firstIndex ?? 1));
  const index = (n: number): T => field.add(first, field.from(n));
  const { logarithms, exponents } = options;
  if (logarithms || exponents !== undefined) {
    const node = (n: number): T => (nodes ? nodes[Math.min(n, count - 1)] : field.inv(index(n)));
    const powers = readPowers(
      field,
      exponents ?? Array.from({ length: Math.min(count, MOST_POWERS) }, (_, i) => i + 1),
    );
    return ratioForExponents(field, node, logarithms ? withLogarithms(field, powers) : powers);
  }
  // x_{n+k} / (x_n − x_{n+k}), which the default nodes give without cancellation.
  if (!nodes) return (k, n) => [index(n), field.from(k)];
  return (k, n) => [nodes[n + k], field.sub(nodes[n], nodes[n + k])];
}

function richardsonTransformation<T>(
  field: Field<T>,
  terms: readonly T[],
  options: RichardsonOptions<T> & OrderOption,
): Transformation<T> {
  const entry = eliminate(field, (n) => terms[n], readRatio(field, terms.length, options));
  const { order = 0, exponents } = options;
  const needed = options.logarithms ? Math.ceil(order / 2) : order;
  if (exponents && needed > exponents.length)
    throw new InputError(`order ${order} needs ${needed} exponents, got ${exponents.length}`);
  const lastColumn = (exponents?.length ?? Infinity) * (options.logarithms ? 2 : 1);
  const span = (k: number): number => (k > lastColumn ? Infinity : k + 1);
  return {
    name: "Richardson's extrapolation",
    count: terms.length,
    columnsPerOrder: 1,
    span,
    // No divisor depends on the terms, so they need no running error.
    entry: (k, n) => {
      const value = entry(k, n);
      return isValue(value) ? { value, log2Error: -Infinity } : value;
    },
  };
}

const RICHARDSON = {
  name: 'richardson',
  options: RICHARDSON_OPTIONS,
  build: richardsonTransformation,
};

/**
 * Richardson's extrapolation to x = 0, from the last order + 1 terms.
 * @example
 * richardson(rational, ['1/2', '17/64'], { nodes: [1, '1/2'], exponents: [2] }).limit;
 */
export function richardson<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: RichardsonOptions<T> & OrderOption,
): EpsilonEstimate<T> {
  return estimateOf(RICHARDSON, over, terms, given);
}

/** Entry [k][n] comes from terms n to n + k. For trapezoidal sums and even exponents it is Romberg's table. */
export function richardsonTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: RichardsonOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][] {
  return tableOf(RICHARDSON, over, terms, given);
}
