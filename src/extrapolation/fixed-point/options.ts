import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import type { Scalar } from '../../fields/field.js';
import type { IterationOptions, IterationResult } from '../../linear/iteration.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { Workspace } from '../../linear/spaces/workspace.js';
import { readTestVectors } from '../polynomial/mmpe.js';
import { Anderson } from './anderson.js';
import { Broyden } from './broyden.js';
import { RestartedEpsilon, RestartedPolynomial } from './restarted.js';
import { Scheme } from './scheme.js';
import { Unrestarted } from './unrestarted.js';

const METHODS = [
  'anderson',
  'broyden',
  'mixing',
  'rre',
  'mpe',
  'mmpe',
  'henrici',
  'epsilon',
] as const;
export type FixedPointMethod = (typeof METHODS)[number];

export interface FixedPointOptions<V, T> extends IterationOptions<V> {
  /** The default is Anderson's, which then also falls back on the plain iteration as a whole. */
  readonly method?: FixedPointMethod;
  /** Every method works on the mixed map x + mixing · (G(x) − x). The default is 1. */
  readonly mixing?: Scalar<T>;
  /** Of a restarted method; the default is 5. */
  readonly order?: number;
  /** The steps that Anderson (default 5) or Broyden (default 30) remembers. Either name serves for both. */
  readonly depth?: number;
  /** The secant equations that Broyden's method keeps. The default is 1. */
  readonly secants?: number;
  /** If false, RRE or MPE runs beside the plain iteration, on all its terms. That needs `residual`. */
  readonly restart?: boolean;
  /** Plain steps before each cycle of a restarted method. The default is 0. */
  readonly warmup?: number;
  /** Ends a cycle early, at the first difference that is dependent to this tolerance. */
  readonly rankTolerance?: number;
  /** For MMPE. */
  readonly testVectors?: readonly VectorInput<V, T>[];
  /**
   * What `tolerance` multiplies. 'solution', the default: each component of x, for the residual and
   * for the error. 'image': |G(x)|, for the residual. 'start': max(|x_0|, |G(x_0) − x_0|).
   */
  readonly relativeTo?: 'solution' | 'start' | 'image';
  /** The norm of the stopping test, where it is not that of the space. */
  readonly norm?: (x: V) => number;
  /** Give up after this many steps without a better iterate. The default is 100, or ten cycles. */
  readonly patience?: number;
  /** Hand out one vector again and again instead of a new copy each step: faster, but it cannot be kept. */
  readonly reuseVectors?: boolean;
}

export interface FixedPointResult<V> extends IterationResult<V> {
  /** The cycles that a restarted method completed; 0 for the others. */
  readonly cycles: number;
  /** What to know of a result that converged: that it repels, say. The message has it too. */
  readonly warning?: string;
}

export const ITERATION_OPTIONS = {
  tolerance: option.number('the relative error to reach (default: 1e-8, and 0 if exact)'),
  absoluteTolerance: option.number('stop also at this residual (default: 0)'),
  maxIterations: option.count('the most evaluations after the first (default: 1000)'),
  residual: option.other('your own measure of an iterate, tested relative to its first value'),
  onProgress: option.other('called after each step'),
  signal: option.other<IterationOptions<unknown>['signal']>('an AbortSignal'),
};

export const FIXED_POINT_OPTIONS = {
  method: option.choice('the method (default: anderson, checked by the plain iteration)', METHODS),
  order: option.count('of a restarted method (default: 5)'),
  depth: option.count('the steps that Anderson (default: 5) or Broyden (30) remembers'),
  mixing: option.scalar('work on x + mixing * (map(x) - x) (default: 1)'),
  secants: option.count('the secant equations that Broyden keeps (default: 1)', { least: 1 }),
  restart: option.boolean('if false, rre or mpe runs beside the plain iteration'),
  warmup: option.count('plain steps before each cycle (default: 0)'),
  rankTolerance: option.number('end a cycle at the first difference that is dependent to this'),
  testVectors: option.vectors('for mmpe'),
  relativeTo: option.choice('what the tolerance multiplies', ['solution', 'start', 'image']),
  norm: option.other('the norm of the stopping test'),
  patience: option.count('give up after so many steps without progress', { least: 1, orAll: true }),
  ...ITERATION_OPTIONS,
  reuseVectors: option.other<boolean>('hand the map the same vector at every step'),
};

const CYCLE_OPTIONS = ['order', 'depth', 'warmup', 'rankTolerance'] as const;

function checkUnrestarted<V, T>(
  method: FixedPointMethod,
  options: FixedPointOptions<V, T>,
): 'rre' | 'mpe' {
  if (method !== 'rre' && method !== 'mpe')
    throw new InputError(`restart: false is for rre and mpe, not for ${method}`);
  const stray = CYCLE_OPTIONS.find((name) => options[name] !== undefined);
  if (stray) throw new InputError(`${stray} describes a cycle, and restart: false has none`);
  if (!options.residual)
    throw new InputError(
      'restart: false needs a residual, since the map never sees an extrapolant',
    );
  return method;
}

/** Checks the options of the method, and gives a function that starts it afresh. */
export function schemeMaker<V, T>(
  space: VectorSpace<V, T>,
  dimension: number,
  options: FixedPointOptions<V, T>,
): () => Scheme<V, T> {
  const { method = 'anderson', warmup = 0, secants = 1, restart = true } = options;
  const { rankTolerance, testVectors } = options;
  const size = options.order ?? options.depth ?? (method === 'broyden' ? 30 : 5);
  if ((options.depth ?? size) !== size)
    throw new InputError('order and depth name the same option; give one');
  if (testVectors && method !== 'mmpe')
    throw new InputError(`testVectors are for mmpe, not for ${method}`);
  if (typeof restart !== 'boolean')
    throw new InputError(`restart must be true or false, got ${quote(restart)}`);
  const order = method === 'henrici' ? dimension : Math.min(size, dimension);
  const given =
    testVectors && readTestVectors(space, testVectors, dimension, order).map(space.clone);
  return () => {
    const workspace = new Workspace(space);
    if (!restart) return new Unrestarted(workspace, dimension, checkUnrestarted(method, options));
    if (method === 'mixing' || order === 0) return new Scheme(workspace, dimension);
    if (method === 'anderson') return new Anderson(workspace, dimension, order);
    if (method === 'broyden')
      return new Broyden(workspace, dimension, size, Math.min(secants, dimension));
    if (method === 'epsilon') return new RestartedEpsilon(workspace, dimension, order, warmup);
    const tests = given?.map((y) => workspace.copyOf(y));
    const cycle = { method, order, warmup, rankTolerance, tests };
    return new RestartedPolynomial(workspace, dimension, cycle);
  };
}
