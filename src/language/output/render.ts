import type { OutputFormat } from '../../formats/output/format-value.js';
import { stringifyJson } from '../../formats/output/json.js';
import type { Context } from '../context.js';
import type { Value } from '../values/value.js';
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
  if (format === 'json') return stringifyJson(toJson(context, value));
  if (value.kind === 'string' && value.bare && format === 'text') return value.value;
  if (format === 'text')
    return (
      (columns && terminalText(context, value, columns)) || layOut(context, value, WIDTH, aligned)
    );
  return format === 'csv' ? toCsv(context, value) : printValue(context, value, format);
}
