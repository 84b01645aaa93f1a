import { asComplexField, complex, type Complex } from '../../fields/complex.js';
import { isRealField, type Field } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';

/** The nearest floats, to be shown beside an exact limit. Undefined if it is not exact, or has none. */
export function decimalValue<T>(
  field: Field<T>,
  entries: readonly T[],
): { field: Field<unknown>; entries: unknown[] } | undefined {
  const real = (asComplexField(field)?.real ?? field) as Field<unknown>;
  if (!field.exact || !isRealField(real)) return undefined;
  const parts = entries.map((entry) => {
    const { re, im } = (real === field ? { re: entry, im: real.zero } : entry) as Complex<unknown>;
    return { re: real.toNumber(re), im: real.toNumber(im) };
  });
  if (!parts.every(({ re, im }) => Number.isFinite(re + im))) return undefined;
  return real === field
    ? { field: float64 as Field<unknown>, entries: parts.map(({ re }) => re) }
    : { field: complex(float64) as Field<unknown>, entries: parts };
}
