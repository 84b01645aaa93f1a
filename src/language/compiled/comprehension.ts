import { memoized } from '../../core/memory.js';
import type { Context } from '../context.js';
import type { Clause, Expression, Name, Syntax } from '../syntax.js';
import { filtered, openList, overRange, rangeBetween } from '../theorems/open-lists.js';
import type { OpenRange } from '../theorems/open-lists.js';
import { aList } from '../values/read.js';
import {
  checkEntries,
  list,
  packedList,
  weightOf,
  type OpenList,
  type Value,
} from '../values/value.js';
import {
  boxed,
  located,
  unboxed,
  type Code,
  type Frame,
  type Operand,
  type Scope,
} from './code.js';
import { checkTurns, leastEntries } from './comprehension-size.js';
import { compileTest } from './operators.js';

/** Packing a shorter list costs more than it saves. */
const SHORTEST_PACKED = 256;

/** One evaluation of a comprehension, with what counts against its limits. */
interface Run {
  readonly frame: Frame;
  readonly context: Context;
  /** By the slot of the loop. */
  readonly turns: number[];
  weight: number;
}

/** The clauses from one of them on. It adds their entries to `items`. */
type Clauses = (run: Run, items: Operand[]) => void;

function gathered(rest: Clauses, run: Run): OpenList {
  const items: Operand[] = [];
  rest(run, items);
  return openList(run.context.ring, items.map(boxed));
}

function compileItem(node: Expression, scope: Scope): Clauses {
  const code = scope.compile(node);
  return (run, items) => {
    const item = code(run.frame, run.context);
    items.push(item);
    checkEntries((run.weight += typeof item === 'number' ? 1 : weightOf(item)));
  };
}

function compileFilter(condition: Expression, scope: Scope, rest: Clauses): Clauses {
  const test = compileTest(condition, scope);
  return (run, items) => {
    const holds = test(run.frame, run.context);
    if (holds === true) rest(run, items);
    else if (holds) items.push(filtered(holds, gathered(rest, run)));
  };
}

function compileLoop({ name }: Name, over: Expression, scope: Scope, rest: Clauses): Clauses {
  const slot = scope.locals.length;
  const turn = (value: Operand, run: Run, items: Operand[]): void => {
    run.context.checkpoint();
    checkTurns((run.turns[slot] = (run.turns[slot] ?? 0) + 1));
    run.frame[slot] = value;
    rest(run, items);
  };
  const through = (values: Iterable<Value> | OpenRange, run: Run, items: Operand[]): void => {
    const itemsAt = (k: Value): OpenList => {
      run.frame[slot] = k;
      return gathered(rest, run);
    };
    if ('first' in values) items.push(overRange(name, values, itemsAt));
    else for (const value of values) turn(value, run, items);
  };
  if (over.type !== 'range') {
    const code = scope.compile(over);
    return (run, items) => through(aList(boxed(code(run.frame, run.context))), run, items);
  }
  // A range is never built, since its entries would outlive their turns.
  const ends = [scope.compile(over.from), scope.compile(over.to)];
  return (run, items) => {
    const from = unboxed(ends[0](run.frame, run.context));
    const to = unboxed(ends[1](run.frame, run.context));
    if (typeof from !== 'number' || typeof to !== 'number')
      return through(rangeBetween(boxed(from), boxed(to)), run, items);
    checkEntries(to - from + 1);
    for (let k = from; k <= to; k++) turn(k, run, items);
  };
}

function compileClauses(clauses: readonly Clause[], item: Expression, scope: Scope): Clauses {
  const [clause, ...later] = clauses;
  if (!clause) return compileItem(item, scope);
  if ('condition' in clause)
    return compileFilter(clause.condition, scope, compileClauses(later, item, scope));
  return compileLoop(
    clause.name,
    clause.list,
    scope,
    compileClauses(later, item, scope.with([clause.name])),
  );
}

export function compileComprehension(node: Syntax<'comprehension'>, scope: Scope): Code {
  const clauses = compileClauses(node.clauses, node.item, scope);
  const codeOf = memoized((part: Expression) => scope.compile(part));
  return located(node.span, (frame, context) => {
    const bound = (part: Expression): Value => boxed(codeOf(part)(frame, context));
    if (!context.labels) checkEntries(leastEntries(node, bound));
    const items: Operand[] = [];
    clauses({ frame, context, turns: [], weight: 0 }, items);
    if (items.length >= SHORTEST_PACKED && items.every((x) => typeof x === 'number'))
      return packedList(items);
    const values = items.map(boxed);
    return values.some(({ kind }) => kind === 'open list')
      ? openList(context.ring, values)
      : list(values);
  });
}
