/** What every step of a derivation is given, and the questions that all of them ask of a term. */
import { Knowledge } from '../prover/knowledge.js';
import type { FixedAlgebra } from '../prover/problem.js';
import type { Verdict } from '../prover/types.js';
import { Budget } from '../symbolic/budget.js';
import { combination, summandsOf } from '../terms/build.js';
import type { Node, Statement, Term } from '../terms/term.js';
import { rewriter } from '../terms/walk.js';

const DEFAULT_SECONDS = 30;
const MOST_TERMS = 200_000;

export interface Work {
  /** The algebra of the basis blades, if there are any. */
  readonly algebra?: FixedAlgebra;
  readonly budget: Budget;
}

export interface WorkOptions {
  readonly algebra?: FixedAlgebra;
  readonly timeLimit?: number;
  readonly checkpoint?: () => void;
}

export function working<R>(options: WorkOptions, task: (work: Work) => R): R {
  const { algebra, timeLimit = DEFAULT_SECONDS, checkpoint } = options;
  const budget = new Budget(MOST_TERMS, checkpoint);
  return budget.within(timeLimit, () => task({ algebra, budget }));
}

const closed = new WeakMap<Node, boolean>();

/** Whether it holds no symbols, and so is a number or a multivector of numbers. */
export function isClosed(x: Node): boolean {
  if (!closed.has(x)) closed.set(x, x.kind !== 'symbol' && x.args.every(isClosed));
  return closed.get(x)!;
}

/** The graph keeps 0·x⁻¹ for the prover's sake. A formula is better without. */
export function withoutZeros(root: Term): Term {
  return rewriter((x, map) => {
    if (x.kind !== 'sum') return undefined;
    const present = (y: Term): ReturnType<typeof summandsOf> =>
      summandsOf(y).filter(([c]) => c.n !== 0n);
    return combination(present(combination(present(x).map(([c, term]) => [c, map(term)]))));
  })(root);
}

/** The verdict, if the prover finds a proof in the time. */
export function proofOf(
  goal: Statement,
  given: readonly Statement[],
  { algebra, budget }: Work,
  timeLimit: number,
): (Verdict & { verdict: 'proved' }) | undefined {
  const { verdict } = new Knowledge().verify(
    { goal, given: given.map((statement) => ({ statement })), algebra },
    { timeLimit, proofOnly: 3, checkpoint: () => budget.check() },
  );
  return verdict.verdict === 'proved' ? verdict : undefined;
}
