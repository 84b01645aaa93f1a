// Elimination by a Gröbner basis in noncommuting letters: Bergman (1978), Mora (1986). Scalars commute
// with every letter. A basis need not be finite, so the search is bounded.
import type { Fraction } from 'fraction.js';
import { rational } from '../../fields/rational.js';
import * as T from '../../terms/build.js';
import { isPlainlyVector, type Term } from '../../terms/term.js';
import { UNIT, lettersOf, type Letter, type Sum, type Words } from '../normal/words.js';

const MOST_PAIRS = 600;
const LARGEST_BASIS = 120;
const LONGEST_POLYNOMIAL = 200;

/** Letters by number. An inverse is a letter of its own. */
interface Power {
  /** In ascending order, with repeats. */
  readonly scalars: readonly number[];
  readonly word: readonly number[];
}
type Entry = Power & { readonly coefficient: Fraction };
/** The greatest entry first. */
type Polynomial = readonly Entry[];
/** coefficient · scalars · left · p · right */
type Multiple = [
  p: Polynomial,
  scalars: readonly number[],
  left: readonly number[],
  right: readonly number[],
];

const lengthOf = ({ scalars, word }: Power): number => scalars.length + word.length;

/** The multiset a − b, without what a lacks. */
function minus(a: readonly number[], b: readonly number[]): number[] {
  const rest = [...a];
  for (const x of b) if (rest.includes(x)) rest.splice(rest.indexOf(x), 1);
  return rest;
}

const placeOf = (part: readonly number[], word: readonly number[]): number =>
  Array.from({ length: word.length - part.length + 1 }).findIndex((_, at) =>
    part.every((x, k) => x === word[at + k]),
  );

/** What a letter that is no symbol satisfies. */
function lawsOf({ base, exponent }: Letter): Term[][] {
  const [u, v] = base.args as readonly Term[];
  if (exponent < 0) return [];
  if (base.kind === 'function' && base.name === 'sqrt') return [[T.mul(base, base), u]];
  if (base.kind === 'function' && base.name === 'sin')
    return [[T.add(T.mul(base, base), T.power(T.elementary('cos', u), 2)), T.ONE]];
  if (
    base.kind === 'bilinear' &&
    ['dot', 'wedge'].includes(base.name) &&
    base.args.every(isPlainlyVector)
  )
    return [[T.scale(2, base), (base.name === 'dot' ? T.add : T.sub)(T.mul(u, v), T.mul(v, u))]];
  return [];
}

class Completion {
  private readonly letters: Letter[] = [];
  private readonly weights: number[] = [];
  private basis: Polynomial[] = [];
  private readonly queue: { length: number; make: () => Polynomial; of: Polynomial[] }[] = [];

  constructor(
    private readonly words: Words,
    private readonly isUnknown: (x: Term) => boolean,
  ) {}

  private numberOf({ base, exponent }: Letter): number {
    const letter = { base, exponent: Math.sign(exponent) };
    const known = this.letters.findIndex((x) => x.base === base && x.exponent === letter.exponent);
    if (known >= 0) return known;
    const k = this.letters.push(letter) - 1;
    this.weights.push(Number(this.isUnknown(base)));
    for (const [left, right] of lawsOf(letter)) this.assume(this.words.of(T.sub(left, right)));
    if (exponent < 0) {
      const S = this.read(this.words.of(base));
      const one = { scalars: [], word: [], coefficient: rational.neg(rational.one) };
      const multiples: Multiple[] = base.isScalar
        ? [[S, [k], [], []]]
        : [
            [S, [], [k], []],
            [S, [], [], [k]],
          ];
      for (const multiple of multiples) this.enqueue(this.sorted([...this.times(multiple), one]));
    }
    return k;
  }

  private read(p: Sum): Polynomial {
    const numbers = (letters: readonly Letter[]): number[] =>
      letters.flatMap((x) => Array<number>(Math.abs(x.exponent)).fill(this.numberOf(x)));
    return this.sorted(
      p.map((m) => ({
        ...m,
        scalars: numbers(m.scalars).sort((a, b) => a - b),
        word: numbers(m.word),
      })),
    );
  }

  private enqueue(p: Polynomial): void {
    this.queue.push({ length: 0, make: () => p, of: [] });
  }

  assume(p: Sum): void {
    this.enqueue(this.read(p));
  }

  private weightOf({ scalars, word }: Power): number {
    return [...scalars, ...word].reduce((total, x) => total + this.weights[x], 0);
  }

  /** By the number of unknown letters first, so that a polynomial that leads without them has none. */
  private compare(a: Power, b: Power): number {
    const first = (u: readonly number[], v: readonly number[]): number => {
      const k = u.findIndex((x, i) => x !== v[i]);
      return k < 0 ? 0 : v[k] - u[k];
    };
    return (
      this.weightOf(a) - this.weightOf(b) ||
      lengthOf(a) - lengthOf(b) ||
      a.word.length - b.word.length ||
      first(a.word, b.word) ||
      first(a.scalars, b.scalars)
    );
  }

