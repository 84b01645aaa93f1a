import { Decimal } from 'decimal.js';
import type { RealField } from '../fields/field.js';

/**
 * While it takes a root or an exponential, decimal.js raises its precision and stops rounding. If
 * Ctrl-C cuts it off there, this puts both back.
 */
export function restoreDecimals({ name, zero }: RealField<unknown>): void {
  if (!Decimal.isDecimal(zero)) return;
  const precision = Number(name.slice('digits:'.length));
  (zero.constructor as Decimal.Constructor).set({ precision, rounding: Decimal.ROUND_HALF_EVEN });
  // The switch for rounding is private, but every root ends by turning it on.
  Decimal.sqrt(2);
}
