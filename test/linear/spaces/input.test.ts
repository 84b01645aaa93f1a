import { expect, test } from 'vitest';
import {
  arraySpace,
  complex128Space,
  float64,
  float64Space,
  rational,
} from '../../../src/index.js';
import { readBlocks, readRows, readScalars } from '../../../src/linear/spaces/input.js';
import { asSpace } from '../../../src/linear/spaces/space-for.js';

test('a scalar is a vector of one component, and the other way round', () => {
  const terms = [1, ['1/2'], Float64Array.of(3)];
  for (const over of [float64, float64Space]) {
    expect(readRows(over, terms, 'term')).toEqual([[1], [0.5], [3]]);
    expect(readScalars(over, terms, 'term')).toEqual([1, 0.5, 3]);
    expect(readBlocks(over, terms.slice(1), 'term')).toEqual([[[0.5]], [[3]]]);
  }
});

test('a packed complex vector is unpacked, and a complex number is no vector', () => {
  const terms = [complex128Space.from(['1+2i']), { re: 3, im: 4 }];
  const values = [
    { re: 1, im: 2 },
    { re: 3, im: 4 },
  ];
  expect(readScalars(complex128Space, terms, 'term')).toEqual(values);
  expect(readRows(complex128Space, terms, 'term').flat()).toEqual(values);
});

test.each([
  [readRows, [[1, 2], [3]], 'term 1 must have 2 components, got 1'],
  [readRows, [[]], 'term 0 has no components'],
  [readRows, [1, NaN], 'term 1'],
  [readRows, '123', 'expected a list of at least one term'],
  [readScalars, [1, [2, 3]], 'term 1: expected a scalar, got a vector of 2 components'],
  [readBlocks, [[[1, 2]], [1, 2]], 'term 1 must be 1 by 2, got 2 by 1'],
])('bad input names its place, %#', (read, terms, message) => {
  expect(() => read(rational, terms, 'term')).toThrow(message);
});

test('a space gets the operations that it lacks, and a whole one stays as it is', () => {
  const { field, zeros, dimension, from, toArray, combine, dot } = arraySpace(float64);
  expect(
    asSpace({ field, zeros, dimension, from, toArray, combine, dot }).norm([3, 4]),
  ).toBeCloseTo(5, 12);
  expect(asSpace(float64Space)).toBe(float64Space);
});
