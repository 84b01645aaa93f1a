// Elimination by a Gröbner basis in noncommuting letters: Bergman (1978), Mora (1986). Scalars commute
// with every letter. A basis need not be finite, so the search is bounded.
import { unless } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import { TooLarge } from '../../prover/methods/ring/pencil/pencil.js';
import { Completion } from '../../prover/methods/ring/rewriting/completion.js';
import * as P from '../../prover/methods/ring/rewriting/polynomial.js';
import * as T from '../../terms/build.js';
import { isPlainlyVector, type Term } from '../../terms/term.js';
import { lettersOf, type Letter, type Sum, type Words } from '../normal/words.js';

const LARGEST_BASIS = 120;
/** Operations on monomials. */
const MOST_WORK = 300_000;
/** An unknown outweighs any word of other letters, so a polynomial that leads without one has none. */
const UNKNOWN_WEIGHT = 2 ** 16;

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

/** Letters as the characters of a rewriting system. An inverse is a letter of its own. */
class Rewriting {
  private readonly letters = new Map<string, Letter & { readonly weight: number }>();
  private readonly rules: Completion;

  constructor(
    private readonly words: Words,
    private readonly isUnknown: (x: Term) => boolean,
  ) {
    this.rules = new Completion(this, { distanceOf: () => 0 }, words.budget);
  }

  monomial(word: string, scalars = '', coefficient = rational.one): P.Monomial {
    const weight = [...scalars, ...word].reduce((w, x) => w + this.letters.get(x)!.weight, 0);
    return { coefficient, scalars, word, weight, scalarWeight: 0 };
  }

  single(x: string): P.Monomial {
    return this.letters.get(x)!.base.isScalar ? this.monomial('', x) : this.monomial(x);
  }

  /** An earlier letter is the greater. */
  private characterOf({ base, exponent }: Letter): string {
    const letter = { base, exponent: Math.sign(exponent) };
    for (const [x, known] of this.letters)
      if (known.base === base && known.exponent === letter.exponent) return x;
    const x = String.fromCharCode(0x7fff - this.letters.size);
    this.letters.set(x, { ...letter, weight: this.isUnknown(base) ? UNKNOWN_WEIGHT : 1 });
    for (const [left, right] of lawsOf(letter)) this.assume(this.words.of(T.sub(left, right)));
    if (exponent < 0) {
      const [S, inverse] = [this.read(this.words.of(base)), [this.single(x)]];
      for (const product of [P.multiply(inverse, S), P.multiply(S, inverse)])
        this.rules.add({ polynomial: P.subtract(product, [P.UNIT]), multiples: [] });
    }
    return x;
  }

  private read(p: Sum): P.Polynomial {
    const spell = (letters: readonly Letter[]): string =>
      letters.map((x) => this.characterOf(x).repeat(Math.abs(x.exponent))).join('');
    return P.collect(
      p.map((m) => {
        const scalars = [...spell(m.scalars)].sort().join('');
        return this.monomial(spell(m.word), scalars, m.coefficient);
      }),
    );
  }

  assume(p: Sum): void {
    this.rules.add({ polynomial: this.read(p), multiples: [] });
  }

  /** The members of the basis, as far as it is found, that have no unknowns. */
  complete(): Term[] {
    const { rules } = this;
    rules.limit = MOST_WORK;
    unless(TooLarge, () => {
      while (!rules.isComplete && !rules.contradiction && rules.basis.length < LARGEST_BASIS)
        rules.run(1);
    });
    const letters = (text: string): Letter[] => [...text].map((x) => this.letters.get(x)!);
    return rules.basis
      .filter(([lead]) => lead.weight < UNKNOWN_WEIGHT)
      .map((p) =>
        this.words.term(
          p.map((m) => ({ ...m, scalars: letters(m.scalars).reverse(), word: letters(m.word) })),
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
  const completion = new Rewriting(words, isUnknown);
  const hasReverse = lettersOf(equations.flat()).some(({ base }) => base.kind === 'reverse');
  for (const p of equations) {
    completion.assume(p);
    if (hasReverse) completion.assume(words.of(T.reverse(words.term(p))));
  }
  return completion.complete();
}
