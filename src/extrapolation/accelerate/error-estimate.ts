// The error of one transformation. Agreement of successive results proves little: a logarithmic
// sequence moves by 1/n of its error a term, and so do its transforms. So the movement of the result,
// as its window slides back, is multiplied by its reach: the number of terms over which it may go on.
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { largest } from '../../core/log2.js';
import type { Method } from './methods.js';
import { LOG2_MEASURABLE, type Sequence } from './sequence.js';
import type { Trend } from './trend.js';

/** Covers an error like n^-p down to p = 1/4, also where faster components hide it. */
const LOG2_SAFETY = 2;
/** A result that moves 2^-14 times as much as the terms no longer shares their trend. */
const LOG2_TREND_REMOVED = -14;
/** Two results that agree to this many bits of a step do not do so by chance. */
const NO_ACCIDENT_BITS = 26;
const PERTURBATION_SEEDS = [1, 2];
/** The perturbations are this much larger than a typical rounding. */
const LOG2_PERTURBATION_MARGIN = 2;

export interface Estimate<V> {
  readonly order: number;
  readonly limit: V;
  /** The result two terms earlier, or one if there is no more room. */
  readonly previous?: V;
  /** How far rounding in the terms moves the result. */
  readonly log2Noise: number;
  /** How far the result moves with its window, noise included; Infinity if the window cannot slide. */
  readonly log2Movement: number;
  readonly log2Error: number;
}

/** A method, applied to the windows of a sequence. */
export class Windows<V, T> {
  constructor(
    readonly sequence: Sequence<V, T>,
    readonly trend: Trend,
    readonly method: Method,
    /** The least of many estimates is the likeliest to be too small, so rivals are held to more rules. */
    readonly hasRivals = false,
  ) {}

  termsNeeded(order: number): number {
    return order === 0 ? 1 : this.method.termsNeeded(order, this.sequence.dimension);
  }

  /** The transformation of the terms before `end`, perturbed if there is a seed. May throw DoesNotExistError. */
  transform(order: number, end: number, seed?: number): V {
    const { sequence } = this;
    const start = end - this.termsNeeded(order);
    const terms =
      seed === undefined ? sequence.terms.slice(start, end) : sequence.perturbed(start, end, seed);
    return order === 0 ? terms[0] : this.method.transform(sequence.space, terms, order, start);
  }

  attempt(order: number, end: number, seed?: number): V | undefined {
    try {
      return this.transform(order, end, seed);
    } catch (error) {
      if (error instanceof DoesNotExistError || error instanceof LimitError) return undefined;
      throw error;
    }
  }

  /** How far rounding in the terms before `end` moves this transformation of them. */
  log2Noise(limit: V, order: number, end: number): number {
    const { sequence } = this;
    const seeds = sequence.space.field.exact ? [] : PERTURBATION_SEEDS;
    return largest(seeds.map((seed) => sequence.distance(limit, this.attempt(order, end, seed))));
  }
}

/** The result of one order on the last terms, as the rules below see it. */
interface Result<V, T> {
  readonly windows: Windows<V, T>;
  readonly order: number;
  readonly limit: V;
  readonly log2Noise: number;
  /** How many terms the window can slide back. */
  readonly room: number;
  readonly slid: (back: number) => V | undefined;
}

/** The result of this order on the last terms, with its error; undefined if there is none. */
export function estimateOrder<V, T>(
  windows: Windows<V, T>,
  order: number,
): Estimate<V> | undefined {
  const { sequence, trend } = windows;
  const end = sequence.terms.length;
  const limit = windows.attempt(order, end);
  if (limit === undefined) return undefined;
  const log2Noise = Math.max(sequence.noise(end - 1), windows.log2Noise(limit, order, end));
  const room = end - windows.termsNeeded(order);
  const slid = (back: number): V | undefined => windows.attempt(order, end - back);
  const result = { windows, order, limit, log2Noise, room, slid };

  const earlier = slidesAcrossPauses(trend, room).map(slid);
  const near = largest([...earlier.map((x) => sequence.distance(limit, x)), doubleSlide(result)]);
  const movement = Math.max(near, quarterSlide(result, near));
  const isAtRest = movement <= log2Noise + LOG2_SAFETY;
  const isChecked = room >= 2 * trend.pause || (isAtRest && isExactFit(result));
  const log2Movement = isChecked ? Math.max(movement, log2Noise) : Infinity;
  const measured = { order, limit, previous: earlier[1] ?? earlier[0], log2Noise, log2Movement };
  if (!Number.isFinite(log2Movement)) return { ...measured, log2Error: log2Movement };
  if (isAtRest) return { ...measured, log2Error: timesReach(result, movement, 0) };
  const horizon = ownHorizon(result, earlier[0] as V, earlier[1] as V);
  return {
    ...measured,
    log2Error: timesReach(result, movement, horizon) + cancellationMargin(room),
  };
}

