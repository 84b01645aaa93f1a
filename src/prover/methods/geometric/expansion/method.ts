/** Proof by expansion: in generic vectors, or in the coordinates of a fixed algebra. */
import { ONE, mul } from '../../../../terms/build.js';
import { FALSE, equal, isEquation, sidesOf } from '../../../../terms/statements.js';
import type { Node, Statement, Term } from '../../../../terms/term.js';
import { isAtom, nodesOf } from '../../../../terms/walk.js';
import { INAPPLICABLE, type Effort, type Outcome, type Sequent } from '../../method.js';
import type { Typing } from '../../ring/typing/typing.js';
import { firstOf, type StepBudget } from '../step-budget.js';
import { expansionEvidence } from './evidence.js';
import { Expansion, normsIn } from './expansion.js';
import { chooseFacts } from './facts.js';
import { Assumptions } from './assumptions.js';
import { Leaves } from './leaves.js';
import { doubtOf, expansionLines } from './steps.js';

/** S-polynomials of a Gröbner basis. */
const PAIRS: Record<Effort, number> = { 1: 10, 2: 150, 3: 3000 };
/** Steps for one fact, and for the search for a contradiction behind a proof. */
const [FACT_STEPS, CONSISTENCY_STEPS] = [20_000_000, 200_000];

interface Plan {
  readonly leaves: Leaves;
  readonly abbreviates?: boolean;
}

/** The parts that occur more than once. */
function sharedParts(goal: Statement): Term[] {
  const counts = new Map<Node, number>();
  for (const { args } of nodesOf([goal], (x) => !isAtom(x)))
    for (const arg of args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  const isCompound = (x: Node): boolean => x.args.length > 0 && x.kind !== 'matrix' && !isAtom(x);
  return [...counts].flatMap(([x, n]) =>
    n > 1 && isCompound(x) && !x.isScalar ? (x as Term) : [],
  );
}

/** x⁻¹ = y is tested as x y = 1, since the inverse of a general element is long. */
function withoutInverse(goal: Statement): Statement {
  const sides = goal.kind === 'equal' ? sidesOf(goal) : [];
  const k = sides.findIndex((side) => side.kind === 'inverse' && !side.isScalar);
  return k < 0 ? goal : equal(mul(sides[k].args[0], sides[1 - k]), ONE);
}

/** An expansion under the facts, which throws Inconsistent if they contradict each other. */
export function assuming(expansion: Expansion, facts: readonly Statement[]): Assumptions {
  const assumptions = new Assumptions(expansion);
  for (const fact of facts)
    expansion.allowance.optional(0.3, () => assumptions.assume(fact), FACT_STEPS);
  expansion.constraints.settle();
  return assumptions;
}

/** Throws Inconsistent if a short search finds that no point satisfies the constraints. */
export function checkConsistency({ constraints, allowance }: Expansion, pairs = PAIRS[1]): void {
  if (constraints.unsolved.length === 0) return;
  const search = (): boolean => constraints.areZero([constraints.field.one], pairs);
  allowance.optional(0.5, search, CONSISTENCY_STEPS);
}

function attempt(sequent: Sequent, plan: Plan, effort: Effort, allowance: StepBudget): Outcome {
  const { leaves, abbreviates } = plan;
  const goal = leaves.inCoordinates ? withoutInverse(sequent.goal) : sequent.goal;
  if (!leaves.canExpand(goal)) return INAPPLICABLE;
  const { facts, isComplete } = chooseFacts(sequent, leaves, leaves.leavesIn([goal]), effort);
  if (goal === FALSE && facts.length === 0) return INAPPLICABLE;
  const expansion = new Expansion(sequent, leaves, [goal, ...facts], allowance, abbreviates);
  const { constraints } = expansion;
  const assumptions = assuming(expansion, facts);
  const { result, why } = constraints.tracked([], () =>
    assumptions.evaluating((valueOf) => {
      if (goal === FALSE) return constraints.areZero([constraints.field.one], PAIRS[effort]);
      const holds = (pairs: number): boolean =>
        constraints.tentatively(() => assumptions.holds(goal, valueOf, pairs));
      for (const side of goal.kind === 'and' ? [] : sidesOf(goal)) valueOf(side);
      if (goal.isPartial) constraints.settle();
      if (!isEquation(goal)) return holds(PAIRS[effort]);
      return holds(0) || (assumptions.widen() && holds(0)) || holds(PAIRS[effort]);
    }),
  );
  if (!result) {
    const isOpen = !isComplete || constraints.unsolved.length > 0;
    return { kind: 'failed', final: !isOpen, reason: doubtOf(expansion) };
  }
  checkConsistency(expansion);
  const used = why as readonly Statement[];
  return {
    kind: 'proved',
    used,
    steps: () => expansionLines(expansion, goal, used),
    evidence: () => (abbreviates ? undefined : expansionEvidence(expansion, goal, used)),
  };
}

/** The cheaper and more general plans come first, and the failure of one refutes nothing. */
function* plansFor(sequent: Sequent, typing: Typing): Generator<Plan> {
  const vectors = sharedParts(sequent.goal).filter(
    (x) => x.isPartial && x.kind !== 'inverse' && typing.why(x, 'vector'),
  );
  if (vectors.length > 0) yield { leaves: new Leaves(sequent, typing, false, new Set(vectors)) };
  yield { leaves: new Leaves(sequent, typing, false) };
  if (!sequent.algebra) return;
  const leaves = new Leaves(sequent, typing, true);
  const hasNorm = (x: Node): boolean =>
    x.kind === 'product' && x.args.length > 2 && normsIn(x).some(({ length }) => length === 2);
  if (nodesOf([sequent.goal]).some(hasNorm)) yield { leaves, abbreviates: true };
  yield { leaves };
}

export function proveByExpansion(
  sequent: Sequent,
  typing: Typing,
  effort: Effort,
  allowance: StepBudget,
): Outcome {
  return firstOf([...plansFor(sequent, typing)], allowance, (plan) =>
    attempt(sequent, plan, effort, allowance),
  );
}
