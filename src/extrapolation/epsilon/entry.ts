/** A vector of the epsilon table, with the sizes that tell it from rounding, as logarithms. */
export interface FiniteEntry<V> {
  readonly kind: 'finite';
  readonly vector: V;
  /** An estimate of the norm from above. */
  readonly log2Size: number;
  /** A running estimate of the rounding error; -Infinity in an exact field. */
  readonly log2Noise: number;
  /** Kept by an entry that towers over them, for the particular rule. */
  readonly neighbours?: { readonly north: FiniteEntry<V>; readonly west: FiniteEntry<V> };
}

/** An infinite entry belongs to a square block of them, in columns of one parity. */
export interface InfiniteEntry<V> {
  readonly kind: 'infinite';
  readonly block: SingularBlock<V>;
}

export interface SingularBlock<V> {
  readonly firstColumn: number;
  readonly firstDiagonal: number;
  /** The height so far, which is also the width. */
  size: number;
  /** The entries left of the block, from the top, and those above it, from the left. */
  readonly west: Entry<V>[];
  readonly north: Entry<V>[];
}

/** No rule gives the entry: a difference was isotropic, or rounding or overflow destroyed it. */
export const UNDEFINED = { kind: 'undefined' } as const;

export type Entry<V> = FiniteEntry<V> | InfiniteEntry<V> | typeof UNDEFINED;

/** log2 of the root of the sum of squares: how independent rounding errors add up. */
export function combinedNoise(first: number, second: number): number {
  const larger = Math.max(first, second);
  if (!Number.isFinite(larger)) return larger;
  return larger + Math.log2(1 + Math.exp(-2 * Math.LN2 * Math.abs(first - second))) / 2;
}
