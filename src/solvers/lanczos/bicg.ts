// The biconjugate gradient method (Lanczos 1952; Fletcher 1976).
import { option, readOptions } from '../../core/options.js';
import { scaleNear } from '../../fields/size.js';
import { adjointOf } from '../../linear/operators/operator.js';
import { readVector } from '../../linear/spaces/input.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import type { Problem } from '../run/problem.js';
import { runSolver } from '../run/solver.js';
import type { Method } from '../run/method.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from '../arnoldi/square.js';

export interface BicgOptions<V, T> extends KrylovOptions<V, T> {
  /** The vector y that starts the left Krylov space. The default is r₀. */
  readonly shadow?: VectorInput<V, T>;
}

export const BICG_OPTIONS = {
  ...KRYLOV_OPTIONS,
  shadow: option.vector(
    'bicg, bicgstab: the start of the left Krylov space (default: the residual)',
  ),
};

/**
 * BiCG: the residual of iterate k is orthogonal to K_k(Aᴴ, y). Its memory does not grow.
 * @example bicg(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function bicg<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: BicgOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('bicg', BICG_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, {
      name: 'bicg',
      method: biconjugate(readShadow(problem, options)),
      erratic: true,
    }),
  );
}

export function readShadow<V, T>(
  { space, A }: Problem<V, T>,
  { shadow }: BicgOptions<V, T>,
): V | undefined {
  return shadow === undefined ? undefined : readVector(space, shadow, 'shadow', A.rows);
}

function biconjugate<V, T>(shadow?: V): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { field } = space;
    const { one, neg, div, conj } = field;
    const adjoint = adjointOf(A, 'bicg');
    const [r, left] = [workspace.copyOf(start), workspace.copyOf(shadow ?? start)];
    space.scale(left, field.inv(scaleNear(field, space.log2Norm(left))));
    const [p, leftP] = [workspace.copyOf(r), workspace.copyOf(left)];
    const [d, image] = [workspace.zeros(A.rows), workspace.zeros(A.rows)];
    for (let rho = space.dot(left, r); !field.isZero(rho);) {
      A.multiply(image, p);
      const alpha = div(rho, space.dot(leftP, image)); // α = ρ/(p̃, A p), where ρ = (r̃, r)
      space.axpy(d, alpha, p); // x ← x + α p
      space.axpy(r, neg(alpha), image); // r ← r − α A p
      yield { write: (target) => space.copy(target, d), log2Residual: space.log2Norm(r) };
      adjoint.multiply(image, leftP);
      space.axpy(left, neg(conj(alpha)), image); // r̃ ← r̃ − ᾱ Aᴴp̃
      const next = space.dot(left, r);
      const beta = div(next, rho); // β = ρ'/ρ
      space.combine(p, [one, beta], [r, p]); // p ← r + β p
      space.combine(leftP, [one, conj(beta)], [left, leftP]); // p̃ ← r̃ + β̄ p̃
      rho = next;
    }
    return 'breakdown';
  };
}