export function sharesTrend({ log2Step }: Trend, log2Movement: number): boolean {
  return log2Movement > log2Step + LOG2_TREND_REMOVED;
}

/** Repeated terms leave a result where it is, so the slides reach across them. */
function slidesAcrossPauses({ pause }: Trend, room: number): number[] {
  return [...new Set([1, 2, pause, 2 * pause])].filter((slide) => slide <= room);
}

/** Whether results of this method can rest on a wrong value while the window slides. */
function canRest<V, T>({ windows: { method }, order }: Result<V, T>): boolean {
  return order > 0 && (method.restsAtTurningPoints === true || method.logarithmic === true);
}

/** A slide twice as long shows a result that is at a turning point of its own. */
function doubleSlide<V, T>(result: Result<V, T>): number {
  const { windows, limit, room, slid } = result;
  return canRest(result) && room >= 4 ? windows.sequence.distance(limit, slid(4)) - 1 : -Infinity;
}

/** A result that still shares the trend of the terms can rest for longer: up to a quarter of them. */
function quarterSlide<V, T>(result: Result<V, T>, log2Near: number): number {
  const { sequence, trend } = result.windows;
  const slide = Math.min(result.room, Math.floor(sequence.terms.length / 4));
  if (!canRest(result) || slide <= 4 || !sharesTrend(trend, log2Near)) return -Infinity;
  return sequence.distance(result.limit, result.slid(slide)) - Math.log2(slide / 2);
}

/** One slide that changes nothing is check enough, if rounding leaves no room for an accident. */
function isExactFit<V, T>(result: Result<V, T>): boolean {
  const { sequence, trend } = result.windows;
  const log2Rounding = sequence.noise(sequence.terms.length - 1) + LOG2_MEASURABLE;
  const isSharp = result.log2Noise <= Math.max(trend.log2Step - NO_ACCIDENT_BITS, log2Rounding);
  return result.room === 1 && trend.pause === 1 && isSharp && !canRest(result);
}

/** |Δ|/|Δ²| of three successive results, which may be slower than the terms. */
function ownHorizon<V, T>(
  { windows, limit, log2Noise }: Result<V, T>,
  middle: V,
  first: V,
): number {
  const step = windows.sequence.distance(limit, middle);
  const curvature = windows.sequence.sizeOf([1, -2, 1], [first, middle, limit]);
  return step === -Infinity ? 0 : 2 ** (step - Math.max(curvature, log2Noise));
}

/** A movement may be what is left of two components that pull opposite ways, the more so in few slides. */
function cancellationMargin(room: number): number {
  return room < 4 ? 3 : 2;
}

/** Whether the powers of 1/n are gone, by the evidence of all the slides that could show a turning point. */
function restsInNoise<V, T>(result: Result<V, T>, movement: number): boolean {
  const { windows, log2Noise, room } = result;
  const hasAllSlides = room >= 4 || !(windows.hasRivals && windows.method.restsAtTurningPoints);
  return (
    windows.method.removesPowers === true &&
    windows.trend.kind === 'logarithmic' &&
    hasAllSlides &&
    movement <= log2Noise
  );
}

function timesReach<V, T>(result: Result<V, T>, movement: number, horizon: number): number {
  const { windows, order, log2Noise } = result;
  const { sequence, trend } = windows;
  const count = sequence.terms.length;
  const log2Reach = (index: number): number =>
    LOG2_SAFETY + Math.log2(Math.max(index, trend.horizon, horizon));
  const log2Movement = Math.max(movement, log2Noise);
  if (sharesTrend(trend, log2Movement))
    return log2Movement + log2Reach(count) + Math.log2(trend.slowness);
  if (!restsInNoise(result, movement)) return log2Movement + log2Reach(count);
  // No trend shows above the noise, so this gets no more margin than is due: the noise at its typical
  // size, half the movement of two slides, and a reach counted from the middle of the window.
  const log2Rate = Math.max(movement, log2Noise - LOG2_PERTURBATION_MARGIN) - 1;
  return log2Rate + log2Reach(count - (windows.termsNeeded(order) - 1) / 2);
}
