// A transformation finds antilimits as readily as limits. This asks whether the terms go there.
import { largest } from '../../core/log2.js';
import { dominantRoot } from './characteristic-roots.js';
import { LOG2_MEASURABLE, type Sequence } from './sequence.js';

/** An oscillation that is about to lose less than this share of its amplitude may never die out. */
const LEAST_DECAY = 0.1;

/** False if the last terms recede from the value, or have a part that does not die out. */
export function approaches<V, T>(sequence: Sequence<V, T>, limit: V, log2Error: number): boolean {
  const { terms, steps } = sequence;
  const length = Math.max(2, Math.floor(terms.length / 4));
  const amplitude = (blocksBack: number): number => {
    const end = Math.max(0, terms.length - blocksBack * length);
    const block = terms.slice(Math.max(0, end - length), end);
    return largest(block.map((term) => sequence.distance(term, limit)));
  };
  const [last, middle] = [amplitude(0), amplitude(1)];
  if (terms.length < 2 || last <= sequence.noise(terms.length - 1) + LOG2_MEASURABLE) return true;
  // An iteration in floats may end in a cycle, which does no harm within the error.
  if (last <= log2Error) return dominantRoot(sequence) !== 'outside';
  const root = dominantRoot(sequence);
  if (root === 'on' || root === 'outside') return false;
  // A contraction may take the terms further away before it brings them in.
  if (last >= middle) return root === 'inside';
  const swings = largest(steps.slice(-length)) > last - 1;
  return !(swings && terms.length >= 3 * length && amplitudeLevelsOff(amplitude(2), middle, last));
}

/** Aitken's process on three amplitudes, in units of the last, gives the decay still to come. */
function amplitudeLevelsOff(first: number, middle: number, last: number): boolean {
  const drop = 2 ** (middle - last) - 1;
  const earlierDrop = 2 ** (first - last) - 2 ** (middle - last);
  return drop < LEAST_DECAY && drop ** 2 < LEAST_DECAY * (earlierDrop - drop);
}
