// The results of rising order that all start at the first term. They settle, and then scatter as
// rounding takes over. Where the terms grow, this finds an antilimit that the last terms have lost.
import { addLog2, largest } from '../../core/log2.js';
import type { Windows } from './error-estimate.js';
import { orderRange, type Choice } from './order-search.js';

/** The diagonal is left once its changes have stayed above the least for this many orders. */
const PATIENCE = 6;
/** The changes still to come, in units of the last. An iterated method can stall before it is done. */
const LOG2_REACH = { plain: 3, iterated: 7 };

/** The result that differs least from the two orders below it. Its error is a guess, not a checked one. */
export function bestOnDiagonal<V, T>(windows: Windows<V, T>): Choice<V> | undefined {
  const { sequence } = windows;
  const { lowest, highest } = orderRange(windows);
  const results: { limit: V; order: number; end: number }[] = [];
  let best: (Choice<V> & { end: number }) | undefined;
  for (
    let order = lowest;
    order <= highest && order <= (best?.order ?? lowest) + PATIENCE;
    order++
  ) {
    const end = windows.termsNeeded(order);
    const limit = windows.attempt(order, end);
    if (limit === undefined) continue;
    const changes = results.slice(-2).map((lower) => sequence.distance(limit, lower.limit));
    results.push({ limit, order, end });
    const log2Movement = largest(changes);
    if (changes.length === 2 && !(best && log2Movement >= best.log2Movement))
      best = { limit, order, end, log2Movement, log2Error: Infinity, isNoiseLimited: false };
  }
  if (!best) return undefined;
  const log2Noise = windows.log2Noise(best.limit, best.order, best.end);
  const log2Reach = windows.method.isIterated ? LOG2_REACH.iterated : LOG2_REACH.plain;
  return { ...best, log2Error: addLog2(best.log2Movement + log2Reach, log2Noise) };
}
