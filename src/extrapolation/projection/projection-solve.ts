// The direction form of the general projection algorithm for A x = b (Jbilou, 1992), section 3.2.
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import { readOperator, type OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from '../../solvers/arnoldi/square.js';
import type { Method } from '../../solvers/run/method.js';
import type { SolverResult } from '../../solvers/run/options.js';
import type { Problem } from '../../solvers/run/problem.js';
import { runSolver } from '../../solvers/run/solver.js';
import { readTestVectors } from '../polynomial/mmpe.js';

export interface ProjectionSolveOptions<V, T> extends KrylovOptions<V, T> {
  /** Fixed y_k, one for each iteration. The iterates are those of MMPE. */
  readonly testVectors?: readonly VectorInput<V, T>[];
  /**
   * The W of y_k = W z_{k−1}: Zᴴ for Orthodir, or a positive definite matrix for the orthogonal
   * residual method. The default is the identity, which gives the iterates of MPE and FOM.
   */
  readonly weight?: OperatorInput<V, T>;
}

export const PROJECTION_SOLVE_OPTIONS = {
  weight: option.other('the W of the test vectors W z (default: the identity)'),
  testVectors: option.vectors('fixed test vectors, one for each iteration'),
  ...KRYLOV_OPTIONS,
};

/** y ← the test vector of step k, counted from 0, whose direction is z. */
type TestRule<V> = (y: V, z: V, k: number) => void;

/** The Krylov method whose residual k is orthogonal to y_1, ..., y_k. A zero pivot is a `breakdown`. */
export function projectionSolve<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: ProjectionSolveOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('projectionSolve', PROJECTION_SOLVE_OPTIONS, given);
  const { testVectors, weight, maxIterations = Infinity } = options;
  if (testVectors && (weight || options.restart !== undefined))
    throw new InputError('testVectors go neither with a weight nor with restarts');
  const bounded = testVectors?.length
    ? { ...options, maxIterations: Math.min(maxIterations, testVectors.length) }
    : options;
  return runSolver(over, A, b, bounded, (problem) => {
    const method = directionForm<V, T>(readRule(problem, options), testVectors?.length);
    return squareSolver(problem, options, { name: 'projection', method, erratic: true });
  });
}

function readRule<V, T>(
  { space, workspace, A }: Problem<V, T>,
  { testVectors, weight }: ProjectionSolveOptions<V, T>,
): TestRule<V> {
  if (testVectors) {
    const tests = readTestVectors(space, testVectors, A.rows, 1);
    return (y, _, k) => space.copy(y, tests[k]);
  }
  if (!weight) return (y, z) => space.copy(y, z);
  const W = readOperator(workspace, weight, 'weight');
  if (W.rows === A.rows && W.columns === A.rows) return (y, z) => W.multiply(y, z);
  throw new InputError(`weight must be ${A.rows} by ${A.rows}, got ${W.rows} by ${W.columns}`);
}

/** Keeps directions z_k = A z_{k−1} + Σ γ_i z_i whose images q_k are orthogonal to y_1, ..., y_k. */
function directionForm<V, T>(rule: TestRule<V>, mostSteps = Infinity): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { field } = space;
    const toUnitSize = (x: V, ...alike: V[]): void => {
      const factor = field.inv(scaleNear(field, space.log2Norm(x)));
      for (const vector of [x, ...alike]) space.scale(vector, factor);
    };
    const [d, r] = [workspace.zeros(A.columns), workspace.copyOf(start)];
    const kept: { z: V; q: V; y: V; pivot: T }[] = [];
    while (kept.length < Math.min(A.rows, mostSteps)) {
      const z = workspace.copyOf(kept.at(-1)?.q ?? r);
      const [q, y] = [workspace.zeros(A.rows), workspace.zeros(A.rows)];
      A.multiply(q, z);
      const log2Before = space.log2Norm(q);
      for (const earlier of kept) {
        const gamma = field.neg(field.div(space.dot(earlier.y, q), earlier.pivot));
        space.axpy(z, gamma, earlier.z);
        space.axpy(q, gamma, earlier.q);
      }
      if (isNegligible(field, space.log2Norm(q), log2Before))
        return field.exact || kept.length === 0 ? 'breakdown' : 'invariant';
      toUnitSize(q, z);
      rule(y, z, kept.length);
      toUnitSize(y);
      const pivot = space.dot(y, q);
      if (isNegligible(field, field.log2Abs(pivot), 0)) return 'breakdown';
      kept.push({ z, q, y, pivot });
      const length = field.div(space.dot(y, r), pivot);
      space.axpy(d, length, z);
      space.axpy(r, field.neg(length), q);
      yield { write: (target) => space.copy(target, d), log2Residual: space.log2Norm(r) };
    }
    return 'invariant';
  };
}
