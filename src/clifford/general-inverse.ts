/**
 * The inverse of any multivector, as a polynomial in it.
 * D. S. Shirokov, 2021: the Faddeev-LeVerrier recurrence in a Clifford algebra.
 */
import type { Fraction } from 'fraction.js';
import { LimitError } from '../core/errors.js';
import { rational } from '../fields/rational.js';
import { isNegligible } from '../fields/size.js';
import { SCALAR, type Blade } from './blade.js';
import { matrixInverter } from './matrix-form.js';
import type { Multivector } from './multivector.js';
import { solveRegular, spanningBlades } from './regular.js';
import { log2ScalarBound, log2Size } from './rounding.js';
import { generatorsIn } from './terms.js';

/** The degree of the characteristic polynomial for 10 generators. */
const MAX_DEGREE = 32;
/** Past that, an exact element is still inverted if its minimal polynomial is within these. */
const SEARCH = { degree: 16, pairs: 2 ** 21 };
/** That search comes before the matrix form for an element with no more terms than this. */
const FEW_TERMS = 64;

/** The order N of matrices that represent x so that the trace is N times the scalar part. */
function characteristicDegree<T>(x: Multivector<T>): number {
  const isEven = x.grades().every((grade) => grade % 2 === 0);
  const generators = generatorsIn(x.parts.blades).length - (isEven ? 1 : 0);
  return Math.min(
    2 ** Math.ceil(generators / 2),
    spanningBlades([x], MAX_DEGREE)?.length ?? Infinity,
  );
}

/** M_1 = 1, M_(k+1) = x M_k - (N/k) <x M_k>. Then x M_N is a scalar: the determinant, up to sign. */
function byCharacteristicPolynomial<T>(
  x: Multivector<T>,
  degree: number,
): Multivector<T> | undefined {
  const { field, one } = x.algebra;
  let [adjugate, image] = [one, x];
  for (let k = 1; k < degree && !image.isScalar(); k++) {
    const trace = field.mul(image.scalarPart(), field.from(degree));
    adjugate = image.sub(field.div(trace, field.from(k)));
    image = x.mul(adjugate);
  }
  return field.isZero(image.scalarPart()) ? undefined : adjugate.div(image.scalarPart());
}

/**
 * Finds the polynomial m of least degree for which x m(x) is a scalar, by elimination among the
 * powers of x. It divides by no integer, so it serves in every characteristic.
 */
function byMinimalPolynomial<T>(
  x: Multivector<T>,
  limits: { degree: number; pairs: number },
): Multivector<T> | undefined {
  const { field, one } = x.algebra;
  const earlier: { pivot: Blade; factor: Multivector<T>; image: Multivector<T> }[] = [];
  let [factor, image] = [one, x];
  for (let pairs = 0; earlier.length < limits.degree;) {
    for (const row of earlier) {
      const multiple = field.div(image.valueAt(row.pivot), row.image.valueAt(row.pivot));
      factor = factor.sub(row.factor.scale(multiple));
      image = image.sub(row.image.scale(multiple));
    }
    const pivot = image.parts.blades.find((blade) => blade !== SCALAR);
    if (pivot === undefined) return image.isZero() ? undefined : factor.div(image);
    earlier.push({ pivot, factor, image });
    pairs += (x.parts.blades.length + 16 * earlier.length) * image.parts.blades.length;
    if (pairs > limits.pairs) break;
    [factor, image] = [image, x.mul(image)];
  }
  throw new LimitError(
    'too large to invert: past 10 generators (13 for fractions in a signature), only products of vectors and elements with a short minimal polynomial are inverted',
  );
}

/** Newton's steps y + y (1 - x y). Undefined unless the residual falls to the level of rounding. */
function refine<T>(x: Multivector<T>, guess: Multivector<T>): Multivector<T> | undefined {
  const { field, one } = x.algebra;
  const ulps = 4 * Math.sqrt(x.parts.blades.length);
  for (let y = guess, previous = 0; ;) {
    const residual = one.sub(x.mul(y));
    const size = log2Size(residual);
    if (size > previous - 1) return undefined;
    if (isNegligible(field, size, log2Size(x) + log2Size(y), ulps)) return y;
    [y, previous] = [y.add(y.mul(residual)), size];
  }
}

/** The recurrence is quick but unstable, so elimination takes over where it cannot be refined. */
function inFloats<T>(x: Multivector<T>, degree: number): Multivector<T> | undefined {
  const { algebra } = x;
  const guess = degree <= MAX_DEGREE ? byCharacteristicPolynomial(x, degree) : undefined;
  const y = (guess && refine(x, guess)) ?? solveRegular(algebra, [[x]], [[algebra.one]])?.[0][0];
  if (!y) return undefined;
  // Σ |x_A y_A| is the condition number of the determinant: if 1 is lost in it, x may be singular.
  const ulps = 4 * Math.min(degree, MAX_DEGREE);
  const isSingular = isNegligible(algebra.field, 0, log2ScalarBound(x, y), ulps);
  return isSingular || log2Size(x.mul(y).sub(1)) > -2 ? undefined : y;
}

/** The matrix form costs the same for every element, so a sparse one may have a cheaper way. */
function inFractions(x: Multivector<Fraction>, degree: number): Multivector<Fraction> | undefined {
  const invert = matrixInverter(x.algebra.metric, x.parts);
  if (!invert) return byPolynomial(x, degree);
  const { blades } = x.parts;
  const isThin = spanningBlades([x], 2 ** (generatorsIn(blades).length - 3)) !== undefined;
  try {
    if (degree > MAX_DEGREE ? blades.length <= FEW_TERMS : isThin) return byPolynomial(x, degree);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  const parts = invert();
  return parts && x.algebra.fromParts(parts);
}

function byPolynomial<T>(x: Multivector<T>, degree: number): Multivector<T> | undefined {
  const { characteristic } = x.algebra.field;
  if (degree > MAX_DEGREE) return byMinimalPolynomial(x, SEARCH);
  return characteristic === 0n || characteristic > degree
    ? byCharacteristicPolynomial(x, degree)
    : byMinimalPolynomial(x, { degree, pairs: Infinity });
}

/** Undefined if x has no inverse. In floats x must be scaled to a size near 1. */
export function generalInverse<T>(x: Multivector<T>): Multivector<T> | undefined {
  const { field } = x.algebra;
  const degree = characteristicDegree(x);
  if (!field.exact) return inFloats(x, degree);
  if (!Object.is(field, rational)) return byPolynomial(x, degree);
  return inFractions(x as unknown as Multivector<Fraction>, degree) as Multivector<T> | undefined;
}
