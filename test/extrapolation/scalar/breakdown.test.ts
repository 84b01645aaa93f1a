import { expect, test } from 'vitest';
import { aitken, DoesNotExistError, float64, generalizedEpsilon, levin, theta } from 'designant';
import { TRANSFORMS, tryCase } from './sweep.js';

test('equal steps are a breakdown, although rounding makes them differ', () => {
  expect(() => theta(float64, [1.3, 1.4, 1.5, 1.6], { order: 1 })).toThrow(DoesNotExistError);
});

test("Levin's transformation finds the antilimit of Euler's series among huge terms", () => {
  let [term, sum] = [1, 0];
  const sums = Array.from({ length: 25 }, (_, n) => (sum += term *= -n || 1));
  // The Euler-Gompertz constant.
  for (const options of [{}, { order: 24 }])
    expect(levin(float64, sums, options).limit).toBeCloseTo(0.596347362323194, 4);
});

test.each(Object.keys(TRANSFORMS))(
  '%s breaks down in floats just where it does exactly',
  (name) => {
    const cases = Array.from({ length: 40 }, (_, seed) => tryCase(name, seed + 1));
    expect(new Set(cases.map(({ outcome }) => outcome))).toEqual(
      new Set(['right', 'both break down']),
    );
  },
);

// Column 2 is exact for 1 + 1/n, and holds only rounding, which grows to 1e-12 along it.
test.each([10, 25])('a converged column does not freeze its rounding: %i terms', (length) => {
  const terms = Array.from({ length }, (_, n) => 1 + 1 / (n + 1));
  for (const method of [theta, generalizedEpsilon])
    expect(Math.abs(method(float64, terms).limit - 1)).toBeLessThan(2e-14);
});

test('a high order is not passed over for its pessimistic bound', () => {
  let sum = 0;
  const sums = Array.from({ length: 20 }, (_, n) => (sum += (3 * (-3) ** n) / (n + 1)));
  expect(aitken(float64, sums).limit).toBeCloseTo(Math.log(4), 11);
});

// Orders 2 and 3 from the first terms are both 27/11.
test.each([15, 40, 50])('a chance agreement among the first of %i terms is no limit', (length) => {
  const terms = Array.from({ length }, (_, n) => 1 + 2 ** (n + 1));
  for (const variant of ['t', 'v'])
    expect(levin(float64, terms, { variant }).limit).toBeCloseTo(1, 9);
});

test.each([1072, 4318, 5393])("roundings that line up hide no pole of Wynn's table: %i", (seed) => {
  expect(tryCase('shanks', seed).outcome).toBe('both break down');
});

test.each([1, 2, 3])(
  'terms that have sunk into their rounding are no breakdown at order %i',
  (order) => {
    for (const ratio of [0.15, -0.13, 0.1]) {
      for (let length = 14; length <= 21; length++) {
        const terms = Array.from({ length }, (_, n) => 1.5 * (1 - ratio ** n));
        expect(generalizedEpsilon(float64, terms, { order }).limit).toBeCloseTo(1.5, 12);
      }
    }
  },
);

test('terms that stop after a clear step have not converged', () => {
  expect(tryCase('generalized-epsilon', 100030).outcome).toBe('both break down');
});
