/**
 * Facts as constraints on an expansion, and the test of a goal under them. Sound: only consequences of a
 * fact are assumed, and only sufficient conditions of a goal are tested.
 */
import { clifford } from '../../../../clifford/algebra.js';
import { NoInverseError, unless } from '../../../../core/errors.js';
import { NOT_NEGATIVE, POSITIVE } from '../../../../symbolic/constrained/signs.js';
import type { RationalFunction } from '../../../../symbolic/rational-function.js';
import { integerOf, product } from '../../../../terms/build.js';
import { clausesOf, isEquation, sidesOf } from '../../../../terms/statements.js';
import type { Property, Statement, Term } from '../../../../terms/term.js';
import type { Valuation } from '../../../evaluate.js';
import type { Expansion } from './expansion.js';
import { complexVectorPart, subsets, type Element } from './frame.js';

/** Of one equation between generic vectors. */
const MOST_CONSEQUENCES = 200;

/** What vanishes exactly if an equation or a statement of grade holds. */
function gapOf(statement: Statement, valueOf: Valuation<Element>): Element {
  const [left, right] = sidesOf(statement);
  const x = valueOf(left);
  if (statement.kind !== 'hasGrade') return x.sub(valueOf(right));
  return integerOf(right)! < 0 ? x : x.sub(x.grade(integerOf(right)!));
}

export class Assumptions {
  /** The homogeneous elements in generic vectors that are known to vanish. */
  private readonly vanishing: { readonly x: Element; readonly why: readonly object[] }[] = [];

  constructor(private readonly expansion: Expansion) {}

  /** Runs `work` on a new valuation. An inverse that never exists is a contradiction. */
  evaluating<R>(work: (valueOf: Valuation<Element>) => R): R {
    try {
      return work(this.expansion.valuation());
    } catch (error) {
      if (error instanceof NoInverseError) this.expansion.constraints.contradiction();
      throw error;
    }
  }

  assume(fact: Statement): void {
    this.expansion.constraints.tracked([fact], () =>
      this.evaluating((valueOf) => this.learn(fact, valueOf)),
    );
  }

  private learn(fact: Statement, valueOf: Valuation<Element>): void {
    const { expansion } = this;
    const { constraints, frame } = expansion;
    if (isEquation(fact)) {
      this.assumeZero(gapOf(fact, valueOf));
      if (!frame.generators) this.assumeRotations(fact, valueOf);
    } else if (fact.kind === 'less' || fact.kind === 'atMost') {
      const gap = gapOf(fact, valueOf).neg().scalarPart();
      constraints.assumeNotNegative(expansion.roots.parts(gap)?.[0] ?? gap);
      if (fact.kind === 'less') this.assumeNonZero(gapOf(fact, valueOf));
    } else if (fact.kind === 'not') {
      const [denied] = clausesOf(fact);
      if (denied.kind === 'equal') this.assumeNonZero(gapOf(denied, valueOf));
      else if (this.holds(denied, valueOf, 0)) constraints.contradiction();
    } else if (
      fact.kind === 'is' &&
      (fact.property === 'invertible' || fact.property === 'versor')
    ) {
      const [, norm] = expansion.partnerOf(valueOf(sidesOf(fact)[0])) ?? [];
      if (norm) constraints.assumeNonZero(norm);
    }
  }

  /** If x y is a scalar other than 0, then y x is the same. */
  private assumeRotations(fact: Statement, valueOf: Valuation<Element>): void {
    const { expansion } = this;
    const sides = sidesOf(fact);
    for (const side of fact.kind === 'equal' ? sides : sides.slice(0, 1)) {
      if (side.kind !== 'product' || side.isScalar || expansion.leaves.at(side)) continue;
      const factors: readonly Term[] = side.args;
      const other = sides.find((x) => x !== side) ?? side;
      const isScalar = fact.kind === 'equal' ? valueOf(other).isScalar() : integerOf(other) === 0;
      const scalar = valueOf(fact.kind === 'equal' ? other : side).scalarPart();
      if (!isScalar || !expansion.constraints.isUnit(scalar)) continue;
      for (let k = 1; k < factors.length; k++)
        this.assumeZero(
          valueOf(product([...factors.slice(k), ...factors.slice(0, k)])).sub(scalar),
        );
    }
  }

  private assumeScalarZero(a: RationalFunction): void {
    const { constraints, roots } = this.expansion;
    for (const part of roots.parts(a) ?? [a]) constraints.assumeZero(part);
  }

  /** x and what `step` makes of it with ever later generators. */
  private chain(x: Element, step: (v: Element, y: Element) => Element): Element[] {
    const { algebra } = this.expansion.frame;
    const found = [{ y: x, last: 0 }];
    for (const { y, last } of found)
      for (let k = last + 1; k <= algebra.dimension && found.length < MOST_CONSEQUENCES; k++) {
        const next = this.expansion.reduce(step(algebra.generator(k), y));
        if (!next.isZero()) found.push({ y: next, last: k });
      }
    return found.map(({ y }) => y);
  }

