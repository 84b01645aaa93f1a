import { kernelLender } from './loader.js';
import { wasmBase64 } from './modular.generated.js';

/** Primes stay below this, so that a product of two residues is exact in a float. */
export const PRIME_LIMIT = 2 ** 26;
/** The first word that a caller may use. */
export const FIRST_WORD = 4;

/** Words that hold residues of size at most p/2, and inner products of up to 8,000 of them. */
export interface ModularMemory {
  readonly words: Int32Array;
  /** A remainder modulo p, of size below p, of the inner product of two runs of words. */
  readonly dot: (first: number, second: number, count: number, p: number) => number;
  /** Its one entry is the quotient that goes with the last remainder. */
  readonly quotient: Float64Array;
  /** The inner product modulo 2^32, as a signed word. It costs half as much as `dot`. */
  readonly wrappedDot: (first: number, second: number, count: number) => number;
}

const lend = kernelLender<Pick<ModularMemory, 'dot' | 'wrappedDot'>>(wasmBase64);

/** The same in plain code. Four products and a remainder fit in a float. */
export function plainModularMemory(length: number): ModularMemory {
  const words = new Int32Array(length);
  const quotient = new Float64Array(1);
  const dot = (first: number, second: number, count: number, p: number): number => {
    let [remainder, multiples] = [0, 0];
    for (let i = 0; i < count;) {
      for (const end = Math.min(i + 4, count); i < end; i++)
        remainder += words[first + i] * words[second + i];
      const carry = Math.round(remainder / p);
      remainder -= carry * p;
      multiples += carry;
    }
    quotient[0] = multiples;
    return remainder;
  };
  const wrappedDot = (first: number, second: number, count: number): number => {
    let sum = 0;
    for (let i = 0; i < count; i++)
      sum = (sum + Math.imul(words[first + i], words[second + i])) | 0;
    return sum;
  };
  return { words, dot, quotient, wrappedDot };
}

/** Lends `length` words, which are not cleared, for the time of one call. */
export function withModularMemory<R>(length: number, use: (memory: ModularMemory) => R): R {
  return lend(4 * length, (kernel) => {
    if (!kernel) return use(plainModularMemory(length));
    const { buffer } = kernel.memory;
    const [words, quotient] = [new Int32Array(buffer, 0, length), new Float64Array(buffer, 0, 1)];
    const { dot, wrappedDot } = kernel.exports;
    return use({ words, dot, quotient, wrappedDot });
  });
}
