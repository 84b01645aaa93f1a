/** Fractions from their residues. Wang (1981). */
import { abs, bitLength, euclidUntil, log2, mod } from '../../fields/integers.js';
import type { Ratio } from '../../fields/literal.js';
import { PrimeProduct } from './chinese-remainder.js';
import { reduce, residueInverse } from './residues.js';

/** A fraction this many bits shorter than chance would give is worth a trial. */
const SURPRISE_BITS = 16;

/** n/d with n ≡ d x, where n and d have at most the given numbers of bits, if one is found. */
export function reconstruct(
  x: bigint,
  modulus: bigint,
  numeratorBits: number,
  denominatorBits: number,
): Ratio | undefined {
  const { b, matrix } = euclidUntil(modulus, mod(x, modulus), numeratorBits);
  const denominator = abs(matrix[3]);
  if (denominator === 0n || bitLength(denominator) > denominatorBits) return undefined;
  return { numerator: matrix[3] < 0n ? -b : b, denominator };
}

export interface VectorGuess {
  /** A divisor of the common denominator, short of it by at most `slack` bits. */
  readonly denominator: bigint;
  /** The length that the numerators over it, and it, are thought to have. */
  readonly bits: number;
  readonly slack: number;
}

/** The denominator of x, a random combination of the unknowns, if the modulus suffices to show it. */
export function guessVector(x: bigint, modulus: bigint, slack: number): VectorGuess | undefined {
  const half = Math.floor((bitLength(modulus) - SURPRISE_BITS) / 2);
  const ratio = reconstruct(x, modulus, half, half);
  if (!ratio) return undefined;
  const { numerator, denominator } = ratio;
  return { denominator, bits: Math.max(bitLength(numerator), bitLength(denominator)), slack };
}

type Pair = readonly [n: bigint, d: bigint];

const lengthOf = ([n, d]: Pair): number => Math.max(bitLength(n), bitLength(d));

/** Lagrange's reduction, with quotients from the leading bits. The shorter pair comes first. */
function shortened(first: Pair, second: Pair): [Pair, Pair] {
  let [short, long] = lengthOf(first) <= lengthOf(second) ? [first, second] : [second, first];
  for (;;) {
    const shift = BigInt(Math.max(0, lengthOf(short) - 64));
    const [a, b, c, d] = [...short, ...long].map((entry) => entry >> shift);
    const square = a * a + b * b;
    const product = a * c + b * d;
    const quotient = (2n * product + (product < 0n ? -square : square)) / (2n * square);
    const rest: Pair = [long[0] - quotient * short[0], long[1] - quotient * short[1]];
    if (lengthOf(rest) >= lengthOf(short)) return [short, rest];
    [short, long] = [rest, short];
  }
}

/**
 * `guessVector` under a growing product of primes. It keeps a short basis of the pairs with n ≡ d x,
 * so that Euclid's algorithm runs on the new primes alone.
 */
export class GrowingGuess {
  private basis: readonly Pair[] = [
    [1n, 0n],
    [0n, 1n],
  ];
  private modulusBits = 0;

  /** Takes in the residues of x modulo more primes. */
  extend(primes: readonly number[], x: readonly number[]): void {
    const product = new PrimeProduct(primes);
    const rows = this.basis.map((pair) => {
      const [n, d] = pair.map((entry) => product.residues(entry));
      return { pair, misfits: primes.map((p, i) => reduce(n[i] - d[i] * x[i], p)) };
    });
    const [first, second] = rows[1].misfits[0] === 0 ? rows.reverse() : rows;
    // u · first + v · second fits if v ≡ t u. A prime that leaves t open only joins n and d as a factor.
    const t = product.interpolator(second.misfits.map((r, i) => residueInverse(-r, primes[i])))(
      (i) => first.misfits[i],
    );
    const bits = bitLength(product.modulus);
    const { a, b, matrix } = euclidUntil(product.modulus, mod(t, product.modulus), bits >> 1);
    const combined = (u: bigint, v: bigint): Pair => [
      u * first.pair[0] + v * second.pair[0],
      u * first.pair[1] + v * second.pair[1],
    ];
    this.basis = shortened(combined(matrix[1], a), combined(matrix[3], b));
    this.modulusBits += log2(product.modulus);
  }

  guess(slack: number): VectorGuess | undefined {
    const [shortest] = this.basis;
    const bits = lengthOf(shortest);
    if (shortest[1] === 0n || 2 * bits > this.modulusBits - SURPRISE_BITS) return undefined;
    return { denominator: abs(shortest[1]), bits, slack };
  }
}

/** A modulus of this many bits exceeds |A y|, for a reconstructed y and rows of A that sum to 2^rowBits. */
export function bitsToProve({ bits, slack }: VectorGuess, rowBits: number): number {
  return bits + 2 * slack + rowBits + SURPRISE_BITS;
}

/**
 * Integers (y, D) with y ≡ D x, each of at most bits + 2 slack bits, or undefined if the guess was
 * wrong. `scaled` is congruent to x times the guessed denominator. With that known, the modulus need
 * be only half as long as it took to find it.
 */
export function reconstructVector(
  scaled: readonly bigint[],
  modulus: bigint,
  { denominator, bits, slack }: VectorGuess,
): bigint[] | undefined {
  const bound = 1n << BigInt(bits + slack);
  let vector: bigint[] = [];
  let missing = 1n;
  for (const entry of scaled) {
    let y = (entry * missing) % modulus;
    if (abs(y) >= bound) y += y < 0n ? modulus : -modulus;
    if (abs(y) >= bound) {
      const ratio = reconstruct(y, modulus, bits + slack, slack - bitLength(missing));
      if (!ratio) return undefined;
      vector = vector.map((known) => known * ratio.denominator);
      missing *= ratio.denominator;
      y = ratio.numerator;
    }
    vector.push(y);
  }
  return [...vector, denominator * missing];
}
