import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { DoesNotExistError, InputError } from '../../src/core/errors.js';
import { epsilonTable } from '../../src/extrapolation/epsilon/index.js';
import { float64, rational } from '../../src/fields/index.js';
import { float64Space } from '../../src/linear/spaces/index.js';
import {
  ContinuedFraction,
  cFraction,
  cliffordEmbedding,
  cliffordPade,
  padeStaircase,
  qdTable,
  unitDenominatorFraction,
  viskovatovFraction,
} from '../../src/pade/index.js';
import { evaluate } from '../../src/polynomial/polynomial.js';
import { seriesQuotient } from '../../src/polynomial/series.js';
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

function valueOf(space, { numerator, denominator }, point) {
  const { field } = space;
  const z = field.from(point);
  return numerator[0].map((_, i) =>
    field.div(
      evaluate(
        field,
        numerator.map((p) => p[i]),
        z,
      ),
      evaluate(field, denominator, z),
    ),
  );
}

describe.each(cases(7))('fractions of a series: $name', ({ space, c }) => {
  const { field } = space;
  const { algebra, embed, extract } = cliffordEmbedding(space, c[0].length);

  it('has epsilon table = P(1)/Q(1) = convergent', () => {
    const sums = c.map(space.from);
    sums.forEach((s, n) => n > 0 && space.axpy(s, field.one, sums[n - 1]));
    const epsilon = epsilonTable(space, sums);
    for (const [offset, k] of [
      [0, 1],
      [0, 3],
      [1, 2],
      [2, 2],
    ]) {
      const fraction = viskovatovFraction(space, c, { offset }).truncate(2 * k + 1);
      const step = padeStaircase(space, c, { offset }).steps[2 * k];
      const values = [
        fraction.evaluate(1),
        valueOf(space, step, 1),
        valueOf(space, fraction.toRational(), 1),
        extract(fraction.toClifford().evaluate(1)),
      ];
      for (const value of values) expectSame(field, value, epsilon[2 * k][offset]);
    }
  });

  it.each([-2, -1, 0, 2])('follows the staircase %i of the Padé table', (offset) => {
    const fraction = unitDenominatorFraction(space, c, { offset });
    for (let n = 1; n <= fraction.length; n++) {
      const l = Math.max(offset, 0) + Math.floor((n - 1) / 2);
      const m = Math.max(-offset, 0) + Math.floor(n / 2);
      const [found, expected] = [fraction.convergent(n), cliffordPade(space, c, { l, m })];
      expectSame(
        algebra,
        [found.numerator, found.denominator],
        [expected.numerator, expected.denominator],
      );
    }
    expect(fraction.length).toBe(7 - Math.abs(offset));
  });

  it('has -q and -e as its partial numerators', () => {
    const table = qdTable(space, c);
    const { terms } = unitDenominatorFraction(space, c, { offset: 1 });
    const elements = [table.q(1, 1), table.e(1, 1), table.q(2, 1), table.e(2, 1), table.q(3, 1)];
    expectSame(
      algebra,
      terms.map((term) => term.numerator[1]),
      [embed(c[1]), ...elements.map(algebra.neg)],
    );
  });

  it('keeps its convergents under equivalence and contraction', () => {
    const fraction = viskovatovFraction(space, c).toClifford();
    const at = (f, n) => f.truncate(n).evaluate('1/3');
    const other = fraction.equivalent(c.toReversed().map(embed));
    for (const n of [0, 1, 2, 3]) {
      expectSame(algebra, at(other, n + 2), at(fraction, n + 2));
      expectSame(algebra, at(other.evenPart(), n), at(fraction, 2 * n));
      expectSame(algebra, at(other.oddPart(), n), at(fraction, 2 * n + 1));
    }
  });
});

