// Four fixed-point maps for w = (u, v). From w = 0 each increases to the minimal solution.
import { join, split, type Problem } from './problem.js';

/** The new value of one half x of w, given its product: Pv for u, and Qu for v. */
type Update = (x: Float64Array, product: Float64Array) => Float64Array;

const multiply: Update = (x, product) => product.map((entry, i) => x[i] * entry + 1);
const divide: Update = (_x, product) => product.map((entry) => 1 / (1 - entry));

/** A modified iteration uses the new u for v, as Gauss-Seidel would. */
const ITERATIONS = {
  lu: { update: multiply, usesNewU: false },
  'modified-lu': { update: multiply, usesNewU: true },
  lin: { update: divide, usesNewU: false },
  'modified-lin': { update: divide, usesNewU: true },
};

export type Iteration = keyof typeof ITERATIONS;

export const isIteration = (name: string): name is Iteration => name in ITERATIONS;

export function iterationMap(
  { P, Q }: Problem,
  iteration: Iteration,
): (w: Float64Array) => Float64Array {
  const { update, usesNewU } = ITERATIONS[iteration];
  return (w) => {
    const [u, v] = split(w);
    const newU = update(u, P(v));
    return join(newU, update(v, Q(usesNewU ? newU : u)));
  };
}
