/** One attempt at a sequent: its facts as axioms, under one order of the letters, with one choice of theories. */
import { NoInverseError } from '../../../../core/errors.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { ONE, ZERO, gradePart, inverse, symbol } from '../../../../terms/build.js';
import { clausesOf, sidesOf } from '../../../../terms/statements.js';
import { declareSymbol, type Statement } from '../../../../terms/term.js';
import type { Sequent } from '../../method.js';
import { TooLarge } from '../pencil/pencil.js';
import { Typing } from '../typing/typing.js';
import { TypedLetters } from './clifford.js';
import {
  SELF_EVIDENT,
  ancestry,
  byFacts,
  groundsOf,
  together,
  type Equation,
  type Grounds,
} from './equation.js';
import { Congruence } from './congruence.js';
import { equality, goalOf, type Conclusion, type Goal } from './goals.js';
import { Meanings } from './meanings.js';
import { Presentation } from './presentation.js';
import type { Strategy } from './strategies.js';
import { Units } from './units.js';

export type Finding =
  | { readonly kind: 'proved'; readonly conclusion: Conclusion }
  | { readonly kind: 'contradiction'; readonly grounds: Grounds };

const NAMES = { versor: 'versor', blade: 'blade', complexVector: 'w' };
/** How often the theories are consulted between two stretches of completion. */
const MOST_REVIEWS = 8;

const given = (fact: Statement): Grounds => byFacts([fact]);

export const groundsFor = ({ claims, grounds }: Conclusion): Grounds =>
  together(grounds, groundsOf(...claims.map(({ equation }) => equation)));

export class Attempt {
  readonly presentation: Presentation;
  private readonly sequent: Sequent;
  private readonly typing: Typing;
  private readonly units: Units;
  private readonly typed?: TypedLetters;
  private goal?: Goal;
  /** For a goal x ≠ y, the supposition x = y. */
  private supposition?: Equation;
  /** Equations that the facts deny. */
  private readonly denials: Goal[] = [];
  private absurdity?: Grounds;
  private names = 0;

  constructor(whole: Sequent, sorts: Typing, strategy: Strategy, limit: number, budget: Budget) {
    const { facts, clifford, eliminated, nearGoal } = strategy;
    const sequent = (this.sequent = { ...whole, facts });
    const typing = (this.typing = facts.length > 0 ? new Typing(sequent, budget) : sorts);
    const presentation = new Presentation(sequent, sorts, eliminated, nearGoal, clifford, budget);
    presentation.rules.limit = limit;
    this.presentation = presentation;
    this.units = new Units(presentation, clifford);
    this.typed = clifford ? new TypedLetters(presentation, this.units) : undefined;
    presentation.theories.push(
      this.units,
      new Meanings(presentation, typing),
      new Congruence(presentation),
    );
    if (this.typed) presentation.theories.push(this.typed);
  }

  /** Reads the sequent. Like `advance`, it throws TooLarge at the limit of work. */
  begin(): void {
    const { presentation, typing, typed, sequent } = this;
    // A fact with a divisor such as ~v − v must be blamed before the goal meets it as a definition.
    for (const fact of sequent.facts)
      if (fact.kind === 'equal')
        this.guarded(given(fact), () => sidesOf(fact).map((x) => presentation.inwards(x)));
    this.guarded(SELF_EVIDENT, () => {
      this.goal = goalOf(sequent.goal, { presentation, typing, typed });
      const denied = sequent.goal.kind === 'not' ? clausesOf(sequent.goal)[0] : undefined;
      if (denied?.kind !== 'equal') return;
      const [left, right] = sidesOf(denied);
      this.supposition = presentation.assume(left, right, 'supposed', SELF_EVIDENT);
    });
    for (const fact of sequent.facts) this.guarded(given(fact), () => this.take(fact), true);
    for (const x of typing.units()) {
      const grounds = byFacts(typing.why(x, 'invertible')!);
      if (x.kind === 'matrix')
        this.guarded(grounds, () => this.units.invertMatrix(x, grounds), true);
      else if (x.kind !== 'inverse')
        this.guarded(grounds, () => presentation.polynomial(inverse(x), grounds), true);
    }
  }

  /** A divisor that becomes 0 as it is read is a contradiction. What is too long to expand may be left out. */
  private guarded(grounds: Grounds, read: () => unknown, isOptional = false): void {
    const { rules } = this.presentation;
    try {
      read();
    } catch (error) {
      if (error instanceof NoInverseError) this.absurdity ??= grounds;
      else if (!(error instanceof TooLarge && isOptional && rules.work <= rules.limit)) throw error;
    }
  }

  private take(fact: Statement): void {
    const { presentation } = this;
    const grounds = given(fact);
    const [x, y] = sidesOf(fact);
    if (fact.kind === 'equal') presentation.assumeWithImages(x, y, 'given', grounds);
    else if (fact.kind === 'hasGrade' && !presentation.sorts.whyHolds(fact))
      presentation.assumeWithImages(
        x,
        presentation.name(gradePart(x, y), grounds),
        'given',
        grounds,
      );
    else if (fact.kind === 'is' && fact.property !== 'invertible') {
      if (presentation.sorts.whyHolds(fact)) return;
      const letter = symbol(declareSymbol(`${NAMES[fact.property]}${++this.names}`, fact.property));
      presentation.assumeWithImages(x, presentation.name(letter, grounds), 'given', grounds);
    } else if (fact.kind === 'not') {
      const [denied] = clausesOf(fact);
      const facts = this.typing.whyHolds(denied);
      if (facts) this.absurdity ??= together(grounds, byFacts(facts));
      else if (denied.kind === 'equal')
        this.denials.push(equality(presentation, sidesOf(denied), '', grounds));
    }
  }

  /** Whether more work would find nothing. */
  get isExhausted(): boolean {
    return this.presentation.rules.isComplete;
  }

  /** Completes for about this much work, and looks at the goal. */
  advance(work: number): Finding | undefined {
    const { rules, theories } = this.presentation;
    for (
      let round = 0, before = -1;
      round < MOST_REVIEWS && before < this.presentation.axioms;
      round++
    ) {
      before = this.presentation.axioms;
      rules.run(round === 0 ? work : 0);
      const finding = this.finding();
      if (finding) return finding;
      const targets = [this.goal ?? [], this.denials].flat().flatMap((goal) => goal.targets());
      for (const theory of theories) theory.review(targets);
    }
    return undefined;
  }

  private finding(): Finding | undefined {
    const equation = this.presentation.rules.contradiction;
    const denial = equation ? undefined : this.denials.map((goal) => goal.check()).find(Boolean);
    const grounds =
      this.absurdity ?? (equation ? groundsOf(equation) : denial && groundsFor(denial));
    if (!grounds) {
      const conclusion = this.goal?.check();
      return conclusion && { kind: 'proved', conclusion };
    }
    if (!this.supposition || !ancestry(grounds.equations, true).includes(this.supposition))
      return { kind: 'contradiction', grounds };
    const claims = equation ? [{ left: ONE, right: ZERO, equation, note: 'which is absurd' }] : [];
    return { kind: 'proved', conclusion: denial ?? { claims, grounds } };
  }
}
