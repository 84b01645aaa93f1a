/** Lehmer's algorithm: many steps of Euclid's at once, found from leading bits. */
import { wasmBase64 } from './euclid.generated.js';
import { loadKernel, reserve } from './loader.js';
import { readWords, writeWords } from './words.js';

/** The rows (p, q) and (r, s) of a matrix of determinant ±1. */
export type Unimodular = readonly [bigint, bigint, bigint, bigint];

/** The kernel takes numbers of at most this many bits. */
export const MAX_EUCLID_BITS = 2 ** 17;
const ROWS = 6;
/** Zero words above a number, which the kernel may read and carry into. */
const SPARE_WORDS = 2;

interface Exports {
  readonly wordGcd: (a: bigint, b: bigint) => bigint;
  readonly reduce: (strideBytes: number, stop: number, withMatrix: number) => number;
}

class EuclidKernel {
  private readonly words: BigUint64Array;
  private readonly limbs: Uint32Array;
  /** For 0 < a, b < 2^63. */
  readonly wordGcd: Exports['wordGcd'];

  constructor(
    private readonly exports: Exports,
    buffer: ArrayBufferLike,
  ) {
    this.words = new BigUint64Array(buffer);
    this.limbs = new Uint32Array(buffer);
    this.wordGcd = exports.wordGcd;
  }

  /** A later pair of Euclid's algorithm on a ≥ b > 0, below 2^length. It ends before a long quotient. */
  laterPair(a: bigint, b: bigint, length: number): [bigint, bigint] {
    const stride = this.load(a, b, length, 2);
    if (this.exports.reduce(8 * stride, 0, 0) === 0) return [a, b];
    return [this.readRow(0, stride), this.readRow(1, stride)];
  }

  /** The matrix of steps on a ≥ b, below 2^length. They end at b < 2^stop, or before a long quotient. */
  steps(a: bigint, b: bigint, length: number, stop: number): Unimodular {
    const stride = this.load(a, b, length, ROWS);
    this.limbs[2 * 2 * stride] = this.limbs[2 * 5 * stride] = 1;
    const isOdd = this.exports.reduce(8 * stride, stop, 1) % 2 === 1;
    const [p, r, q, s] = [2, 3, 4, 5].map((row) => this.readRow(row, stride));
    return isOdd ? [-p, q, r, -s] : [p, -q, -r, s];
  }

  /** Returns the number of words in a row. */
  private load(a: bigint, b: bigint, length: number, rows: number): number {
    const count = Math.ceil(length / 64);
    const stride = count + SPARE_WORDS;
    for (let i = 2 * rows * stride - 1; i >= 0; i--) this.limbs[i] = 0;
    writeWords(this.words, a, 0, count);
    writeWords(this.words, b, stride, count);
    return stride;
  }

  private readRow(row: number, stride: number): bigint {
    const first = row * stride;
    let end = first + stride;
    while (end > first + 1 && (this.limbs[2 * end - 1] | this.limbs[2 * end - 2]) === 0) end--;
    return readWords(this.words, first, end - first);
  }
}

let loaded: EuclidKernel | null | undefined;

/** Null where WASM is not to be had: `floatSteps` then serves. */
export function euclidKernel(): EuclidKernel | null {
  if (loaded !== undefined) return loaded;
  const kernel = loadKernel<Exports>(wasmBase64);
  const isReady = kernel && reserve(kernel.memory, ROWS * (MAX_EUCLID_BITS / 8 + 8 * SPARE_WORDS));
  return (loaded = isReady ? new EuclidKernel(kernel.exports, kernel.memory.buffer) : null);
}

/** Leading bits that `floatSteps` takes; its cofactors and sums then stay exact in a float. */
export const FLOAT_STEP_BITS = 50;

/** The matrix of those steps on two numbers that their leading bits x ≥ y decide, in plain code. */
export function floatSteps(x: number, y: number): Unimodular {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, x, r, s, y] = [r, s, y, p - quotient * r, q - quotient * s, x - quotient * y];
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}
