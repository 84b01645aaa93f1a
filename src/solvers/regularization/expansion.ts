// b in the singular vectors of A. Each method here only chooses how much of each term to keep.
import { LimitError } from '../../core/errors.js';
import type { Status } from '../../core/status.js';
import { absSquared } from '../../fields/arithmetic.js';
import { isFiniteIn, scaleNear } from '../../fields/size.js';
import { readOperator } from '../../linear/operators/input.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { basesOf, type Bases } from './bases.js';
import { isKronecker } from './kronecker.js';
import { isSingularSystem, type DecomposableInput } from './singular-system.js';

/** What every regularisation by singular values returns. */
export interface RegularizedSolution<V, T> {
  readonly x: V;
  /** `converged` if the parameter was given or its rule found one; `exhausted` if the terms ran out first. */
  readonly status: Status;
  readonly message: string;
  /** ‖b − A x‖, computed from x. */
  readonly residualNorm: number;
  /** The f_j in x = Σ f_j (u_jᴴb/σ_j) v_j. Those past the end of the list are zero. */
  readonly filterFactors: T[];
}

/** Why a parameter was chosen. `log2Noise` is set if the residual is claimed to be within it. */
export interface Choice {
  readonly status: Status;
  readonly message: string;
  readonly log2Noise?: number;
}

export const GIVEN: Choice = { status: 'converged', message: 'the parameter was given' };

export const NOISE_OUT_OF_REACH: Choice = {
  status: 'exhausted',
  message: 'no choice brings the residual down to the noise, which may be larger than stated',
};

export const withinNoise = (log2Noise: number): Choice => ({
  status: 'converged',
  message: 'the residual is within the noise',
  log2Noise,
});

export class Expansion<V, T> {
  /** σ_j, in descending order. */
  readonly values: readonly T[];
  /** β_j = u_jᴴb/unit. The unit is a power of two near ‖b‖, so that squares stay in range. */
  readonly products: readonly T[];
  readonly log2Unit: number;
  /** Entry k is ‖b − A s_k‖²/unit², where s_k is the sum of the first k terms. */
  readonly squaredResiduals: readonly T[];
  private readonly unit: T;
  private readonly b: V;
  private readonly bases: Bases<V, T>;

  constructor(
    readonly space: VectorSpace<V, T>,
    private readonly A: DecomposableInput<V, T>,
    b: VectorInput<V, T>,
  ) {
    const { field } = space;
    this.bases = basesOf(space, A);
    this.values = this.bases.values;
    this.b = space.clone(readVector(space, b, 'b', this.bases.rows));
    this.unit = scaleNear(field, space.log2Norm(this.b));
    this.log2Unit = field.log2Abs(this.unit);
    space.scale(this.b, field.inv(this.unit));
    this.products = this.bases.analyze('left', this.b);
    const outside = this.bases.synthesize('left', this.products);
    const squares = [space.differenceSquare(this.b, outside)];
    for (const product of [...this.products].reverse())
      squares.push(field.add(squares[squares.length - 1], absSquared(field, product)));
    this.squaredResiduals = squares.reverse();
  }

  get rows(): number {
    return this.bases.rows;
  }

  /** log2 of the norm, in the caller's units, that belongs to a square in the units of `products`. */
  log2Root(square: T): number {
    return this.space.field.log2Abs(square) / 2 + this.log2Unit;
  }

  solution(
    filterFactors: T[],
    { status, message, log2Noise = Infinity }: Choice,
  ): RegularizedSolution<V, T> {
    const { space, values, products } = this;
    const { field } = space;
    const x = this.bases.synthesize(
      'right',
      filterFactors.map((f, j) => field.div(field.mul(f, products[j]), values[j])),
    );
    const log2Residual =
      space.log2Norm(x) < Infinity
        ? this.log2Root(space.differenceSquare(this.b, this.image(x)))
        : NaN;
    const log2Size = space.log2Norm(x) + this.log2Unit;
    space.scale(x, this.unit);
    const keepsSize = log2Size === -Infinity || Math.abs(space.log2Norm(x) - log2Size) < 1e-9;
    if (!keepsSize || !filterFactors.every((f) => isFiniteIn(field, f)))
      throw new LimitError(`the solution is outside the range of ${field.name}`);
    const outcome: Choice =
      log2Residual <= log2Noise + 1e-9
        ? { status, message }
        : { status: 'stagnated', message: 'rounding keeps the residual above the noise' };
    return { x, ...outcome, residualNorm: 2 ** log2Residual, filterFactors };
  }

  private image(x: V): V {
    const { space, A, bases } = this;
    // A product with dense Kronecker factors costs n³, and one through their singular vectors n² k.
    if (isSingularSystem(A) || isKronecker<V, T>(A))
      return bases.synthesize(
        'left',
        bases.analyze('right', x).map((c, j) => space.field.mul(c, bases.values[j])),
      );
    const image = space.zeros(bases.rows);
    withWorkspace(space, (workspace) => readOperator(workspace, A, 'A').multiply(image, x));
    return image;
  }
}
