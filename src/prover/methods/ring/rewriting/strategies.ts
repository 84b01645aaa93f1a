/** The choices that an attempt makes. None bears on soundness: each only leaves out facts, or orders the letters. */
import { distinctBy } from '../../../../core/lists.js';
import type { Statement, Term } from '../../../../terms/term.js';
import { atomsOf, declarationsOf } from '../../../../terms/walk.js';
import type { Sequent } from '../../method.js';
import { definedIn, definitionsIn, type Definitions } from '../definitions.js';

export interface Strategy {
  readonly facts: readonly Statement[];
  /** Whether vectors anticommute. Without that, what holds in every ring is found sooner. */
  readonly clifford: boolean;
  /** These atoms are rewritten into their values. */
  readonly eliminated: Definitions;
  /** Overlaps in these atoms are resolved first. */
  readonly nearGoal: ReadonlySet<Term>;
}

type Selection = Pick<Strategy, 'facts' | 'eliminated'>;

const CLIFFORD_SORTS = ['vector', 'complexVector', 'blade', 'versor'];

function isTyping(statement: Statement): boolean {
  if (statement.kind === 'is') return statement.property !== 'invertible';
  return statement.kind === 'hasGrade';
}

const only = (definitions: Definitions, keeps: (atom: Term) => boolean): Definitions =>
  new Map([...definitions].filter(([atom]) => keeps(atom)));

/** The shape of an induction step: the newest atoms of the goal unfolded once, and the facts about what is left. */
function oneStep({ goal, facts }: Sequent, definitions: Definitions): Selection {
  const own = atomsOf([goal]);
  const valuesOf = (atoms: readonly Term[]): Term[] =>
    atoms.flatMap((atom) => definitions.get(atom)?.value ?? []);
  const older = definedIn(definitions, valuesOf(own));
  const eliminated = only(definitions, (atom) => own.includes(atom) && !older.includes(atom));
  const left = new Set(atomsOf([goal, ...valuesOf([...eliminated.keys()])]));
  const unfolded = [...eliminated.values()].map(({ fact }) => fact);
  const isAbout = (fact: Statement): boolean =>
    atomsOf([fact]).every((atom) => left.has(atom) && !eliminated.has(atom));
  return { eliminated, facts: facts.filter((fact) => unfolded.includes(fact) || isAbout(fact)) };
}

/** The narrowest first. */
export function strategiesFor(sequent: Sequent): Strategy[] {
  const { goal, facts } = sequent;
  const definitions = definitionsIn(facts);
  const step = oneStep(sequent, definitions);
  const values = atomsOf([goal]).flatMap((atom) => definitions.get(atom)?.value ?? []);
  const nearGoal = new Set(atomsOf([goal, ...values]));
  // An atom that has a type is often better kept: its definition would only blur that type.
  const typed = new Set(atomsOf(facts.filter(isTyping)));
  const narrow = [{ ...step, facts: step.facts.filter(({ kind }) => kind !== 'is') }, step];
  const selections: Selection[] = [
    ...(goal.args.length > 0 ? narrow : []),
    { facts, eliminated: only(definitions, (atom) => !typed.has(atom)) },
    { facts, eliminated: definitions },
    { facts, eliminated: new Map() },
  ];
  const keyOf = (choice: Selection): string =>
    [...choice.facts, ...choice.eliminated.keys()].map(({ id }) => id).join();
  return distinctBy(selections, keyOf).flatMap((choice) => {
    const statements = [goal, ...choice.facts];
    const isGeometric =
      statements.some(isTyping) ||
      declarationsOf(statements).some(({ sort }) => CLIFFORD_SORTS.includes(sort));
    const isBoth = !isTyping(goal) && goal.args.length > 0 && choice.facts.length === facts.length;
    const theories = !isGeometric ? [false] : isBoth ? [true, false] : [true];
    return theories.map((clifford) => ({ ...choice, clifford, nearGoal }));
  });
}
