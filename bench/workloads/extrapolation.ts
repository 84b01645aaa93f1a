// x ← d ∘ x + b with the d spread over (-0.95, 0.99), as in peers/extrapolation.py.
import { epsilon, fixedPoint, float64Space, rre } from 'designant';
import { megabytesAbove, report, serve, timed } from './workload.js';

function linearMap(n: number): (x: Float64Array, out: Float64Array) => void {
  const [ratios, offsets] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    ratios[i] = -0.95 + 1.94 * ((i * 0.6180339887498949) % 1);
    offsets[i] = 1 + (i % 7) / 7;
  }
  return (x, out) => {
    for (let i = 0; i < n; i++) out[i] = ratios[i] * x[i] + offsets[i];
  };
}

/** A sample of the result. The memory is the peak of the first run, the input included. */
function measured(before: number, run: () => Float64Array): number[] {
  let megabytes: number | undefined;
  const result = timed(() => {
    const x = run();
    megabytes ??= megabytesAbove(before);
    return x;
  });
  report('MB', megabytes ?? NaN);
  return Array.from({ length: 100 }, (_, k) => result[k * Math.floor(result.length / 100)]);
}

serve({
  onOrbit(method, n, count) {
    const step = linearMap(Number(n));
    const before = process.memoryUsage.rss();
    const terms = Array.from({ length: Number(count) }, () => new Float64Array(Number(n)).fill(0));
    for (let k = 1; k < terms.length; k++) step(terms[k - 1], terms[k]);
    return measured(before, () =>
      method === 'rre'
        ? rre(float64Space, terms, { order: terms.length - 2 }).limit
        : epsilon(float64Space, terms, { order: (terms.length - 1) / 2 }).limit,
    );
  },
  onMap(n) {
    const step = linearMap(Number(n));
    const before = process.memoryUsage.rss();
    const start = new Float64Array(Number(n)).fill(0);
    const options = { depth: 10, maxIterations: 50, tolerance: 0, reuseVectors: true };
    return measured(before, () => fixedPoint(float64Space, step, start, options).x);
  },
});
