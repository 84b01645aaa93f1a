/**
 * Arithmetic modulo several primes at once. A cell holds one residue for each prime, as a float of
 * size at most about p/2. Every argument that names a place or a step counts cells.
 */
import { wasmBase64 } from './lanes.generated.js';
import { kernelLender } from './loader.js';

export const LANES = 8;
/** Cell 0 holds the primes and cell 1 their reciprocals. The kernel works in cell 2. */
export const FIRST_CELL = 3;
/** The limbs of `readIntegers` have this many bits. */
export const LIMB_BITS = 24;

interface LaneOperations {
  /** target[i · targetStep] += Σ_j a[j · aStep] · matrix[i · rowStep + j · columnStep], for i < count in turn, j < length. */
  readonly addProducts: (
    target: number,
    count: number,
    targetStep: number,
    a: number,
    aStep: number,
    matrix: number,
    rowStep: number,
    columnStep: number,
    length: number,
  ) => void;
  /** target[i] *= factor, for i < count. */
  readonly scale: (target: number, count: number, factor: number) => void;
  /** target[i] = Σ_j limb_j · powers[j]. The stream has words: for each i a length, then as many limbs. */
  readonly readIntegers: (target: number, count: number, stream: number, powers: number) => void;
  /**
   * Three `addProducts` in one pass, for vectors p[n], b[0], b[1] and n < count: p'[n] = p[n] + b[0] r[n] +
   * b[1] r[n+1], and q[n] += b[0]·s[n] + b[1]·s[n+1], where s = p + p' and s[count] = 0. Only WASM has it.
   */
  readonly linearStep?: (
    p: number,
    q: number,
    r: number,
    count: number,
    dimension: number,
    b: number,
  ) => void;
  /** target = -1/source, or 0 for 0. Only WASM has it. */
  readonly negatedInverse?: (target: number, source: number) => void;
}

export interface LaneMemory extends LaneOperations {
  readonly floats: Float64Array;
  /** The same memory, for the stream. */
  readonly words: Int32Array;
}

/** The same in plain code. */
export function plainLaneMemory(cells: number): LaneMemory {
  const floats = new Float64Array(cells * LANES);
  const words = new Int32Array(floats.buffer);
  const at = (cell: number, lane: number): number => floats[cell * LANES + lane];
  const reduced = (x: number, lane: number): number =>
    x - Math.round(x * at(1, lane)) * at(0, lane);
  const fill = (cell: number, value: (lane: number) => number): void => {
    for (let lane = 0; lane < LANES; lane++) floats[cell * LANES + lane] = value(lane);
  };
  return {
    floats,
    words,
    addProducts: (target, count, targetStep, a, aStep, matrix, rowStep, columnStep, length) => {
      for (let i = 0; i < count; i++) {
        fill(target + i * targetStep, (lane) => {
          let sum = at(target + i * targetStep, lane);
          for (let j = 0, y = matrix + i * rowStep; j < length; j++, y += columnStep)
            sum = reduced(sum + at(a + j * aStep, lane) * at(y, lane), lane);
          return sum;
        });
      }
    },
    scale: (target, count, factor) => {
      for (let cell = target; cell < target + count; cell++)
        fill(cell, (lane) => reduced(at(cell, lane) * at(factor, lane), lane));
    },
    readIntegers: (target, count, stream, powers) => {
      for (let i = 0, start = 2 * LANES * stream; i < count; i++, start += words[start] + 1) {
        fill(target + i, (lane) => {
          let sum = 0;
          for (let j = 0; j < words[start]; j++)
            sum = reduced(sum + words[start + 1 + j] * at(powers + j, lane), lane);
          return sum;
        });
      }
    },
  };
}

const lend = kernelLender<LaneOperations>(wasmBase64);

/** Lends `cells` cells, which are not cleared, for the time of one call. */
export function withLaneMemory<R>(cells: number, use: (memory: LaneMemory) => R): R {
  return lend(8 * LANES * cells, (kernel) => {
    if (!kernel) return use(plainLaneMemory(cells));
    const { buffer } = kernel.memory;
    const floats = new Float64Array(buffer, 0, cells * LANES);
    return use({ ...kernel.exports, floats, words: new Int32Array(buffer) });
  });
}
