// The solution of the generalised discrete Lotka-Volterra lattice by Hankel determinants, with its
// orthogonal polynomials and its ε-table: Chen, Chang, He and Hu (2022).
import { checkInteger } from '../../../core/checks.js';
import { DoesNotExistError, LimitError } from '../../../core/errors.js';
import { readOptions } from '../../../core/options.js';
import { naturalPower } from '../../../fields/arithmetic.js';
import type { Field } from '../../../fields/field.js';
import { readScalars } from '../../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../../linear/spaces/space-for.js';
import { add, divide, mul } from '../../../polynomial/polynomial.js';
import { seriesQuotient } from '../../../polynomial/series.js';
import { gap } from '../entry.js';
import type { Terms } from '../transformation.js';
import { LATTICE_OPTIONS, Moments, type LotkaVolterraOptions } from './moments.js';
import {
  checkFinite,
  growth,
  latticeStep,
  latticeTable,
  laxCoefficients,
  quotient,
} from './motion.js';
import { byRecurrence, orthogonalPolynomial, secondKind } from './orthogonal.js';

const MAX_INDEX = 200;

export function checkIndex(name: string, index: number, least = 0): number {
  if (checkInteger(name, index, least) <= MAX_INDEX) return index;
  throw new LimitError(`${name} may be at most ${MAX_INDEX}, got ${index}`);
}

/**
 * One solution of the lattice. The last index n of each method is the time, from 0. A quantity whose
 * denominator is zero throws DoesNotExistError. Polynomials are in ascending powers.
 */
export class LotkaVolterra<T, V = unknown> {
  static readonly latticeStep = latticeStep;
  static readonly latticeTable = latticeTable;
  /** @deprecated Use `latticeStep`. */
  static readonly nextTime = latticeStep;
  /** @deprecated Use `latticeTable`. */
  static readonly allSites = latticeTable;
  static readonly laxCoefficients = laxCoefficients;

  private readonly moments: Moments<T>;
  private readonly field: Field<T>;

  constructor(over: FieldOrSpace<V, T>, options: LotkaVolterraOptions<T>) {
    this.field = asField(over);
    this.moments = new Moments(this.field, readOptions('LotkaVolterra', LATTICE_OPTIONS, options));
  }

  /** c_j^(n) */
  moment(j: number, n: number): T {
    const scaled = this.moments.at(checkIndex('j', j, -1), checkInteger('n', n));
    return checkFinite(this.field, this.field.mul(scaled, this.moments.scale), `c_${j}^(${n})`);
  }

  /** H_{k,j}^(n), the determinant of c_{j+a+b}^(n) for a, b < k. */
  hankel(k: number, j: number, n: number): T {
    const { field, moments } = this;
    const scaled = moments.hankel(
      checkIndex('k', k, -1),
      checkIndex('j', j, -1),
      checkInteger('n', n),
    );
    if (field.isZero(scaled)) return scaled;
    const value = field.mul(scaled, naturalPower(field, moments.scale, k));
    if (Number.isFinite(field.log2Abs(value))) return value;
    throw new LimitError(`H_{${k},${j}}^(${n}) is outside the range of ${field.name}`);
  }

  /** τ_2k = H_{k,0} and τ_{2k+1} = H_{k,1}. */
  tau(k: number, n: number): T {
    return this.hankel(Math.floor(checkIndex('k', k) / 2), k % 2, n);
  }

  /** u_k^(n) = τ_{k+2}^(n) τ_{k-1}^(n+1) / (τ_{k+1}^(n) τ_k^(n+1)). */
  u(k: number, n: number): T {
    if (k === 0) return this.moments.boundary(checkInteger('n', n));
    return this.tauRatio(
      'u',
      k,
      n,
      [
        [k + 2, n],
        [k - 1, n + 1],
      ],
      [
        [k + 1, n],
        [k, n + 1],
      ],
    );
  }

  /** The coefficient in x P_k = P_{k+1} + v_k P_{k-1}, for k ≥ 1. */
  v(k: number, n: number): T {
    return this.tauRatio(
      'v',
      k,
      n,
      [
        [k + 2, n],
        [k - 1, n],
      ],
      [
        [k + 1, n],
        [k, n],
      ],
    );
  }

  /** The coefficient of the Christoffel step, for k ≥ 1. */
  w(k: number, n: number): T {
    return this.tauRatio(
      'w',
      k,
      n,
      [
        [k + 1, n + 1],
        [k - 1, n],
      ],
      [
        [k + 1, n],
        [k - 1, n + 1],
      ],
    );
  }

