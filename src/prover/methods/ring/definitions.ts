/**
 * Solves equations for atoms, and substitutes. Each step undoes a sum, an involution, an inverse or a
 * product with invertible factors, so each solution follows from the facts that are named with it.
 */
import { inverse, product } from '../../../terms/build.js';
import { isolate } from '../../../terms/isolate.js';
import { hasGrade, is, sidesOf } from '../../../terms/statements.js';
import type { Node, Statement, Term } from '../../../terms/term.js';
import { atomsOf, isAtom, rewriter, type Rewriter } from '../../../terms/walk.js';
import type { Sequent } from '../method.js';
import { allOf, union, type Reasons } from './reasons.js';
import type { Typing } from './typing/typing.js';

export interface Definition {
  /** It may hold other defined atoms, but there is no cycle. */
  readonly value: Term;
  readonly fact: Statement;
  /** The fact, and those by which the factors that were divided out are invertible. */
  readonly why: Reasons;
}

export type Definitions = ReadonlyMap<Term, Definition>;

const holds = (x: Term, atom: Term): boolean => atomsOf([x]).includes(atom);

/** The atom in terms of `other`, where side = other and the atom occurs once. */
function isolateAtom(
  atom: Term,
  side: Term,
  other: Term,
  typing: Typing,
): Pick<Definition, 'value' | 'why'> | undefined {
  const reasons: Reasons[] = [];
  const inverseOf = (factors: readonly Term[]): Term | undefined => {
    const why = allOf(factors.map((factor) => typing.why(factor, 'invertible')));
    if (!why) return undefined;
    reasons.push(why);
    return product(
      factors.toReversed().map((x) => (x.kind === 'inverse' ? x.args[0] : inverse(x))),
    );
  };
  const value = isolate(side, other, { part: atom, holdsPart: (x) => holds(x, atom), inverseOf });
  return value && { value, why: union(reasons) };
}

/** The atoms of the roots, and those of the values of any that are defined. */
function atomsUnder(definitions: Definitions, roots: readonly Node[]): Set<Term> {
  const atoms = new Set(atomsOf(roots));
  for (const atom of atoms)
    if (definitions.has(atom))
      for (const next of atomsOf([definitions.get(atom)!.value])) atoms.add(next);
  return atoms;
}

/**
 * One atom for as many equations as possible: first those that have an atom as their left side, in
 * their order. With `typing`, the others are then solved for any atom that occurs once in them.
 */
export function definitionsIn(facts: readonly Statement[], typing?: Typing): Definitions {
  const definitions = new Map<Term, Definition>();

  const define = (atom: Term, value: Term, fact: Statement, why: Reasons): boolean => {
    const suits = !atom.isArithmetic && (!atom.isScalar || value.isScalar);
    if (!suits || definitions.has(atom) || atomsUnder(definitions, [value]).has(atom)) return false;
    definitions.set(atom, { value, fact, why: union([[fact], why]) });
    return true;
  };
  const unsolved = facts.filter((fact) => {
    if (fact.kind !== 'equal') return false;
    const [left, right] = sidesOf(fact);
    return !(isAtom(left) && define(left, right, fact, []));
  });
  if (!typing) return definitions;
  const solveFor = (fact: Statement, [left, right]: readonly Term[], behind: Reasons): boolean =>
    atomsOf([left, right]).some((atom) => {
      const [side, other] = holds(left, atom) ? [left, right] : [right, left];
      const solved = holds(other, atom) ? undefined : isolateAtom(atom, side, other, typing);
      return solved && define(atom, solved.value, fact, union([behind, solved.why]));
    });
  for (const fact of unsolved)
    if (!solveFor(fact, sidesOf(fact), []))
      solveFor(
        fact,
        sidesOf(fact).map<Term>(substitution(definitions)),
        reasonsOf(definitions, [fact]),
      );
  return definitions;
}

/** Replaces every defined atom, to any depth. It may throw NoInverseError, if a divisor becomes 0. */
export function substitution(definitions: Definitions): Rewriter {
  return rewriter((node, map) => {
    if (!isAtom(node)) return undefined;
    const definition = definitions.get(node);
    return definition ? map(definition.value) : node;
  });
}

/** The defined atoms that substitution meets in the roots. */
export function definedIn(definitions: Definitions, roots: readonly Node[]): Term[] {
  return [...atomsUnder(definitions, roots)].filter((atom) => definitions.has(atom));
}

export function reasonsOf(definitions: Definitions, roots: readonly Node[]): Reasons {
  return union(definedIn(definitions, roots).map((atom) => definitions.get(atom)!.why));
}

/** What the sort of an atom says of its value. */
function sortFacts(atom: Term, value: Term): Statement[] {
  if (atom.kind !== 'symbol') return [];
  const { sort, grade } = atom.declaration;
  if (sort === 'vector') return [hasGrade(value, 1)];
  const isProperty = sort === 'blade' || sort === 'versor' || sort === 'complexVector';
  return [...(isProperty ? [is(value, sort)] : []), ...(grade ? [hasGrade(value, grade)] : [])];
}

export interface Solved {
  /** Without the defined atoms. Its facts are the unsolved ones, and the sorts of those atoms. */
  readonly sequent: Sequent;
  /** The original facts behind the new goal and these new facts. */
  readonly origins: (used: readonly Statement[]) => Reasons;
}

/** A sequent whose proof is a proof of this one. It may throw NoInverseError, if a divisor becomes 0. */
export function solve(sequent: Sequent, definitions: Definitions): Solved {
  const map = substitution(definitions);
  const solvedFacts = new Set([...definitions.values()].map(({ fact }) => fact));
  const sources = new Map<Statement, () => Reasons>();
  for (const fact of sequent.facts)
    if (!solvedFacts.has(fact))
      sources.set(map(fact), () => union([[fact], reasonsOf(definitions, [fact])]));
  for (const atom of definitions.keys())
    for (const fact of sortFacts(atom, map(atom)))
      if (!sources.has(fact)) sources.set(fact, () => reasonsOf(definitions, [atom]));
  const facts = [...sources.keys()].filter((fact) => fact.kind !== 'and');
  return {
    sequent: { ...sequent, facts, goal: map(sequent.goal) },
    origins: (used) =>
      union([reasonsOf(definitions, [sequent.goal]), ...used.map((fact) => sources.get(fact)!())]),
  };
}
