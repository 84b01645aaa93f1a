/** Chooses the facts that an expansion takes up. The choice can only lose proofs. */
import { FALSE, isEquation } from '../../../../terms/statements.js';
import type { Statement, Term } from '../../../../terms/term.js';
import type { Effort, Sequent } from '../../method.js';
import type { Leaves } from './leaves.js';

const MOST_FACTS: Record<Effort, number> = { 1: 12, 2: 30, 3: 80 };
/** Leaves that the goal does not have. A scalar counts as a third. */
const MOST_NEW_LEAVES: Record<Effort, number> = { 1: 2, 2: 5, 3: 10 };

export interface Chosen {
  /** Those that make the others simpler come first. */
  readonly facts: readonly Statement[];
  readonly isComplete: boolean;
}

/** The facts that are linked to these leaves of the goal. */
export function chooseFacts(
  { facts, goal }: Sequent,
  leaves: Leaves,
  start: readonly Term[],
  effort: Effort,
): Chosen {
  const waiting = new Map(
    facts.flatMap((fact) => (leaves.canExpand(fact) ? [[fact, leaves.leavesIn([fact])]] : [])),
  );
  const first = [...waiting].find(([fact]) => !fact.isArithmetic);
  const known = new Set(goal === FALSE ? first?.[1] : start);
  const weight = (x: Term): number => (known.has(x) ? 0 : x.isScalar ? 1 / 3 : 1);
  const chosen: Statement[] = [];
  let room = MOST_NEW_LEAVES[effort];
  for (;;) {
    const linked = [...waiting]
      .filter(([, own]) => own.length === 0 || own.some((x) => known.has(x)))
      .map(([fact, own]) => ({ fact, own, cost: own.reduce((sum, x) => sum + weight(x), 0) }))
      .sort((a, b) => a.cost - b.cost);
    if (linked.length === 0 || linked[0].cost > room || chosen.length === MOST_FACTS[effort])
      return { facts: inOrder(chosen, leaves), isComplete: linked.length === 0 };
    const [{ fact, own, cost }] = linked;
    room -= cost;
    waiting.delete(fact);
    chosen.push(fact);
    for (const x of own) known.add(x);
  }
}

function inOrder(facts: readonly Statement[], leaves: Leaves): Statement[] {
  const rank = (fact: Statement): number =>
    2 * Number(leaves.nodesIn([fact]).some(({ kind }) => kind === 'function')) +
    Number(isEquation(fact));
  const ranks = new Map(facts.map((fact) => [fact, rank(fact)]));
  return facts.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!);
}
