import { LimitError } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { power } from '../../fields/arithmetic.js';
import type { Complex, ComplexField } from '../../fields/complex.js';
import { isFiniteIn, log2Norm, scaleNear } from '../../fields/size.js';
import { spaceFor } from '../spaces/space-for.js';
import { convertPoint } from '../../polynomial/roots.js';
import { timesPowerOfTwo } from '../../fields/wide-scalars.js';

export type Point = Complex<unknown>;
export type Plane = ComplexField<unknown>;
/** The vectors of a sequence, one a row. */
export type Rows = readonly (readonly Point[])[];

/** A sequence c_n = 2^(level + growth · n) vectors[n], in a field that rounds. */
export interface Sequence {
  readonly plane: Plane;
  readonly level: number;
  readonly growth: number;
  readonly vectors: Rows;
  /** The vectors in an orthonormal basis of their span: all that a fit needs of them. */
  readonly coordinates: Rows;
}

function coordinatesOf(plane: Plane, vectors: Rows): Rows {
  const space = spaceFor(plane);
  const basis: unknown[] = [];
  const rows = vectors.map((entries) => {
    const w = space.from(entries);
    const ones = basis.map(() => plane.one);
    const { coefficients, scale, dependent } = space.orthogonalize(w, basis, ones);
    if (dependent || basis.length === entries.length) return coefficients;
    basis.push(w);
    return [...coefficients, scale];
  });
  return rows.map((row) => basis.map((_, i) => row[i] ?? plane.zero));
}

/** Takes the size and the mean growth out of the rows, and rounds them into `plane`. */
export function balanced(source: Plane, plane: Plane, rows: Rows): Sequence {
  const sizes = rows.map((row) => log2Norm(source, row));
  const [first, last] = [sizes.findIndex(Number.isFinite), sizes.findLastIndex(Number.isFinite)];
  const growth = last > first ? Math.round((sizes[last] - sizes[first]) / (last - first)) : 0;
  const level = first < 0 ? 0 : Math.round(sizes[first]) - growth * first;
  const vectors = rows.map((row, n) => {
    const exponent = -level - growth * n;
    const factor = source.exact ? power(source, source.from(2), exponent) : undefined;
    const scaled = row.map((x) =>
      factor
        ? convertPoint(source, plane, source.mul(x, factor))
        : timesPowerOfTwo(plane, x, exponent),
    );
    if (scaled.every((x) => isFiniteIn(plane, x))) return scaled;
    throw new LimitError(
      `the terms vary too widely for ${plane.real.name}; use a many-digit field`,
    );
  });
  return { plane, level, growth, vectors, coordinates: coordinatesOf(plane, vectors) };
}

/** Each row with seeded noise of 2^log2Noise times its norm. */
export function perturbed(plane: Plane, rows: Rows, log2Noise: number, seed: number): Rows {
  const random = seededRandom(seed);
  return rows.map((row) => {
    const size = log2Norm(plane, row);
    if (size === -Infinity) return row;
    const scale = scaleNear(plane, size + log2Noise);
    const noise = (): number => (random.uniform() < 0.5 ? -1 : 1) * (0.5 + random.uniform());
    return row.map((x) => plane.add(x, plane.mul(scale, plane.from(noise()))));
  });
}

/** Σ weights_j rows_{start + j}. */
export function combination(
  plane: Plane,
  weights: readonly Point[],
  rows: Rows,
  start: number,
): Point[] {
  return rows[start].map((_, i) =>
    weights.reduce((sum, w, j) => plane.add(sum, plane.mul(w, rows[start + j][i])), plane.zero),
  );
}
