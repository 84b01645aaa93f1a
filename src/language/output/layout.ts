/** Text over several lines, for tables, matrices and records. It still reads back. */
import { alignColumns } from '../../formats/output/format-value.js';
import type { Context } from '../context.js';
import { isMatrix, type List, type Value } from '../values/value.js';
import { quoted } from '../../notation/index.js';
import { printValue } from './formula.js';

/** Past this width the padding of a grid would only hide its rows. */
const WIDEST_GRID = 200;

/** One bracketed row a line, with the columns set to the right. */
function grid(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map((cell, j) => (j < row.length - 1 ? `${cell},` : cell)));
  // The last cell of a short row has no comma, and stands under cells that have one.
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const padded = cells.map((row) =>
    row.map((cell, j) => (j === row.length - 1 && j < width - 1 ? `${cell}]` : cell)),
  );
  const lines = alignColumns(padded).split('\n');
  if (lines.some((line) => line.length > WIDEST_GRID))
    return rows.map((row) => `[${row.join(', ')}]`);
  return lines.map((line, i) =>
    rows[i].length > 0 && rows[i].length < width ? `[${line}` : `[${line}]`,
  );
}

/**
 * Tables always take a line a row. Matrices and records do so if one line would pass `width`, and
 * matrices also if `aligned`.
 */
export function layOut(context: Context, x: Value, width: number, aligned: boolean): string {
  const text = (part: Value): string => printValue(context, part);
  const cells = (row: Value): string[] => (row as List).items.map(text);
  if (x.kind === 'table') {
    const [header, ...rows] = grid([x.header.map(quoted), ...x.rows.map(cells)]);
    return `table(\n  ${header}, [\n${rows.map((row) => `  ${row},\n`).join('')}])`;
  }
  const line = text(x);
  const isGrid = isMatrix(x) && x.items.every(({ kind }) => kind === 'list');
  if (isGrid && (aligned || line.length > width))
    return `[${grid(x.items.map(cells)).join(',\n ')}]`;
  if (x.kind !== 'record' || line.length <= width) return line;
  return `{\n${[...x.fields].map(([name, part]) => `  ${name}: ${text(part)}`).join(',\n')}\n}`;
}
