/** A claim as data: what is to be decided, and from what. */
import type { Labels } from '../terms/format.js';
import type { Statement, Term } from '../terms/term.js';
import type { FixedAlgebra } from './problem.js';

/** Where the symbols take their values. */
export interface Setting {
  /** Absent if the claim is about every dimension, and unless `euclidean` every signature. */
  readonly algebra?: FixedAlgebra;
  /** It speaks of lengths, and so is about the Euclidean space of every dimension. */
  readonly euclidean: boolean;
  /** It names i, and so its scalars, and the coefficients of its multivectors, are complex. Vectors stay real. */
  readonly complex: boolean;
}

/** Something that a proof may use. A hypothesis also asserts that its own inverses exist. */
export interface Premise {
  readonly statement: Statement;
  /** A `range` bounds integers, a `case` is a branch of the proof, and `earlier` is a part of the goal. */
  readonly role: 'hypothesis' | 'lemma' | 'definition' | 'induction' | 'range' | 'case' | 'earlier';
  /** The name of a lemma or of a recurrence; otherwise the text of the statement. */
  readonly name: string;
  /** Tells a hypothesis or a lemma from every other, also after the search has put values into it. */
  readonly identity?: symbol;
  /** Values of its quantified variables that are worth trying at once. */
  readonly hint?: ReadonlyMap<Term, Term>;
}

/**
 * The goal holds for all values of the symbols, the integers among them, that satisfy the hypotheses
 * and at which its inverses exist. The goal itself has no `forAll` at its top.
 */
export interface Proposition extends Setting {
  readonly goal: Statement;
  /** Their roles are `hypothesis` and `range`. None is an `and`; some may be `forAll`. */
  readonly hypotheses: readonly Premise[];
  /** They follow from the hypotheses, so a counterexample need not consult them. */
  readonly lemmas: readonly Premise[];
  readonly labels: Labels;
}

/** Whether the square of every real vector but 0 is positive. */
export const isDefinite = ({ algebra, euclidean }: Setting): boolean =>
  algebra ? algebra.metric.signature?.[0] === algebra.dimension : euclidean;
