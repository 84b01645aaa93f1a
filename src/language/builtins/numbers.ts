import { InputError } from '../../core/errors.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import { MAX_DIGITS } from '../../fields/decimal.js';
import type { RealField } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { mod } from '../../fields/integers.js';
import { fraction, numeratorOf } from '../../fields/rational.js';
import { LIMITS, checkLimit } from '../limits.js';
import { mapElements, mapNumbers } from '../values/arithmetic.js';
import { order } from '../values/compare.js';
import { euclideanNorm, imaginaryUnit, notExact } from '../values/elementary.js';
import { Elements, fieldOf, isCount } from '../values/elements.js';
import { EXACT, type AnyField } from '../values/fields.js';
import { aCount, aFraction, aList, anInteger, aScalar, anything } from '../values/read.js';
import { integer, list, scalar, type Element, type Value } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';

const MAX_FACTORIAL = 100_000;

function floorOf(x: Value): bigint {
  const [n, d] = [numeratorOf(aFraction(x)), aFraction(x).d];
  return (n - mod(n, d)) / d;
}

/** The product of the integers from `low` to `high`, by halves so that the factors stay balanced. */
function rangeProduct(low: bigint, high: bigint): bigint {
  if (low >= high) return low === high ? low : 1n;
  const middle = low + (high - low) / 2n;
  return rangeProduct(low, middle) * rangeProduct(middle + 1n, high);
}

/** To the nearest multiple of 10^-places; a half goes away from zero. */
function rounded(field: AnyField, value: unknown, places: number): unknown {
  const real = asComplexField(field)?.real;
  const { re, im } = value as Complex<unknown>;
  if (real) return { re: rounded(real, re, places), im: rounded(real, im, places) };
  const { s, n, d } = aFraction(scalar(field, value));
  const unit = 10n ** BigInt(places);
  return field.from(fraction(s * ((2n * n * unit + d) / (2n * d)), unit));
}

function extreme(name: string, sign: number): Builtin {
  return {
    signature: `${name}(...values)`,
    summary: `The ${sign < 0 ? 'least' : 'greatest'} of some real numbers, or of one list of them.`,
    example: `${name}(3, 1/2, 2)`,
    run: (args) => {
      const given = args.get('values', aList);
      const values = given.length === 1 && given[0].kind === 'list' ? given[0].items : given;
      if (values.length === 0) throw new InputError(`${name} needs at least one number`);
      return values.reduce((best, x) => (sign * order(x, best) > 0 ? x : best));
    },
  };
}

function half(ring: Elements, x: Element): Element {
  return ring.div(x, integer(2));
}

function imaginaryPart(ring: Elements, x: Element): Element {
  if (!asComplexField(fieldOf(x))) return ring.zero;
  return ring.div(ring.sub(half(ring, x), half(ring, ring.conj(x))), imaginaryUnit(ring));
}

