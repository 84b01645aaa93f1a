import { LimitError } from '../core/errors.js';
import { option, pickOptions } from '../core/options.js';
import type { Field } from '../fields/field.js';
import { isMatrixFree, readOperator, type OperatorInput } from '../linear/operators/input.js';
import { rowsOfOperator } from '../linear/operators/operator.js';
import type { VectorInput } from '../linear/spaces/input.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { withWorkspace } from '../linear/spaces/workspace.js';
import { factorizationCost } from './direct/cost.js';
import { lsqr } from './normal/lsqr.js';
import { directStage, plan, type Attempt, type Stage } from './plan.js';
import { SOLVER_OPTIONS, type SolverOptions, type SolverResult } from './run/options.js';
import { Problem } from './run/problem.js';
import { Run } from './run/run.js';

const ANY_NORM = '; if A lacks full column rank, x need not be the solution of least norm';

export interface AutoOptions<V, T> extends SolverOptions<V, T> {
  /** Of many solutions, find the shortest, even where that is slower. The start is then not used. */
  readonly leastNorm?: boolean;
}

export const AUTO_OPTIONS = {
  ...SOLVER_OPTIONS,
  leastNorm: option.boolean('auto: of many solutions the shortest, even where that is slower'),
};

/** A least-squares solution for any matrix, by the methods of `plan` in turn. The message says which were used. */
export function auto<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given: AutoOptions<V, T>,
): SolverResult<V> {
  const leastNorm = given.leastNorm === true;
  // No method takes away the part of a start that lies in the null space.
  const options = leastNorm ? { ...given, start: undefined } : given;
  if (options.discrepancy) {
    // Stopping early is what regularises, so a method that goes straight to the solution is of no use.
    const result = lsqr(space, A, b, pickOptions(SOLVER_OPTIONS, options));
    return { ...result, message: `chose LSQR, to stop at the noise: ${result.message}` };
  }
  const planned = (): SolverResult<V> =>
    runStages(space, A, b, options, (problem) => {
      // The digits of exact iterates grow at each step, so that a long run would never end.
      const grows = space.field.exact && space.field.characteristic === 0n;
      if (grows && options.maxIterations === undefined) checkSize(space.field, problem.A);
      return plan(problem, leastNorm);
    });
  if (!isMatrixFree(A)) return planned();
  const cost = factorizationCost(space.field, A);
  if (
    cost === 'cheap' ||
    (cost === 'affordable' && (A.rows !== A.columns || leastNorm) && !A.applyAdjoint)
  )
    return direct(space, A, b, options);
  const result = planned();
  const isFinal =
    result.status === 'converged' || options.maxIterations !== undefined || options.signal?.aborted;
  return isFinal || cost === 'too high' ? result : direct(space, A, b, options);
}

/** The least-squares solution of least norm, by a dense factorisation. A matrix-free A is first written out. */
export function direct<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options: SolverOptions<V, T>,
): SolverResult<V> {
  if (!isMatrixFree(A)) {
    return runStages(space, A, b, options, (problem) => {
      checkSize(space.field, problem.A);
      return [directStage(problem)];
    });
  }
  const rows = withWorkspace(space, (workspace) => {
    const operator = readOperator(workspace, A, 'A');
    checkSize(space.field, operator);
    return rowsOfOperator(space, operator);
  });
  return { ...direct(space, rows, b, options), evaluations: A.columns };
}

function checkSize<T>(field: Field<T>, shape: { rows: number; columns: number }): void {
  if (factorizationCost(field, shape) !== 'too high') return;
  const advice = field.exact
    ? 'use floats, or iterate for a set number of steps'
    : 'use an iterative method';
  throw new LimitError(
    `a matrix of ${shape.rows} by ${shape.columns} is too large to factorise; ${advice}`,
  );
}

function runStages<V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options: SolverOptions<V, T>,
  stagesFor: (problem: Problem<V, T>) => Stage<V, T>[],
): SolverResult<V> {
  return withWorkspace(space, (workspace) => {
    const problem = new Problem(workspace, A, b);
    const stages = stagesFor(problem);
    const run = new Run(problem, options, problem.A.multiplyAdjoint ? 'least-squares' : 'system');
    const tried: Attempt[] = [];
    for (const stage of stages) {
      const attempt = run.isOver ? undefined : stage(run);
      if (attempt) tried.push(attempt);
    }
    const last = tried.at(-1);
    const result = run.result(last?.status ?? 'exhausted');
    const choice = last
      ? `chose ${tried.map(({ description }) => description).join(', then ')}`
      : 'kept the start';
    const caveat = result.status === 'converged' && last?.anyNorm ? ANY_NORM : '';
    return { ...result, message: `${choice}: ${result.message}${caveat}` };
  });
}
