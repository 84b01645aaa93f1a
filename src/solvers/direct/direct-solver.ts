// Least squares in floats to the last digit, on any scaling of rows and columns. This file decides
// the rank, chooses a factorisation, and says whether its solution can be relied on.
import type { Fraction } from 'fraction.js';
import { seededRandom } from '../../core/random.js';
import { isRealField } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import { scaleNear } from '../../fields/size.js';
import { once } from '../../linear/operators/operator.js';
import { mapEntries, selectColumns } from '../../linear/operators/sparse-algebra.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { withWorkspace, type Workspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { lineSizes, log2Spread, LOG2_BAD_SPREAD } from '../run/scaling.js';
import { augmentedResidual, hasDoubledResiduals } from './augmented-residual.js';
import { factorizationCost, isTiny } from './cost.js';
import { exactValue, nearestExactSolution } from './exact.js';
import { log2ColumnScales, log2RowScales, scaleRows } from './equilibration.js';
import { columnsOf, factorize, log2RankThreshold } from './factorization.js';
import type { QrFactorization } from './factorization.js';
import { factorizeGraded } from './graded.js';
import { refine } from './refinement.js';

export interface DirectSolution<V> {
  readonly x: V;
  /** The residual of the solution itself, free of the rounding of x. */
  readonly r: V;
  /** False if rounding decides the rank or x. */
  readonly isReliable: boolean;
  /** log2 of a bound on the relative error in x. */
  readonly log2Error: number;
  /** The factorisation, the rank and the condition number, in words. */
  readonly description: string;
}

type Attempt<V> = Omit<DirectSolution<V>, 'isReliable'>;

/** A QR factorisation of the matrix under some scaling of its rows. */
interface Scaled<V, T> {
  readonly matrix: SparseMatrix<T>;
  readonly qr: QrFactorization<V>;
}

/** A pivot must stand 2^7 clear of the rounding, and ten bits of x must be certain. */
const LOG2_CLEARANCE = 7;
const LOG2_SETTLED = -10;
/** The copies of a graded problem, with their last bits changed, by which its error is estimated. */
const SAMPLES = 2;
/** So many of the dependent columns are tested for being exactly so. */
const TESTED_COLUMNS = 8;

export class DirectSolver<V, T> {
  readonly rank: number;
  private readonly log2Condition: number;
  private readonly log2Threshold: number;
  private readonly log2Columns: Float64Array;
  private readonly log2ColumnSizes: Float64Array;
  private readonly isRankClear: boolean;
  /** Tried in turn, until one is accurate. */
  private readonly methods: ((b: V, start: V) => Attempt<V> | undefined)[];

  constructor(
    private readonly workspace: Workspace<V, T>,
    private readonly matrix: SparseMatrix<T>,
  ) {
    const { field } = workspace.space;
    this.log2Threshold = log2RankThreshold(field.precision, matrix);
    this.log2Columns = log2ColumnScales(field, matrix);
    const plain = factorize(workspace, matrix);
    const best = this.bestScaling({ matrix, qr: plain });
    this.rank = best.qr.pivots.length;
    this.log2Condition = best.qr.log2Condition;
    this.isRankClear = this.hasClearRank(best);
    const { rows, columns } = lineSizes(field, matrix);
    this.log2ColumnSizes = columns.map(Math.log2);
    const isGraded =
      best.qr !== plain || Math.max(log2Spread(rows), log2Spread(columns)) > LOG2_BAD_SPREAD;
    const byQr = (b: V, start: V): Attempt<V> =>
      this.byQr(plain, b, start, isGraded ? log2Spread(columns) : 0);
    // If rounding outlasts the tight threshold, the next is halfway to the least true pivot.
    const thresholds = [this.log2Threshold + 3, (this.log2Threshold - this.log2Condition) / 2];
    const byLu = isGraded ? thresholds.map((threshold) => this.byLu(threshold)) : [];
    this.methods = [byQr, ...byLu, (b, start) => this.inFractions(b, start)];
  }

