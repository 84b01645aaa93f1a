/** What the facts say of the grades of the letters and of the integers. */
import { ONE, involute, neg, reverse, sub } from '../../../../terms/build.js';
import { clausesOf, equal, sidesOf } from '../../../../terms/statements.js';
import type { Statement, Term } from '../../../../terms/term.js';
import type { Reasons } from '../../ring/reasons.js';
import { EVEN, EXACT_GRADES, ODD, isWithin } from '../../ring/typing/grades.js';
import type { Typing } from '../../ring/typing/typing.js';
import type { Domain } from './cases.js';
import { constant, plus, type Form } from './forms.js';
import { isSign } from './reading.js';
import type { Sizes } from './sizes.js';

export interface Grade extends Domain {
  /** The grade of the letter, in unknowns of its own. Absent if it is arbitrary. */
  readonly form?: Form;
  readonly why: Reasons;
}

const NONE: Domain = { equations: [], bounds: [], denied: [] };

export function gradeOfLetter(x: Term, facts: Reasons, typing: Typing, sizes: Sizes): Grade {
  const declared = x.kind === 'symbol' && x.declaration.grade && sizes.formOf(x.declaration.grade);
  if (declared) return { ...NONE, form: declared, why: [] };
  const { grades, why } = typing.typeOf(x);
  const only = Math.log2(grades);
  if (Number.isInteger(only) && only < EXACT_GRADES) return { ...NONE, form: constant(only), why };
  for (const fact of facts) {
    const form = fact.kind === 'hasGrade' && fact.args[0] === x && sizes.formOf(sidesOf(fact)[1]);
    if (form) return { ...NONE, form, why: [fact] };
  }
  const stated = (image: Term, value: Term): Statement | undefined =>
    facts.find((fact) => fact === equal(image, value) || fact === equal(value, image));
  for (const [k, value] of [x, neg(x)].entries()) {
    const [parity, symmetry] = [stated(involute(x), value), stated(reverse(x), value)];
    if (parity || isWithin(grades, [EVEN, ODD][k]))
      return { ...NONE, form: plus(constant(k), sizes.slack(), 2), why: parity ? [parity] : why };
    if (!symmetry) continue;
    const rest = sizes.slack();
    const form = plus(plus(constant(2 * k), rest), sizes.slack(), 4);
    return { ...NONE, bounds: [plus(constant(1), rest, -1)], form, why: [symmetry] };
  }
  return { ...NONE, why: [] };
}

/** (−1)^e = ±1 as an equation. */
function parityIn(relation: Statement, sizes: Sizes): Form | undefined {
  if (relation.kind !== 'equal') return undefined;
  const [power, value] = sidesOf(relation);
  const remainder = [ONE, neg(ONE)].indexOf(value);
  const exponent = isSign(power) && remainder >= 0 && sizes.formOf(power.args[1]);
  return exponent ? plus(plus(exponent, constant(remainder)), sizes.anyInteger(), 2) : undefined;
}

/** The facts about integers, as far as they are linear. */
export function rangeOf(facts: Reasons, sizes: Sizes): Domain & { readonly why: Reasons } {
  const range = {
    equations: [] as Form[],
    bounds: [] as Form[],
    denied: [] as Form[],
    why: [] as Statement[],
  };
  for (const fact of facts) {
    const relation = fact.kind === 'not' ? clausesOf(fact)[0] : fact;
    const parity = parityIn(relation, sizes);
    if (parity) {
      range.equations.push(plus(parity, constant(Number(fact !== relation))));
      range.why.push(fact);
    }
    if (!fact.isArithmetic) continue;
    if (!['equal', 'less', 'atMost'].includes(relation.kind)) continue;
    const [left, right] = sidesOf(relation);
    const gap = sizes.formOf(sub(right, left));
    if (!gap) continue;
    if (fact.kind === 'not') range.denied.push(gap);
    else if (fact.kind === 'equal') range.equations.push(gap);
    else range.bounds.push(plus(gap, constant(fact.kind === 'less' ? -1 : 0)));
    range.why.push(fact);
  }
  return range;
}
