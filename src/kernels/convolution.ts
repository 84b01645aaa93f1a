/** A polynomial with long coefficients times one with short ones, limb by limb in floats. */
import { wasmBase64 } from './convolution.generated.js';
import { kernelLender } from './loader.js';
import { readWords, writeWords } from './words.js';

/** So many products of limbs, of 16 and of 32 bits, add up in a word. */
const MAX_TERMS = 2 ** 16;
const MAX_BYTES = 2 ** 26;
/** The kernel keeps its sums below this address. */
const FIRST_BYTE = 128;

interface Exports {
  readonly read: (row: number, source: number, count: number) => void;
  readonly combine: (
    target: number,
    count: number,
    origin: number,
    first: number,
    end: number,
  ) => void;
}

const lend = kernelLender<Exports>(wasmBase64);

/**
 * The first `terms` coefficients of the product. Each coefficient of `long`, times one of `short` and
 * the number of terms, is below 2^bits. Undefined if there is no kernel, or no room.
 */
export function limbProduct(
  long: readonly bigint[],
  short: readonly bigint[],
  terms: number,
  bits: number,
): bigint[] | undefined {
  // A row ends in zeros, which the shifted copies of the next one reach back into.
  const limbs = 16 * Math.ceil((bits + 80) / 256);
  const stride = 8 * limbs;
  const parts: [factor: number, offset: number][] = [];
  const starts = short.map((n, i) => {
    const start = parts.length;
    for (
      let rest = n, offset = -i * stride;
      rest !== 0n && parts.length <= MAX_TERMS;
      offset -= 16
    ) {
      const limb = BigInt.asIntN(32, rest);
      parts.push([Number(limb), offset]);
      rest = (rest - limb) >> 32n;
    }
    return start;
  });
  const buffer = FIRST_BYTE + 16 * parts.length;
  const firstRow = buffer + 2 * limbs + stride;
  const bytes = firstRow + long.length * stride;
  if (parts.length > MAX_TERMS || bytes > MAX_BYTES) return undefined;
  return lend(bytes, (kernel) => {
    if (!kernel) return undefined;
    const { read, combine } = kernel.exports;
    const view = new DataView(kernel.memory.buffer);
    const words = new BigUint64Array(kernel.memory.buffer, buffer, limbs / 4);
    new Uint8Array(kernel.memory.buffer, 0, firstRow).fill(0);
    parts.forEach(([factor, offset], k) => {
      view.setFloat64(FIRST_BYTE + 16 * k, factor, true);
      view.setInt32(FIRST_BYTE + 16 * k + 8, offset, true);
    });
    long.forEach((n, j) => {
      writeWords(words, n, 0, limbs / 4);
      read(firstRow + j * stride, buffer, limbs);
    });
    const partsFrom = (i: number): number =>
      FIRST_BYTE + 16 * (starts[Math.max(i, 0)] ?? parts.length);
    return Array.from({ length: terms }, (_, k) => {
      combine(
        buffer,
        limbs,
        firstRow + k * stride,
        partsFrom(k + 1 - long.length),
        partsFrom(k + 1),
      );
      return BigInt.asIntN(16 * limbs, readWords(words, 0, limbs / 4));
    });
  });
}
