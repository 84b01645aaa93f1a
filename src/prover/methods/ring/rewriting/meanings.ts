/**
 * The theory of inner and outer products, grades, roots and norms: each is given its value in
 * geometric products, as soon as its args are known to be of a kind for which there is a formula.
 */
import {
  ONE,
  ZERO,
  add,
  inverse,
  elementary,
  integerOf,
  involute,
  mul,
} from '../../../../terms/build.js';
import { neg, reverse, scale, sub, sum } from '../../../../terms/build.js';
import type { Bilinear, Term } from '../../../../terms/term.js';
import { only } from '../typing/grades.js';
import type { Kind, Typing } from '../typing/typing.js';
import type { Alphabet } from './alphabet.js';
import { byFacts, together, type Grounds } from './equation.js';
import type { Polynomial } from './polynomial.js';
import { shownBy, type Presentation, type Theory } from './presentation.js';

/** The grades of longer products of vectors are not taken apart. */
const LONGEST_GRADED = 6;

/** The part of grade k of a product of vectors: ⟨a W⟩ₖ = a⌋⟨W⟩ₖ₊₁ + a∧⟨W⟩ₖ₋₁. */
function gradeOfVectors(vectors: readonly Term[], k: number): Term {
  if (k < 0 || k > vectors.length || (vectors.length - k) % 2 !== 0) return ZERO;
  if (vectors.length <= 1) return mul(...vectors);
  const [a, ...others] = vectors;
  const [above, below] = [k + 1, k - 1].map((grade) => gradeOfVectors(others, grade));
  const turned = mul(sub(above, below), a);
  return scale('1/2', add(mul(a, add(above, below)), k % 2 === 0 ? turned : neg(turned)));
}

/** The part of grade k of a polynomial, if its words are short and have vectors alone. */
export function gradeOfPolynomial(p: Polynomial, k: number, alphabet: Alphabet): Term | undefined {
  const isGraded = (word: string): boolean =>
    word.length <= LONGEST_GRADED &&
    [...word].every((letter) => alphabet.roleOf(letter) === 'vector');
  if (!p.every(({ word }) => isGraded(word))) return undefined;
  return sum(
    p.map((x) => {
      const vectors = [...x.word].map((letter) => alphabet.termOf(letter));
      return mul(alphabet.read([{ ...x, word: '' }]), gradeOfVectors(vectors, k));
    }),
  );
}

export class Meanings implements Theory {
  private readonly pending = new Map<Term, Grounds>();

  constructor(
    private readonly presentation: Presentation,
    private readonly typing: Typing,
  ) {}

  onLetter(letter: string, x: Term, grounds: Grounds): void {
    const { presentation } = this;
    if (presentation.named.has(letter)) return;
    const own = x.isPartial ? grounds : together();
    const square = mul(x, x);
    if (x.kind === 'constant' && x.name === 'i') presentation.assume(square, neg(ONE), 'i', own);
    else if (x.kind === 'bilinear' || x.kind === 'grade') this.pending.set(x, own);
    else if (x.kind !== 'function') return;
    else if (x.name === 'norm') this.pending.set(x, own);
    else if (x.name === 'sqrt' && x.isScalar) presentation.assume(square, x.args[0], 'a root', own);
    else if (x.name === 'cos' && x.isScalar) {
      const sine = elementary('sin', x.args[0]);
      presentation.assume(add(square, mul(sine, sine)), ONE, 'an angle', own);
    }
  }

  review(): void {
    for (const [x, grounds] of [...this.pending]) {
      const [first, second]: readonly Term[] = x.args;
      if (x.kind === 'function') {
        if (this.defineNorm(x, grounds)) this.pending.delete(x);
        continue;
      }
      const meaning =
        x.kind === 'bilinear'
          ? this.productOf(x.name, first, second, grounds)
          : this.gradeOf(first, integerOf(second), grounds);
      if (!meaning) continue;
      this.pending.delete(x);
      const [value, why] = meaning;
      this.presentation.assumeWithImages(x, value, 'by definition', together(grounds, why));
    }
  }

  /** Why x is of this kind: by its type, or by that of its normal form. */
  private why(x: Term, kind: Kind, grounds: Grounds): Grounds | undefined {
    const facts = this.typing.why(x, kind);
    if (facts) return byFacts(facts);
    const { alphabet, sorts } = this.presentation;
    const reduction = this.presentation.reduce(x, grounds);
    return sorts.why(alphabet.read(reduction.rest), kind) && shownBy(reduction);
  }

  /** For a vector a: a∧B = (a B + B̂ a)/2 and a⌋B = (a B − B̂ a)/2, and their mirror images. */
  private productOf(
    name: Bilinear,
    x: Term,
    y: Term,
    grounds: Grounds,
  ): [Term, Grounds] | undefined {
    const [left, right] = [x, y].map((factor) => this.why(factor, 'vector', grounds));
    const half = (turned: Term): Term =>
      scale('1/2', (name === 'wedge' ? add : sub)(mul(x, y), turned));
    if (left && right) return [half(neg(mul(y, x))), together(left, right)];
    if (name === 'wedge' || name === 'leftContraction')
      if (left) return [half(mul(involute(y), x)), left];
    if (name === 'wedge' || name === 'rightContraction')
      if (right) return [half(mul(y, involute(x))), right];
    return undefined;
  }

  /** ⟨x⟩ₖ = ⟨x ± ~x⟩ₖ/2, which is often the simpler. */
  private gradeOf(x: Term, k: number | undefined, grounds: Grounds): [Term, Grounds] | undefined {
    if (k === undefined) return undefined;
    const { presentation } = this;
    const { grades, why: facts } = this.typing.typeOf(x);
    if ((grades & only(k)) === 0) return [ZERO, byFacts(facts)];
    const reduction = presentation.reduce(
      scale('1/2', (k % 4 < 2 ? add : sub)(x, reverse(x))),
      grounds,
    );
    const part = gradeOfPolynomial(reduction.rest, k, presentation.alphabet);
    return part && [part, shownBy(reduction)];
  }

  /** In Euclidean space |g|² = ~g g and |g x| = |g| |x|, for a product g of real or of complex vectors. */
  private defineNorm(norm: Term, grounds: Grounds): boolean {
    const { presentation } = this;
    const { euclidean, complex, algebra } = presentation.sequent;
    if (complex || algebra || !euclidean) return true;
    const reasons = [grounds];
    const isNormed = (x: Term): boolean => {
      const why = this.why(x, 'vectorProduct', grounds) ?? this.why(x, 'complexVector', grounds);
      return why !== undefined && reasons.push(why) > 0;
    };
    const split = (x: Term): Term => {
      const args: readonly Term[] = x.args;
      if (x.kind === 'function' && x.name === 'norm') return x;
      if (x.kind === 'reverse' || x.kind === 'involute') return split(args[0]);
      if (x.kind === 'sum' && args.length === 1)
        return scale(x.coefficients[0].abs(), split(args[0]));
      if (x.kind === 'inverse' && isNormed(args[0])) return inverse(split(args[0]));
      if (x.kind === 'product' && args.filter((factor) => !isNormed(factor)).length <= 1)
        return mul(...args.map(split));
      return elementary('norm', x);
    };
    const [x]: readonly Term[] = norm.args;
    const value = split(x);
    if (value === norm && !isNormed(x)) return false;
    const [left, right] = value === norm ? [mul(norm, norm), mul(reverse(x), x)] : [norm, value];
    presentation.assume(left, right, 'a norm', together(...reasons));
    return true;
  }
}
