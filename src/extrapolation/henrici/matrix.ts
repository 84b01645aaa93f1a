// The transformation h_n^(l,m)(i,j) of sequences of matrices (Xu and Zhuang, 1991), section 4.
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { log2Norm } from '../../fields/size.js';
import { columnCount, multiply, type Matrix } from '../../linear/dense/matrix.js';
import { beside, blockMatrix, minus } from '../../linear/blocks/blocks.js';
import { checkRange } from '../../linear/blocks/equations.js';
import { checkCount, checkUnknowns } from '../../linear/blocks/input.js';
import { leastSquares, requireNorm } from '../../linear/blocks/least-squares.js';
import { readBlocks, type BlockInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';

export interface MatrixHenriciOptions {
  /** m, the block columns. The default is the highest that the terms and the equations allow. */
  readonly order?: number;
  /** l, the block rows. The default is the fewest that give as many equations as unknowns. */
  readonly depth?: number;
  /** n, the first of the l + m + 1 terms used. The default takes the last terms. */
  readonly start?: number;
  /** i, from 1, the default, to l. */
  readonly row?: number;
  /** j, from 1 to m + 1, the default. It matters only at deficient rank. */
  readonly column?: number;
}

export const MATRIX_HENRICI_OPTIONS = {
  order: option.count('the block columns (default: the highest possible)', { least: 1 }),
  depth: option.count('the block rows (default: as few as determine the fit)', { least: 1 }),
  start: option.count('the first term used (default: so that the last is used)'),
  row: option.count('the block row of the result (default: 1)', { least: 1 }),
  column: option.count('the block column of the result (default: the last)', { least: 1 }),
};

export interface MatrixHenrici<T> {
  /** By rows; for a sequence of vectors it has one column. */
  readonly limit: T[][];
  /** That of the second differences. At rank 0 the result is merely one of the terms. */
  readonly rank: number;
  /** The Frobenius norm of what the fit leaves of the differences. It is no error bound. */
  readonly residualNorm: number;
}

function checkIndex(name: string, value: number, highest: number): number {
  if (value <= highest) return value;
  throw new InputError(`${name} must be at most ${highest}, got ${value}`);
}

function readShape<T>(
  s: readonly Matrix<T>[],
  { order, depth, start, row = 1, column }: MatrixHenriciOptions,
): { m: number; l: number; n: number; i: number; j: number } {
  const [p, q] = [s[0].length, columnCount(s[0])];
  const rows = depth ?? 1;
  const room = s.length - (start ?? 0) - rows - 1;
  const highest = Math.max(1, Math.min(Math.floor((rows * p) / q), room));
  const m = order ?? highest;
  const l = depth ?? Math.ceil((m * q) / p);
  const n = start ?? Math.max(0, s.length - l - m - 1);
  checkUnknowns(m * q);
  checkCount(`order ${m} at depth ${l}`, n + l + m + 1, 'term', s.length);
  return { m, l, n, i: checkIndex('row', row, l), j: checkIndex('column', column ?? m + 1, m + 1) };
}

/**
 * s_{n+i+j−2} − ΔS (Δ²S)⁺ Δs, with block Hankel matrices of differences. The weights are matrices, so
 * it is exact if Σ (s_{n+j} − s) a_j = 0 for m + 1 matrices a_j whose sum is I. It always exists.
 */
export function matrixHenrici<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: readonly BlockInput<T>[],
  given?: MatrixHenriciOptions,
): MatrixHenrici<T> {
  const field = asField(over);
  const options = readOptions('matrixHenrici', MATRIX_HENRICI_OPTIONS, given);
  requireNorm(field);
  const all = readBlocks(field, terms, 'term');
  const { m, l, n, i, j } = readShape(all, options);
  const s = all.slice(n, n + l + m + 1);
  const differences = (x: readonly Matrix<T>[]): T[][][] =>
    x.slice(1).map((later, k) => minus(field, later, x[k]));
  const first = differences(s);
  const second = differences(first);
  const { x, rank, residualNorm } = leastSquares(
    field,
    blockMatrix(l, m, (a, b) => second[a + b]),
    blockMatrix(l, 1, (a) => first[a + j - 1]),
    Math.max(...s.map((term) => log2Norm(field, term.flat()))),
  );
  const correction = multiply(field, beside(...first.slice(i - 1, i - 1 + m)), x);
  const limit = minus(field, s[i + j - 2], correction);
  checkRange(field, limit);
  return { limit, rank, residualNorm };
}
