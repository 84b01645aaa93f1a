import { InputError } from '../../core/errors.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import type { Solver } from './method.js';
import type { SolverOptions, SolverResult } from './options.js';
import { Problem } from './problem.js';
import { Run } from './run.js';

/** Reads and scales the problem, lets `prepare` build the solver for it, and runs that. */
export function runSolver<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options: SolverOptions<V, T>,
  prepare: (problem: Problem<V, T>) => Solver<V, T>,
): SolverResult<V> {
  return withWorkspace(asSpace(over), (workspace) => {
    const problem = new Problem(workspace, A, b);
    const solver = prepare(problem);
    const run = new Run(problem, options, solver.criterion);
    return run.result(run.attempt(solver));
  });
}

export function requireSquare<V, T>({ A }: Problem<V, T>, name: string): void {
  if (A.rows === A.columns) return;
  throw new InputError(
    `${name} needs a square matrix, got ${A.rows} by ${A.columns}; use a least-squares method such as lsqr`,
  );
}
