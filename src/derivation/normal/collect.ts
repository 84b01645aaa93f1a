/** A sum of words with its common factors taken out, on the left and on the right. */
import * as T from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import { inverted, monomialOf, monomialTerm, negated, spelling, times } from './words.js';
import type { Letter, Monomial, Sum } from './words.js';

interface Group {
  readonly letter: Letter;
  readonly isLeft: boolean;
  readonly members: Monomial[];
}

function groupsOf(p: Sum): Group[] {
  const groups = new Map<string, Group>();
  for (const isLeft of [true, false])
    for (const m of p) {
      const scalars = m.scalars.map((x) => ({ ...x, exponent: Math.sign(x.exponent) }));
      for (const letter of isLeft ? [...m.word.slice(0, 1), ...scalars] : m.word.slice(-1)) {
        const key = `${isLeft} ${spelling([letter])}`;
        if (!groups.has(key)) groups.set(key, { letter, isLeft, members: [] });
        groups.get(key)!.members.push(m);
      }
    }
  return [...groups.values()].filter(({ members }) => members.length > 1);
}

/** The letters that `comesFirst` picks are taken out before any other; then those that most words share. */
export function collect(p: Sum, comesFirst: (base: Term) => boolean = () => false): Term {
  const rank = ({ letter, members }: Group): number =>
    members.length + (comesFirst(letter.base) && letter.exponent > 0 ? p.length : 0);
  const [best] = groupsOf(p).sort((a, b) => rank(b) - rank(a));
  const parts = best ? [] : p.map(monomialTerm);
  if (best) {
    const { isLeft, members } = best;
    const common = monomialOf(best.letter);
    const rest = members.map((m) =>
      isLeft ? times(inverted(common), m) : times(m, inverted(common)),
    );
    const isNegative = rest.every(({ coefficient }) => coefficient.s < 0n);
    const factors = [...T.factorsOf(collect(isNegative ? negated(rest) : rest, comesFirst))];
    const outer = monomialTerm(common);
    const twin = isLeft ? 0 : factors.length - 1;
    if (factors[twin] === outer) factors[twin] = T.power(outer, 2);
    else factors.splice(isLeft ? 0 : factors.length, 0, outer);
    const others = p.filter((m) => !members.includes(m));
    parts.push(collect(others, comesFirst), T.scale(isNegative ? -1 : 1, T.product(factors)));
  }
  const summands = T.summandsOf(T.sum(parts));
  return T.combination(summands.sort(([a], [b]) => Number(b.s - a.s)));
}
