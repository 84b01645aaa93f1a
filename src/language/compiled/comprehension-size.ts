/** Lower bounds on the size of a comprehension, so that one past the limit is refused before it runs. */
import { mentions } from '../definitions.js';
import { LIMITS, checkLimit } from '../limits.js';
import type { Expression, Name, Syntax } from '../syntax.js';
import { anInteger } from '../values/read.js';
import type { Value } from '../values/value.js';

type Evaluate = (node: Expression) => Value;

/** The length of a range or of a named list, if no loop variable changes it; else 0. */
function leastLength(node: Expression, loops: readonly Name[], value: Evaluate): number {
  if ((node.type !== 'range' && node.type !== 'name') || mentions(node, loops)) return 0;
  if (node.type === 'range')
    return Math.max(0, anInteger(value(node.to)) - anInteger(value(node.from)) + 1);
  const list = value(node);
  return list.kind === 'list' ? list.items.length : 0;
}

function leastWeight(node: Expression, loops: readonly Name[], value: Evaluate): number {
  if (node.type === 'comprehension') return Math.max(1, leastEntries(node, value, loops));
  if (node.type === 'range') return Math.max(1, leastLength(node, loops, value));
  if (node.type !== 'list') return 1;
  return node.items.reduce((total, item) => total + leastWeight(item, loops, value), 0);
}

export function checkTurns(turns: number): void {
  checkLimit('the number of turns of a for', turns, LIMITS.entries);
}

/** It evaluates only what the comprehension is sure to evaluate. */
export function leastEntries(
  { clauses, item }: Syntax<'comprehension'>,
  value: Evaluate,
  outer: readonly Name[] = [],
): number {
  const loops = [...outer];
  let count = 1;
  for (const clause of clauses) {
    if (!('list' in clause)) {
      checkTurns(count);
      return 0;
    }
    count *= leastLength(clause.list, loops, value);
    if (count === 0) return 0;
    loops.push(clause.name);
  }
  return count * leastWeight(item, loops, value);
}
