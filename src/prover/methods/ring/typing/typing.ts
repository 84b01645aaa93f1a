/**
 * Grades as types. The type of a node follows from the sorts of its atoms, by rules that hold in
 * every Clifford algebra, degenerate ones too, and from the facts; an equation carries a type from
 * one side to the other. Each rule is a theorem, so each type that is inferred is true.
 */
import { rational } from '../../../../fields/rational.js';
import { ZERO, integerOf, rowsOf, sub, summandsOf } from '../../../../terms/build.js';
import { divisorsOf } from '../../../../terms/conditions.js';
import { TRUE, clausesOf, sidesOf } from '../../../../terms/statements.js';
import { isStatement } from '../../../../terms/term.js';
import type { Bilinear, NodeOf, Statement, Term } from '../../../../terms/term.js';
import { nodesOf } from '../../../../terms/walk.js';
import type { Budget } from '../../../../symbolic/budget.js';
import type { Sequent } from '../../method.js';
import { crossRuleHolds, hankelEntries } from '../hankel.js';
import { allOf, union, type Reasons } from '../reasons.js';
import { ANY, EVEN, ODD, combined, isExactly, isWithin, only, type Grades } from './grades.js';
import { UNKNOWN, closed, meet, ofGrade, spanOf, whyGrade, type Type } from './type.js';
import { typeOfProduct, typeOfSum } from './words.js';

export type Kind =
  | ('scalar' | 'vector' | 'bivector' | 'even' | 'odd')
  | ('invertible' | 'blade' | 'versor' | 'vectorProduct' | 'complexVector');

const BOUNDS = { scalar: only(0), vector: only(1), bivector: only(2), even: EVEN, odd: ODD };
const INVERTIBLE: Type = { ...UNKNOWN, invertible: [] };
const PROPERTIES = {
  invertible: INVERTIBLE,
  blade: { ...UNKNOWN, blade: [] },
  versor: { ...INVERTIBLE, vectorProduct: [] },
  complexVector: { grades: only(1) | only(2), why: [], complexVector: [] },
} satisfies Record<string, Type>;

const BILINEAR_GRADES: Record<Bilinear, (r: number, s: number) => number[]> = {
  dot: (r, s) => [Math.abs(r - s)],
  wedge: (r, s) => [r + s],
  leftContraction: (r, s) => [s - r],
  rightContraction: (r, s) => [r - s],
};

function gradesOfIndex(k: Term | undefined): Grades {
  const grade = k && integerOf(k);
  return grade === undefined ? ANY : only(grade);
}

function typeOfSymbol({ declaration: { sort, grade } }: NodeOf<'symbol'>): Type {
  if (sort === 'vector') return ofGrade(1);
  if (sort === 'versor' || sort === 'complexVector') return PROPERTIES[sort];
  return { grades: gradesOfIndex(grade), why: [], blade: sort === 'blade' ? [] : undefined };
}

/** The types of terms under the facts of a sequent. Nothing is computed before the first question. */
export class Typing {
  /** What the facts say of a node, beyond what its form does. */
  private readonly learnt = new Map<Term, Type>();
  private readonly types = new Map<Term, Type>();
  private isSettled = false;

  constructor(
    private readonly sequent: Sequent,
    private readonly budget: Budget,
  ) {}

  /** The facts by which x is of this kind wherever its own inverses exist, or undefined if that is not known. */
  why(x: Term, kind: Kind): Reasons | undefined {
    const type = this.typeOf(x);
    if (kind === 'versor') return allOf([type.vectorProduct, type.invertible]);
    if (!(kind in BOUNDS)) return type[kind as Exclude<Kind, keyof typeof BOUNDS | 'versor'>];
    return isWithin(type.grades, BOUNDS[kind as keyof typeof BOUNDS]) ? type.why : undefined;
  }

  /** The same for a relation: `hasGrade`, `is`, or that an invertible difference is not zero. */
  whyHolds(statement: Statement): Reasons | undefined {
    if (statement === TRUE) return [];
    const [x, k] = sidesOf(statement);
    if (statement.kind === 'is') return this.why(x, statement.property);
    if (statement.kind === 'not' && clausesOf(statement)[0].kind === 'equal') {
      const [left, right] = sidesOf(clausesOf(statement)[0]);
      return this.why(sub(left, right), 'invertible');
    }
    if (statement.kind !== 'hasGrade') return undefined;
    const { grades, why } = this.typeOf(x);
    return isExactly(grades, integerOf(k) ?? -1) ? why : undefined;
  }

