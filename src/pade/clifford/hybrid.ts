// Hybrid approximants: Roberts (1998), (4.19) to (4.21), for any degree.
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { rational } from '../../fields/rational.js';
import { tabulate } from '../../linear/dense/matrix.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { shift, type Polynomial } from '../../polynomial/polynomial.js';
import { seriesRing } from '../../polynomial/rings.js';
import { TYPE_OPTIONS } from '../approximant/input.js';
import {
  expanded,
  EXPANSION_OPTIONS,
  readExpansion,
  type Centred,
  type ExpansionOptions,
} from '../function/expansion.js';
import { withVectorFunction, type ApproximantFunction } from '../function/function.js';
import { errorVectors, expand, type Expansion } from '../fractions/expansion.js';
import { narrowRational, type VectorRational } from '../fractions/rational-form.js';
import { readSeries, type Geometry } from '../vector-series/geometry.js';
import { reciprocal, scalarTimesSeries, type VectorSeries } from '../vector-series/series.js';
import type { Wide } from '../../fields/wide-scalars.js';
import { cliffordPade } from './clifford-pade.js';
import { MAX_EMBEDDED_DIMENSION } from './embedding.js';

/** The work on scalars grows as m^5. */
const MAX_HYBRID_DEGREE = 40;

export interface HybridOptions {
  readonly l: number;
  readonly m: number;
  /** The numerator is f times the denominator, cut after this power. The default is l. */
  readonly numeratorDegree?: number;
}

export const HYBRID_OPTIONS = {
  ...TYPE_OPTIONS,
  numeratorDegree: option.count('the last power of the numerator, by default l'),
  ...EXPANSION_OPTIONS,
};

/** The fraction of type [l/m], for l ≥ m - 1; undefined if a singular block spoils its degrees. */
function fractionOfType<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  l: number,
  m: number,
): Expansion<V> | undefined {
  const expansion = expand(geometry, series, l - m + 1);
  // The degrees of A and B follow X_n = X_{n-1} + z^k X_{n-2} a_n.
  const degree = (before: number, current: number): number =>
    expansion.levels.reduce(
      ([a, b], { power }) => [b, Math.max(b, a + power)],
      [before, current],
    )[1];
  const fits = degree(0, m > l ? -Infinity : l - m) <= l && degree(-Infinity, 0) <= m;
  return fits ? expansion : undefined;
}

/**
 * The scalar parts of B and of u A, modulo z^terms, where A B^-1 is the fraction with unit
 * denominators. B is a sum of ordered products of pairs s_i^-1 s_{i+1} of error vectors, and the
 * scalar part of a product of vectors is the Pfaffian of their scalar products, as in (4.21). So
 * each pair can be summed out of that matrix by a rank-two update, without forming any blade.
 */
function scalarParts<V, T>(
  geometry: Geometry<V, T>,
  { head, levels }: Expansion<V>,
  terms: number,
  outer: VectorSeries<V>,
): { ofDenominator: Polynomial<Wide<T>>; ofNumerator: Polynomial<Wide<T>> } {
  const { scalars } = geometry;
  const { add, sub, mul, neg, inv, one, zero } = seriesRing(scalars, terms);
  const sections = outer.length > 0 ? [...outer, ...head] : [];
  const vectors = [...sections, ...errorVectors(geometry, levels)];
  const first = sections.length;
  // Only the part above the diagonal is kept.
  let products = tabulate<Polynomial<Wide<T>>>(vectors.length, vectors.length, (a, b) =>
    a < b ? [geometry.dot(vectors[a], vectors[b])] : zero,
  );
  let total = one;
  let tail = zero;
  for (let j = vectors.length - 1; j >= first; j--) {
    const { power } = levels[j - first];
    if (j === first) {
      tail = shift(scalars, mul(total, products[0][j]), power);
      break;
    }
    const [g, i] = [products, j - 1];
    const weight = neg(shift(scalars, [geometry.inverseSquare(vectors[i], 'an error')], power));
    const factor = add(one, mul(weight, g[i][j]));
    const ratio = mul(weight, inv(factor));
    total = mul(total, factor);
    products = tabulate(j, j, (a, b) =>
      a < b ? add(g[a][b], mul(ratio, sub(mul(g[a][j], g[b][i]), mul(g[a][i], g[b][j])))) : zero,
    );
  }
  const ofNumerator = sections
    .slice(1)
    .reduce((sum, _, i) => add(sum, shift(scalars, mul(total, products[0][i + 1]), i)), tail);
  return { ofDenominator: total, ofNumerator };
}

