/**
 * The theory of inverses. An inverse is a letter t with x t = t x = 1. In an algebra of finite
 * dimension the factors of an invertible product are invertible, so they get inverses too; that is
 * how x y = 1 gives y x = 1. And if ~x x is a scalar s, then s is invertible, and x⁻¹ = ~x / s.
 */
import {
  ONE,
  ZERO,
  inverse,
  inverseMatrix,
  mul,
  reverse,
  rowsOf,
} from '../../../../terms/build.js';
import { sub, sum } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { groundsOf, sumOf, together, type Equation, type Grounds } from './equation.js';
import { UNIT, commonFactors, isScalar, lettersOf, multiply, negated } from './polynomial.js';
import type { Polynomial } from './polynomial.js';
import { equationOf, shownBy, type Presentation, type Theory } from './presentation.js';

/** ~x x is not formed for a longer x. */
const LONGEST_NORMED = 16;

interface Unit {
  readonly x: Term;
  readonly letter: string;
  readonly grounds: Grounds;
  /** x t − 1 and t x − 1 */
  readonly relations: readonly [Equation, Equation];
}

export class Units implements Theory {
  /** Why each letter that is known to be invertible is so. */
  readonly invertible = new Map<string, Grounds>();
  private readonly units = new Map<string, Unit>();
  /** Those whose inverse may yet be expressed by others. */
  private readonly open = new Set<Unit>();
  private readonly matrices = new Set<Term>();
  private unread: Equation[] = [];

  constructor(
    private readonly presentation: Presentation,
    private readonly usesNorms: boolean,
  ) {}

  onLetter(letter: string, term: Term, grounds: Grounds): void {
    const { presentation } = this;
    if (term.kind === 'inverse') {
      const x = term.args[0];
      const relations = [
        presentation.assume(mul(x, term), ONE, 'an inverse', grounds),
        presentation.assume(mul(term, x), ONE, 'an inverse', grounds),
      ] as const;
      const unit = { x, letter, grounds, relations };
      this.units.set(letter, unit);
      this.open.add(unit);
      for (const known of [letter, presentation.alphabet.letterOf(x)])
        if (known && !this.invertible.has(known)) this.invertible.set(known, grounds);
    } else if (term.kind === 'inverseEntry') this.invertMatrix(term.args[0], grounds);
    else if (term.kind === 'designant') {
      const rows = rowsOf(term);
      const [last, m] = [rows.pop()!, rows.length];
      const products = inverseMatrix(rows.map((row) => row.slice(0, m))).flatMap((row, i) =>
        row.map((entry, j) => mul(last[i], entry, rows[j][m])),
      );
      presentation.assume(term, sub(last[m], sum(products)), 'a designant', grounds);
    }
  }

  invertMatrix(matrix: Term, grounds: Grounds): void {
    if (this.matrices.has(matrix)) return;
    this.matrices.add(matrix);
    const rows = rowsOf(matrix);
    const entries = inverseMatrix(rows);
    for (const [p, q] of [
      [rows, entries],
      [entries, rows],
    ])
      for (let i = 0; i < p.length; i++)
        for (let j = 0; j < p.length; j++) {
          const entry = sum(p[i].map((x, k) => mul(x, q[k][j])));
          this.presentation.assume(entry, i === j ? ONE : ZERO, 'an inverse matrix', grounds);
        }
  }

  onRule(equation: Equation): void {
    this.unread.push(equation);
  }

  review(): void {
    for (const unit of [...this.open]) this.examine(unit);
    for (const rule of this.unread.splice(0)) this.read(rule);
  }

  private invertFactors(p: Polynomial, grounds: () => Grounds): void {
    const { presentation } = this;
    for (const letter of commonFactors(p))
      if (!this.invertible.has(letter))
        presentation.polynomial(inverse(presentation.alphabet.termOf(letter)), grounds());
  }

  /** If a rule has an invertible monomial at one end, the rest of it is invertible. */
  private read(rule: Equation): void {
    const { polynomial } = rule;
    for (const k of new Set([0, polynomial.length - 1])) {
      const why = [...lettersOf([polynomial[k]])].map((letter) => this.invertible.get(letter));
      if (why.every((grounds) => grounds !== undefined))
        this.invertFactors(polynomial.toSpliced(k, 1), () => together(groundsOf(rule), ...why));
    }
  }

  private examine(unit: Unit): void {
    const { presentation } = this;
    const { x, letter, grounds } = unit;
    const reduction = presentation.reduce(x, grounds);
    const { rest } = reduction;
    const because = (): Grounds => together(grounds, shownBy(reduction));
    this.invertFactors(rest, because);
    if (presentation.alphabet.roleOf(letter) === 'scalar' || rest.length === 0) return;
    if (isScalar(rest)) {
      this.open.delete(unit);
      presentation.polynomial(inverse(presentation.alphabet.read(rest)), because());
    } else if (this.usesNorms && rest.length <= LONGEST_NORMED) {
      const isFactored = rest.length === 1 && rest[0].word.length > 1;
      if (!isFactored && (this.divideByNorm(unit, 0) || this.divideByNorm(unit, 1)))
        this.open.delete(unit);
    }
  }

  /** From ~x x = p and s p = 1, derives s ~x − t = s (~x x − p) t − s ~x (x t − 1) + (p s − 1) t; or its mirror image. */
  private divideByNorm({ x, letter, grounds, relations }: Unit, side: 0 | 1): boolean {
    const { presentation } = this;
    const { alphabet, rules } = presentation;
    const [own, mirrored] = [x, reverse(x)].map((y) => presentation.polynomial(y, grounds));
    if (own.length > LONGEST_NORMED) return false;
    const norm = rules.reduce(side === 0 ? multiply(mirrored, own) : multiply(own, mirrored));
    if (!isScalar(norm.rest)) return false;
    const because = together(grounds, shownBy(norm));
    const p = alphabet.read(norm.rest);
    if (norm.rest.length === 0)
      presentation.assume(ONE, ZERO, 'an inverse of a null element', because);
    else {
      const reciprocal = presentation.polynomial(inverse(p), because);
      const product = presentation.assume(mul(p, inverse(p)), ONE, 'an inverse', because);
      const [[s], t] = [reciprocal, alphabet.single(letter)];
      const around = (left: typeof s, source: Equation, right: typeof s) =>
        side === 0 ? { left, source, right } : { left: right, source, right: left };
      const cancelled = multiply([s], mirrored).map((m) =>
        around(negated(m), relations[side], UNIT),
      );
      rules.add(sumOf([around(s, equationOf(norm), t), ...cancelled, around(UNIT, product, t)]));
    }
    return true;
  }
}
