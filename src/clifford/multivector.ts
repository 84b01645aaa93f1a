import { checkInteger } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { power } from '../fields/arithmetic.js';
import type { Scalar } from '../fields/field.js';
import type { CliffordAlgebra } from './algebra.js';
import { analytic } from './analytic.js';
import { SCALAR, compareIndices, gradeOf, indicesOf, lastIndexOf, type Blade } from './blade.js';
import { complement, dual, regressive, uncomplement, undual } from './duality.js';
import { exp } from './exponential.js';
import { inverse } from './inverse.js';
import { log, sqrt } from './logarithm.js';
import { withQuickProducts } from './many-digits.js';
import { coefficientNorm, norm } from './norms.js';
import { multivectorFormula, type Term } from './notation.js';
import { toText, type Formula } from '../notation/index.js';
import { isVector, type ProductKind } from './product.js';
import { hasGradeButForRounding } from './rounding.js';
import { PendingProduct } from './sandwich.js';
import { TermSum, checkRange, mapTerms, type Terms } from './terms.js';
import { VectorProduct } from './vector-product.js';

/** A multivector, or a scalar that stands for one. */
export type Operand<T> = Multivector<T> | Scalar<T>;

/** An immutable element of a Clifford algebra. docs/guide/clifford.md states the conventions. */
export class Multivector<T> {
  /** @internal */
  readonly parts: Terms<T>;
  readonly algebra: CliffordAlgebra<T>;

  /** @internal Multivectors are made by their algebra. */
  constructor(algebra: CliffordAlgebra<T>, parts: Terms<T>) {
    this.algebra = algebra;
    this.parts = parts instanceof PendingProduct ? parts : checkRange(algebra.field, parts);
  }

  add(other: Operand<T>): Multivector<T> {
    return this.sum(other, false);
  }

  sub(other: Operand<T>): Multivector<T> {
    return this.sum(other, true);
  }

  neg(): Multivector<T> {
    return this.negateGrades(() => true);
  }

  scale(factor: Scalar<T>): Multivector<T> {
    const { field } = this.algebra;
    const scalar = field.from(factor);
    return this.map((value) => field.mul(value, scalar));
  }

  /** The geometric product. */
  mul(other: Operand<T>): Multivector<T> {
    return this.product('geometric', other);
  }

  /** this · other⁻¹. */
  div(other: Operand<T>): Multivector<T> {
    const { field, from } = this.algebra;
    const divisor = from(other);
    if (divisor.isZero() || !divisor.isScalar()) return this.mul(divisor.inverse());
    // A field that lists its divisors must meet this one, even with nothing to divide.
    if (field.exact && this.isZero()) return this.mul(divisor.inverse());
    const scalar = divisor.scalarPart();
    return this.map((value) => field.div(value, scalar));
  }

  /** The outer product: grade r + s of the product of grades r and s. */
  wedge(other: Operand<T>): Multivector<T> {
    return this.product('outer', other);
  }

  /** The inner product: grade |r - s| of the product of grades r and s, scalars included. */
  dot(other: Operand<T>): Multivector<T> {
    return this.product('inner', other);
  }

  /** Grade s - r of the product of grades r and s. */
  leftContraction(other: Operand<T>): Multivector<T> {
    return this.product('left', other);
  }

  /** Grade r - s of the product of grades r and s. */
  rightContraction(other: Operand<T>): Multivector<T> {
    return this.product('right', other);
  }

  /** The scalar part of the geometric product. */
  scalarProduct(other: Operand<T>): T {
    return this.product('scalar', other).scalarPart();
  }

  /** (x y - y x) / 2. */
  commutator(other: Operand<T>): Multivector<T> {
    const y = this.algebra.from(other);
    return this.mul(y).sub(y.mul(this)).div(2);
  }

  /** Throws NoInverseError if there is none, and LimitError if the element is too large to tell. */
  inverse(): Multivector<T> {
    return inverse(this);
  }

