import { expect } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { complex, rational } from '../../src/fields/index.js';
import { multiplyVector } from '../../src/linear/dense/matrix.js';
import { arraySpace } from '../../src/linear/spaces/index.js';
import { MATRIX_TIMES_SIX } from './roberts-1998.js';

export const exact = arraySpace(rational);
export const hermitian = arraySpace(complex(rational));
export const bilinear = arraySpace(complex(rational), { form: 'bilinear' });

export function iterates(field, matrix, start, count) {
  const a = matrix.map((row) => row.map((x) => field.from(x)));
  const terms = [start.map((x) => field.from(x))];
  while (terms.length < count) terms.push(multiplyVector(field, a, terms.at(-1)));
  return terms;
}

export function example(field, count) {
  const matrix = MATRIX_TIMES_SIX.map((row) => row.map((x) => `${x}/6`));
  return iterates(field, matrix, [1, 1, 1], count);
}

export function randomSeries(seed, count, dimension, isComplex = false) {
  const { integer } = seededRandom(seed);
  const entry = () => (isComplex ? { re: integer(-9, 9), im: integer(-9, 9) } : integer(-9, 9));
  return Array.from({ length: count }, () => Array.from({ length: dimension }, entry));
}

/** Seeded series of `count` terms: real, and complex under both inverses. */
export function cases(count) {
  return [
    { name: 'in R^3', space: exact, c: randomSeries(2, count, 3) },
    { name: 'in R^4', space: exact, c: randomSeries(1, count, 4) },
    { name: 'Moore-Penrose', space: hermitian, c: randomSeries(1, count, 2, true) },
    { name: 'bilinear', space: bilinear, c: randomSeries(1, count, 3, true) },
  ];
}

/** Nested lists of elements as text, for exact comparison. */
export function text(ring, x) {
  return Array.isArray(x) ? x.map((entry) => text(ring, entry)) : ring.format(x);
}

export function expectSame(ring, actual, expected) {
  expect(text(ring, actual)).toEqual(text(ring, expected));
}

export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const gap = Math.hypot(...Array.from(actual, (x, i) => x - expected[i]));
  expect(gap).toBeLessThanOrEqual(tolerance * Math.hypot(...expected));
}
