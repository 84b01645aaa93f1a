// The complete orthogonal decomposition (Golub 1965; Hanson and Lawson 1969), by modified
// Gram-Schmidt with column pivoting and without square roots.
import { scaleNear } from '../../fields/size.js';
import { storeEntries } from '../operators/row-kernels.js';
import type { VectorSpace } from '../spaces/space.js';

/** As much of a space as the factorisation needs. */
export type Columns<V, T> = Pick<
  VectorSpace<V, T>,
  'field' | 'dimension' | 'dot' | 'axpy' | 'scale' | 'log2Norm'
>;

/**
 * The given columns are Q R, where Q has orthogonal columns and R is, in the order of `pivots`,
 * upper triangular. A column is measured against its own norm, so that their scaling has no effect,
 * or else by its absolute length.
 */
export class PivotedQr<V, T, Space extends Columns<V, T> = VectorSpace<V, T>> {
  readonly pivots: number[] = [];
  /** The rows of R. */
  readonly rows: T[][] = [];
  /** log2 of each pivot, as it was measured. */
  readonly log2Pivots: number[] = [];
  /** Those of the columns of Q. */
  readonly squaredNorms: T[] = [];
  private readonly basis: V[] = [];

  /** Overwrites the columns. What is left of one below 2^log2Threshold counts as zero. */
  constructor(
    private readonly space: Space & Columns<V, T>,
    columns: readonly V[],
    log2Threshold: number,
    measure: 'relative' | 'absolute' = 'relative',
  ) {
    const sizes = columns.map((column) => (measure === 'relative' ? space.log2Norm(column) : 0));
    let open = columns.map((_, j) => j).filter((j) => sizes[j] > -Infinity);
    while (open.length > 0 && this.rank < space.dimension(columns[0])) {
      const remainders = open.map((j) => space.log2Norm(columns[j]) - sizes[j]);
      const largest = remainders.reduce((a, b) => Math.max(a, b));
      if (!(largest > log2Threshold)) break;
      const pivot = open[remainders.indexOf(largest)];
      this.log2Pivots.push(largest);
      open = open.filter((j, k) => j !== pivot && remainders[k] > log2Threshold);
      this.eliminate(columns, pivot, open);
    }
  }

  get rank(): number {
    return this.pivots.length;
  }

  /** Minus log2 of a rough condition number. */
  get log2LeastPivot(): number {
    return Math.min(0, ...this.log2Pivots);
  }

  /** The c that brings Q c closest to b, which is overwritten. */
  coordinates(b: V): T[] {
    const { space } = this;
    return this.basis.map((q, k) => {
      const part = space.field.div(space.dot(q, b), this.squaredNorms[k]);
      space.axpy(b, space.field.neg(part), q);
      return part;
    });
  }

  /** The solution of R x = c that is zero outside the pivots, but for the `known` entries. */
  backSubstitute(c: readonly T[], length: number, known = new Map<number, T>()): T[] {
    const { zero, sub, mul, div } = this.space.field;
    const x = Array.from({ length }, (_, j) => known.get(j) ?? zero);
    const order = [...this.pivots, ...known.keys()];
    for (let k = this.rank - 1; k >= 0; k--) {
      const row = this.rows[k];
      const rest = order.slice(k + 1).reduce((total, j) => sub(total, mul(row[j], x[j])), c[k]);
      x[order[k]] = div(rest, row[order[k]]);
    }
    return x;
  }

  /** target ← the x of least norm whose product with the j-th given column is c_j, at the pivots. */
  solveAdjoint(this: PivotedQr<V, T>, target: V, c: readonly T[]): void {
    const { space, basis } = this;
    const { sub, mul, div, conj } = space.field;
    const products: T[] = [];
    for (const [k, j] of this.pivots.entries()) {
      const rest = products.reduce(
        (total, product, i) => sub(total, mul(conj(this.rows[i][j]), product)),
        c[j],
      );
      products.push(div(rest, conj(this.rows[k][j])));
    }
    // Backwards, each step corrects for the orthogonality that Q has lost (Björck and Paige 1994).
    space.combine(target, [], []);
    for (let k = this.rank - 1; k >= 0; k--) {
      space.axpy(
        target,
        div(sub(products[k], space.dot(basis[k], target)), this.squaredNorms[k]),
        basis[k],
      );
    }
  }

  private eliminate(columns: readonly V[], pivot: number, open: readonly number[]): void {
    const { space } = this;
    const { field } = space;
    const q = columns[pivot];
    const row = columns.map(() => field.zero);
    row[pivot] = scaleNear(field, space.log2Norm(q));
    space.scale(q, field.inv(row[pivot]));
    const squaredNorm = space.dot(q, q);
    for (const j of open) {
      row[j] = field.div(space.dot(q, columns[j]), squaredNorm);
      if (!field.isZero(row[j])) space.axpy(columns[j], field.neg(row[j]), q);
    }
    this.pivots.push(pivot);
    this.rows.push(row);
    this.basis.push(q);
    this.squaredNorms.push(squaredNorm);
  }
}

/** target ← A⁺ b, and b ← the residual. At a deficient rank the rows of R are factored too. */
export function pseudoInverse<V, T>(
  space: VectorSpace<V, T>,
  qr: PivotedQr<V, T>,
  unknowns: number,
): (target: V, b: V) => void {
  if (qr.rank === unknowns)
    return (target, b) =>
      storeEntries(space, target, qr.backSubstitute(qr.coordinates(b), unknowns));
  const conjugates = qr.rows.map((row) => space.from(row.map(space.field.conj)));
  const ofRows = new PivotedQr(space, conjugates, -Infinity);
  return (target, b) => ofRows.solveAdjoint(target, qr.coordinates(b));
}
