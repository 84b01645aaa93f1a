/** CSV, TSV and blank-separated text. */
import { checkChoice, checkInteger } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { selectColumns, selectionOf } from './columns.js';
import {
  noteClosingSemicolon,
  noteCommaNumbers,
  noteEmptyRow,
  noteNumberedRow,
  refuseBlankGroups,
  refuseEmptyNamedColumn,
  refusePaddedPair,
} from './ambiguities.js';
import { checkRectangular, type Grid, type Note, type Row } from './grid.js';
import { splitHeading } from './heading.js';
import type { TableOptions } from './options.js';
import { isNumeral, respell } from './spelling.js';
import {
  BLANK,
  contentLines,
  detectDelimiter,
  namedDelimiter,
  splitLine,
  type Line,
} from './split.js';

/** Spreadsheets write the empty columns to the left of a table. */
function withoutMargin(rows: readonly Row[]): { rows: readonly Row[]; offset: number } {
  let offset = 0;
  const isBlank = ({ cells }: Row): boolean => cells[offset] === '';
  const isTitle = ({ cells }: Row): boolean => cells.length === 1 && !isNumeral(cells[0]);
  while (rows.some(isBlank) && rows.every((row) => isBlank(row) || isTitle(row))) offset++;
  if (offset === 0) return { rows, offset };
  const shift = (row: Row): Row =>
    isTitle(row) ? row : { ...row, cells: row.cells.slice(offset) };
  return { rows: rows.map(shift), offset };
}

function hintFor(rows: readonly Row[], delimiter: string, hasHeader: boolean): Grid['hint'] {
  return (cell, i, j) => {
    if (/\d\s+[+-]?\d/.test(cell))
      return `if blanks separate the columns, use ${delimiter === ',' ? '--decimal comma' : '--delimiter blank'}`;
    if (cell === '')
      return delimiter === '\t'
        ? 'if tabs only align the columns, use --delimiter blank'
        : undefined;
    if (isNumeral(cell)) return undefined;
    if (/[\u0080-\u009f]/.test(cell)) return 'if the file is not Unicode, name its --encoding';
    if (!rows.some(({ cells }) => isNumeral(cells[j])))
      return `if this column holds labels, leave it out by ${j === 0 ? '--index-column' : '--columns'}`;
    return i === 0 && !hasHeader
      ? `if the line is a heading, use --skip ${rows[0].line}`
      : undefined;
  };
}

/** Advice for rows of unequal length. */
function raggedAdvice(rows: readonly Row[], isCommaAssumed: boolean): string {
  if (!rows[0].cells.every(isNumeral))
    return `; if that line is a heading, use --skip ${rows[0].line}`;
  if (!rows.every(({ cells }) => cells.every(isNumeral))) return '; a comment starts with #';
  return isCommaAssumed ? '; if commas are inside numbers, quote these or use --decimal comma' : '';
}

function readLines(text: string, options: TableOptions): { lines: Line[]; declared?: string } {
  const lines = contentLines(text, checkInteger('skip', options.skip ?? 0));
  // Excel reads and writes a first line such as "sep=;".
  const declared = /^"?sep=(.)/i.exec(lines[0]?.text ?? '')?.[1];
  if (declared) lines.shift();
  if (lines.length === 0) throw new InputError('there are no numbers in it');
  const name = options.delimiter ?? declared;
  return { lines, declared: name === undefined ? undefined : namedDelimiter(name) };
}

export function readDelimited(text: string, options: TableOptions, note: Note): Grid {
  const { decimal } = options;
  if (decimal !== undefined) checkChoice('the decimal mark', decimal, ['point', 'comma']);
  const selection = selectionOf(options);
  const { lines, declared } = readLines(text, options);
  const delimiter = declared ?? detectDelimiter(lines, options);
  const split = lines
    .map((line) => splitLine(line, delimiter))
    .filter((row) => row.cells.length > 0);
  if (split.length === 0) throw new InputError('there are no numbers in it');
  const { rows, offset } = options.columns ? { rows: split, offset: 0 } : withoutMargin(split);
  const { header, data } = splitHeading(rows, selection, note);
  const above: Row | undefined = rows[rows.length - data.length - 1];
  if (!options.columns) refuseEmptyNamedColumn(above, data[0], lines, delimiter);

  const isCommaAssumed = delimiter === ',' && !declared && !decimal && !header;
  const dataLines = lines.filter(({ line }) => line >= data[0].line);
  if (isCommaAssumed) refusePaddedPair(dataLines);
  if (isCommaAssumed) noteCommaNumbers(dataLines, note);
  if (delimiter === BLANK && !declared && !header) refuseBlankGroups(dataLines);
  const grid = selectColumns({ rows: data, header, columnOf: (j) => offset + j + 1 }, selection);
  checkRectangular(grid.rows, () => raggedAdvice(grid.rows, isCommaAssumed));
  noteEmptyRow(text, header && above && header.length === 1 ? [above, ...data] : data, note);
  if (delimiter === ';') noteClosingSemicolon(data, note);
  if (!header) noteNumberedRow(data, note);

  const numerals = respell(grid.rows, { decimal, delimiter }, note);
  return { ...grid, rows: numerals, hint: hintFor(numerals, delimiter, header !== undefined) };
}
