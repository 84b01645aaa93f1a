/** A term as a multivector with rational functions for coordinates: in its algebra, or in its own vectors. */
import { clifford, type CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import { cliffordOperations, valuation, type Valuation } from '../../prover/evaluate.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { asPower, derivativeOf } from '../../terms/functions.js';
import type { Analytic, Node, NodeOf, Term } from '../../terms/term.js';
import { atomsOf, contains, isAtom, nodesOf } from '../../terms/walk.js';
import { isClosed, type Work } from '../work.js';
import { planesOf } from './planes.js';
import { Scalars } from './scalars.js';
import { eigenspaces } from './spectrum.js';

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
  /** Functions of multivectors with symbols get coordinates too, as those of numbers always do. */
  readonly opensFunctions?: boolean;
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
  private reducingAlgebra: CliffordAlgebra<RationalFunction> | undefined;
  private readonly transparent = new Map<Node, boolean>();

  constructor(
    roots: readonly Term[],
    private readonly work: Work,
    private readonly options: CoordinateOptions = {},
  ) {
    const scalars = (this.scalars = new Scalars(work, options.usesRules ?? false, (x) =>
      this.valueOf(x).scalarPart(),
    ));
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
      if (kind === 'function' && !args[0].isScalar)
        return (isClosed(x) || Boolean(this.options.opensFunctions)) && this.covers(args[0]);
      return args.every((arg) => this.covers(arg));
    };
    if (!this.transparent.has(x)) this.transparent.set(x, compute());
    return this.transparent.get(x)!;
  }

  /** The algebra over scalars that keep their normal form and know their zeros, for the library's algorithms. */
  get reducing(): CliffordAlgebra<RationalFunction> {
    return (this.reducingAlgebra ??= this.algebra.over(this.scalars.asField(), (a) => a));
  }

  readonly reduce = (x: Element): Element => x.map(this.scalars.reduce);

  readonly isZero = (x: Element): boolean =>
    this.reduce(x).parts.values.every(this.scalars.vanishes);

  /** The values of terms, where the unknown has this one. */
  valuationAt(value?: Element): Valuation<Element> {
    const { algebra, scalars, reduce } = this;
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
      return x.kind === 'function' ? reduce(this.apply(x, valueOf)) : undefined;
    });
  }

  inverse(x: Element): Element {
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

  private apply(whole: Term & NodeOf<'function'>, valueOf: Valuation<Element>): Element {
    const { scalars, algebra } = this;
    const { name } = whole;
    const [argument, exponent] = asPower(whole) ?? [whole.args[0]];
    const x = valueOf(argument);
    const f = (a: RationalFunction): RationalFunction =>
      exponent ? scalars.power(a, valueOf(exponent).scalarPart()) : scalars.apply(name, a);
    if (this.isZero(x.sub(x.grade(0)))) return algebra.scalar(f(x.scalarPart()));
    if (name === 're' || name === 'im' || name === 'conj') return x.map(f);
    if (name === 'norm')
      return algebra.scalar(scalars.sqrt(scalars.apply('abs', scalars.reduce(x.normSquared()))));
    const slope = (a: Term): Term =>
      exponent
        ? T.mul(exponent, scalars.term(f(scalars.valueOf(a))), T.inverse(a))
        : derivativeOf(name as Analytic, a);
    const parts = name === 'exp' && !exponent ? this.commutingBlades(x) : [x];
    const values = parts.map((y) => name !== 'abs' && this.atEigenvalues(whole, y, f, slope));
    if (values.every((y) => y !== undefined && y !== false))
      return values.reduce((a, b) => this.reduce(a.mul(b)));
    throw new NoClosedForm(
      `${formatNode(whole)} has no closed form in roots and angles; use float(x) for its argument`,
    );
  }

  /** The terms of x if they commute, and else x. */
  private commutingBlades(x: Element): Element[] {
    const blades = x.terms().map((term) => this.algebra.fromTerms([term]));
    return blades.every((a) => blades.every((b) => a.commutator(b).isZero())) ? blades : [x];
  }

  /** As in floats, a function of a real multivector is real or does not exist. */
  private atEigenvalues(
    whole: Term,
    x: Element,
    f: (a: RationalFunction) => RationalFunction,
    slope: (a: Term) => Term,
  ): Element | undefined {
    const { scalars } = this;
    const refusal = (cause?: unknown): Error =>
      new DoesNotExistError(
        `${formatNode(whole)} does not exist: an eigenvalue lies on a pole or a branch cut`,
        { cause },
      );
    const spaces = eigenspaces(this, x, (y) => planesOf(this, y.grade(2)) ?? []);
    const parts = spaces?.map(({ value, projector, nilpotent }) => {
      try {
        const drift = this.isZero(nilpotent) ? T.ZERO : slope(scalars.term(value));
        return projector.scale(f(value)).add(nilpotent.scale(scalars.valueOf(drift)));
      } catch (error) {
        throw error instanceof DoesNotExistError ? refusal(error) : error;
      }
    });
    const total = parts && this.reduce(parts.reduce((a, b) => a.add(b)));
    const real = total && (contains(whole, T.IMAGINARY_UNIT) ? total : this.asRealAs(x, total));
    if (total && !real) throw refusal();
    return real;
  }

  /** y, or undefined if it is of numbers that are not real, though those of x are. */
  asRealAs(x: Element, y: Element): Element | undefined {
    const { scalars } = this;
    const isReal = x.parts.values.every((a) => scalars.constraints.isReal(a));
    if (!isReal || !y.parts.values.every((a) => scalars.isNumber(a))) return this.reduce(y);
    const part = (name: 're' | 'im'): Element => this.reduce(y.map((a) => scalars.apply(name, a)));
    return this.isZero(part('im')) ? part('re') : undefined;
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

  readonly term = (x: Element): Term => {
    return T.sum(
      this.componentsOf(x).map(({ indices, coefficient }) =>
        T.mul(coefficient, this.bladeTerm(indices)),
      ),
    );
  };
}
