// Algorithm 3 of El-Moallem and Sadok (2013): restarted RRE, with weights of their own for u and for v.
import { float64Space, rre, type FixedPointResult } from 'designant';
import { join, split } from './problem.js';
import type { Settings } from './solve.js';

export function extrapolateApart(
  map: (w: Float64Array) => Float64Array,
  start: Float64Array,
  { cycle, tolerance, steps }: Settings,
): FixedPointResult<Float64Array> {
  const history: number[] = [];
  let terms = [start];
  for (let step = 0, cycles = 0; ; step++) {
    const x = terms[terms.length - 1];
    const image = map(x);
    const residualNorm = Math.sqrt(float64Space.differenceSquare(image, x));
    history.push(residualNorm);
    const isConverged = residualNorm <= tolerance * float64Space.norm(image);
    if (isConverged || step === steps) {
      const status = isConverged ? 'converged' : 'exhausted';
      const counts = { iterations: step, evaluations: step + 1, cycles };
      return { x, status, message: `${status} at step ${step}`, residualNorm, history, ...counts };
    }
    if (terms.push(image) <= cycle) continue;
    const halves = terms.map(split);
    const [u, v] = [0, 1].map(
      (k) =>
        rre(
          float64Space,
          halves.map((half) => half[k]),
        ).limit,
    );
    terms = [join(u, v)];
    cycles++;
  }
}
