import { afterEach, describe, expect, test } from 'vitest';
import {
  Accelerator,
  decimal,
  defineSpace,
  fixedPoint,
  float64,
  float64Space,
  steffensen,
} from 'designant';
import { heapUsage } from '../../../src/kernels/heap.js';
import { FAMILIES, tryCase } from './sweep.js';

const DOTTIE = 0.7390851332151607;
const ACCELERATED = [undefined, 'anderson', 'broyden', 'rre', 'mpe', 'mmpe', 'epsilon'] as const;
const solve = (g, start, options?) => fixedPoint(float64Space, (x) => x.map(g), [start], options);

function expectSolution({ status, x }, solution: number[]) {
  expect(status).toBe('converged');
  solution.forEach((entry, i) => expect(x[i] / entry).toBeCloseTo(1, 7));
}

afterEach(() => expect(heapUsage().used).toBe(0));

describe.each([...ACCELERATED, 'mixing'])('%s', (method) => {
  test('a bad start does not loosen the test', () => {
    const { status, x } = solve((t) => (t + 2 / t) / 2, 1e-9, { method });
    expectSolution({ status, x: method ? x.map(Math.abs) : x }, [Math.SQRT2]);
    expectSolution(
      solve((t) => t / 2 + 1e-12, 1e6, { method }),
      [2e-12],
    );
  });

  test.each([1e9, 1e20])('a component beside one of %d is solved too', (large) => {
    const map = ([u, v]) => [(u + large) / 2, Math.cos(v)];
    expectSolution(fixedPoint(float64Space, map, [large, 0], { method }), [large, DOTTIE]);
    const drift = ([u, v]) => [(u + large) / 2, v + 1];
    expect(fixedPoint(float64Space, drift, [large, 0], { method }).status).not.toBe('converged');
  });

  test('a solution may be zero, or have zeros', () => {
    const zero = solve((t) => Math.sin(t) / 2, 1, { method });
    expect([zero.status, Math.abs(zero.x[0])]).toEqual(['converged', 0]);
    const map = ([u, v]) => [Math.cos(u), 0.97 * v];
    const { status, x } = fixedPoint(float64Space, map, [0, 1], { method });
    expectSolution({ status, x }, [DOTTIE]);
    expect(Math.abs(x[1])).toBeLessThan(1e-8);
  });

  test.each(['solution', 'image'])(
    'a drift is no fixed point, relative to the %s',
    (relativeTo) => {
      for (const start of [1e-9, 1, 1e9])
        expect(solve((t) => t + 1 + 1 / t, start, { method, relativeTo }).status).not.toBe(
          'converged',
        );
    },
  );

  test('a step out of the domain is taken back', () => {
    expectSolution(solve(Math.sqrt, 0.01, { method }), [1]);
    const index = (n) => Math.log(3 / n) / Math.log((3.7477525683 * n) / (n - 1)) + 1;
    expectSolution(solve(index, 1.001, { method }), [1.3]);
  });
});

test('a map may throw outside its domain, but not on the way of the plain iteration', () => {
  const field = decimal(30);
  const { status, x } = steffensen(field, field.analytic.sqrt, '0.01');
  expectSolution({ status, x: [field.toNumber(x)] }, [1]);
  const fall = (t) => {
    if (t < 0) throw new RangeError('negative');
    return Math.sqrt(t) - 1;
  };
  expect(() => solve(fall, 9)).toThrow('negative');

  const run = new Accelerator(float64, [0.01]);
  while (!run.done) {
    if (run.x[0] < 0) run.reject();
    else run.push(run.x.map(Math.sqrt));
  }
  expectSolution(run.result(), [1]);
});

test('the default finds the point of the plain iteration; a named method warns of one that repels', () => {
  const extinction = (q) => 1 / 4 + (3 / 4) * q * q;
  const found = solve(extinction, 0.9);
  expectSolution(found, [1 / 3]);
  expect(found.warning).toBeUndefined();
  const other = solve(extinction, 0.9, { method: 'anderson' });
  expectSolution(other, [1]);
  expect([other.warning, other.message]).toEqual(Array(2).fill(expect.stringContaining('repel')));
});

test('an affine map has one fixed point, which needs no check', () => {
  expect(solve((t) => 2 * t + 1, 0)).toMatchObject({ x: Float64Array.of(-1), evaluations: 3 });
});

test('the error meets the tolerance, where the residual is a thousand times less', () => {
  const { x } = solve((t) => 0.999 * t + 0.001, 0, { method: 'mixing', maxIterations: 1e5 });
  expect(Math.abs(x[0] - 1)).toBeLessThan(1.01e-8);
});

test.each(ACCELERATED.filter((method) => method !== 'mmpe'))(
  '%s reads no entry of a vector',
  (method) => {
    const unread = () => expect.unreachable('an entry was read');
    const remote = defineSpace({ ...float64Space, toArray: unread, entry: unread });
    const map = (x) => x.map((t, i) => 10 ** (i % 5) * Math.cos(t / 10 ** (i % 5)));
    const found = fixedPoint(remote, map, new Float64Array(50), { method });
    expectSolution(found, [DOTTIE, 10 * DOTTIE]);
  },
);

test.each([381, 475, 604, 809])(
  'a residual that only looks small as x grows is refused (seed %d)',
  (seed) => {
    expect(tryCase('no fixed point', seed).outcome).toBe('refused');
  },
);

test.each(Object.keys(FAMILIES))('seeded maps with %s', (family) => {
  const outcomes = Array.from({ length: 15 }, (_, seed) => tryCase(family, seed + 1).outcome);
  expect(outcomes.filter((outcome) => !['right', 'warned', 'refused'].includes(outcome))).toEqual(
    [],
  );
});
