/**
 * The principal square root, by the iteration of Denman and Beavers (1976), and the principal
 * logarithm, by inverse scaling and squaring (Higham, 2008).
 */
import { DoesNotExistError } from '../core/errors.js';
import { requireAnalytic } from '../fields/arithmetic.js';
import { scaleNear } from '../fields/size.js';
import { checkEquation, exp, log2Radius, powerSeries } from './exponential.js';
import type { Multivector } from './multivector.js';
import { isVector } from './product.js';
import {
  asQuadratic,
  atEigenvalues,
  eigenvalues,
  seriesInSquare,
  type Quadratic,
} from './quadratic.js';
import { bodyOf, log2Size, scaleOf } from './rounding.js';

const OFF_THE_BRANCH = 'an eigenvalue is zero or negative, to within rounding';

/** Runs `compute`, and words every "no" from within it for the function that was asked for. */
function principal<T>(name: string, compute: () => Multivector<T>): Multivector<T> {
  try {
    return compute();
  } catch (cause) {
    if (!(cause instanceof DoesNotExistError)) throw cause;
    throw new DoesNotExistError(`the multivector has no principal ${name}: ${OFF_THE_BRANCH}`, {
      cause,
    });
  }
}

/** (m + u / 2m)² = s + u, where m is the mean of the roots of the eigenvalues. */
function sqrtOfQuadratic<T>(quadratic: Quadratic<T>): Multivector<T> {
  const { mean } = atEigenvalues(quadratic, 'sqrt');
  const { u } = quadratic;
  return (u.isZero() ? u : u.div(mean).div(2)).add(mean);
}

/** y → √x and z → 1/√x. */
function sqrtByIteration<T>(x: Multivector<T>): Multivector<T> {
  const { field, one } = x.algebra;
  const scale = scaleNear(field, log2Size(bodyOf(x)) / 2);
  let [y, z] = [x.div(scale).div(scale), one];
  // Enough for any x that can be inverted, too few for rounding to carry y to another branch.
  const steps = field.precision / 2 + Math.log2(field.precision) + 6;
  for (let k = 0, isClose = false; k < steps; k++) {
    [y, z] = [y.add(z.inverse()).div(2), z.add(y.inverse()).div(2)];
    if (isClose) return y.scale(scale);
    isClose = log2Size(bodyOf(y.mul(z)).sub(1)) < -field.precision / 2;
  }
  throw new DoesNotExistError(OFF_THE_BRANCH);
}

function principalRoot<T>(x: Multivector<T>): Multivector<T> {
  const quadratic = asQuadratic(x);
  return quadratic ? sqrtOfQuadratic(quadratic) : sqrtByIteration(x);
}

/** (s + v)² = s² + v · v + 2 s v costs O(d). */
function squareOf<T>(x: Multivector<T>): Multivector<T> {
  const [s, v] = [x.grade(0), x.sub(x.grade(0))];
  return isVector(v.parts) ? s.mul(x.add(v)).add(v.dot(v)) : x.mul(x);
}

export function sqrt<T>(x: Multivector<T>): Multivector<T> {
  requireAnalytic(x.algebra.field, 'a square root');
  const root = principal('square root', () => principalRoot(x));
  checkEquation('the square root', squareOf(root), x);
  return root;
}

/** The slope is artanh(t / s) / t. */
function logOfQuadratic<T>(quadratic: Quadratic<T>): Multivector<T> {
  const { field, s, t, u, isImaginary } = quadratic;
  if (!isImaginary && eigenvalues(quadratic).some(field.isZero)) {
    throw new DoesNotExistError(OFF_THE_BRANCH);
  }
  const { mean, spread } = atEigenvalues(quadratic, 'log');
  // Eigenvalues that are close, but on two sides of the branch cut, have a spread near π.
  const isNear = field.log2Abs(t) < field.log2Abs(s) - 2 && field.log2Abs(spread) < 0;
  if (!isNear) return u.div(t).scale(spread).add(mean);
  const series = seriesInSquare(quadratic, s, (k) => field.from(`${2 * k + 1}/${2 * k - 1}`));
  return u.div(s).scale(series).add(mean);
}

/** log x = 2^k log x^(1/2^k), with k roots to bring x near 1. */
function logByRoots<T>(x: Multivector<T>): Multivector<T> {
  const { field } = x.algebra;
  const scale = scaleOf(x);
  let [root, count] = [x.div(scale), 0];
  for (; log2Radius(root.sub(1)) > -1; count++) root = sqrtByIteration(root);
  return powerSeries(root.sub(1), (k) => field.from(`${1 - k}/${k}`))
    .scale(scaleNear(field, count))
    .add(requireAnalytic(field, 'log').log(scale));
}

export function log<T>(x: Multivector<T>): Multivector<T> {
  requireAnalytic(x.algebra.field, 'a logarithm');
  const result = principal('logarithm', () => {
    const quadratic = asQuadratic(x);
    return quadratic ? logOfQuadratic(quadratic) : logByRoots(x);
  });
  checkEquation('the logarithm', exp(result), x);
  return result;
}
