import type { Statement } from '../../../terms/term.js';

/** The facts that a conclusion rests on. */
export type Reasons = readonly Statement[];

export function union(lists: readonly Reasons[]): Reasons {
  const filled = lists.filter((list) => list.length > 0);
  return filled.length <= 1 ? (filled[0] ?? []) : [...new Set(filled.flat())];
}

/** The reasons of several conclusions together, if each of them holds. */
export function allOf(lists: readonly (Reasons | undefined)[]): Reasons | undefined {
  return lists.every((list) => list !== undefined) ? union(lists) : undefined;
}
