import { describe, expect, it } from 'vitest';
import { LimitError } from '../../src/core/errors.js';
import { seededRandom } from '../../src/core/random.js';
import { complex } from '../../src/fields/complex.js';
import { float64 } from '../../src/fields/float64.js';
import { rational } from '../../src/fields/rational.js';
import { multiplyVector, tabulate } from '../../src/linear/dense/matrix.js';
import {
  arraySpace,
  complex128Space,
  float64Space as space,
} from '../../src/linear/spaces/index.js';
import { sparseMatrix } from '../../src/linear/sparse-matrix.js';
import { solve, testProblems } from '../../src/solvers/index.js';
import { distance, exact, randomSystem, relativeError, matrixFree } from './support.js';

const LEAST_SQUARES = [
  'auto',
  'cgls',
  'lsqr',
  'lsmr',
  'ab-gmres',
  'ba-gmres',
  'ab-rrgmres',
  'bfgmres',
];
const hilbert = (n) => tabulate(n, n, (i, j) => 1 / (i + j + 1));
const ones = (n) => new Array(n).fill(1);
const floats = (entries) => entries.map(rational.toNumber);

describe('auto', () => {
  it.each([
    [6, 6, 6],
    [6, 6, 3],
    [9, 4, 4],
    [9, 4, 2],
    [4, 9, 4],
    [4, 9, 1],
    [1, 1, 1],
  ])('gives A⁺b for %i by %i, rank %i', (rows, columns, rank) => {
    const { A, b } = randomSystem(7, rows, columns, rank);
    const expected = floats(solve(exact, A, b, { method: 'cgls' }).x);
    for (const operator of [A, { ...matrixFree(A.map(floats)), applyAdjoint: undefined }]) {
      const { x, status, message } = solve(space, operator, b);
      expect([status, relativeError(x, expected) < 1e-11]).toEqual(['converged', true]);
      expect(message).toContain(`chose pivoted QR (numerical rank ${rank},`);
    }
  });

  it('gives A⁺b for a complex matrix of deficient rank, exactly and in floats', () => {
    const [A, b] = [
      [
        [1, 'i', 0],
        ['i', -1, 0],
      ],
      [1, 0],
    ];
    const field = complex(rational);
    expect(solve(arraySpace(field), A, b).x.map(field.format)).toEqual(['1/4', '-1/4*i', '0']);
    expect(distance(solve(complex128Space, A, b).x, [0.25, 0, 0, -0.25, 0, 0])).toBeLessThan(1e-15);
  });

  it('does not vouch for an x that rounding has decided', () => {
    const { status, message } = solve(
      space,
      hilbert(13),
      multiplyVector(float64, hilbert(13), ones(13)),
    );
    expect([status, message]).toEqual([
      'stagnated',
      expect.stringContaining('too ill-conditioned'),
    ]);
  });

  it('solves a weighted problem, however large the weights', () => {
    const weighted = (w) =>
      solve(
        space,
        [
          [0, 2, 1],
          [w, w, 0],
          [w, 0, w],
          [0, 1, 1],
          [1, 3, -1],
        ],
        [1, 2 * w, 2 * w, 5, 0],
      );
    // The heavy rows force x = (2 − t, t, t), and the others then give t = 11/14.
    for (const { status, x } of [1e12, 1e20, 1e60].map(weighted)) {
      expect(status).toBe('converged');
      expect(distance(x, [17 / 14, 11 / 14, 11 / 14])).toBeLessThan(1e-14);
    }
  });

  it.each(LEAST_SQUARES)(
    '%s does not pass over a row that is too small to show in Aᴴr',
    (method) => {
      // The system is consistent, but x = 0 is orthogonal to the columns to within 1e-17.
      const A = [
        [1e9, -1e9],
        [1e-8, 2e-8],
      ];
      const { x, status } = solve(space, A, [0, 2], { method });
      const isRight = relativeError(x, [2e8 / 3, 2e8 / 3]) < 1e-14;
      expect(method === 'auto' ? isRight && status === 'converged' : status !== 'converged').toBe(
        true,
      );
    },
  );

  it.each(['auto', 'lsqr'])('%s is content if the large rows determine x', (method) => {
    const A = [
      [1, 0],
      [1, 1],
      [1, 2],
      [1e-30, 1e-30],
    ];
    const { status, x } = solve(space, A, [1, 0, 2, 1], { method });
    expect(status).toBe('converged');
    expect(distance(x, [0.5, 0.5])).toBeLessThan(1e-12);
  });

  it('does not believe a residual that is the rounding of a huge x', () => {
    // x = (5e6, 5e6), where the computed first row moves in steps of 1e-3.
    const A = [
      [1e6, -1e6],
      [1e-7, 1e-7],
    ];
    expect(solve(space, A, [0, 1], { method: 'lsqr' })).toMatchObject({
      status: 'stagnated',
      message: expect.stringContaining('rounding hides'),
    });
    // A factorisation bounds the error in x, and so has no need of the residual.
    for (const nonnegative of [false, true]) {
      const { x, status } = solve(space, A, [0, 1], { nonnegative });
      expect([status, relativeError(x, [5e6, 5e6]) < 1e-15]).toEqual(['converged', true]);
    }
  });

  it('refuses an exact system that is too large to factorise, unless the steps are limited', () => {
    const index = Array.from({ length: 4000 }, (_, i) => i);
    const A = sparseMatrix(rational, {
      rows: 4000,
      columns: 4000,
      rowIndex: index,
      columnIndex: index,
      values: ones(4000),
    });
    expect(() => solve(exact, A, ones(4000))).toThrow(LimitError);
    expect(solve(exact, A, ones(4000), { maxIterations: 1 }).status).toBe('converged');
  });

  it('scales the rows of a large wide system, and keeps the least norm', () => {
    const columnIndex = Array.from({ length: 1000 }, (_, j) => j);
    const rowIndex = columnIndex.map((j) => j % 500);
    const values = rowIndex.map((i) => 10 ** (-i / 20));
    const { x, message } = solve(
      space,
      sparseMatrix(float64, { rows: 500, columns: 1000, rowIndex, columnIndex, values }),
      values.slice(500),
    );
    expect(message).toContain('CGNE with scaled rows');
    expect(distance(x, new Array(1000).fill(0.5))).toBeLessThan(1e-10);
  });

  it('takes an empty system', () => {
    expect(solve(space, [], [])).toMatchObject({ status: 'converged', x: new Float64Array(0) });
  });

  it('iterates on large sparse systems, and leaves GMRES if there is no solution', () => {
    const regular = testProblems.convectionDiffusion(20);
    const result = solve(space, regular.A, regular.b);
    expect([result.method, relativeError(result.x, regular.x) < 1e-6]).toEqual(['gmres', true]);

    const { A } = testProblems.convectionDiffusion(20, { boundary: 'neumann' });
    const b = Array.from({ length: 400 }, seededRandom(1).uniform);
    const expected = solve(space, A, b, { method: 'direct' });
    const [fast, shortest] = [false, true].map((leastNorm) => solve(space, A, b, { leastNorm }));
    expect(fast.message).toMatch(/^chose GMRES.*, then .*LSQR.*least-squares solution/);
    expect(fast.residualNorm).toBeCloseTo(expected.residualNorm, 9);
    expect(relativeError(shortest.x, expected.x)).toBeLessThan(1e-7);
  });

  it('stops at the noise when given a discrepancy', () => {
    const { A, b } = testProblems.shaw(30);
    const { method, history, iterations } = solve(space, A, b, {
      discrepancy: { noiseNorm: 0.05, factor: 2 },
    });
    expect([method, history.findIndex((norm) => norm <= 0.1)]).toEqual(['lsqr', iterations]);
  });
});
