/** The obligations of the search, and the proofs that it returns. */
import type { Statement, Term } from '../../terms/term.js';
import type { Derivation } from '../methods/method.js';
import type { Premise } from '../proposition.js';
import type { Range } from './integers.js';

/** The goal, for all integers in the range, from the premises. */
export interface Task {
  readonly goal: Statement;
  readonly premises: readonly Premise[];
  readonly range: Range;
  /** The integers that have been replaced by values, as equations: for telling the user. */
  readonly fixed: Range;
}

export function keyOf({ goal, premises, range }: Task): string {
  return [goal, ...range, ...premises.map(({ statement }) => statement)].map(({ id }) => id).join();
}

/** A single relation that follows from a premise wherever its guards hold. */
export interface Fact {
  readonly statement: Statement;
  readonly premise: Premise;
  readonly guards: Range;
  /** The facts that met the conditions of the premise. */
  readonly because: readonly Fact[];
  /** It is one of finitely many steps down to the first terms of a recurrence. */
  readonly descends?: boolean;
}

/** One sequent, and how a method proved it. */
export interface Leaf {
  readonly goal: Statement;
  readonly range: Range;
  readonly fixed: Range;
  readonly method: string;
  readonly used: readonly Fact[];
  /** What has to be invertible, beyond what the hypotheses say. */
  readonly divisors: readonly Term[];
  readonly derivation: Derivation;
}

/** It covers the part of the task's range in which the guards hold. */
export interface PartialProof {
  readonly leaves: readonly Leaf[];
  /** The premises whose alternatives it went through. */
  readonly splits: readonly Premise[];
  readonly guards: Range;
}

export const TRIVIAL: PartialProof = { leaves: [], splits: [], guards: [] };

/** All the parts, or undefined as soon as one fails. */
export function proveEach<P>(
  parts: Iterable<P>,
  prove: (part: P) => PartialProof | undefined,
): PartialProof | undefined {
  const proofs: PartialProof[] = [];
  for (const part of parts) {
    const proof = prove(part);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return {
    leaves: proofs.flatMap(({ leaves }) => leaves),
    splits: proofs.flatMap(({ splits }) => splits),
    guards: [...new Set(proofs.flatMap(({ guards }) => guards))],
  };
}
