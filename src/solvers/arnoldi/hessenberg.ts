// The Hessenberg process with pivoting (Hessenberg 1940; Sadok 1999).
import { readOptions } from '../../core/options.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import { isNegligible } from '../../fields/size.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { galerkin } from './fom.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from './square.js';

/**
 * The Hessenberg method: the residual of iterate k is zero in k pivot components. It needs no
 * scalar products, and equals MMPE with those components.
 * @example hessenberg(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function hessenberg<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: KrylovOptions<V, T>,
): SolverResult<V> {
  const space = asSpace(over);
  const options = readOptions('hessenberg', KRYLOV_OPTIONS, given);
  const method = galerkin<V, T>(() => ({ reduce: pivotedElimination(space) }));
  return runSolver(space, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'hessenberg', method, erratic: true }),
  );
}

/** Each basis vector is 1 at its own pivot, its largest component, and 0 at the earlier pivots. */
function pivotedElimination<V, T>(space: VectorSpace<V, T>): VectorSpace<V, T>['orthogonalize'] {
  const { field } = space;
  const pivots: number[] = [];
  return (w, basis) => {
    const coefficients: T[] = [];
    for (const p of pivots) {
      const known = sumOfProducts(
        field,
        coefficients,
        basis.map((l) => space.entry(l, p)),
      );
      coefficients.push(field.sub(space.entry(w, p), known));
    }
    const before = space.log2Norm(w);
    space.combine(w, [field.one, ...coefficients.map(field.neg)], [w, ...basis]);
    const pivot = space.largestIndex(w);
    const scale = space.entry(w, pivot);
    const dependent = pivots.includes(pivot) || isNegligible(field, field.log2Abs(scale), before);
    if (!dependent) {
      space.scale(w, field.inv(scale));
      pivots.push(pivot);
    }
    return { coefficients, scale, squaredNorm: field.one, dependent };
  };
}
