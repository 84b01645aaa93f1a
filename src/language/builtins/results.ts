/** The library's results as values, and the warning that goes with one that is not an answer. */
import type { Status } from '../../core/status.js';
import { float64 } from '../../fields/float64.js';
import type { Context } from '../context.js';
import { list, mapList, record, scalar, string, table } from '../values/value.js';
import type { RecordValue, Table, Value } from '../values/value.js';

/** A norm or another measurement, which is a float in every field. */
export function measured(size: number): Value {
  return Number.isFinite(size) ? scalar(float64, size) : string('unbounded');
}

/** An error estimate, rounded upwards to two digits. */
export function estimated(error: number): Value {
  const near = Number(error.toExponential(1));
  return measured(near >= error ? near : Number((near * 1.051).toExponential(1)));
}

/** A field that rests on floats, even if the data are exact. It is left out where nothing may round. */
type Rounded = () => Value | undefined;
export type Fields = Readonly<Record<string, Value | Rounded | undefined>>;

/** A record. With a `warning`, the user is told now and whenever a field of it is used. */
export function result(context: Context, fields: Fields, warning?: string | false): RecordValue {
  const withheld: string[] = [];
  const settle = (name: string, field: Fields[string]): Value | undefined => {
    if (typeof field !== 'function') return field;
    if (context.exactOnly) return void withheld.push(name);
    context.work.rounded = true;
    return field();
  };
  const entries = Object.entries(fields).map(([name, field]) => [name, settle(name, field)]);
  const value = { ...record(Object.fromEntries(entries) as Record<string, Value>), withheld };
  if (!warning) return value;
  context.warn(warning);
  return { ...value, warning };
}

/**
 * The result of a method that may not converge. Its status comes first, where it is seen.
 * `isAnswer` tells whether it is what the user asked for.
 */
export function outcome(
  context: Context,
  name: string,
  { status, message }: { readonly status: Status; readonly message: string },
  fields: Fields,
  isAnswer = status === 'converged',
): RecordValue {
  return result(
    context,
    { status: string(status), ...fields, message: string(message) },
    !isAnswer && `${name} did not converge (${status}): ${message}`,
  );
}

export function measuredList(sizes: readonly number[] | undefined): Value | undefined {
  return sizes && mapList(sizes, measured);
}

export const byOrder = (k: number): string => `order${k}`;

/** Columns that grow shorter, as a triangular table. An entry may be a word, and is "singular" if it is missing. */
export function triangle<E>(
  columns: readonly (readonly E[])[],
  heading: (column: number) => string,
  write: (entry: NonNullable<Exclude<E, string>>) => Value,
): Table {
  const cell = (entry: E): Value =>
    typeof entry === 'string' || entry === undefined
      ? string((entry as string | undefined) ?? 'singular')
      : write(entry as NonNullable<Exclude<E, string>>);
  const rows = mapList(columns[0] ?? [], (_, j) =>
    list(columns.flatMap((column) => (j < column.length ? [cell(column[j])] : []))),
  );
  return table(
    columns.map((_, k) => heading(k)),
    rows.items as Table['rows'],
  );
}
