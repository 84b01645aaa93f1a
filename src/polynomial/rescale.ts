/** Changes of unit in a series and in its variable, which never leave the range on the way. */
import { power } from '../fields/arithmetic.js';
import type { Field } from '../fields/field.js';

/** Multiplies by a power of two in steps, none of which leaves the range unless the result does. */
export function shifted<T>(field: Field<T>, entries: readonly T[], exponent: number): T[] {
  if (exponent === 0 || entries.every(field.isZero)) return [...entries];
  const third = Math.trunc(exponent / 3);
  const parts = Math.abs(exponent) < 900 ? [exponent] : [third, third, exponent - 2 * third];
  return parts.reduce(
    (list, part) => {
      const factor = power(field, field.from(2), part);
      return list.map((entry) => field.mul(entry, factor));
    },
    [...entries],
  );
}

/** Row k times 2^(offset + k rate). Opposite arguments undo each other to working precision. */
export function rescale<T>(
  field: Field<T>,
  rows: readonly (readonly T[])[],
  rate: number,
  offset: number,
): T[][] {
  const whole = Math.sign(rate) * Math.round(Math.abs(rate));
  const root = field.from(2 ** Math.abs(rate - whole));
  const ratio = rate < whole ? field.inv(root) : root;
  let [factor, exponent] = [field.one, offset];
  return rows.map((row) => {
    const scaled = shifted(field, row, exponent).map((entry) => field.mul(entry, factor));
    const excess = Math.round(field.log2Abs(factor));
    [factor] = shifted(field, [field.mul(factor, ratio)], -excess);
    exponent += whole + excess;
    return scaled;
  });
}

/** q(2^rate z). */
export function rescalePolynomial<T>(field: Field<T>, q: readonly T[], rate: number): T[] {
  const rows = q.map((entry) => [entry]);
  return rescale(field, rows, rate, 0).flat();
}
