/**
 * Terms as elements of a frame, under constraints on its scalars.
 *
 * Sound: at any values of the symbols that satisfy the facts, and at which a term exists, the denominators
 * of its expansion do not vanish and the expansion has the term's value. For an inverse that is because an
 * element of a finite algebra over a local ring is invertible as soon as its residue is.
 */
import { indicesOf, type Blade } from '../../../../clifford/blade.js';
import { entryOf } from '../../../../core/memory.js';
import { Angles } from '../../../../symbolic/constrained/angles.js';
import { Constraints } from '../../../../symbolic/constrained/constraints.js';
import { Roots } from '../../../../symbolic/constrained/roots.js';
import { isZero, type RationalFunction } from '../../../../symbolic/rational-function.js';
import { size } from '../../../../symbolic/sparse/packed.js';
import { symbolicWith } from '../../../../symbolic/symbolic.js';
import { IMAGINARY_UNIT, PI } from '../../../../terms/build.js';
import type { Node, Term } from '../../../../terms/term.js';
import { cliffordOperations, valuation, type Valuation } from '../../../evaluate.js';
import { isDefinite } from '../../../proposition.js';
import type { Sequent } from '../../method.js';
import type { StepBudget } from '../step-budget.js';
import { coordinateFrame, genericFrame, namesOf, subsets } from './frame.js';
import type { Element, Frame } from './frame.js';
import { Functions } from './functions.js';
import type { Leaves } from './leaves.js';

/** A longer coefficient of an abbreviated norm becomes a variable. */
const LONGEST_COEFFICIENT = 3;
/** Up to so many generic vectors, the inequalities between their scalar products are stated. */
const MOST_COMPARED = 5;

const withoutInvolutions = (x: Term): Term =>
  x.kind === 'reverse' || x.kind === 'involute' ? withoutInvolutions(x.args[0]) : x;

/** The factors of a product, in which each norm, such as x ~x, is a pair. */
export function normsIn(product: Term): Term[][] {
  const groups: Term[][] = [];
  for (const factor of product.args as readonly Term[]) {
    const last = groups.at(-1);
    if (last?.length === 1 && withoutInvolutions(last[0]) === withoutInvolutions(factor))
      last.push(factor);
    else groups.push([factor]);
  }
  return groups;
}

export class Expansion {
  readonly constraints: Constraints;
  readonly roots: Roots;
  readonly angles: Angles;
  readonly frame: Frame;
  readonly nameOf: (x: Term) => string;

  readonly isDefinite: boolean;
  /** Whether a function or an inequality occurs, for which signs matter. */
  readonly isAnalytic: boolean;
  /** Whether an inequality occurs. */
  readonly compares: boolean;
  private readonly functions: Functions;
  private readonly coordinates = new Map<Blade, RationalFunction>();
  private readonly abbreviations = new Map<string, RationalFunction>();

  /** It can expand the `roots`. If it `abbreviates`, the long coefficients of norms become variables. */
  constructor(
    readonly sequent: Sequent,
    readonly leaves: Leaves,
    roots: readonly Node[],
    readonly allowance: StepBudget,
    private readonly abbreviates = false,
  ) {
    const constraints = (this.constraints = new Constraints(symbolicWith(allowance)));
    const { field } = constraints;
    this.roots = new Roots(constraints);
    this.angles = new Angles(constraints, this.roots);
    this.functions = new Functions(this);
    this.nameOf = namesOf(sequent.labels);
    const nodes = leaves.nodesIn(roots);
    this.compares = nodes.some(({ kind }) => kind === 'less' || kind === 'atMost');
    this.isAnalytic = this.compares || nodes.some(({ kind }) => kind === 'function');
    // Equations are solved for their newest variables, so the constants come first.
    if (nodes.includes(PI)) this.angles.pi();
    if (sequent.complex) this.roots.i();
    const scalar = (name: string, isReal: boolean): RationalFunction => {
      if (isReal || !this.isAnalytic) return constraints.variable(name, isReal);
      const [x, y] = ['re', 'im'].map((part) => constraints.variable(`${part}_${name}`));
      return field.add(x, field.mul(this.roots.i(), y));
    };
    const own = new Map(leaves.leavesIn(roots).map((x) => [x, leaves.at(x)!]));
    const ingredients = { constraints, leaves: own, nameOf: this.nameOf, scalar };

    this.frame = leaves.inCoordinates
      ? coordinateFrame(sequent.algebra!, ingredients)
      : genericFrame(ingredients);
    this.isDefinite = isDefinite(sequent);
    for (const [x, value] of this.frame.values)
      if (x.kind === 'function' && x.name === 'norm')
        constraints.assumeNotNegative(value.scalarPart());
    if (this.isDefinite) this.stateLengths();
  }

  private stateLengths(): void {
    const { algebra, generators = [] } = this.frame;
    const vectors = generators.map((_, k) => algebra.generator(k + 1));
    for (const v of vectors) this.squaredLength(v);
    if (!this.compares || vectors.length > MOST_COMPARED) return;
    for (const pair of subsets(vectors.length, 2)) {
      const [a, b] = pair.map((k) => vectors[k - 1]);
      for (const x of [a.wedge(b), a.add(b), a.sub(b)]) this.squaredLength(x);
    }
  }

  hasRealGenerators(x: Element): boolean {
    const { generators } = this.frame;
    const isReal = (blade: Blade): boolean =>
      indicesOf(blade).every((k) => generators![k - 1].isReal);
    return !generators || x.parts.blades.every(isReal);
  }

