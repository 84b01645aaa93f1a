// Viskovatov's algorithm for vector series: Roberts (1998), (3.5) and (5.17).
import { LimitError } from '../../core/errors.js';
import { gcd } from '../../fields/integers.js';
import type { Geometry, WideVector } from '../vector-series/geometry.js';
import { walkStaircase } from '../vector-series/recurrences.js';
import { reciprocal, type VectorSeries } from '../vector-series/series.js';

/** The work grows as the cube of the number of coefficients. */
const MAX_FRACTION_LENGTH = 200;

/** z^power [denominator(z) + ...]^-1, with the inverse of `Geometry`. */
export interface Level<V> {
  readonly power: number;
  readonly denominator: VectorSeries<V>;
}

/** head(z) + z^k_1 [π_1 + z^k_2 [π_2 + ...]^-1]^-1 */
export interface Expansion<V> {
  readonly head: VectorSeries<V>;
  readonly levels: readonly Level<V>[];
  /** Whether the last level also accounts for later coefficients, which it did not need. */
  readonly terminates: boolean;
}

type Levels<V> = Omit<Expansion<V>, 'head'>;

/**
 * The levels of a series whose first term is not zero, with the first power 0: invert, take off the
 * constant, and repeat. A zero that would have to be inverted raises the next power of z instead.
 */
function byInversion<V, T>(geometry: Geometry<V, T>, series: VectorSeries<V>): Levels<V> {
  const levels: Level<V>[] = [];
  for (let rest = series; ;) {
    const zeros = rest.findIndex((c) => !geometry.isZero(c));
    if (zeros < 0) return { levels, terminates: rest.length > 0 };
    const name = `the vector to be inverted for element ${levels.length + 1} of the fraction`;
    const [element, ...others] = reciprocal(geometry, rest.slice(zeros), name);
    levels.push({ power: levels.length === 0 ? 0 : 1 + zeros, denominator: [element] });
    rest = others;
  }
}

/**
 * The same levels from the error vectors, by (6.8), which is far more accurate in floats. It takes a
 * series in a power of z, such as an even one, but no other singular block.
 */
function byErrors<V, T>(geometry: Geometry<V, T>, series: VectorSeries<V>): Levels<V> | undefined {
  const { one, neg } = geometry.scalars;
  const powers = [...series.keys()].filter((n) => !geometry.isZero(series[n]));
  const stride = Number(powers.map(BigInt).reduce((a, b) => gcd(a, b))) || 1;
  const errors = [series[0]];
  const packed = series.filter((_, n) => n % stride === 0);
  const status = walkStaircase(geometry, packed, 0, ({ error }) => errors.push(error));
  if (status === 'breakdown') return undefined;
  const elements: WideVector<V>[] = [];
  for (const error of errors.slice(0, -1)) {
    const inverse = elements.reduce(
      (s, x) => geometry.combine(geometry.sandwich(neg(one), x, s), 0),
      error,
    );
    elements.push(geometry.scale(geometry.inverseSquare(inverse, 'an error vector'), inverse));
  }
  return {
    levels: elements.map((element, n) => ({ power: n === 0 ? 0 : stride, denominator: [element] })),
    terminates: status === 'terminated',
  };
}

/** The fraction that follows the first `offset` terms, or for a negative offset a section of 1/f. */
export function expand<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  offset: number,
): Expansion<V> {
  const head = series.slice(0, Math.max(offset, 0));
  const power = series.findIndex((c, n) => n >= head.length && !geometry.isZero(c));
  if (power < 0) return { head, levels: [], terminates: series.length > head.length };
  const rest = series.slice(power);
  if (rest.length > MAX_FRACTION_LENGTH) {
    throw new LimitError(
      `a fraction takes at most ${MAX_FRACTION_LENGTH} coefficients after its head, got ${rest.length}`,
    );
  }
  if (offset < 0) {
    const dual = expand(geometry, reciprocal(geometry, rest, `coefficient ${power}`), 1 - offset);
    return { ...dual, head, levels: [{ power, denominator: dual.head }, ...dual.levels] };
  }
  const { levels, terminates } = byErrors(geometry, rest) ?? byInversion(geometry, rest);
  return { head, levels: levels.with(0, { ...levels[0], power }), terminates };
}

/** The error vectors s_n = (-1)^n [π_1 ... π_n π_{n+1} π_n ... π_1]^-1 of the convergents, (6.8). */
export function errorVectors<V, T>(
  geometry: Geometry<V, T>,
  levels: readonly Level<V>[],
): WideVector<V>[] {
  const { one, neg } = geometry.scalars;
  const inverses = levels.map(({ denominator: [element] }, i) =>
    geometry.scale(geometry.inverseSquare(element, `element ${i + 1}`), element),
  );
  return inverses.map((innermost, n) =>
    inverses
      .slice(0, n)
      .reduceRight((s, x) => geometry.combine(geometry.sandwich(neg(one), x, s)), innermost),
  );
}
