/** The common factor of P and Q in floats, found as a drop in rank for the expansion of P/Q. */
import { largest } from '../../../core/log2.js';
import { seededRandom } from '../../../core/random.js';
import { log2Norm } from '../../../fields/size.js';
import { multiplyVector } from '../../../linear/dense/matrix.js';
import { mul } from '../../../polynomial/polynomial.js';
import { seriesQuotient } from '../../../polynomial/series.js';
import { rescale, rescalePolynomial } from '../../../polynomial/rescale.js';
import { growthRate, levelOf } from './growth.js';
import type { NullVector } from '../../../linear/dense/null-vector.js';
import {
  amplifiedNoise,
  nearMissLimit,
  largestPassing,
  orderWithin,
  type Fit,
  type Problem,
} from './problem.js';
import { bestFit } from './scalar-denominator.js';

/** The series of a random combination of the components of P/Q, as far as determines it. */
function expansion<T>({ field, c }: Problem<T>, { q, top }: Fit<T>): T[][] {
  const random = seededRandom(1);
  const weights = c[0].map(() => field.from(random.normal()));
  const p = mul(field, multiplyVector(field, c, weights), q, top + 1);
  return seriesQuotient(field, p, q, top + q.length).map((term) => [term]);
}

/**
 * Smooth functions lose rank gradually, without any common factor. So a factor is cancelled only
 * if the misfit then jumps, and if what is left still fits the data.
 */
export function lowestTerms<T>(problem: Problem<T>, fit: Fit<T>): Fit<T> {
  const { field, tolerance } = problem;
  const [top, degree] = [fit.top, fit.q.length - 1];
  const terms = expansion(problem, fit);
  const sizes = terms.map((term) => log2Norm(field, term));
  if (degree === 0 || !Number.isFinite(largest(sizes))) return fit;
  const rate = Math.max(0, growthRate(sizes, top + 0.5));
  const c = rescale(field, terms, -rate, -levelOf(sizes, rate));
  const known: NullVector<T>[] = [];
  const reducedBy = (k: number): NullVector<T> =>
    (known[k] ??= bestFit({ field, c }, top - k, degree - k));
  const noise = log2Norm(field, c.flat()) + amplifiedNoise(problem);
  // The square of the common factor divides Q.
  const common = largestPassing(Math.min(top, degree >> 1), (k) => reducedBy(k).misfit <= noise);
  if (common === 0) return fit;
  const { vector, misfit } = reducedBy(common);
  if (reducedBy(common + 1).misfit < misfit - tolerance / 3) return fit;
  const reduced = {
    ...fit,
    system: undefined,
    q: rescalePolynomial(field, vector, rate),
    top: top - common,
  };
  return orderWithin(problem, reduced, nearMissLimit(problem)) >= fit.order ? reduced : fit;
}
