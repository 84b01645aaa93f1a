// The numerical examples of Chen, Chang, He and Hu (2022). Entries that rounding spoilt in print have
// their values from 80-digit arithmetic.
import { expect, test } from 'vitest';
import {
  brezinskiThetaTable,
  float64,
  generalizedEpsilonTable,
  rational,
  scalarEpsilonTable,
} from 'designant';
import { thetaBoundary } from '../../../src/extrapolation/scalar/parameters.js';
import { RunningError } from '../../../src/extrapolation/scalar/running-error.js';
import { product, q, range, same, sums } from './support.js';

const LN2 = '0.6931471805599453094172321214581765680755';
const LN5 = '1.609437912434100374600759333226187639526';
const alternating = sums(rational, 20, (n) => `${(-1) ** (n + 1)}/${n}`);
const boundaries = (terms, count) =>
  range(count).map((n) => thetaBoundary(new RunningError(rational), terms.slice(n), q(1)).value);

/** `rows` maps an index to the errors in the given columns. */
function expectErrors(field, table, limit, columns, rows) {
  for (const [n, errors] of Object.entries<number[]>(rows)) {
    const found = columns.map((k) =>
      Math.abs(field.toNumber(field.sub(table[k][n], field.from(limit)))),
    );
    errors.forEach((error, i) => expect(found[i] / error).toBeCloseTo(1, 2));
  }
}

test('Table 1: the alternating series of ln 2', () => {
  const [wynn, general] = [scalarEpsilonTable, generalizedEpsilonTable].map((table) =>
    table(rational, alternating),
  );
  expectErrors(
    rational,
    wynn,
    LN2,
    [2, 4, 8, 12, 18],
    [
      [6.853e-3, 1.862e-4, 1.518e-7, 1.282e-10, 3.209e-15],
      [2.671e-3, 5.775e-5, 3.807e-8, 2.909e-11, 6.726e-16],
    ],
  );
  expectErrors(
    rational,
    general,
    LN2,
    [2, 6, 10, 12, 16],
    [
      [1.297e-3, 2.149e-7, 1.35e-10, 1.669e-11, 3.044e-15],
      [4.388e-4, 8.125e-8, 1.614e-11, 2.756e-13, 1.049e-15],
    ],
  );
  const theta = brezinskiThetaTable(rational, alternating, { maxColumn: 4 });
  same(boundaries(alternating, 3), ['-1/22', '-1/37', '-1/56']);
  same([wynn[2][0], wynn[4][0]], ['7/10', '52/75']);
  same([general[2][0], general[4][0]], ['25/36', '31733/45780']);
  same([theta[2][0], theta[4][0]], ['25/36', '24487573/35328000']);
  expect(String(general[16][0].d)).toHaveLength(138);
});

test('Table 2: the series of ln 5', () => {
  const terms = sums(rational, 20, (n) => `${4n ** BigInt(n)}/${5n ** BigInt(n) * BigInt(n)}`);
  const general = generalizedEpsilonTable(rational, terms);
  expectErrors(
    rational,
    scalarEpsilonTable(rational, terms),
    LN5,
    [2, 4, 8, 12, 18],
    [
      [1.237e-1, 1.863e-2, 4.055e-4, 8.696e-6, 2.715e-8],
      [6.277e-2, 8.687e-3, 1.754e-4, 3.637e-6, 1.106e-8],
    ],
  );
  expectErrors(
    rational,
    general,
    LN5,
    [2, 6, 10, 12, 16],
    [
      [7.945e-2, 2.538e-4, 1.415e-6, 1.483e-6, 8.696e-9],
      [3.569e-2, 1.713e-4, 1.253e-6, 3.117e-8, 1.58e-9],
    ],
  );
  expectErrors(rational, general, LN5, [12], { 5: [4.719e-9] });
});

const euler = sums(rational, 22, (n) => product(...range(n - 1, 1).map((k) => q(`${-k}/3`))));

test.each([rational, float64])("Table 3: Euler's divergent series, in $name", (field) => {
  const staircase = (table, errors) =>
    errors.forEach((error, i) =>
      expectErrors(field, table, '0.786251220765955488566', [14 + i - (i % 2)], {
        [i % 2]: [error],
      }),
    );
  staircase(
    scalarEpsilonTable(field, euler),
    [9.326e-7, 7.006e-7, 2.877e-7, 2.192e-7, 9.445e-8, 7.289e-8, 3.272e-8, 2.552e-8],
  );
  staircase(
    generalizedEpsilonTable(field, euler),
    [6.576e-9, 6.673e-9, 1.558e-9, 1.65e-9, 3.998e-10, 4.417e-10],
  );
  same(
    boundaries(euler, 19),
    range(19, 7).map((n) => `-1/${n}`),
  );
});

test('Table 4: a logarithmic sequence, counted from 1', () => {
  const factor = (i) =>
    q(1).sub(product(q('8/9'), ...range(i, 1).map((j) => q(`${4 * j}/${4 * j + 3}`))));
  const terms = range(30, 1).map((n) =>
    product(q(100), q(`${2 ** n + 1}/${2 ** n}`), ...range(n - 1).map(factor)).add(1),
  );
  same(terms.slice(0, 3), ['151', '134/9', '901/126']);
  const wynn = scalarEpsilonTable(rational, terms);
  const general = generalizedEpsilonTable(rational, terms, { boundary: (n) => `3/${4 * (n + 1)}` });
  expectErrors(rational, wynn, 1, [2, 8, 14], {
    1: [2.485, 1.636e-1, 2.706e-2],
    4: [7.321e-1, 6.953e-2, 1.372e-2],
    7: [3.431e-1, 3.727e-2, 7.95e-3],
    11: [1.702e-1, 1.941e-2, 4.364e-3],
  });
  expectErrors(rational, general, 1, [2, 8, 14], {
    1: [2.05e-2, 1.271e-3, 1.644e-9],
    4: [1.161e-1, 4.586e-7, 3.064e-11],
    7: [2.168e-2, 1.237e-8, 1.321e-13],
    11: [1.557e-3, 4.168e-11, 4.136e-17],
  });
  expectErrors(rational, wynn, 1, [28], { 1: [1.395e-3] });
  expectErrors(rational, general, 1, [28], { 1: [1.055e-19] });
});
