import { NoInverseError } from '../../../core/errors.js';
import type { Budget } from '../../../symbolic/budget.js';
import { hasNoncommuting } from '../../../terms/sorts.js';
import { definitionLines, statementLine } from '../../evidence/steps.js';
import { INAPPLICABLE, type Effort, type Method, type Outcome, type Sequent } from '../method.js';
import { definitionsIn, solve, type Solved } from '../ring/definitions.js';
import { Typing } from '../ring/typing/typing.js';
import type { Line } from '../../../notation/index.js';
import { Allowance, Exhausted } from './allowance.js';
import { proveByExpansion } from './expansion/method.js';
import { proveByRegions } from './regions/method.js';
import { withoutVersors } from './versors.js';

/** After a proof of fewer steps than this, each of a few facts is tried for being needless. */
const [SHORT_PROOF, FEW_FACTS] = [100_000, 8];

type Core = (sequent: Sequent, typing: Typing, effort: Effort, allowance: Allowance) => Outcome;

/** The outcome for a transformed sequent, as one for the sequent that it came from. */
function carriedBack(outcome: Outcome, { origins }: Solved, lines: () => Line[]): Outcome {
  if (outcome.kind === 'failed') return outcome;
  const used = origins(outcome.used);
  if (outcome.kind === 'contradiction') return { ...outcome, used };
  // Another program would check the transformed statement, and not the one that was claimed.
  return { ...outcome, used, steps: () => [...lines(), ...outcome.steps()], evidence: undefined };
}

function withVersorsOut(
  core: Core,
  sequent: Sequent,
  effort: Effort,
  allowance: Allowance,
): Outcome {
  const typing = new Typing(sequent, allowance);
  const plain = withoutVersors(sequent, typing, allowance);
  if (!plain) return core(sequent, typing, effort, allowance);
  const outcome = core(plain.sequent, new Typing(plain.sequent, allowance), effort, allowance);
  if (outcome.kind === 'failed' && outcome.final) return core(sequent, typing, effort, allowance);
  const reason =
    'it is enough that this holds, where N_g is g*~g, parity_g is ±1, and g_x is g*x*g^-1 for a versor g';
  return carriedBack(outcome, plain, () => [
    statementLine(plain.sequent.goal, reason, sequent.labels),
  ]);
}

function withDefinitions(
  core: Core,
  sequent: Sequent,
  effort: Effort,
  allowance: Allowance,
): Outcome {
  const definitions = definitionsIn(sequent.facts);
  if (definitions.size === 0) return withVersorsOut(core, sequent, effort, allowance);
  const solved = solve(sequent, definitions);
  if (hasNoncommuting([solved.sequent.goal])) return INAPPLICABLE;
  const outcome = withVersorsOut(core, solved.sequent, effort, allowance);
  const isUnchanged =
    outcome.kind === 'proved' &&
    solved.sequent.goal === sequent.goal &&
    outcome.used.every((fact) => sequent.facts.includes(fact));
  if (isUnchanged) return outcome;
  return carriedBack(outcome, solved, () =>
    definitionLines(definitions, sequent.goal, sequent.labels),
  );
}

function attempt(core: Core, sequent: Sequent, effort: Effort, allowance: Allowance): Outcome {
  try {
    const outcome = withDefinitions(core, sequent, effort, allowance);
    return outcome.kind === 'failed' && allowance.ranOut ? { ...outcome, final: false } : outcome;
  } catch (error) {
    if (error instanceof Exhausted) return { kind: 'failed', final: false };
    if (error instanceof NoInverseError) return INAPPLICABLE;
    throw error;
  }
}

function method(name: string, core: Core): Method {
  const prove = (sequent: Sequent, effort: Effort, budget: Budget): Outcome => {
    if (hasNoncommuting([sequent.goal])) return INAPPLICABLE;
    const allowance = new Allowance(budget, effort);
    let best = attempt(core, sequent, effort, allowance);
    if (best.kind !== 'proved' || allowance.spent > SHORT_PROOF || best.used.length > FEW_FACTS)
      return best;
    for (const fact of best.used.length > 1 || sequent.goal.isPartial ? best.used : []) {
      const facts = best.used.filter((other) => other !== fact);
      if (facts.length === best.used.length) continue;
      const spare = new Allowance(budget, effort);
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
