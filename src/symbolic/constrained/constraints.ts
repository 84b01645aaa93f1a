/**
 * Rational functions at the points that satisfy some equations, inequations and inequalities.
 *
 * Sound: the denominator of every value that is handed in must vanish at no such point. Each rewriting
 * keeps that, and keeps the value at every such point. So a value that reduces to 0 is 0 at all of them.
 */
import { naturalPower } from '../../fields/arithmetic.js';
import type { Budget } from '../budget.js';
import { split } from '../factors.js';
import { RationalFunction, isZero } from '../rational-function.js';
import { primitive } from '../sparse/arithmetic.js';
import { divide } from '../sparse/division.js';
import { equal, isConstant, monomial, size, terms, type Sparse } from '../sparse/packed.js';
import { coefficientsIn, degrees } from '../sparse/variables.js';
import type { SymbolicField } from '../symbolic.js';
import { membership } from './groebner.js';
import { NOT_NEGATIVE, POSITIVE, Signs } from './signs.js';

/** Longer polynomials are not factored. */
const LONGEST_FACTORED = 400;

/** Whatever the caller wants to be told a conclusion rests on. */
export type Reason = object;

export interface Known {
  readonly polynomial: Sparse;
  readonly why: readonly Reason[];
}

/** variable^degree = value. Past degree 1 the value holds only older variables. */
export interface Rule {
  readonly variable: number;
  readonly degree: number;
  readonly value: RationalFunction;
  readonly why: readonly Reason[];
}

/** No point satisfies the constraints with these reasons. */
export class Inconsistent extends Error {
  constructor(readonly why: readonly Reason[]) {
    super('the constraints contradict each other');
  }
}

export const degreeIn = (p: Sparse, variable: number): number => degrees(p).get(variable) ?? 0;

export function variablesIn({ numerator, factors }: RationalFunction): number[] {
  return [numerator, ...factors.map(({ base }) => base)].flatMap((p) => [...degrees(p).keys()]);
}

export class Constraints {
  readonly budget: Budget;
  readonly signs = new Signs(this);
  readonly rules = new Map<number, Rule>();
  /** The equations that are no rules. */
  unsolved: Known[] = [];
  /** These are not negative. */
  bounds: Known[] = [];
  private units: Known[] = [];
  private readonly unreal = new Set<number>();
  private cited: Reason[] = [];

  constructor(readonly field: SymbolicField) {
    this.budget = field.budget;
  }

