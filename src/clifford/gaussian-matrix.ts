/** Square matrices of integers or of Gaussian integers: products, and inverses without a gcd. */

/** The real part, and the imaginary part if there can be one, each row after row. */
export type Block = readonly bigint[][];

function realProduct(a: readonly bigint[], b: readonly bigint[], order: number): bigint[] {
  const product: bigint[] = [];
  for (let row = 0; row < a.length; row += order) {
    for (let j = 0; j < order; j++) {
      let sum = 0n;
      for (let k = 0; k < order; k++) sum += a[row + k] * b[k * order + j];
      product.push(sum);
    }
  }
  return product;
}

/** A complex product takes three real ones. */
export function multiplyBlocks(a: Block, b: Block, order: number): Block {
  const parts = a.map((part, k) => realProduct(part, b[k], order));
  if (parts.length === 1) return parts;
  const [left, right] = [a, b].map(([re, im]) => re.map((entry, k) => entry + im[k]));
  const [reals, imaginaries] = parts;
  return [
    reals.map((entry, k) => entry - imaginaries[k]),
    realProduct(left, right, order).map((entry, k) => entry - reals[k] - imaginaries[k]),
  ];
}

/** The block times c + i d, where d is 0 if the block is real. */
export function scaleBlock([re, im]: Block, c: bigint, d = 0n): Block {
  if (!im) return [re.map((entry) => entry * c)];
  return [re.map((entry, k) => entry * c - im[k] * d), re.map((entry, k) => entry * d + im[k] * c)];
}

/** row ← (pivot · row - factor · pivotRow) / previous, where the rows start at these entries. */
function eliminate(
  [re, im]: Block,
  [row, pivotRow, order]: readonly number[],
  [[p, q], [f, g], [c, d]]: readonly (readonly bigint[])[],
): void {
  if (!im) {
    for (let j = 0; j < order; j++) re[row + j] = (p * re[row + j] - f * re[pivotRow + j]) / c;
    return;
  }
  const norm = c * c + d * d;
  for (let j = 0; j < order; j++) {
    const [a, b, u, v] = [re[row + j], im[row + j], re[pivotRow + j], im[pivotRow + j]];
    const x = p * a - q * b - f * u + g * v;
    const y = p * b + q * a - f * v - g * u;
    re[row + j] = (x * c + y * d) / norm;
    im[row + j] = (y * c - x * d) / norm;
  }
}

/**
 * The inverse as block / divisor, or undefined if there is none: Gauss-Jordan elimination in the
 * place of `matrix`, where each division is exact (Bareiss, 1968).
 */
export function invertBlock(
  matrix: Block,
  order: number,
): { block: Block; divisor: bigint } | undefined {
  const entry = (i: number, j: number): bigint[] => matrix.map((part) => part[i * order + j]);
  const set = (i: number, j: number, value: readonly bigint[]): void =>
    matrix.forEach((part, k) => (part[i * order + j] = value[k]));
  const exchange = (first: number, second: number, stride: number): void => {
    for (const part of matrix)
      for (let k = 0; k < order * stride; k += stride)
        [part[first + k], part[second + k]] = [part[second + k], part[first + k]];
  };
  const sources: number[] = [];
  let previous = [1n, 0n];
  for (let k = 0; k < order; k++) {
    let source = k;
    while (source < order && entry(source, k).every((part) => part === 0n)) source++;
    if (source === order) return undefined;
    sources.push(source);
    exchange(k * order, source * order, 1);
    const pivot = entry(k, k);
    // Column k now stands for that of the identity matrix.
    set(k, k, previous);
    for (let i = 0; i < order; i++) {
      if (i === k) continue;
      const factor = entry(i, k);
      set(i, k, [0n, 0n]);
      eliminate(matrix, [i * order, k * order, order], [pivot, factor, previous]);
    }
    previous = pivot;
  }
  for (let k = order - 1; k >= 0; k--) exchange(k, sources[k], order);
  const [c, d = 0n] = previous;
  if (d === 0n) return { block: matrix, divisor: c };
  return { block: scaleBlock(matrix, c, -d), divisor: c * c + d * d };
}
