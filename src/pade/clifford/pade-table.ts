import { quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { PADE_OPTIONS } from '../approximant/input.js';
import { pade } from '../approximant/pade.js';
import type { PadeApproximant, PadeCoefficients, PadeOptions } from '../approximant/types.js';
import type { ExpansionOptions } from '../function/expansion.js';
import type { ApproximantFunction } from '../function/function.js';

const PADE_TABLE_OPTIONS = {
  ...PADE_OPTIONS,
  l: option.count('the last column'),
  m: option.count('the last row'),
};

const MAX_PADE_TABLE_ENTRIES = 2500;

/**
 * The Padé table of a scalar or vector series: entry [m][l] is `pade` of type [l/m], for every type
 * up to the given l and m that the coefficients reach. Singular blocks show as repeated entries.
 * @example
 * padeTable(rational, [1, 1, '1/2'])[1][1].denominator; // 1, -1/2
 */
export function padeTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: PadeCoefficients<NoInfer<T>> | SequenceInput<V, T>,
  given: Partial<PadeOptions> & ExpansionOptions<NoInfer<T>> = {},
): (PadeApproximant<T> & ApproximantFunction<T[], T>)[][] {
  const options = readOptions('padeTable', PADE_TABLE_OPTIONS, given);
  if (!(coefficients?.length > 0))
    throw new InputError(`expected a list of coefficients, got ${quote(coefficients)}`);
  return padeTableShape(coefficients.length, options).map((length, m) =>
    Array.from({ length }, (_, l) => pade(over, coefficients, { ...options, l, m })),
  );
}

/** The length of each row. */
export function padeTableShape(
  terms: number,
  { l = terms, m = terms }: { l?: number; m?: number },
): number[] {
  const [rows, columns] = [Math.min(m + 1, terms), l + 1];
  const lengths = Array.from({ length: rows }, (_, m) => Math.min(columns, terms - m));
  if (lengths.reduce((a, b) => a + b, 0) > MAX_PADE_TABLE_ENTRIES) {
    throw new LimitError(
      `the table would be past the limit of ${MAX_PADE_TABLE_ENTRIES} entries; bound l and m`,
    );
  }
  return lengths;
}
