/** How large the rounding errors of the coefficients are, judged from their sizes. */
import { largest } from '../../../core/log2.js';
import { type Sizes } from './growth.js';

/** Terms within this many bits of the rounding of the largest one are absorbed by it. */
const ABSORBED_BITS = 4;
/** Terms this many bits below that rounding are too small to have come from it. */
const DEPTH_BITS = 16;
/** The longest run of terms that may be zeros with rounding errors, as in a series in z^8. */
const REACH = 8;
/** A valley shallower than this counts as level ground. */
const VALLEY_BITS = 4;

/** The terms at the end that the largest would absorb, zeros apart. */
function absorbedTail(
  sizes: Sizes,
  precision: number,
): { first: number; last: number; tail: number[] } {
  const floor = largest(sizes) + ABSORBED_BITS - precision;
  const [first, last] = [sizes.findIndex((s) => s > floor), sizes.findLastIndex((s) => s > floor)];
  const tail = sizes.flatMap((size, k) => (k > last && size > -Infinity ? [k] : []));
  return { first, last, tail };
}

const decay = (sizes: Sizes, i: number, j: number): number => (sizes[i] - sizes[j]) / (j - i);

/** As in 1, 2, 3, 1e-17: a polynomial with rounding errors. */
export function dropsSuddenly(sizes: Sizes, precision: number): boolean {
  const { first, last, tail } = absorbedTail(sizes, precision);
  if (tail.length === 0 || first === last) return false;
  return decay(sizes, last, tail[0]) > Math.max(0, decay(sizes, first, last)) + precision / 2;
}

/** As in coefficients from a Fourier transform, which decay until they reach its rounding errors. */
export function stopsDecaying(sizes: Sizes, precision: number): boolean {
  const { tail } = absorbedTail(sizes, precision);
  const middle = tail.length >> 1;
  if (middle === 0) return false;
  const [early, late] = [tail.slice(0, middle), tail.slice(middle)].map((half) =>
    half.reduce((best, k) => (sizes[k] > sizes[best] ? k : best)),
  );
  if (sizes[late] < largest(sizes) - precision - DEPTH_BITS) return false;
  const expected = decay(sizes, sizes.indexOf(largest(sizes)), early) * (tail[middle] - tail[0]);
  return sizes[early] - sizes[late] < expected / 2;
}

export function endsInNoise(sizes: Sizes, precision: number): boolean {
  return dropsSuddenly(sizes, precision) || stopsDecaying(sizes, precision);
}

/**
 * A smooth bound on level sizes, by which equations are weighted. It bridges gaps, but follows the
 * long valley of a series such as k! r^k.
 */
export function envelopeOf(sizes: Sizes): number[] {
  const runningMaxima = (list: Sizes): number[] => {
    let maximum = list.find(Number.isFinite) ?? 0;
    return list.map((size, k) => (maximum = Math.max(maximum, size, list[k + 1] ?? size)));
  };
  const falling = runningMaxima(sizes.toReversed()).reverse();
  return runningMaxima(sizes).map((rising, k) => {
    const before = largest(sizes.slice(Math.max(0, k - REACH), k + 2));
    const after = largest(sizes.slice(Math.max(0, k - 1), k + REACH + 1));
    const nearby = Math.min(before, after);
    return Math.min(rising, falling[k], nearby > -Infinity ? nearby + VALLEY_BITS : Infinity);
  });
}

/**
 * The size whose rounding each term carries: its own, or what the terms on both sides make one
 * expect, if it has cancelled. No change of unit in z or f alters this.
 */
export function roundedSizes(sizes: Sizes, precision: number): number[] {
  const interpolated = (k: number, reach: number): number => {
    let size = sizes[k];
    for (let i = Math.max(0, k - reach); i < k; i++)
      for (let j = k + 1; j <= Math.min(k + reach, sizes.length - 1); j++)
        size = Math.max(size, ((j - k) * sizes[i] + (k - i) * sizes[j]) / (j - i));
    return size;
  };
  return sizes.map((size, k) => {
    const expected = interpolated(k, REACH);
    return size < expected - precision / 2 ? expected : interpolated(k, 2);
  });
}