export const numbersTopic = topic('Numbers', [
  {
    signature: 'i',
    summary: 'The imaginary unit. `2i` is a number in its own right, whatever `i` stands for.',
    example: '(1 + 2*i)^-1',
    run: (_, { ring }) => imaginaryUnit(ring),
  },
  {
    signature: 'pi',
    summary: 'π. Under `field rational` it is exact.',
    example: 'field digits:30; pi',
    run: (_, { ring: { numbers } }) => {
      if (!numbers.analytic) throw notExact('pi');
      return scalar(numbers, numbers.analytic.pi());
    },
  },
  {
    signature: 'abs(x)',
    summary: 'The absolute value of a real or complex number, or of each entry of a list.',
    example: 'abs([-1/2, 3 + 4i])',
    run: (args, { ring }) =>
      mapElements(args.get('x', anything), (entry) => {
        const x = aScalar(entry);
        if (asComplexField(x.field)) return euclideanNorm(ring, list([x]));
        return order(x, ring.zero) < 0 ? ring.neg(x) : x;
      }),
  },
  {
    signature: 're(x)',
    summary: 'The real part of each coefficient. For the scalar part of a multivector see `grade`.',
    example: 're([1 + 2i, 3])',
    run: (args, { ring }) =>
      mapElements(args.get('x', anything), (x) =>
        asComplexField(fieldOf(x)) ? ring.add(half(ring, x), half(ring, ring.conj(x))) : x,
      ),
  },
  {
    signature: 'im(x)',
    summary: 'The imaginary part of each coefficient.',
    example: 'im([1 + 2i, 3])',
    run: (args, { ring }) => mapElements(args.get('x', anything), (x) => imaginaryPart(ring, x)),
  },
  {
    signature: 'conj(x)',
    summary: 'The complex conjugate of each coefficient. For Clifford conjugation see `conjugate`.',
    example: 'conj(1 + 2i)',
    run: (args, { ring }) => mapNumbers(args.get('x', anything), (x) => ring.conj(x)),
  },
  {
    signature: 'floor(x)',
    summary: 'The greatest integer that is at most x.',
    example: 'floor(-7/2)',
    run: (args) => integer(args.get('x', floorOf)),
  },
  {
    signature: 'round(x, places?)',
    summary: 'Every number in x, rounded to this many decimal places; the default is 0.',
    example: 'field float; round([pi, 2/3], 4)',
    run: (args, { ring }) => {
      const places = args.optional('places', aCount) ?? 0;
      checkLimit('the number of places', places, MAX_DIGITS);
      return mapNumbers(args.get('x', anything), (element) => {
        const x = ring.rounded(element);
        if (x.kind === 'scalar') return scalar(x.field, rounded(x.field, x.value, places));
        return { ...x, value: x.value.map((value) => rounded(fieldOf(x), value, places)) };
      });
    },
  },
  {
    signature: 'float(x)',
    summary:
      'Every number in x as the nearest float, whatever the field. That includes exact roots and angles.',
    example: 'float([1/3, 22/7])',
    rounds: true,
    run: (args) => {
      const floats = new Elements(float64 as RealField<unknown>);
      return mapNumbers(args.get('x', anything), (x) => floats.rounded(x));
    },
  },
  {
    signature: 'mod(x, y)',
    summary: 'x - y*floor(x/y), which has the sign of y.',
    example: 'mod(-7, 3)',
    run: (args, { ring }) => {
      const [x, y] = [args.get('x', aFraction), args.get('y', aFraction)];
      const multiple = EXACT.mul(y, EXACT.from(floorOf(scalar(EXACT, EXACT.div(x, y)))));
      const rest = scalar(EXACT, EXACT.sub(x, multiple));
      return isCount(rest) ? rest : ring.rounded(rest);
    },
  },
  extreme('min', -1),
  extreme('max', 1),
  {
    signature: 'factorial(n)',
    summary: `n!, for n up to ${MAX_FACTORIAL}.`,
    example: 'factorial(20)',
    run: (args) => {
      const n = args.get('n', aCount);
      checkLimit('the argument of factorial', n, MAX_FACTORIAL);
      return integer(rangeProduct(1n, BigInt(n)));
    },
  },
  {
    signature: 'binomial(x, k)',
    summary: 'x (x - 1) ... (x - k + 1) / k!, for any scalar x.',
    example: '[binomial(5, 2), binomial(1/2, 3)]',
    run: (args, { ring }) => {
      const [x, k] = [args.get('x', aScalar), args.get('k', anInteger)];
      checkLimit('the second argument of binomial', k, LIMITS.degree);
      // The size of the result is at least about (|x|/k)^k.
      if (x.field === EXACT && ring.numbers.exact && k > 0)
        checkLimit('the number of bits', k * (EXACT.log2Abs(x.value) - Math.log2(k)), LIMITS.bits);
      let result: Element = k < 0 ? ring.zero : ring.one;
      for (let j = 0; j < k; j++)
        result = ring.div(ring.mul(result, ring.sub(x, integer(j))), integer(j + 1));
      return result;
    },
  },
]);
