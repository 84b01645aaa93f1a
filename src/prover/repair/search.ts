/** The search for true claims near a false one. Edits are screened at a few points, and only a proof admits one. */
import type { Fraction } from 'fraction.js';
import { DesignantError, LimitError } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import { Budget } from '../../symbolic/budget.js';
import type { Conjecture, Knowledge } from '../knowledge.js';
import { survey } from '../models/index.js';
import type { Proposition } from '../proposition.js';
import { Screen } from './screen.js';

/** Less than the two seconds that are promised, since a step can overrun. */
const SECONDS = 1.75;
/** The share of the time that is left which screening may take before what it found is proved. */
const SCREENING_SHARE = 0.6;
const MOST_SUGGESTIONS = 3;
/** A true claim that costs so much more than the best is no correction of it. */
const LARGEST_GAP = 1;
const LONGEST_COEFFICIENT = 10_000n;

/** What an edit costs: the likelier the slip, the less. */
export const COST = {
  sign: 1,
  index: 1.1,
  reverse: 1.15,
  inverse: 1.2,
  order: 1.3,
  coefficient: 1.4,
  name: 1.6,
  far: 2.4,
};

/** An edited claim. Each of its functions may throw, if the edit made nonsense. */
export interface Draft {
  readonly text: string;
  /** What was changed, for a reader. */
  readonly change: string;
  /** The claim as data; or, for one that is a program, whether it holds at the counterexample. */
  readonly read: () => Proposition | boolean;
  readonly changesHypotheses?: boolean;
  /** One side calls a function and the other spells it out, so it says something even if they are one term. */
  readonly sidesDiffer?: boolean;
  readonly isProved: (seconds: number) => boolean;
}

/** `draft` may take a rational coefficient, which the search then solves for. */
export interface Edit<D = Draft> {
  readonly cost: number;
  readonly fits?: boolean;
  readonly draft: (coefficient: Fraction) => D | undefined;
}

export interface Repairs {
  readonly suggestions?: readonly string[];
  readonly changes?: readonly string[];
}

/** The prover gives each stage only a share of its limit. Here the first stages may have it all. */
export function isProvedWithin(
  knowledge: Knowledge,
  conjecture: Conjecture,
  seconds: number,
): boolean {
  const end = performance.now() + 1000 * seconds;
  const checkpoint = (): void => {
    if (performance.now() > end) throw new LimitError('the time limit was reached');
  };
  try {
    return (
      knowledge.verify(conjecture, { timeLimit: 3 * seconds, proofOnly: 3, checkpoint }).verdict
        .verdict === 'proved'
    );
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

type Ranked = Draft & { readonly cost: number };

class Mender {
  readonly proved: Ranked[] = [];
  private readonly deadline = performance.now() + 1000 * SECONDS;
  private readonly budget: Budget;
  private readonly seen = new Set<string>();
  private readonly screen: Screen | undefined;

  constructor(
    claim: Proposition | undefined,
    private readonly checkpoint?: () => void,
  ) {
    this.budget = new Budget(Infinity, checkpoint);
    this.screen = claim && this.guarded(0.4, () => new Screen(claim, this.budget));
  }

  private get seconds(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** Undefined if `work` ran out of its share of the time, or met nonsense. */
  private guarded<R>(share: number, work: () => R): R | undefined {
    try {
      return this.budget.within(share * this.seconds, work);
    } catch (error) {
      if (!(error instanceof DesignantError)) throw error;
      if (error instanceof LimitError) this.checkpoint?.();
      return undefined;
    }
  }

  private draftOf({ fits, draft }: Edit): Draft | undefined {
    if (!fits) return draft(rational.one);
    const [two, three] = [2, 3].map((t) => this.screen && draft(rational.from(t))?.read());
    const t =
      typeof two === 'object' && typeof three === 'object'
        ? this.screen!.coefficientFrom(two, three)
        : undefined;
    return t && t.n > 0n && t.n + t.d < LONGEST_COEFFICIENT ? draft(t) : undefined;
  }

  private screened(edit: Edit): Ranked | undefined {
    const draft = this.draftOf(edit);
    const key = draft?.text.replaceAll(' ', '');
    if (!draft || this.seen.has(key!)) return undefined;
    this.seen.add(key!);
    const claim = draft.read();
    if (typeof claim === 'boolean') return claim ? { ...draft, cost: edit.cost } : undefined;
    if (draft.changesHypotheses) {
      const { counterexample, hasExample } = survey(claim, 'quick', this.budget);
      return hasExample && !counterexample ? { ...draft, cost: edit.cost } : undefined;
    }
    const penalty = this.screen?.penaltyOf(claim, draft.sidesDiffer);
    return penalty === undefined ? undefined : { ...draft, cost: edit.cost + penalty };
  }

  private get bar(): number {
    return Math.min(...this.proved.map(({ cost }) => cost)) + LARGEST_GAP;
  }

  /** Screens until its share of the time is gone, proves what passed, and goes on. */
  mend(edits: readonly Edit[]): void {
    const queue = edits.toSorted((a, b) => b.cost - a.cost);
    while (queue.length > 0 && this.seconds > 0 && queue.at(-1)!.cost <= this.bar) {
      const pause = this.seconds * (1 - SCREENING_SHARE);
      const passed: Ranked[] = [];
      // Once something has passed, its proof matters more than a rival.
      const hasTime = (): boolean => this.seconds > (passed.length > 0 ? 2 * pause : pause);
      const isWorthwhile = (cost: number): boolean =>
        cost <= Math.min(this.bar, ...passed.map((draft) => draft.cost + LARGEST_GAP / 3));
      while (queue.length > 0 && hasTime() && isWorthwhile(queue.at(-1)!.cost)) {
        const draft = this.guarded(0.3, () => this.screened(queue.pop()!));
        if (draft) passed.push(draft);
      }
      passed.sort((a, b) => a.cost - b.cost);
      for (const [k, draft] of passed.entries()) {
        const isWanted =
          this.proved.filter(({ cost }) => cost <= draft.cost).length < MOST_SUGGESTIONS;
        if (!isWanted || draft.cost > this.bar || this.seconds === 0) break;
        const share = k + 1 < passed.length ? 0.85 : 0.98;
        if (this.guarded(1, () => draft.isProved(share * this.seconds))) this.proved.push(draft);
      }
      if (this.proved.some(({ cost }) => cost <= COST.far)) return;
    }
  }
}

/** `claim` is the false one, if it is data. */
export function repair(
  claim: Proposition | undefined,
  edits: readonly Edit[],
  checkpoint?: () => void,
): Repairs {
  const mender = new Mender(claim, checkpoint);
  mender.mend(edits);
  const ranked = mender.proved.sort((a, b) => a.cost - b.cost);
  const best = ranked
    .filter(({ cost }) => cost <= ranked[0].cost + LARGEST_GAP)
    .slice(0, MOST_SUGGESTIONS);
  if (best.length === 0) return {};
  return { suggestions: best.map(({ text }) => text), changes: best.map(({ change }) => change) };
}
