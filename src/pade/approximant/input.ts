import { quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { isList, readRows, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, isSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { EXPANSION_OPTIONS } from '../function/expansion.js';
import type { PadeOptions, Series } from './types.js';

/** The largest m. The system has order 2m + 1, and its cost grows as the cube of that or faster. */
const MAX_EXACT_DEGREE = 2000;
const MAX_INEXACT_DEGREE = 250;

export const TYPE_OPTIONS = {
  l: option.count('the degree of the numerator', { required: true, flag: false }),
  m: option.count('the degree of the denominator', { required: true, flag: false }),
};

export const INVERSES = ['moore-penrose', 'bilinear'] as const;
export const INVERSE_OPTION = option.choice('the inverse of a complex vector', INVERSES);

export const PADE_OPTIONS = {
  ...TYPE_OPTIONS,
  unreduced: option.boolean('keep the common factor of P and Q'),
  denominatorOnly: option.boolean('skip the numerator'),
  inverse: INVERSE_OPTION,
  tolerance: option.number('in floats, the relative noise in the data', {
    flag: '--tolerance <t>',
  }),
  ...EXPANSION_OPTIONS,
  onProgress: option.other<PadeOptions['onProgress']>('is told how far the work has come'),
  threads: option.other<PadeOptions['threads']>('threads that share long exact work'),
};

export function checkTolerance(field: { exact: boolean; name: string }, tolerance = 0): void {
  if (tolerance >= 1) throw new InputError(`tolerance must be below 1, got ${tolerance}`);
  if (field.exact && tolerance > 0)
    throw new InputError(`a tolerance needs a floating-point field, got ${field.name}`);
}

/** A method that works on components would silently replace any other scalar product. */
export function checkStandardProduct<V, T>(over: FieldOrSpace<V, T>, dimension: number): void {
  if (!isSpace(over)) return;
  const { field } = over;
  // Small integers, whose products no field rounds.
  const [x, y] = [5, 7].map((period) =>
    Array.from({ length: dimension }, (_, a) => 1 + (a % period)),
  );
  const standard = field.from(x.reduce((total, entry, a) => total + entry * y[a], 0));
  if (!field.equals(over.dot(over.from(x), over.from(y)), standard))
    throw new InputError(
      'this method needs the standard scalar product, and the space has another',
    );
}

/** The l + m + 1 coefficients that the type uses, as lists of components. */
export function readSeries<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  { l, m }: PadeOptions,
): Series<T> {
  const field = asField(over);
  if (!isList(coefficients))
    throw new InputError(`expected a list of coefficients, got ${quote(coefficients)}`);
  if (coefficients.length < l + m + 1) {
    throw new InputError(
      `type [${l}/${m}] needs ${l + m + 1} coefficients, got ${coefficients.length}`,
    );
  }
  const limit = field.exact ? MAX_EXACT_DEGREE : MAX_INEXACT_DEGREE;
  if (m > limit) throw new LimitError(`m = ${m} is past the limit of ${limit} in ${field.name}`);
  const rows = readRows(
    over,
    Array.from({ length: l + m + 1 }, (_, k) => coefficients[k]),
    'coefficient',
  );
  checkStandardProduct(over, rows[0].length);
  return rows;
}
