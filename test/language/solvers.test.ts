import { describe, expect, test } from 'vitest';
import { Session, testProblems, writeNpy } from 'designant';
import { NONNEGATIVE_METHODS } from '../../src/solvers/nonnegative/nonnegative.js';
import { SOLVE_METHODS } from '../../src/solvers/solve.js';
import { errorOf, json, notesOf, outputs, text, verdictOf } from './support.js';

const SQUARE = 'A = [[2, 1, 0], [0, 3, 1], [1, 0, 2]]; b = [1, 0, 1]\n';
const TALL = 'A = [[1, 0], [1, 1], [1, 2]]; b = [3, 1, 0]\n';

describe('solve', () => {
  test.each(SOLVE_METHODS.filter((name) => !/^cg$|minres|tsvd|tikhonov/.test(name)))(
    '%s solves a real system exactly, and a complex one in floats',
    (method) => {
      const options = `"${method}"${method === 'decomposition' ? ', basis: "constant"' : ''}`;
      expect(text(`${SQUARE}A*solve(A, b, ${options}).x == b`)).toBe('true');
      const residual = `field float; ${SQUARE}A = A + i*identity(3); norm(A*solve(A, b, ${options}).x - b)`;
      expect(json(residual)).toBeLessThan(1e-7);
    },
  );

  test.each(['cg', 'minres'])('%s solves a symmetric system', (method) =>
    expect(text(`solve([[4, 1], [1, 3]], [1, 2], "${method}").x`)).toBe('[1/11, 7/11]'),
  );

  test('regularises by name, and gives details on request', () => {
    expect(
      text('field float; round(solve([[2, 0], [0, 1]], [4, 5], "tikhonov", lambda: 2).x, 9)'),
    ).toBe('[1, 1]');
    expect(text('solve([[0, 1], [0, 0]], [1, 0], "gmres", details: true).breakdown')).toBe(
      '"hard"',
    );
    expect(json(`field float; ${TALL}solve(A, b, details: true).errorBound`)).toBeLessThan(1e-15);
  });

  test('a Kronecker product takes the singular systems of its factors', () => {
    const solution = (factors) =>
      text(
        `field float; K = [[2, 1], [0, 3], [1, 1]]; L = [[4, 1], [1, 2]]\nround(rreTsvd({kronecker: ${factors}}, [[1, 2], [3, 4], [5, 7]], order: 2).x, 9)`,
      );
    expect(solution('[svd(K), svd(L)]')).toBe(solution('[K, L]'));
  });

  // With x_1 = 0, x_0 is the mean of b.
  test.each(NONNEGATIVE_METHODS.filter((name) => !name.includes('projected')))(
    'x ≥ 0 by %s',
    (method) =>
      expect(
        text(`field float; ${TALL}round(3*solve(A, b, "${method}", nonnegative: true).x, 5)`),
      ).toBe('[4, 0]'),
  );

  test.each([
    'rre(s).limit == solve(A, b, "gmres", maxIterations: 2).x',
    'rre(s).limit == projectionSolve(A, b, weight: A, iterates: true).iterates[2]',
    'mpe(s).limit == solve(A, b, "fom", iterates: true).iterates[2]',
    'solve(A, b, "ab-gmres", mapping: transpose(A), maxIterations: 2).x == solve(A, b, "cgls", maxIterations: 2).x',
    'solve(A, b, "gmres", preconditioner: A^-1).iterations == 1',
    'A*solve(x -> A*x, b, "gmres").x == b',
    'A*solve({apply: x -> A*x, applyAdjoint: y -> y*A}, b, "lsqr").x == b',
    'A*solve(A, b, "ba-gmres", preconditioner: {kind: "sor", sweeps: 2, omega: 1}).x == b',
    'A*solve(A, b, "lsqr", start: [1, 1, 1], reorthogonalize: "all").x == b',
    'A*solve({kronecker: [A, A]}, A).x*transpose(A) == A',
    'A*solve(A).x == [1, 1, 1]',
  ])('%s', (claim) =>
    expect(verdictOf(`${SQUARE}s = iterate(x -> x + b - A*x, 0*b, 3); verify ${claim}`)).toBe(
      'proved',
    ),
  );

  test("Cramer's rule, and the first step of GMRES, for generic scalars", () => {
    const setup = 'scalars p, q; A = [[p, 1], [q, 2]]; b = [1, 0]\n';
    expect(text(`${setup}solve(A, b).x`)).toBe('[2/(2*p - q), -q/(2*p - q)]');
    const step = 'solve(A, b, "gmres", maxIterations: 1, iterates: true)';
    expect(verdictOf(`${setup}verify ${step}.iterates[1] == b*p/(p^2 + q^2)`)).toBe('proved');
    // Which iterate is the best depends on the values.
    expect(verdictOf(`${setup}verify ${step}.x == [0, 0]`)).toBe('undecided');
  });

  test('a run that stops short warns, and keeps its history if asked', () => {
    const source = `${SQUARE}r = solve(A, b, "gmres", maxIterations: 1, history: true)`;
    expect(notesOf(`${source}; r.x`).at(-1)).toContain('solve did not converge (exhausted)');
    expect(json(`${source}; r.history`)[0]).toBeCloseTo(Math.SQRT2, 14);
  });

  test.each([
    [`${SQUARE}solve(A, b, "lsqr", shift: 1)`, 'shift is no option of the method lsqr'],
    [`${SQUARE}solve(A, b, maxIteration: 1)`, 'did you mean maxIterations'],
    [
      `${SQUARE}solve(A, b, "lsqr", preconditioner: {kind: "ssor", sweep: 1})`,
      'did you mean sweeps',
    ],
    [`${SQUARE}solve(A, b, factor: 2)`, 'factor needs a noiseNorm'],
    [`${SQUARE}solve(A, A)`, 'expected b as a list of 3 numbers'],
    ['gmres([[1]], [1])', 'solve(A, b, "gmres")'],
    ['tsvd([[1]], [1])', 'field float'],
    ['solve(x -> x)', 'needs b, or its number of rows'],
    ['solve(sparse(500, 500, []), method: "gmres")', 'write field float'],
    [`${SQUARE}solve(A, b, "gmres", restart: 1)`, '20000 digits'],
    ['testProblem("shaw", 3000)', 'past the limit'],
    ['testProblem("shaw", 8, wind: [1, 0])', 'wind is no option'],
  ])('%s', (source, message) => expect(errorOf(source).message).toContain(message));
});

