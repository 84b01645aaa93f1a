import type { OutputFormat } from '../../formats/output/format-value.js';
import { stringifyJson } from '../../formats/output/json.js';
import type { Context } from '../context.js';
import type { Value } from '../values/value.js';
import { toCsv, toJson } from './data.js';
import { printValue } from './formula.js';
import { layOut } from './layout.js';

const WIDTH = 100;

/** With `aligned`, every matrix takes a line a row. */
export function render(
  context: Context,
  value: Value,
  format: OutputFormat,
  aligned = false,
): string {
  if (format === 'json') return stringifyJson(toJson(context, value));
  if (value.kind === 'string' && value.bare && format === 'text') return value.value;
  if (format === 'text') return layOut(context, value, WIDTH, aligned);
  return format === 'csv' ? toCsv(context, value) : printValue(context, value, format);
}
