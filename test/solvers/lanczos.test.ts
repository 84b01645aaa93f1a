import { describe, expect, it } from 'vitest';
import { complex } from '../../src/fields/complex.js';
import { rational } from '../../src/fields/rational.js';
import { adjoint, multiply, multiplyVector, tabulate } from '../../src/linear/dense/matrix.js';
import { arraySpace, float64Space as space } from '../../src/linear/spaces/index.js';
import { bicgstab, cg, gmres, minres, solve, testProblems } from '../../src/solvers/index.js';
import {
  exact,
  isLeastSquares,
  isPseudoSolution,
  iterates,
  krylov,
  project,
  randomSystem,
  relativeError,
  residualOf,
  text,
} from './support.js';

const { A: M, b } = randomSystem(3, 6, 6);
const definite = multiply(rational, adjoint(rational, M), M);
const indefinite = tabulate(6, 6, (i, j) => rational.add(M[i][j], M[j][i]));
const steps = (A, options) => iterates(exact, A, b, options).map((x) => text(x));

describe('in exact arithmetic', () => {
  it('CG has the iterates of FOM, and MINRES those of GMRES', () => {
    expect(steps(definite, { method: 'cg' })).toEqual(steps(definite, { method: 'fom' }));
    expect(steps(indefinite, { method: 'minres' })).toEqual(steps(indefinite, { method: 'gmres' }));
  });

  it('with a preconditioner C, both project on K(CA, Cb)', () => {
    const C = tabulate(6, 6, (i, j) => (i === j ? rational.inv(definite[i][i]) : rational.zero));
    const times = (X) => (v) => multiplyVector(rational, X, v);
    const vectors = krylov(multiply(rational, C, definite), times(C)(b), 3);
    const options = { preconditioner: 'jacobi' };
    expect(steps(definite, { method: 'cg', ...options })[3]).toBe(
      text(project(definite, b, vectors, vectors)),
    );
    expect(steps(definite, { method: 'minres', ...options })[3]).toBe(
      text(project(definite, b, vectors, vectors.map(times(definite)).map(times(C)))),
    );
  });

  it.each([cg, minres, bicgstab])('a Hermitian system is solved in n steps', (method) => {
    const field = complex(rational);
    const A = [
      [4, 'i', 1],
      ['-i', 3, '1+i'],
      [1, '1-i', 5],
    ];
    const { x, iterations } = method(arraySpace(field), A, [1, 'i', 2]);
    expect([iterations, residualOf(A, x, [1, 'i', 2], field).every(field.isZero)]).toEqual([
      3,
      true,
    ]);
  });

  it('the first step of BiCGSTAB is one of BiCG and one of GMRES', () => {
    const start = solve(exact, definite, b, {
      method: 'bicg',
      maxIterations: 1,
      residual: (x) => +x.every(rational.isZero),
    }).x;
    expect(steps(definite, { method: 'bicgstab' })[1]).toBe(
      steps(definite, { method: 'gmres', start })[1],
    );
  });

  it('BiCGSTAB-LS finds a least-squares solution, and BiCGSTAB-NE the shortest solution', () => {
    const [tall, wide] = [randomSystem(1, 6, 3), randomSystem(1, 3, 6)];
    const preconditioner = { kind: 'sor', sweeps: 1, omega: 1 };
    expect(
      isLeastSquares(
        tall.A,
        solve(exact, tall.A, tall.b, { method: 'ba-bicgstab', preconditioner }).x,
        tall.b,
      ),
    ).toBe(true);
    expect(
      isPseudoSolution(
        wide.A,
        solve(exact, wide.A, wide.b, { method: 'ab-bicgstab', preconditioner }).x,
        wide.b,
      ),
    ).toBe(true);
  });

  it('a breakdown of GMRES is benign exactly when it solves the system', () => {
    expect(
      gmres(
        rational,
        [
          [1, 0, 0],
          [0, 2, 0],
          [0, 0, 0],
        ],
        [1, 1, 0],
      ),
    ).toMatchObject({ status: 'converged', breakdown: 'benign', iterations: 2 });
    expect(
      gmres(
        rational,
        [
          [1, 0, 0],
          [0, 0, 1],
          [0, 0, 0],
        ],
        [1, 1, 0],
      ),
    ).toMatchObject({
      status: 'breakdown',
      breakdown: 'hard',
      message: expect.stringContaining('hard breakdown at step 2'),
    });
  });
});

describe('in floats', () => {
  const { A, b: right, x } = testProblems.convectionDiffusion(20, { wind: [0, 0] });
  const shifted = (shift) => ({ ...A, values: A.values.map((a) => (a > 0 ? a * shift : a)) });

  it.each(['cg', 'minres', 'bicgstab'])('%s solves the Poisson equation', (method) => {
    for (const preconditioner of [undefined, 'ilu'])
      expect(relativeError(solve(space, A, right, { method, preconditioner }).x, x)).toBeLessThan(
        1e-6,
      );
  });

  it('auto takes CG for a definite matrix, and MINRES for an indefinite one', () => {
    expect(solve(space, A, right)).toMatchObject({ method: 'cg', status: 'converged' });
    const found = solve(space, shifted(0.8), right);
    expect(found).toMatchObject({ method: 'minres', status: 'converged' });
    expect(
      relativeError(found.x, solve(space, shifted(0.8), right, { method: 'direct' }).x),
    ).toBeLessThan(1e-5);
  });

  it('auto goes on to least squares if a symmetric system has no solution', () => {
    // The Laplacian of a path takes the mean of b to zero.
    const n = 400;
    const L = tabulate(n, n, (i, j) =>
      i === j ? (i % (n - 1) ? 2 : 1) : -(Math.abs(i - j) === 1),
    );
    const { status, residualNorm } = solve(
      space,
      L,
      Array.from({ length: n }, (_, i) => (i % 2) * 2),
    );
    expect([status, residualNorm]).toEqual(['converged', expect.closeTo(20, 8)]);
  });

  it('CG and MINRES refuse a matrix that is not symmetric, and CG stops at one that is not definite', () => {
    for (const method of [cg, minres])
      expect(() =>
        method(
          space,
          [
            [1, 2],
            [0, 1],
          ],
          [1, 1],
        ),
      ).toThrow(/symmetric/);
    expect(cg(exact, indefinite, b).status).toBe('breakdown');
  });
});
