import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { complex, decimal, float64, rational } from '../../../src/fields/index.js';
import { pade } from '../../../src/pade/approximant/index.js';
import { growsFactorially } from '../../../src/pade/approximant/numerical/growth.js';
import {
  dropsSuddenly,
  roundedSizes,
  stopsDecaying,
} from '../../../src/pade/approximant/numerical/noise.js';
import { caseOf, outcomeOf } from './float-sweep.js';
import { factorial, list } from './support.js';

const sizes = (c) => c.map((x) => Math.log2(Math.abs(x)));
const expectClose = (found, expected, tolerance) => {
  expect(found).toHaveLength(expected.length);
  expected.forEach((x, j) =>
    expect(Math.abs(found[j] - x)).toBeLessThanOrEqual(tolerance * Math.abs(x)),
  );
};

it('gives no wrong answer in silence on seeded series, and withholds few', () => {
  // 50, 176, 2408 and 2682 need the tests of each entry, 20 the rule for even series, and 9766
  // the note where only rounding makes the approximant exist.
  const seeds = [...list(120, (k) => k + 1), 176, 2408, 2682, 9766];
  const outcomes = seeds.map((seed) => outcomeOf(caseOf(seed, 14)));
  expect(seeds.filter((_, i) => outcomes[i] === 'wrong')).toEqual([]);
  expect(outcomes.filter((outcome) => outcome === 'withheld').length).toBeLessThan(4);
  expect(outcomes[19]).toBe('right');
}, 60_000);

describe('units', () => {
  it.each([1e-7, 1e-20, 1e-60])('takes a first term of %d for data', (a) => {
    const { numerator, denominator, exists } = pade(float64, [a, 1, a], { l: 0, m: 2 });
    expect(exists).toBe(true);
    expectClose([...numerator.flat(), ...denominator], [a, 1, -1 / a, 1 / a ** 2 - 1], 1e-14);
  });

  it.each([1e-8, 1e-16, 1e-100, 1e40])('keeps the pole of a component of size %d', (size) => {
    const { denominator } = pade(
      float64,
      list(5, (k) => [1, size * (-2) ** k]),
      { l: 2, m: 2 },
    );
    expectClose(denominator, [1, 1, -2], 1e-14);
  });

  it('keeps a small component that is no rational function', () => {
    const c = list(7, (k) => [1, 1e-30 / Number(factorial(k))]);
    const { evaluate, note } = pade(float64, c, { l: 3, m: 3 });
    expect(evaluate(0.1)[1] / 1e-30).toBeCloseTo(Math.exp(0.1), 8);
    expect(note).toMatch(/nearly singular/);
  });

  it('sees the common poles of components that differ in size', () => {
    const { c, l, m } = caseOf(346, 8);
    const found = pade(
      float64,
      c.map((row) => row.map(rational.toNumber)),
      { l, m },
    );
    expect(found.denominator).toHaveLength(pade(rational, c, { l, m }).denominator.length);
  });

  it('keeps a component whose square is lost beside that of another', () => {
    expect(outcomeOf(caseOf(203317, 14))).toBe('right');
  });

  it('lets the parts of a complex number share their rounding', () => {
    const c = list(9, (k) =>
      [0.5, -0.3].map((x) => ({ re: x ** k, im: 1e-17 * x ** k * Math.sin(k * k) })),
    );
    const { denominator } = pade(complex(float64), c, { l: 4, m: 4 });
    expectClose(
      denominator.map(({ re }) => re),
      [1, -0.2, -0.15],
      1e-13,
    );
  });

  it('finds cos(z/1e5) as it finds cos z', () => {
    const c = list(9, (k) => (k % 2 ? 0 : ((-1) ** (k / 2) * 1e-5 ** k) / Number(factorial(k))));
    expectClose(
      pade(float64, c, { l: 4, m: 4 }).denominator,
      [1, 0, 11e-10 / 252, 0, 13e-20 / 15120],
      1e-12,
    );
  });
});

