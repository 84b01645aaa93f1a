import { BLOCK_LENGTH, MAX_DENSE_LENGTH, denseProductKernel } from '../kernels/clifford.js';
import type { Metric } from './metric.js';
import { timesSquares } from './product.js';
import { smallProduct } from './small-product.js';
import type { Terms } from './terms.js';

/** The kernel visits about this many pairs of blades in the time that the sparse loop takes for one. */
const KERNEL_ADVANTAGE = 64;

/** The union of the masks; -1 if a blade has none. */
function unionOfMasks({ blades }: Terms<number>): number {
  let union = 0;
  for (const blade of blades) union |= typeof blade === 'number' ? blade : -1;
  return union;
}

function scatter(target: Float64Array, length: number, { blades, values }: Terms<number>): void {
  for (let mask = 0; mask < length; mask++) target[mask] = 0;
  for (let k = 0; k < blades.length; k++) target[blades[k] as number] = values[k];
}

/** Reads the terms, and leaves zeros for the next product. */
function gather(source: Float64Array, length: number): Terms<number> {
  const blades = new Array<number>(length);
  const values = new Array<number>(length);
  let count = 0;
  for (let mask = 0; mask < length; mask++) {
    if (source[mask] === 0) continue;
    blades[count] = mask;
    values[count++] = source[mask];
    source[mask] = 0;
  }
  if (count < length) blades.length = values.length = count;
  return { blades, values };
}

const squaresOf = (metric: Metric<number>, mask: number): number =>
  mask < 2 ** metric.rows.length ? timesSquares(metric, 1, mask) : 0;

const isModerate = (square: number): boolean =>
  square === 0 || Math.abs(Math.log2(Math.abs(square))) < 64;

function squaresTable(metric: Metric<number>): number[] {
  const count = 2 ** metric.rows.length;
  const squares = (mask: number): number => squaresOf(metric, mask);
  const blocks = Math.ceil(Math.min(count, MAX_DENSE_LENGTH) / BLOCK_LENGTH);
  return [
    ...Array.from({ length: BLOCK_LENGTH }, (_, mask) => squares(mask)),
    ...Array.from({ length: blocks }, (_, block) => squares(block * BLOCK_LENGTH)),
  ];
}

/**
 * The geometric product of a diagonal float metric in the WASM kernel. The function returned gives
 * undefined where the operands are too sparse for that to pay, or there is no kernel.
 */
export function denseProduct(
  metric: Metric<number>,
): (x: Terms<number>, y: Terms<number>) => Terms<number> | undefined {
  let squares: number[] | undefined;
  let isInRange = false;
  const first = Array.from({ length: BLOCK_LENGTH }, (_, mask) => squaresOf(metric, mask));
  const hasSmallProduct = first.every(isModerate);
  return (x, y) => {
    const small = hasSmallProduct ? smallProduct(first, x, y) : undefined;
    if (small) return small;
    const union = unionOfMasks(x) | unionOfMasks(y);
    if (union < 0 || union >= MAX_DENSE_LENGTH) return undefined;
    const length = Math.max(BLOCK_LENGTH, 1 << (32 - Math.clz32(union)));
    if (KERNEL_ADVANTAGE * x.blades.length * y.blades.length < length * length) return undefined;
    if (!squares) {
      squares = squaresTable(metric);
      isInRange = squares.every(isModerate);
    }
    const kernel = isInRange ? denseProductKernel() : undefined;
    if (!kernel) return undefined;
    for (let k = 0; k < BLOCK_LENGTH + length / BLOCK_LENGTH; k++) kernel.squares[k] = squares[k];
    scatter(kernel.x, length, x);
    scatter(kernel.y, length, y);
    kernel.multiply(length);
    return gather(kernel.out, length);
  };
}
