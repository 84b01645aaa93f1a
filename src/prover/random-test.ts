import { LimitError } from '../core/errors.js';
import type { Budget } from '../symbolic/budget.js';
import { runInstance, type Instance } from './instance.js';
import type { Problem } from './problem.js';
import { RandomPoint, type Entropy } from './random-field.js';

const FIRST_BITS = 128;
const MOST_BITS = 1000;
const LARGEST_ERROR_BOUND = 2 ** -64;

/**
 * Vector i lies in the span of the first i generators. These vectors have every positive
 * definite Gram matrix (Cholesky), so a polynomial in its entries that vanishes for them is zero.
 * The spare generator exposes a claim that relies on the dimension, which is k in the expansion.
 */
function runAt(problem: Problem, point: RandomPoint): Instance {
  const { tied, vectors } = problem;
  const { field } = point;
  return runInstance(problem, {
    field,
    metric: tied?.metric ?? { signature: [vectors.length + 1] },
    value: () => point.variable(),
    component: (i, j) => (tied || j <= i ? point.variable() : field.zero),
  });
}

/**
 * Tests at a random point, and again with a longer prime if the degree calls for one. It gives a
 * bound on the chance that `holdsAt` misled, or nothing if that said no.
 */
export function testAtRandom(
  budget: Budget,
  entropy: Entropy,
  holdsAt: (point: RandomPoint) => boolean,
): number | undefined {
  let bits = FIRST_BITS;
  for (let attempt = 0; attempt < 2 && bits <= MOST_BITS; attempt++) {
    const point = new RandomPoint(budget, entropy, bits);
    if (!holdsAt(point)) return undefined;
    // Either of the two attempts could mislead.
    const errorBound = 2 * point.errorBound();
    if (errorBound <= LARGEST_ERROR_BOUND) return errorBound;
    bits = Math.ceil(Math.log2(point.weight)) + 96;
  }
  throw new LimitError('the bound on its degree is too high');
}

/** Undefined if the claim fails there. */
export function randomTest(
  problem: Problem,
  entropy: Entropy,
): { errorBound: number; branched: boolean } | undefined {
  let branched = false;
  const errorBound = testAtRandom(problem.budget, entropy, (point) => {
    const instance = runAt(problem, point);
    branched = instance.branched;
    return !instance.failure;
  });
  return errorBound === undefined ? undefined : { errorBound, branched };
}
