/** The exponential, by scaling and squaring (Higham, 2008). */
import { LimitError } from '../core/errors.js';
import { requireAnalytic } from '../fields/arithmetic.js';
import { isFiniteIn, scaleNear } from '../fields/size.js';
import type { Multivector } from './multivector.js';
import { asQuadratic, atEigenvalues, seriesInSquare, type Quadratic } from './quadratic.js';
import { bodyOf, log2Size } from './rounding.js';

/** Throws LimitError unless the two sides of a defining equation share two thirds of their digits. */
export function checkEquation<T>(
  subject: string,
  found: Multivector<T>,
  wanted: Multivector<T>,
): void {
  const { precision, name } = found.algebra.field;
  const tolerance = Math.max((-2 * precision) / 3, 8 - precision);
  if (log2Size(found.sub(wanted)) <= log2Size(wanted) + tolerance) return;
  throw new LimitError(
    `${subject} is too ill-conditioned for ${name}; use a field with more digits`,
  );
}

/** An upper bound for the eigenvalues, as a base-2 logarithm. */
export function log2Radius<T>(x: Multivector<T>): number {
  const body = bodyOf(x);
  return log2Size(body) + Math.log2(Math.max(1, body.parts.blades.length)) / 2;
}

/** x + Σ_(k ≥ 2) (the term before) · step · ratio(k), until the terms are lost in rounding. */
export function powerSeries<T>(
  x: Multivector<T>,
  ratio: (k: number) => T,
  step = x,
): Multivector<T> {
  const { precision } = x.algebra.field;
  // The body is watched by itself, since terms with null generators may be far larger.
  const isLost = (term: Multivector<T>, total: Multivector<T>): boolean =>
    log2Size(term) <= log2Size(total) - precision;
  let [total, term] = [x, x];
  for (let k = 2; !isLost(term, total) || !isLost(bodyOf(term), bodyOf(total)); k++) {
    term = term.mul(step).scale(ratio(k));
    total = total.add(term);
  }
  return total;
}

/** e^s (cosh t + u sinh(t) / t). */
function expOfQuadratic<T>(quadratic: Quadratic<T>): Multivector<T> {
  const { field, s, t, u } = quadratic;
  const { mean, spread } = atEigenvalues(quadratic, 'exp');
  const slope =
    field.log2Abs(t) > -1
      ? field.div(spread, t)
      : field.mul(
          requireAnalytic(field, 'exp').exp(s),
          seriesInSquare(quadratic, field.one, (k) => field.from(2 * k * (2 * k + 1))),
        );
  if (!isFiniteIn(field, mean) || !isFiniteIn(field, slope)) {
    throw new LimitError(`the exponential is outside the range of ${field.name}`);
  }
  return u.scale(slope).add(mean);
}

function byScalingAndSquaring<T>(x: Multivector<T>): Multivector<T> {
  const { field } = x.algebra;
  const squarings = Math.max(0, Math.ceil(log2Radius(x.sub(x.scalarPart()))));
  if (squarings > field.precision) {
    throw new LimitError(`the exponent is too large for the digits of ${field.name}`);
  }
  const small = x.div(scaleNear(field, squarings));
  const factor = requireAnalytic(field, 'exp').exp(small.scalarPart());
  const series = powerSeries(small.sub(small.scalarPart()), (k) => field.inv(field.from(k)));
  let result = series.add(1).map((value) => field.mul(value, factor));
  for (let k = 0; k < squarings; k++) result = result.mul(result);
  return result;
}

export function exp<T>(x: Multivector<T>): Multivector<T> {
  requireAnalytic(x.algebra.field, 'the exponential');
  const quadratic = asQuadratic(x);
  if (quadratic) return expOfQuadratic(quadratic);
  const result = byScalingAndSquaring(x);
  // The thirds round differently, so this measures the error.
  checkEquation('the exponential', byScalingAndSquaring(x.div(3)).pow(3), result);
  return result;
}
