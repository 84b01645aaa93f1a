import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rational } from '../../src/fields/rational.js';
import { Budget } from '../../src/symbolic/budget.js';
import { evaluateSparse } from '../../src/symbolic/evaluate.js';
import { expand, split } from '../../src/symbolic/factors.js';
import { add, multiply, primitive, subtract } from '../../src/symbolic/sparse/arithmetic.js';
import { denseProducts } from '../../src/symbolic/sparse/dense-product.js';
import { divide } from '../../src/symbolic/sparse/division.js';
import { gcd } from '../../src/symbolic/sparse/gcd.js';
import { toInteger } from '../../src/symbolic/sparse/integer.js';
import {
  ONE,
  ZERO,
  equal,
  isConstant,
  monomial,
  size,
  type Sparse,
} from '../../src/symbolic/sparse/packed.js';

const budget = new Budget();

function polynomials(variables: number[], maxExponent: number, maxLength = 4) {
  const power = fc.tuple(fc.constantFrom(...variables), fc.integer({ min: 1, max: maxExponent }));
  const coefficient = fc.oneof(
    { weight: 5, arbitrary: fc.bigInt(-4n, 4n) },
    { weight: 1, arbitrary: fc.bigInt(-(2n ** 54n), 2n ** 54n) },
  );
  const term = fc.tuple(
    fc.uniqueArray(power, { selector: ([variable]) => variable, maxLength: 3 }),
    coefficient.filter((n) => n !== 0n),
  );
  return fc
    .array(term, { minLength: 1, maxLength })
    .map((terms) =>
      terms.reduce((p, [powers, n]) => add(budget, p, monomial(powers, toInteger(n))), ZERO),
    )
    .filter((p) => size(p) > 0);
}

describe.each([2, 15, 511])('sparse polynomials with exponents up to %i', (maxExponent) => {
  const any = polynomials([0, 1, 5, 6, 13], maxExponent);
  const valueOf = (p: Sparse) => evaluateSparse(rational, p, (i) => rational.from(i - 3));

  it('add and multiply as their values do', () => {
    fc.assert(
      fc.property(any, any, any, (a, b, c) => {
        const result = subtract(budget, multiply(budget, a, b), c);
        const expected = rational.sub(rational.mul(valueOf(a), valueOf(b)), valueOf(c));
        expect(rational.equals(valueOf(result), expected)).toBe(true);
      }),
    );
  });

  it('divide exactly, or not at all', () => {
    fc.assert(
      fc.property(any, any, (a, b) => {
        const product = multiply(budget, a, b);
        expect(equal(divide(budget, product, b)!, a)).toBe(true);
        if (!isConstant(b)) expect(divide(budget, add(budget, product, ONE), b)).toBeUndefined();
      }),
    );
  });
});

describe.each([
  ['one variable', [0], 6],
  ['three variables', [0, 1, 7], 3],
  ['eight variables', [0, 1, 2, 3, 4, 5, 6, 7], 2],
])('in %s', (_, variables, maxExponent) => {
  const any = polynomials(variables, maxExponent);

  it('the gcd of g a and g (a b + 1) is g', () => {
    fc.assert(
      fc.property(any, any, any, (g, a, b) => {
        const coprime = add(budget, multiply(budget, a, b), ONE);
        fc.pre(size(coprime) > 0);
        const found = gcd(budget, multiply(budget, g, a), multiply(budget, g, coprime));
        expect(equal(found, g) || size(add(budget, found, g)) === 0).toBe(true);
      }),
    );
  });

  it('the factors of a² b multiply back, and show the square', () => {
    fc.assert(
      fc.property(any, any, (a, b) => {
        const p = primitive(multiply(budget, multiply(budget, a, a), b));
        const factors = split(budget, p);
        expect(equal(expand(budget, ONE, factors), p)).toBe(true);
        if (!isConstant(a)) expect(factors.some(({ exponent }) => exponent > 1)).toBe(true);
      }),
    );
  });
});

it('finds a gcd in too many variables for the heuristic', () => {
  const sumOf = (weight: (i: number) => number) =>
    Array.from({ length: 14 }, (_, i) => monomial([[i, 1]], weight(i))).reduce(
      (total, term) => add(budget, total, term),
      ONE,
    );
  const [g, a, b] = [sumOf(() => 1), sumOf((i) => i + 2), sumOf((i) => i * i + 3)];
  expect(equal(gcd(budget, multiply(budget, g, a), multiply(budget, g, b)), g)).toBe(true);
});

describe('dense products', () => {
  it.each([1n, 2n ** 26n - 1n, 2n ** 53n + 1n, 3n ** 70n])(
    'agree with their values, for coefficients near %i',
    (height) => {
      const dense = (shift: number) =>
        Array.from({ length: 90 }, (_, k) =>
          monomial(
            [
              [0, k % 10],
              [7, Math.floor(k / 10)],
            ],
            toInteger((height + BigInt(k % 3)) * ((k + shift) % 7 === 0 ? -1n : 1n)),
          ),
        ).reduce((p, term) => add(budget, p, term));
      const [a, b] = [dense(0), dense(3)];
      expect(denseProducts(budget, a, b)).toBeDefined();
      const valueOf = (p: Sparse) => evaluateSparse(rational, p, (i) => rational.from(1000 + i));
      const product = multiply(budget, a, b);
      expect(valueOf(product)).toEqual(rational.mul(valueOf(a), valueOf(b)));
      expect(equal(divide(budget, product, b)!, a)).toBe(true);
    },
  );
});
