// The choice of the order.
import { addLog2, largest } from '../../core/log2.js';
import { estimateOrder, sharesTrend, type Estimate, type Windows } from './error-estimate.js';
import type { Sequence } from './sequence.js';

/** The search ends after this many orders in a row that bring no smaller movement. */
const PATIENCE = 6;
/** An order that the caller fixed is checked against this many. */
const NEIGHBOURS = 3;
/** Exact entries grow quickly with the order. */
const HIGHEST_EXACT_ORDER = 16;
const HIGHEST_FLOAT_ORDER = 40;

export interface Choice<V> {
  readonly order: number;
  readonly limit: V;
  /** One past the last term used, if that is not the last of all. */
  readonly end?: number;
  readonly log2Error: number;
  /** How far the result moves with its window or its order: the error without any margin. */
  readonly log2Movement: number;
  /** Whether rounding, and not the number of terms, sets the error. */
  readonly isNoiseLimited: boolean;
}

/** The orders above 0 that the terms allow, and that are worth their cost. */
export function orderRange<V, T>(windows: Windows<V, T>): { lowest: number; highest: number } {
  const { sequence, method } = windows;
  const { exact, precision } = sequence.space.field;
  const lowest = method.lowestOrder?.(sequence.dimension) ?? 1;
  const affordable = exact ? HIGHEST_EXACT_ORDER : Math.max(HIGHEST_FLOAT_ORDER, precision / 4);
  const useful = method.highestOrder?.(sequence.dimension) ?? Infinity;
  let highest = Math.floor(Math.min(Math.max(affordable, lowest), useful));
  while (highest > 0 && windows.termsNeeded(highest) > sequence.terms.length) highest--;
  return { lowest, highest };
}

/** The best result of any order. The search stops at an error of 2^log2Enough. */
export function searchOrders<V, T>(windows: Windows<V, T>, log2Enough: number): Choice<V> {
  const found = risingOrders(windows, log2Enough);
  const choice = chooseAmong(windows.sequence, found);
  const floors = [inheritedNoise(windows, found, choice), lastResolved(windows, found, choice)];
  return { ...choice, log2Error: Math.max(choice.log2Error, ...floors) };
}

/**
 * On logarithmic terms, epsilon and its kin leave results that converge as slowly. Where noise
 * hides their movement they have not come to rest, so only the orders that show it can vouch for an error.
 */
function lastResolved<V, T>(
  { method, trend }: Windows<V, T>,
  found: readonly Estimate<V>[],
  { log2Movement }: Choice<V>,
): number {
  const staysSlow =
    trend.kind === 'logarithmic' && !method.logarithmic && !method.restsAtTurningPoints;
  if (!staysSlow || !sharesTrend(trend, log2Movement)) return -Infinity;
  const resolved = found.filter((x) => x.log2Movement > x.log2Noise + 2);
  return Math.min(...resolved.map(({ log2Error }) => log2Error));
}

/**
 * Once an order of an iterated method moves by its noise alone, those above have nothing else to work on.
 * They come to rest somewhere within that noise, however steady they seem.
 */
function inheritedNoise<V, T>(
  { method, hasRivals }: Windows<V, T>,
  found: readonly Estimate<V>[],
  { order }: Choice<V>,
): number {
  const drowned = found.find(({ log2Movement, log2Noise }) => log2Movement <= log2Noise + 1);
  return hasRivals && method.isIterated && drowned && drowned.order < order
    ? drowned.log2Noise + 2
    : -Infinity;
}

