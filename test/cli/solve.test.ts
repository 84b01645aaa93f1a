import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runCli, scratchFile } from '../support/cli.js';

const A = '2,1,0\n0,1,1\n1,0,3\n';

async function solve(matrix, right, ...flags) {
  const files = right === undefined ? [] : [scratchFile('b.csv', right)];
  const { status, stdout, stderr } = await runCli(
    ['solve', '-', ...files, '--format', 'json', ...flags],
    { stdin: matrix },
  );
  return { exit: status, stderr, ...(stdout && JSON.parse(stdout)) };
}

it('solves exactly, and says what it chose', async () => {
  expect(await solve(A, undefined, '--field', 'rational')).toMatchObject({
    exit: 0,
    x: ['1/7', '5/7', '2/7'],
    residualNorm: 0,
    status: 'converged',
    message: expect.stringContaining('chose exact elimination (rank 3)'),
  });
});

it('prints the best iterate and exits 1 when the steps run out', async () => {
  const result = await solve(
    A,
    '1\n2\n3\n',
    '--field',
    'rational',
    '--method',
    'gmres',
    '--shift',
    '1',
    '--max-iterations',
    '1',
  );
  expect(result).toMatchObject({
    exit: 1,
    x: ['58/155', '29/62', '29/31'],
    status: 'exhausted',
    iterations: 1,
  });
  expect(result.residualNorm).toBeCloseTo(Math.sqrt(27 / 62), 14);
});

it('gives a least-squares solution where GMRES says no', async () => {
  for (const [method, exit] of [
    ['auto', 0],
    ['lsmr', 0],
    ['gmres', 1],
  ]) {
    expect(await solve('-1,3\n1,-3\n', undefined, '--method', method)).toMatchObject({
      exit,
      x: [0, 0],
      residualNorm: expect.closeTo(Math.SQRT2, 14),
    });
  }
});

it('adds x >= 0', async () => {
  expect(await solve('1,1\n3,2\n', '2\n3\n', '--nonnegative', '--field', 'rational')).toMatchObject(
    { exit: 0, x: ['0', '8/5'], residualNorm: expect.closeTo(5 ** -0.5, 14) },
  );
  const { x } = await solve(
    '1,1\n3,2\n',
    '2\n3\n',
    '--nonnegative',
    '--method',
    'modulus',
    '--omega',
    '0.5',
  );
  expect(x).toEqual([0, expect.closeTo(1.6, 6)]);
});

it('turns complex with the right-hand side', async () => {
  expect((await solve('2,0\n0,4\n', '2i\n1\n', '--field', 'rational')).x).toEqual([
    { re: '0', im: '1' },
    { re: '1/4', im: '0' },
  ]);
});

it('passes on the parameters of an inner iteration', async () => {
  const flags =
    '--field rational --method ba-gmres --preconditioner sor --sweeps 1 --omega 1'.split(' ');
  expect(await solve('1,0,1\n0,1,1\n1,1,2\n1,-1,0\n', '1\n2\n0\n1\n', ...flags)).toMatchObject({
    x: ['2/3', '1/3', '0'],
    iterations: 1,
  });
});

it('prints the verdict with x as text, and a long x one entry a line', async () => {
  const text = async (stdin) =>
    (await runCli(['solve', '-', '--field', 'rational'], { stdin })).stdout;
  expect(await text(A)).toBe(
    'x: [1/7, 5/7, 2/7]\nresidual norm: 0\niterations: 1\nstatus: converged\n',
  );
  expect(await text(`${new Array(20).fill(1).join()}\n`)).toMatch(
    /^x: \[\n( {2}1\/20,\n){19} {2}1\/20\n\]\nresidual/,
  );
});

it('keeps the verdict out of a table, and draws the history', async () => {
  const plot = scratchFile('history.svg');
  const { stdout, stderr } = await runCli(
    ['solve', '-', '--field', 'rational', '--format', 'csv', '--plot', plot],
    { stdin: A },
  );
  expect(stdout).toBe('1/7\n5/7\n2/7\n');
  expect(stderr).toContain('converged after 1 iteration, residual norm 0');
  expect(readFileSync(plot, 'utf8')).toContain('residual norm');
});

