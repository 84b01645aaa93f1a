// What the user is told of the terms. Over a few steps, a linear contraction with many rates has the
// trend of a logarithmic or a divergent sequence, so the trend alone is no diagnosis.
import { dominantRoot, HIGHEST_RECURRENCE } from './characteristic-roots.js';
import type { Sequence } from './sequence.js';
import { trendOf, type Trend } from './trend.js';

export function diagnose<V, T>(sequence: Sequence<V, T>, trend: Trend): Trend['kind'] {
  if (trend.kind === 'linear' || dominantRoot(sequence) === 'inside') return 'linear';
  if (!trend.stepsShrink || sequence.dimension === 1) return trend.kind;
  return couldHideRates(sequence) || componentsDisagree(sequence, trend) ? 'linear' : trend.kind;
}

/** Long vectors have room for more rates than a recurrence among a few terms can find. */
function couldHideRates<V, T>({ dimension }: Sequence<V, T>): boolean {
  return dimension > HIGHEST_RECURRENCE;
}

/** A slow trend of the norm that no single component has comes from a mixture of rates. */
function componentsDisagree<V, T>(sequence: Sequence<V, T>, { kind }: Trend): boolean {
  for (let i = 0; i < sequence.dimension; i++)
    if (trendOf(sequence.component(i)).kind === kind) return false;
  return true;
}
