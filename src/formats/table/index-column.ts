/** A first column may number the rows, or be the series of z/(1 - z)². It never passes in silence. */
import { quote } from '../../core/checks.js';
import { AFTER_INDEX, selectColumns } from './columns.js';
import { faultAt, type Grid, type Note } from './grid.js';
import { isNumeral } from './spelling.js';

const INDEX_NAME =
  /^(?:[ijkmn#]|n[or]\.?|id|idx|index|level_0|iter(?:ation)?|step|term|power|degree|order|row)$/i;
/** The heading that pandas and R give to the labels of rows. */
const UNNAMED = /^(?:|Unnamed: 0(?:\.\d+)?)$/;
const CHOICE = '--index-column leaves it out, --no-index-column keeps it';

const firstColumn = ({ rows }: Grid): string[] => rows.map(({ cells }) => cells[0]);
const isWhole = (cell: string): boolean => cell !== '' && Number.isSafeInteger(Number(cell));

/** The difference of neighbours, if these are integers in even steps. */
function stepOf(column: readonly string[]): number | undefined {
  if (!column.every(isWhole)) return undefined;
  const [start, next = start + 1] = column.slice(0, 2).map(Number);
  const step = next - start;
  return step !== 0 && column.every((cell, k) => Number(cell) === start + k * step)
    ? step
    : undefined;
}

function counting(column: readonly string[], step: number): string {
  return `counts ${Number(column[0])}, ${Number(column[0]) + step}, ...`;
}

/** pandas and R leave the heading of an index empty. Sorted or filtered, it counts in no order. */
function isUnnamedIndex(grid: Grid): boolean {
  if (!grid.header || !UNNAMED.test(grid.header[0])) return false;
  const column = firstColumn(grid);
  return (
    (column.every(isWhole) && new Set(column).size === column.length) || !column.some(isNumeral)
  );
}

/** A b-file of the OEIS has lines "n a(n)", and is known by its name or its comments. */
function isBFile(grid: Grid, source: string): boolean {
  const isNamed = /(?:^|[\\/])b\d{6}\.txt|^#.*(?:\bA\d{6}\b|\bb-file\b)/m.test(source);
  return isNamed && grid.rows[0].cells.length === 2 && stepOf(firstColumn(grid)) === 1;
}

/** Under a heading such as n, a count from 0 or 1 is more likely an index than not. */
function refuseNamedCount(grid: Grid): void {
  const [name, column] = [grid.header?.[0] ?? '', firstColumn(grid)];
  if (!INDEX_NAME.test(name) || column.length < 2 || stepOf(column) !== 1) return;
  if (Number(column[0]) !== 0 && Number(column[0]) !== 1) return;
  const cause = `the first column, ${quote(name)}, ${counting(column, 1)} and may be an index`;
  throw faultAt(grid.rows[0].line, `${cause}; ${CHOICE}`);
}

/** What makes the first column look like an index. Any three integers may happen to step evenly. */
function signOfIndex(grid: Grid): string | undefined {
  const [name, column] = [grid.header?.[0], firstColumn(grid)];
  const step = stepOf(column);
  if (step !== undefined && column.length >= (step === 1 ? 3 : 4))
    return ` ${counting(column, step)} and`;
  if (name === undefined) return undefined;
  if (UNNAMED.test(name)) return ' has no name and';
  return INDEX_NAME.test(name) && column.every(isWhole) ? `, ${quote(name)},` : undefined;
}

function noteLikelyIndex(grid: Grid, which: string, advice: string, note: Note): void {
  const sign = grid.rows[0].cells.length > 1 && signOfIndex(grid);
  if (sign)
    note(`line ${grid.rows[0].line}: ${which}${sign} is read as data, not as an index; ${advice}`);
}

/** A table that is to be transposed has its index in the first row. */
export function noteIndexRow({ rows: [{ line, cells }, next] }: Grid, note: Note): void {
  if (next === undefined || cells.length < 3 || stepOf(cells) !== 1) return;
  const advice = next.line > line ? `; --skip ${line} leaves it out` : '';
  note(
    `line ${line}: the first row ${counting(cells, 1)} and is read as data, not as an index${advice}`,
  );
}

function leaveOutFirstColumn(grid: Grid, reason: string, note: Note): Grid {
  const which = grid.columnOf(0) === 1 ? 'the first column' : `column ${grid.columnOf(0)}`;
  const start = quote(grid.rows[0].cells[0]);
  note(`left out ${which}, which ${reason} and starts at ${start}; --no-index-column keeps it`);
  return selectColumns(grid, AFTER_INDEX);
}

/** A frame that pandas has read and written again has one more index each time. */
export function withoutUnnamedIndexes(grid: Grid, note: Note): Grid {
  let rest = grid;
  while (rest.rows[0].cells.length > 1 && isUnnamedIndex(rest))
    rest = leaveOutFirstColumn(rest, 'has no name', note);
  return rest;
}

/** `source` is the file's name and its first lines. */
export function settleIndexColumn(grid: Grid, source: string, note: Note): Grid {
  if (grid.rows[0].cells.length === 1) return grid;
  if (isBFile(grid, source)) return leaveOutFirstColumn(grid, 'is the index of a b-file', note);
  const rest = withoutUnnamedIndexes(grid, note);
  if (rest === grid) {
    refuseNamedCount(grid);
    noteLikelyIndex(grid, 'the first column', CHOICE, note);
  } else {
    const column = rest.columnOf(0);
    noteLikelyIndex(rest, `column ${column}`, `--columns ${column + 1}- leaves it out`, note);
  }
  return rest;
}
