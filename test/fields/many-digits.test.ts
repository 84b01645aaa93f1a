import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { decimal, rational } from 'designant';
import { seededRandom } from '../../src/core/random.js';
import { binaryFloat } from '../../src/fields/binary-float.js';
import { bitLength, integerSqrt } from '../../src/fields/integers.js';

/** Runs of 0, 5 and 9 make ties, carries and cancellation common. */
function awkwardNumber(random, digits) {
  const alphabet = ['0123456789', '09', '9', '05', '0000000001', '49'][random.integer(0, 5)];
  const length = random.integer(0, 1) ? digits : random.integer(1, digits + 9);
  const body = Array.from({ length }, () => alphabet[random.integer(0, alphabet.length - 1)]);
  const reach = [1, 10, digits + 20, 6 * digits][random.integer(0, 3)];
  const sign = random.integer(0, 1) ? '-' : '';
  return `${sign}${random.integer(0, 9)}.${body.slice(1).join('')}e${random.integer(-reach, reach)}`;
}

const SCALE = Number(process.env.DESIGNANT_SLOW ? 50 : 1);

describe('decimal gives the very objects of decimal.js', () => {
  test.each([
    [1, 500],
    [2, 500],
    [7, 800],
    [8, 800],
    [20, 800],
    [100, 400],
    [650, 40],
    [1600, 10],
  ])('in %i digits', (digits, trials) => {
    const field = decimal(digits);
    const Digits = field.one.constructor;
    const random = seededRandom(digits);
    const parts = (x) => JSON.stringify([Object.keys(x), x.s, x.e, x.d, x.constructor === Digits]);
    for (let trial = 0; trial < SCALE * trials; trial++) {
      const [a, b] = [0, 1].map(() => new Digits(awkwardNumber(random, digits)));
      const pairs = [
        [field.add(a, b), a.plus(b)],
        [field.sub(a, b), a.minus(b)],
        [field.sub(a, a), a.minus(a)],
        [field.mul(a, b), a.times(b)],
        [field.analytic.sqrt(a.abs()), a.abs().sqrt()],
      ];
      if (!b.isZero()) pairs.push([field.div(a, b), a.div(b)]);
      if (!b.isZero()) pairs.push([field.div(a.times(b), b), a.times(b).div(b)]);
      expect(
        pairs.map(([ours]) => parts(ours)),
        `${a}, ${b}`,
      ).toEqual(pairs.map(([, theirs]) => parts(theirs)));
    }
    expect(field.add(field.one, field.one)).toBeInstanceOf(Decimal);
  });

  test('also at the ends of the range', () => {
    const field = decimal(20);
    const huge = field.from('1e9000000000000000');
    expect(field.mul(huge, huge).isFinite()).toBe(false);
    expect(field.div(field.inv(huge), huge).isZero()).toBe(true);
    expect(field.log2Abs(field.mul(huge, huge))).toBe(Infinity);
    expect(field.log2Abs(field.from('0.125'))).toBeCloseTo(-3, 14);
  });
});

describe('binary floats', () => {
  const exactly = ({ mantissa, exponent }) =>
    rational.mul(rational.from(mantissa), rational.from(2).pow(exponent));

  test.each([24, 200])('of %i bits are within half a unit of the exact result', (bits) => {
    const field = binaryFloat(bits);
    const random = seededRandom(bits);
    for (let trial = 0; trial < 100; trial++) {
      const [a, b] = [0, 1].map(() => field.from(awkwardNumber(random, 12)));
      for (const name of field.isZero(b) ? [] : ['add', 'sub', 'mul', 'div']) {
        const result = field[name](a, b);
        const error = rational.sub(exactly(result), rational[name](exactly(a), exactly(b)));
        expect(rational.log2Abs(error)).toBeLessThanOrEqual(result.exponent - 1 + 1e-9);
      }
      expect(field.from(field.format(a))).toEqual(a);
    }
  });

  test('carry a decimal there and back, whatever its exponent', () => {
    const [field, digits] = [binaryFloat(120), decimal(30)];
    for (const text of ['0', '-1200', '1/3', '-1.25e-900000000000', '7e40000000'])
      expect(digits.from(field.format(field.from(digits.from(text))))).toEqual(digits.from(text));
    expect(field.toNumber(field.from('-3/8'))).toBe(-0.375);
    expect(field.log2Abs(field.from(1024))).toBe(10);
  });
});

test('lengths and square roots are right on both sides of a power of two', () => {
  for (const bits of [1, 31, 32, 33, 52, 53, 54, 511, 1023, 1024, 1025, 1536, 2048, 2049, 70_001]) {
    const power = 1n << BigInt(bits);
    expect([bitLength(power - 1n), bitLength(-power)]).toEqual([bits, bits + 1]);
    for (const root of [power - 1n, power, power + 1n])
      expect([integerSqrt(root ** 2n - 1n), integerSqrt(root ** 2n)]).toEqual([root - 1n, root]);
  }
});