  /** A new variable, which gets a number after its name if that is taken. */
  variable(name: string, isReal = true): RationalFunction {
    const { variables, variable } = this.field;
    let own = name;
    for (let k = 2; variables.includes(own); k++) own = name.replace(/\[|$/, `_${k}$&`);
    if (!isReal) this.unreal.add(variables.length);
    return variable(own);
  }

  readonly isRealVariable = (variable: number): boolean => !this.unreal.has(variable);

  /** False where it is not known to be. */
  isReal(a: RationalFunction): boolean {
    return this.unreal.size === 0 || variablesIn(a).every(this.isRealVariable);
  }

  of(p: Sparse): RationalFunction {
    return new RationalFunction(this.field.variables, p);
  }

  /** What is concluded from now on rests on these reasons too. */
  cite(why: readonly Reason[]): void {
    for (const reason of why) if (!this.cited.includes(reason)) this.cited.push(reason);
  }

  /** Runs `work` from these reasons alone, and returns all that it came to rest on. */
  tracked<R>(why: readonly Reason[], work: () => R): { result: R; why: readonly Reason[] } {
    const outer = this.cited;
    this.cited = [...why];
    try {
      return { result: work(), why: this.cited };
    } finally {
      this.cited = outer;
    }
  }

  /** Keeps the reasons that a test cited only if it succeeds. */
  tentatively<R>(test: () => R): R {
    const { result, why } = this.tracked(this.cited, test);
    if (result) this.cite(why);
    return result;
  }

  reasons(): readonly Reason[] {
    return [...this.cited];
  }

  contradiction(): never {
    throw new Inconsistent(this.reasons());
  }

  private rewritten(p: Sparse, { variable, degree, value }: Rule): RationalFunction {
    const { add, mul } = this.field;
    const parts = coefficientsIn(p, variable).map((c) => this.of(c));
    for (let k = parts.length - 1; k >= degree; k--)
      parts[k - degree] = add(parts[k - degree], mul(parts[k], value));
    const x = this.of(monomial([[variable, 1]]));
    return parts.slice(0, degree).reduceRight((high, c) => add(mul(high, x), c), this.field.zero);
  }

  private applied(a: RationalFunction, rule: Rule): RationalFunction {
    const { field } = this;
    const { variable, degree, value } = rule;
    const isRoot = (base: Sparse): boolean => size(base) === 1 && degreeIn(base, variable) === 1;
    const changes = (p: Sparse): boolean => degreeIn(p, variable) >= degree;
    const moved = a.factors.filter(({ base }) => isRoot(base) || changes(base));
    if (moved.length === 0 && !changes(a.numerator)) return a;
    this.cite(rule.why);
    let [top, bottom] = [this.of(a.numerator), field.from(a.divisor)];
    for (const { base, exponent } of moved) {
      const image = isRoot(base) ? value : this.rewritten(base, rule);
      if (isZero(image)) this.contradiction();
      // 1/x = x^(degree − 1)/value
      if (isRoot(base))
        top = field.mul(top, naturalPower(field, this.of(base), (degree - 1) * exponent));
      bottom = field.mul(bottom, naturalPower(field, image, exponent));
    }
    const kept = a.factors.filter((factor) => !moved.includes(factor));
    const under = new RationalFunction(a.names, field.one.numerator, 1n, kept);
    return field.mul(field.div(this.rewritten(top.numerator, rule), bottom), under);
  }

  /** The normal form under the rules: the substitutions first, then the powers from the newest down. */
  readonly reduce = (a: RationalFunction): RationalFunction => {
    if (this.rules.size === 0) return a;
    let result = a;
    for (let below = Infinity; ;) {
      this.budget.spend(size(result.numerator));
      const rules = variablesIn(result).flatMap((variable) => this.rules.get(variable) ?? []);
      const substitutions = new Set(rules.filter(({ degree }) => degree === 1));
      for (const rule of substitutions) result = this.applied(result, rule);
      if (substitutions.size > 0) continue;
      const limit = below;
      below = Math.max(...rules.map(({ variable }) => variable).filter((v) => v < limit));
      if (below < 0) return result;
      result = this.applied(result, this.rules.get(below)!);
    }
  };

  /** The distinct factors of p, as far as they are cheap to find. */
  factorsOf(p: Sparse): Sparse[] {
    if (size(p) > LONGEST_FACTORED) return [primitive(p)];
    return split(this.budget, primitive(p)).map(({ base }) => base);
  }

  /** The factors of p, which is not 0, that may vanish. */
  private vanishingFactors(p: Sparse): Sparse[] {
    if (isConstant(p)) return [];
    let rest = p;
    for (const { polynomial, why } of this.units)
      for (let next; (next = divide(this.budget, rest, polynomial)); rest = next) this.cite(why);
    return this.factorsOf(rest).filter((factor) => !this.signs.isDefinite(factor));
  }

  isKnownUnit(p: Sparse): boolean {
    const unit = this.units.find(({ polynomial }) => equal(polynomial, p));
    if (unit) this.cite(unit.why);
    return unit !== undefined;
  }

  /** Whether a is known to vanish nowhere. */
  isUnit(a: RationalFunction): boolean {
    return this.tentatively(() => {
      const { numerator } = this.reduce(a);
      return size(numerator) > 0 && this.vanishingFactors(numerator).length === 0;
    });
  }

  assumeNonZero(a: RationalFunction): void {
    const { numerator } = this.reduce(a);
    if (size(numerator) === 0) this.contradiction();
    for (const polynomial of this.factorsOf(numerator)) this.addUnit(polynomial);
  }

  /** Records that the denominator of a reduced value vanishes nowhere. */
  noteDenominator({ factors }: RationalFunction): void {
    for (const { base } of factors) this.addUnit(base);
  }

  private addUnit(polynomial: Sparse): void {
    const k = this.units.findIndex((unit) => equal(unit.polynomial, polynomial));
    if (k >= 0 && this.units[k].why.length <= this.cited.length) return;
    this.units[k < 0 ? this.units.length : k] = { polynomial, why: this.reasons() };
  }

  /** It is ignored unless its variables are real. */
  assumeNotNegative(a: RationalFunction): void {
    const reduced = this.reduce(a);
    if (!this.isReal(reduced)) return;
    const polynomial = this.signs.withSameSign(reduced);
    if (isConstant(polynomial)) {
      if (polynomial.coefficients[0] < 0) this.contradiction();
    } else if (!this.bounds.some((bound) => equal(bound.polynomial, polynomial)))
      this.bounds.push({ polynomial, why: this.reasons() });
  }

  assumePositive(a: RationalFunction): void {
    this.assumeNotNegative(a);
    this.assumeNonZero(a);
  }

  /** Makes a new variable a root of x^degree = value. */
  defineRoot(x: RationalFunction, degree: number, value: RationalFunction): void {
    const [variable] = variablesIn(x);
    this.rules.set(variable, { variable, degree, value: this.reduce(value), why: this.reasons() });
  }

  /** The equation is solved for `preferred`, or else for the newest variable that allows it. */
  assumeZero(a: RationalFunction, preferred?: RationalFunction): void {
    const { numerator } = this.reduce(a);
    if (size(numerator) === 0) return;
    const factors = this.vanishingFactors(numerator);
    if (factors.length === 0) this.contradiction();
    const p = factors.map((factor) => this.of(factor)).reduce(this.field.mul).numerator;
    if (size(p) > 1 && this.signs.isTermwise(p)) {
      for (const { powers } of terms(p)) this.assumeZero(this.of(monomial(powers)));
      return;
    }
    const rule = this.ruleFrom(p, preferred && variablesIn(preferred)[0]);
    if (rule) this.addRule(rule);
    else if (!this.unsolved.some(({ polynomial }) => equal(polynomial, p)))
      this.unsolved.push({ polynomial: p, why: this.reasons() });
  }

  private ruleFrom(p: Sparse, preferred?: number): Rule | undefined {
    const { field } = this;
    const degreeOf = degrees(p);
    const newestFirst = [...degreeOf.keys()].sort((a, b) => b - a);
    const leading = (variable: number): Sparse => coefficientsIn(p, variable).at(-1)!;
    // To solve for a root is the last resort, and a real variable gets no value that may not be real.
    const isReal = newestFirst.every(this.isRealVariable);
    const rank = (v: number): number =>
      v === preferred ? -1 : 2 * Number(this.rules.has(v)) + Number(!isConstant(leading(v)));
    const linear = newestFirst
      .filter((v) => degreeOf.get(v) === 1 && (isReal || !this.isRealVariable(v)))
      .sort((a, b) => rank(a) - rank(b));
    const powers = degreeOf.get(newestFirst[0])! > 1 ? [newestFirst[0]] : [];
    const variable = [...linear, ...powers].find((v) => this.isUnit(this.of(leading(v))));
    if (variable === undefined) return undefined;
    const degree = degreeOf.get(variable)!;
    const monic = field.div(this.of(p), this.of(leading(variable)));
    const value = field.sub(this.of(monomial([[variable, degree]])), monic);
    return { variable, degree, value, why: this.reasons() };
  }

  private equationOf({ variable, degree, value, why }: Rule): Known {
    const gap = this.field.sub(this.of(monomial([[variable, degree]])), value);
    return { polynomial: gap.numerator, why };
  }

  /** All that mentions the variable is stated afresh under the new rule. */
  private addRule(rule: Rule): void {
    const { variable, degree } = rule;
    const stays = ({ polynomial }: Known): boolean => degreeIn(polynomial, variable) < degree;
    const replaced = this.rules.get(variable);
    const [mentioning, displaced] = [[] as Rule[], replaced ? [replaced] : []];
    for (const other of degree === 1 ? this.rules.values() : [])
      if (variablesIn(other.value).includes(variable))
        (other.degree === 1 ? mentioning : displaced).push(other);
    for (const other of displaced) this.rules.delete(other.variable);
    this.rules.set(variable, rule);
    for (const other of mentioning) {
      const { result, why } = this.tracked(other.why, () => this.applied(other.value, rule));
      this.rules.set(other.variable, { ...other, value: result, why });
    }
    const { units, bounds, unsolved } = this;
    this.units = units.filter(stays);
    this.bounds = bounds.filter(stays);
    this.unsolved = unsolved.filter(stays);
    const restate = (list: readonly Known[], assume: (a: RationalFunction) => void): void => {
      for (const { polynomial, why } of list) this.tracked(why, () => assume(this.of(polynomial)));
    };
    const changed = (list: readonly Known[]): Known[] => list.filter((known) => !stays(known));
    restate(changed(units), (a) => this.assumeNonZero(a));
    restate(changed(bounds), (a) => this.assumeNotNegative(a));
    const equations = [...displaced.map((other) => this.equationOf(other)), ...changed(unsolved)];
    restate(equations, (a) => this.assumeZero(a));
  }

  /** Draws what follows from the constraints together: solutions by new units, and bounds that are met. */
  settle(): void {
    for (const { polynomial, why } of this.unsolved.splice(0))
      this.tracked(why, () => this.assumeZero(this.of(polynomial)));
    for (const { polynomial, why } of this.bounds.filter((bound) => bound.why.length > 0))
      this.tracked(why, () => {
        const level = this.signs.of(this.field.neg(this.of(polynomial)));
        if (level === POSITIVE) this.contradiction();
        if (level === NOT_NEGATIVE) this.assumeZero(this.of(polynomial));
      });
  }

  /** Whether all the values vanish. `pairs` bounds the work on a Gröbner basis. */
  areZero(values: readonly RationalFunction[], pairs = 0): boolean {
    return this.tentatively(() => {
      const left = values.map(this.reduce).filter((a) => !isZero(a));
      const bySigns = (): boolean => left.every((a) => this.signs.isZero(a));
      return left.length === 0 || bySigns() || this.areInIdeal(left, pairs);
    });
  }

  /** Whether p times a unit is one of the equations, as x − y is in x³ − y³ for x, y > 0. */
  private dividesAnEquation(p: Sparse, equations: readonly Known[]): boolean {
    const found = equations.find(({ polynomial }) => {
      const rest = isConstant(p) ? undefined : divide(this.budget, polynomial, primitive(p));
      return rest && this.isUnit(this.of(rest));
    });
    if (found) this.cite(found.why);
    return found !== undefined;
  }

  private areInIdeal(values: readonly RationalFunction[], pairs: number): boolean {
    const powers = [...this.rules.values()].filter(({ degree }) => degree > 1);
    // Without other equations, the rules have decided all but what division by a unit would give.
    if (this.unsolved.length === 0 && (powers.length === 0 || pairs === 0)) return false;
    const equations = [...powers.map((rule) => this.equationOf(rule)), ...this.unsolved];
    const targets = values.map(({ numerator }) => numerator);
    if (this.tentatively(() => targets.every((p) => this.dividesAnEquation(p, equations))))
      return true;
    const found = membership(this.budget, { equations, units: this.units, targets }, pairs);
    if (!found) return false;
    if (found.isEverything) throw new Inconsistent(found.why);
    this.cite(found.why);
    return true;
  }
}
