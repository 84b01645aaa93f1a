/** Hands one relation, with widening sets of facts, to the methods of proof. */
import { LimitError } from '../../core/errors.js';
import type { Budget } from '../../symbolic/budget.js';
import { FALSE } from '../../terms/statements.js';
import type { Statement } from '../../terms/term.js';
import { METHODS } from '../methods/index.js';
import type { Derivation, Effort, Method, Outcome, Sequent } from '../methods/method.js';
import type { Premise, Proposition } from '../proposition.js';
import { FactCollector } from './instances.js';
import type { Range } from './integers.js';
import { leafOf, withReasons } from './leaf.js';
import type { Fact, Leaf, PartialProof, Task } from './task.js';

/** These premises cannot all hold. With none, an inverse in the claim cannot exist. */
export class Contradiction extends Error {
  constructor(
    readonly premises: readonly Premise[],
    /** Whether the inverses of the goal had a part in it. */
    readonly needsGoal: boolean,
  ) {
    super('contradiction');
  }
}

/** No single call of a method gets more than this share of the time that is left. */
const SHARES: Record<Effort, number> = { 1: 0.3, 2: 0.4, 3: 0.5 };

/** The first methods fail fast, so they go this many sets of facts ahead of the others. */
const [QUICK_METHODS, LEAD] = [2, 2];

function* staggered<Facts>(circles: Iterable<Facts>): Generator<[Facts, readonly Method[]]> {
  const [quick, slow] = [METHODS.slice(0, QUICK_METHODS), METHODS.slice(QUICK_METHODS)];
  const waiting: Facts[] = [];
  for (const facts of circles) {
    yield [facts, quick];
    if (waiting.push(facts) > LEAD) yield [waiting.shift()!, slow];
  }
  for (const facts of waiting) yield [facts, slow];
}

/** Remembers what each method made of each sequent, since the search comes back with more effort. */
export class SequentProver {
  effort: Effort = 1;
  /** Whether some method might do better with more effort. */
  isExhausted = true;
  /** What stood in the way of the methods, for an undecided claim. */
  readonly obstacles = new Set<string>();
  private readonly outcomes = new Map<string, { effort: Effort; outcome: Outcome }>();

  constructor(
    readonly claim: Proposition,
    readonly budget: Budget,
    private readonly deadline: number,
  ) {}

  /** The facts are sought around the atoms of `subject`. */
  prove(task: Task, subject: Statement = task.goal): PartialProof | undefined {
    const circles = new FactCollector({ ...task, goal: subject }, this.budget).circles();
    for (const [facts, methods] of staggered(circles)) {
      const found = this.tryMethods(task.goal, facts, task.range, methods);
      if (!found) continue;
      const leaf =
        found.outcome.kind === 'proved'
          ? leafOf(task, facts, found.method, found.outcome, this)
          : this.closeBranch(task, facts, found.outcome.used);
      return leaf && { leaves: [leaf], guards: leaf.range.filter((s) => !task.range.includes(s)) };
    }
    return undefined;
  }

  /** A contradiction ends a branch only if the branch's own condition causes it, without the goal. */
  private closeBranch(
    task: Task,
    facts: readonly Fact[],
    suspects: readonly Statement[],
  ): Leaf | undefined {
    const involved = facts.filter(({ statement }) => suspects.includes(statement));
    const alone =
      task.goal === FALSE
        ? { used: suspects }
        : this.tryMethods(FALSE, involved, task.range)?.outcome;
    const premises = withReasons(involved).map(({ premise }) => premise);
    const has = (role: Premise['role']): boolean =>
      premises.some((premise) => premise.role === role);
    if (alone && has('case')) {
      const derivation: Derivation = { kind: 'proved', used: alone.used, steps: () => [] };
      return leafOf(
        { ...task, goal: FALSE },
        facts,
        'showing that a case cannot occur',
        derivation,
        this,
      );
    }
    if (has('induction') || has('earlier') || has('lemma')) return undefined;
    throw new Contradiction(premises, !alone);
  }

  private tryMethods(
    goal: Statement,
    facts: readonly Fact[],
    range: Range,
    methods = METHODS,
  ): { method: string; outcome: Exclude<Outcome, { kind: 'failed' }> } | undefined {
    const { algebra, euclidean, complex, labels } = this.claim;
    const statements = [
      ...facts.map(({ statement }) => statement),
      ...range.filter(({ kind }) => kind !== 'or'),
    ];
    const sequent: Sequent = { algebra, euclidean, complex, labels, goal, facts: statements };
    const key = [goal, ...statements].map(({ id }) => id).join();
    for (const method of methods) {
      const outcome = this.call(method, sequent, `${method.name} ${key}`);
      if (outcome.kind !== 'failed') return { method: method.name, outcome };
      this.isExhausted &&= outcome.final;
      if (outcome.reason) this.obstacles.add(outcome.reason);
    }
    return undefined;
  }

  private call(method: Method, sequent: Sequent, key: string): Outcome {
    const { budget, effort } = this;
    const last = this.outcomes.get(key);
    if (last && (last.effort === effort || last.outcome.kind !== 'failed' || last.outcome.final))
      return last.outcome;
    let outcome: Outcome;
    try {
      const seconds = (SHARES[effort] * (this.deadline - performance.now())) / 1000;
      outcome = budget.within(seconds, () => method.prove(sequent, effort, budget));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      budget.check();
      outcome = { kind: 'failed', final: false, reason: `${method.name}: ${error.message}` };
    }
    this.outcomes.set(key, { effort, outcome });
    return outcome;
  }
}
