/** CSV, TSV and blank-separated text. */
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { piecesOf, type Piece } from '../pieces.js';
import { scanFloats } from '../scan-floats.js';
import { selectColumns, selectInBlock, selectionOf } from './columns.js';
import {
  noteClosingSemicolon,
  noteCommaNumbers,
  noteEmptyFirstCell,
  noteEmptyRow,
  noteInlineMatrix,
  noteNumberedRow,
  refuseBlankGroups,
  refuseEmptyNamedColumn,
  refusePaddedPair,
} from './ambiguities.js';
import { checkRectangular, faultAt, type Block, type Grid, type Note, type Row } from './grid.js';
import { isFormula, splitHeading } from './heading.js';
import type { TableOptions } from './options.js';
import { isNumeral, Speller } from './spelling.js';
import {
  BLANK,
  contentLines,
  detectDelimiter,
  namedDelimiter,
  splitAtSemicolons,
  splitLine,
  type Line,
} from './split.js';

/** The rules of layout see at least this much of a file. */
const SAMPLE = { lines: 5, characters: 2 ** 17 };

const isTitle = ({ cells }: Row): boolean => cells.length === 1 && !isNumeral(cells[0]);

/** Spreadsheets write the empty columns to the left of a table. */
function marginOf(rows: readonly Row[]): number {
  let offset = 0;
  const isBlank = ({ cells }: Row): boolean => cells[offset] === '';
  while (rows.some(isBlank) && rows.every((row) => isBlank(row) || isTitle(row))) offset++;
  return offset;
}

function withoutMargin(rows: readonly Row[], offset: number): readonly Row[] {
  if (offset === 0) return rows;
  return rows.map((row) =>
    row.cells.slice(0, offset).join('') === '' ? { ...row, cells: row.cells.slice(offset) } : row,
  );
}

/** What a cell that is no number says by itself. */
function adviceForCell(cell: string, delimiter: string): string | undefined {
  if (/^(?:\.\.\.|[…⋮⋱])$/.test(cell)) return 'the display leaves entries out; save all of them';
  if (/^\*{3,}$/.test(cell)) return 'the number did not fit its Fortran format';
  if (delimiter === ';' && /\d,.*,|\d, |\.\d*,/.test(cell))
    return 'if semicolons end the rows, use --delimiter comma';
  if (/\d\s+[+-]?\d/.test(cell))
    return `if blanks separate the columns, use ${delimiter === ',' ? '--decimal comma' : '--delimiter blank'}`;
  if (cell === '' && delimiter === '\t')
    return 'if tabs only align the columns, use --delimiter blank';
  return /[\u0080-\u009f]/.test(cell)
    ? 'if the file is not Unicode, name its --encoding'
    : undefined;
}

function hintFor(rows: readonly Row[], delimiter: string, hasHeader: boolean): Grid['hint'] {
  return (cell, row, j) => {
    const advice = adviceForCell(cell, delimiter);
    if (advice !== undefined || cell === '' || isNumeral(cell)) return advice;
    if (!rows.some(({ cells }) => isNumeral(cells[j]) || isFormula(cells[j])))
      return `if this column holds labels, leave it out by ${j === 0 ? '--index-column' : '--columns'}`;
    const mayBeHeading =
      row.line === rows[0].line &&
      (!hasHeader || (row.cells.length > 1 && !row.cells.some(isNumeral)));
    const parts = [
      isFormula(cell) && 'formulas are not evaluated',
      mayBeHeading && `if the line is a heading, use --skip ${row.line}`,
    ];
    return parts.filter(Boolean).join('; ');
  };
}

/** Advice for rows of unequal length. */
function raggedAdvice(rows: readonly Row[], isCommaAssumed: boolean): string {
  if (!rows[0].cells.every(isNumeral))
    return `; if that line is a heading, use --skip ${rows[0].line}`;
  if (!rows.every(({ cells }) => cells.every(isNumeral))) return '; a comment starts with #';
  return isCommaAssumed ? '; if commas are inside numbers, quote these or use --decimal comma' : '';
}

/** MATLAB and Octave show a matrix with a common factor, or in groups of columns, to few digits. */
function refuseScreenDisplay(lines: readonly Line[]): void {
  const sign = /^\s*(?:1\.0+e[+-]\d+ +\*|Columns? \d+(?: (?:through|and) \d+):?)\s*$/;
  const found = lines.find(({ text }) => sign.test(text));
  if (!found) return;
  throw faultAt(
    found.line,
    `${quote(found.text.trim())} belongs to a display on the screen; save the numbers by writematrix, mat2str or save -ascii -double`,
  );
}