  /** The least-squares solution that is nearest to `start`, or else to zero. */
  solve(b: V, start: V = this.workspace.space.zeros(this.matrix.columns)): DirectSolution<V> {
    const { space } = this.workspace;
    const { precision, isZero } = space.field;
    const [right, x] = [b, start].map(space.toArray);
    // The share of the digits that must be certain, before a slower method is spared.
    const isCheap = factorizationCost(space.field, this.matrix) === 'cheap';
    const share = isTiny(this.matrix) ? 0.7 : isCheap ? 1 / 2 : 1 / 3;
    const isAccurate = ({ log2Error }: Attempt<V>): boolean => log2Error < -share * precision;
    let best = this.methods[0](b, start)!;
    // A solution that is zero has no digits to refine.
    if (
      !isAccurate(best) &&
      x.every(isZero) &&
      augmentedResidual(space.field, this.matrix, { b: right, r: right, x }).g.every(isZero)
    )
      return {
        x: space.clone(start),
        r: space.clone(b),
        isReliable: true,
        log2Error: -Infinity,
        description: this.describe('pivoted QR'),
      };
    for (const method of this.methods.slice(1)) {
      if (isAccurate(best)) break;
      const found = method(b, start);
      if (found && found.log2Error <= best.log2Error) best = found;
    }
    return { ...best, isReliable: this.isRankClear && best.log2Error < LOG2_SETTLED };
  }

  private byQr(qr: QrFactorization<V>, b: V, start: V, log2ColumnSpread: number): Attempt<V> {
    const { workspace, matrix, log2Columns, log2Threshold, rank } = this;
    const { space } = workspace;
    const { field } = space;
    const { x, r, log2Change } = refine(space, matrix, qr, { b, start, log2Columns });
    // Refinement cannot see the effect of the rounding in its residuals, ε κ (|A||x| + κ‖r‖)/‖a_j‖ on x_j.
    const sizes = this.log2ColumnSizes;
    const terms = space
      .toArray(x)
      .reduce(
        (most, entry, j) => Math.max(most, field.log2Abs(entry) + sizes[j]),
        qr.log2Condition + space.log2Norm(r),
      );
    const least = sizes.reduce((a, size) => (size > -Infinity ? Math.min(a, size) : a), Infinity);
    const rounding = log2Threshold + qr.log2Condition;
    const unseen =
      rounding +
      terms -
      least -
      space.log2Norm(x) -
      (hasDoubledResiduals(field) ? field.precision : 0);
    // Nor can it see an error within the null space.
    const inNullSpace = rank === matrix.columns ? -Infinity : rounding + log2ColumnSpread;
    // Where the scaling of the rows is what makes A ill-conditioned, it may stall unnoticed.
    const stall = qr.log2Condition > this.log2Condition ? rounding + qr.log2Condition : -Infinity;
    const error = Math.max(
      stall,
      log2Change + 2,
      2 - field.precision,
      inNullSpace,
      space.log2Norm(x) > -Infinity ? unseen : -Infinity,
    );
    return {
      x,
      r,
      log2Error: qr.pivots.length === rank ? error : Infinity,
      description: this.describe(qr.name),
    };
  }

  /** Its backward error is small in each row and column, so the error in x is what a change in the last bits makes. */
  private byLu(log2Threshold: number): (b: V, start: V) => Attempt<V> | undefined {
    const { workspace, matrix, log2Columns } = this;
    const { space } = workspace;
    const { field } = space;
    const { normal } = seededRandom(1);
    const unit = scaleNear(field, 2 - field.precision);
    const perturbed = (a: T): T =>
      field.add(a, field.mul(field.mul(a, unit), field.from(normal())));
    const factors = once(() => factorizeGraded(workspace, matrix, log2Threshold));
    const samples = once(() =>
      Array.from({ length: SAMPLES }, () => {
        const near = mapEntries(field, matrix, perturbed);
        return { near, factors: factorizeGraded(workspace, near, log2Threshold + 1) };
      }),
    );
    return (b, start) => {
      if (factors().pivots.length !== this.rank) return undefined;
      const { x, r, log2Change } = refine(space, matrix, factors(), { b, start, log2Columns });
      const changes = samples().map(({ near, factors }) => {
        const other = refine(space, near, factors, {
          b: space.from(space.toArray(b).map(perturbed)),
          start,
          log2Columns,
        }).x;
        space.axpy(other, field.neg(field.one), x);
        return space.log2Norm(other) - space.log2Norm(x);
      });
      const log2Error = Math.max(log2Change, ...changes, 2 - field.precision) + 4;
      return { x, r, log2Error, description: this.describe(factors().name) };
    };
  }

