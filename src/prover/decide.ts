/** The stages of a verdict: look for a counterexample, search for a proof, and say what was found. */
import { LimitError } from '../core/errors.js';
import { distinct } from '../core/lists.js';
import { divisorsOf } from '../terms/conditions.js';
import { formatNode } from '../terms/format.js';
import { FALSE, clausesOf, conjunctsOf } from '../terms/statements.js';
import type { Statement, Term } from '../terms/term.js';
import { isAtom, nodesOf } from '../terms/walk.js';
import { briefly, caseOf, conditionsOf, evidenceOf, listed, methodOf } from './proof-report.js';
import { hiddenConditions, premisesOf, stepsOf } from './proof-report.js';
import type { Effort } from './methods/method.js';
import { errorBoundAtRandom, survey, type Survey } from './models/index.js';
import type { Premise, Proposition } from './proposition.js';
import { scopeOf } from './scope.js';
import { isSatisfiable, type Range } from './search/integers.js';
import { NoValue, Search } from './search/search.js';
import { Contradiction, SequentProver } from './search/sequents.js';
import type { PartialProof, Task } from './search/task.js';
import { TimeLimit } from './time-limit.js';
import { undecided, type Verdict, type VerifyOptions } from './types.js';

export interface ProveOptions extends VerifyOptions {
  /** Adds the `steps` of the proof. */
  readonly explain?: boolean;
  /** Adds the `evidence` that Coq or PARI/GP can check. */
  readonly evidence?: boolean;
}

/** Where another engine stands by, only so much is wanted. */
export interface DecideOptions extends ProveOptions {
  /** No more effort than this, and no search for counterexamples if that fails. */
  readonly proofOnly?: Effort;
}

export interface Decision {
  readonly verdict: Verdict;
  /** The hypotheses and lemmas that a proof used. */
  readonly used: readonly Premise[];
  readonly nondegenerate?: boolean;
}

const unproved = (verdict: Verdict): Decision => ({ verdict, used: [] });
const unanswered = (reason: string): Decision => unproved(undecided(reason));

class Attempt {
  private readonly time: TimeLimit;
  private readonly sequents: SequentProver;
  private readonly search: Search;
  private readonly task: Task;
  private limit: LimitError | undefined;

  constructor(
    private readonly claim: Proposition,
    private readonly options: DecideOptions,
  ) {
    this.time = new TimeLimit(options);
    this.sequents = new SequentProver(claim, this.time);
    this.search = new Search(this.sequents);
    const { goal, hypotheses, lemmas } = claim;
    this.task = {
      goal,
      premises: [...hypotheses.filter(({ role }) => role !== 'range'), ...lemmas],
      range: hypotheses.filter(({ role }) => role === 'range').map(({ statement }) => statement),
      fixed: [],
    };
  }

  /** Runs `work` for at most a share of the time that is left. */
  private stage<R>(share: number, work: () => R): R | undefined {
    const result = this.time.stage(share, work);
    if (!(result instanceof LimitError)) return result;
    this.limit = result;
    return undefined;
  }

  private proof(effort: Effort, share: number): PartialProof | undefined {
    Object.assign(this.sequents, { effort, isExhausted: true });
    this.limit = undefined;
    const proof = this.stage(share, () => this.search.solve(this.task));
    if (this.limit) this.sequents.isExhausted = false;
    return proof;
  }

  private look(depth: 'quick' | 'thorough', share: number, where: Range = []): Survey | undefined {
    const bounds = where.map((statement): Premise => ({ statement, role: 'range', name: '' }));
    const claim = { ...this.claim, hypotheses: [...this.claim.hypotheses, ...bounds] };
    return this.stage(share, () => survey(claim, depth, this.time.budget));
  }

  decide(): Decision {
    const { proofOnly, seed } = this.options;
    if (!isSatisfiable(this.task.range))
      return unanswered('the hypotheses contradict each other: no integers lie in the range');
    const first = proofOnly ? undefined : this.look('quick', 0.2);
    if (first?.counterexample) return this.refuted(first);
    let proof = this.proof(1, 0.6);
    const canTry = (effort: Effort): boolean =>
      !this.sequents.isExhausted && effort <= (proofOnly ?? 3);
    if (!proof && canTry(2)) proof = this.proof(2, 0.6);
    let second: Survey | undefined;
    if (!proof && !proofOnly) {
      // A base case that could not be proved is the first place to look.
      const suspect = this.search.stuck?.fixed ?? [];
      const near = suspect.length > 0 ? this.look('quick', 0.2, suspect) : undefined;
      second = near?.counterexample
        ? near
        : this.look('thorough', this.sequents.isExhausted ? 0.8 : 0.35);
      if (second?.counterexample) return this.refuted(second);
    }
    if (!proof && canTry(3)) proof = this.proof(3, 0.85);
    if (proof && proofOnly) second = this.look('quick', 0.5);
    if (second?.counterexample) return this.refuted(second);
    if (!proof && proofOnly) return unanswered(this.obstacle());
    const hasExample = Boolean(first?.hasExample || second?.hasExample);
    if (!hasExample) {
      this.stage(0.5, () => this.checkHypotheses());
      const reason = (second ?? first)?.valueless;
      if (reason) return unanswered(`the claim has no value: ${reason}`);
    }
    if (proof) return this.proved(proof, hasExample);
    const reason = this.obstacle();
    const errorBound = this.stage(1, () => errorBoundAtRandom(this.claim, this.time.budget, seed));
    if (errorBound === undefined) return unanswered(reason);
    return unproved({ verdict: 'probable', errorBound, branched: false, reason });
  }

