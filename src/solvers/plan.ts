// What `auto` tries, and in which order.
import { LimitError, NoInverseError } from '../core/errors.js';
import type { Status } from '../core/status.js';
import { minimalResidual } from './arnoldi/minimal-residual.js';
import { squareSolver } from './arnoldi/square.js';
import { exactLeastSquares } from './direct/exact.js';
import { factorizationCost } from './direct/cost.js';
import { cgMethod } from './lanczos/cg.js';
import { hermitianSolver, isHermitian } from './lanczos/hermitian.js';
import { minresMethod } from './lanczos/minres.js';
import { craig } from './normal/cgne.js';
import { lsqrMethod } from './normal/lsqr.js';
import { normalSolver } from './normal/short-recurrence.js';
import type { Solver } from './run/method.js';
import type { Problem } from './run/problem.js';
import type { Run } from './run/run.js';
import { lineSizes, log2Spread, LOG2_BAD_SPREAD } from './run/scaling.js';

/** How a stage ended, and what it did, in words. */
export interface Attempt {
  readonly status: Status;
  readonly description: string;
  /** Set if, of many solutions, it may have found another than that of least norm. */
  readonly anyNorm?: boolean;
}

/** One attempt. It gives nothing if it does not suit the matrix. */
export type Stage<V, T> = (run: Run<V, T>) => Attempt | undefined;

/** The most numbers that a basis may hold: for reorthogonalisation, and for GMRES. */
const KEPT_NUMBERS = 4e6;
const BASIS_NUMBERS = 3e7;
/** With more numbers than this for each entry of A, reorthogonalisation costs more than it saves. */
const KEPT_PER_ENTRY = 32;
/** ILU is formed only up to this many entries in a row, on average. */
const ILU_ENTRIES = 100;

export function plan<V, T>(problem: Problem<V, T>, leastNorm: boolean): Stage<V, T>[] {
  const { A, space } = problem;
  const matrix = A.entries?.matrix;
  const cost = matrix ? factorizationCost(space.field, A) : 'too high';
  const isDense = matrix !== undefined && matrix.values.length > (A.rows * A.columns) / 4;
  // The rows of a tall matrix must not be scaled, and an iteration would lose the small ones.
  const suitsFactors = (): boolean => isDense || (A.rows > A.columns && problem.isGraded());
  if (cost === 'cheap' || (cost === 'affordable' && suitsFactors())) return [directStage(problem)];
  return [
    ...(A.rows === A.columns && !leastNorm
      ? [...hermitianStages(problem), ...gmresStages(problem)]
      : []),
    ...scaledRowStages(problem),
    ...(A.rows !== A.columns || A.multiplyAdjoint || leastNorm
      ? lsqrStages(problem, leastNorm, cost === 'affordable')
      : []),
    ...(cost === 'affordable' ? [directStage(problem)] : []),
  ];
}

export function directStage<V, T>({ space }: Problem<V, T>): Stage<V, T> {
  return (run) => {
    if (!space.field.exact) {
      const { status, solution } = run.solveDirectly();
      return { status, description: solution.description };
    }
    let description = 'exact elimination';
    const status = run.attempt({
      name: 'direct',
      criterion: 'least-squares',
      method: function* (workspace, A, r) {
        const { x, rank } = exactLeastSquares(workspace, A, r);
        description += ` (rank ${rank})`;
        if (x) yield { write: (target) => space.copy(target, x) };
        return 'breakdown';
      },
    });
    return { status, description };
  };
}

/** The solver is built only when its turn comes, and is passed over if its preconditioner does not exist. */
function iterativeStage<V, T>({
  solver,
  steps,
  ...words
}: Omit<Attempt, 'status'> & { solver: () => Solver<V, T>; steps: number }): Stage<V, T> {
  return (run) => {
    let built: Solver<V, T>;
    try {
      built = solver();
    } catch (error) {
      if (error instanceof NoInverseError || error instanceof LimitError) return undefined;
      throw error;
    }
    const status = run.attempt(built, steps);
    run.refine(built);
    return { ...words, status };
  };
}

