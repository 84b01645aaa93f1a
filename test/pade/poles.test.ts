import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { seededRandom } from '../../src/core/random.js';
import { decimal, float64, primeField, rational } from '../../src/fields/index.js';
import { arraySpace, complex128Space, float64Space } from '../../src/linear/spaces/index.js';
import { eigenpairsFromIterates, seriesPoles } from '../../src/pade/index.js';
import { seriesOf } from './singularities.js';
import { exact, example, expectClose, iterates } from './support.js';

const series = (count, term) => Array.from({ length: count }, (_, n) => term(n));
const distance = (z, [re, im = 0]) => Math.hypot(z.re - re, z.im - im);
const real = (x) => x.map(({ re }) => re);
const spaces = [
  ['float64', float64Space],
  ['rationals', exact],
];

/** Each expected [re, im] lies within the error of one value found, and that error is below `bound`. */
function expectValues(found, expected, bound) {
  expect(found.length).toBe(expected.length);
  for (const z of expected)
    expect(
      found.filter(({ value, error }) => distance(value, z) <= error && error < bound),
    ).toHaveLength(1);
}

describe.each(spaces)('eigenpairs from power iterates in %s', (_, space) => {
  const pairsOf = (matrix, start) =>
    eigenpairsFromIterates(space, iterates(space.field, matrix, start, start.length + 3));

  it.each([5, 26, 100])('finds all of Example 7.6 of Roberts (1998) from %i iterates', (count) => {
    const { eigenpairs, status } = eigenpairsFromIterates(space, example(space.field, count));
    expect(status).toBe('complete');
    expectValues(eigenpairs, [[2], [1], [0.5]], 1e-9);
    [
      [2, 4, 1],
      [-1, 1, 2],
      [0, 3, 2],
    ].forEach((v, i) => {
      expectClose(
        real(eigenpairs[i].vector),
        v.map((x) => x / Math.hypot(...v)),
        eigenpairs[i].vectorError,
      );
      expect(eigenpairs[i].sharesModulus).toBe(false);
    });
  });

  it('separates eigenvalues of equal modulus', () => {
    const { eigenpairs } = pairsOf(
      [
        [0, 1, 0, 0],
        [0, 0, 1, 0],
        [0, 0, 0, 1],
        [1, 0, 0, 0],
      ],
      [1, 2, 4, 8],
    );
    expectValues(eigenpairs, [[1], [-1], [0, 1], [0, -1]], 1e-12);
    expect(eigenpairs.every((pair) => pair.sharesModulus)).toBe(true);
  });

  it('takes two close eigenvalues for no Jordan block', () => {
    const iterates = Array.from({ length: 6 }, (_, k) => [1 + 1.00001 ** k]);
    expect(eigenpairsFromIterates(float64Space, iterates).status).toBe('unresolved');
  });

  it('reports a nilpotent matrix', () => {
    const { eigenpairs } = pairsOf(
      [
        [0, 1, 0],
        [0, 0, 1],
        [0, 0, 0],
      ],
      [1, 1, 1],
    );
    expect(
      eigenpairs.map(({ value, multiplicity }) => [distance(value, [0]), multiplicity]),
    ).toEqual([[0, 3]]);
  });

  it('reports a Jordan block and a zero eigenvalue', () => {
    const { eigenpairs, status } = pairsOf(
      [
        [3, 1, 0],
        [0, 3, 0],
        [0, 0, 0],
      ],
      [1, 1, 1],
    );
    expect([status, ...eigenpairs.map((pair) => pair.multiplicity)]).toEqual(['complete', 2, 1]);
    expectValues(eigenpairs, [[3], [0]], 1e-5);
    expectClose(real(eigenpairs[0].vector), [1, 0, 0], 1e-12);
    expectClose(real(eigenpairs[1].vector), [0, 0, 1], 1e-12);
  });
});

