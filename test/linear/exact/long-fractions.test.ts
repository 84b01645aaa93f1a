import { Fraction } from 'fraction.js';
import { expect, test } from 'vitest';
import {
  bicg,
  cg,
  clifford,
  complex,
  fom,
  gmres,
  hessenberg,
  mpe,
  rre,
  polynomialRing,
  rational,
  seriesRing,
} from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { sumOfProducts } from '../../../src/fields/arithmetic.js';
import { bitLength, mod, modInverse } from '../../../src/fields/integers.js';
import { fraction } from '../../../src/fields/rational.js';
import { MAX_MONTGOMERY_BITS, montgomeryProducts } from '../../../src/kernels/montgomery.js';
import { echelon } from '../../../src/linear/dense/elimination.js';
import { multiply, tabulate } from '../../../src/linear/dense/matrix.js';
import { fractionsOver } from '../../../src/linear/exact/content.js';
import { GrowingGuess } from '../../../src/linear/exact/reconstruction.js';
import { residue, wordPrime } from '../../../src/linear/exact/residues.js';
import { commonDivisor } from '../../../src/polynomial/gcd.js';
import { gcd, mul } from '../../../src/polynomial/polynomial.js';

const { integer } = seededRandom(1);
const long = (bits) =>
  BigInt(`0x1${Array.from({ length: bits / 4 }, () => integer(0, 15).toString(16)).join('')}`);
const entry = (reach) => rational.from(`${integer(-reach, reach)}/${integer(1, reach)}`);
const gaussian = () => ({ re: entry(2), im: entry(2) });

/** The same numbers in a field that the library does not recognise, and so takes term by term. */
const plain = { ...rational };

test.each([64, 4093, MAX_MONTGOMERY_BITS])('multiplies modulo a number of %i bits', (bits) => {
  const limbs = Math.max(4, 2 ** Math.ceil(Math.log2((bits + 3) / 16)));
  // Every limb of these is as large as a limb can be.
  const extreme = BigInt.asUintN(bits, BigInt(`0x${'7fff'.repeat(limbs)}`));
  const d = extreme | (1n << BigInt(bits - 1));
  const lists = [[extreme, -extreme, extreme], [long(4 * Math.ceil(bits / 2)), 3n], []];
  const products = montgomeryProducts(d, bitLength(d))(lists);
  // Each of the two steps divides by R, and a short list is filled with ones.
  const steps = [2, 2, 0];
  lists.forEach((list, k) => {
    const expected = list.reduce((a, b) => a * b, 1n);
    expect(((products[k] << BigInt(16 * limbs * steps[k])) - expected) % d).toBe(0n);
  });
});

test('puts long numerators in lowest terms, whatever each shares with the denominator', () => {
  const factors = [long(1400), long(1400), 3n ** 90n, 1n << 200n, 65537n];
  const denominator = factors.reduce((a, b) => a * b);
  const numerators = Array.from({ length: 70 }, (_, i) =>
    i % 9 === 0 ? -long(900) * factors[i % 5] * factors[(i >> 2) % 5] : long(3000),
  );
  numerators.push(0n, denominator, -denominator, 5n * denominator);
  expect(fractionsOver(numerators, denominator)).toEqual(
    numerators.map((n) => fraction(n, denominator)),
  );
  expect(fractionsOver([], denominator)).toEqual([]);
});

test.each([
  [0n, 1n],
  [-long(900), 1n],
  [1n, long(900)],
  [BigInt(wordPrime(0)) * 3n ** 400n, 2n ** 700n],
])('finds a fraction once the primes have twice its length', (n, d) => {
  const search = new GrowingGuess();
  const bits = Math.max(bitLength(n), bitLength(d));
  let used = 0;
  for (; !search.guess(0); used += 5) {
    const primes = [0, 1, 2, 3, 4].map((i) => wordPrime(used + i));
    const image = (p) => residue(mod(n, BigInt(p)) * modInverse(d, BigInt(p)), p);
    search.extend(primes, primes.map(image));
  }
  expect(search.guess(0)).toMatchObject({ denominator: d, bits });
  expect(26 * (used - 5)).toBeLessThan(2 * bits + 20);
});

test('sums products, also where the sum telescopes', () => {
  const nodes = Array.from({ length: 40 }, () => long(300));
  const gaps = nodes.slice(1).map((x, i) => fraction(x - nodes[i], nodes[i]));
  const inverses = nodes.slice(1).map((x) => fraction(1n, x));
  expect(sumOfProducts(rational, gaps, inverses)).toEqual(
    new Fraction(1n, nodes[0]).sub(new Fraction(1n, nodes[39])),
  );
});

