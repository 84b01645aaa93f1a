// Graves-Morris, Roberts and Salam (2000), (3.34) to (3.58) and Theorem 4.3. Their recurrences are
// run as an order basis (Beckermann and Labahn, 1994), which also passes through singular blocks.
import { DoesNotExistError, NoInverseError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { mul, trim } from '../../polynomial/polynomial.js';
import { TYPE_OPTIONS } from '../approximant/input.js';
import {
  expandedFunction,
  EXPANSION_OPTIONS,
  readExpansion,
  type Centred,
  type ExpansionOptions,
} from '../function/expansion.js';
import type { ApproximantFunction } from '../function/function.js';
import type { Quotient } from '../function/quotient.js';
import { embedSeries, productInverse, settledSum, vectorPart } from './embedding.js';

/** `right`: f ≈ A B^-1. `left`: f ≈ B^-1 A. The polynomials differ; the quotient does not. */
export type Hand = 'right' | 'left';

export const HAND_OPTIONS = {
  hand: option.choice('the side on which the denominator stands', ['right', 'left'], {
    default: 'right',
  }),
};
const CLIFFORD_PADE_OPTIONS = { ...TYPE_OPTIONS, ...HAND_OPTIONS, ...EXPANSION_OPTIONS };
const ORTHOGONAL_OPTIONS = {
  degree: option.count('the degree', { required: true }),
  ...HAND_OPTIONS,
};

export interface CliffordPade<T> extends Centred<T> {
  readonly algebra: CliffordAlgebra<T>;
  /** A, in ascending powers. */
  readonly numerator: Multivector<T>[];
  /** B, with B(0) = 1. */
  readonly denominator: Multivector<T>[];
  /** The coefficient of z^(l+m+1) in the error, a vector; undefined if c_{l+m+1} is not given. */
  readonly error: Multivector<T> | undefined;
}

/** A solution of f B - A = O(z^n). `excess` is the larger of deg A - l and deg B - m, at most. */
interface Solution<T> {
  readonly a: Multivector<T>[];
  readonly b: Multivector<T>[];
  readonly excess: number;
}

class OrderBasis<T> {
  constructor(
    private readonly algebra: CliffordAlgebra<T>,
    private readonly series: readonly Multivector<T>[],
    private readonly hand: Hand,
  ) {}

  /** The coefficient of z^n in f B - A. */
  residual({ a, b }: Solution<T>, n: number): Multivector<T> {
    const terms = b.slice(0, n + 1).map((x, i) => this.times(this.series[n - i], x));
    return settledSum(this.algebra, [...terms, (a[n] ?? this.algebra.zero).neg()]);
  }

  /** From order n to n + 1: the lower solution cancels the other's residual, and is raised by z. */
  advance(pair: Solution<T>[], n: number): Solution<T>[] {
    const sorted = pair.toSorted((x, y) => x.excess - y.excess);
    const residuals = sorted.map((solution) => this.residual(solution, n));
    const p = residuals[0].isZero() ? 1 : 0;
    const [pivot, other] = [sorted[p], sorted[1 - p]];
    const { zero } = this.algebra;
    const raised = { a: [zero, ...pivot.a], b: [zero, ...pivot.b], excess: pivot.excess + 1 };
    if (residuals[1 - p].isZero()) return [other, raised];
    const factor = this.times(invert(residuals[p], n), residuals[1 - p]).neg();
    const cancel = (x: Multivector<T>[], y: Multivector<T>[]): Multivector<T>[] =>
      Array.from({ length: Math.max(x.length, y.length) }, (_, i) =>
        settledSum(this.algebra, [x[i] ?? zero, this.times(y[i] ?? zero, factor)]),
      );
    return [{ ...other, a: cancel(other.a, pivot.a), b: cancel(other.b, pivot.b) }, raised];
  }

  /** The solution with B(0) = 1. */
  normalised({ a, b, excess }: Solution<T>, n: number): Solution<T> {
    const factor = invert(b[0], n);
    const scale = (p: Multivector<T>[]): Multivector<T>[] => p.map((x) => this.times(x, factor));
    return { a: scale(a), b: [this.algebra.one, ...scale(b.slice(1))], excess };
  }

  private times(x: Multivector<T>, y: Multivector<T>): Multivector<T> {
    return this.hand === 'right' ? x.mul(y) : y.mul(x);
  }
}

function invert<T>(x: Multivector<T>, order: number): Multivector<T> {
  try {
    return productInverse(x);
  } catch (cause) {
    if (!(cause instanceof NoInverseError)) throw cause;
    throw new NoInverseError(`the error of order ${order} ${cause.message}, so it has no inverse`);
  }
}

/**
 * The Clifford numerator and denominator of type [l/m], anywhere in the Padé table. Throws
 * DoesNotExistError if no denominator with B(0) = 1 gives the order l + m + 1.
 * @example
 * cliffordPade(rational, [[1, 0], [1, 1], [0, 1]], { l: 1, m: 1 }).denominator;
 */
export function cliffordPade<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  given: { l: number; m: number; hand?: Hand } & ExpansionOptions<NoInfer<T>>,
): CliffordPade<T> & ApproximantFunction<V, T> {
  const space = asSpace(over);
  const { l, m, hand, ...options } = readOptions('cliffordPade', CLIFFORD_PADE_OPTIONS, given);
  const expansion = readExpansion(space.field, options);
  const order = l + m + 1;
  const { algebra, series, dimension } = embedSeries(space, coefficients, order);
  const basis = new OrderBasis(algebra, series, hand);
  let pair: Solution<T>[] = [
    { a: [algebra.one], b: [], excess: -l },
    { a: [], b: [algebra.one], excess: -m },
  ];
  for (let n = 0; n < order; n++) pair = basis.advance(pair, n);
  // The excesses now add up to 1, so just one solution is of the type.
  const least = pair[0].excess <= 0 ? pair[0] : pair[1];
  if (least.b[0]?.isZero() ?? true) {
    throw new DoesNotExistError(
      `no approximant of type [${l}/${m}] exists: every denominator vanishes at z = 0`,
    );
  }
  const solution = basis.normalised(least, order);
  const result = {
    algebra,
    numerator: trim<Multivector<T>>(algebra, solution.a),
    denominator: trim<Multivector<T>>(algebra, solution.b),
    error: order < series.length ? basis.residual(solution, order) : undefined,
  };
  const quotient = (): Quotient<T> => vectorQuotientOf(result, hand, dimension);
  return expandedFunction(result, algebra.zero, expansion, quotient, space.from);
}

