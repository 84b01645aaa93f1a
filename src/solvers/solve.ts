import { checkChoice } from '../core/checks.js';
import { type OptionTable, option, pickOptions, readOptions } from '../core/options.js';
import type { OperatorInput } from '../linear/operators/input.js';
import type { VectorInput } from '../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../linear/spaces/space-for.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { BFGMRES_OPTIONS, bfgmres, type BfgmresOptions } from './arnoldi/bfgmres.js';
import { KRYLOV_OPTIONS } from './arnoldi/square.js';
import { BICG_OPTIONS, bicg, type BicgOptions } from './lanczos/bicg.js';
import { fom } from './arnoldi/fom.js';
import { gcr, orthodir } from './arnoldi/gcr.js';
import { GMRES_OPTIONS, gmres, rrgmres, type GmresOptions } from './arnoldi/gmres.js';
import { hessenberg } from './arnoldi/hessenberg.js';
import { AUTO_OPTIONS, auto, direct, type AutoOptions } from './auto.js';
import {
  DECOMPOSITION_OPTIONS,
  decomposition,
  type DecompositionOptions,
} from './decomposition.js';
import { abBicgstab, baBicgstab, bicgstab } from './lanczos/bicgstab.js';
import { cg } from './lanczos/cg.js';
import { HERMITIAN_OPTIONS } from './lanczos/hermitian.js';
import { minres } from './lanczos/minres.js';
import { MODULUS_OPTIONS } from './nonnegative/modulus.js';
import {
  NONNEGATIVE_METHODS,
  NONNEGATIVE_OPTIONS,
  nonnegativeLeastSquares,
  type NonnegativeOptions,
} from './nonnegative/nonnegative.js';
import { cgls } from './normal/cgls.js';
import { cgne, mrne } from './normal/cgne.js';
import { lsmr, lsqr } from './normal/lsqr.js';
import {
  MAPPED_OPTIONS,
  abGmres,
  abRrgmres,
  baGmres,
  type MappedOptions,
} from './normal/mapped-gmres.js';
import { NORMAL_OPTIONS, type NormalOptions } from './normal/short-recurrence.js';
import { GRAM_OPTION, type GramPreconditioner } from './preconditioners/gram.js';
import type { SquarePreconditioner } from './preconditioners/square.js';
import type { RegularizedSolution } from './regularization/expansion.js';
import { RRE_TSVD_OPTIONS, rreTsvd, type RreTsvdOptions } from './regularization/rre-tsvd.js';
import { TRUNCATION_OPTIONS } from './regularization/rules.js';
import { tikhonov, TIKHONOV_OPTIONS, type TikhonovOptions } from './regularization/tikhonov.js';
import { tsvd } from './regularization/tsvd.js';
import { SOLVER_OPTIONS, refuseOptions, type SolverResult } from './run/options.js';

type SolverFunction = <V, T>(
  space: VectorSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  options: never,
) => SolverResult<V>;

const bfrrgmres: typeof bfgmres = (space, A, b, options) =>
  bfgmres(space, A, b, { ...options, rangeRestricted: true });

/** A method by singular values, with the result of a solver. It takes one step. */
function regularized(
  method: string,
  filter: (...args: Parameters<SolverFunction>) => RegularizedSolution<unknown, unknown>,
): SolverFunction {
  return (space, A, b, options) => {
    const found = filter(space as never, A as never, b, options);
    return {
      history: [found.residualNorm],
      ...found,
      iterations: 1,
      evaluations: 1,
      method,
    } as never;
  };
}

const tikhonovByGcv: typeof tikhonov = (space, A, b, options) =>
  tikhonov(space, A, b, Object.keys(options).length > 0 ? options : { rule: 'gcv' });

