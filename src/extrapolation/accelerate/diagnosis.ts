// What the user is told of the terms. Over a few steps, a linear contraction with many rates has the
// trend of a logarithmic or a divergent sequence, so the trend alone is no diagnosis.
import { dominantRoot, HIGHEST_RECURRENCE } from './characteristic-roots.js';
import type { Sequence } from './sequence.js';
import { trendOf, type Trend } from './trend.js';

/** These fix four rates, and check them. */
const FEWEST_TERMS = 10;

export function diagnose<V, T>(sequence: Sequence<V, T>, trend: Trend): Trend['kind'] {
  if (trend.kind === 'linear' || dominantRoot(sequence) === 'inside') return 'linear';
  if (!trend.stepsShrink) return trend.kind;
  return couldHideRates(sequence) || componentsDisagree(sequence, trend) ? 'linear' : trend.kind;
}

/** A recurrence finds no more rates than the terms allow, and long vectors have room for many. */
function couldHideRates<V, T>({ dimension, terms }: Sequence<V, T>): boolean {
  return dimension > HIGHEST_RECURRENCE || terms.length < FEWEST_TERMS;
}

/** A slow trend of the norm that no single component has comes from a mixture of rates. */
function componentsDisagree<V, T>(sequence: Sequence<V, T>, { kind }: Trend): boolean {
  for (let i = 0; i < sequence.dimension; i++)
    if (trendOf(sequence.component(i)).kind === kind) return false;
  return true;
}
