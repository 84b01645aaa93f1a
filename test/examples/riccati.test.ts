import { describe, expect, it } from 'vitest';
import { checkMinimality } from '../../examples/riccati/minimality.js';
import {
  matrixResidual,
  solutionRow,
  split,
  transportProblem,
} from '../../examples/riccati/problem.js';
import { solveRiccati } from '../../examples/riccati/solve.js';
import { runExample } from './run.js';

const settings = { cycle: 4, depth: 5, tolerance: 1e-10, steps: 20_000 };
const problemOf = (alpha: number, c: number, size = 256) => transportProblem({ size, alpha, c });
const dot = (x: ArrayLike<number>, y: ArrayLike<number>) =>
  Array.from(x).reduce((sum, entry, i) => sum + entry * y[i], 0);

describe('the iterations at n = 256', () => {
  // The last two counts are Table 4.2 of El-Moallem and Sadok; the others are from another program.
  it.each([
    [1e-3, 0.999, [526, 420, 246, 129]],
    [0.5, 0.5, [17, 15, 12, 7]],
  ])('take the known steps for α = %f, c = %f', (alpha, c, counts) => {
    const problem = problemOf(alpha, c);
    const runs = (['lu', 'modified-lu', 'lin', 'modified-lin'] as const).map((method) =>
      solveRiccati(problem, method, settings),
    );
    expect(runs.map((run) => run.evaluations)).toEqual(counts);
    for (const { verdict } of runs) expect(verdict).toBe('minimal');
  });

  // u_1, v_1, X_11 and ρ are from Newton's method in another program.
  it.each([
    [1e-8, 1 - 1e-6, 9, [2.9008710602, 2.9008710891, 4.2029576629], 0.995393],
    [1e-5, 1 - 1e-5, 8, [2.8900557812, 2.8900844552, 4.1716802245], 0.985507],
    [1e-4, 0.9999, 6, [2.8562464963, 2.8565265619, 4.0746387395], 0.954929],
    [1e-3, 0.999, 5, [2.753054169, 2.7556553999, 3.7853262133], 0.86464],
    [0.5, 0.5, 2, [1.1399769108, 1.2350116523, 0.2636920111], 0.012574],
  ])(
    'restarted RRE and MPE solve α = %f, c = %f in %i cycles',
    (alpha, c, cycles, entries, rho) => {
      const problem = problemOf(alpha, c);
      for (const method of ['rre', 'mpe'] as const) {
        const run = solveRiccati(problem, method, settings);
        expect(run).toMatchObject({ status: 'converged', verdict: 'minimal' });
        expect(Math.abs(run.cycles - cycles)).toBeLessThanOrEqual(1);
        expect(run.spectralRadius).toBeCloseTo(rho, 5);
        const [u, v] = split(run.x);
        [u[0], v[0], solutionRow(problem, run.x, 0)[0]].forEach((entry, k) =>
          expect(entry / entries[k]).toBeCloseTo(1, 7),
        );
        const [a, b] = [dot(problem.weights, u), dot(problem.weights, v)];
        expect((1 + alpha) * a + (1 - alpha) * b - 2).toBeCloseTo(
          (c * (1 - alpha ** 2) * a * b) / 2,
          8,
        );
      }
    },
  );
});

// The cycles of Algorithm 3 are from another program. One that was begun counts.
it.each([
  [1e-8, 1 - 1e-6, 10],
  [1e-5, 1 - 1e-5, 9],
  [1e-4, 0.9999, 7],
  [1e-3, 0.999, 5],
])('the other accelerators find the minimal solution for α = %f, c = %f', (alpha, c, cycles) => {
  const problem = problemOf(alpha, c);
  const [apart, ...others] = (['rre-apart', 'mmpe', 'default'] as const).map((method) =>
    solveRiccati(problem, method, settings),
  );
  expect(Math.abs(Math.ceil(apart.iterations / 4) - cycles)).toBeLessThanOrEqual(1);
  for (const run of [apart, ...others])
    expect(run).toMatchObject({ status: 'converged', verdict: 'minimal' });
});

