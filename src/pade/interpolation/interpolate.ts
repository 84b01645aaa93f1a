/** The rational interpolant of samples: the checks, the working field, and the result. */
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { isFiniteIn } from '../../fields/size.js';
import { outOfRange } from '../../fields/wide-scalars.js';
import { widening } from '../../fields/widening.js';
import { readRows, readScalars, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, isSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { INVERSE_OPTION, checkStandardProduct, checkTolerance } from '../approximant/input.js';
import type { ScalarProduct } from '../approximant/systems.js';
import type { ApproximantFunction } from '../function/function.js';
import { thieleFraction, type Sample } from './inverse-differences.js';
import { interpolantOf } from './result.js';
import { isUnattainable, jumpsAt, localSizes, neighbourhoods } from './samples.js';
import type { Inversion, Thiele } from './thiele.js';

/** The work grows as the square of the points. */
export const MAX_POINTS = 2000;
/** The default tolerance is this many bits above a rounding error: 1e-13 in float64. */
const NOISE_BITS = 10;

export const INTERPOLATE_OPTIONS = {
  tolerance: option.number(
    'in floats, the noise in the values, relative to the largest of each component',
    { flag: '--tolerance <t>' },
  ),
  inverse: INVERSE_OPTION,
};

export interface InterpolateOptions {
  readonly tolerance?: number;
  /** The default is 'moore-penrose' at real points, and 'bilinear' at others. */
  readonly inverse?: 'moore-penrose' | 'bilinear';
}

/** b_0 + (z - x_0)/(b_1 + (z - x_1)/(b_2 + ...)), which is P/Q. Vectors are lists of components. */
export interface Interpolant<T> extends ApproximantFunction<T[], T> {
  /** The x_k, in the order of the fraction. They are fewer than the samples if it met the rest. */
  readonly points: T[];
  /** The b_k. */
  readonly elements: T[][];
  /** P in ascending powers of z. In floats, `evaluate` is more accurate than these coefficients. */
  readonly numerator: T[][];
  /** Q, whose first coefficient other than 0 is 1. Exact P and Q have no common factor. */
  readonly denominator: T[];
  /** The points at which no fraction of this type takes the value. It meets all the others. */
  readonly unattainable: T[];
  readonly exists: boolean;
}

export function checkPointCount(count: number): void {
  if (count > MAX_POINTS)
    throw new LimitError(`${count} points are past the limit of ${MAX_POINTS}`);
}

function checkPoints<T>(field: Field<T>, points: readonly T[], values: number): void {
  if (points.length !== values)
    throw new InputError(`${points.length} points need as many values, got ${values}`);
  points.forEach((x, i) => {
    const first = points.findIndex((y, j) => j === i || field.isZero(field.sub(x, y)));
    if (first < i) throw new InputError(`points ${first} and ${i} are both ${field.format(x)}`);
  });
}

/** conj(v)/|v|² is no analytic function, so it serves only along the real axis. */
function usesMoorePenrose<T>(
  field: Field<T>,
  points: readonly T[],
  dimension: number,
  inverse?: string,
): boolean {
  if (!asComplexField(field) || dimension === 1 || inverse === 'bilinear') return false;
  if (points.every((x) => field.equals(x, field.conj(x)))) return true;
  if (inverse === undefined) return false;
  throw new InputError('the Moore-Penrose inverse needs real points; use the bilinear inverse');
}

/** The fraction of the samples that can be attained, which is the reduced fraction of them all. */
function attainable<T>(
  inversion: Inversion<T>,
  samples: readonly Sample<T>[],
  log2Steps: readonly number[],
): { fraction: Thiele<T>; lost: Set<Sample<T>> } {
  const lost = new Set<Sample<T>>();
  for (;;) {
    const fraction = thieleFraction(
      inversion,
      samples.filter((sample) => !lost.has(sample)),
    );
    const before = lost.size;
    fraction.points.slice(0, -1).forEach((x, k) => {
      const i = samples.findIndex(({ point }) => point === x);
      const isLost = inversion.field.exact
        ? isUnattainable(fraction, k)
        : jumpsAt(fraction, samples[i], log2Steps[i]);
      if (isLost) lost.add(samples[i]);
    });
    if (lost.size === before) return { fraction, lost };
  }
}

/** As `interpolate`, for values that are read already, under any scalar product. */
export function interpolateRows<T>(
  field: Field<T>,
  points: readonly T[],
  values: readonly (readonly T[])[],
  { tolerance, inverse }: InterpolateOptions,
  dot?: ScalarProduct<T>,
): Interpolant<T> {
  checkTolerance(field, tolerance);
  checkPointCount(points.length);
  checkPoints(field, points, values.length);
  const working = widening(field);
  const { wide, widen } = working;
  // Under the Moore-Penrose inverse a vector of C^d behaves as one of R^2d.
  const isSplit = !dot && usesMoorePenrose(field, points, values[0].length, inverse);
  const parts = (row: readonly T[]): T[] =>
    (['re', 'im'] as const).flatMap((part) => row.map((z) => field.from((z as Complex<T>)[part])));
  const rows = values.map((row) => (isSplit ? parts(row) : row).map(widen));
  const standard: ScalarProduct<unknown> = (x, y) => sumOfProducts(wide, x, y);
  const inversion = {
    field: wide,
    dot: (dot as ScalarProduct<unknown> | undefined) ?? (rows[0].length > 1 ? standard : undefined),
  };

  const near = field.exact ? [] : neighbourhoods(field, points);
  const noise = field.exact
    ? []
    : noiseOf(
        field,
        values,
        near.map(({ neighbours }) => neighbours),
        tolerance,
      );
  const samples = rows.map((value, i) => ({
    point: widen(points[i]),
    value,
    noise: isSplit && noise[i] ? [...noise[i], ...noise[i]] : noise[i],
  }));
  const steps = near.map(({ log2Gap }) => log2Gap - field.precision / 2);
  const { fraction, lost } = attainable(inversion, samples, steps);
  if (!fraction.elements.flat().every((x) => isFiniteIn(wide, x)))
    throw outOfRange(field, 'the fraction');
  const unattainable = points.filter((_, i) => lost.has(samples[i]));
  return interpolantOf(field, working, fraction, {
    isSplit,
    unattainable,
    points: samples.map(({ point }) => point),
  });
}

/** Rounding is relative to the values nearby. A stated tolerance is relative to the largest. */
function noiseOf<T>(
  field: Field<T>,
  values: readonly (readonly T[])[],
  neighbours: number[][],
  tolerance?: number,
): number[][] {
  const sizes = values.map((row) => row.map(field.log2Abs));
  if (tolerance) {
    const noise = sizes[0].map(
      (_, a) => Math.max(...sizes.map((row) => row[a])) + Math.log2(tolerance),
    );
    return sizes.map(() => noise);
  }
  const bits =
    tolerance === 0
      ? 1 - field.precision
      : Math.min(NOISE_BITS - field.precision, -field.precision / 2);
  return localSizes(sizes, neighbours).map((row) => row.map((size) => size + bits));
}

/**
 * The rational function that takes these values, scalars or vectors, at these points: Thiele's
 * continued fraction. With n + 1 points its type is [⌈n/2⌉/⌊n/2⌋], unless a lower one meets them all.
 * @example
 * interpolate(rational, [0, 1, 2], [1, '1/2', '1/3']).evaluate(9); // [1/10]
 */
export function interpolate<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  points: SequenceInput<V, T>,
  values: SequenceInput<V, T>,
  given: InterpolateOptions = {},
): Interpolant<T> {
  const options = readOptions('interpolate', INTERPOLATE_OPTIONS, given);
  const inverse =
    options.inverse ?? (isSpace(over) && over.form === 'bilinear' ? 'bilinear' : undefined);
  const [x, rows] = [readScalars(over, points, 'point'), readRows(over, values, 'value')];
  checkStandardProduct(over, rows[0].length);
  return interpolateRows(asField(over), x, rows, { ...options, inverse });
}
