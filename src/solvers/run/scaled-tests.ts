import type { Problem } from './problem.js';
import { log2Weighted, type LineSizes } from './scaling.js';

/** These tests are this much looser than the tolerance, so that well-scaled problems do not notice them. */
const ROW_SLACK = Math.log2(1000);
const ANGLE_SLACK = Math.log2(10);
/** A row is small if it is 2^20 below the largest entry. */
const SMALL_ROW = 20;
/** So many roundings, as a logarithm, may separate a computed Aᴴr from the true one. */
export const ROUNDINGS = 3;

interface Measured<V> {
  /** r = b − A x and s = Aᴴr; then log2 of their norms, and of the rounding error in r. */
  readonly r: V;
  readonly s: V;
  readonly residual: number;
  readonly normal: number;
  readonly noise: number;
}

/**
 * Tests that tell a small residual from one that only looks small, through scaling or rounding.
 * All sizes are base 2 logarithms.
 */
export class ScaledTests<V, T> {
  private readonly log2B: number;
  private readonly precision: number;

  constructor(private readonly problem: Problem<V, T>) {
    const { space, b } = problem;
    this.log2B = space.log2Norm(b);
    this.precision = space.field.precision;
  }

  /** ε times the largest term of b − A x. Where that may exceed b by far, small columns get their due. */
  noise(x: V, log2X: number): number {
    const { space, log2SizeOfA } = this.problem;
    const rough = log2SizeOfA + log2X;
    const columns = rough > this.log2B + 20 ? this.problem.sizes()?.columns : undefined;
    return (
      Math.max(columns ? log2Weighted(space, x, columns, 1) : rough, this.log2B) - this.precision
    );
  }

  /** Whether the computed r can be believed, and is not just the rounding of a huge x. */
  isAboveRounding(noise: number, log2Tolerance: number): boolean {
    const allowed = Math.max(log2Tolerance + ROW_SLACK, -this.precision / 2);
    return noise <= allowed + this.log2B || !this.problem.sizes();
  }

  /** Whether r is small in rows of every size. */
  solvesEachRow(r: V, log2Tolerance: number): boolean {
    const rows = this.problem.sizes()?.rows;
    const allowed = Math.max(log2Tolerance, -this.precision) + ROW_SLACK;
    return !rows || this.isSmallByRows(r, rows, allowed);
  }

  /** Whether Aᴴr is no more than the rounding of b. That stands in for a tolerance which Aᴴb is too small to meet. */
  isRounding(normal: number, log2Tolerance: number): boolean {
    const rounding = ROUNDINGS - this.precision;
    return log2Tolerance > rounding && normal <= this.problem.log2SizeOfA + this.log2B + rounding;
  }

  /**
   * Small columns, rows and singular values all make Aᴴr small. This tests that it is small by
   * cancellation: r is orthogonal to each column, to within the tolerance or the rounding in r.
   */
  isOrthogonal({ r, s, residual, normal, noise }: Measured<V>, log2Tolerance: number): boolean {
    const { space, log2SizeOfA } = this.problem;
    // The rounding in r is a floor for Aᴴr only as long as r itself stands well clear of it.
    const floor = noise + ROUNDINGS + 10 < residual ? noise + ROUNDINGS : -Infinity;
    const allowed = (size: number): number => Math.max(log2Tolerance + ANGLE_SLACK + size, floor);
    const sizes = this.problem.sizes();
    if (!sizes) return normal <= log2SizeOfA + allowed(residual);
    const { rows, columns } = sizes;
    const terms = log2Weighted(space, r, rows, 1) + Math.log2(rows.length) / 2;
    const cancels =
      log2Weighted(space, s, columns, -1) <= allowed(residual) &&
      normal <= log2SizeOfA + allowed(terms - log2SizeOfA) &&
      !this.hidesSmallRows(r, sizes, Math.max(normal, terms - this.precision), log2Tolerance);
    // If r lies only in zero rows of A, there is nothing to cancel.
    return cancels || this.isSmallByRows(r, rows, log2Tolerance);
  }

  /** A cheap test that `isOrthogonal` is worth trying. The size of A is that of one entry, so it is loose by 2^6. */
  mightBeOrthogonal(
    residual: number,
    normal: number,
    noise: number,
    log2Tolerance: number,
  ): boolean {
    return (
      normal <=
      this.problem.log2SizeOfA + 6 + Math.max(log2Tolerance + ANGLE_SLACK + residual, noise)
    );
  }

  /**
   * Whether some unsolved rows are too small to show in an Aᴴr of this size, while the others are
   * too few to determine x. Then a small Aᴴr proves nothing.
   */
  private hidesSmallRows(
    r: V,
    { rows, columns }: LineSizes,
    normal: number,
    log2Tolerance: number,
  ): boolean {
    const { space, log2SizeOfA } = this.problem;
    const small = 2 ** (log2SizeOfA - SMALL_ROW);
    if (!rows.some((size) => size > 0 && size < small)) return false;
    const unsolved = log2Tolerance + ROW_SLACK + this.log2B;
    const hidden = space.toArray(r).filter((entry, i) => {
      const size = space.field.log2Abs(entry);
      const isSmall = rows[i] > 0 && rows[i] < small;
      return isSmall && size > unsolved && size + Math.log2(rows[i]) < normal + ROW_SLACK;
    }).length;
    const count = (lines: Float64Array): number => lines.filter((size) => size > 0).length;
    return hidden > 0 && count(rows) - hidden < count(columns);
  }

  private isSmallByRows(r: V, rows: Float64Array, log2Tolerance: number): boolean {
    const { space, b } = this.problem;
    return log2Weighted(space, r, rows, -1) <= log2Tolerance + log2Weighted(space, b, rows, -1);
  }
}
