// How independent the differences are: Theorem 6 and Remark 3 of Jbilou and Sadok (1991).
import { option, readOptions } from '../../core/options.js';
import { readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { withBasis, type OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { checkFinite } from './extrapolation.js';
import { coordinateSpace } from './least-squares.js';

export interface Independence {
  /** The largest d for which Δs_0, ..., Δs_{d−1} are independent. */
  readonly rank: number;
  /** The volume spanned by all the differences, each scaled to length 1: from 0 to 1. */
  readonly volume: number;
}

export const INDEPENDENCE_OPTIONS = {
  tolerance: option.number('the largest sine that counts as dependence', { default: 0 }),
};

/** Adds x − y to independent columns, and gives log2 of the sine of its angle with their span. */
export function log2Sine<V, T>(
  space: VectorSpace<V, T>,
  basis: OrthogonalBasis<V, T>,
  x: V,
  y: V,
): number {
  if (!basis.addDifference(x, y)) return -Infinity;
  checkFinite(space.field, basis.columns);
  const last = basis.columns.length - 1;
  const small = coordinateSpace(space, basis.squaredNorms);
  return basis.log2Distance(last) - small.log2Norm(small.from(basis.columns[last]));
}

/**
 * The rank and the volume of the differences. One counts as dependent if the sine of its angle with
 * those before it is at most `tolerance`, or is lost in rounding. Restarted RRE and MPE converge
 * quadratically while the volume stays away from 0.
 */
export function differenceIndependence<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: { readonly tolerance?: number },
): Independence {
  const space = asSpace(over);
  const { tolerance } = readOptions('differenceIndependence', INDEPENDENCE_OPTIONS, given);
  const log2Tolerance = Math.log2(tolerance);
  const s = readVectors(space, terms, 'term', 2);
  return withBasis(space, (basis) => {
    let rank = 0;
    let log2Volume = 0;
    for (let j = 0; j + 1 < s.length && log2Volume > -Infinity; j++) {
      const sine = log2Sine(space, basis, s[j + 1], s[j]);
      if (rank === j && sine > log2Tolerance) rank++;
      log2Volume += sine;
    }
    return { rank, volume: 2 ** log2Volume };
  });
}
