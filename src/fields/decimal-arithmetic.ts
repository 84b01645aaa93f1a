/**
 * Correctly rounded arithmetic on the limbs of decimal.js: the same values as its own, several times
 * sooner, because carries wait until the end and long operands go through BigInt.
 */
import { Decimal } from 'decimal.js';
import { integerSqrt } from './integers.js';

/** A Decimal holds limbs of seven digits, highest first. Limb 0 counts BASE^floor(e/7). */
const LIMB_DIGITS = 7;
const BASE = 1e7;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** This many products of limbs add up exactly in a float, with room to spare. */
const ROWS_PER_CARRY = 40;
/** From this length on BigInt repays the change of base. */
const LONG_LIMBS = 200;
/** decimal.js overflows at 9e15. */
const MAX_EXPONENT = 1e15;

/** Longer operands, which no field makes, are left to decimal.js. */
const MAX_LIMBS = 2 ** 14;

/** The limbs of the result in progress, before and after their carries. */
const sums = new Float64Array(6 * MAX_LIMBS);
const limbs = new Int32Array(6 * MAX_LIMBS);

function clearSums(length: number): void {
  for (let i = 0; i < length; i++) sums[i] = 0;
}

/** Takes most of the excess out of the sums after `first`, so that they can grow again. */
function relieve(first: number, end: number): void {
  for (let i = first + 1; i < end; i++) {
    const excess = Math.floor(sums[i] / BASE);
    sums[i] -= excess * BASE;
    sums[i - 1] += excess;
  }
}

/** From the sums, each below 2^53 in size, to limbs in 0..BASE-1. Only short integers wait for each other. */
function carry(length: number): void {
  let excess = 0;
  for (let i = length - 1; i >= 0; i--) {
    const high = Math.floor(sums[i] * 1e-7);
    // 1e9 keeps the total positive, so that its quotient is a floor.
    const total = ((sums[i] - high * BASE) | 0) + excess + 1e9;
    const quotient = ((total | 0) / BASE) | 0;
    limbs[i] = total - quotient * BASE;
    excess = (high | 0) + quotient - 100;
  }
}

function digitsOf(limb: number): number {
  let count = 1;
  while (count < LIMB_DIGITS && limb >= POWERS_OF_TEN[count]) count++;
  return count;
}

const topOf = (a: Decimal): number => Math.floor(a.e / LIMB_DIGITS);

/** Finite, not zero, and far from the ends of the range. */
const isOrdinary = (a: Decimal): boolean =>
  a.d?.[0] > 0 && a.d.length < MAX_LIMBS && Math.abs(a.e) < MAX_EXPONENT;

function toInteger(d: readonly number[]): bigint {
  return BigInt(d.map((limb) => String(limb).padStart(LIMB_DIGITS, '0')).join(''));
}

/** Puts n, which is below BASE^length, into the limbs. */
function writeInteger(n: bigint, length: number): void {
  const text = n.toString().padStart(length * LIMB_DIGITS, '0');
  for (let i = 0, at = 0; i < length; i++) {
    let limb = 0;
    for (const end = at + LIMB_DIGITS; at < end; at++) limb = 10 * limb + text.charCodeAt(at) - 48;
    limbs[i] = limb;
  }
}

/** The limbs as an integer of `length` limbs, cut short or filled with zeros. */
function leadingInteger(d: readonly number[], length: number): bigint {
  return toInteger(Array.from({ length }, (_, i) => d[i] ?? 0));
}

export function log2AbsDecimal(a: Decimal): number {
  if (!(a.d?.[0] > 0)) return Math.log2(Math.abs(a.toNumber()));
  const { d } = a;
  let leading = 0;
  for (let i = Math.min(3, d.length - 1); i >= 0; i--) leading = leading / BASE + d[i];
  return Math.log2(leading / POWERS_OF_TEN[digitsOf(d[0]) - 1]) + a.e * Math.log2(10);
}

/** Rounds half to even. Infinities, and the rare results too near a tie, are left to decimal.js. */
export class DecimalArithmetic {
  /** The most limbs that a rounded result can have. */
  private readonly mostLimbs: number;

