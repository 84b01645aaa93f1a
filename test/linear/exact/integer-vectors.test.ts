import { describe, expect, test } from 'vitest';
import {
  arraySpace,
  clifford,
  epsilonTable,
  leftDesignant,
  qdTable,
  rational,
  scalarQdTable,
  uTable,
} from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { overCommonDenominator } from '../../../src/fields/rational.js';
import { fractionsOver } from '../../../src/linear/exact/content.js';
import { hankelDesignant } from '../../../src/linear/exact/cross-rule.js';

/** The same numbers in a field that the library does not recognise, and so takes entry by entry. */
const plain = { ...rational };

/** A small `reach` makes zeros and equal neighbours common. */
function vectors(seed, count, dimension, reach) {
  const random = seededRandom(seed);
  const entry = () => rational.from(`${random.integer(-reach, reach)}/${random.integer(1, reach)}`);
  return Array.from({ length: count }, () => Array.from({ length: dimension }, entry));
}

const CASES = [1, 2, 3].flatMap((dimension) =>
  [1, 1, 1, 2, 2, 30].map((reach, seed) => vectors(seed + 10 * dimension, 7, dimension, reach)),
);
const OPTIONS = [{}, { maxColumn: 2 }, { form: 'progressive' }, { poles: 2, lastRow: 5 }];

/** Every entry in and around the table as text, or else the error that it gives. */
function everything(read) {
  const found = [];
  for (let m = 0; m < 8; m++) {
    for (let J = -m - 1; J < 8 - m; J++) {
      try {
        found.push(String(read(m, J)));
      } catch (error) {
        found.push(error.message);
      }
    }
  }
  return found;
}

const attempt = (run) => {
  try {
    return run();
  } catch (error) {
    return error.message;
  }
};

describe('integer vectors give what fractions give, singular entries included', () => {
  test('in the epsilon table', () => {
    for (const c of CASES) expect(epsilonTable(rational, c)).toEqual(epsilonTable(plain, c));
  });

  test.each(OPTIONS)('in the U-table and the q-d tables, with %j', (options) => {
    const tables = (field, c) => {
      const u = uTable(field, c, options);
      const qd = [
        qdTable(field, c, options),
        scalarQdTable(
          field,
          c.map((x) => x[0]),
          options,
        ),
      ];
      const exactly = (x) => (x.algebra ? x : rational.format(x));
      return [
        everything((m, J) => u.entry(m, J).map(rational.format)),
        ...qd.flatMap(({ q, e }) => [q, e].map((f) => everything((m, J) => exactly(f(m, J))))),
      ];
    };
    for (const c of CASES)
      expect(attempt(() => tables(rational, c))).toEqual(attempt(() => tables(plain, c)));
  });

  test('when the caller changes an array between two operations', () => {
    const space = arraySpace(rational);
    const x = space.from(['1/2', '1/3']);
    space.scale(x, rational.from(2));
    x[0] = rational.from(5);
    expect(rational.format(space.dot(x, x))).toBe('229/9');
  });

  test('when the denominators have nothing in common', () => {
    const x = Array.from({ length: 40 }, (_, i) => rational.from(`1/${2n ** 40n + BigInt(i)}`));
    const results = [rational, plain].map((field) => {
      const [space, y] = [arraySpace(field), [...x].reverse()];
      space.axpy(y, space.dot(x, y), x);
      return y;
    });
    expect(results[0]).toEqual(results[1]);
  });
});

test('the q-d table of exp is the one in closed form', () => {
  let factorial = 1n;
  const c = Array.from({ length: 121 }, (_, k) => `1/${(factorial *= BigInt(k || 1))}`);
  // q_m^J = (J + m - 1)/((J + 2m - 2)(J + 2m - 1))
  expect(scalarQdTable(rational, c).q(50, 3)).toEqual(rational.from(`52/${101 * 102}`));
});

test('the cross rule gives the Hankel designant in an indefinite metric', () => {
  const algebra = clifford(rational, { signature: [2, 1] });
  const product = (x, y) => x[0] * y[0] + x[1] * y[1] - x[2] * y[2];
  for (const order of [1, 2, 3, 4]) {
    const c = vectors(order, 2 * order - 1, 3, 9);
    const rows = c
      .slice(0, order)
      .map((_, i) => c.slice(i, i + order).map((x) => algebra.vector(x)));
    const { numerators, denominator } = hankelDesignant(c.map(overCommonDenominator), product);
    expect(fractionsOver(numerators, denominator)).toEqual(leftDesignant(algebra, rows).toVector());
  }
  const isotropic = { numerators: [1n, 0n, 1n], denominator: 1n };
  expect(hankelDesignant([isotropic, isotropic, isotropic], product)).toBeUndefined();
});
