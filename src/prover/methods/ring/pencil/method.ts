/** Proof by a linear pencil, after the facts that define atoms have been substituted. */
import { NoInverseError, unless } from '../../../../core/errors.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { ZERO, inverse, sum } from '../../../../terms/build.js';
import { divisorsOf } from '../../../../terms/conditions.js';
import { sidesOf } from '../../../../terms/statements.js';
import type { Node, Term } from '../../../../terms/term.js';
import { pencilEvidence } from '../../../evidence/gp.js';
import { definitionLines, statementLine } from '../../../evidence/steps.js';
import { INAPPLICABLE, type Effort, type Outcome, type Sequent } from '../../method.js';
import { definedIn, definitionsIn, reasonsOf, substitution } from '../definitions.js';
import type { Definitions } from '../definitions.js';
import { signsOf } from '../typing/grades.js';
import { Typing } from '../typing/typing.js';
import type { Reading } from './pencil.js';
import type { Hit } from './subspaces.js';
import { certify, isIdentity, probe, type Miss } from './zero-test.js';

/** In a larger pencil it is not worth asking which definitions were needed. */
const LARGEST_PRUNED = 200;

function readingOf(sequent: Sequent, definitions: Definitions, budget: Budget): Reading {
  const bySorts = new Typing({ ...sequent, facts: [] }, budget);
  return {
    definitions,
    identity: substitution(definitions),
    signs: (letter) => signsOf(bySorts.typeOf(letter).grades),
  };
}

function divisorsUnder(root: Node, definitions: Definitions): Term[] {
  const values = definedIn(definitions, [root]).map((atom) => definitions.get(atom)!.value);
  return divisorsOf([...values.toReversed(), root]).filter(({ kind }) => kind !== 'matrix');
}

function zeroDivisor(
  goal: Node,
  reading: Reading,
  effort: Effort,
  budget: Budget,
): Outcome | undefined {
  const { definitions } = reading;
  const isZero = (x: Term): boolean => isIdentity(x, ZERO, reading, effort, budget);
  if (!divisorsUnder(goal, definitions).some(isZero)) return undefined;
  return { kind: 'contradiction', used: reasonsOf(definitions, [goal]) };
}

/** A contradiction, if the goal divides by an expression that is zero in every ring. */
export function invertedZero(
  sequent: Sequent,
  effort: Effort,
  budget: Budget,
): Outcome | undefined {
  const reading = readingOf(sequent, definitionsIn(sequent.facts), budget);
  const divisors = divisorsUnder(sequent.goal, reading.definitions);
  if (divisors.length === 0) return undefined;
  if (probe(sum(divisors.map(inverse)), ZERO, reading, effort, budget) !== 'singular')
    return undefined;
  return zeroDivisor(sequent.goal, reading, effort, budget);
}

export function proveByPencil(sequent: Sequent, effort: Effort, budget: Budget): Outcome {
  const { facts, goal, labels } = sequent;
  if (goal.kind !== 'equal') return INAPPLICABLE;
  const [left, right] = sidesOf(goal);
  const attempt = (definitions: Definitions): Hit | Miss =>
    probe(left, right, readingOf(sequent, definitions, budget), effort, budget);
  const solved = (count: number): Definitions =>
    unless(NoInverseError, () =>
      definitionsIn(facts.slice(0, count), new Typing(sequent, budget)),
    ) ?? definitionsIn(facts.slice(0, count));

  const equations = facts.filter(({ kind }) => kind === 'equal').length;
  let definitions = solved(facts.length);
  let search = attempt(definitions);
  const contradiction =
    search === 'singular' &&
    zeroDivisor(goal, readingOf(sequent, definitions, budget), effort, budget);
  if (contradiction) return contradiction;
  const final = search === 'nonzero';
  // Fewer facts give a smaller pencil, and leave more letters their sorts.
  for (let count = facts.length; typeof search === 'string' && count > 0 && equations > 0;) {
    count = final ? 0 : Math.floor(count * 0.7);
    search = attempt((definitions = solved(count)));
  }
  if (typeof search === 'string') return { kind: 'failed', final };

  for (const atom of definedIn(definitions, [goal])) {
    if (search.pencil.rows.length > LARGEST_PRUNED) break;
    if (!definedIn(definitions, [goal]).includes(atom)) continue;
    const fewer = new Map([...definitions].filter(([other]) => other !== atom));
    const smaller = attempt(fewer);
    if (typeof smaller !== 'string') [definitions, search] = [fewer, smaller];
  }
  const subspaces = certify(search, effort);
  if (!subspaces) return { kind: 'failed', final: effort === 3 };
  const { pencil, reading } = search;
  const reason =
    `the difference solves a linear system in ${pencil.rows.length} unknowns, ` +
    `and is zero on an invariant subspace of dimension ${subspaces.V.length}`;
  return {
    kind: 'proved',
    used: reasonsOf(definitions, [goal]),
    steps: () => [
      ...definitionLines(definitions, goal, labels),
      statementLine(goal, reason, labels),
    ],
    evidence: () => pencilEvidence(goal, reading, subspaces, labels),
  };
}
