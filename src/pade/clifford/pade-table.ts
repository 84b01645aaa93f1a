import { checkInteger, quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { pade } from '../approximant/pade.js';
import type { PadeApproximant, PadeCoefficients, PadeOptions } from '../approximant/types.js';

const MAX_PADE_TABLE_ENTRIES = 2500;

/**
 * The Padé table of a scalar or vector series: entry [m][l] is `pade` of type [l/m], for every type
 * up to the given l and m that the coefficients reach. Singular blocks show as repeated entries.
 */
export function padeTable<T>(
  field: Field<T>,
  coefficients: PadeCoefficients<NoInfer<T>>,
  options: Partial<PadeOptions> = {},
): PadeApproximant<T>[][] {
  if (!(coefficients?.length > 0))
    throw new InputError(`expected a list of coefficients, got ${quote(coefficients)}`);
  const terms = coefficients.length;
  const rows = Math.min(checkInteger('m', options.m ?? terms) + 1, terms);
  const columns = checkInteger('l', options.l ?? terms) + 1;
  const lengths = Array.from({ length: rows }, (_, m) => Math.min(columns, terms - m));
  if (lengths.reduce((a, b) => a + b) > MAX_PADE_TABLE_ENTRIES) {
    throw new LimitError(
      `the table would be past the limit of ${MAX_PADE_TABLE_ENTRIES} entries; bound l and m`,
    );
  }
  return lengths.map((length, m) =>
    Array.from({ length }, (_, l) => pade(field, coefficients, { ...options, l, m })),
  );
}
