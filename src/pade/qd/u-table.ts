// Roberts (1998), sections 4, 5 and 7.
import { checkInteger } from '../../core/checks.js';
import { DoesNotExistError } from '../../core/errors.js';
import { power, requireAnalytic } from '../../fields/arithmetic.js';
import { float64 } from '../../fields/float64.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { readSeries, type Geometry, type WideVector } from '../vector-series/geometry.js';
import { outOfRange, type Wide } from '../../fields/wide-scalars.js';
import { crossRule } from './cross-rule.js';
import { tableShape, type Entries, type QdOptions } from './table.js';

/**
 * The vectors U_m^J: the first error coefficient of the approximant [J+m-1/m], and for J ≥ 0 the
 * designant of the Hankel matrix (c_{J+i+j}), i, j = 0..m. They begin at J = 1 - m.
 */
export class UTable<V, T> {
  constructor(
    private readonly geometry: Geometry<V, T>,
    private readonly grid: Entries<WideVector<V>>,
  ) {}

  /** False outside the table, and where a zero divisor stops the rule. */
  has(m: number, J: number): boolean {
    return this.grid.has(m, J);
  }

  /** U_m^J. Throws DoesNotExistError, naming the zero divisor, if the rule does not reach it. */
  entry(m: number, J: number): V {
    return this.geometry.narrow(this.grid.read(m, J), `U_${m}^${J}`);
  }

  /** The unit vector of U_m^J, which tends to the direction of residue m + 1. Floats only. */
  direction(m: number, J: number): V {
    const { space } = this.geometry;
    const { sqrt } = requireAnalytic(space.field, 'a unit vector');
    const entry = this.grid.read(m, J);
    if (this.geometry.isZero(entry))
      throw new DoesNotExistError(`U_${m}^${J} is zero, so it has no direction`);
    const [unit, mirror] = [space.clone(entry.value), space.clone(entry.value)];
    if (space.form === 'bilinear') space.conjugate(mirror);
    space.scale(unit, space.field.inv(sqrt(space.dot(mirror, unit))));
    return unit;
  }

  /** The scalar part of q_m^J = (U_{m-1}^J)^-1 U_{m-1}^{J+1}, which tends to 1/z_m. */
  qScalarPart(m: number, J: number): T {
    return this.geometry.scalars.narrow(this.wideQ(m, J), `q_${m}^${J}`);
  }

  /** |q_m^J| as a float: the α of the scaled rule. */
  qNorm(m: number, J: number): number {
    checkInteger('m', m, 1);
    return this.isTopEdge(m, J) ? 0 : this.normRatio(m - 1, J + 1, m - 1, J);
  }

  /** |e_m^J| as a float, where e_m^J = (U_{m-1}^{J+1})^-1 U_m^J: the β of the scaled rule. */
  eNorm(m: number, J: number): number {
    return this.normRatio(m, J, checkInteger('m', m, 1) - 1, J + 1);
  }

  /**
   * The estimate of the residue at the pole z_m from U_{m-1}^J, by (7.5). It has no error estimate,
   * and no limit unless |z_m| differs from its neighbours'; `poles` has both.
   */
  residue(m: number, J: number): V {
    const { scalars } = this.geometry;
    const { mul, sub, one } = scalars;
    const q = this.wideQ(m, J);
    // r = -U z^(J+2m-1) / Π_{i<m} (1 - z/z_i)², where z = 1/q
    let divisor = scalars.neg(scalars.isZero(q) ? q : power(scalars, q, J + 2 * m - 1));
    for (let i = 1; i < m && !scalars.isZero(divisor); i++) {
      const factor = sub(one, scalars.div(this.wideQ(i, J + m - i), q));
      divisor = mul(divisor, mul(factor, factor));
    }
    if (scalars.isZero(divisor))
      throw new DoesNotExistError(`at J = ${J} the estimate of pole ${m} is infinite or repeated`);
    const residue = this.geometry.scale(scalars.inv(divisor), this.grid.read(m - 1, J));
    return this.geometry.narrow(residue, `residue ${m}`);
  }

  /** q_m^{1-m} is 0 for m > 1, since the entry above row 1 is infinite. */
  private isTopEdge(m: number, J: number): boolean {
    return m > 1 && J === 1 - m && this.has(m - 1, J + 1);
  }

  private wideQ(m: number, J: number): Wide<T> {
    const { geometry, grid } = this;
    if (this.isTopEdge(checkInteger('m', m, 1), J)) return geometry.scalars.zero;
    const above = grid.read(m - 1, J);
    const factor = geometry.inverseSquare(above, `U_${m - 1}^${J}`);
    return geometry.scalars.mul(factor, geometry.dot(above, grid.read(m - 1, J + 1)));
  }

  private normRatio(m: number, J: number, divisorM: number, divisorJ: number): number {
    const [top, bottom] = [this.grid.read(m, J), this.grid.read(divisorM, divisorJ)];
    this.geometry.inverseSquare(bottom, `U_${divisorM}^${divisorJ}`);
    if (this.geometry.isZero(top)) return 0;
    const { log2Norm } = this.geometry.space;
    const ratio =
      2 ** (log2Norm(top.value) - log2Norm(bottom.value) + (top.exponent - bottom.exponent));
    if (ratio === Infinity)
      throw outOfRange(float64, `|U_${m}^${J}| / |U_${divisorM}^${divisorJ}|`);
    return ratio;
  }
}

/**
 * The full U-table of a series, by the cross rule, in vector operations alone.
 * @example uTable(rational, [[1, 0], [1, 1], [0, 2]]).entry(1, 0)
 */
export function uTable<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options?: QdOptions,
): UTable<V, T> {
  const { geometry, series } = readSeries(over, coefficients);
  return new UTable(
    geometry,
    crossRule(geometry, series, tableShape(series.length, options, 'uTable')),
  );
}
