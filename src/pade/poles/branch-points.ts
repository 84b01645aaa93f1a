// Near a branch point the terms go like n^γ λ^n. For a γ close to a whole number a fit finds a root at λ
// as it would for a pole, and puts further roots beside it, at distances of order 1/n, to mimic the cut.
import { log2Norm } from '../../fields/size.js';
import { combination, type Point } from '../../linear/recurrence/sequence.js';
import { mul } from '../../polynomial/polynomial.js';
import type { Mode } from './modes.js';
import type { Spectrum } from './search.js';

/** N terms tell two singularities apart if their relative distance is well above 1/N. */
const RESOLUTION = 6;
/** An estimate of γ has settled if it changes by less than this factor over the later half. */
const SETTLED = 4 / 3;

/** Whether the roots of the fit that stand for no mode keep clear of this one. */
export function isIsolated({ sequence, otherRoots = [] }: Spectrum, { root }: Mode): boolean {
  const { plane, coordinates } = sequence;
  const log2Reach = plane.log2Abs(root) + Math.log2(RESOLUTION / coordinates.length);
  return otherRoots.every((other) => plane.log2Abs(plane.sub(other, root)) > log2Reach);
}

/**
 * The ratio method. Once the other modes and the whole part of γ are filtered out, −n² Δ² log |c_n|
 * tends to what is left of γ, which is 0 at a pole.
 */
function hasFractionalExponent({ sequence, modes }: Spectrum, mode: Mode): boolean {
  const { plane, coordinates } = sequence;
  const filter = modes
    .flatMap((other) =>
      new Array<Point>(other.multiplicity - (other === mode ? 1 : 0)).fill(other.root),
    )
    .reduce((p: Point[], root) => mul(plane, p, [plane.neg(root), plane.one]), [plane.one]);
  const size = (n: number): number => log2Norm(plane, combination(plane, filter, coordinates, n));
  const last = coordinates.length - filter.length - 1;
  if (last < 4) return false;
  const [first, ...later] = [0.5, 0.75, 1].map((share) => {
    const n = Math.ceil(share * last);
    return (n + filter.length / 2) ** 2 * (2 * size(n) - size(n - 1) - size(n + 1));
  });
  return later.every((exponent) => exponent / first > 1 / SETTLED && exponent / first < SETTLED);
}

/** The modes up to the first that the terms show to be a branch point. */
export function beforeBranchPoint(spectrum: Spectrum): Spectrum {
  const { modes, isComplete } = spectrum;
  const end = modes.findIndex((mode) => !isComplete && hasFractionalExponent(spectrum, mode));
  return end < 0 ? spectrum : { ...spectrum, modes: modes.slice(0, end) };
}
