/** Numerical ranks and least singular vectors, for matrices whose entries are of size 1 or less. */
import { seededRandom } from '../../core/random.js';
import { BinaryFloat, type BinaryFloatField } from '../../fields/binary-float.js';
import { doubleDouble } from '../../fields/double-double.js';
import type { Field } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { log2Vanishing, rankRevealingQr, type RankRevealingQr } from './columns.js';
import { multiplyVector, type Matrix } from './matrix.js';
import { LOG2_ROUGH_FLOOR, refinedNullVector, roughMatrix } from './mixed-precision.js';

const INVERSE_ITERATIONS = 5;
const GAP_MARGIN_BITS = 20;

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

interface Solution<T> {
  readonly vector: T[];
  /** log2 of |A x|/|x|: the least singular value, or a little more. */
  readonly misfit: number;
}

/** The vector and its misfit are computed when they are first read. */
export interface NullVector<T> extends Solution<T> {
  /** The pivots of A, which follow its singular values. Those that vanish may be left out. */
  readonly log2Pivots: readonly number[];
}

function byInverseIteration<T>(
  field: Field<T>,
  a: Matrix<T>,
  qr = rankRevealingQr(field, a),
): Solution<T> {
  const columns = a[0].length;
  const tiny = scaleNear(field, 2 * log2Vanishing(field));
  const random = seededRandom(columns);
  let vector = Array.from({ length: columns }, () => field.from(random.normal()));
  // A step gains twice the gap between the two least singular values, which the pivots show.
  const [next, least = log2Vanishing(field)] = qr.log2Pivots.slice(Math.max(0, columns - 2));
  const steps = next - least > field.precision / 2 + GAP_MARGIN_BITS ? 1 : INVERSE_ITERATIONS;
  for (let i = 0; i < steps; i++) vector = inverseStep(field, qr, vector, tiny);
  return {
    vector,
    misfit: log2Norm(field, multiplyVector(field, a, vector)) - log2Norm(field, vector),
  };
}

function lazily<T>(
  log2Pivots: readonly number[],
  solve: () => Solution<T>,
  misfit?: number,
): NullVector<T> {
  let known: Solution<T> | undefined;
  return {
    log2Pivots,
    get vector() {
      return (known ??= solve()).vector;
    },
    get misfit() {
      return misfit ?? (known ??= solve()).misfit;
    },
  };
}

/** Undefined if double-doubles cannot tell the rank. */
function inMixedPrecision(
  field: BinaryFloatField,
  a: Matrix<BinaryFloat>,
): NullVector<BinaryFloat> | undefined {
  const { matrix, qr } = roughMatrix(field, a);
  if (qr.rank === a[0].length) {
    const { misfit } = byInverseIteration(doubleDouble, matrix, qr);
    return misfit > LOG2_ROUGH_FLOOR
      ? lazily(qr.log2Pivots, () => byInverseIteration(field, a), misfit)
      : undefined;
  }
  const refined = qr.rank === a[0].length - 1 && refinedNullVector(field, a, qr);
  return refined ? { ...refined, log2Pivots: qr.log2Pivots } : undefined;
}

/** The x that makes |A x|/|x| least. */
export function nullVector<T>(field: Field<T>, a: Matrix<T>, columns: number): NullVector<T> {
  if (a.length === 0 || columns === 0) {
    const vector = Array.from({ length: columns }, (_, j) => (j === 0 ? field.one : field.zero));
    return { vector, misfit: -Infinity, log2Pivots: [] };
  }
  const quick =
    field.one instanceof BinaryFloat &&
    inMixedPrecision(field as unknown as BinaryFloatField, a as Matrix<BinaryFloat>);
  if (quick) return quick as NullVector<T>;
  const qr = rankRevealingQr(field, a);
  return lazily(qr.log2Pivots, () => byInverseIteration(field, a, qr));
}