  constructor(
    private readonly Digits: Decimal.Constructor,
    private readonly digits: number,
  ) {
    this.mostLimbs = Math.ceil((digits - 1) / LIMB_DIGITS) + 1;
  }

  /** a + sign · b */
  add(a: Decimal, b: Decimal, sign: 1 | -1): Decimal {
    let sum: Decimal | undefined;
    if (isOrdinary(a) && isOrdinary(b)) sum = this.sum(a, b, sign * b.s);
    else if (isOrdinary(a) && b.d?.[0] === 0) sum = this.withSign(a, a.s);
    else if (isOrdinary(b) && a.d?.[0] === 0) sum = this.withSign(b, sign * b.s);
    else if (a.d?.[0] === 0 && b.d?.[0] === 0 && a.s > 0 && b.s > 0) sum = this.create(1, 0, [0]);
    return sum ?? (sign > 0 ? this.Digits.add(a, b) : this.Digits.sub(a, b));
  }

  mul(a: Decimal, b: Decimal): Decimal {
    if (!isOrdinary(a) || !isOrdinary(b))
      return a.d && b.d && a.d[0] * b.d[0] === 0
        ? this.create(a.s * b.s, 0, [0])
        : this.Digits.mul(a, b);
    if (a.d.length > b.d.length) return this.mul(b, a);
    const x = a.d;
    const y = b.d;
    const length = x.length + y.length;
    if (x.length >= LONG_LIMBS) writeInteger(toInteger(x) * toInteger(y), length);
    else multiplyLimbs(x, y);
    return this.round(a.s * b.s, topOf(a) + topOf(b) + 1, length, true) as Decimal;
  }

  div(a: Decimal, b: Decimal): Decimal {
    if (!isOrdinary(a) || !isOrdinary(b)) return this.Digits.div(a, b);
    const length = this.mostLimbs + 3;
    if (b.d.length < LONG_LIMBS) divideLimbs(a.d, b.d, length);
    else writeInteger(leadingInteger(a.d, b.d.length + length - 1) / toInteger(b.d), length);
    return this.round(a.s * b.s, topOf(a) - topOf(b), length, false) ?? this.Digits.div(a, b);
  }

  /** For a ≥ 0. */
  sqrt(a: Decimal): Decimal {
    if (!isOrdinary(a)) return this.Digits.sqrt(a);
    const length = this.mostLimbs + 3;
    const top = Math.floor(topOf(a) / 2);
    writeInteger(integerSqrt(leadingInteger(a.d, 2 * length - 1 + topOf(a) - 2 * top)), length);
    return this.round(1, top, length, false) ?? this.Digits.sqrt(a);
  }

  private withSign(a: Decimal, sign: number): Decimal | undefined {
    const { d } = a;
    const excess = digitsOf(d[0]) + LIMB_DIGITS * (d.length - 1) - this.digits;
    if (excess <= 0 || (excess < LIMB_DIGITS && d[d.length - 1] % POWERS_OF_TEN[excess] === 0))
      return sign === a.s && a.constructor === this.Digits ? a : this.create(sign, a.e, d.slice());
    for (let i = 0; i < a.d.length; i++) limbs[i] = a.d[i];
    return this.round(sign, topOf(a), a.d.length, true);
  }

  private sum(a: Decimal, b: Decimal, signOfB: number): Decimal | undefined {
    const x = a.d;
    const y = b.d;
    const top = Math.max(topOf(a), topOf(b)) + 1;
    const xStart = top - topOf(a);
    const yStart = top - topOf(b);
    if (xStart + yStart > 4 * this.mostLimbs) return undefined;
    const length = Math.max(xStart + x.length, yStart + y.length);
    for (let i = 0; i < length; i++) limbs[i] = 0;
    for (let i = 0; i < x.length; i++) limbs[xStart + i] = Math.imul(a.s, x[i]);
    for (let i = 0; i < y.length; i++) limbs[yStart + i] += Math.imul(signOfB, y[i]);
    // The first limb that is not zero outweighs all later ones of the other sign.
    let first = 1;
    while (first < length - 1 && limbs[first] === 0) first++;
    const sign = limbs[first] < 0 ? -1 : 1;
    let excess = 0;
    for (let i = length - 1; i >= 0; i--) {
      const total = Math.imul(sign, limbs[i]) + excess;
      excess = (total >> 31) + 1 + ((total - BASE) >> 31);
      limbs[i] = total - excess * BASE;
    }
    return this.round(sign, top, length, true);
  }

