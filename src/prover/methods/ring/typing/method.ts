/** Proof of a grade or a property by its type: as the goal stands, or with the definitions substituted. */
import { NoInverseError, unless } from '../../../../core/errors.js';
import { Budget } from '../../../../symbolic/budget.js';
import { printedSize } from '../../../../terms/format.js';
import { TRUE, hasGrade, is, sidesOf } from '../../../../terms/statements.js';
import type { Node, Term } from '../../../../terms/term.js';
import { isAtom, nodesOf } from '../../../../terms/walk.js';
import { statementLine } from '../../../evidence/steps.js';
import { INAPPLICABLE, type Evidence, type Outcome, type Sequent } from '../../method.js';
import type { Line } from '../../../../notation/index.js';
import { definitionsIn, solve } from '../definitions.js';
import type { Reasons } from '../reasons.js';
import { proveByRewriting } from '../rewriting/method.js';
import { Typing } from './typing.js';

const MOST_STEPS = 12;
const LONGEST_STEP = 60;

const RULES: Partial<Record<Term['kind'], string>> = {
  sum: 'by its terms, with any that are the reverses of each other in pairs',
  product: 'by its factors, with any that mirror each other in pairs',
  inverse: 'as is what it inverts',
  designant: 'by the cross rule, proved for each order up to its own',
};

/** The types of the larger parts of the goal, from the inside out. */
function typingLines({ goal, labels }: Sequent, typing: Typing): Line[] {
  if (goal === TRUE) return [];
  const [subject] = sidesOf(goal);
  const isLabelled = (node: Node): boolean => labels.has(node as Term);
  const parts = nodesOf([goal], (node) => !isAtom(node) && !isLabelled(node)) as Term[];
  const lines = parts.flatMap((x) => {
    if (x === subject || x.isScalar || !RULES[x.kind] || printedSize(x, labels) > LONGEST_STEP)
      return [];
    const claims = [hasGrade(x, 0), hasGrade(x, 1), is(x, 'complexVector'), is(x, 'versor')];
    const known = claims.find((claim) => typing.whyHolds(claim));
    return known ? statementLine(known, RULES[x.kind]!, labels) : [];
  });
  return [
    ...lines.slice(-MOST_STEPS),
    statementLine(goal, RULES[subject.kind] ?? 'by its type', labels),
  ];
}

export function proveByTypes(sequent: Sequent, _effort: unknown, budget: Budget): Outcome {
  if (!['hasGrade', 'is', 'not'].includes(sequent.goal.kind)) return INAPPLICABLE;
  const attempt = (form: Sequent, origins: (used: Reasons) => Reasons): Outcome | undefined => {
    const typing = new Typing(form, budget);
    const why = typing.whyHolds(form.goal);
    if (!why) return undefined;
    const used = origins(why);
    // Coq knows no types, but it can check the same claim proved by rewriting.
    const evidence = (): Evidence | undefined => {
      const outcome = proveByRewriting({ ...sequent, facts: used }, 2, new Budget());
      return outcome.kind === 'proved' ? outcome.evidence?.() : undefined;
    };
    return { kind: 'proved', used, steps: () => typingLines(form, typing), evidence };
  };
  const direct = attempt(sequent, (used) => used);
  const definitions = definitionsIn(sequent.facts);
  if (direct || definitions.size === 0) return direct ?? INAPPLICABLE;
  const outcome = unless(NoInverseError, () => {
    const solved = solve(sequent, definitions);
    return attempt(solved.sequent, solved.origins);
  });
  return outcome ?? INAPPLICABLE;
}
