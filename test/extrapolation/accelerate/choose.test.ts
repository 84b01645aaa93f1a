import { describe, expect, test } from 'vitest';
import { InputError, accelerate, float64, float64Space, rational, rre } from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { FAMILIES, tryCase } from './sweep.js';
import { TEXTBOOK, digits } from './textbook.js';

const run = (name, options?) => {
  const { terms, truth } = TEXTBOOK.find((entry) => entry.name === name);
  const result = accelerate(float64Space, terms, options);
  return { ...result, digits: digits(result.limit, truth) };
};

test.each([
  ['ζ(2)', 9.5],
  ["Wallis's product", 10],
  ["Gregory's series", 13],
  ["Archimedes' polygons", 13],
  ["Jacobi's method on a line", 11],
])('goes on from epsilon to a method that converges on %s', (name, least) => {
  const { status, method, digits } = run(name);
  expect(run(name, { method: 'epsilon' }).status).not.toBe('converged');
  expect([status, method === 'epsilon']).toEqual(['converged', false]);
  expect(digits).toBeGreaterThan(least);
});

test('removes logarithms from the error', () => {
  expect(run('Σ log n / n²')).toMatchObject({ method: 'richardson-log' });
  expect(run('Σ log n / n²').digits).toBeGreaterThan(6);
});

test.each([undefined, 'levin'])("gives Euler's series its antilimit, with method %s", (method) => {
  const result = run("Euler's series", { method });
  expect(result).toMatchObject({ status: 'diverged', isAntilimit: true });
  expect(result.digits).toBeGreaterThan(9);
});

test('sums terms, which may be exact', () => {
  const terms = Array.from({ length: 15 }, (_, n) => `1/${(n + 1) ** 2}`);
  const { status, limit } = accelerate(rational, terms, { sum: true });
  expect(status).toBe('converged');
  expect(rational.toNumber(limit[0])).toBeCloseTo(Math.PI ** 2 / 6, 11);
});

test("takes Richardson's exponents, with nodes or their ratio", () => {
  // Trapezoidal sums of x⁵ on [0, 1].
  const sums = ['1/2', '17/64', '197/1024'];
  for (const nodes of [{ ratio: 2 }, { nodes: [1, '1/2', '1/4'] }]) {
    const { limit } = accelerate(rational, sums, { exponents: [2, 4], order: 2, ...nodes });
    expect(rational.format(limit[0])).toBe('1/6');
  }
  expect(() => accelerate(rational, sums, { method: 'levin', ratio: 2 })).toThrow(InputError);
});

describe('a linear contraction', () => {
  const iterates = (n, seed) => {
    const random = seededRandom(seed);
    const d = Float64Array.from({ length: n }, () => -0.95 + 1.94 * random.uniform());
    const b = d.map(random.normal);
    return Array.from({ length: 21 }, (_, k) => d.map((q, i) => (b[i] * (1 - q ** k)) / (1 - q)));
  };

  test.each([1, 2, 3])('with many rates neither diverges nor is logarithmic (seed %d)', (seed) => {
    for (const method of [undefined, 'epsilon']) {
      const { status, message } = accelerate(float64Space, iterates(5000, seed), { method });
      expect(`${status} ${message}`).not.toMatch(/diverge|logarithmic/);
    }
  });

  test('of long vectors gives the transformation that was asked for', () => {
    const terms = iterates(5000, 1);
    const { limit } = accelerate(float64Space, terms, { method: 'rre', order: 8 });
    expect(digits(limit, [...rre(float64Space, terms, { order: 8 }).limit])).toBeGreaterThan(9);
    terms[3][7] = NaN;
    expect(() => accelerate(float64Space, terms)).toThrow('term 3');
  });

  test('may take longer and longer steps at first', () => {
    const terms = Array.from({ length: 12 }, (_, n) => 1 + n * n * 0.95 ** n);
    const { status, limit } = accelerate(float64, terms);
    expect(status).not.toBe('diverged');
    expect(limit[0]).toBeCloseTo(1, 6);
  });
});

test.each(Object.keys(FAMILIES))('seeded sequences: %s', (family) => {
  for (const seed of [1, 2, 3])
    expect(['right', 'withheld', 'refused']).toContain(tryCase(family, seed));
});

test.each([2, -2, 4])('finds no antilimit in the exact terms 1 + %i^-n', (base) => {
  const terms = Array.from({ length: 9 }, (_, n) => rational.from(1 + base ** -n));
  const { status, limit } = accelerate(rational, terms);
  expect([status, rational.format(limit[0])]).toEqual(['converged', '1']);
});
