// Why a spectrum ends where it does, in a sentence.
import { log2Norm } from '../../fields/size.js';
import { fitRecurrence } from '../../linear/recurrence/fit.js';
import { isIsolated } from './branch-points.js';
import type { Spectrum } from './search.js';
import { combination, type Sequence } from '../../linear/recurrence/sequence.js';

/** Over the later half, a misfit that is dying out falls by more than this. */
const LOG2_LEAST_FALL = 0.1;

/** Whether each term comes ever closer to a multiple of the one before, as under one dominant singularity. */
function ratiosSettle({ plane, coordinates }: Sequence): boolean {
  const last = coordinates.length - 3;
  const first = Math.floor(last / 2);
  const misfits = Array.from({ length: last - first + 1 }, (_, i) => {
    const n = first + i;
    const { polynomial } = fitRecurrence(plane, coordinates, { order: 1, start: n, end: n + 1 });
    const misfit = combination(plane, polynomial, coordinates, n + 1);
    return log2Norm(plane, misfit) - log2Norm(plane, coordinates[n + 2]);
  });
  const falls = misfits.every((misfit, i) => i === 0 || misfit < misfits[i - 1]);
  return falls && misfits[misfits.length - 1] < misfits[0] - LOG2_LEAST_FALL;
}

export function diagnose(spectrum: Spectrum, found: number, noun: 'pole' | 'eigenvalue'): string {
  const { sequence, modes, isComplete } = spectrum;
  if (isComplete) return `the ${noun}s found account for all the terms`;
  if (noun === 'pole' && found > 0 && !modes.every((mode) => isIsolated(spectrum, mode)))
    return 'the terms point to another singularity on or beside a value found, so it may be a branch point and no pole; give more terms';
  if (found > 0) return `these are the dominant ${noun}s; the rest of the terms is not resolved`;
  if (sequence.coordinates.length < 5) return 'the terms are too few';
  if (!ratiosSettle(sequence))
    return `the ratios of the terms do not settle, as when several ${noun}s have equal or nearly equal modulus, or the data are noisy; give more terms, or raise maxOrder or noise`;
  return noun === 'pole'
    ? 'the ratios of the terms settle too slowly for a pole: the function may have a branch point, a cluster of poles, or no singularity at all'
    : 'the ratios of the terms settle too slowly to tell the dominant eigenvalue from its neighbours; give more terms';
}
