/** Hands one relation, with widening sets of facts, to the methods of proof. */
import { LimitError } from '../../core/errors.js';
import type { Budget } from '../../symbolic/budget.js';
import { ZERO, dot } from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { FALSE, atMost, equal, is, less, not } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { atomsOf } from '../../terms/walk.js';
import { METHODS } from '../methods/index.js';
import type { Derivation, Effort, Method, Outcome, Sequent } from '../methods/method.js';
import type { Premise, Proposition } from '../proposition.js';
import { FactCollector } from './instances.js';
import { entails, type Range } from './integers.js';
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

function withReasons(facts: readonly Fact[]): Fact[] {
  return [...new Set(facts.flatMap((fact) => [fact, ...withReasons(fact.because)]))];
}

/** The facts that say outright that x has an inverse. */
function witnesses(x: Term): Statement[] {
  const sizes = x.isScalar ? [x] : [dot(x, x)].filter(({ isScalar }) => isScalar);
  return [
    is(x, 'invertible'),
    is(x, 'versor'),
    ...sizes.flatMap((size) => [not(equal(size, ZERO)), less(ZERO, size), less(size, ZERO)]),
  ];
}

/** What the statements invert. A power whose exponent may be negative inverts its base. */
function inverted(statements: readonly Statement[], range: Range): Term[] {
  const powers = atomsOf(statements).filter(({ kind }) => kind === 'power');
  const bases = powers.flatMap(({ args: [base, exponent] }) =>
    entails(range, atMost(ZERO, exponent as Term)) ? [] : [base],
  );
  return [...divisorsOf([...statements, ...powers.map(({ args }) => args[0])]), ...bases];
}

function leafOf(task: Task, facts: readonly Fact[], method: string, derivation: Derivation): Leaf {
  const { goal, fixed } = task;
  const byStatement = new Map(facts.map((fact) => [fact.statement, fact]));
  const direct = withReasons(derivation.used.flatMap((used) => byStatement.get(used) ?? []));
  const range = [...new Set([...task.range, ...direct.flatMap(({ guards }) => guards)])];
  const of = (...roles: Premise['role'][]): Statement[] =>
    direct.filter(({ premise }) => roles.includes(premise.role)).map(({ statement }) => statement);
  const granted = new Set(inverted(of('hypothesis'), range));
  const needed = [
    ...inverted([goal, ...of('lemma', 'definition', 'case')], range),
    ...(derivation.divisors ?? []),
  ];
  const support: Fact[] = [];
  const divisors = [...new Set(needed)].filter((x) => {
    if (granted.has(x) || (x.kind === 'symbol' && x.declaration.sort === 'versor')) return false;
    if (x.isArithmetic && entails(range, not(equal(x, ZERO)))) return false;
    const witness = witnesses(x).flatMap((statement) => byStatement.get(statement) ?? []);
    const unguarded = witness.find(
      (fact) => fact.guards.length === 0 && ['hypothesis', 'case'].includes(fact.premise.role),
    );
    if (unguarded) support.push(unguarded);
    return !unguarded;
  });
  return {
    goal,
    range,
    fixed,
    method,
    used: [...new Set([...direct, ...support])],
    divisors,
    derivation,
  };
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
    private readonly claim: Proposition,
    readonly budget: Budget,
    private readonly deadline: number,
    private readonly methods: readonly Method[] = METHODS,
  ) {}

  /** The facts are sought around the atoms of `subject`. */
  prove(task: Task, subject: Statement = task.goal): PartialProof | undefined {
    for (const facts of new FactCollector({ ...task, goal: subject }, this.budget).circles()) {
      const found = this.tryMethods(task.goal, facts, task.range);
      if (!found) continue;
      const leaf =
        found.outcome.kind === 'proved'
          ? leafOf(task, facts, found.method, found.outcome)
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
      );
    }
    if (has('induction') || has('earlier') || has('lemma')) return undefined;
    throw new Contradiction(premises, !alone);
  }

  private tryMethods(
    goal: Statement,
    facts: readonly Fact[],
    range: Range,
  ): { method: string; outcome: Exclude<Outcome, { kind: 'failed' }> } | undefined {
    const { algebra, euclidean, complex, labels } = this.claim;
    const statements = [
      ...facts.map(({ statement }) => statement),
      ...range.filter(({ kind }) => kind !== 'or'),
    ];
    const sequent: Sequent = { algebra, euclidean, complex, labels, goal, facts: statements };
    const key = [goal, ...statements].map(({ id }) => id).join();
    for (const method of this.methods) {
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
