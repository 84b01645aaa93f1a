import { Fraction } from 'fraction.js';
import { NoInverseError } from '../core/errors.js';
import { fuseSums } from './arithmetic.js';
import type { RealField } from './field.js';
import { abs, bitLength, gcd, lcm, log2, ratioToNumber } from './integers.js';
import { readRatio } from './literal.js';

/**
 * n/d for coprime n and d > 0. It bypasses the constructor of fraction.js, whose plain Euclidean
 * gcd is up to 200 times slower than Lehmer's.
 */
export function coprimeFraction(n: bigint, d: bigint): Fraction {
  const result = Object.create(Fraction.prototype) as Fraction;
  result.s = n < 0n ? -1n : 1n;
  result.n = abs(n);
  result.d = d;
  return result;
}

/** n/d in lowest terms. */
export function fraction(n: bigint, d: bigint): Fraction {
  if (d === 0n) throw new NoInverseError('division by zero');
  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return coprimeFraction(n / common, d / common);
}

/** The numerator with its sign, which a Fraction keeps apart. */
export function numeratorOf(a: Fraction): bigint {
  return a.s < 0n ? -a.n : a.n;
}

/** The values as integers over their least common denominator. */
export function overCommonDenominator(values: readonly Fraction[]): {
  numerators: bigint[];
  denominator: bigint;
} {
  let denominator = 1n;
  for (const { d } of values) if (denominator % d !== 0n) denominator = lcm(denominator, d);
  const scaled = (a: Fraction): bigint => numeratorOf(a) * (denominator / a.d);
  return { numerators: values.map(denominator === 1n ? numeratorOf : scaled), denominator };
}

/** a + n/d. Only a factor of gcd(a.d, d) can cancel (Henrici). */
function addRatio(a: Fraction, n: bigint, d: bigint): Fraction {
  if (a.d === 1n || d === 1n) return coprimeFraction(numeratorOf(a) * d + n * a.d, a.d * d);
  const shared = gcd(a.d, d);
  const top = numeratorOf(a) * (d / shared) + n * (a.d / shared);
  const common = gcd(top, shared);
  return coprimeFraction(top / common, (a.d / shared) * (d / common));
}

/** Cancels crosswise first, which keeps both gcds short. */
function mul(a: Fraction, b: Fraction): Fraction {
  const left = b.d === 1n ? 1n : gcd(a.n, b.d);
  const right = a.d === 1n ? 1n : gcd(b.n, a.d);
  return coprimeFraction(
    (numeratorOf(a) / left) * (numeratorOf(b) / right),
    (a.d / right) * (b.d / left),
  );
}

const SHORT_SUM = 1n << 1024n;

/**
 * A sum is put in lowest terms only once its denominator has grown by half its length. That takes few gcds,
 * and a sum that telescopes stays short.
 */
export function swellLimit(denominator: bigint): bigint {
  return denominator < SHORT_SUM
    ? SHORT_SUM * SHORT_SUM
    : 1n << BigInt(Math.ceil(1.5 * bitLength(denominator)));
}

function sumOfProducts(a: ArrayLike<Fraction>, b: ArrayLike<Fraction>): Fraction {
  let [top, bottom] = [0n, 1n];
  let limit: bigint | undefined;
  for (let i = 0; i < a.length; i++) {
    if (a[i].n === 0n || b[i].n === 0n) continue;
    if (bottom > (limit ?? bottom)) {
      const common = gcd(top, bottom);
      [top, bottom, limit] = [top / common, bottom / common, undefined];
    }
    const [n, d] = [numeratorOf(a[i]) * numeratorOf(b[i]), a[i].d * b[i].d];
    if (d === bottom) top += n;
    else {
      const shared = gcd(bottom, d);
      const missing = d / shared;
      [top, bottom] = [top * missing + n * (bottom / shared), bottom * missing];
    }
    if (bottom > SHORT_SUM) limit ??= swellLimit(bottom);
  }
  return fraction(top, bottom);
}

function inv(a: Fraction): Fraction {
  if (a.n === 0n) throw new NoInverseError('division by zero');
  return coprimeFraction(a.s * a.d, a.n);
}

/** The rational numbers, as `Fraction`s of fraction.js. */
export const rational: RealField<Fraction> = {
  name: 'rational',
  exact: true,
  precision: Infinity,
  characteristic: 0n,
  zero: coprimeFraction(0n, 1n),
  one: coprimeFraction(1n, 1n),
  from: (value) => {
    if (value instanceof Fraction) return value;
    const { numerator, denominator } = readRatio(value);
    return denominator === 1n ? coprimeFraction(numerator, 1n) : fraction(numerator, denominator);
  },
  add: (a, b) => addRatio(a, numeratorOf(b), b.d),
  sub: (a, b) => addRatio(a, -numeratorOf(b), b.d),
  mul,
  neg: (a) => coprimeFraction(-numeratorOf(a), a.d),
  inv,
  div: (a, b) => mul(a, inv(b)),
  conj: (a) => a,
  isZero: (a) => a.n === 0n,
  equals: (a, b) => a.d === b.d && numeratorOf(a) === numeratorOf(b),
  compare: (a, b) => Math.sign(Number(numeratorOf(a) * b.d - numeratorOf(b) * a.d)),
  log2Abs: (a) => log2(a.n) - log2(a.d),
  toNumber: (a) => ratioToNumber(numeratorOf(a), a.d),
  format: (a) => (a.d === 1n ? `${numeratorOf(a)}` : `${numeratorOf(a)}/${a.d}`),
};

fuseSums(rational, sumOfProducts);
