/** Reads any supported format, which is known by the content and never by a file's name. */
import { checkInteger } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { readOptions } from '../core/options.js';
import type { Field } from '../fields/field.js';
import type { SparseMatrix } from '../linear/sparse-matrix.js';
import { chooseMember } from './archive/choose-member.js';
import { gunzip, isGzip } from './archive/gzip.js';
import { archiveMembers } from './archive/members.js';
import type { Choice } from './choose.js';
import {
  checkRowCount,
  matrixOf,
  rowsDemanded,
  rowsOf,
  transposed,
  type Contents,
  type Demand,
} from './contents.js';
import { isHarwellBoeing, readHarwellBoeing } from './harwell-boeing.js';
import { isMatrixMarket } from './matrix-market/header.js';
import { parseMatrixMarket } from './matrix-market/read.js';
import { isNpy } from './npy.js';
import { inFile, type Datum } from './numbers.js';
import { isSparseNpz, readArray, readSparseNpz } from './numpy.js';
import { isOctave, readOctave } from './octave.js';
import { afterLines } from './pieces.js';
import { selectColumns, selectionOf } from './table/columns.js';
import { convertGrid } from './table/convert.js';
import { decodeText } from './table/decode.js';
import { readDelimited } from './table/delimited.js';
import type { Grid, Note } from './table/grid.js';
import { noteIndexRow, settleIndexColumn, withoutUnnamedIndexes } from './table/index-column.js';
import { isListText } from './table/list-syntax.js';
import { readLists } from './table/lists.js';
import { joinBrokenNumbers } from './table/notations.js';
import { TABLE_OPTIONS, type TableOptions } from './table/options.js';

interface Reading<T> {
  /** The field that was asked for, or its complex version if the data are complex. */
  readonly field: Field<T>;
  /** What was passed over or assumed, to be shown to the user. */
  readonly notes: readonly string[];
}

export interface TableData<T> extends Reading<T> {
  readonly rows: T[][];
  readonly header?: readonly string[];
}

export interface MatrixData<T> extends Reading<T> {
  readonly matrix: SparseMatrix<T>;
}

/** What every reader is told. */
interface Request<T> extends Choice {
  readonly field: Field<T>;
  readonly options: TableOptions;
  readonly demand: Demand;
}

/** Text whose layout the options and the rules of table/ settle. */
function readGrid<T>(text: string, request: Request<T>): Grid {
  const { options, note } = request;
  const skip = checkInteger('skip', options.skip ?? 0);
  const rest = joinBrokenNumbers(text.slice(afterLines(text, skip)));
  if (options.delimiter !== undefined || !isListText(rest))
    return readDelimited(rest, options, note, skip + 1);
  return selectColumns(readLists(rest, request, skip + 1), selectionOf(options));
}

/** Contents from a format that has no layout to settle. */
function whole<C>(contents: C, { options, note }: Pick<Request<unknown>, 'options' | 'note'>): C {
  if (options.indexColumn || options.columns || options.skip)
    note('--columns, --index-column and --skip do not apply to this format; all of it is read');
  return contents;
}

function withoutIndex<T>(grid: Grid, text: string, { options, demand, note }: Request<T>): Grid {
  if (options.transpose && !demand.hasPoints) noteIndexRow(grid, note);
  if (options.indexColumn !== undefined || options.columns !== undefined) return grid;
  if (demand.hasPoints) return withoutUnnamedIndexes(grid, note);
  return settleIndexColumn(grid, `${options.name}\n${text.slice(0, 2000)}`, note);
}

function readText<T>(text: string, request: Request<T>): Contents<Datum<T>> {
  const { field, options, demand } = request;
  const { name = '' } = options;
  if (isMatrixMarket(text)) return whole(parseMatrixMarket(field, text), request);
  if (/\.mtx(?:\.gz)?$/i.test(name))
    throw new InputError('line 1: expected the banner %%MatrixMarket');
  if (!options.skip && isHarwellBoeing(text))
    return whole(readHarwellBoeing(field, text, request), request);
  const variable = !options.skip && isOctave(text) ? readOctave(field, text, request) : undefined;
  if (variable && 'field' in variable) return whole(variable, request);
  const grid = variable ? selectColumns(variable, selectionOf(options)) : readGrid(text, request);
  return convertGrid(field, withoutIndex(grid, text, request), demand);
}

