// Extrapolation in cycles (Jbilou and Sadok, 1991, scheme (3.2)): iterate the map, extrapolate, and
// start again from the result. Where that does not exist, the next cycle starts from the last term.
import { DoesNotExistError } from '../../core/errors.js';
import { OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { EpsilonDiagonal } from '../epsilon/vector-epsilon.js';
import { average } from '../polynomial/extrapolation.js';
import { chooseWeights, type Weighing } from '../polynomial/weights.js';
import { log2Sine } from '../polynomial/independence.js';
import { mpeWeighing, rreWeighing } from '../polynomial/least-squares.js';
import { pivotedWeighing, testedWeighing } from '../polynomial/moments.js';
import { Scheme } from './scheme.js';

abstract class Restarted<V, T> extends Scheme<V, T> {
  private step = 0;
  /** The last term of the last cycle. */
  private last?: V;

  constructor(
    workspace: Workspace<V, T>,
    dimension: number,
    steps: number,
    private readonly warmup: number,
  ) {
    super(workspace, dimension);
    this.period = warmup + steps;
  }

  override advance(x: V, image: V, next: V): void {
    const index = this.step++ - this.warmup;
    const endsEarly = index >= 0 && this.keep(index, x, image);
    this.atRestart = endsEarly || this.step === this.period;
    this.extrapolated = false;
    if (!this.atRestart) return super.advance(x, image, next);
    this.step = 0;
    this.cycles++;
    try {
      this.extrapolated = this.extrapolate(index + 1, image, next);
    } catch (error) {
      if (!(error instanceof DoesNotExistError)) throw error;
    }
    super.advance(x, image, this.extrapolated ? (this.last ??= this.newVector()) : next);
  }

  override plainStep(next: V): void {
    if (this.last !== undefined) this.workspace.space.copy(next, this.last);
  }

  /** Takes term `index` of the cycle. True if the cycle should end with its image. */
  protected abstract keep(index: number, x: V, image: V): boolean;

  /** Extrapolates `count` kept terms and the `last` into `next`. False if there is no result. */
  protected abstract extrapolate(count: number, last: V, next: V): boolean;
}

export interface PolynomialCycle<V> {
  readonly method: 'rre' | 'mpe' | 'mmpe' | 'henrici';
  readonly order: number;
  readonly warmup: number;
  readonly rankTolerance?: number;
  readonly tests?: readonly V[];
}

export class RestartedPolynomial<V, T> extends Restarted<V, T> {
  private readonly terms: V[] = [];
  /** Of the differences so far, for the rank rule only. */
  private readonly basis: OrthogonalBasis<V, T>;

  constructor(
    workspace: Workspace<V, T>,
    dimension: number,
    private readonly cycle: PolynomialCycle<V>,
  ) {
    super(workspace, dimension, cycle.order + 1, cycle.warmup);
    this.basis = new OrthogonalBasis(workspace.space);
  }

  override release(): void {
    super.release();
    this.basis.release();
  }

  protected keep(index: number, x: V, image: V): boolean {
    const { space } = this.workspace;
    const { rankTolerance } = this.cycle;
    space.copy((this.terms[index] ??= this.newVector()), x);
    if (rankTolerance === undefined) return false;
    if (index === 0) this.basis.clear();
    return log2Sine(space, this.basis, image, x) <= Math.log2(rankTolerance) && index > 0;
  }

  protected extrapolate(count: number, last: V, next: V): boolean {
    const { space } = this.workspace;
    const terms = [...this.terms.slice(0, count), last];
    const weighing = this.weighing(terms);
    const log2Sizes = weighing.log2Sizes.map((size) => Math.min(size, this.log2Moving));
    const weights = chooseWeights(space.field, { ...weighing, log2Sizes });
    if (weights.length === 1) return false;
    average(space, next, weights, terms.slice(0, -1));
    return true;
  }

  private weighing(terms: readonly V[]): Weighing<T> {
    const { space } = this.workspace;
    const { method, tests } = this.cycle;
    if (method === 'rre') return rreWeighing(space, space.factorDifferences(terms));
    if (method === 'mpe') return mpeWeighing(space, space.factorDifferences(terms));
    return tests ? testedWeighing(space, terms, tests) : pivotedWeighing(space, terms);
  }
}

/** Column 2 · order of the vector epsilon algorithm, from 2 · order steps (Gekeler, 1972). */
export class RestartedEpsilon<V, T> extends Restarted<V, T> {
  private readonly table: EpsilonDiagonal<V, T>;

  constructor(workspace: Workspace<V, T>, dimension: number, order: number, warmup: number) {
    super(workspace, dimension, 2 * order, warmup);
    this.table = new EpsilonDiagonal(workspace.space, { maxColumn: 2 * order });
  }

  override release(): void {
    super.release();
    this.table.release();
  }

  protected keep(index: number, x: V): boolean {
    if (index === 0) this.table.reset();
    this.table.push(x);
    return false;
  }

  protected extrapolate(_count: number, last: V, next: V): boolean {
    this.table.push(last);
    this.workspace.space.copy(next, this.table.estimate().limit);
    return true;
  }
}
