import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { complex, decimal, float64, interpolate, rational } from '../../src/index.js';
import { nullSpace } from '../../src/linear/dense/elimination.js';
import * as polynomial from '../../src/polynomial/polynomial.js';

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const text = (values, field = rational) => values.map(field.format);

/** p/q in lowest terms from the linear equations p(x) = f q(x), and the points that it misses. */
function byLinearAlgebra(points, values) {
  const [l, m] = [points.length >> 1, (points.length - 1) >> 1];
  const rows = points.map((x, i) =>
    [...list(l + 1, (k) => x ** k), ...list(m + 1, (k) => -values[i] * x ** k)].map(rational.from),
  );
  const [solution] = nullSpace(rational, rows);
  const parts = [solution.slice(0, l + 1), solution.slice(l + 1)];
  const common = polynomial.gcd(rational, parts[0], parts[1]);
  const [p, q] = parts.map((part) => polynomial.divide(rational, part, common).quotient);
  const at = (part, x) => polynomial.evaluate(rational, part, rational.from(x));
  const missed = points.filter((x, i) => !at(p, x).equals(at(q, x).mul(values[i])));
  return { value: (x) => at(p, x).div(at(q, x)), missed };
}

describe('scalars', () => {
  it('agree with the linear equations on degenerate data, in fractions and in floats', () => {
    const random = seededRandom(5);
    let unattainable = 0;
    for (let trial = 0; trial < 300; trial++) {
      const points = list(random.integer(1, 7), (k) => k - 2).sort(() => random.uniform() - 0.5);
      const values = points.map(() => random.integer(-1, 2));
      const { value, missed } = byLinearAlgebra(points, values);
      const exact = interpolate(rational, points, values);
      expect(exact.unattainable.map(Number)).toEqual(missed);
      expect(text(exact.evaluate('1/97'))).toEqual(text([value('1/97')]));
      const rounded = interpolate(
        float64,
        points.map((x) => x / 10),
        values.map((f) => f / 3),
      );
      expect(rounded.unattainable).toEqual(missed.map((x) => x / 10));
      expect(3 * rounded.evaluate(1 / 970)[0]).toBeCloseTo(Number(value('1/97')), 7);
      unattainable += Math.min(1, missed.length);
    }
    expect(unattainable).toBeGreaterThan(30);
  });

  it('stop at an exact fit', () => {
    const r = interpolate(
      rational,
      list(30, (k) => k),
      list(30, (k) => `${k + 2}/${k * k + 1}`),
    );
    expect([r.points.length, text(r.numerator.flat()), text(r.denominator)]).toEqual([
      5,
      ['2', '1'],
      ['1', '0', '1'],
    ]);
  });

  it('are ordered for stability: |x| from 201 points', () => {
    const x = list(201, (k) => k / 100 - 1);
    const r = interpolate(float64, x, x.map(Math.abs));
    for (const z of [-0.987, -0.123, 0.555]) expect(r.evaluate(z)[0]).toBeCloseTo(Math.abs(z), 10);
  });

  it('keep small values, and points far from the origin', () => {
    const x = list(25, (k) => 2000 + k);
    const r = interpolate(
      float64,
      x,
      x.map((t) => Math.exp(2000 - t)),
    );
    x.forEach((t) => expect(r.evaluate(t)[0] * Math.exp(t - 2000)).toBeCloseTo(1, 10));
    expect(r.derivative().evaluate(2010)[0] * Math.exp(10)).toBeCloseTo(-1, 4);
  });

  it('leave no far pole for a parabola, and take a stated noise', () => {
    const x = list(9, (k) => k / 7);
    expect(
      interpolate(
        float64,
        x,
        x.map((t) => t * t + 0.1),
      ).poles(),
    ).toEqual([]);
    const noisy = x.map((t, k) => 1 / (2 + t) + 1e-9 * Math.sin(k * k));
    expect(interpolate(float64, x, noisy, { tolerance: 1e-7 }).poles()[0].value.re).toBeCloseTo(
      -2,
      6,
    );
  });

  it('have many digits', () => {
    const field = decimal(50);
    const r = interpolate(
      field,
      list(9, (k) => k),
      list(9, (k) => `1/${3 * k + 1}`),
    );
    expect(r.poles().map(({ value }) => value.re.toFixed(45))).toEqual([`-0.${'3'.repeat(45)}`]);
  });
});

