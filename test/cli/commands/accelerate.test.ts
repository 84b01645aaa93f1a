import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.js';

const accelerate = async (stdin, ...flags) => {
  const result = await runCli(['accelerate', '-', '--format', 'json', ...flags], { stdin });
  return { ...result, json: result.stdout && JSON.parse(result.stdout) };
};

test('a constant sequence has converged', async () => {
  const { status, json } = await accelerate('1\n1\n1\n1\n1\n');
  expect(status).toBe(0);
  expect(json).toEqual({
    limit: [1],
    errorEstimate: expect.closeTo(0, 13),
    status: 'converged',
    method: 'epsilon',
    order: 0,
    isAntilimit: false,
  });
});

test('a fixed order is exact over the rationals, and exits 0 though it has not converged', async () => {
  const { status, json } = await accelerate(
    '4\n8/3\n52/15\n',
    '--field',
    'rational',
    '--order',
    '1',
  );
  expect([status, json.limit, json.status]).toEqual([0, ['19/6'], 'exhausted']);
});

test('complex terms give a complex limit', async () => {
  const { json } = await accelerate('2+i\n1+1.5i\n0.75+i\n1+0.875i\n', '--field', 'rational');
  expect(json).toMatchObject({
    limit: [{ re: '1', im: '1' }],
    decimal: [{ re: 1, im: 1 }],
    errorEstimate: 0,
    status: 'converged',
  });
});

test('logarithmic convergence is a "no" from epsilon, that names a better method', async () => {
  const { status, stderr } = await accelerate(
    Array.from({ length: 30 }, (_, n) => 1 + 1 / (n + 3)).join('\n'),
    '--method',
    'epsilon',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/logarithmically.*levin/);
});

test('an unbounded estimate is null in JSON', async () => {
  const { json } = await accelerate('1\n2\n');
  expect(json).toMatchObject({ limit: [2], errorEstimate: null });
});

test('an order that does not exist is a "no", and one that lacks terms is bad input', async () => {
  for (const method of ['epsilon', 'rre', 'aitken']) {
    expect(await accelerate('3\n5\n7\n', '--order', '1', '--method', method)).toMatchObject({
      status: 1,
      json: { limit: [7], status: 'breakdown' },
      stderr: expect.stringContaining('order 1 has no result, so this one has order 0'),
    });
  }
  const { status, stderr } = await accelerate('3\n5\n7\n', '--order', '2');
  expect([status, stderr]).toEqual([2, expect.stringContaining('order 2 needs 5 terms, got 3')]);
});

test('a method that lacks the terms for its lowest order says so', async () => {
  const rows = [8, 4, 2, 1].map((x) => [x, 2 * x, 3 * x].join()).join('\n');
  const { json, stderr } = await accelerate(rows, '--method', 'henrici');
  expect(json).toMatchObject({ limit: [1, 2, 3], status: 'exhausted' });
  expect(stderr).toContain('needs 5 terms, got 4');
});

test('sums terms, and names the method that it chose', async () => {
  const terms = Array.from({ length: 15 }, (_, n) => 1 / (n + 1) ** 2).join('\n');
  const { status, stdout } = await runCli(['accelerate', '-', '--sum'], { stdin: terms });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^limit: 1\.64493406.*^method: (levin|richardson|theta)/ms);
});

test("takes Richardson's exponents", async () => {
  const flags = '--field rational --exponents 2,4 --ratio 2 --order 2'.split(' ');
  const { json } = await accelerate('1/2\n17/64\n197/1024\n', ...flags);
  expect(json).toMatchObject({ limit: ['1/6'], decimal: [1 / 6], method: 'richardson' });
});
