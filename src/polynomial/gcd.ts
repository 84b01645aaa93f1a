/** The choice of a method for the greatest common divisor. */
import type { Fraction } from 'fraction.js';
import { asComplexField, type Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { fraction, overCommonDenominator, rational } from '../fields/rational.js';
import { GrowingResidues } from '../linear/exact/chinese-remainder.js';
import {
  reduce,
  residue,
  residueInverse,
  rootOfMinusOne,
  wordPrime,
} from '../linear/exact/residues.js';
import { integerGcd, residueGcd } from './modular-gcd.js';
import { divide, gcd as euclid, trim, type Polynomial } from './polynomial.js';

function rationalGcd(p: Polynomial<Fraction>, q: Polynomial<Fraction>): Fraction[] {
  const { gcd } = integerGcd([p, q].map((x) => overCommonDenominator(x).numerators));
  return gcd.map((coefficient) => fraction(coefficient, gcd[gcd.length - 1]));
}

/** Modulo each prime, i is taken as both roots of −1. The two monic images give the real and imaginary parts. */
function gaussianGcd(
  field: Field<Complex<Fraction>>,
  polynomials: Complex<Fraction>[][],
): Complex<Fraction>[] {
  const parts = polynomials.map(
    (x) => overCommonDenominator(x.flatMap(({ re, im }) => [re, im])).numerators,
  );
  const norm = parts[0].at(-2)! ** 2n + parts[0].at(-1)! ** 2n;
  let known = new GrowingResidues(parts[0].length + 2);
  for (let index = 0; ; index++) {
    const p = wordPrime(index);
    const [scale, root] = [residue(norm, p), rootOfMinusOne(p)];
    if (scale === 0) continue;
    const residues = parts.map((x) => x.map((n) => residue(n, p)));
    const [plus, minus] = [root, -root].map((i) => {
      const [a, b] = residues.map((x, j) =>
        polynomials[j].map((_, k) => reduce(x[2 * k] + i * x[2 * k + 1], p)),
      );
      const image = residueGcd(a, b, p);
      const factor = reduce(scale * residueInverse(reduce(2 * image[image.length - 1], p), p), p);
      return image.map((entry) => reduce(entry * factor, p));
    });
    if (plus.length === 1 || minus.length === 1) return [field.one];
    if (plus.length !== minus.length || 2 * plus.length > known.values.length) continue;
    if (2 * plus.length < known.values.length) known = new GrowingResidues(2 * plus.length);
    const image = plus.flatMap((x, k) => [
      reduce(x + minus[k], p),
      reduce((minus[k] - x) * root, p),
    ]);
    if (known.extend([p], (entry) => image[entry])) continue;
    const { values } = known;
    const gcd = plus.map((_, k) => ({
      re: fraction(values[2 * k], norm),
      im: fraction(values[2 * k + 1], norm),
    }));
    const divides = (x: Complex<Fraction>[]): boolean =>
      divide(field, x, gcd).remainder.length === 0;
    if (field.equals(gcd[gcd.length - 1], field.one) && polynomials.every(divides)) return gcd;
  }
}

/** The monic greatest common divisor, in an exact field. Euclid's algorithm swells, and comes last. */
export function commonDivisor<T>(
  field: Field<T>,
  first: Polynomial<T>,
  second: Polynomial<T>,
): T[] {
  const [p, q] = [trim(field, first), trim(field, second)];
  if (p.length === 1 || q.length === 1) return [field.one];
  if (p.length === 0 || q.length === 0) return euclid(field, p, q);
  if (Object.is(field, rational)) return rationalGcd(p as Fraction[], q as Fraction[]) as T[];
  if (asComplexField(field)?.real === rational)
    return gaussianGcd(
      field as unknown as Field<Complex<Fraction>>,
      [p, q] as Complex<Fraction>[][],
    ) as T[];
  const { polynomialGcd } = field as { polynomialGcd?: (p: T[], q: T[]) => T[] };
  return polynomialGcd ? polynomialGcd(p, q) : euclid(field, p, q);
}