function denominatorByVectors<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  l: number,
  m: number,
): Polynomial<Wide<T>> | undefined {
  if (l >= m - 1) {
    const fraction = fractionOfType(geometry, series, l, m);
    return fraction && scalarParts(geometry, fraction, m + 1, []).ofDenominator;
  }
  // By duality the denominator is the numerator of [m/l] for 1/f, times c_0.
  if (geometry.isZero(series[0])) return undefined;
  const dual = fractionOfType(geometry, reciprocal(geometry, series, 'coefficient 0'), m, l);
  const scaled = dual && scalarParts(geometry, dual, m + 1, [series[0]]).ofNumerator;
  return scaled && [geometry.scalars.one, ...scaled.slice(1)];
}

/** The vector recurrences take m^5 operations on long fractions, and the algebra m² 4^d. */
function hasSmallAlgebra<V, T>({ space, dimension }: Geometry<V, T>, m: number): boolean {
  return Object.is(space.field, rational) && m > 5 && 4 ** dimension <= 8 * m ** 3;
}

/**
 * The hybrid approximant of type [l/m]. Its denominator is the scalar part of the Clifford
 * denominator, so it has degree m, not 2m. Outside singular blocks it takes vector operations alone.
 * @example
 * hybridPade(rational, [[1, 0], [1, 1], [0, 1]], { l: 1, m: 1 }).poles();
 */
export function hybridPade<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  given: HybridOptions & ExpansionOptions<NoInfer<T>>,
): VectorRational<V, T> & Centred<T> & ApproximantFunction<V, T> {
  const space = asSpace(over);
  const {
    l,
    m,
    numeratorDegree = l,
    ...options
  } = readOptions('hybridPade', HYBRID_OPTIONS, given);
  const expansion = readExpansion(space.field, options);
  const needed = l + m + 1;
  if (m > MAX_HYBRID_DEGREE)
    throw new LimitError(`m = ${m} is past the limit of ${MAX_HYBRID_DEGREE}`);
  const { geometry, series } = readSeries(space, coefficients, needed);
  if (numeratorDegree >= series.length)
    throw new InputError(`numeratorDegree must be below the ${series.length} coefficients given`);
  const inAlgebra = (): Polynomial<Wide<T>> => {
    if (geometry.dimension > MAX_EMBEDDED_DIMENSION) {
      throw new LimitError(
        `type [${l}/${m}] lies in a singular block, where hybrids are limited to ${MAX_EMBEDDED_DIMENSION} components`,
      );
    }
    const { denominator } = cliffordPade(space, coefficients, { l, m });
    return denominator.map((b) => geometry.scalars.from(b.scalarPart()));
  };
  const byVectors = (): Polynomial<Wide<T>> | undefined =>
    denominatorByVectors(geometry, series.slice(0, needed), l, m);
  const denominator = (hasSmallAlgebra(geometry, m) ? undefined : byVectors()) ?? inAlgebra();
  const numerator = scalarTimesSeries(geometry, denominator, series, numeratorDegree + 1);
  return withVectorFunction(
    space,
    geometry.dimension,
    expanded(narrowRational(geometry, { numerator, denominator }), space.field.zero, expansion),
  );
}
