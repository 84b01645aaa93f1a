// Hybrid approximants: Roberts (1998), (4.19) to (4.21), for any degree.
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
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

/** The work on scalars grows as m^4. */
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
 * scalar part of a product of vectors is the Pfaffian of their scalar products G, as in (4.21).
 *
 * So no blade is formed. Let the antisymmetric W hold the weights w_i of the pairs from j on, and t be
 * the sum over those. The polynomials N = t G e_j + G W N follow power by power, and the pair (j - 1, j)
 * adds w N_{j-1} to t. That is Berkowitz's method (1984), for a Pfaffian.
 */
function scalarParts<V, T>(
  geometry: Geometry<V, T>,
  { head, levels }: Expansion<V>,
  terms: number,
  outer: VectorSeries<V>,
): { ofDenominator: Polynomial<Wide<T>>; ofNumerator: Polynomial<Wide<T>> } {
  const { scalars } = geometry;
  const { sub, mul, neg, zero } = scalars;
  const series = seriesRing(scalars, terms);
  const sections = outer.length > 0 ? [...outer, ...head] : [];
  const vectors = [...sections, ...errorVectors(geometry, levels)];
  const [first, count] = [sections.length, vectors.length];
  const upper = tabulate(count, count, (a, b) =>
    a < b ? geometry.dot(vectors[a], vectors[b]) : zero,
  );
  const gram = tabulate(count, count, (a, b) => (a <= b ? upper[a][b] : neg(upper[b][a])));
  const weights: Wide<T>[] = [];
  const powerAt = (j: number): number => levels[j - first].power;
  let [total, degree, degreeBefore] = [series.one, 0, 0];

  /** N_a for the column j, for each a from `top` on. W starts at the pair (start, start + 1). */
  const column = (j: number, start: number, top: number): Wide<T>[][] => {
    const n = vectors.map((): Wide<T>[] => []);
    const rows = gram.map((row) => [row[j], ...row.slice(start)]);
    const weighted = (i: number, a: number, k: number): Wide<T> =>
      i < start || i + 1 === count ? zero : mul(weights[i], n[a][k - powerAt(i + 1)] ?? zero);
    for (let k = 0; k <= Math.min(degree, terms - 1); k++) {
      const y = [total[k] ?? zero];
      for (let a = start; a < count; a++)
        y.push(sub(weighted(a, a + 1, k), weighted(a - 1, a - 1, k)));
      for (let a = top; a < count; a++) n[a].push(sumOfProducts(scalars, rows[a], y));
    }
    return n;
  };

  for (let j = count - 1; j > first; j--) {
    const weight = neg(geometry.inverseSquare(vectors[j - 1], 'an error'));
    const gain = series.mul([weight], shift(scalars, column(j, j, j - 1)[j - 1], powerAt(j)));
    [degree, degreeBefore] = [Math.max(degree, degreeBefore + powerAt(j)), degree];
    [total, weights[j - 1]] = [series.add(total, gain.slice(0, degree + 1)), weight];
  }
  if (first === 0) return { ofDenominator: total, ofNumerator: series.zero };
  const ofNumerator = column(0, first, 1)
    .slice(1, first + 1)
    .reduce<Polynomial<Wide<T>>>(
      (sum, part, i) => series.sub(sum, shift(scalars, part, i + 1 < first ? i : powerAt(first))),
      series.zero,
    );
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

/** The vector recurrences take m^4 operations on long fractions, and the algebra m² 4^d. */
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
