/**
 * Strong induction on a linear measure μ of the integers.
 *
 * Sound: the premise is the goal at all values in the range with 0 ≤ μ' < μ. If the goal follows from it
 * at every value, then it has no least failure among those with μ ≥ 0, and for μ < 0 the premise is empty.
 * Only integers that no other premise and no grade mentions may vary, since those are not repeated at μ'.
 */
import { ONE, ZERO, neg, number, sub, summandsOf, symbol } from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { and, atMost, implies, less, sidesOf, variablesOf } from '../../terms/statements.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import {
  atomsOf,
  contains,
  declarationsOf,
  forAll,
  freshCopy,
  nodesOf,
  substitute,
} from '../../terms/walk.js';
import { isInteger } from '../../terms/sorts.js';
import type { Premise } from '../proposition.js';
import { lowerBound, upperBound } from './integers.js';
import type { Task } from './task.js';
import { unfoldCall } from './unfolding.js';

/** The integer symbols that the nodes leave free. */
export function integersOf(nodes: readonly Node[]): Term[] {
  return declarationsOf(nodes).flatMap((d) =>
    d.sort === 'integer' && !('recurrence' in d) ? symbol(d) : [],
  );
}

/** The integers in the grades of symbols, where substitution does not reach. */
export function integersInGrades(nodes: readonly Node[]): Term[] {
  return integersOf(declarationsOf(nodes).flatMap(({ grade }) => grade ?? []));
}

function measuresOf({ goal, range }: Task, variables: readonly Term[]): Term[] {
  const indexed = atomsOf([goal]).filter(({ args }) => args.length > 0);
  const useful = variables.filter((x) => indexed.some((atom) => contains(atom, x)));
  const fromBounds = useful.flatMap((x) => {
    const [least, most] = [lowerBound(range, x), upperBound(range, x)];
    if (least > -Infinity) return [sub(x, number(least))];
    return most < Infinity ? [sub(number(most), x)] : [];
  });
  const gaps = range.flatMap((bound) => {
    const gap =
      bound.kind === 'atMost' || bound.kind === 'less'
        ? sub(sidesOf(bound)[1], sidesOf(bound)[0])
        : ZERO;
    return atomsOf([gap]).length > 1 && useful.some((x) => contains(gap, x)) && isInteger(gap)
      ? [gap]
      : [];
  });
  const bounded = [...new Set([...fromBounds, ...gaps])];
  // What a recurrence tests is what it descends on.
  const tested = indexed.flatMap((atom) =>
    nodesOf([unfoldCall(atom) ?? atom]).flatMap(({ kind, args }) =>
      kind === 'if' ? args[0] : kind === 'fold' ? args.slice(1, 3) : [],
    ),
  );
  const isTested = (measure: Term): boolean =>
    atomsOf([measure]).some((x) => tested.some((test) => contains(test, x)));
  const all = bounded.some(isTested)
    ? bounded
    : [...bounded, ...useful.filter((x) => !bounded.some((measure) => contains(measure, x)))];
  return [...all.filter(isTested), ...all.filter((measure) => !isTested(measure))];
}

export interface Induction {
  readonly task: Task;
  /**
   * A part of the goal, at all values with the same measure. It may serve the later parts: the
   * induction is then on the measure, and next on the place of the part.
   */
  readonly atSameLevel: (part: Statement) => Statement;
}

/** The task with a hypothesis of induction, once for each measure that might serve. */
export function withInductions(task: Task): Induction[] {
  const { goal, range } = task;
  const premises = task.premises.filter(({ role }) => role !== 'induction');
  const statements = premises.map(({ statement }) => statement);
  const held = [...integersOf(statements), ...integersInGrades([goal, ...statements])];
  const variables = integersOf([goal, ...range]).filter((x) => !held.includes(x));
  return measuresOf(task, variables).map((measure) => {
    const copies = variables.map(freshCopy);
    const renaming = new Map(variables.map((x, k) => [x, copies[k]]));
    const other = substitute(measure, renaming);
    const within = (compare: typeof less, part: Statement): Statement =>
      forAll(
        copies,
        and([substitute(and(range), renaming), atMost(ZERO, other), compare(other, measure)]),
        substitute(part, renaming),
      );
    const [slope, stepped] = summandsOf(measure).find(([, x]) => variables.includes(x))!;
    const name = formatNode(atomsOf([measure]).length === 1 ? stepped : measure);
    const statement = within(less, goal);
    const premise: Premise = { statement, role: 'induction', name };
    // The step just below is the likeliest to help, even before any of its atoms is at hand.
    const previous = copies.map((_, k) =>
      variables[k] === stepped ? sub(stepped, slope.s < 0n ? neg(ONE) : ONE) : variables[k],
    );
    const hint = new Map(variablesOf(statement).map((x, k) => [x, previous[k]]));
    const kept = task.premises.filter(
      (outer) => !integersOf([outer.statement]).some((x) => variables.includes(x)),
    );
    return {
      task: { ...task, premises: [...kept, { ...premise, hint }] },
      atSameLevel: (part) => within(atMost, part),
    };
  });
}

/** A symbol has one grade, so an index that is a grade stays free. In a claim that is as general. */
export function forAllIndices(
  variables: readonly Term[],
  range: Statement,
  body: Statement,
): Statement {
  const grades = integersInGrades([body]);
  const bound = variables.filter((x) => !grades.includes(x));
  return bound.length > 0 ? forAll(bound, range, body) : implies(range, body);
}
