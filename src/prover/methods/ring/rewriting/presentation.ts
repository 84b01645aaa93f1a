/**
 * Terms as polynomials. Whatever is not a sum, a product or a power becomes a letter, and the equations
 * that hold for it go to the completion. Those come from theories, which watch the letters and the rules.
 */
import type { Budget } from '../../../../symbolic/budget.js';
import { integerOf, involute, reverse, summandsOf } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { atomsOf, isAtom, nodesOf } from '../../../../terms/walk.js';
import type { Sequent } from '../../method.js';
import type { Definitions } from '../definitions.js';
import { involutionsInwards } from '../involutions.js';
import { TooLarge } from '../pencil/pencil.js';
import type { Typing } from '../typing/typing.js';
import { Alphabet, type Role } from './alphabet.js';
import { Completion } from './completion.js';
import { byFacts, groundsOf, type Equation, type Grounds, type Reduction } from './equation.js';
import { UNIT, collect, constant, multiply, subtract, times } from './polynomial.js';
import type { Polynomial } from './polynomial.js';

const MOST_TERMS = 5000;
const HIGHEST_POWER = 64;
/** A letter with no type is rewritten into a shorter product of typed ones. */
const UNTYPED_WEIGHT = 6;
/** Of definitions, each in terms of the next. */
const LONGEST_CHAIN = 100;

export interface Theory {
  /** A new letter, which has a value on these grounds. */
  onLetter(letter: string, term: Term, grounds: Grounds): void;
  onRule?(equation: Equation): void;
  /** Draws what conclusions the present rules allow, with an eye on what is left of the goal. */
  review(targets: readonly Polynomial[]): void;
}

/** What a reduction shows: that start − rest is zero. */
export const equationOf = ({ start, rest, multiples }: Reduction): Equation => ({
  polynomial: subtract(start, rest),
  multiples,
});

export const shownBy = (reduction: Reduction): Grounds => groundsOf(equationOf(reduction));

/** Whether a term is expanded, and so is no letter. */
export function isPolynomial(x: Term): boolean {
  if (x.kind === 'power') return (integerOf(x.args[1]) ?? Infinity) <= HIGHEST_POWER;
  return x.kind === 'number' || x.kind === 'sum' || x.kind === 'product';
}

export class Presentation {
  readonly alphabet = new Alphabet();
  readonly rules: Completion;
  readonly theories: Theory[] = [];
  readonly inwards: (x: Term) => Term;
  /** The count of axioms so far. */
  axioms = 0;
  private depth = 0;
  private readonly expansions = new Map<Term, Polynomial>();
  private readonly distances = new Map<string, number>();
  private readonly involutions: ((x: Term) => Term)[];

  /** The atoms of `eliminated` outweigh their values, and so are rewritten into them. */
  constructor(
    readonly sequent: Sequent,
    /** Types that need no facts. */
    readonly sorts: Typing,
    private readonly eliminated: Definitions,
    private readonly nearGoal: ReadonlySet<Term>,
    private readonly clifford: boolean,
    budget: Budget,
  ) {
    this.inwards = involutionsInwards(this.sorts.typeOf);
    const kinds = new Set(nodesOf([sequent.goal, ...sequent.facts]).map(({ kind }) => kind));
    this.involutions = [
      ...(clifford || kinds.has('reverse') ? [reverse] : []),
      ...(kinds.has('involute') ? [involute, (x: Term) => reverse(involute(x))] : []),
    ];
    const listener = {
      distanceOf: (letter: string) => this.distances.get(letter)!,
      onRule: (rule: Equation) => this.theories.forEach((theory) => theory.onRule?.(rule)),
    };
    this.rules = new Completion(this.alphabet, listener, budget);
  }

  /** The polynomial of a term that has a value on these grounds. */
  polynomial(x: Term, grounds: Grounds): Polynomial {
    return this.expand(this.inwards(x), grounds);
  }

  reduce(x: Term, grounds: Grounds): Reduction {
    return this.rules.reduce(this.polynomial(x, grounds));
  }

  /** Takes left = right as an axiom. */
  assume(left: Term, right: Term, note: string, grounds: Grounds, isConfluent = false): Equation {
    const axiom = { left: this.inwards(left), right: this.inwards(right), note };
    const polynomial = subtract(
      this.expand(axiom.left, grounds),
      this.expand(axiom.right, grounds),
    );
    const equation = { polynomial, multiples: [], axiom, grounds };
    this.axioms++;
    this.rules.add(equation, isConfluent);
    return equation;
  }

