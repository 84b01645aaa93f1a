import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { seededRandom } from '../../../src/core/random.js';
import { complex, decimal, float64, rational } from '../../../src/fields/index.js';
import { log2Norm } from '../../../src/fields/size.js';
import { adjoint, identity, multiply, tabulate } from '../../../src/linear/dense/matrix.js';
import { svd } from '../../../src/linear/dense/svd.js';

const random = seededRandom(1);

describe.each([float64, decimal(30), complex(float64)])('over $name', (field) => {
  const entry = () =>
    field.from(field.real ? { re: random.normal(), im: random.normal() } : random.normal());
  const distance = (a, b) =>
    log2Norm(
      field,
      a.flatMap((row, i) => row.map((x, j) => field.sub(x, b[i][j]))),
    );

  it.each([
    [1, 1, 1],
    [7, 4, 4],
    [3, 6, 3],
    [6, 6, 2],
    // These are in fixed point.
    ...(field.precision > 53
      ? [
          [18, 17, 17],
          [17, 17, 3],
          [3, 17, 3],
        ]
      : []),
  ])('factors a %i by %i matrix of rank %i', (rows, columns, rank) => {
    const a = multiply(field, tabulate(rows, rank, entry), tabulate(rank, columns, entry));
    const { u, values, v } = svd(field, a);
    const scaled = u.map((row) => row.map((x, j) => field.mul(x, values[j])));
    const small = 10 - field.precision;
    expect(distance(multiply(field, scaled, adjoint(field, v)), a)).toBeLessThan(small);
    expect(distance(multiply(field, adjoint(field, v), v), identity(field, columns))).toBeLessThan(
      small,
    );
    const left = u.map((row) => row.slice(0, rank));
    expect(
      distance(multiply(field, adjoint(field, left), left), identity(field, rank)),
    ).toBeLessThan(small);
    const sizes = values.map(field.log2Abs);
    expect(sizes).toEqual(sizes.toSorted((x, y) => y - x));
    expect(sizes.filter((size) => size > small)).toHaveLength(rank);
  });
});

it.each([1, 1e-200, 1e200])('finds the values √45 and √5 at the scale %d', (scale) => {
  const { values } = svd(float64, [
    [3 * scale, 0],
    [4 * scale, 5 * scale],
  ]);
  expect(values[0] / scale).toBeCloseTo(Math.sqrt(45), 13);
  expect(values[1] / scale).toBeCloseTo(Math.sqrt(5), 13);
});

it('takes the zero matrix, and refuses an exact field', () => {
  expect(svd(float64, [[0, 0]]).values).toEqual([0, 0]);
  expect(() => svd(rational, [[rational.one]])).toThrow(InputError);
});

it.each([decimal(30), complex(decimal(30))])(
  'gives every digit of the values of a larger graded matrix over $name',
  (field) => {
    // A reflection I - 2 w w*/(w* w) with w* w = 20 has short decimals, and keeps the values 10^-j.
    const w = Array.from({ length: 20 }, (_, i) => field.from(field.real && i % 3 === 0 ? 'i' : 1));
    const a = tabulate(20, 20, (i, j) => {
      const part = field.div(field.mul(w[i], field.conj(w[j])), field.from(10));
      return field.mul(field.sub(field.from(Number(i === j)), part), field.from(`1e-${j}`));
    });
    const { u, values, v } = svd(field, adjoint(field, a));
    expect(values.map((x) => Number(field.format(x)))).toEqual(w.map((_, j) => Number(`1e-${j}`)));
    values.forEach((x, j) => {
      expect(field.log2Abs(field.sub(field.mul(x, field.from(`1e${j}`)), field.one))).toBeLessThan(
        -95,
      );
    });
    const scaled = u.map((row) => row.map((x, j) => field.mul(x, values[j])));
    const back = multiply(field, v, adjoint(field, scaled));
    const gaps = back.flatMap((row, i) => row.map((x, j) => field.sub(x, a[i][j])));
    expect(log2Norm(field, gaps)).toBeLessThan(-90);
  },
);
