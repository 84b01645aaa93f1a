/**
 * Signs of rational functions under constraints. Sound: a polynomial in real variables is called not
 * negative only as a sum or a product of such, as a bound that was assumed, by comparing squares where
 * it holds a root, or by its discriminant. Where none of that applies, nothing is said.
 */
import { split } from '../factors.js';
import type { RationalFunction } from '../rational-function.js';
import { multiply, primitive, scale, subtract } from '../sparse/arithmetic.js';
import { divide } from '../sparse/division.js';
import { times } from '../sparse/integer.js';
import { equal, isConstant, monomial, size, terms } from '../sparse/packed.js';
import type { Powers, Sparse, Term } from '../sparse/packed.js';
import { coefficientsIn, degrees } from '../sparse/variables.js';
import type { Constraints } from './constraints.js';

export const [UNKNOWN, NOT_NEGATIVE, POSITIVE] = [0, 1, 2];
export type Level = number;

const DEPTH = 4;
const MOST_TRIALS = 400;
const LONGEST = 300;

export class Signs {
  private trials = 0;

  constructor(private readonly constraints: Constraints) {}

  /** A polynomial with the sign and the zeros of a, whose variables are real. */
  withSameSign({ numerator, factors }: RationalFunction): Sparse {
    let p = numerator;
    for (const { base, exponent } of factors)
      if (exponent % 2 === 1 && !this.isTermwise(base))
        p = multiply(this.constraints.budget, p, base);
    return size(p) === 0 ? p : scale(primitive(p), p.coefficients[0] < 0 ? -1 : 1);
  }

  of(a: RationalFunction): Level {
    const { constraints } = this;
    return constraints.tentatively(() => {
      this.trials = 0;
      const level = this.ofFunction(a, DEPTH);
      return level === NOT_NEGATIVE && constraints.isUnit(a) ? POSITIVE : level;
    });
  }

  /** 1 if a ≥ 0, −1 if a ≤ 0, and 0 if neither is known. */
  direction(a: RationalFunction): number {
    return this.of(a) ? 1 : this.of(this.constraints.field.neg(a)) ? -1 : 0;
  }

  /** Whether a ≥ 0 and a ≤ 0. */
  isZero(a: RationalFunction): boolean {
    const { constraints } = this;
    const own = degrees(a.numerator);
    const isBounded = constraints.bounds.some(({ polynomial }) =>
      [...degrees(polynomial).keys()].some((v) => own.has(v) && constraints.rules.has(v)),
    );
    const top = constraints.of(a.numerator);
    return isBounded && Boolean(this.of(top) && this.of(constraints.field.neg(top)));
  }

  /** Whether p > 0 or p < 0 throughout. */
  isDefinite(p: Sparse): boolean {
    const depth = this.constraints.bounds.length > 0 ? 2 : 1;
    return this.constraints.tentatively(() => {
      this.trials = 0;
      return [p, scale(p, -1)].some((q) => this.level(q, depth) === POSITIVE);
    });
  }

  /** Whether no term of p is negative. */
  isTermwise(p: Sparse): boolean {
    return this.constraints.tentatively(() => terms(p).every((term) => this.isPlain(term)));
  }

  private isPlain({ coefficient, powers }: Term): boolean {
    const { constraints } = this;
    const isBound = (variable: number): boolean => {
      const x = monomial([[variable, 1]]);
      const bound = constraints.bounds.find(({ polynomial }) => equal(polynomial, x));
      if (bound) constraints.cite(bound.why);
      return bound !== undefined;
    };
    const holds = ([v, exponent]: Powers[0]): boolean =>
      constraints.isRealVariable(v) && (exponent % 2 === 0 || isBound(v));
    return coefficient > 0 && powers.every(holds);
  }

  private vanishesNowhere(powers: Powers): boolean {
    const { constraints } = this;
    return constraints.tentatively(() =>
      powers.every(([v]) => constraints.isKnownUnit(monomial([[v, 1]]))),
    );
  }

  private ofFunction(a: RationalFunction, depth: number): Level {
    const reduced = this.constraints.reduce(a);
    if (!this.constraints.isReal(reduced)) return UNKNOWN;
    return this.level(this.withSameSign(reduced), depth);
  }

