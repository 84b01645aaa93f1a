// Brezinski's θ-algorithm (1971), with θ_{-1} = 0 and θ_0^(n) = s_n:
// θ_{2k+1}^(n) = θ_{2k-1}^(n+1) + 1 / Δθ_{2k}^(n),
// θ_{2k+2}^(n) = θ_{2k}^(n+1) + Δθ_{2k}^(n+1) Δθ_{2k+1}^(n+1) / Δ²θ_{2k+1}^(n).
import type { Field } from '../../fields/field.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isValue, memoized, type Entry } from './entry.js';
import type { Bounded, RunningError } from './running-error.js';
import {
  checkLength,
  estimateOf,
  tableOf,
  withHiddenBreakdowns,
  type OrderOption,
  type Transformation,
} from './transformation.js';

const thetaAlgorithm = <T>(field: Field<T>, terms: readonly T[]): Transformation<T> =>
  withHiddenBreakdowns(field, (bounds) => thetaRules(bounds, terms));

function thetaRules<T>(bounds: RunningError<T>, terms: readonly T[]): Transformation<T> {
  const { field } = bounds;
  const [zero, one] = [field.zero, field.one].map((value) => bounds.of(value));
  const odd = (k: number, n: number): Entry<Bounded<T>> => {
    const west = k === 1 ? zero : entry(k - 2, n + 1);
    const [north, south] = [entry(k - 1, n), entry(k - 1, n + 1)];
    if (!isValue(west) || !isValue(north) || !isValue(south)) return 'undefined';
    checkLength(field, south.value, k - 1);
    const isClear =
      k === 1 || bounds.closesSuddenly(south, north, [entry(k - 3, n + 1), entry(k - 3, n + 2)]);
    return bounds.corrected(west, one, one, bounds.divisor(south, north, isClear));
  };
  const even = (k: number, n: number): Entry<Bounded<T>> => {
    const [west, next, last] = [1, 2, 3].map((i) => entry(k - 2, n + i));
    // These are the limits of the rule as one of its three auxiliary entries grows without bound.
    if (bounds.isSettled([west, next]) || bounds.isSettled([next, last])) return next;
    const [a, b, c] = [0, 1, 2].map((i) => entry(k - 1, n + i));
    if (
      (!isValue(b) && bounds.mayBeEqual(west, next)) ||
      (!isValue(c) && bounds.mayBeEqual(next, last))
    )
      return next;
    if (!isValue(west) || !isValue(next) || !isValue(b) || !isValue(c)) return 'undefined';
    if (!isValue(a)) return a === 'infinite' ? west : a;
    const [factor, step] = [bounds.sub(next, west), bounds.sub(c, b)];
    const isClear = k === 2 || bounds.isClear(factor);
    const curvature = bounds.divisor(step, bounds.sub(b, a), isClear);
    return bounds.corrected(
      west,
      factor,
      field.isZero(curvature.value) ? bounds.divisor(c, b) : step,
      curvature,
    );
  };
  const entry = memoized((k, n): Entry<Bounded<T>> =>
    k === 0 ? bounds.of(terms[n]) : k % 2 === 1 ? odd(k, n) : even(k, n),
  );
  const span = (k: number): number => k + Math.floor(k / 2) + 1;
  return { name: 'the θ-algorithm', count: terms.length, columnsPerOrder: 2, span, entry };
}

const THETA = { name: 'theta', build: thetaAlgorithm };

/**
 * Column 2 · order of Brezinski's θ-algorithm, from the last 3 · order + 1 terms.
 * @example
 * theta(rational, [1, '5/4', '49/36', '205/144']).limit;
 */
export function theta<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: OrderOption,
): EpsilonEstimate<T> {
  return estimateOf(THETA, over, terms, given);
}

/** Entry [k][n] is θ_k^(n). The even columns estimate the limit. */
export function thetaTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: EpsilonOptions,
): EpsilonEntry<T>[][] {
  return tableOf(THETA, over, terms, given);
}

/** @deprecated Use `theta`. */
export const brezinskiTheta = theta;
/** @deprecated Use `thetaTable`. */
export const brezinskiThetaTable = thetaTable;