describe.each(spaces)('poles in %s', (_, space) => {
  it('gives residues at a ± pair and at a double pole', () => {
    // (1/(1 - 4z²), 1/(1 - z)² + z)
    const c = series(12, (n) => [n % 2 === 0 ? 2 ** n : 0, n + 1 + (n === 1 ? 1 : 0)]);
    const { poles, status } = seriesPoles(space, c);
    expect(status).toBe('complete');
    expectValues(poles, [[0.5], [-0.5], [1]], 1e-4);
    for (const { value, residue, residueError, multiplicity, sharesModulus } of poles) {
      const isDouble = value.re > 0.75;
      expect([multiplicity, sharesModulus]).toEqual(isDouble ? [2, false] : [1, true]);
      const expected = isDouble ? 0 : -Math.sign(value.re) / 4;
      expect(Math.hypot(residue[0].re - expected, residue[1].re)).toBeLessThanOrEqual(residueError);
      expect(residueError).toBeLessThan(1e-8);
    }
  });

  it('says so when the terms are too few for the poles on a circle', () => {
    const periodic = (count) =>
      seriesPoles(
        space,
        series(count, (n) => [[3, 1, 4, 1, 5, 9, 2, 6][n % 8]]),
      );
    expect(periodic(12)).toEqual({
      poles: [],
      status: 'unresolved',
      message: expect.stringMatching(/equal modulus/),
    });
    expectValues(
      periodic(17).poles,
      series(8, (k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]),
      1e-12,
    );
  });

  it('finds no pole in a polynomial or in zero', () => {
    for (const c of [
      [1, 2, 3, 0, 0, 0, 0],
      [0, 0, 0],
    ])
      expect(
        seriesPoles(
          space,
          c.map((a) => [a]),
        ),
      ).toMatchObject({ poles: [], status: 'complete' });
  });

  it('takes neither a branch point nor an entire function for a pole', () => {
    const recurrence = (count, ratio) =>
      series(count, () => 1).map((_, n, c) => (c[n] = n ? c[n - 1] * ratio(n) : 1));
    for (const count of space === exact ? [12] : [8, 40]) {
      for (const ratio of [(n) => n / (n + 1), (n) => (n - 0.5) / n, (n) => 1 / n]) {
        const c = recurrence(count, ratio).map((a) => [a]);
        expect(seriesPoles(space, c, { maxOrder: 12 })).toEqual({
          poles: [],
          status: 'unresolved',
          message: expect.stringMatching(/branch point/),
        });
      }
    }
  });
});

