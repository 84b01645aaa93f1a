/**
 * Square roots, absolute values and i, as variables under constraints. A root is known to be real, and is
 * split over the factors of its radicand, only where their signs are known. Any other has only s² = x.
 */
import { naturalPower } from '../../fields/arithmetic.js';
import { abs, integerSqrt } from '../../fields/integers.js';
import { split } from '../factors.js';
import { isPlainWord } from '../names.js';
import { RationalFunction, isZero } from '../rational-function.js';
import { primitive, scale, signedContent } from '../sparse/arithmetic.js';
import { divide } from '../sparse/division.js';
import { ZERO, type Sparse } from '../sparse/packed.js';
import { coefficientsIn, fromCoefficients } from '../sparse/variables.js';
import { variablesIn, type Constraints, type Reason } from './constraints.js';

const LARGEST_TRIAL_DIVISOR = 10_000n;

/** Powers of primes, and perhaps of one long integer with no small factor. */
export function smallFactors(n: bigint): [base: bigint, exponent: number][] {
  const factors: [bigint, number][] = [];
  let rest = n;
  for (let p = 2n; p * p <= rest && p < LARGEST_TRIAL_DIVISOR; p++) {
    let exponent = 0;
    for (; rest % p === 0n; rest /= p) exponent++;
    if (exponent > 0) factors.push([p, exponent]);
  }
  const root = integerSqrt(rest);
  return rest === 1n ? factors : [...factors, root * root === rest ? [root, 2] : [rest, 1]];
}

/** Whether a factor from `smallFactors` is certain to be prime. */
export const isSmallFactor = (n: bigint): boolean => n < LARGEST_TRIAL_DIVISOR ** 2n;

interface Root {
  readonly radicand: RationalFunction;
  readonly isReal: boolean;
  readonly value: RationalFunction;
  readonly why: readonly Reason[];
}

/** sign · Π base^exponent, where an exponent may be negative. */
interface Factored {
  readonly sign: number;
  readonly factors: readonly (readonly [base: RationalFunction, exponent: number])[];
}

export class Roots {
  /** The radicands, and the arguments of `abs`, whose signs were not known. */
  readonly unknownSigns: RationalFunction[] = [];
  private readonly roots: Root[] = [];
  private imaginaryUnit: RationalFunction | undefined;

  constructor(private readonly constraints: Constraints) {}

  i(): RationalFunction {
    const { constraints } = this;
    if (!this.imaginaryUnit) {
      const i = (this.imaginaryUnit = constraints.variable('i', false));
      constraints.tracked([], () => constraints.defineRoot(i, 2, constraints.field.from(-1)));
    }
    return this.imaginaryUnit;
  }

  /** a with −i for i: its complex conjugate, if every other variable in it is real. */
  private reflected(a: RationalFunction): RationalFunction {
    const { constraints, imaginaryUnit } = this;
    const { field, budget } = constraints;
    if (!imaginaryUnit) return a;
    const [i] = variablesIn(imaginaryUnit);
    const [top, bottom] = field.parts(a).map(({ numerator }) => {
      const flipped = coefficientsIn(numerator, i).map((c, k) => scale(c, k % 2 ? -1 : 1));
      return constraints.of(fromCoefficients(budget, flipped, i));
    });
    return field.div(top, bottom);
  }

  /** [x, y] with a = x + i y, as far as i shows in the numerator. */
  writtenParts(a: RationalFunction): [RationalFunction, RationalFunction] {
    const { constraints, imaginaryUnit } = this;
    const { field } = constraints;
    if (!imaginaryUnit) return [a, field.zero];
    const [top, bottom] = field.parts(constraints.reduce(a));
    const [x = ZERO, y = ZERO] = coefficientsIn(top.numerator, variablesIn(imaginaryUnit)[0]);
    return [field.div(constraints.of(x), bottom), field.div(constraints.of(y), bottom)];
  }

  /** The real and the imaginary part, or undefined if another variable than i may not be real. */
  parts(given: RationalFunction): [RationalFunction, RationalFunction] | undefined {
    const { constraints, imaginaryUnit } = this;
    const { field, reduce } = constraints;
    const a = reduce(given);
    if (constraints.isReal(a)) return [a, field.zero];
    const [i] = imaginaryUnit ? variablesIn(imaginaryUnit) : [];
    if (!variablesIn(a).every((v) => v === i || constraints.isRealVariable(v))) return undefined;
    const [top, bottom] = field.parts(a);
    const partner = constraints.isReal(bottom) ? field.one : this.reflected(bottom);
    const under = reduce(field.mul(bottom, partner));
    const [x, y] = this.writtenParts(field.mul(top, partner));
    return [field.div(x, under), field.div(y, under)];
  }