  /** The same, with its images under the involutions that are in play. */
  assumeWithImages(left: Term, right: Term, note: string, grounds: Grounds): void {
    this.assume(left, right, note, grounds);
    for (const image of this.involutions) {
      const name = image === reverse ? 'reversed' : image === involute ? 'involuted' : 'conjugated';
      this.assume(image(left), image(right), `${note}, ${name}`, grounds);
    }
  }

  /** Makes x a letter of the least weight, whose args are not looked into. It is the caller who says what it means. */
  name(x: Term, grounds: Grounds): Term {
    const term = this.inwards(x);
    if (!isPolynomial(term) && !this.alphabet.letterOf(term))
      this.introduce(term, 1, grounds, true);
    return term;
  }

  /** The letters that came from `name`. */
  readonly named = new Set<string>();

  private expand(x: Term, grounds: Grounds): Polynomial {
    if (!this.expansions.has(x)) {
      const expansion = this.compute(x, grounds);
      this.rules.spend(expansion.length + 2);
      this.expansions.set(x, expansion);
    }
    return this.expansions.get(x)!;
  }

  private compute(x: Term, grounds: Grounds): Polynomial {
    const args: readonly Term[] = x.args;
    if (!isPolynomial(x)) {
      const weight = this.alphabet.letterOf(x) ? 0 : this.weightFor(x, grounds);
      return [
        this.alphabet.single(this.alphabet.letterOf(x) ?? this.introduce(x, weight, grounds)),
      ];
    }
    if (x.kind === 'number') return collect([constant(x.value)]);
    if (x.kind === 'sum')
      return collect(
        summandsOf(x).flatMap(([c, y]) =>
          this.expand(y, grounds).map((m) => times(constant(c), m)),
        ),
      );
    const factors = x.kind === 'power' ? Array<Term>(integerOf(args[1])!).fill(args[0]) : args;
    return factors.reduce<Polynomial>(
      (p, factor) => {
        const q = this.expand(factor, grounds);
        if (p.length * q.length > MOST_TERMS) throw new TooLarge();
        this.rules.spend(p.length * q.length);
        return multiply(p, q);
      },
      [UNIT],
    );
  }

  /** A letter outweighs what it is made of, so that it is rewritten into that if it can be. */
  private weightFor(x: Term, grounds: Grounds): number {
    const sizeOf = (part: Term): number =>
      this.polynomial(part, grounds).reduce(
        (most, { weight, scalarWeight }) =>
          Math.max(most, weight + (x.isScalar ? scalarWeight : 0)),
        0,
      );
    if (x.kind === 'reverse' || x.kind === 'involute')
      return sizeOf(x.args[0]) + Number(x.kind === 'involute');
    const definition = this.eliminated.get(x);
    if (definition) {
      if (++this.depth > LONGEST_CHAIN) throw new TooLarge();
      const value = this.polynomial(definition.value, byFacts(definition.why));
      this.depth--;
      return 1 + Math.max(0, ...value.map((m) => (x.isScalar ? m.scalarWeight : m.weight)));
    }
    if (x.kind === 'symbol' || x.kind === 'fold' || x.kind === 'power')
      return this.clifford && this.roleFor(x) === 'general' ? UNTYPED_WEIGHT : 1;
    const parts: readonly Term[] = x.args[0]?.kind === 'matrix' ? x.args[0].args : x.args;
    if (x.isScalar && x.kind === 'bilinear' && parts.every(isAtom)) return 1;
    return 1 + parts.reduce((total, part) => total + sizeOf(part), 0);
  }

  private roleFor(x: Term): Role {
    const roles = ['scalar', 'vector', 'complexVector', 'vectorProduct'] as const;
    return roles.find((kind) => this.sorts.why(x, kind)) ?? 'general';
  }

  private introduce(x: Term, weight: number, grounds: Grounds, isNamed = false): string {
    // An inverse is left general: it is rewritten into the letters of what it inverts.
    const isTyped = x.isScalar || isNamed || (x.kind !== 'inverse' && x.kind !== 'bilinear');
    const role = isTyped ? this.roleFor(x) : 'general';
    const letter = this.alphabet.add(x, role, weight);
    if (isNamed) this.named.add(letter);
    const isFar = role !== 'scalar' && !isNamed && atomsOf([x]).some((y) => !this.nearGoal.has(y));
    this.distances.set(letter, Number(isFar));
    this.rules.spend(10);
    for (const theory of this.theories) theory.onLetter(letter, x, grounds);
    return letter;
  }
}