  /** <x ~x>, if that is a length: not negative, which is noted, and 0 only for x = 0. */
  squaredLength(x: Element): RationalFunction | undefined {
    const { constraints } = this;
    const isReal = this.hasRealGenerators(x) && x.parts.values.every((c) => constraints.isReal(c));
    if (!this.isDefinite || !isReal) return undefined;
    const square = constraints.reduce(x.normSquared());
    constraints.assumeNotNegative(square);
    return square;
  }

  readonly reduce = (x: Element): Element => x.map(this.constraints.reduce);

  /**
   * Scalars that all vanish exactly if x does. Generic vectors may be dependent, so each of their blades
   * stands for its image under an arbitrary linear form, which is a variable.
   */
  components(x: Element): RationalFunction[] {
    const { constraints, coordinates } = this;
    const { field } = constraints;
    if (!this.frame.generators) return [...x.parts.values];
    const sums = new Map<number, RationalFunction>();
    x.parts.blades.forEach((blade, k) => {
      const { length } = indicesOf(blade);
      if (!coordinates.has(blade))
        coordinates.set(blade, length === 0 ? field.one : constraints.variable('blade', false));
      const term = field.mul(x.parts.values[k], coordinates.get(blade)!);
      sums.set(length, field.add(sums.get(length) ?? field.zero, term));
    });
    return [...sums.values()];
  }

  /** `pairs` bounds the work on a Gröbner basis. */
  isZero(x: Element, pairs = 0): boolean {
    const { constraints } = this;
    if (constraints.areZero(x.parts.values, pairs)) return true;
    return this.coordinates.size > 1 && constraints.areZero(this.components(x), pairs);
  }

  /** [y, s] such that x y is the scalar s, and y has an inverse exactly if x has one. */
  partnerOf(x: Element): [Element, RationalFunction] | undefined {
    if (x.isScalar()) return [this.frame.algebra.one, x.scalarPart()];
    const isMixed = new Set(x.grades().map((k) => k % 2)).size > 1;
    for (const y of isMixed ? [x.reverse(), x.conjugate()] : [x.reverse()]) {
      const product = x.mul(y);
      if (this.isZero(product.sub(product.grade(0)))) return [y, product.scalarPart()];
    }
    return undefined;
  }

  private inverse(x: Element): Element {
    const { constraints } = this;
    const isFree = constraints.rules.size === 0 && constraints.unsolved.length === 0;
    const [partner, norm] = (!isFree && this.partnerOf(x)) || [];
    if (!partner || !norm) return x.inverse();
    constraints.assumeNonZero(norm);
    return partner.div(constraints.reduce(norm));
  }

  private product(x: Term, valueOf: Valuation<Element>): Element {
    const groups = this.abbreviates
      ? normsIn(x)
      : (x.args as readonly Term[]).map((factor) => [factor]);
    return groups
      .map(([y, z]) =>
        z ? this.reduce(valueOf(y).mul(valueOf(z))).map(this.abbreviated) : valueOf(y),
      )
      .reduce((left, right) => this.reduce(left.mul(right)));
  }

  /** A variable in the place of a long coefficient: the same for the same, up to its sign. */
  private readonly abbreviated = (c: RationalFunction): RationalFunction => {
    const { constraints, abbreviations } = this;
    const { format, neg } = constraints.field;
    if (size(c.numerator) <= LONGEST_COEFFICIENT) return c;
    if (c.numerator.coefficients[0] < 0) return neg(this.abbreviated(neg(c)));
    return entryOf(abbreviations, format(c), () =>
      constraints.variable('part', constraints.isReal(c)),
    );
  };

  private step(x: Term, valueOf: Valuation<Element>): Element {
    const { algebra, values } = this.frame;
    const leaf = this.leaves.at(x);
    if (leaf) {
      this.constraints.cite(leaf.why);
      return values.get(x)!;
    }
    if (x === PI) return algebra.scalar(this.angles.pi());
    if (x === IMAGINARY_UNIT) return algebra.scalar(this.roots.i());
    if (x.kind === 'function') return this.functions.apply(x.name, valueOf(x.args[0]));
    if (x.kind === 'inverse') return this.inverse(valueOf(x.args[0]));
    if (x.kind === 'product') return this.product(x, valueOf);
    return valuation(cliffordOperations(algebra), (y) => (y === x ? undefined : valueOf(y)))(x);
  }

  /** The square of a part is a length that a sign may rest on. */
  private noteSquare(x: Term, valueOf: Valuation<Element>): void {
    const [first, second]: readonly Term[] = x.args;
    const isSquare =
      x.kind === 'power' ||
      (['product', 'bilinear'].includes(x.kind) &&
        (second === first || (second.kind === 'reverse' && second.args[0] === first)));
    if (isSquare && !this.leaves.at(x) && !first.isScalar) this.squaredLength(valueOf(first));
  }

  /** It remembers values but not their reasons, so it serves for one statement. */
  valuation(): Valuation<Element> {
    const { constraints } = this;
    return valuation(cliffordOperations(this.frame.algebra), (x, valueOf) => {
      this.allowance.spend(20);
      const value = this.reduce(this.step(x, valueOf));
      if (x.isPartial) for (const c of value.parts.values) constraints.noteDenominator(c);
      if (this.isDefinite && this.isAnalytic) this.noteSquare(x, valueOf);
      return value;
    });
  }

  /** The scalar that x is, if it is known to be one. */
  asScalar(x: Element): RationalFunction | undefined {
    return this.isZero(x.sub(x.grade(0))) ? x.scalarPart() : undefined;
  }

  /** The real number that x is, if it is known to be one. */
  asReal(x: Element): RationalFunction | undefined {
    const scalar = this.asScalar(x);
    const [re, im] = (scalar && this.roots.parts(scalar)) ?? [];
    return im && isZero(im) ? re : undefined;
  }
}
