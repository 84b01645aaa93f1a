/** The choice of units for z and f in which the rank is judged, and of the kind of noise. */
import { largest } from '../../../core/log2.js';
import type { Field } from '../../../fields/field.js';
import { log2Norm } from '../../../fields/size.js';
import { rescale } from '../../../polynomial/rescale.js';
import type { PadeOptions, Series } from '../types.js';
import { fitOf } from './fit.js';
import { growthRate, levelOf } from './growth.js';
import { endsInNoise, envelopeOf } from './noise.js';
import { errorSizes, reproducesSeries, type Fit, type Problem } from './problem.js';

/** The default tolerance is this many bits above a rounding error: 1e-14 in float64. */
const NOISE_BITS = 6.5;
/** A series that decays by fewer bits than this from end to end is level enough. */
const LEVEL_BITS = 2;
/** A denominator that rises by more bits than this is scaled down. */
const STEEP_BITS = 10;
/** With fewer significant bits than this, noise might be predicted by chance. */
const CHANCE_BITS = 13;
const MAX_RESCALINGS = 8;

/** A fit to the series whose term k was divided by 2^(level + k rate). */
export interface Attempt<T> {
  readonly rate: number;
  readonly level: number;
  readonly problem: Problem<T>;
  readonly fit: Fit<T>;
}

/** Absolute noise has one size in all terms. Relative noise follows the terms nearby. */
type Fitter<T> = (rate: number, noise: 'absolute' | 'relative') => Attempt<T>;

function log2Tolerance(precision: number, tolerance: number | undefined): number {
  if (tolerance === undefined) return Math.min(NOISE_BITS - precision, -precision / 2);
  return Math.max(Math.log2(tolerance), 1 - precision);
}

/** Whether the fraction predicts, to half the digits, several terms that it did not need. */
function predictsSpareTerms<T>({ problem, fit }: Attempt<T>): boolean {
  const { field, c, tolerance } = problem;
  const determinedBy = Math.max(0, fit.type.l + fit.type.m + 1);
  const sizes = c.map((row) => log2Norm(field, row));
  // The zeros of an even series are predicted by any even fraction.
  const spare = sizes.flatMap((size, k) => (k >= determinedBy && size > -Infinity ? [k] : []));
  const terms = Math.max(determinedBy + Math.ceil(determinedBy / 4), (spare[1] ?? Infinity) + 1);
  if (terms > fit.order) return false;
  return errorSizes(problem, fit, terms).every(
    (error, k) => error <= largest(sizes.slice(k)) + tolerance / 2,
  );
}

/** Noise cannot be predicted: small terms that `coarse` misses and `fine` predicts are data. */
function findsLostPoles<T>(fine: Attempt<T>, coarse: Attempt<T>): boolean {
  if (fine.fit.q.length <= coarse.fit.q.length) return false;
  if (!predictsSpareTerms(fine) || !reproducesSeries(fine.problem, fine.fit)) return false;
  const { field, c, tolerance } = coarse.problem;
  return errorSizes(coarse.problem, coarse.fit, c.length).some(
    (error, k) => error > log2Norm(field, c[k]) + tolerance / 3,
  );
}

/** Below the diagonal Q follows 1/f, which can grow until Q(0) is lost next to the rest. */
function withLevelDenominator<T>(first: Attempt<T>, attempt: Fitter<T>): Attempt<T> {
  let best = first;
  for (let round = 0; round < MAX_RESCALINGS; round++) {
    const { field, envelope, tolerance } = best.problem;
    const sizes = best.fit.q.map(field.log2Abs);
    const rise = Math.min(largest(sizes) - sizes[0], field.precision);
    if (rise <= (envelope ? STEEP_BITS : -tolerance / 2)) break;
    best = attempt(best.rate + rise / sizes.indexOf(largest(sizes)), 'relative');
  }
  return best;
}

/**
 * Growth is always scaled away. Decay is too, unless the noise is absolute, for then that would
 * magnify it: when the caller states it, when the series ends in it, or when ignoring the small
 * terms leaves a rational function that predicts the others.
 */
export function balancedFit<T>(
  field: Field<T>,
  data: Series<T>,
  { precision, units }: { precision: number; units: (rate: number) => number[] },
  options: PadeOptions,
): Attempt<T> {
  const { l, m, onProgress } = options;
  const sizes = data.map((row) => log2Norm(field, row));
  const tolerance = log2Tolerance(precision, options.tolerance);
  const isStated = Boolean(options.tolerance);
  const attempt: Fitter<T> = (rate, noise) => {
    onProgress?.({ stage: 'finding the rank', fraction: noise === 'absolute' ? 0 : 0.5 });
    const level = levelOf(sizes, rate);
    const c = rescale(field, data, -rate, -level);
    const levelSizes = sizes.map((size, k) => size - level - k * rate);
    const envelope = noise === 'relative' ? envelopeOf(levelSizes) : undefined;
    const problem = { field, c, l, m, norm: log2Norm(field, c.flat()), tolerance, envelope };
    // A stated tolerance is relative to the whole vector.
    const fit = fitOf(problem, isStated && noise === 'absolute' ? [] : units(rate), options);
    return { rate, level, problem, fit };
  };
  const growth = growthRate(sizes, (Math.max(0, l - m + 1) + l + m) / 2);
  const isAbsolute = isStated || endsInNoise(sizes, precision);
  const decays = -growth * sizes.length > LEVEL_BITS;
  if (!isAbsolute && decays && options.tolerance !== 0) {
    const unscaled = attempt(0, 'absolute');
    if (predictsSpareTerms(unscaled)) return unscaled;
  }
  const best = isAbsolute ? attempt(Math.max(0, growth), 'absolute') : attempt(growth, 'relative');
  if (isAbsolute && (!isStated || (decays && tolerance <= -CHANCE_BITS))) {
    const closer = attempt(growth, 'relative');
    if (findsLostPoles(closer, best)) return closer;
  }
  return l < m ? withLevelDenominator(best, attempt) : best;
}