describe('sparse matrices', () => {
  const setup =
    'D = [[1, 0, 2i], [0, -1/2, 0]]; A = sparse(2, 3, [[0, 0, 1], [0, 2, i], [1, 1, -1/2], [0, 2, i]])\n';

  test.each([
    'X',
    '-X',
    '2*X - X/3',
    'transpose(X)',
    'conj(X)',
    'X*[1, 2, 3]',
    '[1, 2]*X',
    'X*transpose(X)',
    'X[1]',
    'X[0, 2]',
    'X - D',
    'size(X)',
  ])('%s is what it is for a dense matrix, and reads back', (form) => {
    const [ofSparse, ofDense] = ['A', 'D'].map((name) => form.replaceAll('X', name));
    expect(
      text(`${setup}${ofSparse} == ${ofDense} and ${text(setup + ofSparse)} == ${ofSparse}`),
    ).toBe('true');
  });

  test('a Matrix Market file with 10^10 places is loaded and solved', () => {
    const n = 100_000;
    const lines = Array.from({ length: n }, (_, k) => `${k + 1} ${k + 1} 2`);
    const file = `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${n}\n${lines.join('\n')}\n`;
    const session = new Session({ field: 'float', host: { readFile: () => file } });
    const source =
      'A = load("a.mtx"); size(A + transpose(A)); round(solve(A, method: "gmres").x[7], 9)';
    expect(outputs(source, 'text', session)).toEqual(['[100000, 100000]', '0.5']);
    expect(() => outputs('dense(A)', 'text', session)).toThrow('past the limit');
  });

  test('a .npy file is a list of rows, or a sparse matrix if asked', () => {
    const file = writeNpy({ shape: [2, 2], data: Float64Array.of(2, 0, 0, 4) });
    const session = new Session({ host: { readFile: () => file } });
    expect(outputs('solve(load("a")).x; load("a", sparse: true)', 'text', session)).toEqual([
      '[1/2, 1/4]',
      'sparse(2, 2, [[0, 0, 2], [1, 1, 4]])',
    ]);
  });
});

describe('regularisation', () => {
  const setup = 'field float; A = [[4, 0, 0], [0, 2, 0], [0, 0, 1]]; b = [8, 2, 1/2]\n';

  test.each([
    ['tsvd(A, b, 2).x', '[2, 1, 0]'],
    ['tsvd(svd(A), b, noiseNorm: 1).x', '[2, 1, 0]'],
    // The filter factors are tail sums of the weights 1/4, 1, 4.
    ['21*rreTsvd(A, b, 2).x', '[40, 16, 0]'],
    ['21*rreTsvd(A, b, 2, history: true).filterFactors', '[20, 16]'],
    // σ b/(σ² + λ²)
    ['tikhonov(A, b, 2).x', '[1.6, 0.5, 0.1]'],
    ['tikhonov(i*A, b, 2).x', '[-1.6i, -0.5i, -0.1i]'],
    ['tikhonovSmith({kronecker: [A, [[1]]]}, b, 2).x', '[1.6, 0.5, 0.1]'],
    ['lowRank(A, 1).pseudoinverse*b', '[2, 0, 0]'],
  ])('%s', (call, value) => expect(text(`${setup}round(${call}, 7)`)).toBe(value));

  test.each(Object.keys(testProblems))('the problem %s', (name) => {
    const size =
      { jordanBlocks: '1', prescribedSpectrum: '8, columns: 4, least: 0.1' }[name] ?? '8';
    const setup = `P = testProblem("${name}", ${size})\n`;
    expect(text(`${setup}size(P.A)[0] == len(P.b)`)).toBe('true');
    if (name === 'reactionDiffusion')
      expect(json(`${setup}norm(fixedPoint(P.map, 0*P.x).x - P.x)`)).toBeLessThan(1e-5);
    expect(verdictOf(`${setup}verify P.b == P.b`)).toBe('undecided');
  });
});