/** Each method, with its options. */
const METHODS = {
  auto: [auto, AUTO_OPTIONS],
  direct: [direct, SOLVER_OPTIONS],
  gmres: [gmres, GMRES_OPTIONS],
  rrgmres: [rrgmres, KRYLOV_OPTIONS],
  fom: [fom, KRYLOV_OPTIONS],
  gcr: [gcr, KRYLOV_OPTIONS],
  orthodir: [orthodir, KRYLOV_OPTIONS],
  hessenberg: [hessenberg, KRYLOV_OPTIONS],
  cg: [cg, HERMITIAN_OPTIONS],
  minres: [minres, HERMITIAN_OPTIONS],
  bicg: [bicg, BICG_OPTIONS],
  bicgstab: [bicgstab, BICG_OPTIONS],
  bfgmres: [bfgmres, BFGMRES_OPTIONS],
  bfrrgmres: [bfrrgmres, BFGMRES_OPTIONS],
  'ab-gmres': [abGmres, MAPPED_OPTIONS],
  'ba-gmres': [baGmres, MAPPED_OPTIONS],
  'ab-rrgmres': [abRrgmres, MAPPED_OPTIONS],
  'ab-bicgstab': [abBicgstab, MAPPED_OPTIONS],
  'ba-bicgstab': [baBicgstab, MAPPED_OPTIONS],
  cgls: [cgls, NORMAL_OPTIONS],
  lsqr: [lsqr, NORMAL_OPTIONS],
  lsmr: [lsmr, NORMAL_OPTIONS],
  cgne: [cgne, NORMAL_OPTIONS],
  mrne: [mrne, NORMAL_OPTIONS],
  decomposition: [decomposition, DECOMPOSITION_OPTIONS],
  tsvd: [regularized('tsvd', tsvd), TRUNCATION_OPTIONS],
  'rre-tsvd': [regularized('rre-tsvd', rreTsvd), RRE_TSVD_OPTIONS],
  tikhonov: [regularized('tikhonov', tikhonovByGcv), TIKHONOV_OPTIONS],
} satisfies Record<string, [SolverFunction, OptionTable]>;

export type SolveMethod = keyof typeof METHODS;

export const SOLVE_METHODS = Object.keys(METHODS) as readonly SolveMethod[];

const TABLES = {
  ...Object.fromEntries(SOLVE_METHODS.map((name) => [name, METHODS[name][1]])),
  'methods for x ≥ 0': MODULUS_OPTIONS,
};

/** The options of all methods, in the order in which the language takes them without names. */
export const SOLVE_OPTIONS = {
  method: option.choice('the solver (default: auto)', [
    ...new Set([...SOLVE_METHODS, ...NONNEGATIVE_METHODS]),
  ]),
  nonnegative: option.boolean('add x >= 0; the methods from lawson-hanson on need it'),
  ...KRYLOV_OPTIONS,
  ...AUTO_OPTIONS,
  ...GMRES_OPTIONS,
  ...BICG_OPTIONS,
  ...BFGMRES_OPTIONS,
  ...MAPPED_OPTIONS,
  ...NORMAL_OPTIONS,
  ...DECOMPOSITION_OPTIONS,
  ...MODULUS_OPTIONS,
  ...RRE_TSVD_OPTIONS,
  ...TIKHONOV_OPTIONS,
  preconditioner: option.other(`jacobi or ilu for the square methods; else ${GRAM_OPTION.summary}`),
  stepTolerance: option.number(
    'the relative step that is a breakdown of bfgmres, or ends rre-tsvd',
  ),
};

type Plain<O> = Omit<O, 'preconditioner'>;

/** The options of all methods. One that the chosen method does not take is refused. */
export interface SolveOptions<V, T>
  extends
    Plain<GmresOptions<V, T> & BicgOptions<V, T>>,
    Plain<NormalOptions<V, T> & MappedOptions<V, T>>,
    AutoOptions<V, T>,
    BfgmresOptions<V, T>,
    Omit<NonnegativeOptions<V, T>, 'method' | 'preconditioner'>,
    RreTsvdOptions,
    TikhonovOptions<T>,
    Partial<DecompositionOptions<V, T>> {
  /** The default is `auto`. */
  readonly method?: SolveMethod | NonnegativeOptions<V, T>['method'];
  /** Adds the constraint x ≥ 0. The method is then one of `nonnegativeLeastSquares`. */
  readonly nonnegative?: boolean;
  readonly preconditioner?: SquarePreconditioner<V, T> | GramPreconditioner<V, T>;
}

/**
 * Solves A x = b, or minimises ‖b − A x‖, by the method of that name.
 * @example solve(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function solve<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: SolveOptions<V, T>,
): SolverResult<V> & { readonly order?: number; readonly lambda?: number } {
  const space = asSpace(over);
  const options = readOptions('solve', SOLVE_OPTIONS, given);
  if (options.nonnegative) {
    refuseOptions(options, 'nonnegative least squares', MODULUS_OPTIONS, TABLES);
    return nonnegativeLeastSquares(
      space,
      A,
      b,
      pickOptions(NONNEGATIVE_OPTIONS, options) as NonnegativeOptions<V, T>,
    );
  }
  const method = checkChoice('method', options.method ?? 'auto', SOLVE_METHODS);
  const [run, table]: [SolverFunction, OptionTable] = METHODS[method];
  // These two change no answer, so a method without steps may ignore them.
  const { onProgress, signal } = SOLVER_OPTIONS;
  refuseOptions(options, `the method ${method}`, { ...table, onProgress, signal }, TABLES);
  return run(space, A, b, pickOptions(table, options) as never);
}
