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

/** Later exact iterates are dear to form, so their residual is taken from the recurrence. */
const MEASURED_STEPS = 16;

/** d = V y with H y = β e₁, for the square H of A V = V H + h v eᵀ. */
export function galerkin<V, T>(optionsOfCycle = (): ProjectionOptions<V, T> => ({})): Method<V, T> {
  return function* (workspace, A, r) {
    const projection = new Projection(workspace, r, optionsOfCycle());
    const { basis, problem } = projection;
    const { field, log2Norm } = workspace.space;
    let y = (): T[] => [];
    for (let k = 0; k < basis.length; k++) {
      const h = projection.absorb((target) => A.multiply(target, basis[k])); // A v = V h
      const column = problem.examine(h);
      if (projection.isDependent(column)) return 'breakdown';
      const solution = problem.solveSquare(column); // H y = β e₁
      y = solution?.all ?? y;
      problem.accept(column);
      const step = { write: (target: V) => projection.expand(target, y()) };
      // r = −h_{k+1} y_k v_{k+1}
      if (field.exact && k >= MEASURED_STEPS && solution && basis[k + 1])
        yield {
          ...step,
          log2Residual: field.log2Abs(field.mul(h[k + 1], solution.last)) + log2Norm(basis[k + 1]),
        };
      else yield step;
    }
    return 'invariant';
  };
}
