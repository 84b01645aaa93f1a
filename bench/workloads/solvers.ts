import { float64Space, gmres, nonnegativeLeastSquares, solve, testProblems } from 'designant';
import { plainRows } from '../../src/kernels/sparse-plain.js';
import { loadColumn, loadMatrix } from '../matrices.js';
import { megabytesAbove, report, serve, timed } from './workload.js';

serve({
  /** The memory is the caller's matrix and all that the solver adds. */
  gmres(side, steps) {
    const { A, b } = testProblems.convectionDiffusion(Number(side));
    const before = process.memoryUsage.rss() - (12 * A.values.length + 4 * A.rows);
    const options = { restart: 30, maxIterations: Number(steps), tolerance: 0 };
    gmres(float64Space, A, b, options);
    report('MB', megabytesAbove(before));
    return [timed(() => gmres(float64Space, A, b, options)).residualNorm];
  },
  /** The fit A x. */
  leastSquares(name, right) {
    const [{ matrix }, b] = [loadMatrix(name), Float64Array.from(loadColumn(right))];
    const { x, iterations } = timed(() => solve(float64Space, matrix, b, { criterion: 'normal' }));
    report('NOTE', `${iterations} steps`);
    const fit = new Float64Array(matrix.rows);
    plainRows(matrix).multiply(fit, x);
    return fit;
  },
  nonnegative(name, right) {
    const [{ matrix }, b] = [loadMatrix(name), Float64Array.from(loadColumn(right))];
    const { residualNorm } = timed(() => nonnegativeLeastSquares(float64Space, matrix, b));
    report('NOTE', `‖r‖ = ${residualNorm.toPrecision(7)}`);
    return [residualNorm];
  },
});
