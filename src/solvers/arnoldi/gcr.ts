// GCR (Eisenstat, Elman and Schultz 1983) and Orthodir (Young and Jea 1980).
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import type { Method } from '../run/method.js';
import { ConjugateBasis } from './conjugate-basis.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from './square.js';

/**
 * The generalised conjugate residual method. It has the iterates of GMRES, but breaks down where those stand still.
 * @example gcr(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function gcr<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: KrylovOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('gcr', KRYLOV_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'gcr', method: conjugateResidual('residual') }),
  );
}

/**
 * Orthodir. It has the iterates of GMRES, also where those stand still, but is less stable in floats.
 * @example orthodir(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function orthodir<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: KrylovOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('orthodir', KRYLOV_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'orthodir', method: conjugateResidual('image') }),
  );
}

/** Keeps directions p with orthogonal images q = A p. The next p comes from the residual, or from the last image. */
function conjugateResidual<V, T>(source: 'residual' | 'image'): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { neg, div } = space.field;
    const [d, r] = [workspace.zeros(A.columns), workspace.copyOf(start)];
    const basis = new ConjugateBasis(space);
    const { images, squaredNorms } = basis;
    while (images.length < A.rows) {
      const p = workspace.copyOf(source === 'image' ? (images.at(-1) ?? r) : r);
      const q = workspace.zeros(A.rows);
      A.multiply(q, p);
      if (!basis.add(p, q))
        return space.field.exact || images.length === 0 ? 'breakdown' : 'invariant';
      const length = div(space.dot(q, r), squaredNorms.at(-1)!); // α = (q, r)/(q, q)
      space.axpy(d, length, p); // x ← x + α p
      space.axpy(r, neg(length), q); // r ← r − α A p
      yield { write: (target) => space.copy(target, d), log2Residual: space.log2Norm(r) };
    }
    return 'invariant';
  };
}
