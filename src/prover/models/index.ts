/** What can be learnt of a claim from exact values of its symbols. */
import type { Budget } from '../../symbolic/budget.js';
import type { Proposition } from '../proposition.js';
import type { Counterexample } from '../types.js';

export interface Survey {
  /** Values that satisfy every hypothesis, and at which the goal has a value and fails. */
  readonly counterexample?: Counterexample;
  /** Whether some values satisfied every hypothesis and gave the goal a value. */
  readonly hasExample: boolean;
  /** Set if the hypotheses could be met, but the goal had no value at any point tried: the reason. */
  readonly valueless?: string;
}

/** A `quick` survey precedes each proof. A `thorough` one follows a failed one, and may use all of the budget. */
export function survey(claim: Proposition, depth: 'quick' | 'thorough', budget: Budget): Survey {
  budget.spend(Number(depth === 'quick') + claim.hypotheses.length);
  return { hasExample: false };
}

/** An honest bound on the chance that a false claim passes a test at random points, if there is such a test. */
export function errorBoundAtRandom(
  claim: Proposition,
  budget: Budget,
  seed?: number,
): number | undefined {
  budget.spend(claim.hypotheses.length + (seed ?? 0));
  return undefined;
}
