// Sizes are kept as logarithms to base 2, which have no range to leave.

/** log2(2^a + 2^b) */
export function addLog2(a: number, b: number): number {
  const top = Math.max(a, b);
  return Number.isFinite(top) ? top + Math.log2(1 + 2 ** (Math.min(a, b) - top)) : top;
}

export function largest(sizes: readonly number[]): number {
  return sizes.reduce((a, b) => Math.max(a, b), -Infinity);
}

/** The root of the sum of squares. */
export function hypotLog2(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => addLog2(total, 2 * size), -Infinity) / 2;
}
