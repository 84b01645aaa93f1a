/** Between a BigInt and 64-bit words, lowest first. */

/** Runs of words up to this length are moved one at a time, longer ones by halves. */
const SHORT_RUN = 12;

/** In two's complement. */
export function writeWords(words: BigUint64Array, n: bigint, first: number, count: number): void {
  if (count > SHORT_RUN) {
    const half = count >> 1;
    writeWords(words, BigInt.asUintN(64 * half, n), first, half);
    writeWords(words, n >> BigInt(64 * half), first + half, count - half);
    return;
  }
  words[first] = n;
  for (let i = 1, rest = n; i < count; i++) words[first + i] = rest >>= 64n;
}

export function readWords(words: BigUint64Array, first: number, count: number): bigint {
  if (count === 1) return words[first];
  const half = count >> 1;
  return (
    (readWords(words, first + half, count - half) << BigInt(64 * half)) |
    readWords(words, first, half)
  );
}
