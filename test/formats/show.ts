import { readFileSync } from 'node:fs';
import { rational, readTable } from 'designant';

/** A table as '1 2 | 3 4'. */
export function show(input, options = {}, field = rational) {
  const table = readTable(field, input, options);
  return table.rows.map((row) => row.map(table.field.format).join(' ')).join(' | ');
}

export const notes = (input, options = {}) => readTable(rational, input, options).notes.join('\n');

export const sample = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
