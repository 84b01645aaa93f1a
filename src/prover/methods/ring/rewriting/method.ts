/**
 * Proof by rewriting. It is sound because each axiom holds wherever its grounds do (see the theories:
 * units.ts, clifford.ts and meanings.ts), and the goal is a sum of multiples of axioms. Which order of
 * the letters completes soonest cannot be told in advance, so several attempts take turns.
 */
import { NoInverseError } from '../../../../core/errors.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { divisorsOf } from '../../../../terms/conditions.js';
import { FALSE, clausesOf, is, isEquation } from '../../../../terms/statements.js';
import type { Node, Statement } from '../../../../terms/term.js';
import { isAtom, nodesOf } from '../../../../terms/walk.js';
import { rewritingEvidence } from '../../../evidence/coq.js';
import { rewritingLines } from '../../../evidence/rewriting-steps.js';
import { INAPPLICABLE, type Effort, type Outcome, type Sequent } from '../../method.js';
import { TooLarge } from '../pencil/pencil.js';
import { Typing } from '../typing/typing.js';
import { Attempt, groundsFor, type Finding } from './attempt.js';
import { factsBehind } from './equation.js';
import { strategiesFor, type Strategy } from './strategies.js';

/** Operations on monomials, for each attempt. */
const WORK = { 1: 6000, 2: 100_000, 3: 3_000_000 };
const FIRST_STRETCH = 300;
/** A larger matrix has too many entries in its inverse. */
const LARGEST_MATRIX = 4;

const hasLargeMatrix = (root: Node): boolean =>
  nodesOf([root], (node) => !isAtom(node)).some(
    (node) => node.kind === 'matrix' && node.order > LARGEST_MATRIX,
  );

function outcomeOf(finding: Finding, { presentation }: Attempt): Outcome {
  if (finding.kind === 'contradiction')
    return { kind: 'contradiction', used: factsBehind(finding.grounds) };
  const { conclusion } = finding;
  return {
    kind: 'proved',
    used: factsBehind(groundsFor(conclusion)),
    steps: () => rewritingLines(conclusion, presentation),
    evidence: () => rewritingEvidence(conclusion, presentation),
  };
}

/** Lets the attempts take turns, with ever longer stretches of work, until one finds something. */
function race(
  sequent: Sequent,
  strategies: readonly Strategy[],
  work: number,
  budget: Budget,
): Outcome {
  const sorts = new Typing({ ...sequent, facts: [] }, budget);
  const attempts = new Set(
    strategies.map((strategy) => new Attempt(sequent, sorts, strategy, work, budget)),
  );
  let final = true;
  for (let stretch = 0; attempts.size > 0; stretch = Math.max(FIRST_STRETCH, 1.5 * stretch))
    for (const attempt of attempts)
      try {
        if (stretch === 0) attempt.begin();
        const finding = attempt.advance(stretch);
        if (finding) return outcomeOf(finding, attempt);
        if (attempt.isExhausted) attempts.delete(attempt);
      } catch (error) {
        if (!(error instanceof TooLarge || error instanceof NoInverseError)) throw error;
        attempts.delete(attempt);
        final = false;
      }
  return { kind: 'failed', final };
}

const isUseful = (fact: Statement): boolean => fact.kind !== 'atMost' && !hasLargeMatrix(fact);

export function proveByRewriting(whole: Sequent, effort: Effort, budget: Budget): Outcome {
  const { goal } = whole;
  const isRelation =
    isEquation(goal) ||
    goal.kind === 'is' ||
    (goal.kind === 'not' && clausesOf(goal)[0].kind === 'equal');
  if (!(isRelation || goal === FALSE) || hasLargeMatrix(goal)) return INAPPLICABLE;
  const sequent = { ...whole, facts: whole.facts.filter(isUseful) };
  // Most facts are consistent, and then the search for a contradiction runs to its limit.
  const work = goal === FALSE && effort === 2 ? WORK[2] / 5 : WORK[effort];
  return race(sequent, strategiesFor(sequent), work, budget);
}

/** A short search for a contradiction among the facts and the inverses of the goal. */
export function contradictionIn(whole: Sequent, budget: Budget): Outcome | undefined {
  const inverses = divisorsOf([whole.goal]).map((x) => is(x, 'invertible'));
  const facts = [...new Set([...inverses, ...whole.facts])].filter(isUseful);
  if (facts.length === 0) return undefined;
  const sequent = { ...whole, facts, goal: FALSE };
  const outcome = race(sequent, strategiesFor(sequent).slice(0, 1), WORK[1] / 2, budget);
  if (outcome.kind !== 'contradiction') return undefined;
  return { kind: 'contradiction', used: outcome.used.filter((fact) => !inverses.includes(fact)) };
}
