// MINRES (Paige and Saunders 1975), with the weighted rotations of GMRES in place of square roots.
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { Method } from '../run/method.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { realPart } from '../../fields/arithmetic.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import type { Operator } from '../../linear/operators/operator.js';
import { eliminating, rotate, type Rotation } from '../arnoldi/projected-problem.js';
import { HERMITIAN_OPTIONS, hermitianSolver, type HermitianOptions } from './hermitian.js';

/**
 * MINRES, for a Hermitian A that may be indefinite: the iterates of GMRES, in a fixed amount of memory.
 * @example minres(rational, [[0, 1], [1, 0]], [1, 2]).x // 2, 1
 */
export function minres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: HermitianOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('minres', HERMITIAN_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    hermitianSolver(problem, options, 'minres', minresMethod),
  );
}

/** The Lanczos vectors s have z = C s and weights ν = (s, z). The scale β is 1 in an exact field. */
export function minresMethod<V, T>(C?: Operator<V, T>): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { field } = space;
    const { zero, one, neg, mul, div, inv, isZero, log2Abs } = field;
    const fresh = (): V => workspace.zeros(A.rows);
    const [d, image, z] = [fresh(), fresh(), C && fresh()];
    let [s, lastS, w, lastW] = [workspace.copyOf(start), fresh(), fresh(), fresh()];
    const normalize = (): [beta: T, nu: T] => {
      if (z) C?.multiply(z, s);
      const square = realPart(field, space.dot(s, z ?? s));
      const scale = scaleNear(field, log2Abs(square) / 2);
      if (!field.equals(scale, one)) for (const v of z ? [s, z] : [s]) space.scale(v, inv(scale));
      return [scale, div(square, mul(scale, scale))];
    };
    let [g, nu] = normalize();
    let [gamma, weight, log2Size] = [zero, nu, -Infinity];
    let rotations: Rotation<T>[] = [];
    while (!isZero(nu)) {
      const v = z ?? s;
      A.multiply(image, v);
      const alpha = div(realPart(field, space.dot(v, image)), nu); // α = (z, A z)/ν
      // Column k of the tridiagonal matrix, in rows k − 2 to k + 1, after the last two rotations.
      const column = [zero, gamma, alpha, zero];
      rotations.forEach((rotation, n) => {
        const i = n + 2 - rotations.length;
        rotate(field, { ...rotation, i, j: i + 1 }, column);
      });
      space.combine(lastW, [one, neg(column[1]), neg(column[0])], [v, w, lastW]); // ρ w' = z − δ w − ε w₋
      space.combine(lastS, [one, neg(alpha), neg(gamma)], [image, s, lastS]); // β s' = A z − α s − γ s₋
      [s, lastS, w, lastW] = [lastS, s, lastW, w];
      const [beta, nextNu] = normalize();
      column[3] = isZero(nextNu) ? zero : beta;
      log2Size = Math.max(log2Size, log2Abs(alpha), log2Abs(column[3]));
      if (isNegligible(field, Math.max(log2Abs(column[2]), log2Abs(column[3])), log2Size))
        return 'breakdown';
      const rotation = eliminating(
        field,
        2,
        3,
        [column[2], column[3]],
        [weight, isZero(nextNu) ? one : nextNu],
      );
      const right = [zero, zero, g, zero];
      for (const entries of [column, right]) rotate(field, rotation, entries);
      space.scale(w, inv(column[2]));
      // ‖A‖‖w‖ bounds κ from below, and the rounding in x grows like κ²: begin again from the true residual.
      if (!C && log2Size + space.log2Norm(w) > field.precision / 2) return 'invariant';
      space.axpy(d, right[2], w); // x ← x + g w
      [g, weight, rotations] = [right[3], rotation.weights[1], [...rotations.slice(-1), rotation]];
      yield {
        write: (target) => space.copy(target, d),
        // With C, the method minimises another norm.
        log2Residual: C ? undefined : log2Abs(g) + log2Abs(weight) / 2,
      };
      [gamma, nu] = [div(mul(beta, nextNu), nu), nextNu]; // γ = β ν'/ν
    }
    return 'invariant';
  };
}
