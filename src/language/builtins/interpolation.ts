import {
  INTERPOLATE_OPTIONS,
  interpolateRows,
  type Interpolant,
} from '../../pade/interpolation/interpolate.js';
import { convert, perField, type AnyField } from '../values/fields.js';
import { aList, aScalar, listOf } from '../values/read.js';
import { boolean, mapList, scalarList } from '../values/value.js';
import { callable, ofQuotient, partsOf } from './approximant-value.js';
import { method } from './builtin.js';
import { result } from './results.js';
import { vectorsOf } from './vectors.js';

export const interpolateBuiltin = method({
  signature: 'interpolate(points, values)',
  options: INTERPOLATE_OPTIONS,
  summary:
    "The rational function that takes these values, numbers or vectors, at these points: Thiele's fraction b0 + (z - x0)/(b1 + (z - x1)/(b2 + ...)), with the x as `points` and the b as `elements`. It can be called like an approximant. Points that no function of the type can meet are `unattainable`.",
  example: 'r = interpolate([0, 1, 2], [1, 1/2, 1/3]); r.denominator; r(9)',
  run: (args, context) => {
    const given = args.get('points', listOf(aScalar));
    const samples = args.get('values', (x) =>
      vectorsOf(context, aList(x), { also: given, inverse: 'own' }),
    );
    const { field, space, vectors, shape, number, write, isEuclidean } = samples;
    const options = {
      inverse: shape === 'multivector' ? ('bilinear' as const) : undefined,
      ...args.options(INTERPOLATE_OPTIONS),
    };
    const [points, rows] = [given.map(number), vectors.map((v) => space.toArray(v))];
    const dot = isEuclidean
      ? undefined
      : (x: readonly unknown[], y: readonly unknown[]): unknown =>
          space.dot(space.from(x), space.from(y));
    const over = (wider: AnyField): Interpolant<unknown> => {
      const [x, ...values] = [points, ...rows].map((row) =>
        row.map((entry) => convert(field, wider, entry)),
      );
      return interpolateRows(wider, x, values, options, dot);
    };
    const found = over(field);
    const fields = {
      ...partsOf(samples, found),
      points: scalarList(field, found.points),
      elements: mapList(found.elements, (b) => write(space.from(b))),
      unattainable: scalarList(field, found.unattainable),
      exists: boolean(found.exists),
    };
    const lost = found.unattainable.map((x) => field.format(x)).join(', ');
    const record = result(
      context,
      fields,
      !found.exists &&
        `no interpolant of this type takes the value at z = ${lost}; this one meets the other points`,
    );
    const byQuotient = ofQuotient(samples, () => found);
    // In floats the fraction keeps digits that the coefficients of P and Q lose.
    const byFraction = perField((wider) => (wider === field ? found : over(wider)));
    return callable(record, field.exact ? byQuotient : { ...byQuotient, over: byFraction });
  },
});
