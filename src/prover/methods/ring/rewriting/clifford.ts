/**
 * The theory of typed letters. Each axiom is an identity of every Clifford algebra:
 * a b + b a = 2 a·b for vectors; u v + ~v ~u is a scalar for complex vectors, the same for v u and
 * for ~u ~v; ~g g = g ~g is a scalar for a product of vectors, whose involute is ±g; and g a g⁻¹ is a
 * vector. An axiom for two letters is taken only once they have met in a polynomial.
 */
import { ONE, ZERO, add, dot, gradePart, inverse, mul, reverse } from '../../../../terms/build.js';
import { scale, symbol } from '../../../../terms/build.js';
import { declareSymbol, type Term } from '../../../../terms/term.js';
import { together, type Equation, type Grounds } from './equation.js';
import { lettersOf, type Polynomial } from './polynomial.js';
import type { Presentation, Theory } from './presentation.js';
import type { Units } from './units.js';

/** How many vectors may be moved past versors. */
const MOST_PASSAGES = 60;

export class TypedLetters implements Theory {
  private readonly grounds = new Map<string, Grounds>();
  private readonly met = new Set<string>();
  private passages = 0;

  constructor(
    private readonly presentation: Presentation,
    private readonly units: Units,
  ) {}

  /** The letters that are versors. */
  versors(): [Term, Grounds][] {
    const { alphabet } = this.presentation;
    return [...this.units.invertible]
      .filter(([letter]) => ['vector', 'vectorProduct'].includes(alphabet.roleOf(letter)))
      .map(([letter, why]) => [alphabet.termOf(letter), together(why, this.grounds.get(letter)!)]);
  }

  onLetter(letter: string, g: Term, grounds: Grounds): void {
    const { presentation } = this;
    const { alphabet, sorts } = presentation;
    // A letter without inverses has a value on no grounds at all.
    const own = g.isPartial ? grounds : together();
    this.grounds.set(letter, own);
    if (sorts.typeOf(g).grades === 0) presentation.assume(g, ZERO, 'no such grade', own);
    if (alphabet.roleOf(letter) !== 'vectorProduct') return;
    if (sorts.why(g, 'invertible')) presentation.polynomial(inverse(g), own);
    if (g.kind === 'reverse') return;
    if (g.kind === 'involute') {
      const sign = symbol(declareSymbol('sign', 'scalar'));
      presentation.assumeWithImages(g, mul(sign, g.args[0]), 'it is even or odd', own);
      presentation.assume(mul(sign, sign), ONE, 'a sign', own);
      return;
    }
    const norm = presentation.name(gradePart(mul(reverse(g), g), 0), own);
    for (const product of [mul(reverse(g), g), mul(g, reverse(g))])
      presentation.assume(product, norm, 'a product of vectors', own);
  }

  onRule({ polynomial }: Equation): void {
    this.introduce(polynomial);
  }

  review(targets: readonly Polynomial[]): void {
    for (const target of targets) {
      this.introduce(target);
      for (const { word } of target)
        for (let k = 1; k < word.length; k++) this.pass(word[k - 1], word[k]);
    }
  }

  /** Makes the typed letters of a polynomial known to each other. */
  introduce(p: Polynomial): void {
    if (p.every(({ word }) => word.length < 2)) return;
    const { alphabet } = this.presentation;
    const letters = [...lettersOf(p)].sort();
    for (const role of ['vector', 'complexVector'] as const) {
      const typed = letters.filter((letter) => alphabet.roleOf(letter) === role);
      for (const [k, a] of typed.entries())
        for (const b of typed.slice(k))
          if (!this.met.has(a + b)) this.relate(a, b, role === 'vector');
    }
  }

  private relate(first: string, second: string, areReal: boolean): void {
    const { presentation } = this;
    const { alphabet } = presentation;
    const grounds = together(this.grounds.get(first)!, this.grounds.get(second)!);
    const [a, b] = [alphabet.termOf(first), alphabet.termOf(second)];
    this.met.add(first + second);
    if (areReal) {
      const product = presentation.name(dot(a, b), grounds);
      const [left, right] =
        a === b ? [mul(a, a), product] : [add(mul(a, b), mul(b, a)), scale(2, product)];
      presentation.assume(left, right, 'vectors', grounds, true);
      return;
    }
    for (const v of [b, reverse(b)]) {
      const part = scale(2, presentation.name(gradePart(mul(a, v), 0), grounds));
      for (const product of [mul(a, v), mul(v, a)])
        presentation.assume(add(product, reverse(product)), part, 'complex vectors', grounds);
    }
    const lettersFor = (x: Term): string[] =>
      [x, reverse(x)].map((y) => alphabet.letterOf(y) ?? '');
    for (const p of lettersFor(a)) for (const q of lettersFor(b)) this.met.add(p + q).add(q + p);
  }

  /** g a = (g a g⁻¹) g, with a new vector. */
  private pass(left: string, right: string): void {
    const { presentation } = this;
    const { alphabet } = presentation;
    const why = this.units.invertible.get(left);
    if (alphabet.roleOf(left) !== 'vectorProduct' || alphabet.roleOf(right) !== 'vector') return;
    if (!why || this.met.has(left + right) || this.passages++ >= MOST_PASSAGES) return;
    this.met.add(left + right);
    const grounds = together(why, this.grounds.get(left)!, this.grounds.get(right)!);
    const [g, a] = [alphabet.termOf(left), alphabet.termOf(right)];
    const image = presentation.name(gradePart(mul(g, a, inverse(g)), 1), grounds);
    presentation.assumeWithImages(
      mul(g, a),
      mul(image, g),
      'a versor takes vectors to vectors',
      grounds,
    );
  }
}