  /** The nodes of the sequent that are known to be invertible, and not by their form alone. */
  units(): Term[] {
    this.typeOf(ZERO);
    return [...this.learnt].filter(([, type]) => type.invertible).map(([x]) => x);
  }

  readonly typeOf = (x: Term): Type => {
    if (!this.isSettled) this.settle();
    if (!this.types.has(x))
      for (const node of nodesOf([x], (part) => !this.types.has(part as Term)) as Term[])
        if (!this.types.has(node) && !isStatement(node)) this.types.set(node, this.infer(node));
    return this.types.get(x)!;
  };

  private infer(x: Term): Type {
    this.budget.spend(20);
    const type = closed(x.isScalar ? meet(ofGrade(0), this.byForm(x)) : this.byForm(x));
    return meet(type, this.learnt.get(x) ?? UNKNOWN);
  }

  private byForm(x: Term): Type {
    const { typeOf, sequent } = this;
    const args: readonly Term[] = x.args;
    switch (x.kind) {
      case 'number':
        return x === ZERO ? { grades: 0, why: [] } : INVERTIBLE;
      case 'constant':
        return x.name === 'pseudoscalar' ? PROPERTIES.blade : INVERTIBLE;
      case 'basisBlade':
        return { ...ofGrade(x.indices.length), blade: [] };
      case 'symbol':
        return typeOfSymbol(x);
      case 'sum':
        return typeOfSum(summandsOf(x), typeOf, sequent.complex);
      case 'product':
      case 'inverse':
      case 'reverse':
      case 'involute':
      case 'power': {
        if (x.isScalar) {
          const factors = x.kind === 'power' ? args.slice(0, 1) : x.kind === 'inverse' ? [] : args;
          return { ...UNKNOWN, invertible: allOf(factors.map((y) => typeOf(y).invertible)) };
        }
        const isLong = x.kind === 'power' && (integerOf(args[1]) ?? Infinity) > 100;
        return isLong ? this.repeated(args[0]) : typeOfProduct(x, typeOf, sequent.complex);
      }
      case 'fold':
        return x.operator === '+' ? spanOf([typeOf(args[3])]) : this.repeated(args[3]);
      case 'grade':
        return meet({ grades: gradesOfIndex(args[1]), why: [] }, this.gradesOf(args[0]));
      case 'bilinear': {
        const [left, right] = args.map(typeOf);
        return {
          grades: combined(left.grades, right.grades, BILINEAR_GRADES[x.name]),
          why: union([left.why, right.why]),
          blade: x.name === 'dot' ? undefined : allOf([left.blade, right.blade]),
        };
      }
      case 'function':
        if (x.name !== 'exp') return UNKNOWN;
        return { ...this.repeated(args[0]), vectorProduct: undefined, invertible: [] };
      case 'designant':
        return this.typeOfDesignant(x);
      default:
        return UNKNOWN;
    }
  }

  private gradesOf(x: Term): Type {
    const { grades, why } = this.typeOf(x);
    return { grades, why };
  }

  /** The type of a product of any number of elements of the type of x, and of their inverses. */
  private repeated(x: Term): Type {
    const { grades, why, vectorProduct, invertible } = this.typeOf(x);
    const bound = isExactly(grades, 0) ? only(0) : isWithin(grades, EVEN) ? EVEN : ANY;
    return { grades: bound, why, vectorProduct, invertible };
  }

  /** See hankel.ts for why no inverse but its own is needed. */
  private typeOfDesignant(x: Term): Type {
    const entries = hankelEntries(x);
    if (!entries) return UNKNOWN;
    const type = spanOf(entries.map(this.typeOf));
    const vector = whyGrade(type, 1);
    if ((!vector && !type.complexVector) || !crossRuleHolds(rowsOf(x).length, this.budget))
      return UNKNOWN;
    return vector
      ? ofGrade(1, vector)
      : meet(UNKNOWN, PROPERTIES.complexVector, type.complexVector);
  }

