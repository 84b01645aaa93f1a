/**
 * Sums of symbolic length, term by term.
 *
 * Sound: products, involutions and grades are linear in each argument, so they move inside a finite sum.
 * If what is left outside is zero, and the terms of all the sums of one length cancel at each index, then
 * the whole is zero. Likewise for "has this grade".
 */
import {
  ZERO,
  add,
  combination,
  integerOf,
  number,
  sub,
  sum,
  summandsOf,
} from '../../terms/build.js';
import { and, atMost, equal, hasGrade, isEquation, sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { forAll, rebuild, unusedIndex, withValue } from '../../terms/walk.js';
import { entails, type Range } from './integers.js';

const LINEAR = ['product', 'reverse', 'involute', 'grade', 'bilinear'];

/** rest + Σ over the keys `last` of Σ_{k = 0..last} body. */
interface Split {
  readonly rest: Term;
  readonly sums: readonly (readonly [last: Term, body: Term])[];
}

function split(x: Term, k: Term): Split {
  const args = x.args as readonly Term[];
  if (x.kind === 'fold' && x.operator === '+')
    return {
      rest: ZERO,
      sums: [[sub(args[2], args[1]), withValue(args[3], args[0], add(k, args[1]))]],
    };
  if (x.folds > 0 && x.kind === 'sum') {
    const parts = summandsOf(x).map(([c, term]) => ({ c, ...split(term, k) }));
    return {
      rest: combination(parts.map(({ c, rest }) => [c, rest])),
      sums: parts.flatMap(({ c, sums }) =>
        sums.map(([last, body]) => [last, combination([[c, body]])] as const),
      ),
    };
  }
  for (const [place, arg] of x.folds > 0 && LINEAR.includes(x.kind) ? args.entries() : []) {
    const { rest, sums } = split(arg, k);
    if (sums.length === 0) continue;
    const around = (part: Term): Term => rebuild(x, args.with(place, part));
    const outside = rest === ZERO ? { rest, sums: [] } : split(around(rest), k);
    return {
      ...outside,
      sums: [...outside.sums, ...sums.map(([last, body]) => [last, around(body)] as const)],
    };
  }
  return { rest: x, sums: [] };
}

/** Statements that together imply the goal: first with the sums as they stand, then with one turned round. */
export function* termwise(goal: Statement, range: Range): Generator<Statement> {
  if (goal.folds === 0 || !isEquation(goal)) return;
  const [left, right] = sidesOf(goal);
  const holds = (x: Term): Statement =>
    goal.kind === 'equal' ? equal(x, ZERO) : hasGrade(x, right);
  const k = unusedIndex([goal, ...range]);

  const { rest, sums } = split(goal.kind === 'equal' ? sub(left, right) : left, k);
  for (const turned of sums.length === 0 ? [] : sums.length === 2 ? [-1, 1] : [-1]) {
    const outside = [rest];
    const groups = new Map<Term, Term[]>();
    sums.forEach(([last, given], place) => {
      const body = place === turned ? withValue(given, k, sub(last, k)) : given;
      const excess = (other: Term): number => integerOf(sub(last, other)) ?? -1;
      const shorter = sums
        .map(([other]) => other)
        .filter((other) => excess(other) > 0 && entails(range, atMost(number(-1), other)));
      const shortest = shorter.reduce((a, b) => (excess(b) > excess(a) ? b : a), last);
      for (let j = 1; j <= excess(shortest); j++)
        outside.push(withValue(body, k, add(shortest, number(j))));
      groups.set(shortest, [...(groups.get(shortest) ?? []), body]);
    });
    const inside = [...groups].map(([last, bodies]) =>
      forAll([k], and([atMost(ZERO, k), atMost(k, last)]), holds(sum(bodies))),
    );
    yield and([...inside, holds(sum(outside))]);
  }
}
