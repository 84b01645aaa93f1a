// BiCGSTAB (van der Vorst 1992), and its two forms for least squares (Morikuni and Hayami 2013).
import { LimitError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { Method } from '../run/method.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import { squareSolver } from '../arnoldi/square.js';
import { MAPPED_OPTIONS, mappedSolver, type MappedOptions } from '../normal/mapped-gmres.js';
import { onLeft, onRight } from '../run/method.js';
import { BICG_OPTIONS, readShadow, type BicgOptions } from './bicg.js';

/** Each ω multiplies the digits of exact iterates, so that a long run would never end. */
const MAX_EXACT_DIGITS = 20_000;

/**
 * BiCGSTAB: each step of BiCG is followed by one of GMRES(1). It needs no adjoint, and its memory does not grow.
 * @example bicgstab(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function bicgstab<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: BicgOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('bicgstab', BICG_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, {
      name: 'bicgstab',
      method: stabilized(readShadow(problem, options)),
      erratic: true,
    }),
  );
}

/** BiCGSTAB-NE: BiCGSTAB on A B z = r₀, with x = x₀ + B z, for a consistent system. */
export function abBicgstab<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: MappedOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('ab-bicgstab', MAPPED_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) => ({
    ...mappedSolver(problem, { lines: 'rows', ...options }, 'ab-bicgstab', (B) =>
      onRight(stabilized(), B),
    ),
    erratic: true,
  }));
}

/** BiCGSTAB-LS: BiCGSTAB on B A x = B b. */
export function baBicgstab<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: MappedOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('ba-bicgstab', MAPPED_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) => ({
    ...mappedSolver(problem, options, 'ba-bicgstab', (B) => onLeft(stabilized(), B)),
    erratic: true,
  }));
}

function stabilized<V, T>(shadow?: V): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { field } = space;
    const { zero, one, neg, mul, div, isZero } = field;
    const [r, p, y] = [start, start, shadow ?? start].map((x) => workspace.copyOf(x));
    space.scale(y, field.inv(scaleNear(field, space.log2Norm(y))));
    const [d, v, t] = [0, 1, 2].map(() => workspace.zeros(A.rows));
    const log2Start = space.log2Norm(r);
    for (let rho = space.dot(y, r); !isZero(rho);) {
      A.multiply(v, p);
      const alpha = div(rho, space.dot(y, v)); // α = ρ/(y, A p)
      space.axpy(r, neg(alpha), v); // s = r − α A p
      A.multiply(t, r);
      const square = space.dot(t, t);
      const omega = isZero(square) ? zero : div(space.dot(t, r), square); // ω = (A s, s)/(A s, A s)
      space.combine(d, [one, alpha, omega], [d, p, r]); // x ← x + α p + ω s
      space.axpy(r, neg(omega), t); // r ← s − ω A s
      const log2Residual = space.log2Norm(r);
      yield { write: (target) => space.copy(target, d), log2Residual };
      if (isNegligible(field, log2Residual, log2Start, 1)) return 'invariant';
      if (field.exact && field.format(omega).length > MAX_EXACT_DIGITS)
        throw new LimitError(
          `the exact iterates of BiCGSTAB are past ${MAX_EXACT_DIGITS} digits; use floats, or fewer steps`,
        );
      const next = space.dot(y, r);
      const beta = mul(div(next, rho), div(alpha, omega)); // β = (ρ'/ρ)(α/ω)
      space.combine(p, [one, beta, neg(mul(beta, omega))], [r, p, v]); // p ← r + β (p − ω A p)
      rho = next;
    }
    // A fresh shadow vector may get further.
    return field.exact || shadow ? 'breakdown' : 'invariant';
  };
}