  /** Passes over the facts until they teach nothing new. Types only shrink, so that ends. */
  private settle(): void {
    this.isSettled = true;
    const { facts, goal } = this.sequent;
    /** The fact in which a node was met, and by which it has a value. */
    const origins = new Map<Term, Reasons>();
    let lessons = 0;
    const learn = (x: Term, type: Type, because: Reasons): void => {
      const known = this.typeOf(x);
      if (meet(known, type, because) === known) return;
      lessons++;
      this.learnt.set(x, meet(this.learnt.get(x) ?? UNKNOWN, type, because));
      this.types.set(x, meet(known, type, because));
      if (!origins.has(x)) origins.set(x, because);
    };
    // Invertibility comes first, and without types, which may be costly and never asked for.
    for (const source of [goal, ...facts])
      for (const divisor of divisorsOf([source]))
        this.learnUnit(divisor, source === goal ? [] : [source]);
    for (let before = -1; before < lessons;) {
      before = lessons;
      this.types.clear();
      for (const fact of facts)
        for (const [x, type] of this.lessonsOf(fact)) learn(x, type, [fact]);
      for (const [x, origin] of origins)
        for (const [part, type] of this.typesOfParts(x)) learn(part, type, origin);
    }
  }

  private learnUnit(x: Term, why: Reasons): void {
    if (this.learnt.get(x)?.invertible) return;
    this.learnt.set(x, meet(this.learnt.get(x) ?? UNKNOWN, INVERTIBLE, why));
    for (const factor of multiplicandsOf(x)) this.learnUnit(factor, why);
  }

  private lessonsOf(fact: Statement): (readonly [Term, Type])[] {
    const [x, y] = sidesOf(fact);
    const apart = (left: Term, right: Term, type: Type): (readonly [Term, Type])[] =>
      [sub(left, right), sub(right, left)].map((gap) => [gap, type]);
    switch (fact.kind) {
      case 'is':
        return [[x, PROPERTIES[fact.property]]];
      case 'hasGrade':
        return [[x, { grades: gradesOfIndex(y), why: [] }]];
      case 'equal':
        return [
          [x, this.typeOf(y)],
          [y, this.typeOf(x)],
        ];
      case 'less':
        return apart(x, y, INVERTIBLE);
      case 'not': {
        const [denied] = clausesOf(fact);
        if (denied.kind !== 'equal') return [];
        const [left, right] = sidesOf(denied);
        const gap = this.typeOf(sub(left, right));
        const { euclidean, complex, algebra } = this.sequent;
        const length = euclidean && !complex && !algebra ? gap.vectorProduct : undefined;
        const invertible = whyGrade(gap, 0) ?? gap.complexVector ?? length;
        return apart(left, right, { ...UNKNOWN, invertible });
      }
      default:
        return [];
    }
  }

  /** What the type of x says of its parts. */
  private typesOfParts(x: Term): (readonly [Term, Type])[] {
    const type = this.typeOf(x);
    const [arg]: readonly Term[] = x.args;
    if (x.kind === 'reverse') return [[arg, type]];
    if (x.kind === 'inverse' && type.vectorProduct)
      return [
        [arg, { ...type, why: union([type.why, type.vectorProduct]), invertible: undefined }],
      ];
    if (x.kind !== 'sum')
      return multiplicandsOf(x).map((part) => [part, { ...UNKNOWN, invertible: type.invertible }]);
    const terms = summandsOf(x).flatMap(([c, term]) => (rational.isZero(c) ? [] : term));
    if (terms.length === 1) return [[terms[0], type]];
    if (type.grades === ANY) return [];
    const others = (term: Term): Type[] => terms.filter((y) => y !== term).map(this.typeOf);
    return terms.map((term) => [term, spanOf([type, ...others(term)])]);
  }
}

/** The parts that are invertible if x is. All our algebras have finite dimension. */
function multiplicandsOf(x: Term): readonly Term[] {
  if (x.kind === 'power' && x.args[1].kind !== 'number') return [];
  if (x.kind === 'product') return x.args;
  const isUnary = ['power', 'reverse', 'involute'].includes(x.kind);
  return isUnary || (x.kind === 'sum' && x.args.length === 1) ? [x.args[0]] : [];
}
