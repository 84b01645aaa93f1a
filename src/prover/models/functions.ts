/** Roots, norms and angles at exact values. */
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { sum } from '../../fields/arithmetic.js';
import { decimal } from '../../fields/decimal.js';
import { fraction, rational } from '../../fields/rational.js';
import type { Elementary } from '../../terms/term.js';
import { coordinatesOf, isExactValue, type Model } from './model.js';
import { BALL_BITS, PI, abs, rationalCosine, reals, signOf, sqrt } from './reals.js';
import { isExact, upperSize, widened, type Real } from './reals.js';

const LARGEST_ARGUMENT = 24;

/** The coefficient of x^k/k! is the entry k mod 4. */
const SERIES = { exp: [1, 1, 1, 1], cos: [1, 0, -1, 0], sin: [0, 1, 0, -1] };

/**
 * Taylor's series, with a bound on its tail added to every coordinate. The sum of the sizes of the
 * coordinates is submultiplicative, for matrices and for generators that are orthogonal with squares 0 or ±1.
 */
function series(model: Model, name: keyof typeof SERIES, x: unknown, isScalar: boolean): unknown {
  const { ring, scale, scalars } = model;
  const size = [...coordinatesOf(model, x).values()].reduce((s: number, c) => s + upperSize(c), 0);
  if (!(size <= LARGEST_ARGUMENT) || (!isScalar && model.algebra?.includes('[')))
    throw new LimitError(`${name} cannot be bounded here`);
  let [total, term, tail] = [ring.zero, ring.one, 1];
  for (let k = 0; k <= 2 * size || tail > 2 ** (16 - BALL_BITS); k++) {
    total = ring.add(total, scale(rational.from(SERIES[name][k % 4]), term));
    term = scale(fraction(1n, BigInt(k + 1)), ring.mul(term, x));
    tail *= size / (k + 1);
    if (ring.isZero(term)) return total;
  }
  const doubt = widened(rational.zero, 4 * tail);
  const error = model.scalar(scalars.from(doubt, doubt));
  const units = model.basis({ sort: isScalar ? 'scalar' : 'noncommuting' });
  return ring.add(total, ring.mul(error, sum(ring, units)));
}

/** The value at the centre, widened by a bound on the slope. */
function inverseFunction(name: 'log' | 'atan' | 'asin' | 'acos', x: Real): Real {
  const { add, sub, mul, div, one, from } = reals;
  if (name === 'acos') return sub(div(PI, from(2)), inverseFunction('asin', x));
  if (name === 'asin')
    return mul(from(2), inverseFunction('atan', div(x, add(one, sqrt(sub(one, mul(x, x)))))));
  if (name === 'log' && reals.compare(x, reals.zero) <= 0)
    throw new DoesNotExistError('only a positive number has a real logarithm');
  if (reals.equals(x, from(Number(name === 'log')))) return reals.zero;
  const digits = decimal(BALL_BITS / 2);
  const [centre, radius] = isExact(x) ? [x, 0] : [x.centre, x.radius];
  const { log, atan2 } = digits.analytic!;
  const value = name === 'log' ? log(digits.from(centre)) : atan2(digits.from(centre), digits.one);
  const slope = name === 'log' && radius ? 2 / rational.toNumber(centre) : 1;
  return widened(rational.from(digits.format(value)), slope * radius + 2 ** -BALL_BITS);
}

function modulus([re, im = reals.zero]: readonly Real[]): Real {
  return reals.isZero(im) ? abs(re) : sqrt(reals.add(reals.mul(re, re), reals.mul(im, im)));
}

/** Of a complex vector x + iy, `re` and `im` are x and a copy of y that is orthogonal to it. */
function ofComplexVector(model: Model, name: Elementary, x: unknown): unknown {
  if (name === 'conj') return model.reverse(x);
  if (name === 're') return model.grade(x, 1);
  return model.ring.mul(model.basisBlade!([model.size]), model.grade(x, 2));
}

/** `isScalar` says that x is one by its form, and `isComplexVector` likewise. */
export function applyElementary(
  model: Model,
  name: Elementary,
  x: unknown,
  form: { readonly isScalar: boolean; readonly isComplexVector: boolean },
): unknown {
  const { ring, scalars } = model;
  const of = (re: Real, im?: Real): unknown => model.scalar(scalars.from(re, im));
  const partsOf = (y: unknown): Real[] => scalars.parts(model.scalarPart(y));
  const isScalar = form.isScalar || model.isScalar(x);
  const parts = partsOf(x);
  const [re, im = reals.zero] = parts;
  const isReal = isScalar && reals.isZero(im);
  switch (name) {
    case 'exp':
    case 'cos':
    case 'sin': {
      const angle = name === 'cos' ? re : reals.sub(reals.div(PI, rational.from(2)), re);
      const exact = name !== 'exp' && isReal && rationalCosine(angle);
      return exact ? of(exact) : series(model, name, x, isScalar);
    }
    case 'log':
    case 'atan':
    case 'asin':
    case 'acos':
      if (isReal) return of(inverseFunction(name, re));
      break;
    case 'norm':
      if (isScalar) return of(modulus(parts));
      if (!model.basisBlade || scalars.isComplex) break;
      return of(sqrt(modulus(partsOf(ring.mul(x, model.reverse(x))))));
    case 'abs':
      if (isScalar) return of(modulus(parts));
      break;
    case 'sqrt':
      if (!isReal) break;
      return scalars.isComplex && signOf(re) === -1 ? of(reals.zero, sqrt(abs(re))) : of(sqrt(re));
    default:
      if (form.isScalar)
        return name === 'conj' ? of(re, reals.neg(im)) : of(name === 're' ? re : im);
      if (form.isComplexVector && isExactValue(model, x) && model.has(x, 'complexVector'))
        return ofComplexVector(model, name, x);
  }
  throw new LimitError(`${name} cannot be evaluated here`);
}
