/** Polynomials that are known to be zero, each with the trace of why. */
import { distinct, postOrder } from '../../../../core/lists.js';
import type { Term } from '../../../../terms/term.js';
import { union, type Reasons } from '../reasons.js';
import { collect, times, type Monomial, type Polynomial } from './polynomial.js';

/** left · source · right */
export interface Multiple {
  readonly left: Monomial;
  readonly source: Equation;
  readonly right: Monomial;
}

/** An equation between terms that is taken from the facts, or from the meaning of its letters. */
export interface Axiom {
  readonly left: Term;
  readonly right: Term;
  readonly note: string;
}

/** What an inference rests on. */
export interface Grounds {
  readonly facts: Reasons;
  readonly equations: readonly Equation[];
}

export const SELF_EVIDENT: Grounds = { facts: [], equations: [] };

/** The polynomial is left − right of its axiom, or else the sum of its multiples. */
export interface Equation {
  readonly polynomial: Polynomial;
  readonly multiples: readonly Multiple[];
  readonly axiom?: Axiom;
  readonly grounds?: Grounds;
}

/** start = rest + the sum of the multiples. */
export interface Reduction {
  readonly start: Polynomial;
  readonly rest: Polynomial;
  readonly multiples: readonly Multiple[];
}

export function sumOf(multiples: readonly Multiple[]): Equation {
  const monomials = multiples.flatMap(({ left, source, right }) =>
    source.polynomial.map((x) => times(times(left, x), right)),
  );
  return { polynomial: collect(monomials), multiples };
}

export const groundsOf = (...equations: Equation[]): Grounds => ({ facts: [], equations });

export const byFacts = (facts: Reasons): Grounds => ({ facts, equations: [] });

export const together = (...all: Grounds[]): Grounds => ({
  facts: union(all.map(({ facts }) => facts)),
  equations: all.flatMap(({ equations }) => equations),
});

/** The equations behind these, each after its sources. With `deep`, also those behind their axioms. */
export function ancestry(roots: readonly Equation[], deep = false): Equation[] {
  return postOrder(roots.toReversed(), ({ multiples, grounds }) => [
    ...distinct(multiples.map(({ source }) => source)),
    ...((deep && grounds?.equations) || []),
  ]);
}

export function factsBehind({ facts, equations }: Grounds): Reasons {
  return union([facts, ...ancestry(equations, true).map(({ grounds }) => grounds?.facts ?? [])]);
}
