/** Fractions from their residues. Wang (1981). */
import { abs, bitLength, euclidUntil, mod } from '../../fields/integers.js';
import type { Ratio } from '../../fields/literal.js';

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
