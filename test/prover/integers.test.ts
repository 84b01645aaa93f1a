import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entails, isSatisfiable, lowerBound } from '../../src/prover/search/integers.js';
import * as T from '../../src/terms/build.js';
import { atMost, equal, less, not } from '../../src/terms/statements.js';
import { declareSymbol } from '../../src/terms/term.js';

const [m, n] = ['m', 'n'].map((name) => T.symbol(declareSymbol(name, 'integer')));
const RELATIONS = [
  [atMost, (x) => x <= 0],
  [less, (x) => x < 0],
  [equal, (x) => x === 0],
  [(x, y) => not(equal(x, y)), (x) => x !== 0],
];

test('"no solution" is never said of a system that has one', () => {
  const small = fc.integer({ min: -3, max: 3 });
  const row = fc.tuple(
    small,
    small,
    fc.constantFrom(0, 0, 1, -1),
    small,
    fc.constantFrom(...RELATIONS),
  );
  const grid = Array.from({ length: 169 }, (_, k) => [(k % 13) - 6, Math.floor(k / 13) - 6]);
  let refusals = 0;
  const property = fc.property(fc.array(row, { minLength: 2, maxLength: 5 }), (rows) => {
    const range = rows.map(([a, b, c, d, [relate]]) =>
      relate(T.add(T.scale(a, m), T.scale(b, n), T.scale(c, T.mul(m, n)), T.number(d)), T.ZERO),
    );
    if (isSatisfiable(range)) return;
    refusals++;
    const solves = ([x, y]) =>
      rows.every(([a, b, c, d, [, holds]]) => holds(a * x + b * y + c * x * y + d));
    expect(grid.filter(solves)).toEqual([]);
  });
  fc.assert(property, { numRuns: 500 });
  expect(refusals).toBeGreaterThan(50);
});

test('it rounds, and knows the sign of a product', () => {
  expect(lowerBound([atMost(T.number(5), T.scale(2, n))], n)).toBe(3);
  expect(isSatisfiable([equal(T.scale(2, n), T.ONE)])).toBe(false);
  expect(entails([atMost(T.ONE, n)], not(equal(T.mul(n, T.add(n, T.ONE)), T.ZERO)))).toBe(true);
});
