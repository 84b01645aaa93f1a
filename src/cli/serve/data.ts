/** The numbers and options of a request, and the vectors of a reply. */
import { at, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { OptionTable } from '../../core/options.js';
import { suggestion } from '../../core/suggest.js';
import { asComplexField } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import type { Contents, Demand } from '../../formats/contents.js';
import { fieldForData } from '../../formats/numbers.js';
import { jsonVector } from '../../formats/output/json.js';
import { readContents } from '../../formats/read.js';
import { readRows } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { isMessage, type Message } from './channel.js';

export type Note = (text: string) => void;
type AnyField = Field<unknown>;

/** Whether a scalar {re, im} is among these lists. */
export function hasComplex(value: unknown): boolean {
  return Array.isArray(value) ? value.some(hasComplex) : isMessage(value) && 're' in value;
}

/** A list of rows or of scalars, or the bytes of a file in any format that the commands read. */
export function contentsIn(
  request: Message,
  name: string,
  wanted: AnyField,
  note: Note,
  demand?: Demand,
): Contents<unknown> {
  const data = request[name];
  if (isMessage(data) && typeof data.file === 'string') {
    const contents = readContents(wanted, Buffer.from(data.file, 'base64'), { name }, demand);
    contents.notes.forEach(note);
    return contents;
  }
  if (!Array.isArray(data)) throw new InputError(`${name} must be a list, got ${quote(data)}`);
  const field = fieldForData(wanted, hasComplex(data));
  const rows = at(name, () => readRows(field, data, 'row'));
  return { field, entries: rows.flat(), height: rows.length, width: rows[0].length };
}

/** The options of the request. The library would only warn of a misspelt one, and go on. */
export function optionsIn(
  { options = {} }: Message,
  table: OptionTable,
  more: readonly string[] = [],
): Message {
  if (!isMessage(options)) throw new InputError(`options must be an object, got ${quote(options)}`);
  const local = ['onProgress', 'signal', 'threads', 'reuseVectors'];
  const names = [...Object.keys(table).filter((name) => !local.includes(name)), ...more];
  const read = ([name, value]: [string, unknown]): [string, unknown] => {
    if (!names.includes(name))
      throw new InputError(
        `there is no option ${name}${suggestion(name, names) || `; there are ${names.join(', ')}`}`,
      );
    return [name, table[name]?.orAll && value === 'all' ? Infinity : (value ?? undefined)];
  };
  return Object.fromEntries(Object.entries(options).map(read));
}

/** A list of scalars; or, for floats if the request has `packed`, their bytes. */
export function vectorFor(
  { packed }: Message,
  { field, toArray }: VectorSpace<unknown, unknown>,
  x: unknown,
): unknown {
  if (packed !== true || !(x instanceof Float64Array)) return jsonVector(field, toArray(x));
  const bytes = Buffer.from(x.buffer, x.byteOffset, x.byteLength).toString('base64');
  return asComplexField(field) ? { complex128: bytes } : { float64: bytes };
}
