/** Lines for `explain`. */
import { latexText, toLatex, toText, type Formula, type Line } from '../../notation/index.js';
import { formatNode, printedSize, prose, termFormula, type Labels } from '../../terms/format.js';
import { equal, sidesOf } from '../../terms/statements.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import { definedIn, type Definitions } from '../methods/ring/definitions.js';

/** A shared graph can be far too long to print. */
const LONGEST_FORMULA = 2000;

export function shortFormula(x: Term, labels: Labels): Formula {
  return printedSize(x, labels) > LONGEST_FORMULA
    ? prose('(a long expression)')
    : termFormula(x, labels);
}

export function shortText(node: Node, labels: Labels): string {
  return printedSize(node, labels) > LONGEST_FORMULA
    ? '(a long statement)'
    : formatNode(node, labels);
}

export function equationLine(x: Term, y: Term, reason: string, labels: Labels): Line {
  return { left: shortFormula(x, labels), relation: '==', right: shortFormula(y, labels), reason };
}

export function statementLine(statement: Statement, reason: string, labels: Labels): Line {
  const [x, y] = sidesOf(statement);
  if (statement.kind === 'equal') return equationLine(x, y, reason, labels);
  const text = shortText(statement, labels);
  if (statement.kind !== 'is' && statement.kind !== 'hasGrade')
    return { right: prose(text), reason };
  const subject = shortFormula(x, labels);
  if (!text.startsWith(toText(subject))) return { right: prose(text), reason };
  const latex = toLatex(subject) + latexText(text.slice(toText(subject).length));
  return { right: { kind: 'spelt', text, latex }, reason };
}

/** The definitions that were substituted into the goal. */
export function definitionLines(definitions: Definitions, goal: Statement, labels: Labels): Line[] {
  return definedIn(definitions, [goal]).map((atom) => {
    const { value, fact } = definitions.get(atom)!;
    const solved = equal(atom, value);
    return statementLine(
      solved,
      solved === fact ? 'given' : `from ${shortText(fact, labels)}`,
      labels,
    );
  });
}
