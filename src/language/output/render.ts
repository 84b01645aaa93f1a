import type { OutputFormat } from '../../formats/output/format-value.js';
import { stringifyJson } from '../../formats/output/json.js';
import type { FormulaFormat } from '../../notation/index.js';
import type { Context } from '../context.js';
import { definitionsOf } from '../derivation/display.js';
import { record, recordOf, type Value } from '../values/value.js';
import { toCsv, toJson } from './data.js';
import { printValue } from './formula.js';
import { layOut } from './layout.js';
import { terminalText } from './terminal.js';

const WIDTH = 100;

/** How text is laid out. */
export interface TextLayout {
  /** Prints every matrix with a line a row, however small it is. */
  readonly aligned?: boolean;
  /** The width of a terminal. Tables and long polynomials are then set for a reader, and do not read back. */
  readonly columns?: number;
}

export function render(
  context: Context,
  value: Value,
  format: OutputFormat,
  { aligned = false, columns }: TextLayout = {},
): string {
  const listing = definitionsOf(value);
  if (listing && (format === 'json' || format === 'csv')) {
    const parts = listing.parts.map(([name, part]) => [printValue(context, name), part] as const);
    const definitions = recordOf(new Map(parts));
    const data =
      format === 'json'
        ? record({ definitions, value: listing.result })
        : recordOf(new Map([...parts, [listing.name ?? listing.title, listing.result]]));
    return render(context, data, format);
  }
  if (listing) return printValue(context, value, format as FormulaFormat);
  if (format === 'json') return stringifyJson(toJson(context, value));
  if (value.kind === 'string' && value.bare && format === 'text') return value.value;
  if (format === 'text')
    return (
      (columns && terminalText(context, value, columns)) || layOut(context, value, WIDTH, aligned)
    );
  return format === 'csv' ? toCsv(context, value) : printValue(context, value, format);
}