it('has the matrix residual that the dense matrices give', () => {
  const problem = problemOf(0.3, 0.8, 8);
  const { q, delta, gamma } = problem;
  const matrix = (entry: (i: number, j: number) => number) =>
    Array.from(q, (_, i) => Array.from(q, (_, j) => entry(i, j)));
  const times = (x: number[][], y: number[][]) =>
    matrix((i, j) =>
      dot(
        x[i],
        y.map((row) => row[j]),
      ),
    );
  const A = matrix((i, j) => (i === j ? delta[i] : 0) - q[j]);
  const C = matrix((i, j) => q[i] * q[j]);
  const D = matrix((i, j) => (i === j ? gamma[i] : 0) - q[i]);
  const dense = (w: Float64Array) => {
    const X = matrix((i, j) => solutionRow(problem, w, i)[j]);
    const [XCX, XD, AX] = [times(times(X, C), X), times(X, D), times(A, X)];
    return Math.hypot(...matrix((i, j) => XCX[i][j] - XD[i][j] - AX[i][j] + 1).flat()) / 8;
  };
  const arbitrary = new Float64Array(16).map((_, i) => 2 + Math.sin(i));
  expect(matrixResidual(problem, arbitrary)).toBeCloseTo(dense(arbitrary), 12);
  expect(dense(solveRiccati(problem, 'rre', settings).x)).toBeLessThan(1e-9);
});

describe('the check for the minimal solution', () => {
  const problem = problemOf(1e-4, 0.9999);
  const minimal = solveRiccati(problem, 'rre', { ...settings, tolerance: 1e-14 }).x;

  it("rejects the other positive solution, which Anderson's method finds", () => {
    const other = solveRiccati(problem, 'anderson', settings);
    expect(other.status).toBe('converged');
    expect(other.matrixResidual).toBeLessThan(1e-9);
    expect(other.x.every((entry, i) => entry > minimal[i])).toBe(true);
    expect(other.x[0] / minimal[0]).toBeGreaterThan(1.01);
    expect(other.spectralRadius).toBeCloseTo(1.047, 3);
    expect(other.verdict).toBe('not minimal');
    expect(other.warning).toContain('repel');
    expect(other.errorBound).toBeUndefined();
  });

  it('bounds the error of an unfinished run, which is far above its last step', () => {
    const run = solveRiccati(problem, 'modified-lin', { ...settings, tolerance: 1e-5 });
    const error = 1 - run.x[0] / 2.8562464963;
    expect(error).toBeGreaterThan(1e-4);
    expect(run.errorBound).toBeGreaterThan(error);
    expect(run.errorBound).toBeLessThan(10 * error);
  });

  it('never gives a bound below the error, whichever entry is wrong', () => {
    for (const i of [0, 100, 255, 256, 511])
      for (const change of [1e-11, -1e-9, 1e-7, -1e-3, 0.1]) {
        const w = minimal.with(i, minimal[i] * (1 + change));
        const { verdict, errorBound = Infinity } = checkMinimality(problem, w);
        expect(errorBound).toBeGreaterThan(Math.abs(change));
        if (Math.abs(change) < 1e-8) expect(verdict).toBe('minimal');
      }
  });

  it('does not take ρ < 1 for enough, nor a vector that is not positive', () => {
    const start = checkMinimality(problem, new Float64Array(512).fill(1));
    expect(start.spectralRadius).toBeLessThan(1);
    expect(start.verdict).toBe('undecided');
    for (const entry of [0, -1, NaN])
      expect(checkMinimality(problem, minimal.with(3, entry)).verdict).toBe('not minimal');
  });

  it('is undecided in the critical case, where the two solutions meet', () => {
    const critical = problemOf(0, 1, 64);
    for (const method of ['rre', 'anderson'] as const) {
      const run = solveRiccati(critical, method, settings);
      expect(run).toMatchObject({ status: 'converged', verdict: 'undecided' });
      expect(dot(critical.weights, split(run.x)[0])).toBeCloseTo(2, 3);
    }
  });
});

it('refuses a size that the quadrature cannot have', () => {
  expect(() => problemOf(0, 1, 10)).toThrow('multiple of 4, got 10');
});

it('runs from the command line', () => {
  const { printed, files } = runExample('riccati', '--size 32 --sizes 64 --alpha 1e-4 --c 0.9999');
  expect(printed).toMatch(/^modified-lin +353 .* minimal/m);
  expect(printed).toMatch(/^rre\(4\), n = 64 .* converged .* 0\.9549\d+ +minimal/m);
  expect(printed).toContain('anderson(5) did not find the minimal solution.');
  expect(files['close-up.svg']).toContain('anderson(5): not minimal');
});
