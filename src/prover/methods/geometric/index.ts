import { NoInverseError } from '../../../core/errors.js';
import type { Budget } from '../../../symbolic/budget.js';
import { hasNoncommuting } from '../../../terms/sorts.js';
import { INAPPLICABLE, type Effort, type Method, type Outcome, type Sequent } from '../method.js';
import { Typing } from '../ring/typing/typing.js';
import { StepBudget, Exhausted, firstOf } from './step-budget.js';
import { proveByExpansion } from './expansion/method.js';
import { withVectorForRoot, withoutDefinitions, withoutScalarsInNorms } from './reductions.js';
import type { Reduced, Reduction } from './reductions.js';
import { proveByRegions } from './regions/method.js';
import { withoutVersors } from './versors.js';

const REDUCTIONS: readonly Reduction[] = [
  withVectorForRoot,
  withoutDefinitions,
  withoutScalarsInNorms,
  withoutVersors,
];

/** After a proof of fewer steps than this, each of a few facts is tried for being needless. */
const [SHORT_PROOF, FEW_FACTS] = [100_000, 8];

type Core = (sequent: Sequent, typing: Typing, effort: Effort, allowance: StepBudget) => Outcome;

/** The outcome for a reduced sequent, as one for the sequent that it came from. */
function carriedBack(
  outcome: Outcome,
  given: Sequent,
  { sequent, origins, lines }: Reduced,
): Outcome {
  if (outcome.kind === 'failed') return outcome;
  if (sequent.goal === given.goal && outcome.used.every((fact) => given.facts.includes(fact)))
    return outcome;
  const used = origins(outcome.used);
  if (outcome.kind === 'contradiction') return { ...outcome, used };
  // Another program would check the reduced statement, and not the one that was claimed.
  return { ...outcome, used, steps: () => [...lines(), ...outcome.steps()], evidence: undefined };
}

function attempt(core: Core, claim: Sequent, effort: Effort, allowance: StepBudget): Outcome {
  const from = (stage: number, sequent: Sequent): Outcome => {
    if (stage > 0 && hasNoncommuting([sequent.goal])) return INAPPLICABLE;
    if (stage === REDUCTIONS.length)
      return core(sequent, new Typing(sequent, allowance), effort, allowance);
    const reduced = REDUCTIONS[stage](sequent, allowance);
    const plain = (): Outcome => from(stage + 1, sequent);
    if (!reduced) return plain();
    const through = (): Outcome => carriedBack(from(stage + 1, reduced.sequent), sequent, reduced);
    return reduced.isLossy ? firstOf([through, plain], allowance, (way) => way()) : through();
  };
  try {
    const outcome = from(0, claim);
    return outcome.kind === 'failed' && allowance.ranOut ? { ...outcome, final: false } : outcome;
  } catch (error) {
    if (error instanceof Exhausted) return { kind: 'failed', final: false };
    if (error instanceof NoInverseError) return INAPPLICABLE;
    throw error;
  }
}

function method(name: string, core: Core): Method {
  const prove = (sequent: Sequent, effort: Effort, budget: Budget): Outcome => {
    const allowance = new StepBudget(budget, effort);
    let best = attempt(core, sequent, effort, allowance);
    if (best.kind !== 'proved' || allowance.spent > SHORT_PROOF || best.used.length > FEW_FACTS)
      return best;
    for (const fact of best.used.length > 1 || sequent.goal.isPartial ? best.used : []) {
      const facts = best.used.filter((other) => other !== fact);
      if (facts.length === best.used.length) continue;
      const spare = new StepBudget(budget, effort);
      const retry = (): Outcome => attempt(core, { ...sequent, facts }, effort, spare);
      const shorter = spare.optional(1, retry, 2 * allowance.spent);
      if (shorter?.kind === 'proved') best = shorter;
    }
    return best;
  };
  return { name, prove };
}

export const GEOMETRIC_METHODS: readonly Method[] = [
  method('expansion', proveByExpansion),
  method('regions of basis blades', proveByRegions),
];
