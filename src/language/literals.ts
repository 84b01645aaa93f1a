import { InputError } from '../core/errors.js';
import type { Context } from './context.js';
import { bladeIndices } from './names.js';
import type { Syntax } from './syntax.js';
import { complexFieldOf } from './values/fields.js';
import { scalar, type Value } from './values/value.js';

/** A short integer is exact in every field, so that it can serve as an index. */
export function shortInteger({ digits, imaginary }: Syntax<'number'>): number | undefined {
  return !imaginary && /^\d{1,15}$/.test(digits) ? Number(digits) : undefined;
}

/** Any other number belongs to the current field. */
export function readNumber({ digits, imaginary }: Syntax<'number'>, context: Context): Value {
  const { numbers } = context.ring;
  const [mantissa, exponent] = digits.split('e');
  if (exponent !== undefined && bladeIndices(`e${exponent}`, context.geometry)) {
    throw new InputError(
      `${digits} is ambiguous, since e${exponent} is a blade; write ${mantissa}*e${exponent} or ${mantissa}e+${exponent}`,
    );
  }
  if (imaginary)
    return scalar(complexFieldOf(numbers), { re: numbers.zero, im: numbers.from(digits) });
  return scalar(numbers, numbers.from(digits));
}
