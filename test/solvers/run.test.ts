import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../src/core/errors.js';
import { heapUsage } from '../../src/kernels/heap.js';
import { float64Space as space } from '../../src/linear/spaces/index.js';
import { bicg, cgls, fom, gmres, lsqr, solve, testProblems } from '../../src/solvers/index.js';
import { distance, iterates, relativeError } from './support.js';

const identity = [
  [1, 0],
  [0, 1],
];

describe('a run', () => {
  const { A, b, x: solution } = testProblems.convectionDiffusion(12, { wind: [40, 10] });

  it.each([1, 2, 5])(
    'of GMRES(%i) on an inconsistent system ends at the least residual, unconverged',
    (restart) => {
      const { x, status, residualNorm } = gmres(
        space,
        [
          [-1, 3],
          [1, -3],
        ],
        [1, 1],
        { restart, maxIterations: 10_000 },
      );
      expect(x.every(Number.isFinite)).toBe(true);
      expect(residualNorm).toBeCloseTo(Math.SQRT2, 12);
      expect(['stagnated', 'breakdown']).toContain(status);
    },
  );

  it('reports stagnation when a restart undoes all progress', () => {
    expect(
      gmres(
        space,
        [
          [0, 1],
          [-1, 0],
        ],
        [1, 0],
        { restart: 1 },
      ),
    ).toMatchObject({ status: 'stagnated', iterations: 1 });
  });

  it.each([bicg, fom])('keeps the best iterate of an erratic method', (method) => {
    const { A: skew, b: right } = testProblems.convectionDiffusion(12, { wind: [900, 0] });
    const { history, residualNorm } = method(space, skew, right, { maxIterations: 9 });
    expect(residualNorm).toBe(Math.min(...history));
    expect(history.at(-1)).toBeGreaterThan(residualNorm);
  });

  it.each([gmres, cgls, lsqr])(
    'ends at rounding level for a tolerance that cannot be met',
    (method) => {
      const result = method(space, A, b, { tolerance: 1e-30 });
      expect(result.status).not.toBe('converged');
      expect(relativeError(result.x, solution)).toBeLessThan(1e-13);
    },
  );

  it.each(['gmres', 'cgls', 'lsqr', 'lsmr', 'mrne', 'gcr'])(
    'of %s has estimates that agree with the measured residuals',
    (method) => {
      const options = { method, maxIterations: 12 };
      const [estimated, measured] = [{}, { onIterate: () => undefined }].map((more) =>
        solve(space, A, b, { ...options, ...more }),
      );
      expect(relativeError(estimated.history, measured.history)).toBeLessThan(1e-10);
      expect(estimated.evaluations).toBeLessThanOrEqual(measured.evaluations);
    },
  );

  it('is shortened by a preconditioner, whatever its scale', () => {
    const steps = (preconditioner, side?) => {
      const { x, iterations } = gmres(space, A, b, { restart: 20, preconditioner, side });
      expect(relativeError(x, solution)).toBeLessThan(1e-6);
      return iterations;
    };
    const tiny = { rows: 144, columns: 144, apply: (x) => x.map((entry) => entry * 1e-250) };
    expect([steps('jacobi'), steps(tiny)]).toEqual([steps(undefined), steps(undefined)]);
    expect(Math.max(steps('ilu'), steps('ilu', 'left'))).toBeLessThan(steps(undefined) / 2);
  });

  it('on long vectors, with one pass of Gram-Schmidt, has the residuals of GCR', () => {
    const long = testProblems.convectionDiffusion(130);
    const [one, two] = ['gmres', 'gcr'].map((method) =>
      solve(space, long.A, long.b, { method, preconditioner: 'ilu', maxIterations: 25 }),
    );
    expect(one.residualNorm / two.residualNorm).toBeCloseTo(1, 7);
  });

  it("obeys the caller's measure, signal and absolute tolerance, and reports progress", () => {
    const own = gmres(space, A, b, { residual: (x) => distance(x, solution), tolerance: 1e-3 });
    expect(own.history.findIndex((error) => error <= 1e-3 * own.history[0])).toBe(own.iterations);
    const signal = { aborted: false };
    const stopped = gmres(space, A, b, {
      signal,
      onProgress: ({ iteration }) => (signal.aborted = iteration === 3),
    });
    expect(stopped).toMatchObject({ status: 'exhausted', iterations: 3 });
    expect(stopped.residualNorm).toBeCloseTo(stopped.history[3], 10);
    const { history, iterations } = gmres(space, A, b, { absoluteTolerance: 0.5 });
    expect(history.findIndex((norm) => norm <= 0.5)).toBe(iterations);
    expect(iterates(space, A, b, { method: 'gmres', maxIterations: 0 })).toHaveLength(1);
  });

  it('leaves its input and the heap as they were', () => {
    const [start, right, used] = [solution.map(() => 1), b.slice(), heapUsage().used];
    solve(space, A, right, { method: 'ba-gmres', preconditioner: 'sor', start });
    expect([start.every((entry) => entry === 1), right, heapUsage().used <= used]).toEqual([
      true,
      b,
      true,
    ]);
  });

  it('says when the solution is outside the float range', () => {
    expect(() => solve(space, [[1e-200]], [1e200])).toThrow(LimitError);
    expect(() =>
      solve(
        space,
        [
          [1e200, 0],
          [0, 1e-200],
        ],
        [1, 1],
      ),
    ).toThrow(/differ in size/);
    expect(() => gmres(space, [[1e200]], [1e-200])).toThrow(LimitError);
  });

  it.each([
    [identity, [1], {}, /b must have 2 components/],
    [[[1, 2], [3]], [1, 1], {}, /A: row 1 must be a list of 2/],
    [[[1, NaN]], [1], {}, /A: entry \(0, 1\)/],
    [[[1, 2]], [1], { method: 'gmres' }, /square matrix, got 1 by 2/],
    [identity, [1, 1], { method: 'qmr' }, /method must be one of/],
    [
      identity,
      [1, 1],
      { method: 'lsqr', shift: 1 },
      /shift is no option of the method lsqr, only of gmres/,
    ],
    [identity, [1, 1], { method: 'gmres', restart: 0 }, /restart/],
    [identity, [1, 1], { method: 'cgls', preconditioner: 'sor' }, /Hermitian/],
    [identity, [1, 1], { method: 'cgls', preconditioner: { kind: 'ssor', omega: 2 } }, /below 2/],
    [identity, [1, 1], { method: 'gmres', preconditioner: [[1]] }, /must be 2 by 2/],
    [{ rows: 2, columns: 2, apply: (x) => x }, [1, 1], { method: 'lsqr' }, /applyAdjoint/],
    [{ rows: 2, columns: 2, apply: () => [1] }, [1, 1], {}, /result of A.apply must have 2/],
  ])('refuses bad input, case %#', (matrix, right, options, message) => {
    expect(() => solve(space, matrix, right, options)).toThrow(InputError);
    expect(() => solve(space, matrix, right, options)).toThrow(message);
  });
});
