import { describe, expect, it } from 'vitest';
import { leftDesignant, rightDesignant } from '../../src/clifford/index.js';
import { DoesNotExistError, InputError, LimitError } from '../../src/core/errors.js';
import { float64, rational } from '../../src/fields/index.js';
import { tabulate } from '../../src/linear/dense/matrix.js';
import { float64Space } from '../../src/linear/spaces/index.js';
import {
  cliffordEmbedding,
  cliffordPade,
  qdTable,
  reciprocalSeries,
  scalarQdTable,
  uTable,
} from '../../src/pade/index.js';
import { mul } from '../../src/polynomial/polynomial.js';
import { TABLE_1, TABLE_2, TABLE_3 } from './roberts-1998.js';
import {
  bilinear,
  cases,
  exact,
  example,
  expectClose,
  expectSame,
  hermitian,
  randomSeries,
  text,
} from './support.js';

/** Row 7 of Table 1 begins with 1.99612500018, which the paper rounds down. */
const NEAR_TIE = ['1.99612', '1.99613'];

const fixed = (x) => x.toFixed(5).replace('-0.00000', '0.00000');
const unit = (x) => x.map((entry) => entry / Math.hypot(...x));
/** Every [m, J] with m ≥ first whose entry needs no coefficient past c_last. */
const places = (first, last) =>
  tabulate(last, last, (m, k) => [m + first, k + 1 - m - first])
    .flat()
    .filter(([m, J]) => J + 2 * m <= last);

describe('Example 7.6 of Roberts (1998)', () => {
  const inRationals = (options) => {
    const table = uTable(exact, example(rational, 30), options);
    return {
      table,
      field: rational,
      direction: (m, J) => unit(table.entry(m, J).map(rational.toNumber)),
    };
  };
  const inFloats = (scale) => {
    const c = example(float64, 6).map((x) => x.map((entry) => entry * scale));
    const table = uTable(float64Space, c, { poles: 3, lastRow: 26 });
    return { table, field: float64, direction: (m, J) => [...table.direction(m, J)] };
  };

  it.each([
    ['exactly, by columns', () => inRationals({ maxColumn: 3 })],
    ['exactly, by rows', () => inRationals({ poles: 3 })],
    ['in float64, by rows', () => inFloats(1 / Math.sqrt(3))],
    ['in float64, scaled by 1e200', () => inFloats(1e200)],
    ['in float64, scaled by 1e-200', () => inFloats(1e-200)],
  ])('gives Tables 1 to 3 to every printed digit %s', (_, make) => {
    const { table, field, direction } = make();
    for (const [k, printed] of TABLE_1)
      expect([
        k,
        [1, 2, 3].map((m) => fixed(field.toNumber(table.qScalarPart(m, k - m)))).join(' '),
      ]).toEqual([k, printed.replace(...NEAR_TIE)]);
    for (const [k, printed] of TABLE_2)
      expect([1, 2, 3].map((m) => +table.eNorm(m, k - m).toPrecision(3))).toEqual(
        printed.split(' ').map(Number),
      );
    for (const [k, printed] of TABLE_3)
      expect([
        k,
        (k === 0 ? [0] : [0, 1, 2])
          .flatMap((m) => direction(m, k - m))
          .map(fixed)
          .join(' '),
      ]).toEqual([k, printed]);
  });

  it('loses the small eigenvalues by columns in float64, and keeps them by rows', () => {
    const truth = uTable(exact, example(rational, 45), { maxColumn: 2 });
    const error = (options, m, J) =>
      Math.abs(
        uTable(float64Space, example(float64, 45), options).qScalarPart(m, J) -
          rational.toNumber(truth.qScalarPart(m, J)),
      );
    expect(error({}, 3, 2)).toBeLessThan(1e-9);
    expect(error({}, 3, 20)).toBeGreaterThan(1e-4);
    expect(error({}, 2, 40)).toBeGreaterThan(1e-6);
    expect(error({ poles: 3 }, 3, 20)).toBeLessThan(1e-10);
    expect(error({ poles: 3 }, 2, 40)).toBeLessThan(1e-10);
  });

  it('has residues that add up to the first coefficient', () => {
    // c_0 = -Σ r_m / z_m, with 1/z_m = 2, 1, 1/2
    const table = uTable(float64Space, example(float64, 6), { poles: 3, lastRow: 60 });
    const parts = [2, 1, 0.5].map((lambda, i) => table.residue(i + 1, 50).map((x) => -x * lambda));
    expectClose(
      [0, 1, 2].map((i) => parts[0][i] + parts[1][i] + parts[2][i]),
      [1, 1, 1],
      1e-7,
    );
  });

  it('runs far past the range of float64', () => {
    const table = uTable(float64Space, example(float64, 6), { poles: 3, lastRow: 1200 });
    expectClose(
      [1, 2, 3].map((m) => table.qScalarPart(m, 1190)),
      [2, 1, 0.5],
      1e-10,
    );
    expectClose(table.direction(0, 1190), unit([2, 4, 1]), 1e-8);
    expect(() => table.entry(0, 1190)).toThrow(LimitError);
  });
});

