/** A term as a multivector with rational functions for coordinates: in its algebra, or in its own vectors. */
import { clifford, type CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { LimitError } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import { cliffordOperations, valuation, type Valuation } from '../../prover/evaluate.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import type { Elementary, Node, Term } from '../../terms/term.js';
import { atomsOf, contains, isAtom, nodesOf } from '../../terms/walk.js';
import { isClosed, type Work } from '../work.js';
import { Scalars } from './scalars.js';

export type Element = Multivector<RationalFunction>;

/** It has no closed form in roots and angles. */
export class NoClosedForm extends LimitError {}

export const isVectorSymbol = (x: Node): boolean =>
  x.kind === 'symbol' && x.declaration.sort === 'vector';

const byDeclaration = (x: Term, y: Term): number =>
  x.kind === 'symbol' && y.kind === 'symbol'
    ? x.declaration.id - y.declaration.id
    : Number(y.kind === 'symbol') - Number(x.kind === 'symbol');

export interface CoordinateOptions {
  /** See `Scalars`. */
  readonly usesRules?: boolean;
  /** A symbol that is no generator, since the caller will give it values. */
  readonly unknown?: Term;
  /** Adds a last generator, orthogonal to the vectors, which stands for the rest of their space. */
  readonly hasOutside?: boolean;
}

export class Coordinates {
  readonly scalars: Scalars;
  readonly algebra: CliffordAlgebra<RationalFunction>;
  readonly vectors: readonly Term[];
  readonly valueOf: Valuation<Element>;
  private readonly transparent = new Map<Node, boolean>();

  constructor(
    roots: readonly Term[],
    private readonly work: Work,
    private readonly options: CoordinateOptions = {},
  ) {
    const scalars = (this.scalars = new Scalars(work, options.usesRules ?? false));
    const atoms = atomsOf(roots).sort(byDeclaration);
    for (const x of atoms) if (x.isScalar) scalars.atom(x);
    const vectors = atoms.filter(
      (x) => !work.algebra && isVectorSymbol(x) && x !== options.unknown,
    );
    this.vectors = vectors;
    const { field } = scalars;
    const order = vectors.length + Number(options.hasOutside ?? false);
    const product = (i: number, j: number): RationalFunction =>
      j < vectors.length
        ? scalars.atom(T.dot(vectors[i], vectors[j]))
        : field.from(Number(i === j));
    const gram = tabulate(order, order, (i, j) => product(Math.min(i, j), Math.max(i, j)));
    this.algebra = clifford<RationalFunction>(
      field,
      work.algebra?.metric ?? (order > 0 ? { gram } : { signature: [0] }),
    );
    this.valueOf = this.valuationAt();
  }

  /** Whether x has coordinates. Any scalar has, if only as a variable of its own. */
  covers(x: Node): boolean {
    return x === this.options.unknown || x.isScalar || this.isTransparent(x);
  }

  /** Whether it has, with the unknown nowhere inside such a variable. */
  coversAllOf(x: Term): boolean {
    const { unknown } = this.options;
    const hides = (y: Node): boolean =>
      y !== unknown && !this.isTransparent(y) && contains(y, unknown!);
    return this.covers(x) && !nodesOf([x]).some(hides);
  }

  private isTransparent(x: Node): boolean {
    const compute = (): boolean => {
      if (isAtom(x)) return this.vectors.includes(x);
      const { kind, args } = x as Node;
      if (kind === 'basisBlade' || (x as Node) === T.PSEUDOSCALAR)
        return this.work.algebra !== undefined;
      if (kind === 'if' || kind === 'constant') return false;
      if (kind === 'grade' && args[1].kind !== 'number') return false;
      if (kind === 'function' && !args[0].isScalar) return isClosed(x) && this.covers(args[0]);
      return args.every((arg) => this.covers(arg));
    };
    if (!this.transparent.has(x)) this.transparent.set(x, compute());
    return this.transparent.get(x)!;
  }

  /** The values of terms, where the unknown has this one. */
  valuationAt(value?: Element): Valuation<Element> {
    const { algebra, scalars } = this;
    const reduce = (x: Element): Element => x.map(scalars.reduce);
    const ring = {
      name: algebra.name,
      zero: algebra.zero,
      one: algebra.one,
      add: (a: Element, b: Element) => reduce(a.add(b)),
      sub: (a: Element, b: Element) => reduce(a.sub(b)),
      mul: (a: Element, b: Element) => reduce(a.mul(b)),
      neg: (a: Element) => a.neg(),
      inv: (a: Element) => this.inverse(a),
      isZero: (a: Element) => a.isZero(),
      equals: (a: Element, b: Element) => reduce(a.sub(b)).isZero(),
      format: String,
      from: (a: Element) => algebra.from(a),
    };
    const bilinear: NonNullable<
      ReturnType<typeof cliffordOperations<RationalFunction>>['bilinear']
    > = (name, a, b) => reduce(a[name](b));
    return valuation({ ...cliffordOperations(algebra), ring, bilinear }, (x, valueOf) => {
      if (value && x === this.options.unknown) return value;
      if (this.vectors.includes(x)) return algebra.generator(this.vectors.indexOf(x) + 1);
      if (x.isScalar && !this.isTransparent(x)) return algebra.scalar(scalars.atom(x));
      return x.kind === 'function' ? reduce(this.apply(x, x.name, valueOf(x.args[0]))) : undefined;
    });
  }

  private inverse(x: Element): Element {
    const { scalars, algebra } = this;
    if (x.isScalar()) return algebra.scalar(scalars.inverse(x.scalarPart()));
    for (const partner of [x.reverse(), x.conjugate()]) {
      const norm = x.mul(partner).map(scalars.reduce);
      if (norm.isScalar())
        return partner.scale(scalars.inverse(norm.scalarPart())).map(scalars.reduce);
    }
    const inverse = x.inverse();
    for (const a of inverse.parts.values)
      scalars.inverse(scalars.reduce(scalars.field.parts(a)[1]));
    return inverse.map(scalars.reduce);
  }

  private apply(whole: Term, name: Elementary, x: Element): Element {
    const { scalars, algebra } = this;
    if (x.isScalar()) return algebra.scalar(scalars.apply(name, x.scalarPart()));
    if (name === 're' || name === 'im' || name === 'conj')
      return x.map((a) => scalars.apply(name, a));
    if (name === 'norm')
      return algebra.scalar(scalars.sqrt(scalars.apply('abs', scalars.reduce(x.normSquared()))));
    const value = name === 'exp' ? this.exp(x) : undefined;
    if (value) return value;
    throw new NoClosedForm(
      `${formatNode(whole)} has no closed form in roots and angles; use float(x) for its argument`,
    );
  }

  /** exp(s + u) = exp(s) (cos t + u sin(t)/t) if u² = −t², and blades that commute are taken one by one. */
  private exp(x: Element): Element | undefined {
    const { scalars, algebra } = this;
    const { field, reduce } = scalars;
    const u = x.sub(x.grade(0));
    const growth = scalars.exp(x.scalarPart());
    const square = u.mul(u).map(reduce);
    if (!square.isScalar()) {
      const blades = u.terms().map((term) => algebra.fromTerms([term]));
      const commute = blades.every((a) => blades.every((b) => a.commutator(b).isZero()));
      const factors = commute && blades.length > 1 ? blades.map((a) => this.exp(a)) : [undefined];
      return factors.reduce((a, b) => a && b && a.mul(b).map(reduce))?.scale(growth);
    }
    const s = square.scalarPart();
    if (scalars.isZero(s)) return u.add(1).scale(growth);
    if (scalars.constraints.isReal(s) && scalars.sign(s) < 0) {
      const t = reduce(scalars.sqrt(field.neg(s)));
      const [cos, sin] = scalars.turn(t);
      return u
        .scale(field.mul(sin, scalars.inverse(t)))
        .add(cos)
        .scale(growth);
    }
    const t = reduce(scalars.sqrt(s));
    const direction = u.scale(scalars.inverse(t));
    const [up, down] = [t, field.neg(t)].map((a) => scalars.exp(a));
    const half = field.div(growth, field.from(2));
    return direction.scale(field.sub(up, down)).add(field.add(up, down)).scale(half);
  }

  /** The coordinates that are not zero, as terms. */
  componentsOf(x: Element): { indices: readonly number[]; coefficient: Term }[] {
    return x
      .terms()
      .filter(({ coefficient }) => !this.scalars.isZero(coefficient))
      .map(({ indices, coefficient }) => ({
        indices,
        coefficient: this.scalars.term(coefficient),
      }));
  }

  bladeTerm(indices: readonly number[]): Term {
    if (this.work.algebra || indices.length === 0) return T.basisBlade(indices);
    return indices.map((k) => this.vectors[k - 1]).reduce(T.wedge);
  }

  term(x: Element): Term {
    return T.sum(
      this.componentsOf(x).map(({ indices, coefficient }) =>
        T.mul(coefficient, this.bladeTerm(indices)),
      ),
    );
  }
}