  /** Any integer power; in a field that rounds, also the principal value of any other. */
  pow(exponent: number): Multivector<T> {
    if (this.algebra.field.analytic && Number.isFinite(exponent) && !Number.isInteger(exponent))
      return exponent === 0.5 ? this.sqrt() : this.log().scale(exponent).exp();
    return power<Multivector<T>>(this.algebra, this, exponent);
  }

  /** The exponential, in a field that rounds. */
  exp(): Multivector<T> {
    return withQuickProducts(this, exp);
  }

  /** The principal logarithm, in a field that rounds. Throws DoesNotExistError if there is none. */
  log(): Multivector<T> {
    return withQuickProducts(this, log);
  }

  /** The principal square root, in a field that rounds. Throws DoesNotExistError if there is none. */
  sqrt(): Multivector<T> {
    return withQuickProducts(this, sqrt);
  }

  /** The sine, in a field that rounds. */
  sin(): Multivector<T> {
    return analytic('sin', this);
  }

  /** The cosine, in a field that rounds. */
  cos(): Multivector<T> {
    return analytic('cos', this);
  }

  /** The tangent, in a field that rounds. */
  tan(): Multivector<T> {
    return analytic('tan', this);
  }

  /** The hyperbolic sine, in a field that rounds. */
  sinh(): Multivector<T> {
    return analytic('sinh', this);
  }

  /** The hyperbolic cosine, in a field that rounds. */
  cosh(): Multivector<T> {
    return analytic('cosh', this);
  }

  /** The principal arcsine, in a field that rounds. */
  asin(): Multivector<T> {
    return analytic('asin', this);
  }

  /** The principal arccosine, in a field that rounds. */
  acos(): Multivector<T> {
    return analytic('acos', this);
  }

  /** The principal arctangent, in a field that rounds. */
  atan(): Multivector<T> {
    return analytic('atan', this);
  }

  /** The part of grade k. */
  grade(k: number): Multivector<T> {
    checkInteger('the grade', k);
    if (this.parts instanceof VectorProduct)
      return new Multivector(this.algebra, (this.parts as VectorProduct<T>).gradePart(k));
    const { blades, values } = this.parts;
    const kept = { blades: [] as Blade[], values: [] as T[] };
    for (let i = 0; i < blades.length; i++) {
      if (gradeOf(blades[i]) !== k) continue;
      kept.blades.push(blades[i]);
      kept.values.push(values[i]);
    }
    return new Multivector(this.algebra, kept);
  }

  /** The grades present, ascending. */
  grades(): number[] {
    return [...new Set(this.parts.blades.map(gradeOf))].sort((a, b) => a - b);
  }

  /** Reverses the order of the vectors in every product. */
  reverse(): Multivector<T> {
    return this.negateGrades((k) => k % 4 >= 2);
  }

  /** The main involution, which negates every vector. */
  involute(): Multivector<T> {
    return this.negateGrades((k) => k % 2 === 1);
  }

  /** Clifford conjugation: both of the other involutions. Coefficients are not conjugated. */
  conjugate(): Multivector<T> {
    return this.negateGrades((k) => (k + 1) % 4 >= 2);
  }

  /** The scalar part of x · reverse(x). It can be negative or zero. */
  normSquared(): T {
    return this.scalarProduct(this.reverse());
  }

  /** √|normSquared|, in a field that rounds. */
  norm(): T {
    return norm(this);
  }

  /** The Euclidean norm of the coefficients, in a field that rounds. */
  coefficientNorm(): T {
    return coefficientNorm(this);
  }

  /** x I⁻¹, for the pseudoscalar I. Throws NoInverseError in a degenerate metric. */
  dual(): Multivector<T> {
    return dual(this);
  }

  /** x I, which undoes `dual`. Throws NoInverseError in a degenerate metric. */
  undual(): Multivector<T> {
    return undual(this);
  }

  /** The dual that needs no metric: each basis blade b goes to the c with b ∧ c = I. */
  complement(): Multivector<T> {
    return complement(this);
  }