  private inFractions(b: V, start: V): Attempt<V> | undefined {
    const { space } = this.workspace;
    const { field } = space;
    if (!this.isRankClear || !isTiny(this.matrix) || !isRealField(field)) return undefined;
    const toExact = (a: T): Fraction => exactValue(field, a);
    const [right, from] = [b, start].map((v) => space.toArray(v).map(toExact));
    const exact = arraySpace(rational);
    const { x, r, rank } = nearestExactSolution(
      exact,
      mapEntries(rational, this.matrix, toExact),
      right,
      from,
    );
    if (rank !== this.rank || (field.precision === 53 && exact.log2Norm(x) > 1000))
      return undefined;
    const description = this.describe('exact elimination');
    return { x: space.from(x), r: space.from(r), log2Error: 2 - field.precision, description };
  }

  private describe(name: string): string {
    const condition = `1e${Math.round(this.log2Condition * Math.log10(2))}`;
    return `${name} (numerical rank ${this.rank}, condition number about ${condition})`;
  }

  /** No scaling changes the true rank, so the highest that any of them shows is the nearest to it. */
  private bestScaling(plain: Scaled<V, T>): Scaled<V, T> {
    const { workspace, matrix } = this;
    const { field } = workspace.space;
    const fullRank = Math.min(matrix.rows, matrix.columns);
    const isCostly = factorizationCost(field, matrix) !== 'cheap';
    let best = plain;
    for (const columns of [this.log2Columns, undefined]) {
      const { pivots, log2Condition } = best.qr;
      if (pivots.length === fullRank && log2Condition < LOG2_BAD_SPREAD) break;
      const rows = log2RowScales(field, matrix, columns);
      const spread = log2Spread(rows.map((size) => 2 ** size));
      if (spread <= LOG2_BAD_SPREAD || (isCostly && spread <= 2 * LOG2_BAD_SPREAD)) continue;
      const scaled = scaleRows(field, matrix, rows);
      const qr = factorize(workspace, scaled);
      const gain = qr.pivots.length - pivots.length;
      if (gain > 0 || (gain === 0 && qr.log2Condition < log2Condition - LOG2_CLEARANCE))
        best = { matrix: scaled, qr };
    }
    return best;
  }

  /**
   * Columns may be dropped if the pivots fall to the rounding in one step that is far larger than
   * all earlier ones together. Where they fall steadily, only an exact dependence will do.
   */
  private hasClearRank({ matrix, qr }: Scaled<V, T>): boolean {
    const gap = -this.log2Threshold - qr.log2Condition;
    if (gap < LOG2_CLEARANCE) return false;
    if (this.rank === Math.min(matrix.rows, matrix.columns)) return true;
    if (gap > qr.log2Condition + LOG2_BAD_SPREAD) return true;
    const { space } = this.workspace;
    if (!hasDoubledResiduals(space.field)) return false;
    const even = scaleRows(
      space.field,
      matrix,
      log2RowScales(space.field, matrix, this.log2Columns),
    );
    const kept = selectColumns(space.field, even, qr.pivots);
    const log2Columns = log2ColumnScales(space.field, kept);
    return withWorkspace(space, (scratch) => {
      const factors = factorize(scratch, kept);
      return columnsOf(scratch, even)
        .filter((b, j) => !qr.pivots.includes(j) && space.log2Norm(b) > -Infinity)
        .slice(0, TESTED_COLUMNS)
        .every((b) => {
          const { r } = refine(space, kept, factors, { b, log2Columns });
          return space.log2Norm(r) < space.log2Norm(b) - (4 / 3) * space.field.precision;
        });
    });
  }
}
