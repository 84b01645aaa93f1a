// Roberts (1998), (3.5) to (3.12) and (5.17).
import { at } from '../../core/checks.js';
import { DoesNotExistError } from '../../core/errors.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { Scalar } from '../../fields/field.js';
import { isNegligible } from '../../fields/size.js';
import { evaluate } from '../../polynomial/polynomial.js';
import { cliffordEmbedding } from '../clifford/embedding.js';
import { withVectorFunction, type ApproximantFunction } from '../function/function.js';
import type { Geometry, Term, WideVector } from '../vector-series/geometry.js';
import type { VectorSeries } from '../vector-series/series.js';
import type { Wide } from '../../fields/wide-scalars.js';
import { ContinuedFraction, checkLength, type PolynomialQuotient } from './continued-fraction.js';
import type { Expansion } from './expansion.js';
import {
  elementFormula,
  givenLatex,
  integer,
  toLatex,
  toText,
  vector,
  type Formula,
} from '../../notation/index.js';
import { fractionFormula } from './print.js';
import { narrowRational, rationalForm, type VectorRational } from './rational-form.js';

/**
 * head(z) + z^k_1 [π_1 + z^k_2 [π_2 + ...]^-1]^-1, whose elements π_n are vectors. Immutable. All
 * but `toClifford` takes vector operations alone.
 */
export class VectorFraction<V, T> {
  constructor(
    private readonly geometry: Geometry<V, T>,
    private readonly expansion: Expansion<V>,
  ) {}

  get length(): number {
    return this.expansion.levels.length;
  }

  /** Whether the fraction ended before the coefficients did, and matches all that were left. */
  get terminates(): boolean {
    return this.expansion.terminates;
  }

  /** The polynomial before the first term, in ascending powers. */
  get head(): V[] {
    return this.expansion.head.map((c) => this.geometry.narrow(c, 'the head'));
  }

  /** Each k_n, and π_n as a polynomial: a constant, except π_1 in the lower half of the table. */
  get terms(): { power: number; denominator: V[] }[] {
    const { geometry } = this;
    return this.expansion.levels.map(({ power, denominator }, i) => ({
      power,
      denominator: denominator.map((x) =>
        geometry.narrow(i % 2 === 0 ? geometry.conjugate(x) : x, `element ${i + 1}`),
      ),
    }));
  }

  /** The fraction of the first n terms: convergent n. */
  truncate(n: number): VectorFraction<V, T> {
    if (checkLength(n, this.length) === this.length) return this;
    const { head, levels } = this.expansion;
    const shorter = { head, levels: levels.slice(0, n), terminates: false };
    return new VectorFraction(this.geometry, shorter);
  }

  /** P/Q, where Q is the Clifford denominator times its reverse. It is not reduced. */
  toRational(): VectorRational<V, T> & ApproximantFunction<V, T> {
    const { geometry } = this;
    const quotient = narrowRational(geometry, rationalForm(geometry, this.expansion));
    return withVectorFunction(geometry.space, geometry.dimension, quotient);
  }

  derivative(): ReturnType<ApproximantFunction<V, T>['derivative']> {
    return this.toRational().derivative();
  }

  poles(): ReturnType<ApproximantFunction<V, T>['poles']> {
    return this.toRational().poles();
  }

  /** P(z)/Q(z). Throws DoesNotExistError at a pole. */
  evaluate(z: Scalar<T>): V {
    const { space, scalars } = this.geometry;
    const { field } = space;
    const point = at('z', () => field.from(z));
    // The Moore-Penrose inverse conjugates, so it agrees with P/Q only on the real axis.
    const isAnalytic = space.form === 'bilinear' || field.equals(point, field.conj(point));
    const x = scalars.from(point);
    const value = (isAnalytic ? this.backwards(x) : undefined) ?? this.quotient(x);
    if (value) return this.geometry.narrow(value, 'the value');
    throw new DoesNotExistError(`the denominator is zero at z = ${field.format(point)}`);
  }

  /** The same fraction in the algebra of `cliffordEmbedding`. */
  toClifford(): ContinuedFraction<Multivector<T>, Scalar<T>> {
    const { algebra, embed } = cliffordEmbedding(this.geometry.space, this.geometry.dimension);
    const { head, terms } = this.mapped(embed, algebra.zero, algebra.one);
    return new ContinuedFraction<Multivector<T>, Scalar<T>>(algebra, head, terms);
  }

  /** Text in z, with each vector as a list. */
  toString(): string {
    return toText(this.formula());
  }

  /** Nested \cfrac. `render` gives the LaTeX of a vector; the default is a row in brackets. */
  toLatex(render?: (element: V) => string): string {
    return toLatex(this.formula(render), { compact: true });
  }

  /** @internal The elements in another ring. */
  mapped<E>(convert: (x: V) => E, zero: E, one: E): { head: E[]; terms: PolynomialQuotient<E>[] } {
    return {
      head: this.head.map((x) => convert(x)),
      terms: this.terms.map(({ power, denominator }) => ({
        numerator: [...new Array<E>(power).fill(zero), one],
        denominator: denominator.map((x) => convert(x)),
      })),
    };
  }

  private formula(render?: (element: V) => string): Formula {
    const { field, toArray } = this.geometry.space;
    const formulaOf = (x: V): Formula | undefined => {
      if (toArray(x).every(field.isZero)) return undefined;
      return render
        ? givenLatex(render(x))
        : vector(toArray(x).map((a) => elementFormula(field, a)));
    };
    const { head, terms } = this.mapped(formulaOf, undefined, integer(1));
    return fractionFormula(head, terms, (x) => x);
  }

  private powers(z: Wide<T>, count: number): Wide<T>[] {
    const powers = [this.geometry.scalars.one];
    while (powers.length < count) powers.push(this.geometry.scalars.mul(powers.at(-1)!, z));
    return powers;
  }

  private termsAt(p: VectorSeries<V>, z: Wide<T>): Term<V, T>[] {
    const powers = this.powers(z, p.length);
    return p.map((x, i) => [powers[i], x]);
  }

  /** From the last term upwards; undefined if a tail has no inverse. */
  private backwards(z: Wide<T>): WideVector<V> | undefined {
    const { geometry } = this;
    let tail: Term<V, T>[] = [];
    for (const { power, denominator } of this.expansion.levels.toReversed()) {
      const x = geometry.combine([...this.termsAt(denominator, z), ...tail], 4);
      if (geometry.obstacle(x)) return undefined;
      tail = [[geometry.scalars.div(this.powers(z, power + 1)[power], geometry.dot(x, x)), x]];
    }
    return geometry.combine([...this.termsAt(this.expansion.head, z), ...tail], 0);
  }

  private quotient(z: Wide<T>): WideVector<V> | undefined {
    const { geometry } = this;
    const { scalars } = geometry;
    const { numerator, denominator } = rationalForm(geometry, this.expansion);
    const powers = this.powers(z, denominator.length);
    const largest = Math.max(
      ...denominator.map((q, i) => scalars.log2Abs(scalars.mul(q, powers[i]))),
    );
    const q = evaluate(scalars, denominator, z);
    if (isNegligible(geometry.space.field, scalars.log2Abs(q), largest, 256)) return undefined;
    return geometry.scale(scalars.inv(q), geometry.combine(this.termsAt(numerator, z), 0));
  }
}
