/** An expansion in words. */
import { raised, toText, type Formula, type Line } from '../../../../notation/index.js';
import { variablesIn } from '../../../../symbolic/constrained/constraints.js';
import { monomial, size } from '../../../../symbolic/sparse/packed.js';
import { conjunctsOf, sidesOf } from '../../../../terms/statements.js';
import type { Statement, Term } from '../../../../terms/term.js';
import { shortFormula, shortText, statementLine } from '../../../evidence/steps.js';
import type { Expansion } from './expansion.js';
import { elementFormula, type Element } from './frame.js';

const LONGEST_SHOWN = 40;
const MOST_RULES = 12;

const lengthOf = (x: Element): number =>
  x.parts.values.reduce((total, c) => total + size(c.numerator), 0);

/** The first sign that was wanted and not known. */
export function doubtOf({ roots }: Expansion): string | undefined {
  const unsigned = roots.unknownSigns.find((a) => size(a.numerator) <= LONGEST_SHOWN);
  return unsigned && `the sign of ${toText(unsigned.toFormula())} is not known`;
}

/** What the facts, the roots and the angles were rewritten to. */
function ruleLines({ constraints, sequent }: Expansion, used: readonly Statement[]): Line[] {
  const rules = [...constraints.rules.values()].filter(
    ({ value, why }) =>
      size(value.numerator) <= LONGEST_SHOWN &&
      why.every((fact) => used.includes(fact as Statement)) &&
      !variablesIn(value).some((v) => constraints.field.variables[v].startsWith('blade')),
  );
  return rules.slice(0, MOST_RULES).map(({ variable, degree, value, why }) => ({
    left: raised(constraints.of(monomial([[variable, 1]])).toFormula(), degree),
    relation: '==',
    right: value.toFormula(),
    reason:
      why.length === 0
        ? 'by its definition'
        : `from ${why.map((fact) => shortText(fact as Statement, sequent.labels)).join(' and ')}`,
  }));
}

export function expansionLines(
  expansion: Expansion,
  goal: Statement,
  used: readonly Statement[],
): Line[] {
  const { frame, constraints, leaves, sequent, allowance } = expansion;
  const { labels } = sequent;
  const formula = (x: Element): Formula => elementFormula(frame, constraints, x);
  const valueLine = (x: Term, value: Element, reason: string): Line[] => {
    if (lengthOf(value) > LONGEST_SHOWN) return [];
    const [left, right] = [shortFormula(x, labels), formula(value)];
    return toText(left) === toText(right) ? [] : [{ left, relation: '==', right, reason }];
  };
  const how = frame.generators ? 'in generic vectors' : 'in coordinates';
  const sides = conjunctsOf(goal).flatMap((part) =>
    sidesOf(part).slice(0, part.kind === 'hasGrade' ? 1 : 2),
  );
  const verdict = ['less', 'atMost'].includes(goal.kind)
    ? 'by the signs of the parts of the difference'
    : `by expansion ${how}`;
  return allowance.unlimited(() => {
    const valueOf = expansion.valuation();
    return [
      ...leaves.leavesIn([goal]).flatMap((x) => valueLine(x, frame.values.get(x)!, how)),
      ...ruleLines(expansion, used),
      ...sides.flatMap((x) => (leaves.at(x) ? [] : valueLine(x, valueOf(x), 'expanded'))),
      statementLine(goal, verdict, labels),
    ];
  });
}
