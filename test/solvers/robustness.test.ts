import { describe, expect, it } from 'vitest';
import { decimal } from '../../src/fields/decimal.js';
import { float64 } from '../../src/fields/float64.js';
import { multiplyVector, tabulate } from '../../src/linear/dense/matrix.js';
import {
  arraySpace,
  complex128Space,
  float64Space as space,
} from '../../src/linear/spaces/index.js';
import { solve } from '../../src/solvers/index.js';
import { SOLVE_METHODS } from '../../src/solvers/solve.js';
import { distance, relativeError, matrixFree } from './support.js';

// These are for Hermitian matrices alone, or solve a regularised problem. They have tests of their own.
const SPECIAL = ['decomposition', 'cg', 'minres', 'tsvd', 'rre-tsvd', 'tikhonov'];
const METHODS = SOLVE_METHODS.filter((method) => !SPECIAL.includes(method));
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
const identity = [
  [1, 0],
  [0, 1],
];
const hilbert = (n) => tabulate(n, n, (i, j) => 1 / (i + j + 1));
const ones = (n) => new Array(n).fill(1);
const residualNorm = (A, x, b) => distance(multiplyVector(float64, A, Array.from(x)), b);

describe.each(METHODS)('%s', (method) => {
  const A = [
    [4, 1, 0],
    [-1, 3, 2],
    [1, 0, 5],
  ];
  const [b, solution] = [
    [6, 11, 16],
    [1, 2, 3],
  ];

  it('takes no step from the solution, and gives zero for b = 0', () => {
    const done = { status: 'converged', iterations: 0, residualNorm: 0 };
    expect(solve(space, identity, [-1, -1], { method, start: [-1, -1] })).toMatchObject({
      ...done,
      x: Float64Array.of(-1, -1),
    });
    expect(solve(space, identity, [0, 0], { method, start: [3, 4] })).toMatchObject({
      ...done,
      x: Float64Array.of(0, 0),
    });
  });

  it('changes only the scale when A or b is scaled', () => {
    const { iterations } = solve(space, A, b, { method });
    for (const [p, q] of [
      [1e200, 1],
      [1e-200, 1],
      [1, 1e200],
      [1, 1e-200],
      [1e200, 1e200],
      [1e-200, 1e-200],
    ]) {
      const scaled = A.map((row) => row.map((entry) => entry * p));
      for (const operator of [scaled, matrixFree(scaled)]) {
        const result = solve(
          space,
          operator,
          b.map((entry) => entry * q),
          { method },
        );
        expect([result.status, result.iterations]).toEqual(['converged', iterations]);
        expect(
          relativeError(
            result.x.map((entry) => entry * (p / q)),
            solution,
          ),
        ).toBeLessThan(1e-12);
        expect(result.residualNorm / q).toBeLessThan(1e-10);
      }
    }
  });

  it('solves a complex system, and one of 40 digits', () => {
    const { x } = solve(
      complex128Space,
      [
        ['2+i', 1],
        ['-i', '3-2i'],
      ],
      ['2+2i', '2+2i'],
      { method },
    );
    expect(distance(x, [1, 0, 0, 1])).toBeLessThan(1e-12);
    const field = decimal(40);
    const result = solve(
      arraySpace(field),
      [
        [3, 1],
        [1, 2],
      ],
      [1, 0],
      { method, tolerance: 1e-35 },
    );
    expect(field.log2Abs(field.sub(result.x[0], field.from('2/5')))).toBeLessThan(-110);
  });

  it.each([
    [
      'small rows',
      [
        [1, 1],
        [1e-10, -1e-10],
      ],
      [2, 1e-10],
      [1.5, 0.5],
    ],
    [
      'a small column',
      [
        [1, 0],
        [0, 1e-10],
      ],
      [1, 1],
      [1, 1e10],
    ],
    [
      'a small equation',
      [
        [1, 0],
        [0, 1e-30],
      ],
      [1, 1e-30],
      [1, 1],
    ],
    ['the Hilbert matrix', hilbert(6), ones(6), [-6, 210, -1680, 5040, -6300, 2772]],
  ])('is right or says no for %s', (_name, matrix, right, expected) => {
    const { x, status } = solve(space, matrix, right, { method });
    expect(status === 'converged' ? relativeError(x, expected) < 1e-5 : method !== 'auto').toBe(
      true,
    );
  });

  it('gives a finite x, and no false verdict, on singular systems', () => {
    for (const [matrix, right, least] of [
      [
        [
          [0, 0],
          [0, 0],
        ],
        [3, 4],
        5,
      ],
      [
        [
          [-1, 3],
          [1, -3],
        ],
        [1, 1],
        Math.SQRT2,
      ],
      [
        [
          [1, 2, 3],
          [4, 5, 6],
          [7, 8, 9],
        ],
        [1, 0, 0],
        6 ** -0.5,
      ],
    ]) {
      const result = solve(space, matrix, right, { method });
      expect(result.residualNorm).toBeCloseTo(residualNorm(matrix, result.x, right), 10);
      expect(space.norm(result.x)).toBeLessThan(1e3);
      if (LEAST_SQUARES.includes(method)) expect(result.status).toBe('converged');
      if (result.status === 'converged') expect(result.residualNorm).toBeCloseTo(least, 10);
    }
  });
});
