// The limit h → 0 of the lattice, u_k' = u_k (u_{k+1} − u_{k-1}), on power series in t: Chen, Chang, He
// and Hu (2022), section 2.2. The moments flow by c_j' = c_{j+1} − (u_0/c_0) Σ_{i≤j} c_i c_{j-i}.
import { DoesNotExistError } from '../../../core/errors.js';
import { option, readOptions } from '../../../core/options.js';
import { sumOfProducts } from '../../../fields/arithmetic.js';
import type { Field, RingWithInverse } from '../../../fields/field.js';
import { readScalars } from '../../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../../linear/spaces/space-for.js';
import { derivative, mul, sub, trim, type Polynomial } from '../../../polynomial/polynomial.js';
import { seriesRing } from '../../../polynomial/rings.js';
import { seriesQuotient } from '../../../polynomial/series.js';
import { memoized } from '../entry.js';
import type { Terms } from '../transformation.js';
import { checkIndex } from './discrete.js';
import { byRecurrence } from './orthogonal.js';

export interface ContinuousLotkaVolterraOptions<T> {
  /** c_0(t), in ascending powers. Coefficients that are not given are zero. */
  readonly firstMoment: Terms<T>;
  /** u_0(t). The default is 0. */
  readonly boundary?: Terms<T>;
  /** How many coefficients in t each result has. The default is 1, the value at t = 0. */
  readonly length?: number;
}

const CONTINUOUS_OPTIONS = {
  firstMoment: option.scalars('the Taylor coefficients of c_0(t)', { required: true }),
  boundary: option.scalars('those of u_0(t) (default: 0)'),
  length: option.count('the number of coefficients in a result', { least: 1, default: 1 }),
};

/** One solution, as series in t. A polynomial in x is a list of such series, in ascending powers of x. */
export class ContinuousLotkaVolterra<T, V = unknown> {
  private readonly field: Field<T>;
  private readonly length: number;
  private readonly series: RingWithInverse<Polynomial<T>>;
  private readonly first: T[];
  private readonly boundary: T[];
  /** c_j to a given length. Each derivative costs a coefficient, so lower moments are needed longer. */
  private readonly moments = memoized((j, length): Polynomial<T> => this.computeMoment(j, length));
  /** L(x^(k+2j) P_k), which for j = 0 is τ_{k+2}/τ_k. */
  private readonly products = memoized((k, j): Polynomial<T> => {
    if (k <= 1) return this.moments(k + j, this.length);
    const lower = this.series.mul(this.site(k - 1), this.products(k - 2, j + 1));
    return this.series.sub(this.products(k - 1, j + 1), lower);
  });

  constructor(over: FieldOrSpace<V, T>, given: ContinuousLotkaVolterraOptions<T>) {
    const options = readOptions('ContinuousLotkaVolterra', CONTINUOUS_OPTIONS, given);
    const { firstMoment, boundary = [0], length } = options;
    const field = (this.field = asField(over));
    this.length = checkIndex('the length', length, 1);
    this.series = seriesRing(field, length, 't');
    this.first = readScalars(field, firstMoment, 'coefficient of c_0');
    this.boundary = trim(field, readScalars(field, boundary, 'coefficient of u_0'));
  }

  /** c_j(t) */
  moment(j: number): T[] {
    return this.padded(this.moments(checkIndex('j', j), this.length));
  }

  /** u_k(t) = τ_{k+2} τ_{k-1} / (τ_{k+1} τ_k). */
  u(k: number): T[] {
    return this.padded(this.site(checkIndex('k', k)));
  }

  /** P_k(x, t), from x P_k = P_{k+1} + u_k P_{k-1}. */
  polynomial(k: number): T[][] {
    return this.recur(this.series.one, checkIndex('k', k), 0).map((c) => this.padded(c));
  }

  /** The j-associated polynomial Q_k^(j)(x, t), which has c_0 as its leading coefficient. */
  associated(k: number, j: number): T[][] {
    const first = this.moments(0, this.length);
    return this.recur(first, checkIndex('k', k), checkIndex('j', j)).map((c) => this.padded(c));
  }

  /** ∂P_k/∂t = −u_k u_{k-1} P_{k-2} + (u_0 u_1 / c_0) Q_{k-2}^(2). */
  polynomialRate(k: number): T[][] {
    const { series } = this;
    if (checkIndex('k', k) < 2) return [];
    const inflow = this.recur(series.mul(this.site(0), this.site(1)), k - 2, 2);
    const outflow = this.recur(series.mul(this.site(k), this.site(k - 1)), k - 2, 0);
    return sub(series, inflow, outflow).map((c) => this.padded(c));
  }

  private recur(first: Polynomial<T>, k: number, j: number): Polynomial<T>[] {
    return byRecurrence(this.series, first, (i) => this.site(i + j), k);
  }

  private site(k: number): Polynomial<T> {
    if (k === 0) return this.boundary.slice(0, this.length);
    return this.divided(`u_${k}`, this.products(k, 0), this.products(k - 1, 0), this.length);
  }

  private computeMoment(j: number, length: number): Polynomial<T> {
    const { field } = this;
    if (j === 0) return trim(field, this.first.slice(0, length));
    const series = seriesRing(field, length);
    const rate = derivative(field, this.moments(j - 1, length + 1));
    if (this.boundary.length === 0) return rate;
    // Lengths with one sum j + length share their lower moments.
    const lower = Array.from({ length: j }, (_, i) => this.moments(i, length + j - i));
    const ratios = lower.map((c) => this.divided(`c_${j}`, c, this.first, length));
    const convolution = sumOfProducts(series, ratios, lower.toReversed());
    return series.add(rate, mul(field, this.boundary, convolution, length));
  }

  private divided(name: string, p: Polynomial<T>, q: Polynomial<T>, length: number): T[] {
    if (q.length > 0 && !this.field.isZero(q[0])) return seriesQuotient(this.field, p, q, length);
    throw new DoesNotExistError(
      `${name} has no power series here: its denominator is zero at t = 0`,
    );
  }

  private padded(p: Polynomial<T>): T[] {
    return Array.from({ length: this.length }, (_, i) => p[i] ?? this.field.zero);
  }
}
