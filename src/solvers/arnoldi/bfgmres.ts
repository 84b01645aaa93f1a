// Breakdown-free GMRES and RRGMRES (Reichel and Ye 2005).
import { option, readOptions } from '../../core/options.js';
import { seededRandom } from '../../core/random.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import { adjointOf, matrixOperator } from '../../linear/operators/operator.js';
import { diagonalMatrix } from '../../linear/operators/sparse-algebra.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { onLeft, onRight, type Method } from '../run/method.js';
import { SOLVER_OPTIONS, type SolverOptions, type SolverResult } from '../run/options.js';
import type { Problem } from '../run/problem.js';
import { runSolver } from '../run/solver.js';
import { BreakdownFreeSearch, type Settings } from './breakdown-free.js';
import { KRYLOV_OPTIONS } from './square.js';

export interface BfgmresOptions<V, T> extends SolverOptions<V, T> {
  readonly restart?: number;
  /** Start the basis from A r₀, not r₀: BFRRGMRES. */
  readonly rangeRestricted?: boolean;
  /** The new direction after a breakdown: Aᴴr, the default where A has an adjoint, or a random one. */
  readonly direction?: 'normal' | 'random';
  readonly seed?: number;
  /**
   * In floats, a breakdown is a condition number above growthᵖ/breakdownTolerance, after p earlier
   * ones. The defaults are 1e-8 in float64, and a growth of 100.
   */
  readonly breakdownTolerance?: number;
  readonly growth?: number;
  /** Also take for a breakdown a step that moves x by no more than this fraction. */
  readonly stepTolerance?: number;
}

export const BFGMRES_OPTIONS = {
  ...SOLVER_OPTIONS,
  restart: KRYLOV_OPTIONS.restart,
  rangeRestricted: option.other('start the basis from A r, as bfrrgmres does'),
  direction: option.choice('bfgmres: the new direction after a breakdown', ['normal', 'random']),
  seed: option.count('bfgmres: for random directions (default: 1)', { least: -Infinity }),
  breakdownTolerance: option.number('bfgmres: one over the condition number that is a breakdown'),
  growth: option.number('bfgmres: by which each breakdown raises that limit (default: 100)'),
  stepTolerance: option.number('bfgmres: a relative step that is a breakdown'),
};

export interface BfgmresResult<V> extends SolverResult<V> {
  /** The iterations at which a direction was replaced. */
  readonly breakdowns: readonly number[];
}

/**
 * GMRES that replaces a direction at which it would break down, and so reaches a least-squares
 * solution of a singular system. A rectangular A is padded with zeros.
 * @example bfgmres(rational, [[0, 1], [0, 0]], [1, 0]).x // 0, 1
 */
export function bfgmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: BfgmresOptions<V, T>,
): BfgmresResult<V> {
  const options = readOptions('bfgmres', BFGMRES_OPTIONS, given);
  const log: Settings['log'] = { steps: 0, breakdowns: [] };
  const result = runSolver(over, A, b, options, (problem) => {
    const settings = readSettings(problem, options, log);
    const method: Method<V, T> = (workspace, square, r) =>
      new BreakdownFreeSearch(workspace, square, r, settings).steps();
    return {
      name: settings.rangeRestricted ? 'bfrrgmres' : 'bfgmres',
      method: padded(problem, method),
      criterion: problem.A.multiplyAdjoint ? 'least-squares' : 'system',
      restart: options.restart,
    };
  });
  return { ...result, breakdowns: log.breakdowns };
}

function readSettings<V, T>(
  problem: Problem<V, T>,
  options: BfgmresOptions<V, T>,
  log: Settings['log'],
): Settings {
  const { A, space } = problem;
  const direction = options.direction ?? (A.multiplyAdjoint ? 'normal' : 'random');
  if (direction === 'normal') adjointOf(A, 'the direction Aᴴr');
  const { breakdownTolerance: tolerance, growth = 100, stepTolerance = 0, seed = 1 } = options;
  return {
    rangeRestricted: options.rangeRestricted === true,
    random: direction === 'random' ? seededRandom(seed) : undefined,
    log2Limit: tolerance === undefined ? space.field.precision / 2 : -Math.log2(tolerance),
    log2Growth: Math.log2(growth),
    log2StepTolerance: Math.log2(stepTolerance),
    log2Size: problem.log2SizeOfA,
    log,
  };
}

/** The method on [A 0], or on A with zero rows below it. */
function padded<V, T>({ workspace, space, A }: Problem<V, T>, method: Method<V, T>): Method<V, T> {
  if (A.rows === A.columns) return method;
  const ones = new Array<T>(Math.min(A.rows, A.columns)).fill(space.field.one);
  const embedding = matrixOperator(workspace, diagonalMatrix(ones, A.columns, A.rows));
  return (A.rows > A.columns ? onRight : onLeft)(method, embedding);
}