  /** The inverse of `complement`. */
  uncomplement(): Multivector<T> {
    return uncomplement(this);
  }

  /** The regressive product x ∨ y, whose complement is the wedge product of the complements. */
  regressive(other: Operand<T>): Multivector<T> {
    return regressive(this, this.algebra.from(other));
  }

  scalarPart(): T {
    return (this.parts instanceof VectorProduct ? this.grade(0) : this).valueAt(SCALAR);
  }

  /** The coefficient of `algebra.blade(indices)`. */
  coefficient(indices: readonly number[]): T {
    const { field } = this.algebra;
    const { blades, values: signs } = this.algebra.blade(indices).parts;
    return blades.length === 0 ? field.zero : field.mul(signs[0], this.valueAt(blades[0]));
  }

  /** The terms that are not zero, by grade and then by indices. */
  terms(): Term<T>[] {
    const { blades, values } = this.parts;
    return blades
      .map((blade, k) => ({ indices: indicesOf(blade), coefficient: values[k] }))
      .sort((a, b) => compareIndices(a.indices, b.indices));
  }

  /** The components of a vector. Throws InputError unless `isVector`. */
  toVector(): T[] {
    if (!this.isVector()) {
      throw new InputError(`expected a vector, got grades ${this.grades().join(', ')}`);
    }
    const { blades, values } = this.parts;
    const components: T[] = [];
    for (let i = 0; i < this.algebra.dimension; i++) components.push(this.algebra.field.zero);
    for (let k = 0; k < blades.length; k++)
      if (gradeOf(blades[k]) === 1) components[lastIndexOf(blades[k]) - 1] = values[k];
    return components;
  }

  isZero(): boolean {
    return this.parts.blades.length === 0;
  }

  isScalar(): boolean {
    return this.parts.blades.every((blade) => blade === SCALAR);
  }

  /** In floats, other grades are let pass if they are mere rounding, as in a rotated vector. */
  isVector(): boolean {
    return isVector(this.parts) || hasGradeButForRounding(this, 1);
  }

  /** Exact equality, also in floats. */
  equals(other: Operand<T>): boolean {
    const { field, from } = this.algebra;
    const { blades, values } = from(other).parts;
    const own = new Map(this.parts.blades.map((blade, k) => [blade, this.parts.values[k]]));
    const agrees = (blade: Blade, k: number): boolean =>
      field.equals(own.get(blade) ?? field.zero, values[k]);
    return own.size === blades.length && blades.every(agrees);
  }

  /** Text that the language reads back, such as `1 - 1/2*e1 + 3*e12`. */
  toString(): string {
    return toText(this.toFormula());
  }

  /** @internal */
  toFormula(): Formula {
    return multivectorFormula(this.algebra.field, this.terms(), this.algebra.dimension);
  }

  /** @internal */
  map(replace: (value: T, blade: Blade) => T): Multivector<T> {
    return new Multivector(this.algebra, mapTerms(this.algebra.field, this.parts, replace));
  }

  /** @internal */
  select(keeps: (blade: Blade) => boolean): Multivector<T> {
    return this.map((value, blade) => (keeps(blade) ? value : this.algebra.field.zero));
  }

  /** @internal */
  valueAt(blade: Blade): T {
    return this.parts.values[this.parts.blades.indexOf(blade)] ?? this.algebra.field.zero;
  }

  private negateGrades(negates: (grade: number) => boolean): Multivector<T> {
    const { neg } = this.algebra.field;
    return this.map((value, blade) => (negates(gradeOf(blade)) ? neg(value) : value));
  }

  private sum(other: Operand<T>, negate: boolean): Multivector<T> {
    const { field, from } = this.algebra;
    const sum = new TermSum(field).addAll(this.parts).addAll(from(other).parts, negate);
    return new Multivector(this.algebra, sum.total());
  }

  private product(kind: ProductKind, other: Operand<T>): Multivector<T> {
    const { multiply, from } = this.algebra;
    return new Multivector(this.algebra, multiply(kind, this.parts, from(other).parts));
  }
}
