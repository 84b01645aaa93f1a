/**
 * The equations that define atoms: recurrences, sums and products of symbolic length, and symbolic powers.
 * Each is true wherever its sides have values. A recurrence has a decreasing measure (see recurrence.ts),
 * so finitely many of its equations never constrain anything but the entries that they define.
 */
import { ONE, ZERO, add, integerOf, inverse, mul, number, power, sub } from '../../terms/build.js';
import { atMost, equal, implies, is, less } from '../../terms/statements.js';
import type { Node, NodeOf, Statement, Term } from '../../terms/term.js';
import {
  fold,
  freshCopy,
  rewriter,
  substitute,
  withValue,
  type Rewriter,
} from '../../terms/walk.js';
import type { Range } from './integers.js';

/** It holds in the range. A `spare` one is offered only when it meets other atoms, or late. */
export interface Definition {
  readonly statement: Statement;
  readonly range?: Range;
  readonly spare?: boolean;
}

/** Makes every sum and product start at 0, so that a shift of its index does not hide an equality. */
export const fromZero: Rewriter = (root) =>
  rewriter((node: Node, map) => {
    if (node.folds === 0) return node;
    if (node.kind !== 'fold') return undefined;
    const [variable, first, last, body] = node.args as Term[];
    const k = freshCopy(variable);
    return fold(
      node.operator,
      k,
      ZERO,
      sub(last, first),
      map(withValue(body, variable, add(k, first))),
    );
  })(root);

function foldDefinitions(x: NodeOf<'fold'>): Definition[] {
  const [k, first, last, body] = x.args as Term[];
  const [join, unit] = x.operator === '+' ? [add, ZERO] : [mul, ONE];
  const part = (from: Term, to: Term): Term => fold(x.operator, k, from, to, body);
  const range = [atMost(first, last)];
  return [
    { range, statement: equal(x, join(part(first, sub(last, ONE)), withValue(body, k, last))) },
    {
      range,
      statement: equal(x, join(withValue(body, k, first), part(add(first, ONE), last))),
      spare: true,
    },
    { range: [less(last, first)], statement: equal(x, unit) },
  ];
}

/** b^e b^f = b^(e+f), wherever all three exist. */
function powerDefinitions(x: Term, others: readonly Term[]): Definition[] {
  const [base, e] = x.args as readonly Term[];
  const exponents = others.flatMap(({ kind, args }) =>
    kind === 'power' && args[0] === base ? [args[1]] : [],
  );
  const isAtHand = (f: Term): boolean => exponents.includes(f) || integerOf(f) !== undefined;
  const laws = exponents.flatMap((f) => {
    const [y, rest] = [power(base, f), sub(e, f)];
    const splits = f !== e && isAtHand(rest) && !(integerOf(rest)! < 0);
    return [
      ...(splits ? [equal(x, mul(y, power(base, rest)))] : []),
      ...(integerOf(add(e, f)) === undefined ? [] : [equal(mul(x, y), power(base, add(e, f)))]),
      ...(base.isScalar || f.id >= e.id ? [] : [equal(mul(x, y), mul(y, x))]),
    ];
  });
  if (!base.isScalar) laws.push(equal(mul(base, x), mul(x, base)));
  if (base.kind !== 'number') laws.push(implies(equal(base, ONE), equal(x, ONE)));
  if (base === number(-1)) laws.push(equal(mul(x, x), ONE));
  else if (base.kind === 'number' && base !== ZERO) laws.push(is(x, 'invertible'));
  const steps: Definition[] = [
    { range: [less(ZERO, e)], statement: equal(x, mul(power(base, sub(e, ONE)), base)) },
  ];
  if (base !== ZERO)
    steps.push({
      range: [less(e, ZERO)],
      statement: equal(x, mul(power(base, add(e, ONE)), inverse(base))),
    });
  return [...laws.map((statement) => ({ statement })), ...steps];
}

/** The body of a recurrence at the arguments of this entry. */
export function unfoldCall(x: Term): Term | undefined {
  const recurrence = x.kind === 'symbol' && x.declaration.recurrence;
  if (!recurrence) return undefined;
  return substitute(recurrence.body, new Map(recurrence.parameters.map((p, k) => [p, x.args[k]])));
}

/** `others` are the atoms at hand. */
export function definitionsOf(x: Term, others: readonly Term[]): Definition[] {
  if (x.kind === 'fold') return foldDefinitions(x);
  if (x.kind === 'power') return powerDefinitions(x, others);
  const body = unfoldCall(x);
  return body ? [{ statement: equal(x, body) }] : [];
}
