import { describe, expect, it } from 'vitest';
import { DoesNotExistError, InputError, LimitError } from '../../../src/core/errors.js';
import { seededRandom } from '../../../src/core/random.js';
import { complex, float64, primeField, rational } from '../../../src/fields/index.js';
import { nullSpace } from '../../../src/linear/dense/elimination.js';
import { multiplyVector, transpose } from '../../../src/linear/dense/matrix.js';
import { wordPrimes } from '../../../src/linear/exact/residues.js';
import { pade } from '../../../src/pade/approximant/index.js';
import * as poly from '../../../src/polynomial/polynomial.js';
import { seriesQuotient } from '../../../src/polynomial/series.js';
import { symbolic } from '../../../src/symbolic/index.js';
import { MATRIX_TIMES_SIX } from '../roberts-1998.js';
import { degenerateCases, factorial, list, printed } from './support.js';

const gaussian = complex(rational);
/** The same numbers under another identity, which takes them past the integer methods. */
const plainRational = { ...rational };
const exact = (c, l, m, options = {}) => printed(pade(rational, c, { l, m, ...options }));

describe('known approximants', () => {
  it('keeps the type [2/4] that rounding loses', () => {
    expect(exact([1.4, 1.12, 0, -1.08, 0, 1.6, -0.41, -2.65, 2.45], 2, 4)).toEqual({
      denominator: ['1', '-145991/580832', '276517/145208', '-27299/36302', '1657639/4065824'],
      numerator: [['7/5'], ['1593373/2074400'], ['618297/259300']],
      order: 7,
      exists: true,
    });
  });

  it.each([
    ['a singular block', [1, 1, 1, 1, 1], 2, 2, ['1', '-1'], [['1']], 5],
    ['an even series', [1, 0, '-1/2'], 1, 1, ['1'], [['1']], 2],
    [
      'the zero series',
      [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
      1,
      1,
      ['1'],
      [['0', '0']],
      3,
    ],
    [
      'more than l leading zeros',
      [
        [0, 0],
        [0, 0],
        [1, 2],
        [3, 4],
      ],
      0,
      3,
      ['1'],
      [['0', '0']],
      2,
    ],
    [
      'collinear vectors',
      [
        [2, 4],
        [2, 4],
        [1, 2],
      ],
      1,
      1,
      ['1', '-1/2'],
      [
        ['2', '4'],
        ['1', '2'],
      ],
      3,
    ],
  ])('handles %s', (_, c, l, m, denominator, numerator, order) => {
    expect(exact(c, l, m)).toEqual({ denominator, numerator, order, exists: order > l + m });
  });

  it('gives the denominators of Roberts (1998), Example 7.6', () => {
    const matrix = MATRIX_TIMES_SIX.map((row) => row.map((x) => rational.from(`${x}/6`)));
    const c = [[1, 1, 1].map(rational.from)];
    while (c.length < 6) c.push(multiplyVector(rational, matrix, c.at(-1)));
    const q = (l, m, options) => exact(c, l, m, options).denominator.join();
    expect(q(0, 1)).toBe('1,-128/9,550/9');
    expect(q(1, 2)).toBe('1,-56259/11933,169637/23866,-43752/11933,7647/11933');
    expect(q(2, 3)).toBe('1,-7/2,7/2,-1');
    expect(q(2, 3, { unreduced: true })).toBe('1,-7,77/4,-53/2,77/4,-7,1');
  });

  it('matches the closed form for exp at [30/30]', () => {
    const { denominator } = pade(
      rational,
      list(61, (k) => `1/${factorial(k)}`),
      { l: 30, m: 30 },
    );
    const closedForm = (j) =>
      `${(-1n) ** BigInt(j) * factorial(60 - j) * factorial(30)}/${factorial(60) * factorial(j) * factorial(30 - j)}`;
    expect(denominator).toEqual(list(31, (j) => rational.from(closedForm(j))));
  });

  it('gives |1 - c_0^-1 c_1 z|² at [0/1] over a symbolic field', () => {
    const field = symbolic(['a', 'b', 's', 't']);
    const { denominator } = pade(
      field,
      [
        ['a', 'b'],
        ['s', 't'],
      ],
      { l: 0, m: 1 },
    );
    const expected = ['1', '-2*(a*s + b*t)/(a^2 + b^2)', '(s^2 + t^2)/(a^2 + b^2)'];
    expect(denominator.map(field.format)).toEqual(expected.map((x) => field.format(field.from(x))));
  });
});

/** R³ embeds in the quaternions, where a vector has the Clifford inverse up to its sign. */
function quaternionProduct([a, b, c, d], [w, x, y, z]) {
  return [
    a * w - b * x - c * y - d * z,
    a * x + b * w + c * z - d * y,
    a * y - b * z + c * w + d * x,
    a * z + b * y - c * x + d * w,
  ];
}

/** The order that A B^-1 reaches, from f B - A = O(z^(l+m+1)) solved in quaternions, and B B~. */
function fromDefinition(c, l, m) {
  const units = list(4, (i) => list(4, (j) => Number(i === j)));
  const f = (k) => list(4, (i) => c[k]?.[i - 1] ?? 0);
  const equations = list(m, (i) =>
    transpose(
      list(m + 1, (j) => units.map((unit) => quaternionProduct(f(l + 1 + i - j), unit))).flat(),
    ),
  ).flat();
  const [least] = nullSpace(
    rational,
    equations.map((row) => row.map(rational.from)),
    4 * m + 4,
  );
  const shift = Math.floor(least.findIndex((x) => !rational.isZero(x)) / 4);
  const parts = list(4, (i) => least.slice(4 * shift).filter((_, k) => k % 4 === i));
  const norm = parts.reduce(
    (sum, part) => poly.add(rational, sum, poly.mul(rational, part, part)),
    [],
  );
  return {
    order: l + m + 1 - shift,
    norm: norm.map((x) => rational.format(rational.div(x, norm[0]))),
  };
}

describe('degenerate tables', () => {
  const cases = degenerateCases(500);

  it('agree with the Clifford definition', () => {
    for (const {
      c,
      options: { l, m },
    } of cases) {
      const { order, norm } = fromDefinition(c, l, m);
      expect(exact(c, l, m, { unreduced: true })).toMatchObject({
        denominator: norm,
        order,
        exists: order > l + m,
      });
    }
  });

  it('are in lowest terms and have the order that they state', () => {
    for (const {
      c,
      options: { l, m },
    } of cases) {
      const { denominator, numerator, order } = pade(rational, c, { l, m });
      const components = transpose(numerator);
      expect(components.reduce((g, p) => poly.gcd(rational, g, p), denominator)).toHaveLength(1);
      const expansion = components.map((p) => seriesQuotient(rational, p, denominator, c.length));
      const differs = (row, k) => row.some((x, a) => rational.format(expansion[a][k]) !== `${x}`);
      expect([...c.map(differs), true].indexOf(true)).toBe(order);
    }
  });

  it('come out the same by plain elimination, without the numerator, and modulo a prime', () => {
    const prime = primeField(2n ** 61n - 1n);
    for (const { c, options } of cases) {
      const result = pade(rational, c, options);
      expect(printed(pade(plainRational, c, options))).toEqual(printed(result));
      expect(pade(rational, c, { ...options, denominatorOnly: true })).toEqual({
        ...result,
        numerator: [],
      });
      expect(pade(prime, c, options).denominator).toEqual(result.denominator.map(prime.from));
    }
  });
});

describe('the integer methods', () => {
  const random = seededRandom(7);
  const digits = (count) => BigInt(list(count, () => random.integer(0, 9)).join(''));
  const primes = wordPrimes();
  const unlucky = BigInt(primes.next().value) * BigInt(primes.next().value);

  it.each([
    ['small integers', 6, () => random.integer(-100, 100)],
    ['integers near the float limit', 3, () => random.integer(-7e6, 7e6)],
    ['long integers', 3, () => digits(60)],
    ['very long integers', 1, () => digits(900)],
    ['mixed denominators', 4, () => `${random.integer(-50, 50)}/${random.integer(1, 50)}`],
    ['multiples of the first primes', 3, () => unlucky * digits(2)],
    ['data that are singular modulo the first primes', 3, () => unlucky * digits(2) + 1n],
  ])('agree with elimination on %s', (_, m, entry) => {
    const column = list(2 * m + 1, entry).map(rational.from);
    const collinear = column.map((x) => [x, rational.add(x, x)]);
    for (const c of [column, collinear, list(2 * m + 1, () => list(3, entry))])
      expect(exact(c, m, m)).toEqual(printed(pade(plainRational, c, { l: m, m })));
  });

  it('reports its stages', () => {
    const reports = [];
    exact(
      list(21, () => list(2, () => random.integer(-9, 9))),
      10,
      10,
      { onProgress: (report) => reports.push(report) },
    );
    expect(reports.map(({ stage }) => stage)).toContain('lifting');
    expect(reports.every(({ fraction }) => fraction >= 0 && fraction <= 1)).toBe(true);
  });
});

describe('complex data', () => {
  const cases = degenerateCases(120, (random) => ({
    re: random.integer(-1, 1),
    im: random.integer(-1, 1),
  }));

  it('gives the classical approximant for one column', () => {
    expect(printed(pade(gaussian, [1, 'i', '-1/2'], { l: 1, m: 1 }), gaussian)).toMatchObject({
      denominator: ['1', '-1/2*i'],
      numerator: [['1'], ['1/2*i']],
    });
  });

  it('gives a real Q for vectors, and a complex one under the bilinear inverse', () => {
    const c = [
      [1, 2],
      ['i', '2i'],
    ];
    const q = (inverse) =>
      pade(gaussian, c, { l: 0, m: 1, inverse }).denominator.map(gaussian.format);
    expect(q('moore-penrose')).toEqual(['1', '0', '1']);
    expect(q('bilinear')).toEqual(['1', '-i']);
  });

  it('refuses to invert an isotropic vector', () => {
    const c = [
      [1, 'i', 0, 0],
      [0, 0, 1, 'i'],
    ];
    for (const field of [gaussian, complex(float64)])
      expect(() => pade(field, c, { l: 0, m: 1, inverse: 'bilinear' })).toThrow(DoesNotExistError);
  });

  it('agrees with plain elimination', () => {
    const outcome = (field, c, options) => {
      try {
        return printed(pade(field, c, { ...options, inverse: 'bilinear' }), field);
      } catch (error) {
        return error.name;
      }
    };
    for (const { c, options } of cases)
      expect(outcome(gaussian, c, options)).toEqual(outcome(complex(plainRational), c, options));
  });
});

describe('bad input', () => {
  it.each([
    [[1, 2], { l: 1, m: 1 }, 'needs 3 coefficients, got 2'],
    [[1, 2], { l: 1e15, m: 1e15 }, 'coefficients, got 2'],
    [[1, 2], { l: -1, m: 1 }, 'l must be an integer'],
    [[[1, 2], [3]], { l: 0, m: 1 }, 'coefficient 1 must have 2 components'],
    [[1, NaN], { l: 0, m: 1 }, 'coefficient 1'],
    [[[], []], { l: 0, m: 1 }, 'no components'],
    ['12', { l: 0, m: 1 }, 'expected a list'],
    [[1, 2], { l: 0, m: 1, tolerance: 1e-9 }, 'floating-point field'],
    [[1, 2], { l: 0, m: 1, inverse: 'left' }, 'inverse must be one of'],
  ])('%j with %j is refused', (c, options, message) => {
    expect(() => pade(rational, c, options)).toThrow(InputError);
    expect(() => pade(rational, c, options)).toThrow(message);
  });

  it('is past the limit for a huge m', () => {
    expect(() =>
      pade(
        rational,
        list(3000, () => 1),
        { l: 0, m: 2999 },
      ),
    ).toThrow(LimitError);
  });
});

it('refuses the name of a field in place of the field', () => {
  expect(() => pade('rational', [1, 2, 3], { l: 1, m: 1 })).toThrow(InputError);
});
