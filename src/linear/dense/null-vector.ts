/** Numerical ranks and least singular vectors, for matrices whose entries are of size 1 or less. */
import { seededRandom } from '../../core/random.js';
import type { Field } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { columnsOver, type Columns } from './columns.js';
import { multiplyVector, transpose, type Matrix } from './matrix.js';
import { PivotedQr } from './pivoted-qr.js';

const INVERSE_ITERATIONS = 5;
const GAP_DOUBT_BITS = 20;

export type RankRevealingQr<T> = PivotedQr<unknown, T, Columns<unknown, T>>;

/** Below this a column is nothing but the rounding of the field. */
function log2Vanishing<T>(field: Field<T>): number {
  return -Math.ceil(field.precision) - 16;
}

/** Takes the longest column first, and ends when none is longer than 2^log2Floor. */
export function rankRevealingQr<T>(
  field: Field<T>,
  a: Matrix<T>,
  log2Floor = log2Vanishing(field),
): RankRevealingQr<T> {
  const columns = columnsOver(field);
  return new PivotedQr(columns, transpose(a).map(columns.pack), log2Floor, 'absolute');
}

/** x becomes (A* A)^-1 x up to a factor. A direction that A annihilates counts as of length² `tiny`. */
function inverseStep<T>(field: Field<T>, qr: RankRevealingQr<T>, x: T[], tiny: T): T[] {
  const { sub, mul, div, conj, log2Abs } = field;
  const free = new Set(x.keys());
  const c = qr.pivots.map((pivot, k) => {
    const y = div(x[pivot], conj(qr.rows[k][pivot]));
    free.delete(pivot);
    for (const j of free) x[j] = sub(x[j], mul(conj(qr.rows[k][j]), y));
    return div(y, qr.squaredNorms[k]);
  });
  const known = new Map([...free].map((j) => [j, div(x[j], tiny)]));
  const next = qr.backSubstitute(c, x.length, known);
  const largest = next.reduce((a, b) => (log2Abs(b) > log2Abs(a) ? b : a));
  return next.map((entry) => div(entry, largest));
}

export interface NullVector<T> {
  readonly vector: T[];
  /** log2 of |A x|/|x|: the least singular value, or a little more. */
  readonly misfit: number;
}

/** The x that makes |A x|/|x| least, by inverse iteration. */
export function nullVector<T>(
  field: Field<T>,
  a: Matrix<T>,
  columns: number,
  qr = rankRevealingQr(field, a),
): NullVector<T> {
  if (a.length === 0) {
    const vector = Array.from({ length: columns }, (_, j) => (j === 0 ? field.one : field.zero));
    return { vector, misfit: -Infinity };
  }
  const tiny = scaleNear(field, 2 * log2Vanishing(field));
  const random = seededRandom(columns);
  let vector = Array.from({ length: columns }, () => field.from(random.normal()));
  // A step gains twice the gap between the two least singular values, which the pivots show.
  const [next, least = log2Vanishing(field)] = qr.log2Pivots.slice(Math.max(0, columns - 2));
  const steps = next - least > field.precision / 2 + GAP_DOUBT_BITS ? 1 : INVERSE_ITERATIONS;
  for (let i = 0; i < steps; i++) vector = inverseStep(field, qr, vector, tiny);
  return {
    vector,
    misfit: log2Norm(field, multiplyVector(field, a, vector)) - log2Norm(field, vector),
  };
}
