// Roberts (1998): the cross rule by columns (4.16) and in progressive form (5.10).
import type { Fraction } from 'fraction.js';
import { NoInverseError } from '../../core/errors.js';
import { overCommonDenominator } from '../../fields/rational.js';
import { fractionsOver } from '../../linear/exact/content.js';
import { crossStep, invertVector } from '../../linear/exact/cross-rule.js';
import type { IntegerVector } from '../../linear/exact/integer-vector.js';
import { isFractionSpace } from '../../linear/spaces/array-space.js';
import type { Geometry, Term, WideVector } from '../vector-series/geometry.js';
import { reciprocal, type VectorSeries } from '../vector-series/series.js';
import { Grid, type Entries, type TableShape } from './table.js';

/** How the entries are held while the table is built. */
interface CrossArithmetic<V, E> {
  readonly from: (x: WideVector<V>) => E;
  /** The inverse in the form that `cross` takes, or else a NoInverseError with the name of x. */
  readonly invert: (x: E, name: string) => E;
  /** known + sign · C (W^-1 - N^-1) C. An inverse that is missing is zero. */
  readonly cross: (known: E, sign: 1 | -1, centre: E, west?: E, north?: E) => E;
}

/** Every entry keeps its size apart from its direction, as in the scaled rule (7.20), so nothing overflows. */
function wideArithmetic<V, T>(geometry: Geometry<V, T>): CrossArithmetic<V, WideVector<V>> {
  const { one, neg, mul } = geometry.scalars;
  const mirrored = (sign: number, centre: WideVector<V>, x?: WideVector<V>): Term<V, T>[] => {
    if (!x) return [];
    const weight = mul(sign > 0 ? one : neg(one), geometry.inverseSquare(x, 'a divisor'));
    return geometry.sandwich(weight, centre, x);
  };
  return {
    from: (x) => x,
    // The factor 1/(x·x) joins the weights, which spares a pass over the vector.
    invert: (x, name) => {
      geometry.inverseSquare(x, name);
      return x;
    },
    cross: (known, sign, centre, west, north) =>
      geometry.combine([
        [one, known],
        ...mirrored(sign, centre, west),
        ...mirrored(-sign, centre, north),
      ]),
  };
}

const integerArithmetic: CrossArithmetic<Fraction[], IntegerVector> = {
  from: ({ value }) => overCommonDenominator(value),
  invert: (x, name) => {
    const inverse = invertVector(x);
    if (inverse) return inverse;
    throw new NoInverseError(`${name} is zero, so it has no inverse`);
  },
  cross: (known, sign, centre, west, north) =>
    sign > 0 ? crossStep(known, centre, west, north) : crossStep(known, centre, north, west),
};

function build<V, T, E>(
  { from, invert, cross }: CrossArithmetic<V, E>,
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  shape: TableShape,
): Grid<E> {
  const grid = new Grid<E>('U');
  const inverses = grid.mapped(invert);
  /** Beyond the left and the top edge the entries are infinite. */
  const inverse = (m: number, k: number): E | undefined =>
    m < 0 || (k === 0 && m > 0) ? undefined : inverses.get(m, k);
  const around = (known: E, sign: 1 | -1, m: number, k: number): E =>
    cross(known, sign, grid.get(m, k), inverse(m - 1, k), inverse(m, k - 1));

  if (shape.form === 'columns') {
    series.forEach((c, k) => grid.set(0, k, () => from(c)));
    for (let m = 0; m < shape.maxColumn; m++) {
      for (let k = 1; m < shape.lastColumn(k); k++)
        grid.set(m + 1, k, () => around(grid.get(m, k + 1), 1, m, k));
    }
    return grid;
  }

  // Row 1 holds h_m = -c_0 d_m c_0, where the d_m are the coefficients of 1/f.
  const d = reciprocal(geometry, series.slice(0, shape.lastTerm + 1), 'coefficient 0');
  const minusOne = geometry.scalars.neg(geometry.scalars.one);
  grid.set(0, 0, () => from(series[0]));
  for (let k = 1; k <= shape.lastRow; k++) {
    for (let m = 0; m <= shape.lastColumn(k); m++) {
      grid.set(m, k, () => {
        if (shape.isClosed(k, m)) return from(geometry.zero);
        if (k > 1) return around(grid.get(m + 1, k - 1), -1, m, k - 1);
        return from(geometry.combine(geometry.sandwich(minusOne, series[0], d[m + 1])));
      });
    }
  }
  grid.dropColumnsAfter(shape.maxColumn);
  return grid;
}

/** The entries as integer vectors, if the space is that of plain arrays of fractions. */
export function integerCrossRule<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  shape: TableShape,
): Grid<IntegerVector> | undefined {
  if (!isFractionSpace(geometry.space)) return undefined;
  const arithmetic = integerArithmetic as unknown as CrossArithmetic<V, IntegerVector>;
  return build(arithmetic, geometry, series, shape);
}

/** The entries U_m^J, by column m and row k = J + m. */
export function crossRule<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  shape: TableShape,
): Entries<WideVector<V>> {
  return (
    integerCrossRule(geometry, series, shape)?.mapped(({ numerators, denominator }) =>
      geometry.adopt(fractionsOver(numerators, denominator) as V),
    ) ?? build(wideArithmetic(geometry), geometry, series, shape)
  );
}
