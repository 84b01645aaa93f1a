// Neighbouring terms of a logarithmic sequence differ too little to be extrapolated in floats.
// Every m-th term makes a sequence of the same kind, with the same limit, that is far better conditioned.
import { addLog2 } from '../../core/log2.js';
import { Windows } from './error-estimate.js';
import { searchOrders, type Choice } from './order-search.js';
import type { Sequence } from './sequence.js';
import { trendOf } from './trend.js';

/** About this many terms are kept. */
const THINNED_LENGTHS = [8, 14];
/** A sequence too short to be thinned may do better without its last terms, down to this many. */
const SHORTEST_PREFIX = 12;

/** `searchOrders`, and where it may help the same on some of the terms. */
export function searchWithThinning<V, T>(windows: Windows<V, T>, log2Enough: number): Choice<V> {
  const { sequence, trend, method } = windows;
  let best = searchOrders(windows, log2Enough);
  if (!method.logarithmic || trend.kind !== 'logarithmic' || sequence.space.field.exact)
    return best;
  const count = sequence.terms.length;
  const among = (keep: (n: number) => boolean): Choice<V> => {
    const part = sequence.subsequence(keep);
    return searchOrders(new Windows(part, trendOf(part), method, windows.hasRivals), log2Enough);
  };
  // An oscillation in step with the stride shows in the neighbouring subsequence.
  const aliasing = ({ limit }: Choice<V>, stride: number): number =>
    sequence.distance(limit, among((n) => (n + 1) % stride === 0).limit);
  const consider = (choice: Choice<V>): void => {
    const agrees = sequence.distance(choice.limit, best.limit) <= best.log2Error;
    if (agrees && choice.log2Error < best.log2Error) best = choice;
  };
  if (count < 2 * THINNED_LENGTHS[1])
    for (let end = count - 2; end >= SHORTEST_PREFIX && end >= count - 6; end -= 2)
      consider(among((n) => n <= end));
  for (const stride of new Set(THINNED_LENGTHS.map((length) => Math.floor(count / length)))) {
    if (stride < 2) continue;
    const choice = among((n) => n % stride === 0);
    if (!(choice.log2Error < best.log2Error)) continue;
    const errors = [aliasing(choice, stride), driftOfSums(sequence)];
    consider({ ...choice, log2Error: errors.reduce(addLog2, choice.log2Error) });
  }
  return best;
}

/** A running sum can lose a rounding with each term. */
function driftOfSums<V, T>(sequence: Sequence<V, T>): number {
  return sequence.noise(sequence.terms.length - 1) + Math.log2(sequence.terms.length);
}
