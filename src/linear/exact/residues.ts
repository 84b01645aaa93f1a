/** Arithmetic modulo a prime below 2^26, in floats. Residues lie between -p/2 and p/2. */
import { LimitError } from '../../core/errors.js';
import { PRIME_LIMIT } from '../../kernels/modular.js';
import type { Integer } from './integer-ring.js';

/** How many numbers 4k + 1 are sieved at a time. */
const SEGMENT = 2 ** 12;

const primes: number[] = [];
let sievedDownTo = PRIME_LIMIT + 1;

function sieveNextSegment(): void {
  const lowest = sievedDownTo - 4 * SEGMENT;
  if (lowest < PRIME_LIMIT / 2)
    throw new LimitError('the numbers are too long for modular arithmetic');
  const isComposite = new Uint8Array(SEGMENT);
  for (let divisor = 3; divisor * divisor < sievedDownTo; divisor += 2) {
    let gap = (divisor - (lowest % divisor)) % divisor;
    while (gap % 4 !== 0) gap += divisor;
    for (let k = gap / 4; k < SEGMENT; k += divisor) isComposite[k] = 1;
  }
  // An interruption may leave a part of the segment in the list.
  const last = primes.at(-1) ?? Infinity;
  for (let k = SEGMENT - 1; k >= 0; k--)
    if (!isComposite[k] && lowest + 4 * k < last) primes.push(lowest + 4 * k);
  sievedDownTo = lowest;
}

/** The primes 4k + 1, in which -1 is a square, from the limit down. */
export function wordPrime(index: number): number {
  while (primes.length <= index) sieveNextSegment();
  return primes[index];
}

export function* wordPrimes(): Generator<number, never> {
  for (let index = 0; ; index++) yield wordPrime(index);
}

/** The residue of an integer of size at most 2^52. */
export function reduce(n: number, p: number): number {
  return n - p * Math.floor(n / p + 0.5);
}

export function residue(n: Integer, p: number): number {
  return reduce(typeof n === 'number' ? n : Number(n % BigInt(p)), p);
}

function residuePower(base: number, exponent: number, p: number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1) {
    if (rest & 1) result = reduce(result * square, p);
    square = reduce(square * square, p);
  }
  return result;
}

/** For |a| < p, by Euclid's algorithm. It gives 0 for 0. */
export function residueInverse(a: number, p: number): number {
  let before = p | 0;
  let rest = (a < 0 ? a + p : a) | 0;
  let earlier = 0;
  let factor = 1;
  while (rest > 1) {
    const quotient = (before / rest) | 0;
    const nextRest = before - quotient * rest;
    const nextFactor = earlier - quotient * factor;
    before = rest;
    rest = nextRest;
    earlier = factor;
    factor = nextFactor;
  }
  return rest * factor;
}

export function rootOfMinusOne(p: number): number {
  for (let base = 2; ; base++) {
    const root = residuePower(base, (p - 1) / 4, p);
    if (reduce(root * root, p) === -1) return root;
  }
}