describe.each(cases(7))('the tables of a series: $name', ({ space, c }) => {
  const { algebra, embed } = cliffordEmbedding(space, c[0].length);
  const u = uTable(space, c);
  const entry = (m, J) => embed(u.entry(m, J));

  it('has designant = cross rule = error coefficient', () => {
    const byRows = uTable(space, c, { form: 'progressive' });
    for (const [m, J] of places(0, 6)) {
      expectSame(space.field, byRows.entry(m, J), u.entry(m, J));
      expectSame(algebra, cliffordPade(space, c, { l: J + m - 1, m }).error, entry(m, J));
      if (J < 0) continue;
      const hankel = tabulate(m + 1, m + 1, (i, j) => embed(c[J + i + j]));
      for (const designant of [leftDesignant, rightDesignant])
        expectSame(algebra, designant(algebra, hankel), entry(m, J));
    }
  });

  it.each(['columns', 'progressive'])('has q and e as ratios of U, by %s', (form) => {
    const table = qdTable(space, c, { form });
    for (const [m, J] of places(1, 6)) {
      expectSame(algebra, entry(m - 1, J + 1).mul(table.e(m, J)), entry(m, J));
      expectSame(space.field, table.q(m, J).scalarPart(), u.qScalarPart(m, J));
      if (u.has(m - 1, J))
        expectSame(algebra, entry(m - 1, J).mul(table.q(m, J)), entry(m - 1, J + 1));
    }
  });

  it('inverts the series', () => {
    const product = mul(algebra, c.map(embed), reciprocalSeries(space, c).map(embed), c.length);
    expect(text(algebra, product)).toEqual(['1']);
  });
});

describe('tables', () => {
  it('treats C^d as R^2d under the Moore-Penrose inverse', () => {
    const c = randomSeries(5, 5, 2, true);
    const parts = (x) => x.flatMap(({ re, im }) => [re, im]);
    expectSame(
      rational,
      parts(uTable(hermitian, c).entry(2, 0)),
      uTable(exact, c.map(parts)).entry(2, 0),
    );
  });

  it.each(['columns', 'progressive'])('gives the known table of exp by %s', (form) => {
    const table = scalarQdTable(rational, [1, 1, '1/2', '1/6', '1/24', '1/120', '1/720'], { form });
    for (const [m, J] of places(1, 6).filter(([m]) => m > 1)) {
      const n = J + 2 * m;
      expectSame(rational, table.q(m, J), rational.from(`${J + m - 1}/${(n - 2) * (n - 1)}`));
      expectSame(rational, table.e(m, J), rational.from(`${-m}/${(n - 1) * n}`));
    }
  });

  it('closes the q-d table of a rational function', () => {
    const table = qdTable(float64Space, example(float64, 6), { poles: 3, lastRow: 60 });
    expectClose(
      [1, 2, 3].map((m) => table.q(m, 55).scalarPart()),
      [2, 1, 0.5],
      1e-10,
    );
  });

  it('names the zero divisor, and keeps the other entries', () => {
    const even = [
      [1, 2],
      [0, 0],
      [3, 1],
      [0, 0],
      [1, 1],
    ];
    const table = uTable(exact, even);
    expect(text(rational, table.entry(1, 0))).toEqual(['3', '1']);
    expect(table.has(1, 1)).toBe(false);
    expect(() => table.entry(2, 0)).toThrow(/U_0\^1 is zero/);
    expect(() => qdTable(exact, even).q(1, 1)).toThrow(/coefficient 1 is zero/);
    expect(() => scalarQdTable(float64, [1, 0, 1, 0]).e(1, 0)).toThrow(DoesNotExistError);
    expect(() => table.entry(3, 0)).toThrow(InputError);
    expect(() => reciprocalSeries(exact, [[0], [1]])).toThrow(/coefficient 0 is zero/);
  });

  it('refuses to invert an isotropic vector under the bilinear inverse only', () => {
    const c = [
      [1, 'i'],
      [1, 2],
      [3, 1],
    ];
    expect(() => uTable(bilinear, c).entry(1, 0)).toThrow(/U_0\^0 is isotropic/);
    expect(() => qdTable(bilinear, c).q(1, 0)).toThrow(/coefficient 0 is isotropic/);
    expect(uTable(hermitian, c).has(1, 0)).toBe(true);
  });
});