  /** Throws Contradiction if the hypotheses are found to have one, each at any index or at its first. */
  private checkHypotheses(): void {
    const premises = this.task.premises.filter(({ role }) => role === 'hypothesis');
    this.sequents.effort = 2;
    for (const { statement } of premises) {
      const [bounds, body] =
        statement.kind === 'forAll' ? clausesOf(statement) : [undefined, statement];
      const range = [...this.task.range, ...(bounds ? conjunctsOf(bounds) : [])];
      if (isSatisfiable(range))
        this.sequents.prove({ goal: FALSE, premises, range, fixed: [] }, body);
    }
  }

  private refuted({ counterexample }: Survey): Decision {
    return unproved({ verdict: 'refuted', counterexample: counterexample! });
  }

  private proved({ leaves, splits }: PartialProof, hasExample: boolean): Decision {
    const { claim, options, task } = this;
    const tests = nodesOf([claim.goal], (x) => !isAtom(x)).flatMap(({ kind, args }) =>
      kind === 'if' ? [args[0]] : [],
    );
    const divisors = [
      ...divisorsOf(tests).map((x): [Term, Range] => [x, task.range]),
      ...leaves.flatMap(({ divisors, range }) => divisors.map((x): [Term, Range] => [x, range])),
    ];
    const hypotheses = [
      ...premisesOf(leaves, 'hypothesis'),
      ...splits.filter(({ role }) => role === 'hypothesis'),
    ];
    const lemmas = premisesOf(leaves, 'lemma');
    const { nonZero, conditions } = conditionsOf(divisors, claim.labels);
    const verdict: Verdict = {
      verdict: 'proved',
      nonZero,
      conditions: [...conditions, ...hiddenConditions(claim.goal, claim.labels)],
      method: methodOf(leaves),
      hypotheses: distinct(hypotheses.map(({ name }) => name)),
      lemmas: distinct(lemmas.map(({ name }) => name)),
      hasExample,
      ...(options.explain && { steps: stepsOf(leaves, claim.labels) }),
      ...(options.evidence && evidenceOf(leaves)),
    };
    const nondegenerate = leaves.some(({ derivation }) => derivation.nondegenerate);
    return { verdict, used: [...hypotheses, ...lemmas], nondegenerate };
  }

  /** What could not be shown, and what would help. */
  private obstacle(): string {
    const { stuck } = this.search;
    const { goal, labels } = this.claim;
    const where = stuck && caseOf(stuck);
    const part =
      stuck && stuck.goal !== goal && stuck.goal !== FALSE
        ? ` of ${briefly(stuck.goal, labels)}`
        : '';
    const isStep =
      stuck?.fixed.length === 0 && stuck.premises.some(({ role }) => role === 'induction');
    const advice = [
      isStep ? 'a stronger claim for the induction, or a lemma' : 'a lemma or another hypothesis',
      ...(this.sequents.isExhausted ? [] : ['more time (within 60)']),
    ];
    return [
      `no proof${part} was found${where ? ` for ${where}` : ''}, and no counterexample`,
      ...[...this.sequents.obstacles].slice(0, 2),
      ...(this.limit ? [this.limit.message] : []),
      `${advice.join(', or ')} may help`,
    ].join('; ');
  }
}

function explainFailure(error: unknown): Decision {
  if (error instanceof NoValue)
    return unanswered(
      `the claim has no value: it divides by zero at ${error.where.map((s) => formatNode(s)).join(', ')}`,
    );
  if (!(error instanceof Contradiction)) throw error;
  const names = distinct(
    error.premises.filter(({ role }) => role === 'hypothesis').map(({ name }) => name),
  );
  if (names.length === 0)
    return unanswered('the claim has no value: one of its inverses never exists');
  return unanswered(
    error.needsGoal
      ? `the claim has no value: one of its inverses cannot exist, given ${listed(names)}`
      : `the hypotheses contradict each other, and so prove nothing: ${listed(names)}`,
  );
}

export function decide(claim: Proposition, options: DecideOptions = {}): Decision {
  let decision: Decision;
  try {
    decision = new Attempt(claim, options).decide();
  } catch (error) {
    decision = explainFailure(error);
  }
  const premises = decision.verdict.verdict === 'proved' ? decision.used : claim.hypotheses;
  const statements: Statement[] = [claim.goal, ...premises.map(({ statement }) => statement)];
  return {
    ...decision,
    verdict: { ...decision.verdict, ...scopeOf(claim, statements, decision.nondegenerate) },
  };
}
