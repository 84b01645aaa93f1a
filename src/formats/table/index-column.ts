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
  return column.every(isWhole) || !column.some(isNumeral);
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

/** `source` is the file's name and its first lines. */
export function settleIndexColumn(grid: Grid, source: string, note: Note): Grid {
  const [{ line, cells }] = grid.rows;
  if (cells.length === 1) return grid;
  const isUnnamed = isUnnamedIndex(grid);
  if (isUnnamed || isBFile(grid, source)) {
    const which = grid.columnOf(0) === 1 ? 'the first column' : `column ${grid.columnOf(0)}`;
    const reason = isUnnamed ? 'has no name' : 'is the index of a b-file';
    note(
      `left out ${which}, which ${reason} and starts at ${quote(cells[0])}; --no-index-column keeps it`,
    );
    return settleIndexColumn(selectColumns(grid, AFTER_INDEX), '', note);
  }
  // Behind an index that was left out, these flags would speak of another column.
  if (source === '') return grid;
  refuseNamedCount(grid);
  const sign = signOfIndex(grid);
  if (sign)
    note(`line ${line}: the first column${sign} is read as data, not as an index; ${CHOICE}`);
  return grid;
}
