// RRE and MPE beside a running sequence, by an updated QR factorisation (Sidi, 1991).
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { multiplyVector, transpose } from '../../linear/dense/matrix.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import { OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { Workspace } from '../../linear/spaces/workspace.js';
import { checkLimit, type Extrapolation } from './extrapolation.js';
import { requireWeights, type Weighing } from './weights.js';
import { mpeWeighing, rreWeighing } from './least-squares.js';

const RUNNING_OPTIONS = {
  method: option.choice('the method', ['rre', 'mpe'], { default: 'rre' }),
};

/**
 * Extrapolates from all the terms pushed so far. It holds one vector for each, and a push costs one
 * orthogonalisation. Call `release` when done.
 */
export class RunningExtrapolation<V, T> {
  private readonly space: VectorSpace<V, T>;
  private readonly method: 'rre' | 'mpe';
  private readonly basis: OrthogonalBasis<V, T>;
  private readonly workspace: Workspace<V, T>;
  private readonly log2Sizes: number[] = [];
  private last?: V;

  constructor(over: FieldOrSpace<V, T>, given?: { readonly method?: 'rre' | 'mpe' }) {
    const space = (this.space = asSpace(over));
    this.method = readOptions('RunningExtrapolation', RUNNING_OPTIONS, given).method;
    this.basis = new OrthogonalBasis(space);
    this.workspace = new Workspace(space);
  }

  push(term: VectorInput<V, T>): void {
    const { space, last } = this;
    const dimension = last === undefined ? undefined : space.dimension(last);
    const vector = readVector(space, term, `term ${this.log2Sizes.length}`, dimension);
    if (last === undefined) this.last = this.workspace.copyOf(vector);
    else {
      this.basis.addDifference(vector, last);
      space.copy(last, vector);
    }
    this.log2Sizes.push(space.log2Norm(vector));
  }

  /** The `residualNorm` of the estimate, without any work on long vectors. */
  residualNorm(): number {
    const { weighing, weights } = this.weigh();
    return 2 ** weighing.log2Residual(weights);
  }

  /** What `rre` or `mpe` gives for the terms so far, of which there must be two. */
  estimate(): Extrapolation<V, T> {
    const { space, basis } = this;
    const { field } = space;
    const { weighing, weights, last } = this.weigh();
    // t = s_last − Σ (γ_0 + ... + γ_j) Δs_j, and the basis holds the differences.
    let total = field.zero;
    const factors = weights.map((weight) => (total = field.sub(total, weight)));
    const shift = multiplyVector(field, transpose(basis.columns.slice(-weights.length)), factors);
    const limit = space.zeros(space.dimension(last));
    space.combine(limit, [...shift, field.one], [...basis.vectors, last]);
    checkLimit(space, limit);
    return {
      limit,
      order: weights.length - 1,
      weights,
      residualNorm: 2 ** weighing.log2Residual(weights),
    };
  }

  /** Gives the vectors back. A further `push` starts a new sequence. */
  release(): void {
    this.basis.release();
    this.workspace.release();
    this.log2Sizes.length = 0;
    this.last = undefined;
  }

  private weigh(): { weighing: Weighing<T>; weights: T[]; last: V } {
    const { space, last, log2Sizes } = this;
    if (last === undefined || log2Sizes.length < 2) {
      throw new InputError(`an estimate needs 2 terms, got ${log2Sizes.length}`);
    }
    const { columns, squaredNorms } = this.basis;
    const weighing = (this.method === 'rre' ? rreWeighing : mpeWeighing)(space, {
      columns,
      squaredNorms,
      log2Sizes: log2Sizes.slice(1),
    });
    const weights =
      log2Sizes.length === 2 ? [space.field.one] : requireWeights(space.field, weighing);
    return { weighing, weights, last };
  }
}
