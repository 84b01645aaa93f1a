// The best that one method makes of a sequence, with all that bears on its error.
import { InputError } from '../../core/errors.js';
import { addLog2, hypotLog2 } from '../../core/log2.js';
import { bestOnDiagonal } from './diagonal.js';
import { Windows } from './error-estimate.js';
import { METHODS } from './methods.js';
import { nearOrder, searchOrders, type Choice } from './order-search.js';
import type { Sequence } from './sequence.js';
import { searchWithThinning } from './thinning.js';
import { hasComponentNearTurningPoint, isNearTurningPoint } from './turning-point.js';

const LOG2_ROUNDINGS_PER_TERM = 2;
const LOG2_TURNING_MARGIN = 3;

/** The search for an order stops at an error of 2^log2Enough. */
export function bestOrder<V, T>(windows: Windows<V, T>, log2Enough: number): Choice<V> {
  const last = completeError(windows, searchWithThinning(windows, log2Enough), log2Enough);
  const early = windows.trend.grows ? bestOnDiagonal(windows) : undefined;
  return early && early.log2Error < last.log2Error ? early : last;
}

/** The order that the caller fixed, on the last terms. */
export function givenOrder<V, T>(
  windows: Windows<V, T>,
  order: number,
  log2Enough: number,
): Choice<V> {
  const { sequence } = windows;
  const [needed, given] = [windows.termsNeeded(order), sequence.terms.length];
  if (needed > given) throw new InputError(`order ${order} needs ${needed} terms, got ${given}`);
  const limit = windows.transform(order, given);
  const checked = nearOrder(windows, order, log2Enough);
  const log2Error = addLog2(checked.log2Error, sequence.distance(limit, checked.limit));
  return completeError(windows, { ...checked, order, limit, log2Error }, log2Enough);
}

function completeError<V, T>(
  windows: Windows<V, T>,
  choice: Choice<V>,
  log2Enough: number,
): Choice<V> {
  const log2Error = nearTurningPoint(windows, choice, log2Enough);
  return { ...choice, log2Error: addLog2(log2Error, accumulatedRounding(windows.sequence)) };
}

/** Each term on the way, which may be far larger than the limit, has left its rounding in the later ones. */
function accumulatedRounding<V, T>({ sizes, space }: Sequence<V, T>): number {
  return hypotLog2(sizes) + LOG2_ROUNDINGS_PER_TERM - space.field.precision;
}

/**
 * Near a turning point the results slow down as the terms do, and a method that can rest there is
 * trusted only as far as epsilon confirms it.
 */
function nearTurningPoint<V, T>(
  { sequence, trend, method }: Windows<V, T>,
  { limit, log2Error }: Choice<V>,
  log2Enough: number,
): number {
  if (!Number.isFinite(log2Error)) return log2Error;
  if (!method.restsAtTurningPoints)
    return log2Error + (isNearTurningPoint(sequence) ? LOG2_TURNING_MARGIN : 0);
  if (!hasComponentNearTurningPoint(sequence)) return log2Error;
  const other = searchOrders(new Windows(sequence, trend, METHODS.epsilon), log2Enough);
  const gap = sequence.distance(limit, other.limit);
  return Math.max(log2Error, addLog2(other.log2Error + LOG2_TURNING_MARGIN, gap));
}