describe('continued fractions', () => {
  const exp = [1, 1, '1/2', '1/6', '1/24'];

  it("gives the C-fraction of exp, and its approximants by Euler's recursion", () => {
    const fraction = cFraction(rational, exp);
    expect(fraction.toString()).toBe('1/(1 - z/(1 + 1/2*z/(1 - 1/6*z/(1 + 1/6*z))))');
    const { numerator, denominator } = fraction.convergent();
    expect(text(rational, [numerator, denominator])).toEqual([
      ['1', '1/2', '1/12'],
      ['1', '-1/2', '1/12'],
    ]);
    expect(text(rational, fraction.evaluate(1))).toBe('19/7');
  });

  it('steps over zeros with higher powers of z', () => {
    const cosine = cFraction(rational, [1, 0, '-1/2', 0, '1/24']);
    expect(cosine.toString()).toBe('1/(1 + 1/2*z^2/(1 - 5/12*z^2))');
    expect(cFraction(rational, [0, 0, 3, 3]).toString()).toBe('3*z^2/(1 - z)');
    expect(
      viskovatovFraction(exact, [
        [0, 0],
        [0, 0],
      ]).toString(),
    ).toBe('0');
  });

  it('terminates on a rational function, at any scale', () => {
    expect(viskovatovFraction(exact, example(rational, 12))).toMatchObject({
      length: 6,
      terminates: true,
    });
    for (const scale of [1, 1e200, 1e-200]) {
      const c = [0, 1, 2, 3, 4].map((n) => [scale * 0.3 ** n, 0.7 * scale * 0.3 ** n]);
      const fraction = viskovatovFraction(float64Space, c);
      expect(fraction).toMatchObject({ length: 2, terminates: true });
      expectClose(fraction.evaluate(2), [2.5 * scale, 1.75 * scale], 1e-14);
      expectClose(fraction.toRational().denominator, [1, -0.6, 0.09], 1e-14);
    }
  });

  it('stays accurate in floats when the series of a tail diverges fast', () => {
    const c = randomSeries(9, 21, 2);
    const expected = viskovatovFraction(exact, c).evaluate(1).map(rational.toNumber);
    expectClose(viskovatovFraction(float64Space, c).evaluate(1), expected, 1e-11);
  });

  it('matches every coefficient of sparse series', () => {
    for (let seed = 0; seed < 20; seed++) {
      const c = randomSeries(seed, 8, 2).map((x) => (x[0] % 2 === 0 ? [0, 0] : x));
      const { numerator, denominator } = viskovatovFraction(exact, c, {
        offset: (seed % 4) - 1,
      }).toRational();
      for (const i of [0, 1]) {
        const found = seriesQuotient(
          rational,
          numerator.map((p) => p[i]),
          denominator,
          c.length,
        );
        expect(text(rational, found)).toEqual(c.map((x) => `${x[i]}`));
      }
    }
  });

  it('sees in floats the zeros of a singular block', () => {
    const samples = [
      [
        [0, 1, 0],
        [-1, -1, -1],
        [0, 0, 0],
        [0, 0, 0],
        [-1, 1, -1],
        [-1, 1, -1],
        [0, 0, 0],
        [0, 0, 0],
      ],
      [
        [-1, 0, 1],
        [1, 1, -1],
        [0, 0, 0],
        [0, 0, 0],
        [-1, -1, -1],
        [0, 0, 0],
      ],
    ];
    for (const c of samples) {
      const expected = viskovatovFraction(exact, c)
        .evaluate('1/4')
        .map((x) => rational.toNumber(x) / 10);
      const tenths = c.map((x) => x.map((entry) => entry * 0.1));
      expectClose(viskovatovFraction(float64Space, tenths).evaluate(0.25), expected, 1e-12);
    }
  });

  it('tells a pole from an infinite tail', () => {
    // [1/1] of exp is (2 + z)/(2 - z); its tail 1 + z/2 vanishes at -2.
    const vector = viskovatovFraction(
      exact,
      exp.map((a) => [a]),
    ).truncate(3);
    expect(
      text(rational, [cFraction(rational, exp).truncate(3).evaluate(-2), ...vector.evaluate(-2)]),
    ).toEqual(['0', '0']);
    expect(() => cFraction(float64, [1, 1, 0.5]).evaluate(2)).toThrow(DoesNotExistError);
    expect(() => vector.evaluate(2)).toThrow(/denominator is zero at z = 2/);
  });

  it('is analytic in z under the Moore-Penrose inverse', () => {
    const c = randomSeries(3, 4, 2, true);
    const expected = valueOf(hermitian, padeStaircase(hermitian, c).steps[3], '1+2i');
    expectSame(hermitian.field, viskovatovFraction(hermitian, c).evaluate('1+2i'), expected);
  });

  it('prints LaTeX that KaTeX accepts', () => {
    const c = [
      [1, 2],
      ['1/3', 1e-30],
      [0, 1],
    ];
    expect(cFraction(rational, [1, 1, '1/2']).toLatex()).toBe(
      '\\cfrac{1}{1 - \\cfrac{z}{1 + \\cfrac{\\tfrac{1}{2}\\,z}{1}}}',
    );
    for (const fraction of [
      viskovatovFraction(float64Space, c, { offset: 2 }),
      unitDenominatorFraction(exact, c),
    ])
      expect(katex.renderToString(fraction.toLatex())).toContain('mfrac');
  });

  it('refuses bad input by name', () => {
    expect(() =>
      viskovatovFraction(bilinear, [
        [1, 'i'],
        [1, 0],
      ]),
    ).toThrow(/leading coefficient is isotropic/);
    expect(() => cFraction(rational, exp).truncate(6)).toThrow(InputError);
    expect(() => cFraction(rational, [1, 2]).equivalent([1, 0])).toThrow(/factor 2 has no inverse/);
    expect(
      () => new ContinuedFraction(float64, [], [{ numerator: [NaN], denominator: [1] }]),
    ).toThrow(/numerator 1/);
  });
});