/** A B^-1 = A rev(B) / (B rev(B)), a vector over a scalar. */
function vectorQuotientOf<T>(
  { algebra, numerator, denominator }: CliffordPade<T>,
  hand: Hand,
  dimension: number,
): Quotient<T> {
  const reverse = denominator.map((b) => b.reverse());
  const [p, q] = [numerator, denominator].map((x) =>
    hand === 'right'
      ? mul<Multivector<T>>(algebra, x, reverse)
      : mul<Multivector<T>>(algebra, reverse, x),
  );
  return {
    field: algebra.field,
    numerator: (p.length > 0 ? p : [algebra.zero]).map((x) => vectorPart(x, dimension)),
    denominator: q.map((x) => x.scalarPart()),
  };
}

/**
 * The monic polynomial π of this degree, in ascending powers, with Σ_i c_{i+j} π_i = 0 for all j
 * below the degree; with the left hand, Σ_i π_i c_{i+j} = 0. It needs 2 · degree moments c_i.
 * @example
 * orthogonalPolynomial(rational, [2, 0, '2/3', 0], { degree: 2 }); // -1/3, 0, 1
 */
export function orthogonalPolynomial<V, T>(
  over: FieldOrSpace<V, T>,
  moments: SequenceInput<V, T>,
  options: { degree: number; hand?: Hand },
): Multivector<T>[] {
  const { degree, hand } = readOptions('orthogonalPolynomial', ORTHOGONAL_OPTIONS, options);
  const type = { l: Math.max(degree - 1, 0), m: degree, hand };
  const { algebra, denominator } = cliffordPade(over, moments, type);
  // π(ξ) = ξ^degree B(1/ξ)
  return Array.from({ length: degree + 1 }, (_, i) => denominator[degree - i] ?? algebra.zero);
}

/** @deprecated Use `orthogonalPolynomial`. */
export const vectorOrthogonalPolynomial = orthogonalPolynomial;
