/** Operators and conditionals: on machine integers where that is exact, and otherwise on values. */
import type { Context } from '../context.js';
import { locate } from '../errors.js';
import type { Expression, Operator, Relation, Span, Syntax } from '../syntax.js';
import { eitherOf } from '../theorems/operations.js';
import { apply, involution, negate } from '../values/arithmetic.js';
import { branchOn, conjunction, disjunction, relate } from '../values/compare.js';
import { boolean, type StatementValue, type Value } from '../values/value.js';
import {
  boxed,
  located,
  unboxed,
  type Code,
  type Frame,
  type Operand,
  type Scope,
} from './code.js';

const [TRUE, FALSE] = [boolean(true), boolean(false)];

/** Rounding is monotone, so a result below 2^53 in size is exact. Any other is of no use. */
function onIntegers(operator: Operator, a: number, b: number): number {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator !== '^' || b < 1 || b > 53) return NaN;
  let power = a;
  for (let k = 1; k < b; k++) power *= a;
  return power;
}

function operate(context: Context, operator: Operator, a: Operand, b: Operand): Operand {
  const x = unboxed(a);
  const y = typeof x === 'number' ? unboxed(b) : b;
  if (typeof x === 'number' && typeof y === 'number') {
    const result = onIntegers(operator, x, y);
    // Adding 0 turns -0 into 0.
    if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result + 0;
  }
  return apply(context.ring, operator, boxed(a), boxed(b));
}

export function compileChain(node: Syntax<'chain'>, scope: Scope): Code {
  const first = scope.compile(node.first);
  const links = node.links.map(({ operator, operand }) => ({
    operator,
    code: scope.compile(operand),
    span: operator === '^' ? node.span : operand.span,
  }));
  return (frame, context) => {
    let span: Span = node.span;
    try {
      let result = first(frame, context);
      for (let k = 0; k < links.length; k++) {
        const link = links[k];
        span = link.span;
        result = operate(context, link.operator, result, link.code(frame, context));
      }
      return result;
    } catch (error) {
      throw locate(error, span);
    }
  };
}

export function compilePrefix({ operator, operand, span }: Syntax<'prefix'>, scope: Scope): Code {
  const code = scope.compile(operand);
  if (operator === '+') return code;
  return located(span, (frame, context) => {
    const x = code(frame, context);
    if (operator === '~') return involution(boxed(x), 'reverse');
    return typeof x === 'number' ? 0 - x : negate(context.ring, x);
  });
}

function holdsBetween(relation: Relation, a: number, b: number): boolean {
  if (a === b) return relation === '==' || relation === '<=' || relation === '>=';
  if (a < b) return relation === '!=' || relation === '<' || relation === '<=';
  return relation === '!=' || relation === '>' || relation === '>=';
}

function compare(context: Context, relation: Relation, a: Operand, b: Operand): Value {
  const x = unboxed(a);
  const y = unboxed(b);
  // In a claim, an equation keeps its two sides for the verdict to show.
  if (typeof x === 'number' && typeof y === 'number' && !context.proving)
    return holdsBetween(relation, x, y) ? TRUE : FALSE;
  return relate(context, relation, boxed(a), boxed(b));
}

function* lazily<E>(entries: readonly E[], value: (entry: E) => Value): Generator<Value> {
  for (const entry of entries) yield value(entry);
}

export function compileComparison(node: Syntax<'compare'>, scope: Scope): Code {
  const first = scope.compile(node.first);
  const links = node.links.map(({ operator, operand }) => ({
    operator,
    code: scope.compile(operand),
  }));
  const [{ operator, code }] = links;
  if (links.length === 1)
    return located(node.span, (frame, context) =>
      compare(context, operator, first(frame, context), code(frame, context)),
    );
  return located(node.span, (frame, context) => {
    let left = first(frame, context);
    const conditions = lazily(links, (link) =>
      compare(context, link.operator, left, (left = link.code(frame, context))),
    );
    return conjunction(context.ring, conditions);
  });
}

export function compileJunction(
  { type, operands, span }: Syntax<'and' | 'or'>,
  scope: Scope,
): Code {
  const codes = operands.map((operand) => scope.compile(operand));
  const join = type === 'and' ? conjunction : disjunction;
  return located(span, (frame, context) =>
    join(
      context.ring,
      lazily(codes, (code) => boxed(code(frame, context))),
    ),
  );
}

/** A condition on terms is left open. */
export type Test = (frame: Frame, context: Context) => boolean | StatementValue;

export function compileTest(condition: Expression, scope: Scope): Test {
  const code = scope.compile(condition);
  return (frame, context) => {
    try {
      const value = boxed(code(frame, context));
      if (value === TRUE || value === FALSE) return value === TRUE;
      return value.kind === 'statement' ? value : branchOn(context.ring, value);
    } catch (error) {
      throw locate(error, condition.span);
    }
  };
}

export function compileConditional(node: Syntax<'if'>, scope: Scope): Code {
  const test = compileTest(node.condition, scope);
  const [whenTrue, whenFalse] = [scope.compile(node.whenTrue), scope.compile(node.whenFalse)];
  return (frame, context) => {
    try {
      const holds = test(frame, context);
      if (holds === true) return whenTrue(frame, context);
      if (holds === false) return whenFalse(frame, context);
      return eitherOf(holds, boxed(whenTrue(frame, context)), boxed(whenFalse(frame, context)));
    } catch (error) {
      throw locate(error, node.span);
    }
  };
}
