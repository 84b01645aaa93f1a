/** Arithmetic on BigInts that the language lacks. */
import {
  euclidKernel,
  FLOAT_STEP_BITS,
  floatSteps,
  MAX_EUCLID_BITS,
  type Unimodular,
} from '../kernels/euclid.js';

const DOUBLE_LIMIT = 1n << 53n;
/** No BigInt is longer. */
const MAX_BITS = 2 ** 30;
const SMALL_LIMIT = 1n << 31n;
const WORD_LIMIT = 1n << 63n;
/** A gain of this many bits is found by recursion, from twice as many leading bits and the guard. */
const HALF_GCD_BITS = { kernel: 6000, plain: 200 };
const GUARD_BITS = 16;

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of bits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  const size = abs(n);
  let shift = 0;
  let leading = Number(size);
  if (leading === Infinity) {
    let step = 1024;
    while (step < MAX_BITS && BigInt.asUintN(2 * step, size) !== size) step *= 2;
    for (; step >= 512; step /= 2) if (size >> BigInt(shift + step) !== 0n) shift += step;
    leading = Number(size >> BigInt(shift));
  }
  if (leading < 2 ** 32) return shift + 32 - Math.clz32(leading);
  // The float may have been rounded up to a power of two.
  shift += Math.floor(Math.log2(leading)) - 16;
  return shift + 32 - Math.clz32(Number(size >> BigInt(shift)));
}

/** log2 |n|, also past the float range. */
export function log2(n: bigint): number {
  const approximate = Math.abs(Number(n));
  if (approximate < Infinity) return Math.log2(approximate);
  const shift = bitLength(n) - 64;
  return shift + Math.log2(Number(abs(n) >> BigInt(shift)));
}

/** A pair a ≥ b ≥ 0 of Euclid's algorithm, and the matrix that takes the first pair to it. */
export interface EuclidState {
  readonly a: bigint;
  readonly b: bigint;
  readonly matrix: Unimodular;
}

/** Steps that were found from leading bits may overshoot, so signs and order are put right. */
function advance({ a, b, matrix }: EuclidState, steps: Unimodular): EuclidState {
  const row = (x: bigint, y: bigint): bigint[] => {
    const value = x * a + y * b;
    if (value < 0n) return row(-x, -y);
    return [value, x * matrix[0] + y * matrix[2], x * matrix[1] + y * matrix[3]];
  };
  const first = row(steps[0], steps[1]);
  const second = row(steps[2], steps[3]);
  const high = first[0] < second[0] ? second : first;
  const low = high === first ? second : first;
  return { a: high[0], b: low[0], matrix: [high[1], high[2], low[1], low[2]] };
}

/** Some steps that shorten a, of `length` bits, by at most about `gain` bits. */
function stepsFromLeadingBits({ a, b }: EuclidState, length: number, gain: number): Unimodular {
  const kernel = euclidKernel();
  if (gain >= HALF_GCD_BITS[kernel ? 'kernel' : 'plain']) {
    const part = Math.floor(Math.min(gain, length / 4));
    const shift = BigInt(length - 2 * part - GUARD_BITS);
    return euclidUntil(a >> shift, b >> shift, part + GUARD_BITS).matrix;
  }
  const kept = Math.min(
    length,
    kernel ? 2 * gain + GUARD_BITS : Math.min(FLOAT_STEP_BITS, 2 * gain),
  );
  const shift = BigInt(length - kept);
  if (kernel) return kernel.steps(a >> shift, b >> shift, kept, kept - gain);
  return floatSteps(Number(a >> shift), Number(b >> shift));
}

/**
 * Euclid's algorithm on a ≥ b ≥ 0 until b < 2^bits. The leading half of two numbers decides half of
 * their steps, and the recursion on that takes less than quadratic time (Schönhage, 1971).
 */
export function euclidUntil(a: bigint, b: bigint, bits: number): EuclidState {
  let state: EuclidState = { a, b, matrix: [1n, 0n, 0n, 1n] };
  for (const bound = 1n << BigInt(bits); state.b >= bound;) {
    const length = bitLength(state.a);
    const steps = stepsFromLeadingBits(state, length, length - bits);
    const next = steps[1] === 0n ? state : advance(state, steps);
    state = next.a < state.a ? next : advance(state, [0n, 1n, 1n, -(state.a / state.b)]);
  }
  return state;
}

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** Its cost follows the length of the cofactors: if one number divides the other, it is one division. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a < b) [a, b] = [b, a];
  while (b >= SMALL_LIMIT) {
    const rest = a % b;
    if (rest === 0n) return b;
    const kernel = euclidKernel();
    if (b < WORD_LIMIT && kernel) return kernel.wordGcd(b, rest);
    const length = bitLength(b);
    if (kernel && length <= MAX_EUCLID_BITS) [a, b] = kernel.laterPair(b, rest, length);
    else ({ a, b } = euclidUntil(b, rest, length >> 1));
  }
  if (b === 0n) return a;
  return b === 1n ? 1n : BigInt(smallGcd(Number(b) | 0, Number(a % b) | 0));
}

/** floor(√n), by one step of Newton's method from the root of the leading half. */
export function integerSqrt(n: bigint): bigint {
  if (n < DOUBLE_LIMIT >> 1n) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const shift = BigInt((bitLength(n) >> 2) - 1);
  const rough = (integerSqrt(n >> (2n * shift)) + 1n) << shift;
  const root = (rough + n / rough) >> 1n;
  return root * root > n ? root - 1n : root;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}

/** The residue of n in 0..modulus-1. */
export function mod(n: bigint, modulus: bigint): bigint {
  const remainder = n % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

export function modPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (let rest = exponent, square = mod(base, modulus); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % modulus;
    square = (square * square) % modulus;
  }
  return result;
}

/** The inverse of n modulo `modulus`, or undefined if the two share a factor. */
export function modInverse(n: bigint, modulus: bigint): bigint | undefined {
  let [a, b, x, y] = [modulus, mod(n, modulus), 0n, 1n];
  while (b !== 0n) {
    const quotient = a / b;
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
  }
  return a === 1n ? mod(x, modulus) : undefined;
}

/** The float nearest to n/d, for d > 0. */
export function ratioToNumber(n: bigint, d: bigint): number {
  const size = abs(n);
  if (size <= DOUBLE_LIMIT && d <= DOUBLE_LIMIT) return Number(n) / Number(d);
  // Find the unit in the last place, 2^exponent, and round the quotient to it, ties to even.
  const scaled = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [size << BigInt(-exponent), d] : [size, d << BigInt(exponent)];
  const lengthGap = bitLength(size) - bitLength(d);
  const [lead, unit] = scaled(lengthGap);
  const exponent = Math.max(lengthGap - (lead >= unit ? 52 : 53), -1074);
  const [top, bottom] = scaled(exponent);
  const quotient = top / bottom;
  const excess = 2n * (top - quotient * bottom) - bottom;
  const roundsUp = excess > 0n || (excess === 0n && quotient % 2n === 1n);
  return (n < 0n ? -1 : 1) * Number(roundsUp ? quotient + 1n : quotient) * 2 ** exponent;
}
