/** Tells titles and headers from a first row that has a mistake in it. */
import { quote } from '../../core/checks.js';
import { pick, type Selection } from './columns.js';
import { faultAt, type Note, type Row } from './grid.js';
import { isNumeral } from './spelling.js';

const MISSING = String.raw`nan(?:\(\w*\))?|(?:complex)?inf(?:inity)?|∞|n\/?a|null|none|missing|undefined|indeterminate|[-?.]+|#.*`;
const NO_VALUE = new RegExp(`^[+-]?(?:${MISSING})$`, 'iu');
const CONSTANT = /\b(?:pi|euler(?:gamma)?|catalan|goldenratio)\b|π|\p{No}/giu;
/** A function of something, such as Sqrt[2]. A name such as c(0) is none. */
const FUNCTION =
  /\b(?:sqrt|exp|log\d*|ln|a?(?:rc)?(?:sin|cos|tan)h?|zeta|(?:poly)?gamma|psi|erfc?|bessel\w|polylog|factorial|binomial|mod|fraction|rational|complex|float|big\w*|mp[fcq]|np\.\w+)(?=[([])/gi;
const UNIT = /^[ij]$/i;

/** A number with a unit or a word to it, such as '1.5kg', 'about 1.5' or 'c0 = 2'. */
const QUALIFIED =
  /^[+-]?\.?\d(?!\d*(?:st|nd|rd|th)\b)\S*(?: \S{1,3})?$|^\S+ [+-]?\d*[.,]\d+$|^\S+ ?= ?[+-]?\d\S*$/;

/** A value left as a formula, such as pi/4, ½ or 1/Sqrt[2]: it has no name but known ones. */
export function isFormula(cell: string): boolean {
  const bare = cell.replace(CONSTANT, '1').replace(FUNCTION, '');
  const hasOperator = /[*/^]/.test(cell);
  if (bare === cell && !hasOperator) return false;
  return (
    /\d/.test(bare) && !/\p{L}/u.test(bare.replace(/\b(?:[EeIi]|im)\b|(?<=[\d.])e(?=[+-]?\d)/g, ''))
  );
}

/** A missing value, or a number but for something stray, or for an O or l typed for a digit. */
function isFaultyNumber(cell: string): boolean {
  if (NO_VALUE.test(cell) || isFormula(cell)) return true;
  if (isNumeral(cell.replace(/[Oo]/g, '0').replace(/l/g, '1'))) return true;
  const letters = cell.match(/\p{L}/gu)?.length ?? 0;
  if (letters === 0) return /\d/.test(cell);
  return QUALIFIED.test(cell) || (letters === 1 && /^.[+-]?\d*[.,]\d/.test(cell));
}

/** pandas heads a table without names by an empty cell and 0, 1, 2, ... */
const isNumberedHeader = (cells: readonly string[], below: Row | undefined): boolean =>
  cells.length > 1 &&
  cells.every((cell, j) => cell === (j === 0 ? '' : String(j - 1))) &&
  below !== undefined &&
  below.cells[0] !== '';

/** A row of nothing but i and j is data only if it keeps to one of them, among complex numbers. */
function areUnitsNames({ line, cells }: Row, rows: readonly Row[]): boolean {
  if (new Set(cells).size > 1) return true;
  const hasComplex = (row: Row): boolean =>
    row.line > line && row.cells.some((cell) => /[ij]\)?$/i.test(cell));
  if (rows.some(hasComplex)) return false;
  throw faultAt(
    line,
    `${quote(cells[0])} may be a name or the imaginary unit; write 1i for the number, or pass over a header by --skip ${line}`,
  );
}

/** Julia heads a display by the size and the type, such as "2×2 Matrix{Int64}:". */
const isJuliaTitle = ({ cells }: Row): boolean =>
  /^\d+(?:-element|×\d+) \w+\{.*:$/.test(cells.join(' '));

function isHeading(row: Row, rows: readonly Row[], selection: Selection | undefined): boolean {
  if (isJuliaTitle(row)) return true;
  const cells = pick(row.cells, selection).filter((cell) => cell !== '');
  const hasOtherShape = row.cells.length !== rows[rows.length - 1].cells.length;
  const isWordy = (cell = ''): boolean =>
    /\p{L}{2}/u.test(cell) && !NO_VALUE.test(cell) && !isFormula(cell);
  if (cells.length === 0) return hasOtherShape && isWordy(row.cells[0]);
  if (cells.every((cell) => UNIT.test(cell))) return areUnitsNames({ ...row, cells }, rows);
  // A title may hold a number, as in "Run 3", but then it lacks the shape of the data.
  const isLoneValue = rows[rows.length - 1].cells.length === 1 && QUALIFIED.test(cells.join(' '));
  if (hasOtherShape && isWordy(cells[0]) && !isLoneValue) return true;
  if (cells.some((cell) => !UNIT.test(cell) && isNumeral(cell))) return false;
  return cells.some((cell) => !isNumeral(cell) && !isFaultyNumber(cell));
}

/** Parts the rows into data and what stands above it. Only the selected columns count. */
export function splitHeading(
  rows: readonly Row[],
  selection: Selection | undefined,
  note: Note,
): { header?: readonly string[]; data: readonly Row[] } {
  const start = rows.findIndex(
    (row, k) => !isNumberedHeader(row.cells, rows[k + 1]) && !isHeading(row, rows, selection),
  );
  if (start < 0)
    throw faultAt(
      rows[0].line,
      `expected numbers, got ${quote(rows[0].cells.join(' '))} and no numbers below it`,
    );
  const above = rows.slice(0, start);
  const header = above.findLast(
    ({ cells }, k) =>
      cells.length === rows[start].cells.length && (cells.length > 1 || k === start - 1),
  );
  for (const row of above) {
    const text = quote(row.cells.filter((cell) => cell !== '').join(', '));
    note(`line ${row.line}: skipped the ${row === header ? 'header' : 'title'} ${text}`);
  }
  return { header: header?.cells, data: rows.slice(start) };
}
