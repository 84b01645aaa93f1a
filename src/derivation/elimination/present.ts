/** A relation p = 0 as an author would write it. */
import * as T from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { formatNode, printedSize } from '../../terms/format.js';
import type { Node, Term } from '../../terms/term.js';
import { atomsOf, nodesOf, rewriter } from '../../terms/walk.js';
import { collect } from '../normal/collect.js';
import { Coordinates } from '../normal/coordinates.js';
import { polynomialTerm } from '../normal/to-term.js';
import * as W from '../normal/words.js';
import type { Sum, Words } from '../normal/words.js';
import { isolate } from '../solve.js';
import type { Work } from '../work.js';

export type Sides = readonly [left: Term, right: Term];

/** A form that is solved for a symbol is worth this much more length. */
const SOLVED_BONUS = 1.25;

/** How deeply inverses of sums nest. */
function nesting(x: Node): number {
  const depths = new Map<Node, number>();
  for (const y of nodesOf([x])) {
    const own = Number(y.kind === 'inverse' && y.args[0].kind === 'sum');
    depths.set(y, own + Math.max(0, ...y.args.map((arg) => depths.get(arg)!)));
  }
  return depths.get(x)!;
}

/** P + c S⁻¹ = 0 is S + c P⁻¹ = 0, which is better if its inverses nest less deeply. */
function flattened(words: Words, p: Sum): Sum {
  for (const m of p) {
    const letters = W.lettersOf([m]);
    if (letters.length !== 1 || letters[0].exponent !== -1 || p.length === 1) continue;
    const rest = words.term(p.filter((other) => other !== m));
    const q = words.of(T.add(letters[0].base, T.scale(m.coefficient, T.inverse(rest))));
    if (nesting(words.term(q)) < nesting(words.term(p))) return flattened(words, q);
  }
  return p;
}

/** p times the letters, on either side, that shorten it. A letter that would leave it altogether is kept. */
function shortened(words: Words, p: Sum): Sum {
  const length = (q: Sum): number => W.lettersOf(q).reduce((n, x) => n + Math.abs(x.exponent), 0);
  if (W.lettersOf(p).every(({ exponent }) => exponent > 0)) return p;
  const ends = p.flatMap(({ scalars, word }) => [
    ...scalars,
    ...word.slice(0, 1),
    ...word.slice(-1),
  ]);
  for (const { base, exponent } of ends) {
    const unit = [W.monomialOf({ base, exponent: -Math.sign(exponent) })];
    for (const q of base.kind === 'sum' ? [] : [words.product(unit, p), words.product(p, unit)]) {
      const isVisible =
        exponent < 0 || W.lettersOf(q).some((x) => x.base === base && x.exponent < 0);
      if (isVisible && length(q) < length(p)) return shortened(words, q);
    }
  }
  return p;
}

/** Turns differences under inverses round, so that the symbol which most of them share is subtracted. */
function centred(x: Term): Term {
  const pairs = divisorsOf([x]).filter(
    (d) =>
      d.kind === 'sum' && d.args.length === 2 && d.coefficients[0].add(d.coefficients[1]).n === 0n,
  );
  const count = (y: Node): number =>
    pairs.filter(({ args }) => args.some((arg) => arg === y)).length;
  return rewriter((y) => {
    const d = y.args[0] as Term;
    if (y.kind !== 'inverse' || !pairs.includes(d)) return undefined;
    const [[c, a], [, b]] = T.summandsOf(d).sort(([, u], [, v]) => count(u) - count(v));
    return count(a) === count(b) ? y : T.scale(c.inverse(), T.inverse(T.sub(a, b)));
  })(x);
}

function balanced(words: Words, p: Sum): Sides {
  const summands = T.summandsOf(centred(words.term(p)));
  if (nesting(T.combination(summands)) > 0)
    summands.sort(([, x], [, y]) => (formatNode(x) < formatNode(y) ? -1 : 1));
  const side = (sign: bigint): Term => {
    const own = T.combination(summands.filter(([c]) => c.s === sign).map(([c, x]) => [c.abs(), x]));
    return nesting(own) > 0 ? own : collect(words.of(own));
  };
  const first = summands[0]?.[0].s ?? 1n;
  const [left, right] = [side(first), side(-first)];
  return left.kind === 'number' ? [right, left] : [left, right];
}

/** The later entry of a sequence or a table comes first, and else the later symbol. */
function byLateness(x: Term, y: Term): number {
  if (x.kind !== 'symbol' || y.kind !== 'symbol') return 0;
  if (x.declaration !== y.declaration) return y.declaration.id - x.declaration.id;
  const steps = x.args.map((index, k) => T.integerOf(T.sub(y.args[k], index as Term)));
  return steps.find(Boolean) ?? 0;
}

/** The forms that are solved for a symbol, and invert nothing that p does not. */
function solvedForms(words: Words, p: Sum): Sides[] {
  const whole = words.term(p);
  const known = divisorsOf([whole]);
  return atomsOf([whole])
    .sort(byLateness)
    .flatMap((X): Sides[] => {
      const found = X.kind === 'symbol' && isolate(words, p, X);
      if (!found) return [];
      const isKin = (y: Term): boolean =>
        y.kind === 'symbol' && X.args.length > 0 && y.declaration === X.declaration;
      const value = collect(words.of(found.value), isKin);
      const divisors = divisorsOf([value]);
      const isTame = divisors.every((divisor) => known.includes(divisor));
      return isTame ? [[X, value]] : [];
    });
}

const sizeOf = (sides: Sides): number =>
  sides.reduce((total, x) => total + printedSize(x) + 2 * divisorsOf([x]).length, 0);

/** The forms of a relation, the best first. */
export function formsOf(words: Words, relation: Sum, work: Work): Sides[] {
  const p = flattened(words, relation);
  const whole = words.term(p);
  const rated: [Sides, number][] = solvedForms(words, p).map((form) => [
    form,
    sizeOf(form) / SOLVED_BONUS,
  ]);
  const short = shortened(words, p);
  if (short !== p)
    for (const form of [...solvedForms(words, short), balanced(words, short)])
      rated.push([form, sizeOf(form)]);
  const plain = balanced(words, p);
  rated.push([plain, sizeOf(plain)]);
  if (whole.isScalar && whole.isPartial && atomsOf([whole]).every((x) => x.isScalar)) {
    const { scalars, valueOf } = new Coordinates([whole], work);
    const top = balanced(
      words,
      words.of(polynomialTerm(scalars, valueOf(whole).scalarPart().numerator)),
    );
    // A recurrence keeps its divisors, and so does a sum of fractions. Other relations are better without.
    const keepsDivisors = nesting(whole) > 0 || atomsOf([whole]).some((x) => x.args.length > 0);
    rated.push([top, keepsDivisors ? 2 * sizeOf(top) : sizeOf(top) / SOLVED_BONUS]);
  }
  return rated.sort(([, a], [, b]) => a - b).map(([form]) => form);
}
