/** What a method of proof is given, and what it returns. Methods are interchangeable: see index.ts. */
import type { Line } from '../../notation/index.js';
import type { Budget } from '../../symbolic/budget.js';
import type { Labels } from '../../terms/format.js';
import type { Statement, Term } from '../../terms/term.js';
import type { Setting } from '../proposition.js';

/**
 * One obligation. Quantifiers, branches and recurrences have been dealt with: each fact is a single
 * relation (`equal`, `hasGrade`, `is`, an inequality, or `not` before one), and no `if` is left. The
 * goal is such a relation too, or FALSE, which asks whether the facts contradict each other. Atoms
 * (see `isAtom`) are letters. Every inverse in the goal and in the facts may be taken to exist.
 *
 * An equation whose left side is an atom was written, or unfolded, as the definition of that atom.
 * The facts are in falling order of relevance, and many are not needed.
 */
export interface Sequent extends Setting {
  readonly facts: readonly Statement[];
  readonly goal: Statement;
  readonly labels: Labels;
}

/** A file that another program checks. */
export interface Evidence {
  readonly checker: 'coq' | 'gp';
  readonly text: string;
}

export interface Derivation {
  readonly kind: 'proved';
  /** The facts that it rests on. More than were needed is sound, and fewer is not. */
  readonly used: readonly Statement[];
  /** What it inverted, terms or matrices, besides the divisors of the goal and of those facts. */
  readonly divisors?: readonly Term[];
  /** Set if it holds only where the pseudoscalar has an inverse. */
  readonly nondegenerate?: boolean;
  /** For `explain`. */
  readonly steps: () => readonly Line[];
  /** Absent, or undefined, if no other program can check this proof. */
  readonly evidence?: () => Evidence | undefined;
}

export type Outcome =
  | Derivation
  /** These facts cannot all hold with all their inverses, and those of the goal. */
  | { readonly kind: 'contradiction'; readonly used: readonly Statement[] }
  /** No proof, which refutes nothing. `final` says that a greater effort would fail too. */
  | { readonly kind: 'failed'; readonly final: boolean; readonly reason?: string };

/** Roughly 20 ms, 300 ms, and all the time that the budget allows. Bound it by counts, not by the clock. */
export type Effort = 1 | 2 | 3;

export interface Method {
  /** It completes "proved by ...". */
  readonly name: string;
  /** Called for many sequents of one claim, so it must fail quickly. May throw LimitError. */
  readonly prove: (sequent: Sequent, effort: Effort, budget: Budget) => Outcome;
}

/** For a sequent outside the method's subject. */
export const INAPPLICABLE: Outcome = { kind: 'failed', final: true };
