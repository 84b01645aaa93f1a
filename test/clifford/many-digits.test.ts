import { expect, test } from 'vitest';
import { clifford, complex, decimal, rational } from 'designant';
import { seededRandom } from '../../src/core/random.js';
import { log2Size } from '../../src/clifford/rounding.js';

const { integer } = seededRandom(1);
const rows = Array.from({ length: 8 }, () =>
  Array.from({ length: 7 }, () => `${integer(-9, 9)}e-2`),
);

/** Every blade is present, and the coefficients are short decimals. */
const dense = (algebra) =>
  rows.reduce((x, row) => x.mul(algebra.vector(row).add(1)), algebra.one).add(2);

test.each([[[4, 3]], [[5, 1, 1]]])(
  'a dense inverse in 40 digits is the exact one, in Cl(%j)',
  (signature) => {
    const algebra = clifford(decimal(40), { signature });
    const found = dense(algebra).inverse();
    expect(found.algebra).toBe(algebra);
    for (const { indices, coefficient } of dense(clifford(rational, { signature }))
      .inverse()
      .terms())
      expect(found.coefficient(indices).sub(decimal(40).from(coefficient)).abs().lt('1e-38')).toBe(
        true,
      );
  },
);

test('the exponential of commuting complex bivectors is the product of theirs', () => {
  const algebra = clifford(complex(decimal(30)), { signature: [8] });
  const planes = ['1/3', '2i', '1-i', '1e-5'].map((c, k) =>
    algebra.blade([2 * k + 1, 2 * k + 2]).scale(c),
  );
  const turn = algebra.vector([1, 2, 0, 1, 1, -1, 3, 1]);
  const turned = (x) => turn.mul(x).div(turn);
  const expected = turned(planes.reduce((x, plane) => x.mul(plane.exp()), algebra.one));
  const found = turned(planes.reduce((x, plane) => x.add(plane))).exp();
  expect(log2Size(found.sub(expected))).toBeLessThan(-85);
});
