// An iterate x ≥ 0 with what is computed from it: r = b − A x, and the multipliers λ = −Aᵀr.
// x is optimal exactly when λ ≥ 0 and xᵀλ = 0, the conditions of Karush, Kuhn and Tucker (KKT).
import { adjointOf, writeResidual, type Operator } from '../../linear/operators/operator.js';
import type { Problem } from '../run/problem.js';
import type { ResidualSizes } from '../run/driver.js';
import { Columns } from './columns.js';
import type { Orthant } from './orthant.js';

export interface Sizes extends ResidualSizes {
  /** The largest |λ_j|/‖a_j‖ among the free indices. It is zero exactly at a solution. */
  readonly violation: number;
  /** ‖min(λ, x)‖, the measure Res of Zheng, Hayami and Yin (2015). */
  readonly normal: number;
}

/** A method writes each new x into the iterate and yields. It resumes with r and λ up to date. */
export type NonnegativeMethod<V, T> = (iterate: Iterate<V, T>) => Generator<void, void, void>;

export class Iterate<V, T> {
  readonly x: V;
  readonly r: V;
  /** Aᵀr = −λ, the direction of steepest descent. */
  readonly descent: V;
  readonly adjoint: Operator<V, T>;
  readonly columns: Columns<V, T>;
  readonly log2B: number;
  /** The steps of inner solvers so far. */
  innerIterations = 0;
  private readonly minima: V;

  constructor(
    readonly orthant: Orthant<V, T>,
    readonly problem: Problem<V, T>,
  ) {
    const { A, b, space, workspace } = problem;
    this.adjoint = adjointOf(A, 'non-negative least squares');
    [this.x, this.descent, this.minima] = [0, 1, 2].map(() => workspace.zeros(A.columns));
    this.r = workspace.zeros(A.rows);
    this.columns = new Columns(orthant, problem);
    this.log2B = space.log2Norm(b);
  }

  /** Recomputes r and λ from x. */
  update(): void {
    const { space, A, b } = this.problem;
    if (space.log2Norm(this.x) === -Infinity) space.copy(this.r, b);
    else writeResidual(space, this.r, A, this.x, b);
    this.adjoint.multiply(this.descent, this.r);
  }

  /** Whether each index is free. The others, with x_j = 0 and λ_j ≥ 0, are the active set. */
  freeIndices(): boolean[] {
    const { orthant } = this;
    const descent = orthant.entries(this.descent);
    return Array.from(
      orthant.entries(this.x),
      (x, j) => orthant.isPositive(x) || orthant.isPositive(descent[j]),
    );
  }

  measure(): Sizes {
    const { orthant, minima } = this;
    const { field, space, isPositive } = orthant;
    const [x, descent] = [orthant.entries(this.x), orthant.entries(this.descent)];
    let [violation, largestTerm] = [-Infinity, this.log2B];
    for (let j = 0; j < x.length; j++) {
      const norm = this.columns.log2Norms[j];
      const isInSupport = isPositive(x[j]);
      if (isInSupport) largestTerm = Math.max(largestTerm, field.log2Abs(x[j]) + norm);
      if ((isInSupport || isPositive(descent[j])) && !field.isZero(descent[j]))
        violation = Math.max(violation, field.log2Abs(descent[j]) - norm);
    }
    orthant.fill(minima, (j) => (isPositive(field.add(x[j], descent[j])) ? descent[j] : x[j]));
    return {
      residual: space.log2Norm(this.r),
      noise: largestTerm - field.precision,
      violation,
      normal: space.log2Norm(minima),
    };
  }
}