/** CG, with the incomplete Cholesky factors where they are cheap, until it finds A not to be definite; then MINRES. */
function hermitianStages<V, T>(problem: Problem<V, T>): Stage<V, T>[] {
  const { A, space } = problem;
  if (space.field.exact || !isHermitian(problem, 4 - space.field.precision)) return [];
  const preconditioner = suitsIlu(problem) ? 'ilu' : 'jacobi';
  return [
    iterativeStage({
      solver: () => hermitianSolver(problem, { preconditioner }, 'cg', cgMethod),
      steps: A.rows,
      anyNorm: true,
      description: `CG with ${preconditioner === 'ilu' ? 'ILU' : 'Jacobi scaling'}`,
    }),
    iterativeStage({
      solver: () => ({ ...hermitianSolver(problem, {}, 'minres', minresMethod), progress: 1 }),
      steps: 3 * A.rows,
      anyNorm: true,
      description: 'MINRES',
    }),
  ];
}

function suitsIlu<V, T>({ A }: Problem<V, T>): boolean {
  return A.entries !== undefined && A.entries.matrix.values.length <= ILU_ENTRIES * A.rows;
}

/** Restarted GMRES, with ILU where that is cheap and then without, each for as long as a cycle gains 2%. */
function gmresStages<V, T>(problem: Problem<V, T>): Stage<V, T>[] {
  const { A, space } = problem;
  const restart = space.field.exact
    ? undefined
    : Math.min(100, Math.max(20, Math.floor(BASIS_NUMBERS / A.rows)));
  const stage = (preconditioner?: 'ilu'): Stage<V, T> =>
    iterativeStage({
      solver: () => ({
        ...squareSolver(
          problem,
          { restart, preconditioner },
          { name: 'gmres', method: minimalResidual() },
        ),
        progress: 0.03,
      }),
      steps: 5 * A.rows,
      anyNorm: true,
      description: `GMRES${restart ? `(${restart})` : ''}${preconditioner ? ' with ILU' : ''}`,
    });
  return suitsIlu(problem) ? [stage('ilu'), stage()] : [stage()];
}

/** A system that is not tall is consistent as a rule, and then scaling its rows changes nothing but the speed. */
function scaledRowStages<V, T>(problem: Problem<V, T>): Stage<V, T>[] {
  const { A, space } = problem;
  if (A.rows > A.columns || !A.entries || space.field.exact) return [];
  if (log2Spread(lineSizes(space.field, A.entries.matrix).rows) <= LOG2_BAD_SPREAD) return [];
  const solver = (): Solver<V, T> =>
    normalSolver(
      problem,
      { preconditioner: 'diagonal' },
      { name: 'cgne', lines: 'rows', method: craig },
    );
  return [iterativeStage({ solver, steps: 2 * A.rows, description: 'CGNE with scaled rows' })];
}

/** The first choice is SSOR, which is fast in float64 only, or else scaling. Both give up the least norm. */
function lsqrStages<V, T>(
  problem: Problem<V, T>,
  leastNorm: boolean,
  hasFallback: boolean,
): Stage<V, T>[] {
  const { A, space } = problem;
  const rank = Math.min(A.rows, A.columns);
  const affordable = Math.min(
    KEPT_NUMBERS,
    KEPT_PER_ENTRY * (A.entries?.matrix.values.length ?? Infinity),
  );
  const reorthogonalize = rank * A.columns <= affordable ? Infinity : 0;
  const stage = (kind?: 'diagonal' | 'ssor'): Stage<V, T> =>
    iterativeStage({
      solver: () => {
        const preconditioner = kind && { kind, sweeps: 1, omega: 1 };
        return normalSolver(
          problem,
          { reorthogonalize, preconditioner },
          { name: 'lsqr', lines: 'columns', method: lsqrMethod },
        );
      },
      steps: (hasFallback && reorthogonalize ? 2 : 8) * rank,
      anyNorm: kind !== undefined,
      description: `${reorthogonalize ? 'reorthogonalised ' : ''}LSQR${kind ? ` with ${kind === 'ssor' ? 'SSOR' : 'scaled columns'}` : ''}`,
    });
  if (leastNorm || !A.entries || space.field.exact) return [stage()];
  const preconditioned = stage(typeof space.field.zero === 'number' ? 'ssor' : 'diagonal');
  // A wide system always has many solutions, so there the least norm comes first.
  const stages = A.rows < A.columns ? [stage(), preconditioned] : [preconditioned, stage()];
  return hasFallback ? stages.slice(0, 1) : stages;
}
