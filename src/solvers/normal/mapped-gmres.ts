// AB-GMRES and BA-GMRES (Hayami, Yin and Ito 2010), and AB-RRGMRES (Sugihara and Hayami 2025).
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { adjointOf, compose, type Operator } from '../../linear/operators/operator.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { KRYLOV_OPTIONS } from '../arnoldi/square.js';
import { SOLVER_OPTIONS, type SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { minimalResidual, seededMinimalResidual } from '../arnoldi/minimal-residual.js';
import { callersOperator } from '../preconditioners/callers.js';
import {
  GRAM_OPTION,
  gramPreconditioner,
  type GramPreconditioner,
  type Lines,
} from '../preconditioners/gram.js';
import { onLeft, onRight, type Method, type Solver } from '../run/method.js';
import type { SolverOptions } from '../run/options.js';
import type { Problem } from '../run/problem.js';

/** The options of the methods that make A square by an n by m operator B, which is Aᴴ by default. */
export interface MappedOptions<V, T> extends SolverOptions<V, T> {
  readonly restart?: number;
  /** C in B = C Aᴴ, or in B = Aᴴ C. */
  readonly preconditioner?: GramPreconditioner<V, T>;
  /**
   * `columns`: B = C Aᴴ with C near (AᴴA)⁻¹, as in the NR iterations. `rows`: B = Aᴴ C with C near
   * (AAᴴ)⁻¹, as in the NE iterations, for consistent systems only. The default is `rows` for
   * AB-GMRES on a wide matrix, and else `columns`.
   */
  readonly lines?: Lines;
  /** B itself, in place of a preconditioner. */
  readonly mapping?: OperatorInput<V, T>;
}

export const MAPPED_OPTIONS = {
  ...SOLVER_OPTIONS,
  restart: KRYLOV_OPTIONS.restart,
  preconditioner: GRAM_OPTION,
  lines: option.choice('precondition by columns (NR) or by rows (NE)', ['columns', 'rows']),
  mapping: option.other('the operator B of the ab- and ba- methods (default: the adjoint)'),
};

/**
 * GMRES on A B z = r₀, with x = x₀ + B z. It minimises ‖r‖, and its basis has as many components as A has rows.
 * @example abGmres(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function abGmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: MappedOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('ab-gmres', MAPPED_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) => {
    const lines = options.lines ?? (problem.A.rows < problem.A.columns ? 'rows' : 'columns');
    return mappedSolver(problem, { ...options, lines }, 'ab-gmres', (B) =>
      onRight(minimalResidual(), B),
    );
  });
}

/**
 * GMRES on B A x = B b. It minimises ‖B r‖, and its basis has as many components as A has columns.
 * @example baGmres(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function baGmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: MappedOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('ba-gmres', MAPPED_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    mappedSolver(problem, options, 'ba-gmres', (B) => onLeft(minimalResidual(), B)),
  );
}

/**
 * Range-restricted GMRES on A B z = r₀. On inconsistent problems it gets further than AB-GMRES.
 * @example abRrgmres(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function abRrgmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: MappedOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('ab-rrgmres', MAPPED_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    mappedSolver(problem, options, 'ab-rrgmres', (B) => onRight(seededMinimalResidual(), B)),
  );
}

export function mappedSolver<V, T>(
  problem: Problem<V, T>,
  { restart, preconditioner, mapping, lines = 'columns' }: MappedOptions<V, T>,
  name: string,
  methodFor: (B: Operator<V, T>) => Method<V, T>,
): Solver<V, T> {
  const { workspace, A } = problem;
  const solver = { name, restart, criterion: 'least-squares' } as const;
  if (mapping !== undefined) {
    if (preconditioner !== undefined)
      throw new InputError('give either mapping or preconditioner, not both');
    const B = callersOperator(workspace, mapping, 'mapping', A.columns, A.rows);
    return {
      ...solver,
      method: methodFor(B),
      criterion: A.multiplyAdjoint ? 'least-squares' : 'system',
    };
  }
  const adjoint = adjointOf(A, name);
  if (preconditioner === undefined) return { ...solver, method: methodFor(adjoint) };
  const { C, inner } = gramPreconditioner(problem, preconditioner, { lines, hermitian: false });
  const B = lines === 'columns' ? compose(workspace, C, adjoint) : compose(workspace, adjoint, C);
  return { ...solver, method: methodFor(B), inner };
}
