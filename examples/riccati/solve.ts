import { fixedPoint, float64Space, type FixedPointResult } from 'designant';
import { timed, type Run } from '../support/index.js';
import { extrapolateApart } from './apart.js';
import { isIteration, iterationMap } from './iterations.js';
import { checkMinimality, type Minimality } from './minimality.js';
import { matrixResidual, type Problem } from './problem.js';

/** The four iterations, and the ways to accelerate the last of them. */
export const METHODS = [
  'lu',
  'modified-lu',
  'lin',
  'modified-lin',
  'rre',
  'rre-apart',
  'mpe',
  'mmpe',
  'anderson',
  'default',
] as const;
export type Method = (typeof METHODS)[number];

export interface Settings {
  /** The evaluations in a cycle of RRE or MPE, which is one more than the order. */
  readonly cycle: number;
  readonly depth: number;
  readonly tolerance: number;
  readonly steps: number;
}

export type Solution = Run<FixedPointResult<Float64Array>> &
  Minimality & { readonly matrixResidual: number };

function iterate(
  problem: Problem,
  method: Method,
  settings: Settings,
): FixedPointResult<Float64Array> {
  const { cycle, depth, tolerance, steps } = settings;
  const start = new Float64Array(2 * problem.size);
  const stop = { relativeTo: 'image', tolerance, maxIterations: steps } as const;
  const map = iterationMap(problem, isIteration(method) ? method : 'modified-lin');
  if (method === 'rre-apart') return extrapolateApart(map, start, settings);
  if (method === 'default') return fixedPoint(float64Space, map, start, { ...stop, depth });
  return fixedPoint(float64Space, map, start, {
    ...stop,
    method: isIteration(method) ? 'mixing' : method,
    order: method === 'anderson' ? depth : cycle - 1,
  });
}

export function solveRiccati(problem: Problem, method: Method, settings: Settings): Solution {
  const size = method === 'anderson' || method === 'default' ? settings.depth : settings.cycle;
  const name = isIteration(method) ? method : `${method}(${size})`;
  const run = timed(name, () => iterate(problem, method, settings));
  return {
    ...run,
    ...checkMinimality(problem, run.x),
    matrixResidual: matrixResidual(problem, run.x),
  };
}
