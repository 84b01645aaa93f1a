// The full orthogonalisation method (Saad 1981).
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import type { Method } from '../run/method.js';
import { Projection, type ProjectionOptions } from './projection.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from './square.js';

/**
 * FOM: the residual of iterate k is orthogonal to K_k(A, r₀). Where no such iterate exists, the last one stays.
 * @example fom(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function fom<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: KrylovOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('fom', KRYLOV_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'fom', method: galerkin(), erratic: true }),
  );
}

/** d = V y with H y = β e₁, for the square H of A V = V H + h v eᵀ. */
export function galerkin<V, T>(optionsOfCycle = (): ProjectionOptions<V, T> => ({})): Method<V, T> {
  return function* (workspace, A, r) {
    const projection = new Projection(workspace, r, optionsOfCycle());
    const { basis, problem } = projection;
    let y: T[] = [];
    for (const v of basis) {
      const column = problem.examine(projection.absorb((target) => A.multiply(target, v))); // A v = V h
      if (projection.isDependent(column)) return 'breakdown';
      y = problem.solveSquare(column) ?? y; // H y = β e₁
      problem.accept(column);
      yield { write: (target) => projection.expand(target, y) };
    }
    return 'invariant';
  };
}
