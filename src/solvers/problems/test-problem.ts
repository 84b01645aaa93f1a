import { checkInteger } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { seededRandom } from '../../core/random.js';
import { float64 } from '../../fields/float64.js';
import { multiplyVector, tabulate } from '../../linear/dense/matrix.js';
import { readVector } from '../../linear/spaces/input.js';
import { float64Space } from '../../linear/spaces/float64-space.js';

/** A test problem in float64. Where it has a known solution x, b = A x. */
export interface TestProblem<M = number[][]> {
  readonly A: M;
  readonly b: number[];
  readonly x?: number[];
}

export type SolvedProblem<M = number[][]> = Required<TestProblem<M>>;

const MAX_ORDER = 5000;

/** The order of a dense test problem, checked. */
export function checkOrder(n: number, least = 2): number {
  if (checkInteger('the order', n, least) <= MAX_ORDER) return n;
  throw new LimitError(`a dense test problem has order at most ${MAX_ORDER}, got ${n}`);
}

export function withSolution(A: number[][], x: number[]): SolvedProblem {
  return { A, x, b: multiplyVector(float64, A, x) };
}

/** The square problem with these entries, indexed from 0. */
export function squareProblem(
  n: number,
  entry: (i: number, j: number) => number,
  solution: (j: number) => number,
): SolvedProblem {
  return withSolution(
    tabulate(n, n, entry),
    Array.from({ length: n }, (_, j) => solution(j)),
  );
}

const NOISE_OPTIONS = {
  level: option.number('the norm of the noise over that of b', { required: true }),
  seed: option.count('of the Gaussian noise', { least: -Infinity, default: 1 }),
  direction: option.vector('of the noise, in place of a random one'),
};

/** b + e with ‖e‖ = level · ‖b‖. The direction of e is given, or else Gaussian from the seed. */
export function addNoise(
  b: ArrayLike<number>,
  given: { level: number; seed?: number; direction?: ArrayLike<number> },
): { b: number[]; noiseNorm: number } {
  const { level, seed, direction } = readOptions('addNoise', NOISE_OPTIONS, given);
  const { normal } = seededRandom(seed);
  const exact = readVector(float64Space, Array.from(b), 'b');
  const drawn = Array.from(direction ?? exact.map(normal));
  const e = readVector(float64Space, drawn, 'direction', exact.length);
  const noiseNorm = level * float64Space.norm(exact);
  const length = float64Space.norm(e);
  if (length === 0) throw new InputError('the direction of the noise must not be zero');
  return { b: Array.from(exact, (entry, i) => entry + noiseNorm * (e[i] / length)), noiseNorm };
}