/** The checked result nearest to this order: the first few, going down, that have room to slide. */
export function nearOrder<V, T>(
  windows: Windows<V, T>,
  order: number,
  log2Enough: number,
): Choice<V> {
  const { lowest } = orderRange(windows);
  const found: Estimate<V>[] = [];
  const slid = (): Estimate<V>[] => found.filter(({ log2Movement }) => log2Movement < Infinity);
  for (let k = order; k >= 0 && slid().length < NEIGHBOURS; k = k > lowest || k === 0 ? k - 1 : 0) {
    const estimate = estimateOrder(windows, k);
    if (estimate) found.unshift(estimate);
    if (found[0]?.log2Error <= log2Enough && !windows.method.restsAtTurningPoints) break;
    // Where the terms allow no estimate, a lower order gives none either.
    if (slid().length > 0 && slid().every(({ log2Error }) => log2Error === Infinity)) break;
  }
  const checked = found.map((estimate, i) =>
    unlessLowerOrdersRecede(windows, estimate, found.slice(0, i)),
  );
  return chooseAmong(windows.sequence, checked);
}

function risingOrders<V, T>(windows: Windows<V, T>, log2Enough: number): Estimate<V>[] {
  const { sequence } = windows;
  const { lowest, highest } = orderRange(windows);
  // No order can do much better than the rounding of the last term, times its reach.
  const count = sequence.terms.length;
  const log2Rounding = sequence.sizes[count - 1] - sequence.space.field.precision;
  const log2Floor = Math.max(log2Enough, log2Rounding + Math.log2(32 * count));
  const found: Estimate<V>[] = [];
  let [leastMovement, leastAt] = [Infinity, 0];
  for (let order = 0; order <= highest; order = Math.max(order + 1, lowest)) {
    const assessed = estimateOrder(windows, order);
    if (!assessed && order >= found[found.length - 1].order + PATIENCE) break;
    if (!assessed) continue;
    const candidate = unlessLowerOrdersRecede(windows, assessed, found);
    found.push(candidate);
    if (candidate.log2Movement < leastMovement)
      [leastMovement, leastAt] = [candidate.log2Movement, order];
    const isHopeless =
      order >= leastAt + PATIENCE && candidate.log2Noise > leastMovement - PATIENCE;
    if (candidate.log2Error <= log2Floor || isHopeless) break;
  }
  return found;
}

/** A result that a lower order is moving away from may be a turning point of that order, and no limit. */
function unlessLowerOrdersRecede<V, T>(
  { sequence, method }: Windows<V, T>,
  candidate: Estimate<V>,
  lower: readonly Estimate<V>[],
): Estimate<V> {
  if (!method.restsAtTurningPoints) return candidate;
  const errors = lower.map(({ limit, previous, log2Noise, log2Error }) => {
    if (previous === undefined) return -Infinity;
    const [now, before] = [limit, previous].map((x) => sequence.distance(x, candidate.limit));
    const recedes = now > addLog2(before, log2Noise + 1);
    return recedes ? addLog2(now, log2Error) : -Infinity;
  });
  return { ...candidate, log2Error: largest([candidate.log2Error, ...errors]) };
}

/**
 * Starts from the candidate with the least error. The orders above it have too few terms to be checked
 * but are most often better, so they are taken while they stay within that error and above the noise.
 */
function chooseAmong<V, T>(sequence: Sequence<V, T>, found: readonly Estimate<V>[]): Choice<V> {
  const checked = found.reduce((best, next) =>
    next.log2Error < best.log2Error ||
    (best.log2Error === Infinity && next.log2Movement < best.log2Movement)
      ? next
      : best,
  );
  const unchecked = found.filter(
    ({ order }) =>
      order > checked.order &&
      found.every((other) => other.order < order || other.log2Movement === Infinity),
  );
  let [chosen, shift] = [checked, -Infinity];
  for (const next of unchecked) {
    const distance = sequence.distance(next.limit, checked.limit);
    if (distance > checked.log2Error || next.log2Noise >= Math.min(distance, checked.log2Movement))
      continue;
    [chosen, shift] = [next, distance];
  }
  return {
    order: chosen.order,
    limit: chosen.limit,
    log2Movement: checked.log2Movement,
    log2Error: addLog2(checked.log2Error, shift),
    isNoiseLimited: found.some(
      ({ order, log2Noise }) => order >= checked.order && log2Noise > checked.log2Movement - 3,
    ),
  };
}