describe('a lower type', () => {
  it('is reported, and the full type is not', () => {
    const geometric = list(9, (k) => 0.3 ** k);
    expect(pade(float64, geometric, { l: 4, m: 4 })).toMatchObject({
      lowered: { l: 0, m: 1 },
      note: expect.stringContaining('from [4/4] to [0/1]'),
    });
    expect(Object.keys(pade(float64, geometric, { l: 0, m: 1 }))).toEqual([
      'denominator',
      'numerator',
      'order',
      'exists',
    ]);
  });

  it('does not cost a divergent series its late terms', () => {
    const c = readFileSync('test/pade/data/oscillator.txt', 'utf8').trim().split('\n').map(Number);
    const values = [10, 12, 14, 16, 20].map((m) => pade(float64, c, { l: m, m }).evaluate(1)[0]);
    // The diagonal of a Stieltjes series rises. In fractions [20/20] gives 0.8036686.
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expect(Math.abs(values[4] - 0.8036686)).toBeLessThan(2e-4);
  });
});

it('refuses, as exact arithmetic does, a type that isotropic vectors leave open', () => {
  const c = [
    ['i', 1],
    [1, '-i'],
    [0, 0],
    [1, 0],
  ];
  for (const real of [rational, float64])
    expect(() => pade(complex(real), c, { l: 1, m: 2, inverse: 'bilinear' })).toThrow(
      /not determined/,
    );
});

it('says when only the rounding of the data makes an approximant exist', () => {
  const { c, l, m } = caseOf(101330, 14);
  expect(pade(rational, c, { l, m }).exists).toBe(false);
  expect(
    pade(
      float64,
      c.map((row) => row.map(rational.toNumber)),
      { l, m },
    ).note,
  ).toMatch(/nearly fails to exist/);
});

describe('the rules for noise', () => {
  const decaying = list(40, (k) => 0.1 ** k);

  it('tell a polynomial with rounding errors from a fast decay', () => {
    expect(dropsSuddenly(sizes([1, 2, 3, 1e-17]), 53)).toBe(true);
    expect(dropsSuddenly(sizes(decaying), 53)).toBe(false);
  });

  it('tell a floor of rounding errors from a decay, and from a floor far below them', () => {
    expect(stopsDecaying(sizes(decaying.map((x) => x + 1e-17)), 53)).toBe(true);
    expect(stopsDecaying(sizes(decaying), 53)).toBe(false);
    expect(stopsDecaying(sizes(decaying.map((x, k) => (k < 10 ? x : 1e-40))), 53)).toBe(false);
  });

  it('tell factorial growth from that at a pole or a branch point', () => {
    expect(growsFactorially(sizes(list(25, (k) => Number(factorial(k)))))).toBe(true);
    for (const power of [-3, 0, 3])
      expect(growsFactorially(sizes(list(25, (k) => 5 ** k * (k + 1) ** power)))).toBe(false);
  });

  it('do not deny an approximant for a near miss, but do for a clear one', () => {
    const exists = (miss) =>
      pade(float64, [1, 1, 1, 1, 1 + miss], { l: 2, m: 2, tolerance: 1e-6 }).exists;
    expect([exists(1e-5), exists(0.1)]).toEqual([true, false]);
  });

  it('level a denominator that grows like 99^k', () => {
    const c = [1, 99, 7, ...list(28, () => 1)];
    expect(pade(float64, c, { l: 0, m: 30, tolerance: 1e-12 }).denominator[1]).toBeCloseTo(-99, 9);
  });

  it('give a cancelled term the size of its neighbours, and a first term its own', () => {
    expect(roundedSizes([-60, 0, -55, 4], 53)).toEqual([-60, 0, 2, 4]);
  });
});

it.each([
  ['a well-conditioned system', (k) => [((k * k * 7) % 19) - 9, ((k ** 3 * 5) % 23) - 11], -320],
  ['an ill-conditioned one', (k) => [`1/${k + 1}`, `1/${(k + 1) ** 2}`], -200],
])('has its digits for %s', (_, term, log2Error) => {
  const [field, c] = [decimal(100), list(29, term)];
  const exact = pade(rational, c, { l: 14, m: 14 }).denominator.map(field.from);
  const found = pade(field, c, { l: 14, m: 14 }).denominator;
  expect(found).toHaveLength(exact.length);
  found.forEach((x, j) =>
    expect(field.log2Abs(field.sub(x, exact[j])) - field.log2Abs(x)).toBeLessThan(log2Error),
  );
});
