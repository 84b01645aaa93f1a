// Roberts (1998): the cross rule by columns (4.16) and in progressive form (5.10). Every entry keeps
// its size apart from its direction, as in the scaled rule (7.20), so nothing overflows.
import type { Geometry, Term, WideVector } from '../vector-series/geometry.js';
import { reciprocal, type VectorSeries } from '../vector-series/series.js';
import type { Wide } from '../../fields/wide-scalars.js';
import { Grid, type TableShape } from './table.js';

/** The entries U_m^J, by column m and row k = J + m. */
export function crossRule<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  shape: TableShape,
): Grid<WideVector<V>> {
  const { one, neg, mul } = geometry.scalars;
  const grid = new Grid<WideVector<V>>('U');

  /** The terms of ±C X^-1 C for the entry X. Beyond the left and the top edge X is infinite. */
  const mirrored = (sign: Wide<T>, centre: WideVector<V>, m: number, k: number): Term<V, T>[] => {
    if (m < 0 || (k === 0 && m > 0)) return [];
    const x = grid.get(m, k);
    return geometry.sandwich(mul(sign, geometry.inverseSquare(x, grid.name(m, k))), centre, x);
  };

  /** known ± C (W^-1 - N^-1) C, around the centre C in column m and row k. */
  const cross = (known: WideVector<V>, sign: Wide<T>, m: number, k: number): WideVector<V> => {
    const centre = grid.get(m, k);
    const west = mirrored(sign, centre, m - 1, k);
    return geometry.combine([[one, known], ...west, ...mirrored(neg(sign), centre, m, k - 1)]);
  };

  if (shape.form === 'columns') {
    series.forEach((c, k) => grid.set(0, k, () => c));
    for (let m = 0; m < shape.maxColumn; m++) {
      for (let k = 1; m < shape.lastColumn(k); k++)
        grid.set(m + 1, k, () => cross(grid.get(m, k + 1), one, m, k));
    }
    return grid;
  }

  // Row 1 holds h_m = -c_0 d_m c_0, where the d_m are the coefficients of 1/f.
  const d = reciprocal(geometry, series.slice(0, shape.lastTerm + 1), 'coefficient 0');
  grid.set(0, 0, () => series[0]);
  for (let k = 1; k <= shape.lastRow; k++) {
    for (let m = 0; m <= shape.lastColumn(k); m++) {
      grid.set(m, k, () => {
        if (shape.isClosed(k, m)) return geometry.zero;
        if (k === 1) return geometry.combine(geometry.sandwich(neg(one), series[0], d[m + 1]));
        return cross(grid.get(m + 1, k - 1), neg(one), m, k - 1);
      });
    }
  }
  grid.dropColumnsAfter(shape.maxColumn);
  return grid;
}
