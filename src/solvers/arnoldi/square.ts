import { option } from '../../core/options.js';
import { squarePreconditioner, type SquarePreconditioner } from '../preconditioners/square.js';
import { onLeft, onRight, type Method, type Solver } from '../run/method.js';
import { SOLVER_OPTIONS, type SolverOptions } from '../run/options.js';
import type { Problem } from '../run/problem.js';
import { requireSquare } from '../run/solver.js';

/** The options of the solvers for square systems. */
export interface KrylovOptions<V, T> extends SolverOptions<V, T> {
  /** Begin again from the current iterate after so many steps. The default is never. */
  readonly restart?: number;
  /** An approximate inverse of A: `jacobi`, `ilu`, or an operator that applies it. */
  readonly preconditioner?: SquarePreconditioner<V, T>;
  /** The default, `right`, leaves the residual as it is. */
  readonly side?: 'left' | 'right';
}

export const KRYLOV_OPTIONS = {
  ...SOLVER_OPTIONS,
  restart: option.count('begin again after this many steps', { least: 1 }),
  preconditioner: option.other('jacobi, ilu, or an approximate inverse of A'),
  side: option.choice('where the preconditioner is applied (default: right)', ['left', 'right']),
};

/** A method for square systems, with the restarts and the preconditioner that the options ask for. */
export function squareSolver<V, T>(
  problem: Problem<V, T>,
  { restart, preconditioner, side = 'right' }: KrylovOptions<V, T>,
  { name, method, erratic }: { name: string; method: Method<V, T>; erratic?: boolean },
): Solver<V, T> {
  requireSquare(problem, name);
  const precondition = side === 'left' ? onLeft : onRight;
  return {
    name,
    method:
      preconditioner === undefined
        ? method
        : precondition(method, squarePreconditioner(problem, preconditioner)),
    criterion: 'system',
    restart,
    erratic: erratic === true || (side === 'left' && preconditioner !== undefined),
  };
}
