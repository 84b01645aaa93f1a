// Levin's transformations (1973), and the d form of Smith and Ford (1979). They are exact for
// s_n = s + ω_n (c_0 + c_1/x_n + ... + c_{k-1}/x_n^{k-1}) with x_n = n + firstIndex:
// L_k^(n) = Δ^k (x_n^{k-1} s_n/ω_n) / Δ^k (x_n^{k-1}/ω_n).
import { at } from '../../core/checks.js';
import { option } from '../../core/options.js';
import { naturalPower } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isSettled, type Entry } from './entry.js';
import { RunningError, type Bounded } from './running-error.js';
import { estimateOf, tableOf, type OrderOption, type Transformation } from './transformation.js';

const VARIANTS = ['t', 'u', 'v', 'd'] as const;
type Variant = (typeof VARIANTS)[number];

export interface LevinOptions<T> {
  /**
   * The remainder estimate ω_n, from a_n = s_n − s_{n-1} and a_0 = s_0. It is a_n for t, x_n a_n for u
   * (the default), a_n a_{n+1} / (a_n − a_{n+1}) for v, and a_{n+1} for d.
   */
  readonly variant?: Variant;
  /** x_0, which the literature calls β. The default is 1. */
  readonly firstIndex?: Scalar<T>;
}

export const LEVIN_OPTIONS = {
  variant: option.choice('the remainder estimate', VARIANTS, { default: 'u' }),
  firstIndex: option.scalar('the number of the first term (default: 1)'),
};

/** Row k of Pascal's triangle with alternating signs, by additions, which every field allows. */
function differenceWeights<T>(field: Field<T>, k: number): T[] {
  const row = [field.one];
  for (let length = 1; length <= k; length++) {
    row.push(field.zero);
    for (let j = length; j > 0; j--) row[j] = field.sub(row[j], row[j - 1]);
  }
  return row;
}

/** 1/ω_n up to a common factor, from increments none of which is zero. */
function inverseRemainders<T>(
  bounds: RunningError<T>,
  variant: Variant,
  increments: readonly Bounded<T>[],
): Bounded<T>[] {
  const { field } = bounds;
  const scale = scaleNear(field, field.log2Abs(increments[0].value));
  const inverses = increments.map((a) => bounds.div(bounds.of(scale), a));
  return variant === 'v'
    ? inverses.slice(1).map((next, j) => bounds.sub(next, inverses[j]))
    : inverses;
}

/**
 * Σ w_j s_j / Σ w_j, formed from the distances to one term, which round less. That is the last,
 * unless the terms grow: then their limit is nearer to the first.
 */
function weightedMean<T>(
  bounds: RunningError<T>,
  weights: readonly Bounded<T>[],
  terms: readonly T[],
): Entry<Bounded<T>> {
  const { field } = bounds;
  const [first, last] = [terms[0], terms[terms.length - 1]];
  const grows = !field.exact && field.log2Abs(last) > log2Norm(field, terms.slice(0, 2)) + 10;
  const centre = bounds.of(grows ? first : last);
  const distances = terms.map((term) => bounds.sub(bounds.of(term), centre));
  const scale = bounds.of(
    scaleNear(
      field,
      log2Norm(
        field,
        distances.map(({ value }) => value),
      ),
    ),
  );
  const total = weights.reduce((a, b) => bounds.add(a, b));
  const moment = weights
    .map((weight, j) => bounds.mul(weight, bounds.div(distances[j], scale)))
    .reduce((a, b) => bounds.add(a, b));
  const zero = bounds.of(field.zero);
  return bounds.isLost(total)
    ? bounds.corrected(centre, scale, bounds.divisor(moment, zero), zero)
    : bounds.corrected(centre, scale, moment, total);
}

function levinTransformation<T>(
  field: Field<T>,
  terms: readonly T[],
  options: LevinOptions<T>,
): Transformation<T> {
  const variant = options.variant ?? 'u';
  const first = at('firstIndex', () => field.from(options.firstIndex ?? 1));
  const ahead = variant === 'v' || variant === 'd' ? 1 : 0;
  const bounds = new RunningError(field);
  const increments = terms.map((term, n) =>
    bounds.divisor(bounds.of(term), bounds.of(terms[n - 1] ?? field.zero)),
  );
  const binomials: T[][] = [];

  const entry = (k: number, n: number): Entry<Bounded<T>> => {
    if (k === 0) return bounds.of(terms[n]);
    const [start, end] = [variant === 'd' ? n + 1 : n, n + k + 1 + ahead];
    if (isSettled(field, terms.slice(end - 2, end))) return bounds.of(terms[end - 1]);
    const used = increments.slice(start, end);
    if (used.some(({ value }) => field.isZero(value))) return 'undefined';
    const nodes = Array.from({ length: k + 1 }, (_, j) => field.add(first, field.from(n + j)));
    if (variant === 'u' && nodes.some(field.isZero)) return 'undefined';
    const scale = scaleNear(field, log2Norm(field, [nodes[0], nodes[k]]));
    const signed = (binomials[k] ??= differenceWeights(field, k));
    const weights = inverseRemainders(bounds, variant, used).map((inverse, j) => {
      const weight = field.mul(signed[j], naturalPower(field, field.div(nodes[j], scale), k - 1));
      return bounds.mul(bounds.of(variant === 'u' ? field.div(weight, nodes[j]) : weight), inverse);
    });
    return weightedMean(bounds, weights, terms.slice(n, n + k + 1));
  };
  const span = (k: number): number => (k === 0 ? 1 : k + 1 + ahead);
  return {
    name: `Levin's ${variant} transformation`,
    count: terms.length,
    columnsPerOrder: 1,
    span,
    entry,
  };
}

const LEVIN = { name: 'levin', options: LEVIN_OPTIONS, build: levinTransformation };

/**
 * Levin's transformation of the last partial sums: order + 1 of them for t and u, one more for v and d.
 * @example
 * levin(rational, [1, '5/4', '49/36', '205/144']).limit;
 */
export function levin<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: LevinOptions<T> & OrderOption,
): EpsilonEstimate<T> {
  return estimateOf(LEVIN, over, terms, given);
}

/** Entry [k][n] is L_k^(n). */
export function levinTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: LevinOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][] {
  return tableOf(LEVIN, over, terms, given);
}
