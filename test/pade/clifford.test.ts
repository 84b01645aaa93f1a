import { describe, expect, it } from 'vitest';
import { DoesNotExistError, LimitError } from '../../src/core/errors.js';
import { sumOfProducts } from '../../src/fields/arithmetic.js';
import { primeField, rational } from '../../src/fields/index.js';
import { tabulate } from '../../src/linear/dense/matrix.js';
import { arraySpace, float64Space } from '../../src/linear/spaces/index.js';
import { pade } from '../../src/pade/approximant/index.js';
import {
  cliffordEmbedding,
  cliffordPade,
  hybridPade,
  padeStaircase,
  padeTable,
  reciprocalSeries,
  uTable,
  vectorOrthogonalPolynomial,
} from '../../src/pade/index.js';
import { evaluate, mul, trim } from '../../src/polynomial/polynomial.js';
import { cases, exact, example, expectClose, expectSame, randomSeries, text } from './support.js';

const types = (order) =>
  tabulate(order + 1, order + 1, (l, m) => ({ l, m }))
    .flat()
    .filter(({ l, m }) => l + m <= order);

describe.each(cases(7))('approximants of a series: $name', ({ space, c }) => {
  const { field } = space;
  const { algebra, embed } = cliffordEmbedding(space, c[0].length);
  const z = algebra.scalar('1/3');
  const valueAt = (series, l, m) => {
    const { numerator, denominator } = cliffordPade(space, series, { l, m });
    return evaluate(algebra, numerator, z).div(evaluate(algebra, denominator, z));
  };

  it('has left = right, duality, and the hybrid as the scalar part', () => {
    const inverse = reciprocalSeries(space, c);
    for (const { l, m } of types(5)) {
      const right = cliffordPade(space, c, { l, m });
      const left = cliffordPade(space, c, { l, m, hand: 'left' });
      expectSame(
        algebra,
        mul(algebra, c.map(embed), right.denominator, l + m + 1),
        right.numerator,
      );
      expectSame(
        algebra,
        mul(algebra, left.denominator, right.numerator),
        mul(algebra, left.numerator, right.denominator),
      );
      expect(
        valueAt(c, l, m)
          .mul(valueAt(inverse, m, l))
          .toString(),
      ).toBe('1');
      expectSame(
        field,
        hybridPade(space, c, { l, m }).denominator,
        right.denominator.map((b) => b.scalarPart()),
      );
    }
  });

  it.each([
    [1, 1],
    [3, 2],
    [1, 3],
  ])('obeys the compass identity around [%i/%i]', (l, m) => {
    const arm = (dl, dm) =>
      valueAt(c, l + dl, m + dm)
        .sub(valueAt(c, l, m))
        .inverse();
    expectSame(algebra, arm(0, -1).add(arm(0, 1)), arm(1, 0).add(arm(-1, 0)));
  });

  it('obeys the cross rule on leading coefficients', () => {
    const lead = (l, m) => {
      const { numerator, denominator } = cliffordPade(space, c, { l, m });
      return numerator[l].div(denominator[m]);
    };
    const bracket = lead(4, 0).inverse().sub(lead(5, 1).inverse());
    expectSame(algebra, lead(4, 2), lead(3, 1).add(lead(4, 1).mul(bracket).mul(lead(4, 1))));
  });

  it('has Q = B rev(B), D = rev(B_j) B_{j-1} / e_{j-1}, and the P/Q of pade', () => {
    const { steps, status } = padeStaircase(space, c, { offset: 1 });
    const inverse = space.form === 'bilinear' ? 'bilinear' : undefined;
    expect([steps.length, status]).toEqual([6, 'exhausted']);
    let before = { denominator: [algebra.one], error: embed(c[1]) };
    for (const { l, m, numerator, denominator, auxiliary } of steps) {
      const current = cliffordPade(space, c, { l, m });
      const reversed = current.denominator.map((b) => b.reverse());
      expectSame(
        algebra,
        denominator.map(algebra.from),
        mul(algebra, current.denominator, reversed),
      );
      expectSame(
        algebra,
        auxiliary.map(embed),
        mul(algebra, reversed, before.denominator).map((x) => x.div(before.error)),
      );
      const expected = pade(field, c, { l, m, inverse, unreduced: true });
      expectSame(field, [numerator, denominator], [expected.numerator, expected.denominator]);
      before = current;
    }
  });

  it.each(['right', 'left'])('has %s orthogonal polynomials', (hand) => {
    const p = vectorOrthogonalPolynomial(space, c, { degree: 3, hand });
    const functional = (j) => {
      const moments = c.slice(j, j + 4).map(embed);
      return hand === 'right'
        ? sumOfProducts(algebra, moments, p)
        : sumOfProducts(algebra, p, moments);
    };
    expectSame(algebra, [0, 1, 2, 3].map(functional), [
      algebra.zero,
      algebra.zero,
      algebra.zero,
      embed(uTable(space, c).entry(3, 0)),
    ]);
    expect(p[3].toString()).toBe('1');
  });
});

