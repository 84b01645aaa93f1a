/**
 * The theory that equal args give equal values. A function is taken again of the normal form of its
 * arg; a grade part or a bilinear product is taken term by term; and the scalar part of a word is that
 * of its least rotation, since ⟨X Y⟩ = ⟨Y X⟩.
 */
import { bilinear, elementary, gradePart, mul, sum, ZERO } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { together, type Grounds, type Reduction } from './equation.js';
import { compare, type Polynomial } from './polynomial.js';
import { shownBy, type Presentation, type Theory } from './presentation.js';

const MOST_TERMS = 16;

export class Congruence implements Theory {
  /** The letters that have not yet been expressed by simpler ones. */
  private readonly pending = new Map<Term, Grounds>();

  constructor(private readonly presentation: Presentation) {}

  onLetter(letter: string, x: Term, grounds: Grounds): void {
    const isApplication = x.kind === 'grade' || x.kind === 'bilinear' || x.kind === 'function';
    if (isApplication && !this.presentation.named.has(letter)) this.pending.set(x, grounds);
  }

  review(): void {
    const { presentation } = this;
    for (const [x, grounds] of [...this.pending]) {
      const letter = presentation.reduce(x, grounds);
      if (letter.multiples.length > 0) {
        this.pending.delete(x);
        continue;
      }
      const reductions: Reduction[] = [];
      const value = this.simplified(
        x,
        (p) => {
          reductions.push(presentation.rules.reduce(p));
          return reductions.at(-1)!.rest;
        },
        grounds,
      );
      if (!value || value === x) continue;
      this.pending.delete(x);
      const why = together(grounds, ...reductions.map(shownBy));
      presentation.assumeWithImages(x, value, 'by its arguments', why);
    }
  }

  private simplified(
    x: Term,
    reduce: (p: Polynomial) => Polynomial,
    grounds: Grounds,
  ): Term | undefined {
    const { alphabet } = this.presentation;
    const args: readonly Term[] = x.args;
    const formOf = (arg: Term): Polynomial => reduce(this.presentation.polynomial(arg, grounds));
    const termwise = (p: Polynomial, image: (word: string) => Term): Term =>
      sum(p.map((m) => mul(alphabet.read([{ ...m, word: '' }]), image(m.word))));
    const read = (word: string): Term => alphabet.read([alphabet.monomial(word)]);
    const p = formOf(args[0]);
    if (p.length > MOST_TERMS) return undefined;
    if (x.kind === 'function') return elementary(x.name, alphabet.read(p));
    if (x.kind === 'bilinear') {
      const q = formOf(args[1]);
      if (p.length * q.length > MOST_TERMS) return undefined;
      return termwise(p, (u) => termwise(q, (v) => bilinear(x.name, read(u), read(v))));
    }
    const leastRotation = (word: string): Polynomial =>
      [...word]
        .map((_, k) => reduce([alphabet.monomial(word.slice(k) + word.slice(0, k))]))
        .reduce((a, b) => (a.length > 0 && (b.length === 0 || compare(b[0], a[0]) < 0) ? b : a));
    return termwise(p, (word) =>
      gradePart(
        args[1] === ZERO && word.length > 1 ? alphabet.read(leastRotation(word)) : read(word),
        args[1],
      ),
    );
  }
}