describe('poles', () => {
  it('finds the nearest poles of tan, with residue -1', () => {
    // tan' = 1 + tan²
    const t = [0, 1];
    for (let n = 1; n < 29; n++) t.push(t.reduce((s, a, i) => s + a * t[n - i], 0) / (n + 1));
    const { poles, status } = seriesPoles(
      float64Space,
      t.map((a) => [a]),
    );
    expect(status).toBe('partial');
    expectValues(poles.slice(0, 2), [[Math.PI / 2], [-Math.PI / 2]], 1e-10);
    for (const { value, error, residue, residueError } of poles) {
      expect(
        distance(value, [(Math.round(value.re / Math.PI - 0.5) + 0.5) * Math.PI]),
      ).toBeLessThanOrEqual(error);
      expect(distance(residue[0], [-1])).toBeLessThanOrEqual(residueError);
    }
  });

  it('keeps within its error estimates on seeded sums of poles and a logarithm', () => {
    const random = seededRandom(7);
    for (let trial = 0; trial < 6; trial++) {
      const roots = series(
        3,
        (i) => (1 - 0.25 * i - 0.1 * random.uniform()) * Math.sign(random.normal()),
      );
      const parts = series(3, () => series(2, random.normal));
      const c = series(14 + 4 * trial, (n) =>
        [0, 1].map((a) =>
          roots.reduce((s, root, i) => s + parts[i][a] * root ** n, 0.2 ** n / (n + 1)),
        ),
      );
      const { poles } = seriesPoles(float64Space, c, { maxOrder: 8 });
      expect(poles.length).toBeGreaterThan(0);
      poles.forEach(({ value, error, residue, residueError }, i) => {
        expect(distance(value, [1 / roots[i]])).toBeLessThanOrEqual(error);
        expect(
          Math.hypot(...residue.map((r, a) => distance(r, [-parts[i][a] / roots[i]]))),
        ).toBeLessThanOrEqual(residueError);
      });
    }
  });

  /** The coefficients of (1 - z)^-a. */
  const binomial = (a, count) =>
    series(count, () => 1).map((_, n, c) => (c[n] = n ? (c[n - 1] * (a + n - 1)) / n : 1));

  it.each([0.9, 0.99, 1.01, 1.9, 1.0005, 0.999999, 2.00001])(
    'takes (1 - z)^-%d for no pole',
    (a) => {
      const c = binomial(a, 30).map((x) => [x]);
      expect(seriesPoles(float64Space, c, { maxOrder: 8 })).toEqual({
        poles: [],
        status: 'unresolved',
        message: expect.stringMatching(/branch point/),
      });
    },
  );

  it.each([
    ['before a branch point', binomial(0.9, 20).map((x, n) => [1 + x * 0.8 ** n])],
    ['on a faint branch point', series(20, (n) => [1 + 1e-4 / (n + 1)])],
  ])('finds 1/(1 - z) %s within its estimates', (_, c) => {
    const { poles } = seriesPoles(float64Space, c);
    expectValues(poles, [[1]], 1e-5);
    expect(distance(poles[0].residue[0], [-1])).toBeLessThanOrEqual(poles[0].residueError);
  });

  it('tells which values may be branch points', () => {
    const isolation = (...singularities) =>
      seriesPoles(float64, seriesOf(singularities, 20), { maxOrder: 8 }).poles[0].isIsolated;
    expect(isolation([1, 1, 1], [2, 0.5, 1])).toBe(true);
    expect(isolation([1, 1, 1], [1, 0.2, 1e-5])).toBe(false);
    expect(isolation([1, 1 - 1e-5, 1], [-3, 1, -0.5])).toBe(false);
  });

  it('scales with the data and with z', () => {
    for (const [scale, ratio] of [
      [1e200, 1e-40],
      [1e-200, 1e40],
    ]) {
      const c = series(7, (n) => [scale * ratio ** n * (1 + 0.5 ** n)]);
      const { poles } = seriesPoles(float64Space, c);
      expectValues(poles, [[1 / ratio], [2 / ratio]], 1e-10 / ratio);
      expectClose(real(poles[0].residue), [-scale / ratio], 1e-11);
    }
  });

  it('works with complex, isotropic and many-digit data', () => {
    const c = iterates(
      complex128Space.field,
      [
        ['2i', 0],
        [0, '2i'],
      ],
      [1, 'i'],
      4,
    );
    expectValues(seriesPoles(complex128Space, c).poles, [[0, -0.5]], 1e-13);
    const { poles } = seriesPoles(arraySpace(decimal(40)), [[1], [1], [2], [3], [5], [8]]);
    expect(poles[0].value.re.toFixed(30)).toBe('0.618033988749894848204586834366');
  });

  it('resolves from exact iterates what floats cannot', () => {
    const matrix = series(12, (i) => series(12, (j) => (i === j ? `1/${(i + 1) ** 3}` : 0)));
    const start = series(12, () => 1);
    const { eigenpairs } = eigenpairsFromIterates(exact, iterates(rational, matrix, start, 14));
    expectValues(
      eigenpairs,
      series(12, (i) => [1 / (i + 1) ** 3]),
      1e-14,
    );
    const rounded = eigenpairsFromIterates(float64Space, iterates(float64, matrix, start, 14));
    expect(rounded.status).toBe('partial');
    expectValues(
      rounded.eigenpairs,
      rounded.eigenpairs.map((_, i) => [1 / (i + 1) ** 3]),
      1e-3,
    );
  });

  it('refuses what it cannot use', () => {
    expect(() => seriesPoles(float64Space, [[1], [2]])).toThrow(InputError);
    expect(() => seriesPoles(arraySpace(primeField(7)), [[1], [2], [4]])).toThrow(
      /real or complex/,
    );
  });
});
