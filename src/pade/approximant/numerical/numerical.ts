/** The approximant in a field that rounds: the choice of scale, and of what counts as noise. */
import { LimitError } from '../../../core/errors.js';
import type { Field } from '../../../fields/field.js';
import { log2Norm } from '../../../fields/size.js';
import { outOfRange } from '../../../fields/wide-scalars.js';
import { widening } from '../../../fields/widening.js';
import { productUpTo } from '../series.js';
import type { PadeApproximant, PadeOptions, Series } from '../types.js';
import {
  endsInNoise,
  envelopeOf,
  growthRate,
  largest,
  levelOf,
  rescale,
  rescalePolynomial,
} from './balance.js';
import { fitOf } from './fit.js';
import {
  errorSizes,
  hasLostConstant,
  reproducesSeries,
  type Fit,
  type Problem,
} from './problem.js';

/** The default tolerance is this many bits above a rounding error: 1e-14 in float64. */
const NOISE_BITS = 6.5;
/** A series that decays by fewer bits than this from end to end is level enough. */
const LEVEL_BITS = 2;
/** A denominator that rises by more bits than this is scaled down. */
const STEEP_BITS = 10;
/** With fewer significant bits than this, noise might be foretold by chance. */
const CHANCE_BITS = 13;
const MAX_RESCALINGS = 8;

/** A fit to the series whose term k was divided by 2^(level + k rate). */
interface Attempt {
  readonly rate: number;
  readonly level: number;
  readonly problem: Problem<unknown>;
  readonly fit: Fit<unknown>;
}

function log2Tolerance(precision: number, tolerance: number | undefined): number {
  if (tolerance === undefined) return Math.min(NOISE_BITS - precision, -precision / 2);
  return Math.max(Math.log2(tolerance), 1 - precision);
}

/** Q(0) = 1, and zeros for the inner coefficients that are rounding errors of the wide field. */
function normalised<T>(field: Field<T>, q: readonly T[]): T[] {
  const floor = field.log2Abs(q[0]) - 0.55 * field.precision;
  return q.map((entry, j) => {
    if (j === 0) return field.one;
    return j < q.length - 1 && field.log2Abs(entry) < floor ? field.zero : field.div(entry, q[0]);
  });
}

/** Whether the fraction foretells, to half the digits, several terms that it did not need. */
function foretells({ problem, fit }: Attempt): boolean {
  const { field, c, tolerance } = problem;
  const terms = fit.determinedBy + Math.max(2, Math.ceil(fit.determinedBy / 4));
  if (terms > fit.order) return false;
  const sizes = c.map((row) => log2Norm(field, row));
  return errorSizes(problem, fit, terms).every(
    (error, k) => error <= largest(sizes.slice(k)) + tolerance / 2,
  );
}

/** Noise cannot be foretold: small terms that `coarse` misses and `fine` foretells are data. */
function findsLostPoles(fine: Attempt, coarse: Attempt): boolean {
  if (fine.fit.q.length <= coarse.fit.q.length) return false;
  if (!foretells(fine) || !reproducesSeries(fine.problem, fine.fit)) return false;
  const { field, c, tolerance } = coarse.problem;
  return errorSizes(coarse.problem, coarse.fit, c.length).some(
    (error, k) => error > log2Norm(field, c[k]) + tolerance / 3,
  );
}

/** The rate at which the denominator rises to its largest coefficient, if by more than `bits`. */
function denominatorGrowth({ problem, fit }: Attempt, bits: number): number {
  const sizes = fit.q.map(problem.field.log2Abs);
  const rise = Math.min(largest(sizes) - sizes[0], problem.field.precision);
  return rise > bits ? rise / sizes.indexOf(largest(sizes)) : 0;
}

/**
 * Growth is always scaled away. Decay is too, unless the noise is absolute, for then that would
 * magnify it: when the caller states it, when the series ends in it, or when ignoring the small
 * terms leaves a rational function that is plainly the right one.
 */
function bestAttempt(
  wide: Field<unknown>,
  data: Series<unknown>,
  precision: number,
  options: PadeOptions,
): Attempt {
  const { l, m, onProgress } = options;
  const sizes = data.map((row) => log2Norm(wide, row));
  const tolerance = log2Tolerance(precision, options.tolerance);
  const attempt = (rate: number, noise: 'absolute' | 'relative'): Attempt => {
    onProgress?.({ stage: 'finding the rank', fraction: noise === 'absolute' ? 0 : 0.5 });
    const level = levelOf(sizes, rate);
    const c = rescale(wide, data, -rate, -level);
    const envelope =
      noise === 'relative'
        ? envelopeOf(sizes.map((size, k) => size - level - k * rate))
        : undefined;
    const problem = { field: wide, c, l, m, norm: log2Norm(wide, c.flat()), tolerance, envelope };
    return { rate, level, problem, fit: fitOf(problem, options) };
  };
  const growth = growthRate(sizes, (Math.max(0, l - m + 1) + l + m) / 2);
  const isAbsolute = Boolean(options.tolerance) || endsInNoise(sizes, precision);
  const decays = -growth * sizes.length > LEVEL_BITS;
  if (!isAbsolute && decays && options.tolerance !== 0) {
    const unscaled = attempt(0, 'absolute');
    if (foretells(unscaled)) return unscaled;
  }
  let best = isAbsolute ? attempt(Math.max(0, growth), 'absolute') : attempt(growth, 'relative');
  if (isAbsolute && (!options.tolerance || (decays && tolerance <= -CHANCE_BITS))) {
    const closer = attempt(growth, 'relative');
    if (findsLostPoles(closer, best)) return closer;
  }
  // Below the diagonal Q follows 1/f, which can grow until Q(0) is lost next to the rest.
  for (let round = 0; l < m && round < MAX_RESCALINGS; round++) {
    const rate = denominatorGrowth(best, best.problem.envelope ? STEEP_BITS : -tolerance / 2);
    if (rate === 0) break;
    best = attempt(best.rate + rate, 'relative');
  }
  return best;
}

export function numericalPade<T>(
  field: Field<T>,
  series: Series<T>,
  options: PadeOptions,
): PadeApproximant<T> {
  const { wide, widen, narrow } = widening(field);
  const data = series.map((row) => row.map(widen));
  const { rate, level, problem, fit } = bestAttempt(wide, data, field.precision, options);
  if (hasLostConstant(wide, fit.q))
    throw new LimitError(
      `Q(0) is lost in the rounding of ${field.name}; use more digits or an exact field`,
    );
  const q = normalised(wide, fit.q);
  const p = options.denominatorOnly ? [] : productUpTo(wide, problem.c, q, fit.top);
  const denominator = rescalePolynomial(wide, q, rate).map(narrow);
  if (field.isZero(denominator[q.length - 1]) && !wide.isZero(q[q.length - 1]))
    throw outOfRange(field, 'the approximant');
  return {
    denominator,
    numerator: rescale(wide, p, rate, level).map((row) => row.map(narrow)),
    order: fit.order,
    exists: fit.order === series.length,
  };
}
