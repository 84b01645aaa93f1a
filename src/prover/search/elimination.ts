/**
 * Where an atom has several equations (its definition, a lemma, the hypothesis of the induction), a proof
 * picks one for each. An atom that occurs just once cannot cancel, so it is either replaced, or matched
 * by the equation of another atom. The search looks for the choices that leave no such atom, with the
 * fewest replacements that match nothing. It only proposes: a method still has to prove the goal from them.
 */
import { memoized } from '../../core/memory.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import { isAtom } from '../../terms/walk.js';
import type { Premise } from '../proposition.js';

const [MOST_STEPS, MOST_GUESSES, MOST_PROPOSALS, MOST_EQUATIONS] = [150, 5, 10, 28];

type Counts = ReadonlyMap<Term, number>;

/** One that `descends` leads to the first terms of a recurrence, and is always taken. */
interface Equation {
  readonly statement: Statement;
  readonly descends?: boolean;
  readonly premise: Premise;
}

type Move<E> = readonly [atom: Term, equation: E];

interface Choice<E> {
  readonly equations: ReadonlyMap<Term, E>;
  /** The atoms that are left, and how often each occurs. */
  readonly counts: Counts;
  /** The equations that matched no atom, each by its weight. */
  readonly guesses: number;
}

function total(parts: Iterable<readonly [Counts, number]>): Counts {
  const sum = new Map<Term, number>();
  for (const [counts, times] of parts)
    for (const [atom, count] of counts) sum.set(atom, (sum.get(atom) ?? 0) + count * times);
  return sum;
}

const countsIn: (node: Node) => Counts = memoized((node) => {
  const own = isAtom(node) ? new Map(node.args.length > 0 ? [[node, 1]] : []) : undefined;
  return own ?? total(node.args.map((arg) => [countsIn(arg), 1]));
}, new WeakMap());

/** What the user went to the trouble of stating is likelier to be needed, and more so if it only renames. */
function weightOf({ statement, premise }: Equation): number {
  return premise.role === 'definition' ? 1 : isAtom(statement.args[1]) ? 0.1 : 0.5;
}

const lonelyIn = ({ counts }: Choice<unknown>): Term[] =>
  [...counts.keys()].filter((atom) => counts.get(atom) === 1);
const cost = (choice: Choice<unknown>): number =>
  2 * choice.guesses + lonelyIn(choice).length / 2 + choice.counts.size / 8;

/** The choice with this equation for the atom; undefined if that would be circular. */
function extended<E extends Equation>(
  { equations, counts, guesses }: Choice<E>,
  [atom, equation]: Move<E>,
  isGuess: boolean,
): Choice<E> | undefined {
  const resolve = ({ statement }: E): Counts =>
    total(
      [...countsIn(statement.args[1])].map(([x, times]) => [
        equations.has(x) ? resolve(equations.get(x)!) : new Map([[x, 1]]),
        times,
      ]),
    );
  const value = resolve(equation);
  if (value.has(atom)) return undefined;
  const rest = new Map([...counts].filter(([x]) => x !== atom));
  return {
    guesses: guesses + (isGuess ? weightOf(equation) : 0),
    equations: new Map([...equations, [atom, equation]]),
    counts: total([
      [rest, 1],
      [value, counts.get(atom)!],
    ]),
  };
}

function descended<E extends Equation>(
  choice: Choice<E>,
  equationsFor: (atom: Term) => readonly E[],
): Choice<E> {
  const atom = [...choice.counts.keys()].find((x) => equationsFor(x)[0]?.descends);
  const next =
    atom &&
    choice.equations.size < MOST_EQUATIONS &&
    extended(choice, [atom, equationsFor(atom)[0]], false);
  return next ? descended(next, equationsFor) : choice;
}

/** `equationsFor` gives those that have the atom as their left side. */
export function* promisingChoices<E extends Equation>(
  goal: Statement,
  equationsFor: (atom: Term) => readonly E[],
): Generator<E[]> {
  const open: Choice<E>[] = [{ equations: new Map(), counts: countsIn(goal), guesses: 0 }];
  const seen = new Set<string>();
  let proposals = 0;
  for (let step = 0; step < MOST_STEPS && open.length > 0; step++) {
    const costs = open.map(cost);
    const choice = descended(open.splice(costs.indexOf(Math.min(...costs)), 1)[0], equationsFor);
    const lonely = lonelyIn(choice);
    if (lonely.length === 0 && choice.equations.size > 0) {
      yield [...choice.equations.values()];
      if (++proposals === MOST_PROPOSALS) return;
    }
    const moves = [...choice.counts.keys()].flatMap((atom) =>
      equationsFor(atom).map((equation): Move<E> => [atom, equation]),
    );
    const matching = (atom: Term): Move<E>[] =>
      moves.filter(([, { statement }]) => countsIn(statement.args[1]).has(atom));
    const target = lonely.find((atom) => matching(atom).length > 0) ?? lonely[0];
    const replacing =
      choice.guesses < MOST_GUESSES ? moves.filter(([atom]) => !target || atom === target) : [];
    for (const move of [...(target ? matching(target) : []), ...replacing]) {
      const next = extended(choice, move, replacing.includes(move));
      const key =
        next &&
        [...next.equations.values()]
          .map(({ statement }) => statement.id)
          .sort()
          .join();
      if (next && !seen.has(key!)) open.push(next);
      seen.add(key!);
    }
  }
}