  private level(p: Sparse, depth: number): Level {
    const { constraints } = this;
    if (isConstant(p))
      return size(p) === 0 ? NOT_NEGATIVE : p.coefficients[0] > 0 ? POSITIVE : UNKNOWN;
    constraints.budget.spend(10 * size(p));
    if (![...degrees(p).keys()].every(constraints.isRealVariable)) return UNKNOWN;
    if (this.isTermwise(p))
      return terms(p).some(({ powers }) => this.vanishesNowhere(powers)) ? POSITIVE : NOT_NEGATIVE;
    const bound = constraints.bounds.find(({ polynomial }) => equal(polynomial, p));
    if (bound) {
      constraints.cite(bound.why);
      const unsigned = p.coefficients[0] < 0 ? scale(p, -1) : p;
      return constraints.isKnownUnit(unsigned) ? POSITIVE : NOT_NEGATIVE;
    }
    if (depth === 0 || size(p) > LONGEST || ++this.trials > MOST_TRIALS) return UNKNOWN;
    return (
      constraints.tentatively(() => this.byFactors(p, depth)) ||
      constraints.tentatively(() => this.bySquaring(p, depth)) ||
      constraints.tentatively(() => this.byBounds(p, depth)) ||
      constraints.tentatively(() => this.byDiscriminant(p, depth))
    );
  }

  private byFactors(p: Sparse, depth: number): Level {
    const { budget, bounds } = this.constraints;
    const factors = split(budget, primitive(p));
    if (factors.length === 1 && factors[0].exponent === 1) {
      for (const { polynomial } of bounds) {
        const rest = divide(budget, p, polynomial);
        const level = rest ? this.level(rest, depth - 1) : UNKNOWN;
        if (level) return Math.min(level, this.level(polynomial, 0));
      }
      return UNKNOWN;
    }
    let [isNegative, least] = [p.coefficients[0] < 0, POSITIVE];
    for (const { base, exponent } of factors) {
      let level = exponent % 2 === 0 ? NOT_NEGATIVE : this.level(base, depth);
      if (!level) [level, isNegative] = [this.level(scale(base, -1), depth), !isNegative];
      if (!level) return UNKNOWN;
      least = Math.min(least, level);
    }
    return isNegative ? UNKNOWN : least;
  }

  /** u + v ≥ 0 if u ≥ 0 and either v ≥ 0 or u² ≥ v², for p = a + b·root. */
  private bySquaring(p: Sparse, depth: number): Level {
    const { constraints } = this;
    const { sub, mul } = constraints.field;
    const root = [...degrees(p).keys()].findLast((v) => constraints.rules.get(v)?.degree === 2);
    if (root === undefined) return UNKNOWN;
    const a = constraints.of(coefficientsIn(p, root)[0]);
    const b = sub(constraints.of(p), a);
    for (const [u, v] of [
      [a, b],
      [b, a],
    ]) {
      const first = this.ofFunction(u, depth - 1);
      if (!first) continue;
      const gap = this.ofFunction(sub(mul(u, u), mul(v, v)), depth - 1);
      const second = gap ? UNKNOWN : this.ofFunction(v, depth - 1);
      if (gap || second) return gap || Math.max(first, second);
    }
    return UNKNOWN;
  }

  /** Takes away a multiple of a bound, so that the first doubtful term cancels. */
  private byBounds(p: Sparse, depth: number): Level {
    const { constraints } = this;
    const { budget } = constraints;
    const doubtful = terms(p).find((term) => !this.isPlain(term))!;
    const target = monomial(doubtful.powers);
    const sign = doubtful.coefficient < 0 ? -1 : 1;
    for (const { polynomial, why } of constraints.bounds)
      for (const { coefficient, powers } of terms(polynomial)) {
        const factor = coefficient < 0 === sign < 0 && divide(budget, target, monomial(powers));
        if (!factor) continue;
        const level = constraints.tentatively(() => {
          const own = this.level(factor, Math.min(1, depth - 1));
          if (!own) return UNKNOWN;
          const multiple = scale(factor, times(doubtful.coefficient, sign));
          const part = multiply(budget, multiple, polynomial);
          const rest = subtract(budget, scale(p, times(coefficient, sign)), part);
          const left = this.ofFunction(constraints.of(rest), depth - 1);
          constraints.cite(why);
          return left && Math.max(left, Math.min(own, this.level(polynomial, 0)));
        });
        if (level) return level;
      }
    return UNKNOWN;
  }

  /** a x² + b x + c ≥ 0 if a ≥ 0, 4ac ≥ b², and a > 0 or c ≥ 0. */
  private byDiscriminant(p: Sparse, depth: number): Level {
    const { constraints } = this;
    const { budget } = constraints;
    const [variable] = [...degrees(p)].find(([, degree]) => degree === 2) ?? [];
    if (variable === undefined) return UNKNOWN;
    const [c, b, a] = coefficientsIn(p, variable);
    const leading = this.level(a, depth - 1);
    if (!leading || (leading !== POSITIVE && !this.level(c, depth - 1))) return UNKNOWN;
    const gap = subtract(budget, scale(multiply(budget, a, c), 4), multiply(budget, b, b));
    // A variable is gone, so this ends without a loss of depth.
    return this.ofFunction(constraints.of(gap), depth);
  }
}