  /**
   * The limbs, of which the first counts BASE^top, as a Decimal. Unless they are exact, the last may be
   * off by a few, and the result is undefined where that could decide the rounding.
   */
  private round(sign: number, top: number, length: number, isExact: boolean): Decimal | undefined {
    let first = 0;
    while (first < length && limbs[first] === 0) first++;
    if (first === length) return new this.Digits(0);
    const kept = LIMB_DIGITS * (first + 1) - digitsOf(limbs[first]) + this.digits;
    let last = ((kept - 1) / LIMB_DIGITS) | 0;
    if (last < length) {
      const unit = POWERS_OF_TEN[LIMB_DIGITS * (last + 1) - kept];
      const units = (limbs[last] / unit) | 0;
      const next = last + 1 < length ? limbs[last + 1] : 0;
      let pastHalf = (limbs[last] - (units + 0.5) * unit) * BASE + next;
      if (!isExact && Math.abs(pastHalf) <= 1) return undefined;
      for (let i = last + 2; pastHalf === 0 && i < length; i++) pastHalf = limbs[i];
      const roundsUp = pastHalf > 0 || (pastHalf === 0 && units % 2 === 1);
      limbs[last] = (units + Number(roundsUp)) * unit;
      for (; limbs[last] === BASE; limbs[--last]++)
        if (last === first) return this.create(sign, LIMB_DIGITS * (top - first + 1), [1]);
    } else last = length - 1;
    while (limbs[last] === 0) last--;
    const d = new Array<number>(last + 1 - first);
    for (let i = first; i <= last; i++) d[i - first] = limbs[i];
    return this.create(sign, LIMB_DIGITS * (top - first) + digitsOf(d[0]) - 1, d);
  }

  /** The very object that the constructor would make. */
  private create(s: number, e: number, d: number[]): Decimal {
    const result = Object.create(Decimal.prototype) as Record<string, unknown>;
    result['constructor' as string] = this.Digits;
    result.s = s;
    result.e = e;
    result.d = d;
    return result as unknown as Decimal;
  }
}

/** Two rows at a time, which halves the writes. */
function multiplyLimbs(x: readonly number[], y: readonly number[]): void {
  const length = x.length + y.length;
  clearSums(length + 1);
  for (let i = 0; i < x.length; i += 2) {
    const upper = x[i];
    const lower = i + 1 < x.length ? x[i + 1] : 0;
    let before = 0;
    for (let j = 0; j < y.length; j++) {
      const limb = y[j];
      sums[i + j + 1] += upper * limb + lower * before;
      before = limb;
    }
    sums[i + y.length + 1] += lower * before;
    if (i > 0 && i % ROWS_PER_CARRY === 0) relieve(0, length);
  }
  carry(length);
}

/** Long division in which a limb of the quotient may be wrong: the next one makes up for it. */
function divideLimbs(x: readonly number[], y: readonly number[], length: number): void {
  const end = length + 4;
  clearSums(end);
  for (let i = Math.min(x.length, end) - 1; i >= 0; i--) sums[i] = x[i];
  let divisor = 0;
  for (let i = Math.min(2, y.length - 1); i >= 0; i--) divisor = divisor / BASE + y[i];
  const reciprocal = 1 / divisor;
  for (let k = 0; k < length; k++) {
    const rest = sums[k] + sums[k + 1] * 1e-7 + (sums[k + 2] * 1e-14 + sums[k + 3] * 1e-21);
    const quotient = Math.floor(rest * reciprocal);
    const count = Math.min(y.length, end - k);
    for (let j = 0; j < count; j++) sums[k + j] -= quotient * y[j];
    sums[k + 1] += sums[k] * BASE;
    sums[k] = quotient;
    if (k % ROWS_PER_CARRY === ROWS_PER_CARRY - 1) relieve(k + 1, end);
  }
  carry(length);
}
