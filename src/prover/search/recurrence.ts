/** A recurrence defines its entries only if following it never comes back to the same one. */
import { InputError } from '../../core/errors.js';
import { tuples } from '../../core/lists.js';
import { ZERO, scale, sub, sum } from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { atMost, conjunctsOf, less, not } from '../../terms/statements.js';
import type { Declaration, Node, Recurrence, Statement, Term } from '../../terms/term.js';
import { declarationsOf } from '../../terms/walk.js';
import { integersInGrades, integersOf } from './induction.js';
import { entails, type Range } from './integers.js';

interface Call {
  readonly caller: Declaration;
  readonly callee: Declaration;
  /** The integer arguments of the callee less those of the caller, by position. */
  readonly shifts: readonly Term[];
  /** What is known of the integers where the call is made. */
  readonly range: Range;
}

const WEIGHTS = [0, 1, -1, 2, 3, -2];
const MOST_WEIGHTED = 4;

const integersIn = (args: readonly Node[]): Term[] => args.filter((x) => x.isArithmetic) as Term[];

function callsIn(caller: Declaration, group: readonly Declaration[]): Call[] {
  const { parameters, body } = caller.recurrence!;
  const [calls, seen] = [[] as Call[], new Set<string>()];
  const visit = (node: Node, range: Range): void => {
    const key = [node, ...range].map(({ id }) => id).join();
    if (!node.isPartial || seen.has(key)) return;
    seen.add(key);
    if (node.kind === 'symbol' && group.includes(node.declaration)) {
      const [from, to] = [integersIn(parameters), integersIn(node.args)];
      const shifts = from.map((_, k) => sub(to[k] ?? ZERO, from[k]));
      calls.push({
        caller,
        callee: node.declaration,
        shifts: [...shifts, ...to.slice(from.length)],
        range,
      });
    }
    const [x, first, last] = node.args;
    const inside = (place: number): readonly Statement[] => {
      if (node.kind === 'fold')
        return [atMost(first as Term, x as Term), atMost(x as Term, last as Term)];
      if (node.kind !== 'if' || place === 0) return [];
      return conjunctsOf(place === 1 ? (x as Statement) : not(x as Statement)).filter(
        (s) => s.isArithmetic,
      );
    };
    node.args.forEach((arg, place) => visit(arg, [...range, ...inside(place)]));
  };
  visit(body, []);
  return calls;
}

/** The calls that can be part of a chain of calls without end. */
function onCycles(calls: readonly Call[]): readonly Call[] {
  const kept = calls.filter(({ callee }) => calls.some(({ caller }) => caller === callee));
  return kept.length === calls.length ? calls : onCycles(kept);
}

/** Whether linear measures, in lexicographic order, fall along every cycle of calls. */
function descends(all: readonly Call[]): boolean {
  const calls = onCycles(all);
  if (calls.length === 0) return true;
  const length = Math.min(MOST_WEIGHTED, Math.max(...calls.map(({ shifts }) => shifts.length)));
  for (const choice of tuples(Array<number[]>(length).fill(WEIGHTS))) {
    const weights = choice.toReversed();
    const change = ({ shifts }: Call): Term =>
      sum(weights.map((w, k) => scale(w, shifts[k] ?? ZERO)));
    if (!calls.every((call) => entails(call.range, atMost(change(call), ZERO)))) continue;
    const level = calls.filter((call) => !entails(call.range, less(change(call), ZERO)));
    if (level.length < calls.length) return descends(level);
  }
  return false;
}

const wellFounded = new WeakSet<Declaration>();

/** Checks these recurrences, and all that they use. */
export function checkWellFounded(roots: readonly Node[]): void {
  const all = declarationsOf(roots).filter((d) => d.recurrence && !wellFounded.has(d));
  const reaches = (a: Declaration, b: Declaration): boolean =>
    declarationsOf([a.recurrence!.body]).includes(b);
  for (const first of all) {
    const group = all.filter((other) => reaches(first, other) && reaches(other, first));
    if (group[0] === first && !descends(group.flatMap((caller) => callsIn(caller, group))))
      throw new InputError(
        `${first.name} cannot take a symbolic index: no combination of its indices is seen to fall at each of its calls to itself`,
      );
  }
  for (const declaration of all) wellFounded.add(declaration);
}

/** Values are put into the arguments of a call, so its body may have no other integers. */
export function checkClosed(name: string, { parameters, body }: Recurrence): void {
  const bound = [...parameters, ...integersInGrades([body])];
  const free = integersOf([body]).find((x) => !bound.includes(x));
  if (free)
    throw new InputError(`${name} depends on ${formatNode(free)}; make that one of its indices`);
}