  private sorted(entries: readonly Entry[]): Polynomial {
    this.words.budget.spend(20 * entries.length);
    const result: Entry[] = [];
    for (const entry of entries.toSorted((a, b) => this.compare(b, a))) {
      const twin = result.length > 0 && this.compare(result.at(-1)!, entry) === 0 && result.pop();
      result.push(
        twin ? { ...entry, coefficient: twin.coefficient.add(entry.coefficient) } : entry,
      );
    }
    return result.filter(({ coefficient }) => coefficient.n !== 0n);
  }

  private times([p, scalars, left, right]: Multiple, c = rational.one): Entry[] {
    return p.map((entry) => ({
      coefficient: rational.mul(c, entry.coefficient),
      scalars: [...entry.scalars, ...scalars].sort((a, b) => a - b),
      word: [...left, ...entry.word, ...right],
    }));
  }

  private divisor(m: Power, basis: readonly Polynomial[]): Multiple | undefined {
    for (const g of basis) {
      const { scalars, word } = g[0];
      const at =
        lengthOf(g[0]) <= lengthOf(m) && minus(scalars, m.scalars).length === 0
          ? placeOf(word, m.word)
          : -1;
      if (at >= 0)
        return [g, minus(m.scalars, scalars), m.word.slice(0, at), m.word.slice(at + word.length)];
    }
    return undefined;
  }

  private reduced(given: Polynomial): Polynomial {
    let p = given;
    for (let k = 0; k < p.length && p.length <= LONGEST_POLYNOMIAL;) {
      const multiple = this.divisor(p[k], this.basis);
      if (multiple) p = this.sorted([...p, ...this.times(multiple, p[k].coefficient.neg())]);
      else k++;
    }
    return p.map((entry) => ({ ...entry, coefficient: entry.coefficient.div(p[0].coefficient) }));
  }

  /** The ways in which the leading word of f ends in the start of that of g, or holds it. */
  private pair(f: Polynomial, g: Polynomial): void {
    const [a, b] = [f[0], g[0]];
    const [more, fewer] = [minus(b.scalars, a.scalars), minus(a.scalars, b.scalars)];
    const sharesScalars = more.length < b.scalars.length;
    const starts =
      b.word.length === 0 ? [0] : Array.from({ length: a.word.length + 1 }, (_, at) => at);
    for (const at of starts) {
      const shared = Math.min(a.word.length - at, b.word.length);
      if (shared === 0 && !sharesScalars) continue;
      if (!b.word.slice(0, shared).every((x, k) => x === a.word[at + k])) continue;
      const tail = b.word.slice(shared);
      const make = (): Polynomial =>
        this.sorted([
          ...this.times([f, more, [], tail]),
          ...this.times(
            [g, fewer, a.word.slice(0, at), a.word.slice(at + shared)],
            rational.neg(rational.one),
          ),
        ]);
      this.queue.push({ length: lengthOf(a) + more.length + tail.length, make, of: [f, g] });
    }
  }

  /** The members of the basis, as far as it is found, that have no unknowns. */
  complete(): Term[] {
    for (let step = 0; step < MOST_PAIRS && this.basis.length < LARGEST_BASIS;) {
      const next = this.queue.sort((a, b) => a.length - b.length).shift();
      if (!next) break;
      if (!next.of.every((g) => this.basis.includes(g))) continue;
      step++;
      const p = this.reduced(next.make());
      if (p.length === 0 || p.length > LONGEST_POLYNOMIAL) continue;
      const displaced = this.basis.filter((g) => this.divisor(g[0], [p]));
      this.basis = [...this.basis.filter((g) => !displaced.includes(g)), p];
      for (const g of displaced) this.enqueue(g);
      for (const g of this.basis) {
        this.pair(p, g);
        if (g !== p) this.pair(g, p);
      }
    }
    const letters = (numbers: readonly number[]): Letter[] => numbers.map((k) => this.letters[k]);
    return this.basis
      .filter((p) => this.weightOf(p[0]) === 0)
      .map((p) =>
        this.words.term(
          p.map((m) => ({ ...UNIT, ...m, scalars: letters(m.scalars), word: letters(m.word) })),
        ),
      );
  }
}

/** Consequences of these equations, p = 0, in which no letter is unknown. */
export function consequences(
  words: Words,
  equations: readonly Sum[],
  isUnknown: (x: Term) => boolean,
): Term[] {
  const completion = new Completion(words, isUnknown);
  const hasReverse = lettersOf(equations.flat()).some(({ base }) => base.kind === 'reverse');
  for (const p of equations) {
    completion.assume(p);
    if (hasReverse) completion.assume(words.of(T.reverse(words.term(p))));
  }
  return completion.complete();
}