describe('approximants', () => {
  it('agrees with pade throughout the singular blocks of sparse series', () => {
    let missing = 0;
    for (let seed = 0; seed < 15; seed++) {
      const c = randomSeries(seed, 6, 3).map((x) => (x[0] % 2 === 0 ? [0, 0, 0] : x));
      padeTable(rational, c).forEach((row, m) =>
        row.forEach((entry, l) => {
          if (!entry.exists) {
            missing++;
            return expect(() => cliffordPade(exact, c, { l, m })).toThrow(DoesNotExistError);
          }
          const { algebra, numerator, denominator } = cliffordPade(exact, c, { l, m });
          expectSame(
            rational,
            hybridPade(exact, c, { l, m }).denominator,
            trim(
              rational,
              denominator.map((b) => b.scalarPart()),
            ),
          );
          const p = entry.numerator.map((x) => algebra.vector(x));
          expectSame(
            algebra,
            mul(algebra, numerator, entry.denominator.map(algebra.from)),
            mul(algebra, p, denominator),
          );
        }),
      );
    }
    expect(missing).toBeGreaterThan(20);
  });

  it('ends the staircase on a rational function, and at a block', () => {
    const { steps, status } = padeStaircase(exact, example(rational, 10));
    expect(status).toBe('terminated');
    // ((1 - 2z)(1 - z)(1 - z/2))²
    expect(text(rational, steps.at(-1).denominator)).toEqual([
      '1',
      '-7',
      '77/4',
      '-53/2',
      '77/4',
      '-7',
      '1',
    ]);
    expect(padeStaircase(exact, [[1], [0], [1]]).status).toBe('breakdown');
  });

  it('gives hybrids for scalars, even series and prime fields', () => {
    const cosine = [[1], [0], ['-1/2'], [0], ['1/24']];
    expect(text(rational, hybridPade(exact, cosine, { l: 2, m: 2 }).denominator)).toEqual([
      '1',
      '0',
      '1/12',
    ]);
    expect(text(rational, hybridPade(exact, cosine, { l: 2, m: 2 }).numerator)).toEqual([
      ['1'],
      ['0'],
      ['-5/12'],
    ]);
    expect(() => hybridPade(exact, cosine, { l: 1, m: 1 })).toThrow(DoesNotExistError);
    const [field, c] = [primeField(1_000_003), randomSeries(1, 5, 3)];
    const expected = hybridPade(exact, c, { l: 2, m: 2 }).denominator.map(field.from);
    expectSame(field, hybridPade(arraySpace(field), c, { l: 2, m: 2 }).denominator, expected);
  });

  it.each([1, 1e200, 1e-200])('gives the exact result in floats scaled by %d', (scale) => {
    const c = randomSeries(4, 6, 4);
    const scaled = c.map((x) => x.map((entry) => entry * scale));
    const floats = (p) => p.map(rational.toNumber);
    const hybrid = floats(hybridPade(exact, c, { l: 2, m: 3 }).denominator);
    expectClose(hybridPade(float64Space, scaled, { l: 2, m: 3 }).denominator, hybrid, 1e-12);
    expectClose(
      cliffordPade(float64Space, scaled, { l: 2, m: 3 }).denominator.map((b) => b.scalarPart()),
      hybrid,
      1e-12,
    );
    expectClose(
      padeStaircase(float64Space, scaled).steps[5].denominator,
      floats(padeStaircase(exact, c).steps[5].denominator),
      1e-12,
    );
  });

  it('needs vector operations alone at d = 100,000', () => {
    // Repeating the components changes every scalar product by one factor, and no denominator.
    const small = randomSeries(6, 6, 5);
    const large = small.map((x) => Float64Array.from({ length: 100_000 }, (_, i) => x[i % 5]));
    const results = (space, c) => [
      ...hybridPade(space, c, { l: 2, m: 3 }).denominator,
      ...padeStaircase(space, c).steps[5].denominator,
      ...uTable(space, c).entry(2, 1).slice(-5),
    ];
    expectClose(results(float64Space, large), results(exact, small).map(rational.toNumber), 1e-10);
    expect(() => cliffordPade(float64Space, large, { l: 2, m: 3 })).toThrow(LimitError);
  });
});
