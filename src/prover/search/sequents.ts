/** Hands one relation, with widening sets of facts, to the methods of proof. */
import { LimitError } from '../../core/errors.js';
import { entryOf } from '../../core/memory.js';
import type { Budget } from '../../symbolic/budget.js';
import { FALSE } from '../../terms/statements.js';
import type { Statement } from '../../terms/term.js';
import { METHODS } from '../methods/index.js';
import type { Derivation, Effort, Method, Outcome, Sequent } from '../methods/method.js';
import type { Premise, Proposition } from '../proposition.js';
import { TimeLimit } from '../time-limit.js';
import { FactCollector } from './instances.js';
import type { Range } from './integers.js';
import { leafOf, withReasons } from './leaf.js';
import { keyOf, type Fact, type Leaf, type PartialProof, type Task } from './task.js';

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

/** The first methods fail fast, so they go ahead of the others. */
const [QUICK, SLOW] = [METHODS.slice(0, 2), METHODS.slice(2)];
/** The most facts that each effort takes on. */
const MOST_FACTS: Record<Effort, number> = { 1: 30, 2: 80, 3: Infinity };

type Offer = readonly [facts: readonly Fact[], methods: readonly Method[]];

function* offersFor(task: Task, budget: Budget): Generator<Offer> {
  const waiting: (readonly Fact[])[] = [];
  for (const facts of new FactCollector(task, budget).circles()) {
    if (waiting.length === 1)
      for (const chosen of new FactCollector(task, budget, true).choices()) yield [chosen, QUICK];
    yield [facts, QUICK];
    if (waiting.push(facts) > 1) yield [waiting.at(-2)!, SLOW];
  }
  yield [waiting.at(-1)!, SLOW];
}

/** Replays what the source has given, and then draws more. One that has thrown is started again. */
function replayable<E>(start: () => Iterator<E>): () => Generator<E> {
  let [source, drawn] = [start(), [] as E[]];
  return function* () {
    for (let k = 0; ; k++) {
      if (k === drawn.length) {
        let next;
        try {
          next = source.next();
        } catch (error) {
          [source, drawn] = [start(), []];
          throw error;
        }
        if (next.done) return;
        drawn.push(next.value);
      }
      yield drawn[k];
    }
  };
}

/** Remembers what each method made of each sequent, since the search comes back with more effort. */
export class SequentProver {
  effort: Effort = 1;
  /** Whether some method might do better with more effort. */
  isExhausted = true;
  /** What stood in the way of the methods, for an undecided claim. */
  readonly obstacles = new Set<string>();
  private readonly offers = new Map<string, () => Generator<Offer>>();
  private readonly outcomes = new Map<string, { effort: Effort; outcome: Outcome }>();

  constructor(
    readonly claim: Proposition,
    private readonly time: TimeLimit,
  ) {}

  get budget(): Budget {
    return this.time.budget;
  }

  /** The facts are sought around the atoms of `subject`. */
  prove(task: Task, subject: Statement = task.goal): PartialProof | undefined {
    const around = { ...task, goal: subject };
    const offers = entryOf(this.offers, keyOf(around), () =>
      replayable(() => offersFor(around, this.budget)),
    );
    let oversized = 0;
    for (const [facts, methods] of offers()) {
      // The entries down to the first terms are no choice, and so do not count.
      if (facts.filter(({ descends }) => !descends).length > MOST_FACTS[this.effort]) {
        this.isExhausted = false;
        if (oversized++ > 0) break;
        continue;
      }
      const found = this.tryMethods(task.goal, facts, task.range, methods);
      if (!found) continue;
      const leaf =
        found.outcome.kind === 'proved'
          ? leafOf(task, facts, found.method, found.outcome, this)
          : this.closeBranch(task, facts, found.outcome.used);
      return (
        leaf && {
          leaves: [leaf],
          splits: [],
          guards: leaf.range.filter((s) => !task.range.includes(s)),
        }
      );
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
    const found = this.time.stage(SHARES[effort], () => method.prove(sequent, effort, budget));
    const outcome: Outcome =
      found instanceof LimitError
        ? { kind: 'failed', final: false, reason: `${method.name}: ${found.message}` }
        : found;
    this.outcomes.set(key, { effort, outcome });
    return outcome;
  }
}
