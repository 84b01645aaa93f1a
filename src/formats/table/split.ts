/** From text to rows of cells: comments, the delimiter, quotes. */
import { parse } from 'csv-parse/browser/esm/sync';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { capacityFor, pastCapacity, SURE_TO_FIT } from '../capacity.js';
import { MAX_QUOTED_LINES, type Piece } from '../pieces.js';
import { faultAt, type Note, type Row } from './grid.js';
import { joinNumberParts, pairNoter } from './notations.js';
import type { TableOptions } from './options.js';

export interface Line {
  readonly line: number;
  readonly text: string;
}

export const BLANK = ' ';
const NAMED_DELIMITERS = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['\\t', '\t'],
  ['blank', BLANK],
  ['space', BLANK],
]);

export const EMPTY_ROW = /^[\s,;"]*$/;
/** PARI numbers its results, as in %1 = 0.5. They are no comments. */
const PARI_RESULT = /^%\d+ = (?=-?[\dI])/;
const COMMENT = /^\s*(?:#|%|\/\/|\\\\|\(\*.*\*\)\s*$|!(?![\d.]))/;
/** A spreadsheet's #N/A or #DIV/0!, in any language, is a missing value and not a comment. */
const CELL_ERROR =
  /^\s*#(?:\p{Lu}\/\p{Lu}(?=\s*(?:[,;\t|#]|$)| +-?\d)|NV\b|GETTING_DATA|[¡¿]?[\p{Lu}/0_.]+[!?]|#+\s*[,;\t]\s*[-\d])/u;
const TRAILING_COMMENT = /\s(?:#(?:\s|[a-z])|(?:%|\/\/)\s?\p{L})/u;
const NUMBERS_ONLY = /^(?=.*\d)[^a-cf-hk-z]*$/i;
/** Lines that are looked at, and characters of each, to find the delimiter. */
const SAMPLE = { lines: 50, characters: 4000 };

const hasOpenQuote = (text: string): boolean =>
  /(?:^|[,;\t| ])"[^"]*$/.test(text.replace(/"(?:[^"]|"")*"(?!")/g, ''));

/** Only a comment after a number goes: in a header, "error % max" is a name. */
function withoutTrailingComment(text: string): string {
  const start = ['#', '%', '//'].some((mark) => text.includes(mark))
    ? text.search(TRAILING_COMMENT)
    : -1;
  const before = text.slice(0, Math.max(start, 0)).trimEnd();
  return /[\d.ij)]/.test(before.slice(-1)) && !before.includes('"') ? before : text;
}

function checkLength({ line, text }: Line): void {
  if (text.length <= SURE_TO_FIT) return;
  const most = capacityFor('cells');
  if (text.length <= 2 * most) return;
  const separator = /[\s,;|]+/g;
  for (let cells = 1; separator.test(text); cells++)
    if (cells > most) throw pastCapacity(`line ${line} is`, 'cells', 'use .npy');
}

/** The lines that hold something. A quoted cell that runs over several counts as one. */
export function contentLines({ text, line: start }: Piece, note: Note): Line[] {
  const all = text.split('\n');
  const lines: Line[] = [];
  for (let k = 0; k < all.length; k++) {
    const line = start + k;
    let content = all[k][0] === '%' ? all[k].replace(PARI_RESULT, '') : all[k];
    if (COMMENT.test(content) ? !CELL_ERROR.test(content) : EMPTY_ROW.test(content)) continue;
    for (let extra = 0; content.includes('"') && hasOpenQuote(content); extra++) {
      if (++k === all.length || extra === MAX_QUOTED_LINES)
        throw faultAt(line, 'a quote is not closed');
      content += `\n${all[k]}`;
    }
    checkLength({ line, text: content });
    const joined = joinNumberParts(withoutTrailingComment(content), pairNoter(line, note));
    lines.push({ line, text: joined });
  }
  return lines;
}

export function namedDelimiter(name: string): string {
  const delimiter = NAMED_DELIMITERS.get(name) ?? name;
  if (/^[^\d".+\-\n]$/.test(delimiter)) return delimiter;
  const choices = 'comma, semicolon, tab, blank or one character that is no part of a number';
  throw new InputError(`the delimiter must be ${choices}; got ${quote(name)}`);
}

/** A comma, unless semicolons, tabs or bars say otherwise. Titles have no say. */
export function detectDelimiter(lines: readonly Line[], { decimal }: TableOptions): string {
  const ends = [...lines.slice(0, SAMPLE.lines), ...lines.slice(-SAMPLE.lines)];
  const texts = ends.map(({ text }) => text.slice(0, SAMPLE.characters).trim());
  const numeric = texts.filter((text) => NUMBERS_ONLY.test(text));
  const sample = (numeric.length > 0 ? numeric : texts.slice(-1)).join('\n');
  const bare = sample.replace(/"[^"\n]*"/g, '"');
  if (bare.includes(';')) return ';';
  if (bare.includes('\t') && !/, *\t|\t *,(?!\d)/.test(bare)) return '\t';
  if (bare.includes('|')) return '|';
  const commasSeparate = decimal !== 'comma' || /",|,"|, /.test(bare);
  return bare.includes(',') && commasSeparate ? ',' : BLANK;
}

/** '1 + 2i' and '1 / 2' stay whole, and a no-break space may group thousands. */
export function splitAtBlanks(text: string): string[] {
  const joined = text
    .replace(/( [+-] [\d./]+) I(?!\S)/g, '$1*I')
    .replace(/(?<=[\d.`)]) ([+-]) +(?=[^\s,]*[ijIJ])/g, '$1')
    .replace(/ \/ /g, '/');
  const cells = joined.match(/"[^"]*"|(?:\S|(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d)))+/g) ?? [];
  return text.includes('"') ? cells.map((cell) => cell.replace(/^"(.*)"$/s, '$1').trim()) : cells;
}

/** Where commas or blanks are said to part the columns, a semicolon ends a row: 1,2;3,4. */
export function splitAtSemicolons(source: Line, delimiter: string): Line[] {
  const { line, text } = source;
  const endsRows =
    [',', BLANK].includes(delimiter) && /^[^"]*;/.test(text) && NUMBERS_ONLY.test(text);
  return endsRows ? text.split(';').map((part) => ({ line, text: part })) : [source];
}

function splitQuoted({ line, text }: Line, delimiter: string): string[] {
  try {
    const options = { delimiter, relax_quotes: true, ltrim: delimiter !== '\t' };
    return parse(text, { ...options, record_delimiter: '\0' })[0];
  } catch {
    throw faultAt(line, 'its quotes do not pair up');
  }
}

/** The cells of a line, trimmed, and without the empty ones at its end. */
export function splitLine(source: Line, delimiter: string): Row {
  const { line, text } = source;
  if (delimiter === BLANK) return { line, cells: splitAtBlanks(text) };
  const raw = text.includes('"') ? splitQuoted(source, delimiter) : text.split(delimiter);
  const cells =
    /[^\S\t]/.test(text) || (delimiter !== '\t' && text.includes('\t'))
      ? raw.map((cell) => cell.trim())
      : raw;
  while (cells.at(-1) === '') cells.pop();
  return { line, cells };
}
