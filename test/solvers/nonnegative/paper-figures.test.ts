// Zheng, Hayami and Yin (2015). The tests on public matrices run only where those are present, and
// the longest only with DESIGNANT_SLOW=1.
import { describe, expect, test } from 'vitest';
import { hasMatrices, loadColumn, loadMatrix } from '../../../bench/matrices.js';
import { float64 } from '../../../src/fields/float64.js';
import { multiplyVector, transpose } from '../../../src/linear/dense/matrix.js';
import { readMatrix } from '../../../src/linear/operators/matrix-input.js';
import { once } from '../../../src/linear/operators/operator.js';
import { denseRows } from '../../../src/linear/operators/sparse-algebra.js';
import { float64Space } from '../../../src/linear/spaces/float64-space.js';
import { nonnegativeLeastSquares as nnls } from '../../../src/solvers/nonnegative/index.js';
import { prescribedSpectrum } from '../../../src/solvers/problems/singular.js';
import { singularSystem } from '../../../src/solvers/regularization/index.js';

const isSlow = process.env.DESIGNANT_SLOW === '1';
const LONG = 600_000;

describe('Table 1, to the order of magnitude that the draw allows', () => {
  const steps = ({ A, b }, method, tolerance, options = {}) => {
    const result = nnls(float64Space, A, b, { method, tolerance, criterion: 'normal', ...options });
    expect(result.status).toBe('converged');
    return result.iterations;
  };
  const modulusSteps = (problem, tolerance, [first, second]) =>
    [{ scaling: 'identity', omega: first }, { omega: second }].flatMap((options) =>
      ['modulus', 'active-set-modulus'].map((method) => steps(problem, method, tolerance, options)),
    );
  const expectNear = (found, printed, factor) =>
    found.forEach((count, k) =>
      expect(Math.abs(Math.log(count / printed[k]))).toBeLessThan(Math.log(factor)),
    );
  const draw = (clustering, least) =>
    prescribedSpectrum({ rows: 200, columns: 100, clustering, least });

  test.each([
    [1e-2, [6, 39, 45, 38, 45]],
    [1e-4, [6, 40, 47, 40, 49]],
  ])('even singular values down to %d', (least, printed) => {
    const problem = draw(1, least);
    expectNear(
      [steps(problem, 'active-set-projected', 1e-10), ...modulusSteps(problem, 1e-10, [0.2, 0.6])],
      printed,
      2,
    );
  });

  test('ρ = 0.4', () =>
    expectNear(modulusSteps(draw(0.4, 1e-4), 1e-2, [0.1, 0.1]), [179, 176, 25, 16], 10));

  test.runIf(isSlow)(
    'ρ = 0.8',
    () => expectNear(modulusSteps(draw(0.8, 1e-2), 1e-10, [0.1, 0.1]), [9262, 9790, 433, 904], 3),
    LONG,
  );
});

describe.runIf(hasMatrices('the tests on public matrices'))('public matrices', () => {
  const maragal = once(() => {
    const nonzero = (rows) => rows.filter((row) => row.some((entry) => entry !== 0));
    const rows = nonzero(
      transpose(nonzero(transpose(denseRows(float64, loadMatrix('Maragal_3').matrix)))),
    );
    const consistent = multiplyVector(
      float64,
      rows,
      rows[0].map((_, j) => 1 - (j % 2)),
    );
    return { A: readMatrix(float64, rows), 4: consistent, 5: rows.map(() => 1) };
  });
  const expectCounts = (table, options, outer, inner) => {
    const tolerance = table === 4 ? 1e-5 : 1e-3;
    const result = nnls(float64Space, maragal().A, maragal()[table], {
      ...options,
      tolerance,
      criterion: 'normal',
    });
    expect(result.status).toBe('converged');
    expect(Math.abs(result.iterations - outer)).toBeLessThanOrEqual(Math.ceil(0.02 * outer));
    expect(Math.abs(result.innerIterations / result.iterations / inner - 1)).toBeLessThan(0.05);
  };

  test.each([
    [4, 'modulus', 1, 435, 26.8],
    [4, 'active-set-modulus', 1.2, 487, 23.62],
    [5, 'modulus', 1, 261, 30.6],
    [5, 'active-set-modulus', 1.6, 407, 17.28],
  ])(
    'Table %i, %s with Ω = %d I',
    (table, method, omega, outer, inner) =>
      expectCounts(table, { method, omega, scaling: 'identity' }, outer, inner),
    LONG,
  );

  test(
    'Table 4, active-set-projected',
    () => expectCounts(4, { method: 'active-set-projected' }, 35, 301.94),
    LONG,
  );

  test.runIf(isSlow)(
    'Table 4, projected',
    () => expectCounts(4, { method: 'projected' }, 2003, 465.24),
    LONG,
  );

  test.runIf(isSlow)(
    'Table 5, active-set-projected fails',
    () => {
      const options = {
        method: 'active-set-projected',
        tolerance: 1e-3,
        criterion: 'normal',
        maxIterations: 100,
      };
      expect(nnls(float64Space, maragal().A, maragal()[5], options).status).toBe('exhausted');
    },
    LONG,
  );

  test.runIf(isSlow)(
    'Table 3',
    () => {
      const { rows, columns, values } = singularSystem(float64Space, maragal().A);
      expect([rows, columns, values.length, Math.round(values[0] / values[612])]).toEqual([
        1682, 858, 613, 1098,
      ]);
    },
    LONG,
  );

  test.each(['modulus', 'active-set-modulus'])(
    '%s on well1850',
    (method) => {
      const result = nnls(
        float64Space,
        loadMatrix('well1850').matrix,
        loadColumn('well1850_rhs1'),
        { method, criterion: 'normal' },
      );
      expect(Math.abs(result.iterations / 578 - 1)).toBeLessThan(0.02);
      expect(result.residualNorm).toBeCloseTo(1648.178898, 6);
    },
    LONG,
  );

  // By scipy nnls. On Maragal_3 it needs a ridge of 1e-7, without which its x has entries near 1e14.
  test.each([
    ['Maragal_3', 'Maragal_3_b', 1.681952357],
    ['well1850', 'well1850_rhs1', 1648.178898],
    ['illc1033', 'illc1033_rhs1', 1939.596184],
    ['lp_brandy', undefined, 9.649873452],
    ['Ragusa16', undefined, 2.731876431],
  ])(
    'the optimum of %s',
    (name, right, optimum) => {
      const { matrix } = loadMatrix(name);
      const result = nnls(
        float64Space,
        matrix,
        right ? loadColumn(right) : new Array(matrix.rows).fill(1),
      );
      expect(result.status).toBe('converged');
      expect(result.residualNorm / optimum).toBeCloseTo(1, 9);
    },
    LONG,
  );
});
