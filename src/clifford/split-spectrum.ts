/** The eigenvalues of the matrix F² of bivector-split.ts, in which each occurs twice. */
import type { Fraction } from 'fraction.js';
import { sum } from '../fields/arithmetic.js';
import { asComplexField, type Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { fraction, overCommonDenominator, rational } from '../fields/rational.js';
import { multiply, type Matrix } from '../linear/dense/matrix.js';
import { derivative, evaluate } from '../polynomial/polynomial.js';
import { roots } from '../polynomial/roots.js';

const NEWTON_STEPS = 16;

/** Π (x - λ) in ascending powers, from the power sums tr(A^k) / 2 by Newton's identities. */
function polynomialOf<T>(field: Field<T>, a: Matrix<T>): T[] {
  const [sums, coefficients]: T[][] = [[], [field.one]];
  for (let [k, power] = [1, a]; 2 * k <= a.length; k++) {
    if (k > 1) power = multiply(field, power, a);
    sums.unshift(
      sum(
        field,
        power.map((row, i) => row[i]),
      ),
    );
    const total = sum(
      field,
      sums.map((s, j) => field.mul(s, coefficients[j])),
    );
    coefficients.push(field.div(total, field.from(-2 * k)));
  }
  return coefficients.reverse();
}

/**
 * The rational root of a monic p near the guess, if there is one. It is a multiple of 1/D, for the
 * common denominator D. Newton's method runs on p/p', whose roots are all simple.
 */
function rationalRoot(p: readonly Fraction[], guess: number): Fraction | undefined {
  const { add, sub, mul, div, isZero } = rational;
  const { denominator } = overCommonDenominator(p);
  const slope = derivative(rational, p);
  let x = rational.from(guess);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    x = fraction(x.s * ((2n * x.n * denominator + x.d) / (2n * x.d)), denominator);
    const [f, g, h] = [p, slope, derivative(rational, slope)].map((q) => evaluate(rational, q, x));
    if (isZero(f)) return x;
    const divisor = sub(mul(f, h), mul(g, g));
    if (isZero(divisor)) break;
    x = add(x, div(mul(f, g), divisor));
  }
  return undefined;
}

/** Those that lie in the field, the largest first. An exact field may miss some that are real. */
export function squaresOfParts<T>(
  field: Field<T>,
  a: Matrix<T>,
): { squares: T[]; isComplete: boolean } {
  const p = polynomialOf(field, a);
  if (!field.exact) {
    const found = (roots(field, p) as Complex<unknown>[]).reverse();
    const squares = asComplexField(field) ? found : found.map(({ re }) => re);
    return { squares: squares as T[], isComplete: true };
  }
  if (Object.is(field, rational)) {
    const exact = p as Fraction[];
    const found = roots(rational, exact)
      .filter(({ re, im }) => Math.abs(im) <= 1e-12 * Math.abs(re))
      .map(({ re }) => rationalRoot(exact, re))
      .reverse();
    return { squares: found.filter(Boolean) as T[], isComplete: found.every(Boolean) };
  }
  // Without a way to factor p, only a root that is the sole one besides zero shows.
  const guesses = p.slice(1).map((_, k) => field.div(p[p.length - 2], field.from(-1 - k)));
  const squares = [...guesses, field.zero].filter((x) => field.isZero(evaluate(field, p, x)));
  return { squares, isComplete: false };
}
