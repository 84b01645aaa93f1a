/** Effort as a count of steps, and its division among plans. */
import { LimitError } from '../../../core/errors.js';
import { Budget } from '../../../symbolic/budget.js';
import { Inconsistent } from '../../../symbolic/constrained/constraints.js';
import type { Statement } from '../../../terms/term.js';
import type { Effort, Outcome } from '../method.js';

const STEPS: Record<Effort, number> = { 1: 40_000, 2: 1_500_000, 3: Infinity };
/** What an operation costs before it has touched a term. */
const OVERHEAD = 3;
/** A plan that is only a short cut must leave time for the others. */
const SHORT_CUT_STEPS = 5_000_000;

export class Exhausted extends LimitError {}

/** The method has no way with this, whatever the effort. A message is meant for the user. */
export class Unsupported extends Error {}

/** x, unless the method has found none. */
export function supported<X>(x: X | undefined, reason?: string): X {
  if (x === undefined) throw new Unsupported(reason);
  return x;
}

export class StepBudget extends Budget {
  spent = 0;
  /** Whether some optional work was cut short. */
  ranOut = false;
  private limit: number;

  constructor(
    private outer: Budget,
    effort: Effort,
  ) {
    super();
    this.limit = STEPS[effort];
  }

  override spend(steps: number): void {
    this.outer.spend(steps + OVERHEAD);
    this.spent += steps + OVERHEAD;
    if (this.spent > this.limit) throw new Exhausted('the expansion is too long');
  }

  override check(): void {
    this.outer.check();
  }

  override checkSize(terms: number): void {
    this.outer.checkSize(terms);
  }

  /** For what is done with a proof after it was found, whose length is known to be bearable. */
  unlimited<R>(work: () => R): R {
    [this.outer, this.limit] = [new Budget(), Infinity];
    return work();
  }

  /** Work that may be given up: it gets a share of the steps that are left, and at most so many. */
  optional<R>(share: number, work: () => R, most = Infinity): R | undefined {
    const { limit, spent } = this;
    this.limit = spent + Math.min(most, share * (limit - spent));
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitError || error instanceof Unsupported)) throw error;
      this.outer.check();
      this.ranOut ||= error instanceof Exhausted;
      return undefined;
    } finally {
      this.spent = Math.min(this.spent, this.limit);
      this.limit = limit;
    }
  }
}

/** What `work` finds, with a contradiction or a refusal that it throws as an outcome. */
function outcomeOf(work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    if (error instanceof Inconsistent)
      return { kind: 'contradiction', used: error.why as readonly Statement[] };
    if (!(error instanceof Unsupported)) throw error;
    return { kind: 'failed', final: true, reason: error.message || undefined };
  }
}

/** The first plan that does not fail. Each but the last gets only a share of the steps. */
export function firstOf<P>(
  plans: readonly P[],
  allowance: StepBudget,
  attempt: (plan: P) => Outcome,
): Outcome {
  let [final, reason] = [true, undefined as string | undefined];
  for (const plan of plans) {
    const work = (): Outcome => outcomeOf(() => attempt(plan));
    const outcome = plan === plans.at(-1) ? work() : allowance.optional(0.7, work, SHORT_CUT_STEPS);
    if (outcome && outcome.kind !== 'failed') return outcome;
    final &&= outcome?.final ?? false;
    reason = outcome?.reason ?? reason;
  }
  return { kind: 'failed', final, reason };
}
