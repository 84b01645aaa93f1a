import { expect, test } from 'vitest';
import { DoesNotExistError, float64, levin, theta } from 'designant';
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