  factored(a: RationalFunction): Factored {
    const { constraints } = this;
    const { field, budget } = constraints;
    const content = signedContent(a.numerator);
    const factors: [RationalFunction, number][] = [];
    const addInteger = (n: bigint, side: number): void => {
      for (const [p, exponent] of smallFactors(n)) factors.push([field.from(p), side * exponent]);
    };
    const known = this.roots.flatMap(({ radicand }) => constraints.factorsOf(radicand.numerator));
    const addPolynomial = (p: Sparse, multiplicity: number): void => {
      let rest = p;
      for (const base of known) {
        let count = 0;
        for (let next; (next = divide(budget, rest, base)); rest = next) count++;
        if (count > 0) factors.push([constraints.of(base), count * multiplicity]);
      }
      for (const { base, exponent } of split(budget, rest))
        factors.push([constraints.of(base), exponent * multiplicity]);
    };
    addInteger(abs(content), 1);
    addInteger(a.divisor, -1);
    addPolynomial(primitive(a.numerator), 1);
    for (const { base, exponent } of a.factors) addPolynomial(base, -exponent);
    return { sign: content < 0n ? -1 : 1, factors };
  }

  private raised(x: RationalFunction, exponent: number): RationalFunction {
    const { field } = this.constraints;
    return naturalPower(field, exponent < 0 ? field.inv(x) : x, Math.abs(exponent));
  }

  private rootVariable(radicand: RationalFunction, isReal: boolean): RationalFunction {
    const { constraints } = this;
    const { field, reduce } = constraints;
    const known = this.roots.find(
      (root) =>
        root.isReal === isReal &&
        constraints.tentatively(() => isZero(reduce(field.sub(root.radicand, radicand)))),
    );
    if (known) {
      constraints.cite(known.why);
      return known.value;
    }
    const text = field.format(radicand);
    const value = constraints.variable(isPlainWord(`_${text}`) ? `sqrt_${text}` : 'root', isReal);
    // The root of a number is defined whatever has been assumed.
    const define = (): void => {
      constraints.defineRoot(value, 2, radicand);
      if (isReal) constraints.assumeNotNegative(value);
      if (constraints.isUnit(radicand)) constraints.assumeNonZero(value);
    };
    const { why } = constraints.tracked(
      field.toFraction(radicand) ? [] : constraints.reasons(),
      define,
    );
    constraints.cite(why);
    this.roots.push({ radicand, isReal, value, why });
    return value;
  }

  /** |a|, or undefined if the parts of a are not known. */
  abs(given: RationalFunction): RationalFunction | undefined {
    const { constraints } = this;
    const { field, signs } = constraints;
    const [a, imaginary] = this.parts(given) ?? [];
    if (!a || !imaginary) return undefined;
    if (!isZero(imaginary)) {
      const square = constraints.reduce(
        field.add(field.mul(a, a), field.mul(imaginary, imaginary)),
      );
      constraints.assumeNotNegative(square);
      return this.sqrt(square);
    }
    const direction = signs.direction(a);
    if (direction !== 0) return direction > 0 ? a : field.neg(a);
    return this.factored(a).factors.reduce((product, [base, exponent]) => {
      const size = exponent % 2 === 0 ? base : this.absOfFactor(base);
      return field.mul(product, this.raised(size, exponent));
    }, field.one);
  }

  private absOfFactor(x: RationalFunction): RationalFunction {
    const { field, signs } = this.constraints;
    const direction = signs.direction(x);
    if (direction !== 0) return direction > 0 ? x : field.neg(x);
    this.unknownSigns.push(x);
    return this.rootVariable(field.mul(x, x), true);
  }

  /** [f, g] with a = f² g, where g is a polynomial with no square factor that shows. */
  squarePart(a: RationalFunction): [RationalFunction, RationalFunction] {
    const { field } = this.constraints;
    const { sign, factors } = this.factored(a);
    let [f, g] = [field.one, field.from(sign)];
    for (const [base, exponent] of factors) {
      f = field.mul(f, this.raised(base, Math.floor(exponent / 2)));
      if (exponent % 2 !== 0) g = field.mul(g, base);
    }
    return [f, g];
  }

  /** The principal root. */
  sqrt(given: RationalFunction): RationalFunction {
    const { constraints } = this;
    const { field, signs } = constraints;
    const a = constraints.reduce(given);
    if (isZero(a)) return a;
    if (!signs.of(a)) {
      this.unknownSigns.push(a);
      return this.rootVariable(a, false);
    }
    // √a = Π |base|^(exponent/2)
    const powers = this.factored(a).factors.map(([base, exponent]) => {
      const half = Math.floor(exponent / 2);
      const whole = half % 2 === 0 ? base : this.absOfFactor(base);
      const root = exponent % 2 === 0 ? field.one : this.rootVariable(this.absOfFactor(base), true);
      return field.mul(this.raised(whole, half), root);
    });
    return constraints.reduce(powers.reduce(field.mul, field.one));
  }
}
