/**
 * Equations between Hankel designants of vectors, such as (4.18) of Roberts (1998). The largest are
 * replaced by the right side of the cross rule, and then each designant by a fresh vector. What holds
 * for all vectors holds for these (see hankel.ts), so the proof is sound; a failure says nothing.
 */
import { NoInverseError, unless } from '../../../core/errors.js';
import type { Budget } from '../../../symbolic/budget.js';
import { rowsOf, symbol } from '../../../terms/build.js';
import { divisorsOf } from '../../../terms/conditions.js';
import { equal } from '../../../terms/statements.js';
import { declareSymbol, type Node, type Term } from '../../../terms/term.js';
import { isAtom, nodesOf, substitute } from '../../../terms/walk.js';
import { shortFormula, statementLine } from '../../evidence/steps.js';
import { INAPPLICABLE, type Effort, type Outcome, type Sequent } from '../method.js';
import { crossRule, crossRuleHolds, hankelEntries } from './hankel.js';
import { union } from './reasons.js';
import { proveByRewriting } from './rewriting/method.js';
import { Typing } from './typing/typing.js';

const HIGHEST_ORDER = { 1: 8, 2: 20, 3: Infinity };

function hankelDesignantsIn(root: Node): Term[] {
  const nodes = nodesOf([root], (node) => node.kind !== 'designant' && !isAtom(node));
  return (nodes as Term[]).filter((node) => hankelEntries(node));
}

export function proveByCrossRule(sequent: Sequent, effort: Effort, budget: Budget): Outcome {
  const designants = hankelDesignantsIn(sequent.goal);
  if (designants.length === 0) return INAPPLICABLE;
  const order = Math.max(...designants.map((x) => rowsOf(x).length));
  if (order > HIGHEST_ORDER[effort]) return { kind: 'failed', final: false };
  if (!crossRuleHolds(order, budget)) return INAPPLICABLE;
  const largest = designants.filter((x) => rowsOf(x).length === order);
  const typing = new Typing(sequent, budget);

  const attempt = (lowered: readonly Term[]): Outcome => {
    const rules = new Map(lowered.map((x) => [x, crossRule(hankelEntries(x)!)]));
    const goal = substitute(sequent.goal, rules);
    const [fresh, labels] = [new Map<Term, Term>(), new Map(sequent.labels)];
    const reasons = hankelDesignantsIn(goal).map((x) => {
      const kind = (['vector', 'complexVector'] as const).find((sort) => typing.why(x, sort));
      fresh.set(x, symbol(declareSymbol('U', kind ?? 'noncommuting')));
      labels.set(fresh.get(x)!, shortFormula(x, sequent.labels));
      return kind ? typing.why(x, kind)! : [];
    });
    const general = { ...sequent, labels, facts: [], goal: substitute(goal, fresh) };
    const outcome = proveByRewriting(general, effort, budget);
    if (outcome.kind !== 'proved') return outcome.kind === 'failed' ? outcome : INAPPLICABLE;
    const own = divisorsOf([sequent.goal]);
    const reason = 'the cross rule, proved by a linear pencil';
    return {
      kind: 'proved',
      used: union(reasons),
      divisors: divisorsOf([...rules.values()]).filter((x) => !own.includes(x)),
      steps: () => [
        ...[...rules].map(([x, value]) => statementLine(equal(x, value), reason, sequent.labels)),
        ...outcome.steps(),
      ],
    };
  };

  const outcome = unless(NoInverseError, () => {
    const plain = attempt([]);
    return plain.kind === 'proved' ? plain : attempt(largest);
  });
  return outcome ?? INAPPLICABLE;
}
