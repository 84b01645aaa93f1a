/** Where the layout of delimited text may be data, or the other way round: a note or a refusal. */
import { quote } from '../../core/checks.js';
import { Lines, type Piece } from '../pieces.js';
import { faultAt, type Note, type Row } from './grid.js';
import { BLANK, EMPTY_ROW, type Line } from './split.js';

const COMMA_CHOICE = 'say which by --decimal comma or --delimiter comma';

/** Lines such as 1,5 and 1.234,5 and 1 234,5 and 1,234.5 and 1,234,567. */
const ONE_NUMBER =
  /^\s*[-−]?(?:\d+(?:[.\s]\d{3})*,\d+(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)\s*$/i;

/** In 1,05 the second column would start with a zero. */
export function refusePaddedPair(lines: readonly Line[], first: Line): void {
  if (/^\s*0\d/.test(first.text)) return;
  for (const { line, text } of lines.filter(({ text }) => /,0\d/.test(text))) {
    const pair = /(?:^|,) *(-?(?:0|[1-9]\d*),0\d+)/.exec(text.replace(/"[^"]*"/g, '"'));
    if (pair) throw faultAt(line, `${quote(pair[1])} may be one number or two; ${COMMA_CHOICE}`);
  }
}

export function noteCommaNumbers(lines: readonly Line[], note: Note): void {
  if (!lines.every(({ text }) => ONE_NUMBER.test(text))) return;
  const cause = `${quote(lines[0].text.trim())} is read as separate columns, but may be one number`;
  note(`line ${lines[0].line}: ${cause}; ${COMMA_CHOICE}`);
}

/** Lines such as 2 500 are two columns, but 1 000 is hardly meant so. */
export function refuseBlankGroups(lines: readonly Line[]): void {
  if (!lines.every(({ text }) => /^\s*[-−]?[1-9]\d{0,2}(?: \d{3})+(?:\.\d+)?\s*$/.test(text)))
    return;
  const padded = lines.find(({ text }) => /\d 0/.test(text));
  if (!padded) return;
  throw faultAt(
    padded.line,
    `${quote(padded.text.trim())} may be one number or several; say --delimiter tab for one, or --delimiter blank`,
  );
}

/** A blank line between vectors is layout. A row of empty cells, or a gap in one column, may not be. */
export function noteEmptyRow(
  { text, line: start }: Pick<Piece, 'text' | 'line'>,
  first: number,
  rows: readonly Row[],
  note: Note,
): void {
  const last = rows.at(-1)?.line ?? 0;
  if (last - first < rows.length) return;
  const isSingle = rows[0].cells.length === 1;
  const isGap = (content: string): boolean =>
    isSingle
      ? EMPTY_ROW.test(content) || /^##+$/.test(content)
      : EMPTY_ROW.test(content) && /[,;\t]/.test(content);
  const lines = new Lines(text, start);
  for (let content; (content = lines.nextRaw()) !== undefined && lines.line < last;) {
    if (lines.line < first || !isGap(content)) continue;
    if (isSingle && content.includes('""')) throw faultAt(lines.line, 'the value is missing');
    return note(`line ${lines.line}: skipped an empty row; if it stands for zero, write 0`);
  }
}

/** pandas writes a missing first term as "", and passing over it shifts all the others. */
export function noteEmptyFirstCell(text: string, [first]: readonly Row[], note: Note): void {
  if (first.cells.length === 1 && text.startsWith('""\n'))
    note('skipped the empty cell at the top; if it stands for zero, write 0');
}

/** 1,2;3,4 alone is a row with decimal commas, or a matrix as MATLAB and PARI write it. */
export function noteInlineMatrix([{ line, cells }, ...others]: readonly Row[], note: Note): void {
  if (others.length > 0 || cells.length < 2 || !cells.every((cell) => cell.includes(','))) return;
  note(
    `line ${line}: ${quote(cells.join(';'))} is ambiguous, and is read as one row with decimal commas; --decimal comma confirms it, and --delimiter comma reads a matrix whose rows end at the semicolons`,
  );
}

/** In "1,5;" the semicolon makes the comma a decimal mark. */
export function noteClosingSemicolon(rows: readonly Row[], note: Note): void {
  const comma = rows[0].cells.length === 1 && rows.find(({ cells }) => /\d,\d/.test(cells[0]));
  if (comma)
    note(
      `line ${comma.line}: ${quote(comma.cells[0])} is read as one number, since a semicolon follows it; if the semicolon ends a row of columns, use --delimiter comma`,
    );
}

/** Without its index, pandas heads a table by 0, 1, 2, ..., and a series by 0. */
export function noteNumberedRow([first, ...rest]: readonly Row[], note: Note): void {
  if (rest.length === 0 || !first.cells.every((cell, j) => cell === String(j))) return;
  const isFloat = (_: string, j: number): boolean =>
    rest.every(({ cells }) => /[.ej]/.test(cells[j]));
  if (first.cells.length > 2 || first.cells.some(isFloat))
    note(
      `line ${first.line}: the row ${first.cells.length > 1 ? 'counts 0, 1, ... and' : '0'} is read as data, though pandas writes such a header; if it is a header, use --skip ${first.line}`,
    );
}

/** Empty cells at the ends of rows are layout, unless the line above the data names them. */
export function refuseEmptyNamedColumn(
  above: Row | undefined,
  first: Row,
  lines: readonly Line[],
  delimiter: string,
): void {
  const named = above?.cells.length ?? 0;
  if (delimiter === BLANK || named <= first.cells.length) return;
  if (lines.find(({ line }) => line === first.line)?.text.split(delimiter).length !== named) return;
  const column = first.cells.length + 1;
  throw faultAt(
    first.line,
    `column ${column}, ${quote(above?.cells[column - 1])}, has no value; --columns can leave it out`,
  );
}
