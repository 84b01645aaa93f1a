import { LimitError } from '../core/errors.js';
import { option } from '../core/options.js';
import { Budget } from '../symbolic/budget.js';
import { DEFAULT_MAX_TERMS } from '../symbolic/symbolic.js';
import type { VerifyOptions } from './types.js';

export const DEFAULT_SECONDS = 8;

export const VERIFY_OPTIONS = {
  timeLimit: option.number('seconds for the whole attempt'),
  maxTerms: option.count('the most terms in one polynomial', { least: 1 }),
  seed: option.count('makes the random points repeatable', { least: -Infinity }),
  checkpoint: option.other('called often during the work'),
};

/** A checkpoint that throws LimitError once the time is up. */
export function checkpointAfter(seconds: number): () => void {
  const end = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() > end) throw new LimitError('the time limit was reached');
  };
}

/** The time for one verdict, of which each stage gets a share. */
export class TimeLimit {
  readonly budget: Budget;
  private readonly deadline: number;

  constructor({
    timeLimit = DEFAULT_SECONDS,
    maxTerms = DEFAULT_MAX_TERMS,
    checkpoint,
  }: VerifyOptions) {
    this.deadline = performance.now() + 1000 * timeLimit;
    this.budget = new Budget(maxTerms, checkpoint);
  }

  /** This share of the time that is left. */
  seconds(share: number): number {
    return Math.max(0, (share * (this.deadline - performance.now())) / 1000);
  }

  /** Runs `work` for at most a share of the time that is left. A limit that it alone has met is returned. */
  stage<R>(share: number, work: () => R): R | LimitError {
    try {
      return this.budget.within(this.seconds(share), work);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.budget.check();
      return error;
    }
  }
}
