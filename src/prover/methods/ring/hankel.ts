import type { Term } from '../../../terms/term.js';
import type { Budget } from '../../../symbolic/budget.js';

export function hankelEntries(x: Term): Term[] | undefined {
  return x.kind === 'designant' ? undefined : undefined;
}

export function crossRuleHolds(order: number, budget: Budget): boolean {
  budget.spend(order);
  return false;
}
