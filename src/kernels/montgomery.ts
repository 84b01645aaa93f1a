/**
 * Products modulo a long odd number, several times sooner than BigInt divides (Montgomery, 1985).
 *
 * The limbs are at most 2^15 in size, and there are at most 2^13 of them. With roots that are right to
 * five roundings, a convolution is then off by less than 2^43 · 330 · 2^-53 < 1/2 (Percival, 2003),
 * so the nearest integers are exact.
 */
import { kernelLender } from './loader.js';
import { wasmBase64 } from './montgomery.generated.js';
import { readWords, writeWords } from './words.js';

const LIMB_BITS = 16;
const MAX_LIMBS = 2 ** 13;
/** Numbers stay below R/4 in size, where R = 2^(16 · limbs). */
const SPARE_BITS = 3;
export const MAX_MONTGOMERY_BITS = LIMB_BITS * MAX_LIMBS - SPARE_BITS;

interface Exports {
  readonly read: (row: number, source: number, size: number, isFactor: number) => void;
  readonly write: (target: number, row: number, size: number) => void;
  readonly step: (x: number, y: number, d: number, negatedInverse: number, size: number) => void;
}

const lend = kernelLender<Exports>(wasmBase64);
let roots = new Float64Array(0);

/** Node 1 is x^n − i. A node x^2h − w² holds w, and has the children x^h − w and x^h + w. */
function rootsFor(size: number): Float64Array {
  if (roots.length < 2 * size) {
    const halfTurns = [0, 1 / 4];
    for (let node = 2; node < size; node++) halfTurns.push((halfTurns[node >> 1] + (node & 1)) / 2);
    roots = Float64Array.from(
      halfTurns.flatMap((t) => [Math.cos(Math.PI * t), Math.sin(Math.PI * t)]),
    );
  }
  return roots.subarray(0, 2 * size);
}

/** −1/d modulo 2^bits, by Newton's iteration. */
function negatedInverse(d: bigint, bits: number): bigint {
  if (bits === 1) return 1n;
  const rough = negatedInverse(d, (bits + 1) >> 1);
  return BigInt.asUintN(bits, rough * BigInt.asUintN(bits, 2n + rough * BigInt.asUintN(bits, d)));
}

/**
 * The function that takes lists to their products modulo the odd d, each times some power of two.
 * `bits` is the length of d. The function gives undefined where there is no kernel.
 */
export function montgomeryProducts(
  d: bigint,
  bits: number,
): (lists: readonly (readonly bigint[])[]) => bigint[] | undefined {
  const size = Math.max(4, 2 ** Math.ceil(Math.log2((bits + SPARE_BITS) / LIMB_BITS)));
  const [x, y, modulus, inverse, limbs] = [0, 1, 2, 3, 4].map((row) => (16 + 32 * row) * size);
  const bound = 1n << BigInt(LIMB_BITS * size - SPARE_BITS);
  const short = (n = 1n): bigint => (n < bound && -n < bound ? n : n % d);
  const overD = negatedInverse(d, LIMB_BITS * size);
  return (lists) =>
    lend(limbs + 4 * size, (kernel) => {
      if (!kernel) return undefined;
      const { read, write, step } = kernel.exports;
      const words = new BigUint64Array(kernel.memory.buffer, limbs, size / 2);
      const load = (row: number, pair: readonly bigint[]): void => {
        pair.forEach((n, lane) => writeWords(words, n, (lane * size) / 4, size / 4));
        read(row, limbs, size, Number(row !== x));
      };
      new Float64Array(kernel.memory.buffer).set(rootsFor(size));
      load(modulus, [d, d]);
      load(inverse, [overD, overD]);
      const products: bigint[] = [];
      for (let k = 0; k < lists.length; k += 2) {
        const [first, second = []] = lists.slice(k, k + 2);
        for (let i = 0; i < Math.max(1, first.length, second.length); i++) {
          load(i === 0 ? x : y, [short(first[i]), short(second[i])]);
          if (i > 0) step(x, y, modulus, inverse, size);
        }
        write(limbs, x, size);
        for (const start of [0, size / 4])
          products.push(BigInt.asIntN(LIMB_BITS * size, readWords(words, start, size / 4)));
      }
      return products.slice(0, lists.length);
    });
}
