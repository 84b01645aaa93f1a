/** A proof by rewriting as numbered lines: the axioms that it used, what it derived, and its conclusion. */
import type { Line } from '../../notation/index.js';
import { ancestry, type Equation } from '../methods/ring/rewriting/equation.js';
import type { Conclusion } from '../methods/ring/rewriting/goals.js';
import { negated } from '../methods/ring/rewriting/polynomial.js';
import type { Presentation } from '../methods/ring/rewriting/presentation.js';
import type { Term } from '../../terms/term.js';
import { equationLine } from './steps.js';

/** Past this many derived equations, only the axioms are shown. */
const MOST_DERIVED = 30;

export function rewritingLines(
  { claims }: Conclusion,
  { alphabet, sequent }: Presentation,
): Line[] {
  const line = (left: Term, right: Term, reason: string): Line =>
    equationLine(left, right, reason, sequent.labels);
  const finals = claims.map(({ equation }) => equation);
  const equations = ancestry(finals).filter((equation) => !finals.includes(equation));
  const isRestated = ({ multiples }: Equation): boolean => multiples.length === 1;
  const uses = new Map<Equation, number>();
  for (const { multiples } of [...equations, ...finals])
    for (const { source } of multiples) uses.set(source, (uses.get(source) ?? 0) + 1);
  // An overlap is shown only as the rule that it is reduced to.
  const overlaps = new Set(equations.map(({ multiples }) => multiples[0]?.source));
  const isRule = (e: Equation): boolean =>
    !isRestated(e) && !(overlaps.has(e) && uses.get(e) === 1);
  const isBrief = equations.filter((e) => !e.axiom && isRule(e)).length <= MOST_DERIVED;

  const lines: Line[] = [];
  const numbers = new Map<Equation, number[]>();
  const cited = ({ multiples }: Equation): number[] =>
    [...new Set(multiples.flatMap(({ source }) => numbers.get(source) ?? []))].sort(
      (i, j) => i - j,
    );
  const from = (equation: Equation): string =>
    cited(equation).length > 0 ? `from (${cited(equation).join('), (')})` : 'by expansion';
  for (const equation of [
    ...equations.filter((e) => e.axiom),
    ...equations.filter((e) => !e.axiom),
  ]) {
    const { axiom, polynomial } = equation;
    const number = `(${lines.length + 1})`;
    if (axiom) lines.push(line(axiom.left, axiom.right, `${number} ${axiom.note}`));
    else if (isBrief && isRule(equation)) {
      const [lead, rest] = [polynomial.slice(0, 1), polynomial.slice(1).map(negated)];
      lines.push(line(alphabet.read(lead), alphabet.read(rest), `${number} ${from(equation)}`));
    } else {
      numbers.set(equation, cited(equation));
      continue;
    }
    numbers.set(equation, [lines.length]);
  }
  for (const { left, right, equation, note } of claims)
    lines.push(line(left, right, note ? `${from(equation)}; ${note}` : from(equation)));
  return lines;
}
