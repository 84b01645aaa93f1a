/** The choice of method for a balanced series. */
import { log2Norm } from '../../../fields/size.js';
import { transpose } from '../../../linear/dense/matrix.js';
import { shifted } from '../../../polynomial/rescale.js';
import { isotropyError, squared } from '../exact.js';
import type { PadeOptions } from '../types.js';
import { cliffordDenominator } from './clifford-denominator.js';
import { lowestTerms } from './lowest-terms.js';
import { rankRevealingQr } from '../../../linear/dense/columns.js';
import { envelopeOf } from './noise.js';
import { hasLostConstant, type Fit, type Problem } from './problem.js';
import { scalarDenominator } from './scalar-denominator.js';

/** Component a times 2^units[a], which leaves a scalar denominator as it is. */
function inUnits<T>(problem: Problem<T>, units: readonly number[]): Problem<T> {
  if (!units.some(Boolean)) return problem;
  const { field } = problem;
  const c = transpose(transpose(problem.c).map((series, a) => shifted(field, series, units[a])));
  const envelope = problem.envelope && envelopeOf(c.map((row) => log2Norm(field, row)));
  return { ...problem, c, envelope, norm: log2Norm(field, c.flat()) };
}

/** The same vectors in an orthonormal basis of their span, if that makes them shorter. */
function compressed<T>(problem: Problem<T>): Problem<T> {
  const { field, c } = problem;
  if (c[0].length <= c.length) return problem;
  // The columns of Q are only near length 1, which changes no more than the weights of equations.
  return { ...problem, c: transpose(rankRevealingQr(field, transpose(c), -field.precision).rows) };
}

/** How many of the first terms are noise: next to the norm, or else next to the term after them. */
function leadingZeros<T>({ field, c, norm, tolerance, envelope }: Problem<T>): number {
  let [zeros, earlier] = [0, -Infinity];
  c.forEach((row, k) => {
    const size = log2Norm(field, row);
    if (envelope && earlier <= size + tolerance) zeros = k;
    earlier = Math.max(earlier, size);
    if (earlier <= (envelope ? -Infinity : norm + tolerance)) zeros = k + 1;
  });
  return zeros;
}

/** A scalar denominator comes first: it is in lowest terms, and has no double roots to blur. */
export function fitOf<T>(
  problem: Problem<T>,
  units: readonly number[],
  { unreduced }: PadeOptions,
): Fit<T> {
  const { field, c, l } = problem;
  const levelled = inUnits(problem, units);
  const zeros = leadingZeros(levelled);
  if (zeros > l) return { q: [field.one], top: -1, order: zeros, type: { l: -1, m: 0 } };
  const fit = scalarDenominator(compressed(levelled));
  if (unreduced && c[0].length > 1) {
    // A scalar denominator shows how low a type is enough, and there the system is best conditioned.
    const isLower = fit?.order === c.length && fit.type.l + fit.type.m + 1 < c.length;
    const lower = isLower && cliffordDenominator({ ...problem, l: fit.top, m: fit.q.length - 1 });
    const full = lower && lower.order === c.length ? lower : cliffordDenominator(problem);
    if (full) return full;
  }
  if (fit) return unreduced ? { ...fit, ...squared(field, fit) } : fit;
  const full = unreduced ? undefined : cliffordDenominator(problem);
  if (!full) throw isotropyError(problem);
  return hasLostConstant(field, full.q) ? full : lowestTerms(problem, full);
}