describe('vectors', () => {
  const field = complex(rational);
  const values = [
    [1, 'i'],
    [2, 0],
    [0, 3],
    ['1+i', 1],
    [5, '-2i'],
  ];

  it.each([
    [[0, 1, 2, 3, 4], true],
    [['i', '2i', '3i', 1, 2], false],
  ])('are met at %s', (points, isReal) => {
    const r = interpolate(field, points, values);
    points.forEach((x, k) => {
      const q = polynomial.evaluate(field, r.denominator, field.from(x));
      const p = [0, 1].map((a) =>
        polynomial.evaluate(
          field,
          r.numerator.map((row) => row[a]),
          field.from(x),
        ),
      );
      for (const found of [r.evaluate(x), p.map((entry) => field.div(entry, q))])
        expect(text(found, field)).toEqual(text(values[k].map(field.from), field));
    });
    expect(r.denominator).toHaveLength(5);
    expect(r.denominator.every(({ im }) => rational.isZero(im))).toBe(isReal);
  });

  it('give a function that does not depend on the order of the points, whose Q divides P·P', () => {
    const rows = [
      [1, 0, 2],
      [2, 1, 0],
      [0, 3, 1],
      [1, 1, 1],
      [4, 0, -1],
    ];
    const [r, back] = [
      interpolate(rational, [0, 1, 2, 3, 4], rows),
      interpolate(rational, [4, 3, 2, 1, 0], rows.toReversed()),
    ];
    expect(text(back.evaluate(9))).toEqual(text(r.evaluate(9)));
    const square = [0, 1, 2]
      .map((a) => r.numerator.map((row) => row[a]))
      .reduce((sum, p) => polynomial.add(rational, sum, polynomial.mul(rational, p, p)), []);
    expect(polynomial.divide(rational, square, r.denominator).remainder).toEqual([]);
  });

  it('name an unattainable point', () => {
    expect(
      text(
        interpolate(
          rational,
          [0, 1, 2],
          [
            [1, 2],
            [1, 2],
            [0, 5],
          ],
        ).unattainable,
      ),
    ).toEqual(['2']);
  });

  it('have simple poles in floats where Q has double roots', () => {
    const x = list(10, (k) => k / 10);
    const poles = interpolate(
      float64,
      x,
      x.map((t) => [1 / (2 - t), 1 / (3 + t)]),
    ).poles();
    expect(poles.map(({ value, multiplicity }) => [value.re, multiplicity])).toEqual(
      [2, -3].map((z) => [expect.closeTo(z, 9), 1]),
    );
  });

  it('refuse the Moore-Penrose inverse off the axis, and an isotropic step', () => {
    expect(() =>
      interpolate(field, ['i', 1], values.slice(0, 2), { inverse: 'moore-penrose' }),
    ).toThrow(/real points/);
    expect(() =>
      interpolate(
        field,
        ['i', 1],
        [
          [0, 0],
          [1, 'i'],
        ],
      ),
    ).toThrow(/v·v = 0/);
  });
});

it.each([
  [[0, 1, 0], [1, 2, 3], /points 0 and 2 are both 0/],
  [[0, 1], [1], /2 points need as many values/],
  [[0, NaN], [1, 2], /point 1/],
  [[], [], /at least one point/],
  [list(2001, (k) => k), list(2001, () => 1), /limit of 2000/],
])('refuses bad samples (case %#)', (points, values, message) => {
  expect(() => interpolate(float64, points, values)).toThrow(message);
});
