import { expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { limbProduct } from '../../src/kernels/convolution.js';
import { integerRing } from '../../src/linear/exact/integer-ring.js';
import { wordPrime } from '../../src/linear/exact/residues.js';
import { integerProduct, integerQuotient } from '../../src/polynomial/integer-product.js';
import { integerGcd } from '../../src/polynomial/modular-gcd.js';
import { mul } from '../../src/polynomial/polynomial.js';

const random = seededRandom(1);
const polynomial = (length, bits, sign = () => 2 * random.integer(0, 1) - 1) =>
  Array.from(
    { length },
    () => BigInt(sign()) * (2n ** BigInt(bits) - BigInt(random.integer(1, 2))),
  );

it.each([
  [3, 40, 10],
  [16, 16, 128],
  [50, 13, 70],
])('multiplies and divides polynomials of %i and %i terms', (first, second, bits) => {
  for (const sign of [undefined, () => -1]) {
    const [a, b] = [polynomial(first, bits, sign), polynomial(second, 2 * bits, sign)];
    const product = mul(integerRing, a, b);
    expect(integerProduct(a, b)).toEqual(product);
    expect(integerProduct(a, b, 14)).toEqual(product.slice(0, 14));
    expect(integerQuotient(product, a)).toEqual(b);
    expect(integerQuotient(product.with(0, product[0] + 1n), a)).toBeUndefined();
  }
});

it('multiplies in parts what is too long for one integer', () => {
  const unit = 1n << 1_300_000n;
  const product = integerProduct(new Array(27).fill(unit), new Array(13).fill(1n << 70n));
  expect(product.map((n) => (n / unit) >> 70n)).toEqual(
    product.map((_, k) => BigInt(Math.min(k + 1, 13, 39 - k))),
  );
});

it('finds a common factor although the first primes show a larger one', () => {
  const unlucky = BigInt(wordPrime(0) * wordPrime(1)) * BigInt(wordPrime(2));
  const common = [3n ** 80n, -5n, 7n];
  const cofactors = [[1n, 1n], [1n + unlucky, 1n], []];
  const { gcd, quotients } = integerGcd(cofactors.map((f) => mul(integerRing, f, common)));
  expect({ gcd, quotients }).toEqual({ gcd: common, quotients: cofactors });
  expect(integerGcd(cofactors).gcd).toEqual([1n]);
});

it.each([
  [40, 3000, 31],
  [200, 1000, 63],
  [14, 175, 1],
])(
  'multiplies %i coefficients of %i bits by ones of %i, limb by limb',
  (length, bits, shortBits) => {
    // Limbs of 0x7fff and 0x7fffffff make the largest sums.
    const extreme = new Array(length).fill(BigInt(`0x${'7fff'.repeat(bits / 16)}`));
    for (const a of [polynomial(length, bits), extreme]) {
      for (const sign of [undefined, () => 1]) {
        const b = polynomial(length - 1, shortBits + 1, sign).map((n, i) =>
          i === 3 ? 0n : n >> 1n,
        );
        const [product, slot] = [mul(integerRing, a, b), bits + shortBits + 9];
        expect(limbProduct(a, b, product.length, slot)).toEqual(product);
        expect(limbProduct(a.slice(0, 5), b, 9, slot)).toEqual(
          mul(integerRing, a.slice(0, 5), b, 9),
        );
      }
    }
  },
);