  /** The generalised ε-table: ε_2k = H_{k+1,-1} / H_{k,1} and ε_{2k+1} = H_{k,2} / H_{k+1,0}. */
  epsilon(column: number, n: number): T {
    const { field, moments } = this;
    checkInteger('n', n);
    if (checkIndex('the column', column, -1) === -1) return field.zero;
    const [k, name] = [Math.floor(column / 2), `ε_${column}^(${n})`];
    return column % 2 === 0
      ? quotient(
          field,
          name,
          [moments.hankel(k + 1, -1, n), moments.scale],
          [moments.hankel(k, 1, n)],
        )
      : quotient(
          field,
          name,
          [moments.hankel(k, 2, n), field.one],
          [moments.hankel(k + 1, 0, n), moments.scale],
        );
  }

  /** The Miura relation: u_{k+1}^(n) / u_k^(n+1) from differences in the ε-table, for k ≥ 1. */
  miura(k: number, n: number): T {
    const { field, moments } = this;
    const difference = (column: number, m: number): T => {
      const shift =
        k % 2 === 0 ? field.div(field.mul(moments.h, moments.alpha(m)), moments.scale) : field.zero;
      return gap(field, this.epsilon(column, m + 1), field.add(this.epsilon(column, m), shift));
    };
    checkIndex('k', k, 1);
    checkInteger('n', n);
    return quotient(
      field,
      `the Miura ratio at k = ${k}, n = ${n}`,
      [difference(k + 1, n)],
      [difference(k - 1, n + 1)],
    );
  }

  /** The first coefficients of the Stieltjes series F^(n) = Σ c_j / λ^(2j+1). */
  stieltjes(count: number, n: number): T[] {
    return Array.from({ length: checkIndex('the count', count) }, (_, j) => this.moment(j, n));
  }

  /**
   * Solves the Riccati equation for F^(n+1), given the coefficients of any F^(n), of which one is lost.
   * With G = Σ c_j z^j it reads G' (1 + hαG) = G + h (G − c_0)/z.
   */
  riccati(series: Terms<T>, n: number): T[] {
    const { field } = this;
    const { h, boundary } = this.moments;
    const [c, u] = [readScalars(field, series, 'coefficient'), boundary(checkInteger('n', n))];
    const hAlpha = field.isZero(u) ? u : quotient(field, `α^(${n}) = u_0/c_0`, [u, h], [c[0]]);
    const denominator = [
      growth(field, h, u),
      ...c.slice(1).map((value) => field.mul(hAlpha, value)),
    ];
    if (field.isZero(denominator[0]))
      throw new DoesNotExistError(`F^(${n + 1}) does not exist: 1 + h u_0 is zero`);
    return seriesQuotient(
      field,
      add(field, c, mul(field, [h], c.slice(1))),
      denominator,
      c.length - 1,
    );
  }

  /** The monic symmetric orthogonal polynomial P_k^(n). */
  polynomial(k: number, n: number): T[] {
    checkInteger('n', n);
    const p = orthogonalPolynomial(this.field, (j) => this.moments.at(j, n), checkIndex('k', k));
    if (p) return p;
    throw new DoesNotExistError(`P_${k}^(${n}) does not exist: τ_${k} is zero`);
  }

  /** The j-associated polynomial Q_k^(j,n), which has c_0 as its leading coefficient. */
  associated(k: number, j: number, n: number): T[] {
    const { field } = this;
    if (checkIndex('k', k, -1) === -1) return [];
    if (checkIndex('j', j) === 0) return mul(field, [this.moment(0, n)], this.polynomial(k, n));
    if (j === 1) return secondKind(field, (i) => this.moment(i, n), this.polynomial(k + 1, n));
    return byRecurrence(field, this.moment(0, n), (i) => this.v(i + j, n), k);
  }

  /** The Christoffel step: P_k^(n+1) = (h P_{k+2}^(n) + β w_{k+1} P_k^(n) + hαx Q_{k-1}^(1,n+1)) / (hx² + 1). */
  christoffel(k: number, n: number): T[] {
    const { field, moments } = this;
    const { h } = moments;
    const own = this.polynomial(k, n);
    const weight = field.mul(growth(field, h, moments.boundary(n)), this.w(k + 1, n));
    const hAlpha = field.div(field.mul(h, moments.alpha(n)), moments.scale);
    const numerator = [
      mul(field, [h], this.polynomial(k + 2, n)),
      mul(field, [weight], own),
      field.isZero(hAlpha)
        ? []
        : mul(field, [field.zero, hAlpha], this.associated(k - 1, 1, n + 1)),
    ].reduce((p, q) => add(field, p, q));
    return divide(field, numerator, [field.one, field.zero, h]).quotient;
  }

  private tauRatio(symbol: string, k: number, n: number, above: number[][], below: number[][]): T {
    checkIndex('k', k, 1);
    checkInteger('n', n);
    const tau = ([i, m]: number[]): T => this.moments.hankel(Math.floor(i / 2), i % 2, m);
    return quotient(this.field, `${symbol}_${k}^(${n})`, above.map(tau), below.map(tau));
  }
}