  private assumeZero(x: Element): void {
    const { expansion } = this;
    const parts = expansion.frame.generators
      ? x.grades().flatMap((k) => this.chain(x.grade(k), (v, y) => v.leftContraction(y)))
      : [x];
    for (const part of parts.toReversed())
      for (const component of expansion.components(part)) this.assumeScalarZero(component);
    if (!expansion.frame.generators) return;
    const why = expansion.constraints.reasons();
    this.vanishing.push(...parts.flatMap((y) => (y.isScalar() ? [] : { x: y, why })));
  }

  /** Adds the outer products of what vanishes with generic vectors. False if nothing does. */
  widen(): boolean {
    const { expansion } = this;
    const known = this.vanishing.splice(0);
    for (const { x, why } of known)
      expansion.constraints.tracked(why, () => {
        for (const y of this.chain(x, (v, z) => v.wedge(z)).slice(1))
          for (const component of expansion.components(y)) this.assumeScalarZero(component);
      });
    return known.length > 0;
  }

  private assumeNonZero(x: Element): void {
    const { expansion } = this;
    const { constraints } = expansion;
    if (expansion.isZero(x)) constraints.contradiction();
    const { values } = x.parts;
    const length = x.isScalar() ? undefined : expansion.squaredLength(x);
    for (const a of [...(values.length === 1 ? values : []), ...(length ? [length] : [])])
      constraints.assumeNonZero(a);
  }

  private isZero(x: Element, pairs: number): boolean {
    const { expansion } = this;
    const { constraints } = expansion;
    if (expansion.isZero(x, pairs)) return true;
    if (x.isScalar() || constraints.rules.size + constraints.unsolved.length === 0) return false;
    const length = expansion.squaredLength(x);
    return length !== undefined && constraints.areZero([length], pairs);
  }

  holds(goal: Statement, valueOf: Valuation<Element>, pairs: number): boolean {
    const { expansion } = this;
    switch (goal.kind) {
      case 'and':
        return clausesOf(goal).every((part) => this.holds(part, valueOf, pairs));
      case 'equal':
      case 'hasGrade':
        return this.isZero(expansion.reduce(gapOf(goal, valueOf)), pairs);
      case 'less':
      case 'atMost': {
        const [left, right] = sidesOf(goal).map((side) => expansion.asReal(valueOf(side)));
        const { signs, field } = expansion.constraints;
        const level = left && right ? signs.of(field.sub(right, left)) : 0;
        return level >= (goal.kind === 'less' ? POSITIVE : NOT_NEGATIVE);
      }
      case 'is':
        return this.hasProperty(valueOf(sidesOf(goal)[0]), goal.property, pairs);
      default:
        return false;
    }
  }

  private hasProperty(x: Element, property: Property, pairs: number): boolean {
    const { constraints, frame } = this.expansion;
    if (property === 'invertible') return this.isInvertible(x);
    if (property === 'blade') return this.isBlade(x, pairs);
    if (property === 'versor') return this.isVersor(x, pairs);
    const vector = complexVectorPart(frame, x);
    const isReal = vector.parts.values.every((c) => constraints.isReal(c));
    return isReal && this.isZero(x.sub(vector), pairs);
  }

  private isInvertible(x: Element): boolean {
    const { constraints } = this.expansion;
    const [, norm] = this.expansion.partnerOf(x) ?? [];
    if (norm) return constraints.isUnit(norm);
    const isUnit = (c: RationalFunction): boolean =>
      constraints.isUnit(constraints.field.parts(c)[1]);
    return unless(NoInverseError, () => x.inverse().parts.values.every(isUnit)) ?? false;
  }

  /** Plücker's relations, which need no metric. */
  private isBlade(x: Element, pairs: number): boolean {
    const { field, dimension } = this.expansion.frame.algebra;
    const grade = x.grades().find((k) => this.isZero(x.sub(x.grade(k)), pairs));
    if (grade === undefined || grade <= 1) return grade !== undefined || x.isZero();
    const plain = clifford(field, { signature: [dimension] });
    const y = plain.fromTerms(x.grade(grade).terms());
    return subsets(dimension, grade - 1).every((indices) => {
      const relation = plain.blade(indices).leftContraction(y).wedge(y);
      return this.expansion.constraints.areZero(relation.parts.values, pairs);
    });
  }

  /** Without a radical, an even or odd element that is invertible and keeps vectors is a product of them. */
  private isVersor(x: Element, pairs: number): boolean {
    const { expansion } = this;
    const { algebra, generators } = expansion.frame;
    const keepsVectors = (): boolean =>
      subsets(algebra.dimension, 1).every(([k]) => {
        const image = x.mul(algebra.generator(k)).mul(x.reverse());
        return this.isZero(image.sub(image.grade(1)), pairs);
      });
    const isRegular = generators
      ? expansion.isDefinite && !expansion.sequent.complex
      : !algebra.field.isZero(algebra.pseudoscalar().normSquared());
    const norm = x.mul(x.reverse());
    const hasNorm = this.isZero(norm.sub(norm.grade(0)), pairs);
    if (!hasNorm || !expansion.constraints.isUnit(norm.scalarPart())) return false;
    if (this.isBlade(x, pairs)) return true;
    const hasParity = [x.involute(), x.involute().neg()].some((y) => this.isZero(x.sub(y), pairs));
    return isRegular && hasParity && keepsVectors();
  }
}
