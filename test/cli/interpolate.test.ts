import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';

const near = (re, im) => ({ re: expect.closeTo(re, 8), im: expect.closeTo(im, 8) });
const run = (stdin, ...args) => runCli([args[0], '-', ...args.slice(1)], { stdin });

test.each(['float', 'rational'])('Matsubara data give their two poles in %s', async (field) => {
  const args = [
    'interpolate',
    'examples/matsubara.csv',
    '--imaginary',
    '--poles',
    '--field',
    field,
    '--format',
    'json',
  ];
  const { poles } = JSON.parse((await runCli(args)).stdout);
  // In fractions the rounding of the data is fitted too, by a pole of no weight.
  expect(poles.filter(({ residue }) => Math.hypot(residue[0].re, residue[0].im) > 1e-3)).toEqual([
    { value: near(2.6, -0.3), multiplicity: 1, residue: [near(0.7, 0)] },
    { value: near(-3.4, -0.1), multiplicity: 1, residue: [near(0.3, 0)] },
  ]);
});

test('interpolate prints P, Q and values, at complex points too', async () => {
  const { status, stdout } = await run(
    '0,1\n1,1/2\n2,1/3',
    'interpolate',
    '--at',
    '9',
    '--at',
    'i',
  );
  expect([status, stdout]).toEqual([
    0,
    'Q(z) = 1 + z\nP(z) = 1\nP/Q at 9 = 1/10 ≈ 0.1\nP/Q at i = 1/2-1/2*i ≈ 0.5-0.5i\n',
  ]);
});

test.each([
  ['0,1\n1,1\n2,2', 1, 'takes the value at z = 2'],
  ['1,1\n1,2', 2, 'are both 1'],
  ['1\n2', 2, 'got one column'],
])('interpolate on %j exits %i', async (stdin, expected, message) => {
  const { status, stderr } = await run(stdin, 'interpolate');
  expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
});

test('pade gives values about a point, and refuses a pole or a mistyped point', async () => {
  const log = (...flags) => run('0\n1\n-1/2', 'pade', '--type', '1/1', '--about', '1', ...flags);
  expect(JSON.parse((await log('--at', '2', '--format', 'json')).stdout)).toMatchObject({
    about: '1',
    at: ['2'],
    values: [['2/3']],
  });
  expect((await log('--at', '2', '--at', '3', '--format', 'csv')).stdout).toBe('2,2/3\n3,1\n');
  expect([(await log('--at=-1')).status, (await log('--at', 'x')).status]).toEqual([1, 2]);
});

test('pade says that it lowered the type', async () => {
  const { status, stdout, stderr } = await run(
    '1\n1\n1\n1\n1',
    'pade',
    '--type',
    '2/2',
    '--field',
    'float',
    '--format',
    'json',
  );
  expect([status, JSON.parse(stdout).lowered]).toEqual([0, { l: 0, m: 1 }]);
  expect(stderr).toContain('lowered from [2/2] to [0/1]');
});
