/** What the rules must show, for each kind of goal. */
import { ZERO, integerOf, mul, reverse, symbol } from '../../../../terms/build.js';
import { hasGrade, is, sidesOf } from '../../../../terms/statements.js';
import { declareSymbol, type Statement, type Term } from '../../../../terms/term.js';
import type { Typing } from '../typing/typing.js';
import type { TypedLetters } from './clifford.js';
import {
  SELF_EVIDENT,
  byFacts,
  together,
  type Axiom,
  type Equation,
  type Grounds,
} from './equation.js';
import type { Reduction } from './equation.js';
import { gradeOfPolynomial } from './meanings.js';
import { subtract, type Polynomial } from './polynomial.js';
import { equationOf, type Presentation } from './presentation.js';

/** Equations that were derived, and why the goal follows from them. */
export interface Conclusion {
  readonly claims: readonly (Axiom & { readonly equation: Equation })[];
  readonly grounds: Grounds;
}

export interface Goal {
  /** The normal forms that it is watching. */
  readonly targets: () => Polynomial[];
  readonly check: () => Conclusion | undefined;
}

export interface Context {
  readonly presentation: Presentation;
  readonly typing: Typing;
  readonly typed?: TypedLetters;
}

/** Watches the normal form of x. */
function watch(
  { rules, inwards }: Presentation,
  start: Polynomial,
  x: Term,
  accept: (reduction: Reduction) => { right: Term; equation: Equation; note: string } | undefined,
  grounds = SELF_EVIDENT,
): Goal {
  let reduction: Reduction = { start, rest: start, multiples: [] };
  let examined: Reduction | undefined;
  let conclusion: Conclusion | undefined;
  return {
    targets: () => [reduction.rest],
    check: () => {
      reduction = rules.advance(reduction);
      if (conclusion || reduction === examined) return conclusion;
      const claim = accept((examined = reduction));
      return (conclusion = claim && { claims: [{ left: inwards(x), ...claim }], grounds });
    },
  };
}

export function equality(
  presentation: Presentation,
  [left, right]: readonly Term[],
  note: string,
  grounds = SELF_EVIDENT,
): Goal {
  const [p, q] = [left, right].map((side) => presentation.polynomial(side, grounds));
  const accept = (reduction: Reduction) =>
    reduction.rest.length > 0
      ? undefined
      : { right: presentation.inwards(right), equation: equationOf(reduction), note };
  return watch(presentation, subtract(p, q), left, accept, grounds);
}

/** The normal form of x has the property by the sorts of its letters. */
function byNormalForm(
  presentation: Presentation,
  x: Term,
  holds: (form: Term) => unknown,
  note: string,
  grounds = SELF_EVIDENT,
): Goal {
  const accept = (reduction: Reduction) => {
    presentation.rules.spend(5 * reduction.rest.length);
    const right = presentation.alphabet.read(reduction.rest);
    return holds(right) ? { right, equation: equationOf(reduction), note } : undefined;
  };
  return watch(presentation, presentation.polynomial(x, grounds), x, accept, grounds);
}

function anyOf(goals: () => readonly Goal[]): Goal {
  return {
    targets: () => goals().flatMap((goal) => goal.targets()),
    check: () =>
      goals().reduce<Conclusion | undefined>((found, goal) => found ?? goal.check(), undefined),
  };
}

function both(first: Goal, second: Goal): Goal {
  return {
    targets: () => [...first.targets(), ...second.targets()],
    check: () => {
      const [p, q] = [first.check(), second.check()];
      return (
        p && q && { claims: [...p.claims, ...q.claims], grounds: together(p.grounds, q.grounds) }
      );
    },
  };
}

/** In finite dimension x is invertible if x k = 0 forces k = 0, or if k x = 0 does. */
function invertibility({ presentation, typing }: Context, x: Term): Goal {
  const facts = typing.why(x, 'invertible');
  if (facts) return { targets: () => [], check: () => ({ claims: [], grounds: byFacts(facts) }) };
  const goals = [true, false].map((isRight) => {
    const k = symbol(declareSymbol(isRight ? 'kernel' : 'cokernel', 'noncommuting'));
    presentation.assume(isRight ? mul(x, k) : mul(k, x), ZERO, 'supposed', SELF_EVIDENT);
    return equality(presentation, [k, ZERO], 'so there is no zero divisor, and an inverse exists');
  });
  return anyOf(() => goals);
}

/** x is a product of vectors if that is so of its normal form, or of that of ~g x or x ~g for a versor g. */
function vectorProduct({ presentation, typed }: Context, x: Term): Goal {
  const isProduct = (form: Term): unknown => presentation.sorts.why(form, 'vectorProduct');
  const note = 'a product of vectors';
  const [goals, tried] = [[byNormalForm(presentation, x, isProduct, note)], new Set<Term>()];
  return anyOf(() => {
    for (const [g, grounds] of typed?.versors() ?? [])
      if (!tried.has(g) && tried.add(g))
        for (const quotient of [mul(reverse(g), x), mul(x, reverse(g))])
          goals.push(byNormalForm(presentation, quotient, isProduct, note, grounds));
    return goals;
  });
}

/** By the sorts of its normal form; or, if that has vectors alone, by comparison with its part of grade k. */
function grade({ presentation }: Context, x: Term, k: Term): Goal {
  const { sorts, alphabet } = presentation;
  const note = 'which is of that grade';
  const direct = byNormalForm(presentation, x, (form) => sorts.whyHolds(hasGrade(form, k)), note);
  const index = integerOf(k);
  let [compared, comparison] = [undefined as Polynomial | undefined, [] as Goal[]];
  return anyOf(() => {
    const [form] = direct.check() ? [] : direct.targets();
    if (form && form !== compared && index !== undefined && index > 1) {
      const part = gradeOfPolynomial((compared = form), index, alphabet);
      comparison = part ? [equality(presentation, [x, part], note)] : [];
    }
    return [direct, ...comparison];
  });
}

export function goalOf(statement: Statement, context: Context): Goal | undefined {
  const { presentation } = context;
  const [x, y] = sidesOf(statement);
  if (statement.kind === 'equal') return equality(presentation, [x, y], '');
  if (statement.kind === 'hasGrade') return grade(context, x, y);
  if (statement.kind !== 'is') return undefined;
  const { property } = statement;
  if (property === 'invertible') return invertibility(context, x);
  if (property === 'versor') return both(invertibility(context, x), vectorProduct(context, x));
  const holds = (form: Term): unknown => presentation.sorts.whyHolds(is(form, property));
  return byNormalForm(presentation, x, holds, 'which is of that kind');
}