const EXACT = ['--field', 'rational'];

it('solves for each column of B, and fails if one does', async () => {
  expect(await solve('2,0\n0,4\n', '2,1,0\n4,1,8\n', ...EXACT)).toMatchObject({
    exit: 0,
    x: [
      ['1', '1/2', '0'],
      ['1', '1/4', '2'],
    ],
    columns: [{ x: ['1', '1'] }, { x: ['1/2', '1/4'] }, { x: ['0', '2'] }],
  });
  expect(await solve('1,0\n0,0\n', '1,1\n0,1\n', '--method', 'gmres')).toMatchObject({
    exit: 1,
    status: 'breakdown',
    columns: [{ breakdown: 'benign' }, { breakdown: 'hard' }],
  });
});

it('takes a start and a basis from files', async () => {
  const x = scratchFile('x.csv', '1\n5\n2\n');
  const expected = { exit: 0, iterations: 0, x: ['1', '5', '2'] };
  expect(await solve(A, '7\n7\n7\n', ...EXACT, '--method', 'gmres', '--start', x)).toMatchObject(
    expected,
  );
  const W = scratchFile('w.csv', '1,0\n0,5\n2,0\n');
  expect(
    await solve(A, '7\n7\n7\n', ...EXACT, '--method', 'decomposition', '--basis', W),
  ).toMatchObject(expected);
  expect(await solve(A, undefined, '--start', scratchFile('y.csv', '1\n2\n'))).toMatchObject({
    exit: 2,
    stderr: expect.stringMatching(/y.csv: .*3 numbers, one for each column/),
  });
});

it('drops the entries of RIF by either rule', async () => {
  // Z has −1/2 in column 1, whose norm is 14. With it the factorisation is complete.
  const steps = async (rule) =>
    (
      await solve(
        '20,10\n0,10\n',
        undefined,
        ...EXACT,
        ...`--method ba-gmres --preconditioner rif --drop ${rule}`.split(' '),
      )
    ).iterations;
  expect([await steps('absolute'), await steps('relative')]).toEqual([1, 2]);
});

it('runs the modulus method with Ω = ωI', async () => {
  const flags = '--nonnegative --method modulus --omega 1 --scaling identity --max-iterations 2';
  expect((await solve('1,0\n1,1\n1,2\n', '3\n1\n0\n', ...EXACT, ...flags.split(' '))).x).toEqual([
    '136/75',
    '0',
  ]);
});

it.each([
  ['tsvd --order 2', { order: 2 }, [2, 1, 0]],
  ['rre-tsvd --order 2', { order: 2 }, [40 / 21, 16 / 21, 0]],
  ['tikhonov --lambda 2', { lambda: 2 }, [1.6, 0.5, 0.1]],
  ['tsvd --rule gcv', { order: 2 }, [2, 1, 0]],
])('regularises by %s', async (flags, parameter, x) => {
  expect(
    await solve('4,0,0\n0,2,0\n0,0,1\n', '8\n2\n0.5\n', '--method', ...flags.split(' ')),
  ).toMatchObject({
    exit: 0,
    ...parameter,
    x: x.map((entry) => expect.closeTo(entry, 14)),
  });
});

it.each([
  [A, '--method qmr', /Allowed choices/],
  [A, '--method cg', /symmetric/],
  [A, '--drop absolute', /needs --preconditioner rif/],
  [A, '--method tsvd --tolerance 1', /tolerance is no option/],
  [A, '--method lsqr --shift 1', /only of gmres/],
  [A, '--nonnegative --restart 3', /no option of nonnegative/],
  [A, '--omega 1', /need --preconditioner/],
  [A, '--method decomposition', /basis/],
  ['1,2\n', '--method gmres', /square/],
])('refuses bad usage, case %#', async (matrix, flags, message) => {
  expect(await solve(matrix, undefined, ...flags.split(' '))).toMatchObject({
    exit: 2,
    stderr: expect.stringMatching(message),
  });
});