/** One file, which is no archive. */
function readFile<T>(input: string | Uint8Array, request: Request<T>): Contents<Datum<T>> {
  const { field, options, demand, note } = request;
  if (isNpy(input)) return whole(readArray(field, input, demand, note), request);
  return readText(decodeText(input, options.encoding), request);
}

function unpack<T>(input: string | Uint8Array, request: Request<T>): Contents<Datum<T>> {
  if (!(input instanceof Uint8Array)) return readFile(input, request);
  const { field, options, key } = request;
  const bytes = isGzip(input) ? gunzip(input) : input;
  const members = archiveMembers(bytes);
  if (!members) return readFile(bytes, request);
  if (key === undefined && isSparseNpz(members))
    return whole(readSparseNpz(field, members), request);
  // The key chooses among several members, or else within the only one, if that is text.
  const [only] = members.size === 1 ? members.keys() : [];
  const isKeyForMember = only === undefined || /\.(?:npy|mtx)$/.test(only);
  const name = chooseMember(members, { ...request, key: isKeyForMember ? key : undefined });
  const inner = {
    ...request,
    options: { ...options, name },
    key: isKeyForMember ? undefined : key,
  };
  return inFile(name, () => readFile(members.get(name)!(), inner));
}

/** A long file is read in pieces, and each would repeat the same remark about another line. */
function collectNotes(name: string | undefined): { notes: string[]; note: Note } {
  const [notes, seen] = [[] as string[], new Set<string>()];
  const note: Note = (text) => {
    const isOfOneLine = /^line \d+: (?!skipped the)/.test(text);
    const kind = isOfOneLine ? text.replace(/\d+|"(?:[^"\\]|\\.)*"/g, '') : text;
    if (!seen.has(kind)) notes.push(name ? `${name}: ${text}` : text);
    seen.add(kind);
  };
  return { notes, note };
}

/** `parts` names the variables or members of a file that has such, the one that was read first. */
export function readContents<T>(
  field: Field<T>,
  input: string | Uint8Array,
  options: TableOptions,
  demand: Demand = {},
): Contents<Datum<T>> & Reading<Datum<T>> & { readonly parts: readonly string[] } {
  const { notes, note } = collectNotes(options.name);
  let parts: readonly string[] = [];
  const onChoice = (names: readonly string[]): void => void (parts = names);
  const request = { field, options, demand, key: options.key, note, onChoice };
  const contents = inFile(options.name, () => {
    if (!options.transpose) return unpack(input, request);
    const checkSize = (height: number, width: number): void =>
      void rowsDemanded(demand, width, height);
    return transposed(
      unpack(input, { ...request, demand: { ...demand, firstRows: undefined, checkSize } }),
    );
  });
  return { ...contents, notes, parts };
}

/**
 * Reads a file of any format in docs/reference/formats.md as rows of numbers.
 * @example readTable(rational, '{1, 1/2, I/6}').rows
 */
export function readTable<T>(
  field: Field<T>,
  input: string | Uint8Array,
  given: TableOptions = {},
): TableData<Datum<T>> {
  const options = readOptions('readTable', TABLE_OPTIONS, given);
  const contents = readContents(field, input, options, { checkSize: checkRowCount });
  const rows = inFile(options.name, () => rowsOf(contents));
  return { field: contents.field, rows, header: contents.header, notes: contents.notes };
}

/**
 * Reads a file of any format as a sparse matrix.
 * @example readSparseMatrix(float64, '[4 1; 1 3]').matrix
 */
export function readSparseMatrix<T>(
  field: Field<T>,
  input: string | Uint8Array,
  given: TableOptions = {},
): MatrixData<Datum<T>> {
  const options = readOptions('readSparseMatrix', TABLE_OPTIONS, given);
  const contents = readContents(field, input, options);
  const matrix = inFile(options.name, () => matrixOf(contents));
  return { field: contents.field, matrix, notes: contents.notes };
}