test('multiplies and inverts series as the field does term by term', () => {
  for (const [quick, slow, draw] of [
    [rational, plain, () => entry(9)],
    [complex(rational), complex(plain), () => ({ re: entry(3), im: entry(3) })],
  ]) {
    const [p, q] = tabulate(2, 12, (_, k) => (k === 0 ? quick.one : draw()));
    expect(polynomialRing(quick).mul(p, q.slice(3))).toEqual(
      polynomialRing(slow).mul(p, q.slice(3)),
    );
    const series = seriesRing(quick, 15);
    expect(seriesRing(slow, 15).mul(series.inv(p), p)).toEqual(series.one);
  }
});

test('eliminates in integers to the same rows, at any rank', () => {
  for (let trial = 0; trial < 60; trial++) {
    const [rows, rank, columns] = [integer(1, 6), integer(1, 5), integer(1, 6)];
    const a = multiply(
      plain,
      tabulate(rows, rank, () => entry(2)),
      tabulate(rank, columns, () => entry(2)),
    );
    const leading = integer(0, columns);
    expect(echelon(rational, a, leading)).toEqual(echelon(plain, a, leading));
    const mixed = multiply(
      complex(plain),
      tabulate(rows, rank, gaussian),
      tabulate(rank, columns, gaussian),
    );
    expect(echelon(complex(rational), mixed, leading)).toEqual(
      echelon(complex(plain), mixed, leading),
    );
    const lifted = a.map((row) => row.map(complex(rational).from));
    expect(echelon(complex(rational), lifted)).toEqual(echelon(complex(plain), lifted));
  }
});

test.each([gmres, cg, bicg])(
  'a Krylov method takes the same steps on integer vectors',
  (method) => {
    const half = tabulate(10, 10, () => entry(9));
    const a = tabulate(10, 10, (i, j) =>
      i === j ? rational.from(99) : half[Math.min(i, j)][Math.max(i, j)],
    );
    const [quick, slow] = [rational, plain].map((field) =>
      method(field, a, half[0], { maxIterations: 9 }),
    );
    expect(quick.x).toEqual(slow.x);
  },
);

test.each([rre, mpe])(
  'an extrapolation from scalar products is that from vectors, at any rank',
  (method) => {
    const outcome = (field, terms) => {
      try {
        const { limit, weights, residualNorm } = method(field, terms);
        return [limit, weights, residualNorm?.toPrecision(9)];
      } catch (error) {
        return error.message;
      }
    };
    for (let trial = 0; trial < 80; trial++) {
      const [count, dimension] = [integer(3, 7), integer(1, 5)];
      const real = tabulate(count, dimension, () => entry(1 + (trial % 3)));
      expect(outcome(rational, real)).toEqual(outcome(plain, real));
      const mixed = tabulate(count, dimension, gaussian);
      expect(outcome(complex(rational), mixed)).toEqual(outcome(complex(plain), mixed));
    }
  },
);

test('finds the common factor of complex polynomials, although a prime shows a larger one', () => {
  const field = complex(rational);
  const draw = (length) => [...tabulate(1, length, gaussian)[0], field.from({ re: '2/3', im: 5 })];
  for (const degree of [0, 1, 5]) {
    const [common, a] = [draw(degree), draw(3)];
    const near = a.with(0, field.add(a[0], field.from(wordPrime(0))));
    const [p, q] = [a, near].map((x) => mul(field, common, x));
    expect(commonDivisor(field, p, q)).toEqual(gcd(field, p, q));
  }
});

test('multiplies complex multivectors by their real and imaginary parts', () => {
  const rows = tabulate(9, 6, gaussian);
  const results = [rational, plain].map((real) => {
    const algebra = clifford(complex(real), { signature: [3, 2, 1] });
    const v = rows.map((row) => algebra.vector(row));
    const [x, y] = [0, 3].map((k) =>
      v[k]
        .mul(v[k + 1])
        .add(v[k + 2])
        .mul(v[6])
        .add(1),
    );
    return [x.mul(y), x.wedge(y), x.leftContraction(y), x.inverse()].map(String);
  });
  expect(results[0]).toEqual(results[1]);
});

test.each([fom, hessenberg])(
  'a long Galerkin run reports the residuals of its iterates',
  (method) => {
    const [b, ...a] = tabulate(21, 20, () => integer(-2, 2));
    const [estimated, measured] = [undefined, () => {}].map((onIterate) =>
      method(rational, a, b, { onIterate }),
    );
    expect(estimated.x).toEqual(measured.x);
    expect(estimated.history).toEqual(measured.history.map((size) => expect.closeTo(size, 7)));
  },
);
