import { option } from '../../core/options.js';
import { adjointOf, type Operator } from '../../linear/operators/operator.js';
import {
  GRAM_OPTION,
  gramPreconditioner,
  type GramPreconditioner,
  type Lines,
} from '../preconditioners/gram.js';
import { SOLVER_OPTIONS, type SolverOptions } from '../run/options.js';
import type { Method, Solver } from '../run/method.js';
import type { Problem } from '../run/problem.js';

/** The options of CGLS, LSQR, LSMR, CGNE and MRNE. */
export interface NormalOptions<V, T> extends SolverOptions<V, T> {
  /** Hermitian and positive definite: near (AᴴA)⁻¹, or near (AAᴴ)⁻¹ for CGNE and MRNE. */
  readonly preconditioner?: GramPreconditioner<V, T>;
  /** Reorthogonalise against so many earlier vectors: 0, the default, to Infinity. */
  readonly reorthogonalize?: number;
}

export const NORMAL_OPTIONS = {
  ...SOLVER_OPTIONS,
  preconditioner: GRAM_OPTION,
  reorthogonalize: option.count('against this many earlier vectors', { orAll: true }),
};

/** What a short recurrence takes besides the system. */
export interface Recurrence<V, T> {
  readonly C?: Operator<V, T>;
  readonly depth?: number;
}

/** A method with a short recurrence, with the preconditioner and the reorthogonalisation that the options ask for. */
export function normalSolver<V, T>(
  problem: Problem<V, T>,
  { preconditioner, reorthogonalize: depth = 0 }: NormalOptions<V, T>,
  {
    name,
    lines,
    method,
  }: { name: string; lines: Lines; method: (recurrence: Recurrence<V, T>) => Method<V, T> },
): Solver<V, T> {
  adjointOf(problem.A, name);
  const chosen =
    preconditioner === undefined
      ? undefined
      : gramPreconditioner(problem, preconditioner, { lines, hermitian: true });
  return {
    name,
    method: method({ C: chosen?.C, depth }),
    criterion: lines === 'columns' ? 'least-squares' : 'system',
    erratic: lines === 'rows',
    inner: chosen?.inner,
  };
}
