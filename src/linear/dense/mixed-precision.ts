/**
 * A many-digit matrix that is well conditioned needs no many-digit factorisation: one in
 * double-doubles shows its rank, and iterative refinement (Wilkinson, 1963) supplies the digits.
 */
import type { BinaryFloat, BinaryFloatField } from '../../fields/binary-float.js';
import { DoubleDouble, doubleDouble } from '../../fields/double-double.js';
import { log2Norm } from '../../fields/size.js';
import { columnsOver, rankRevealingQr, type RankRevealingQr } from './columns.js';
import type { Matrix } from './matrix.js';

/** A pivot or a singular value above this is not affected by rounding to double-doubles. */
export const LOG2_ROUGH_FLOOR = -70;
/** A step of refinement that gains fewer bits shows that the equations have no solution. */
const LEAST_GAIN = 16;
const KEPT_BITS = 106;

/** a / 2^unit. */
function rounded(field: BinaryFloatField, a: BinaryFloat, unit = 0): DoubleDouble {
  const dropped = field.precision - KEPT_BITS;
  const leading = a.mantissa >> BigInt(dropped);
  if (leading === 0n) return doubleDouble.zero;
  const [high, scale] = [Number(leading), 2 ** (a.exponent + dropped - unit)];
  return new DoubleDouble(high * scale, Number(leading - BigInt(high)) * scale);
}

/** a · 2^unit, to 2^-400 of that unit. */
function widened(field: BinaryFloatField, { high, low }: DoubleDouble, unit: number): BinaryFloat {
  const [x, y] = [high, low].map((part) => BigInt(Math.round(part * 2 ** 400)));
  return field.scaled(x + y, unit - 400);
}

export function roughMatrix(
  field: BinaryFloatField,
  a: Matrix<BinaryFloat>,
): { matrix: DoubleDouble[][]; qr: RankRevealingQr<DoubleDouble> } {
  const matrix = a.map((row) => row.map((entry) => rounded(field, entry)));
  return { matrix, qr: rankRevealingQr(doubleDouble, matrix, LOG2_ROUGH_FLOOR) };
}

/** The solution of A x = 0, for a rough QR that leaves one column over. Undefined if there is none. */
export function refinedNullVector(
  field: BinaryFloatField,
  a: Matrix<BinaryFloat>,
  qr: RankRevealingQr<DoubleDouble>,
): { vector: BinaryFloat[]; misfit: number } | undefined {
  const { pack, dot } = columnsOver(field);
  const rows = a.map((row) => pack([...row]));
  let vector = a[0].map((_, j) => (qr.pivots.includes(j) ? field.zero : field.one));
  for (let before = Infinity; ;) {
    const packed = pack(vector);
    const residual = rows.map((row) => dot(row, packed));
    const size = log2Norm(field, residual);
    const misfit = size - log2Norm(field, vector);
    if (size === -Infinity || size > before - LEAST_GAIN)
      return misfit < LEAST_GAIN - field.precision ? { vector, misfit } : undefined;
    const unit = Math.round((before = size));
    const rough = columnsOver(doubleDouble).pack(
      residual.map((entry) => rounded(field, entry, unit)),
    );
    const step = qr.backSubstitute(qr.coordinates(rough), vector.length);
    vector = vector.map((entry, j) => field.sub(entry, widened(field, step[j], unit)));
  }
}