/** The first pieces, with rows enough to show the layout. A short file is all sample. */
function takeSample(pieces: Piece[], note: Note): { text: string; lines: Line[] } {
  let [text, lines, length] = ['', [] as Line[], 0];
  for (
    let piece;
    (length < SAMPLE.characters || lines.length < SAMPLE.lines) && (piece = pieces.shift());
  ) {
    const more = contentLines(piece, note);
    text += piece.text;
    lines = lines.concat(more);
    length = more.reduce((sum, line) => sum + line.text.length, length);
  }
  return { text, lines };
}

/** Excel reads and writes a first line such as "sep=;". It is taken off the lines. */
function declaredDelimiter(lines: Line[], options: TableOptions): string | undefined {
  const declared = /^"?sep=(.)/i.exec(lines[0]?.text ?? '')?.[1];
  if (declared) lines.shift();
  const name = options.delimiter ?? declared;
  return name === undefined ? undefined : namedDelimiter(name);
}

/** Between commas, text without these holds integers and fractions, which have one spelling. */
const BEYOND_FRACTIONS = /[^-\d/,\r\n]|[\d/]-|\/\//;

/** The rules see the sample. What follows it is read in the layout that they settle on. */
export function readDelimited(
  text: string,
  options: TableOptions,
  note: Note,
  firstLine = 1,
): Grid {
  const { decimal } = options;
  const selection = selectionOf(options);
  const pieces = piecesOf(text, firstLine);
  const sample = takeSample(pieces, note);
  const declared = declaredDelimiter(sample.lines, options);
  refuseScreenDisplay(sample.lines);
  const delimiter = declared ?? detectDelimiter(sample.lines, options);
  const split = (lines: readonly Line[]): Row[] =>
    (declared ? lines.flatMap((line) => splitAtSemicolons(line, declared)) : lines)
      .map((line) => splitLine(line, delimiter))
      .filter((row) => row.cells.length > 0);
  const all = split(sample.lines);
  if (all.length === 0) throw new InputError('there are no numbers in it');
  const offset = options.columns ? 0 : marginOf(all);
  const rows = withoutMargin(all, offset);
  const { header, data } = splitHeading(rows, selection, note);
  const above: Row | undefined = rows[rows.length - data.length - 1];
  if (!options.columns) refuseEmptyNamedColumn(above, data[0], sample.lines, delimiter);

  const isCommaAssumed = delimiter === ',' && !declared && !decimal && !header;
  const dataLines = sample.lines.filter(({ line }) => line >= data[0].line);
  if (isCommaAssumed) refusePaddedPair(dataLines, dataLines[0]);
  if (isCommaAssumed) noteCommaNumbers(dataLines, note);
  if (delimiter === BLANK && !declared && !header) refuseBlankGroups(dataLines);
  const columnOf = (j: number): number => offset + j + 1;
  const grid = selectColumns({ rows: data, header, columnOf }, selection);
  checkRectangular(grid.rows, () => raggedAdvice(grid.rows, isCommaAssumed));
  const top = header?.length === 1 && above ? above : data[0];
  noteEmptyRow({ text: sample.text, line: firstLine }, top.line, data, note);
  noteEmptyFirstCell(text, data, note);
  if (delimiter === ';') noteClosingSemicolon(data, note);
  if (delimiter === ';' && !declared && !decimal && !header) noteInlineMatrix(data, note);
  if (!header) noteNumberedRow(data, note);

  const width = data[0].cells.length;
  const toBlock = (piece: Piece): Block => ({
    height: piece.height,
    floats: () =>
      offset > 0
        ? undefined
        : scanFloats(piece.text, { height: piece.height, width, delimiter, mark: speller.mark }),
    rows: () => {
      const lines = contentLines(piece, note);
      if (isCommaAssumed) refusePaddedPair(lines, dataLines[0]);
      const more = withoutMargin(split(lines), offset);
      noteEmptyRow(piece, piece.line, more, note);
      return more;
    },
  });
  const blocks = pieces.map((piece) => selectInBlock(toBlock(piece), selection, width));
  const ahead = blocks.map(({ rows }, k) => ({ rows, text: pieces[k].text }));
  const speller: Speller = new Speller(decimal, delimiter, note, ahead);
  const numerals = speller.respell(grid.rows);
  const rest = blocks.map((block, k) => ({
    ...block,
    rows: () =>
      delimiter === ',' && !BEYOND_FRACTIONS.test(pieces[k].text)
        ? block.rows()
        : speller.respell(block.rows()),
  }));
  return {
    ...grid,
    rows: numerals,
    rest,
    hint: hintFor(numerals, delimiter, header !== undefined),
  };
}
