import { checkChoice } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import { float64Space } from '../../linear/spaces/float64-space.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { factorizationCost } from '../direct/cost.js';
import { SOLVER_OPTIONS, refuseOptions, type SolverOptions } from '../run/options.js';
import { Problem } from '../run/problem.js';
import { gradientProjection } from './gradient-projection.js';
import { solveOnGuessedSupport } from './guess.js';
import { INNER_OPTIONS } from './inner.js';
import { Iterate } from './iterate.js';
import { lawsonHanson } from './lawson-hanson.js';
import { MODULUS_OPTIONS, modulus, type ModulusOptions } from './modulus.js';
import { Orthant } from './orthant.js';
import { projected } from './projected.js';
import { NonnegativeRun, type NonnegativeResult, type Stage } from './run.js';

/** Each method, with its options. */
const METHODS = {
  auto: SOLVER_OPTIONS,
  'lawson-hanson': SOLVER_OPTIONS,
  'gradient-projection': SOLVER_OPTIONS,
  modulus: MODULUS_OPTIONS,
  'active-set-modulus': MODULUS_OPTIONS,
  projected: INNER_OPTIONS,
  'active-set-projected': INNER_OPTIONS,
};

export type NonnegativeMethodName = keyof typeof METHODS;

export const NONNEGATIVE_METHODS = Object.keys(METHODS) as readonly NonnegativeMethodName[];

export interface NonnegativeOptions<V, T> extends SolverOptions<V, T>, ModulusOptions<V, T> {
  /** The default is `auto`. */
  readonly method?: NonnegativeMethodName;
}

export const NONNEGATIVE_OPTIONS = { method: option.other('the method'), ...MODULUS_OPTIONS };

/** Where a factorisation could take over, an iteration must come within 2^10 roundings to replace it. */
const LOG2_STRICT = 10;

/**
 * Minimises ‖b − A x‖ over x ≥ 0, for a real A of any shape and rank. The default method is exact in
 * an exact field. `converged` means that the optimality conditions, recomputed from x, hold.
 * @example nonnegativeLeastSquares(rational, [[1, 1], [3, 2]], [2, 3]).x // 0, 8/5
 */
export function nonnegativeLeastSquares<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NonnegativeOptions<V, T>,
): NonnegativeResult<V> {
  const space = asSpace(over);
  const options = readOptions('nonnegativeLeastSquares', NONNEGATIVE_OPTIONS, given);
  const orthant = new Orthant(space);
  const name = checkChoice('the method for x ≥ 0', options.method ?? 'auto', NONNEGATIVE_METHODS);
  refuseOptions(options, `the method ${name}`, METHODS[name], METHODS);
  return withWorkspace(space, (workspace) => {
    const problem = new Problem(workspace, A, b);
    const run = new NonnegativeRun(
      new Iterate(orthant, problem),
      options,
      name === 'auto' || name === 'lawson-hanson',
    );
    if (name !== 'auto') {
      run.attempt(namedStage(name, problem, run, options));
      if (name === 'lawson-hanson') run.refine();
      return { ...run.result(), method: name };
    }
    const tried: string[] = [];
    for (const stage of plan(problem, run, options)) if (run.attempt(stage)) tried.push(stage.name);
    if (run.refine()) tried.push('refinement');
    const result = run.result();
    const choice = tried.length > 0 ? `chose ${tried.join(', then ')}` : 'kept the start';
    return { ...result, message: `${choice}: ${result.message}` };
  });
}

/** At most min(m, n) columns are ever factorised together. */
function costOfFactors<V, T>({ space, A }: Problem<V, T>): ReturnType<typeof factorizationCost> {
  return factorizationCost(space.field, { rows: A.rows, columns: Math.min(A.rows, A.columns) });
}

function namedStage<V, T>(
  name: Exclude<NonnegativeMethodName, 'auto'>,
  problem: Problem<V, T>,
  run: NonnegativeRun<V, T>,
  options: NonnegativeOptions<V, T>,
): Stage<V, T> {
  const { space, A } = problem;
  const usesActiveSet = name.startsWith('active-set');
  if (name.endsWith('modulus')) return { name, method: modulus(options, usesActiveSet) };
  if (name.endsWith('projected')) return { name, method: projected(options, usesActiveSet) };
  if (name === 'gradient-projection') {
    if (space.field.exact && options.maxIterations === undefined)
      throw new InputError(
        'in an exact field the digits of gradient-projection multiply at each step: give maxIterations, or use auto',
      );
    return { name, method: gradientProjection(run.driver.log2Acceptable) };
  }
  if (costOfFactors(problem) !== 'too high') return { name, method: lawsonHanson, aim: 0 };
  throw new LimitError(
    `a matrix of ${A.rows} by ${A.columns} is too large to factorise; use gradient-projection`,
  );
}

/** The stages of `auto`, each chosen once the one before has run. */
function* plan<V, T>(
  problem: Problem<V, T>,
  run: NonnegativeRun<V, T>,
  options: NonnegativeOptions<V, T>,
): Generator<Stage<V, T>, void, void> {
  const { space, A } = problem;
  const { field } = space;
  const stage = (name: 'lawson-hanson' | 'gradient-projection'): Stage<V, T> =>
    namedStage(name, problem, run, options);
  const cost = costOfFactors(problem);
  if (field.exact) {
    if (A.entries && !options.discrepancy) {
      const method = solveOnGuessedSupport<V, T>(
        A.entries.matrix,
        (matrix, b) => nonnegativeLeastSquares(float64Space, matrix, b).x,
      );
      yield { name: 'guessed-support', method, aim: 0 };
    }
  } else if (cost === 'too high') return yield stage('gradient-projection');
  else if (cost === 'affordable' || options.discrepancy) {
    // The iteration may spend about a third of the time that the factorisation would.
    const aim = options.tolerance ?? 2 ** (LOG2_STRICT - field.precision);
    const work = (A.rows * Math.min(A.rows, A.columns) ** 2) / 2;
    const budget = Math.max(
      200,
      work / ((A.entries?.matrix.values.length ?? A.rows * A.columns) + 4 * (A.rows + A.columns)),
    );
    yield {
      ...stage('gradient-projection'),
      aim,
      budget: options.discrepancy ? Math.max(budget, 1e4) : budget,
    };
    if (run.hasConverged(aim)) return;
  }
  if (!run.hasConverged(0)) yield stage('lawson-hanson');
}
