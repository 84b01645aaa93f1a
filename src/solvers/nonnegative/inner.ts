// The unconstrained problem of one outer step: on the free columns, minimise
// ‖A w − r‖² + ‖Ω^½ (w − u)‖², whose normal equations are (Ω + AᵀA) w = Aᵀr + Ω u.
import { InputError, LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { readMatrix } from '../../linear/operators/matrix-input.js';
import { rowsOfOperator, type Operator } from '../../linear/operators/operator.js';
import type { LinearOperator } from '../../linear/operators/input.js';
import { Workspace, withWorkspace } from '../../linear/spaces/workspace.js';
import { gmres } from '../arnoldi/gmres.js';
import { factorize, type Factorization } from '../direct/factorization.js';
import { cgls } from '../normal/cgls.js';
import { abGmres, baGmres } from '../normal/mapped-gmres.js';
import { factorizationCost } from '../direct/cost.js';
import { GRAM_OPTION, type GramPreconditioner } from '../preconditioners/gram.js';
import { SOLVER_OPTIONS } from '../run/options.js';
import type { Iterate } from './iterate.js';
import { stackedProblem } from './stacked.js';

const LEAST_SQUARES = { cgls, 'ab-gmres': abGmres, 'ba-gmres': baGmres };
const INNER_SOLVERS = ['cg', 'cgls', 'ab-gmres', 'ba-gmres', 'direct'] as const;

export type NonnegativeInnerSolver = (typeof INNER_SOLVERS)[number];

export interface InnerOptions<V, T> {
  /** The default is `cg` for the modulus methods, `cgls` for the projected ones, and `direct` in an exact field. */
  readonly innerSolver?: NonnegativeInnerSolver;
  /** Outer step k lowers the inner normal residual by innerTolerance/k. The default is 0.01, and 0 in an exact field. */
  readonly innerTolerance?: number;
  /** For the inner `cgls`, `ab-gmres` or `ba-gmres`. */
  readonly preconditioner?: GramPreconditioner<V, T>;
}

export const INNER_OPTIONS = {
  ...SOLVER_OPTIONS,
  preconditioner: GRAM_OPTION,
  innerSolver: option.choice('modulus and projected methods: for each outer step', INNER_SOLVERS),
  innerTolerance: option.number('its gain at the first outer step (default: 0.01, and 0 if exact)'),
};

export class InnerProblem<V, T> {
  /** The solution, which is zero outside the free indices. */
  readonly w: V;
  private readonly solver: NonnegativeInnerSolver;
  private readonly tolerance: number;
  /** 1 at the free indices, and 0 elsewhere. */
  private readonly mask: V;
  private readonly right: V;
  private readonly normal: Operator<V, T>;
  private readonly storage: Workspace<V, T>;
  private factored?: { readonly key: string; readonly factors: Factorization<V> };
  private outerSteps = 0;

  /** `omega` is the diagonal of Ω, and absent for Ω = 0. Call `release` when done. */
  constructor(
    private readonly iterate: Iterate<V, T>,
    private readonly options: InnerOptions<V, T>,
    private readonly omega?: V,
  ) {
    const { workspace, space, A } = iterate.problem;
    const { exact } = space.field;
    this.solver = options.innerSolver ?? (exact ? 'direct' : omega ? 'cg' : 'cgls');
    this.tolerance = options.innerTolerance ?? (exact ? 0 : 0.01);
    if (this.tolerance >= 1)
      throw new InputError(`innerTolerance must be less than 1, got ${this.tolerance}`);
    if (options.preconditioner !== undefined && !(this.solver in LEAST_SQUARES))
      throw new InputError('a preconditioner needs the innerSolver cgls, ab-gmres or ba-gmres');
    if (
      this.solver === 'direct' &&
      factorizationCost(space.field, { rows: A.columns, columns: A.columns }) === 'too high'
    )
      throw new LimitError(`${A.columns} unknowns are too many for the innerSolver direct; use cg`);
    [this.w, this.mask, this.right] = [0, 1, 2].map(() => workspace.zeros(A.columns));
    this.normal = this.normalOperator();
    this.storage = new Workspace(space);
  }

  /** Sets w for the residual of the iterate. Without `free`, every index is free. */
  solve(free?: readonly boolean[], u?: V): void {
    const { iterate, right, omega, solver } = this;
    const { orthant } = iterate;
    const { space, field } = orthant;
    const tolerance = this.tolerance / ++this.outerSteps;
    orthant.fill(this.mask, (j) => (free?.[j] === false ? field.zero : field.one));
    space.copy(right, iterate.descent);
    if (omega && u) {
      orthant.diagonal(omega).multiply(this.w, u);
      space.axpy(right, field.one, this.w);
    }
    orthant.diagonal(this.mask).multiply(right, right);
    if (solver === 'direct') return this.factors(String(free)).solve(this.w, right);
    // An exact field has no Ω^½. There CGLS and AB-GMRES are CG on the normal equations, and BA-GMRES is GMRES.
    const avoidsRoot =
      field.exact && omega !== undefined && this.options.preconditioner === undefined;
    if (solver === 'cg' || (avoidsRoot && solver !== 'ba-gmres'))
      return this.conjugateGradients(tolerance);
    const { x, iterations } = avoidsRoot
      ? gmres(space, asInput(this.normal), right, { tolerance })
      : this.leastSquares(solver, tolerance, free, u);
    space.copy(this.w, x);
    iterate.innerIterations += iterations;
  }

  release(): void {
    this.storage.release();
  }

  private leastSquares(
    solver: keyof typeof LEAST_SQUARES,
    tolerance: number,
    free?: readonly boolean[],
    u?: V,
  ): { x: V; iterations: number } {
    const { iterate, omega, options } = this;
    const { A, b, productsPerStep } = stackedProblem(iterate, { free, omega, u });
    const result = LEAST_SQUARES[solver](iterate.orthant.space, A, b, {
      tolerance,
      criterion: 'normal',
      preconditioner: options.preconditioner,
    });
    iterate.problem.evaluations += productsPerStep * result.evaluations;
    return result;
  }

  /** Ω + AᵀA on the free indices, and zero elsewhere. */
  private normalOperator(): Operator<V, T> {
    const { orthant, adjoint, problem } = this.iterate;
    const { workspace, space, A } = problem;
    const [free, term, image] = [A.columns, A.columns, A.rows].map((size) => workspace.zeros(size));
    const mask = orthant.diagonal(this.mask);
    const omega = this.omega && orthant.diagonal(this.omega);
    const multiply = (target: V, w: V): void => {
      mask.multiply(free, w);
      A.multiply(image, free);
      adjoint.multiply(target, image);
      omega?.multiply(term, free);
      space.axpy(target, space.field.one, term);
      mask.multiply(target, target);
    };
    return { rows: A.columns, columns: A.columns, multiply };
  }

  /** One factorisation serves for as long as the free indices stay. */
  private factors(key: string): Factorization<V> {
    const { space } = this.storage;
    if (this.factored?.key === key) return this.factored.factors;
    this.storage.release();
    const matrix = readMatrix(space.field, rowsOfOperator(space, this.normal));
    this.factored = { key, factors: factorize(this.storage, matrix) };
    return this.factored.factors;
  }

  /** It has the iterates of CGLS, but carries the normal residual itself, so any tolerance is within reach. */
  private conjugateGradients(tolerance: number): void {
    const { iterate, w, right: s } = this;
    const { space, field, isPositive } = iterate.orthant;
    const aim = space.log2Norm(s) + Math.max(Math.log2(tolerance), -field.precision);
    space.combine(w, [], []);
    withWorkspace(space, (workspace) => {
      const [p, q] = [workspace.copyOf(s), workspace.copyOf(s)];
      let gamma = space.dot(s, s);
      for (let left = 10 * this.normal.rows; left > 0 && field.log2Abs(gamma) / 2 > aim; left--) {
        this.normal.multiply(q, p);
        const curvature = space.dot(p, q);
        if (!isPositive(curvature)) return;
        const alpha = field.div(gamma, curvature);
        space.axpy(w, alpha, p);
        space.axpy(s, field.neg(alpha), q);
        const next = space.dot(s, s);
        space.combine(p, [field.one, field.div(next, gamma)], [s, p]);
        gamma = next;
        iterate.innerIterations++;
      }
    });
  }
}

function asInput<V, T>({ rows, columns, multiply }: Operator<V, T>): LinearOperator<V, T> {
  return { rows, columns, apply: (x, target) => multiply(target, x) };
}
