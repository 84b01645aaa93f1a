/** Norms, roots, angles and parts of expanded elements. */
import { isZero, type RationalFunction } from '../../../../symbolic/rational-function.js';
import type { Elementary } from '../../../../terms/term.js';
import { Unsupported } from '../step-budget.js';
import type { Expansion } from './expansion.js';
import { complexVectorPart, type Element } from './frame.js';

/** A power of an exponent with no scalar square is tried up to here for being 0. */
const LONGEST_SERIES = 4;
const MOST_MEASURED = 3;

function needed<X>(x: X | undefined, reason: string): X {
  if (x === undefined) throw new Unsupported(reason);
  return x;
}

export class Functions {
  /** sin(t)/t or sinh(t)/t, by the square of the exponent. */
  private readonly slopes = new Map<string, RationalFunction>();
  private readonly measured: Element[] = [];

  constructor(private readonly expansion: Expansion) {}

  apply(name: Elementary, x: Element): Element {
    const { expansion } = this;
    const { roots, angles, frame } = expansion;
    if (name === 'exp') return this.exp(x);
    if (name === 'norm') return frame.algebra.scalar(this.norm(x));
    if (name === 're' || name === 'im' || name === 'conj') return this.part(name, x);
    const a = needed(expansion.asScalar(x), `${name} is expanded only for scalars`);
    if (name === 'sqrt') return frame.algebra.scalar(roots.sqrt(a));
    if (name === 'abs') return frame.algebra.scalar(this.abs(a));
    if (name === 'log') return frame.algebra.scalar(angles.log(a));
    if (name !== 'cos' && name !== 'sin')
      return frame.algebra.scalar(
        needed(angles.arc(name, a), `the argument of ${name} may not be real`),
      );
    return frame.algebra.scalar(angles.turn(a)[name === 'cos' ? 0 : 1]);
  }

  private abs(a: RationalFunction): RationalFunction {
    return needed(this.expansion.roots.abs(a), 'a root in it may not be real');
  }

  /** √|<x ~x>| */
  private norm(x: Element): RationalFunction {
    const { expansion } = this;
    if (x.isScalar()) return this.abs(x.scalarPart());
    const square = expansion.squaredLength(x);
    if (square && expansion.compares) this.compare(x);
    return expansion.roots.sqrt(square ?? this.abs(x.normSquared()));
  }

  /** The inequality of Cauchy and Schwarz, between x and the elements that were measured before. */
  private compare(x: Element): void {
    const { constraints } = this.expansion;
    const { sub, mul } = constraints.field;
    for (const y of this.measured.slice(-MOST_MEASURED)) {
      const inner = x.scalarProduct(y.reverse());
      const gap = sub(mul(x.normSquared(), y.normSquared()), mul(inner, inner));
      // That y has a value may rest on another fact, unless it is a polynomial.
      if (y.parts.values.every(({ factors }) => factors.length === 0))
        constraints.assumeNotNegative(gap);
    }
    this.measured.push(x);
  }

  private part(name: 're' | 'im' | 'conj', x: Element): Element {
    const { expansion } = this;
    const { roots, frame, constraints } = expansion;
    const { sub, mul } = constraints.field;
    if (x.isScalar()) {
      const [re, im] = needed(roots.parts(x.scalarPart()), 'a root in it may not be real');
      const conj = isZero(im) ? re : sub(re, mul(roots.i(), im));
      return frame.algebra.scalar({ re, im, conj }[name]);
    }
    const vector = complexVectorPart(frame, x);
    const isReal = vector.parts.values.every((c) => constraints.isReal(c));
    if (name === 'conj' || vector.isZero() || !isReal || !expansion.isZero(x.sub(vector)))
      throw new Unsupported();
    // The first generator is j, and x = re + j im.
    return name === 're' ? vector.grade(1) : frame.algebra.generator(1).mul(vector.grade(2));
  }

  /** exp(s + u) = exp(s) (cos t + u sin(t)/t) with u² = −t², or the same with cosh, sinh and u² = t². */
  private exp(x: Element): Element {
    const { expansion } = this;
    const { angles, constraints } = expansion;
    const { field } = constraints;
    const u = x.sub(x.grade(0));
    const growth = angles.exp(x.scalarPart());
    const scalar = expansion.asScalar(expansion.reduce(u.mul(u)));
    if (!scalar) return (this.byCommutingTerms(u) ?? this.finiteSeries(u)).scale(growth);
    const [even, odd, t] = angles.exponentialParts(scalar);
    const direction = u.div(t);
    // If t divides u, then u vanishes with t, and so does the second term.
    const isRegular = direction.parts.values.every((c) => constraints.isUnit(field.parts(c)[1]));
    const second = isRegular ? direction.scale(odd) : u.scale(this.slope(scalar, odd, t));
    return second.add(even).scale(growth);
  }

  private slope(
    square: RationalFunction,
    odd: RationalFunction,
    t: RationalFunction,
  ): RationalFunction {
    const { constraints } = this.expansion;
    const { format, sub, mul } = constraints.field;
    const key = format(square);
    if (!this.slopes.has(key))
      this.slopes.set(key, constraints.variable('sinc', constraints.isReal(t)));
    const slope = this.slopes.get(key)!;
    constraints.assumeZero(sub(odd, mul(slope, t)));
    return slope;
  }

  /** exp(x + y) = exp(x) exp(y) if x y = y x. */
  private byCommutingTerms(u: Element): Element | undefined {
    const terms = u.parts.blades.map((blade) => u.select((other) => other === blade));
    const commutes = (x: Element, k: number): boolean =>
      terms.slice(0, k).every((y) => this.expansion.isZero(x.commutator(y)));
    if (terms.length < 2 || !terms.every(commutes)) return undefined;
    return terms.map((x) => this.exp(x)).reduce((x, y) => x.mul(y));
  }

  private finiteSeries(u: Element): Element {
    const { expansion } = this;
    let [total, term] = [u.add(1), u];
    for (let k = 2; k <= LONGEST_SERIES && u.parts.blades.length <= 16; k++) {
      term = expansion.reduce(term.mul(u).div(k));
      if (expansion.isZero(term)) return total;
      total = total.add(term);
    }
    throw new Unsupported('exp is expanded only where the square of its argument is a scalar');
  }
}
