import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { decimal } from '../../src/fields/decimal.js';
import { float64 } from '../../src/fields/float64.js';
import { tabulate } from '../../src/linear/dense/matrix.js';
import { denseRows } from '../../src/linear/operators/sparse-algebra.js';
import { complex128Space, float64Space as space } from '../../src/linear/spaces/index.js';
import { solve, testProblems } from '../../src/solvers/index.js';
import { examine, hardProblem } from './hard-problems.js';
import { distance, matrixFree, relativeError } from './support.js';

const cubic = tabulate(5, 4, (i, j) => (2000 + i) ** j);
const values = [1, 4, 2, 0, 5];
// The residual is the part of b along the fourth difference (1, −4, 6, −4, 1).
const leastResidual = 2 / Math.sqrt(70);

describe('the method that the library picks', () => {
  it.each(['auto', 'direct'])('%s fits a line through points far apart', (method) => {
    const { x, status } = solve(
      space,
      [
        [1, 0],
        [1, 3e9],
        [1, -3e9],
      ],
      [4, 5, 8],
      { method },
    );
    expect(status).toBe('converged');
    expect([x[0] / (17 / 3), x[1] / -5e-10]).toEqual([
      expect.closeTo(1, 15),
      expect.closeTo(1, 15),
    ]);
  });

  it('finds the shortest solution from any start', () => {
    expect(solve(float64, [[1, 1]], [2], { leastNorm: true, start: [5, 0] }).x).toEqual([1, 1]);
  });

  it('fits a cubic in the years, in floats and in many digits', () => {
    for (const over of [space, decimal(30)]) {
      const { status, residualNorm } = solve(over, cubic, values);
      expect([status, residualNorm]).toEqual(['converged', expect.closeTo(leastResidual, 5)]);
    }
  });

  it('keeps the small rows of a problem too large for fractions, real or complex', () => {
    // The heavy rows, each given twice, fix half of x. The light ones come in pairs whose mean is exact.
    const { integer } = seededRandom(1);
    const x = Array.from({ length: 40 }, () => integer(1, 9));
    const B = tabulate(50, 40, () => integer(-9, 9));
    const rows = B.flatMap((row, i) =>
      [1, -1].map((sign) => {
        const weight = i < 20 ? 2 ** 70 : 1;
        const image = row.reduce((total, a, j) => total + a * x[j], 0);
        return { a: row.map((a) => a * weight), b: (image + (i < 20 ? 0 : sign)) * weight };
      }),
    );
    const [A, b] = [rows.map((row) => row.a), rows.map((row) => row.b)];
    const found = solve(space, A, b);
    expect(found.status).toBe('converged');
    expect(relativeError(found.x, x)).toBeLessThanOrEqual(Math.min(1e-13, found.errorBound));
    const rotated = solve(
      complex128Space,
      A.map((row) => row.map((im) => ({ re: 0, im }))),
      b,
    );
    expect(
      relativeError(
        rotated.x,
        x.flatMap((entry) => [0, -entry]),
      ),
    ).toBeLessThan(1e-13);
  });

  it('iterates until the small columns of a large system are resolved', () => {
    const { A } = testProblems.convectionDiffusion(30);
    const graded = { ...A, values: A.values.map((a, k) => a * 2 ** (-5 * (A.columnIndex[k] % 7))) };
    const b = denseRows(float64, graded).map((row) => row.reduce((total, a) => total + a));
    const { x, method } = solve(space, graded, b);
    // The smallest columns are 1e-9 of b, so its rounding leaves them about six digits.
    expect([
      method,
      relativeError(
        x,
        b.map(() => 1),
      ) < 1e-5,
    ]).toEqual(['gmres', true]);
  });

  it('drops a column only if the pivots show a gap, or the dependence is exact', () => {
    const doubled = cubic.map((row) => [...row, row[1]]);
    expect(solve(space, doubled, values)).toMatchObject({
      status: 'converged',
      residualNorm: expect.closeTo(leastResidual, 5),
    });
    const quintic = tabulate(8, 6, (i, j) => (20000 + i) ** j);
    expect(solve(space, quintic, [1, 4, 2, 0, 5, 1, 7, 2]).status).toBe('stagnated');
  });

  it.each(['auto', 'lawson-hanson'])('%s finds the x ≥ 0 that a small row decides', (method) => {
    const { x, status } = solve(
      space,
      [
        [3e14, -3e14],
        [-2, 0],
      ],
      [-4e14, -3],
      { method, nonnegative: true },
    );
    expect([status, distance(x, [3 / 2, 17 / 6]) < 1e-15]).toEqual(['converged', true]);
  });
});

it.each(['lsqr', 'lsmr', 'cgls', 'ba-gmres'])('%s does not stop on a plateau', (method) => {
  for (const A of [cubic, matrixFree(cubic)]) {
    const { status, residualNorm } = solve(space, A, values, { method });
    expect(status !== 'converged' || Math.abs(residualNorm - leastResidual) < 1e-5).toBe(true);
  }
});

it('no method is falsely converged on hard problems, and auto is seldom in doubt', () => {
  const outcomes = Array.from({ length: 60 }, (_, seed) => hardProblem(seed, 5)).flatMap(
    (problem) => [
      examine(problem, ['auto', 'lsqr']),
      examine(problem, ['auto', 'gradient-projection'], true),
    ],
  );
  expect(outcomes.flat().filter(({ outcome }) => outcome === 'false')).toEqual([]);
  expect(outcomes.filter(([auto]) => auto.outcome === 'right').length).toBeGreaterThan(114);
});
