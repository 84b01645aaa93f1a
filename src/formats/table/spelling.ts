/** The spellings of a number: minus signs, decimal commas, groups of thousands. */
import { quote } from '../../core/checks.js';
import { plainDecimal, splitComplex } from '../../fields/literal.js';
import { faultAt, type Note, type Row } from './grid.js';
import { PLAIN_NUMBER, plainNotation } from './notations.js';

type Mark = 'point' | 'comma';

/** A run of digits with the marks inside it. A complex number or a fraction has two. */
const DIGIT_RUN = /[.,]?\d(?:[\d.,]|[\s'’_](?=\d))*/g;
const GROUPED = {
  point: /^[1-9]\d{0,2}(?:([,\s'’_])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[1-9]\d{0,2}([.\s'’_])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const UNGROUPED = { point: /^\d*(?:\.\d*)?$/, comma: /^\d*(?:,\d*)?$/ };

/** Whether a cell is written as a number, with either decimal mark. */
export function isNumeral(cell: string): boolean {
  if (PLAIN_NUMBER.test(cell)) return true;
  const digits = plainNotation(cell).replace(DIGIT_RUN, '0');
  const parts = (splitComplex(digits) ?? [digits]).flatMap((part) => part.split('/'));
  return parts.every((part) => plainDecimal(part) !== undefined);
}

const fits = (run: string, mark: Mark): boolean =>
  UNGROUPED[mark].test(run) || GROUPED[mark].test(run);

interface Witness {
  readonly line: number;
  readonly cell: string;
}

/** The first cells that fit only a point, only a comma, or both with different values. */
type Evidence = Partial<Record<Mark | 'commaOrGroup' | 'pointOrGroup' | 'groupingPoint', Witness>>;

function gatherEvidence(evidence: Evidence, rows: readonly Row[]): void {
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      if (!cell.includes(',') && (evidence.point ? PLAIN_NUMBER.test(cell) : !cell.includes('.')))
        continue;
      for (const run of cell.match(DIGIT_RUN) ?? []) {
        if (!/[.,]/.test(run)) continue;
        const [point, comma] = [fits(run, 'point'), fits(run, 'comma')];
        if (point && comma)
          evidence[run.includes(',') ? 'commaOrGroup' : 'pointOrGroup'] ??= { line, cell };
        else if (point || comma) evidence[point ? 'point' : 'comma'] ??= { line, cell };
        if (comma && !point && run.includes('.')) evidence.groupingPoint ??= { line, cell };
      }
    }
  }
}

function unclearMark({ line, cell }: Witness, mark: Mark): Error {
  const cause = `the ${mark} in ${quote(cell)} may mark decimals or thousands`;
  return faultAt(line, `${cause}; give the decimal mark by --decimal point or --decimal comma`);
}

function inferMark(evidence: Evidence, note: Note): Mark {
  const { point, comma, commaOrGroup, pointOrGroup, groupingPoint } = evidence;
  if (point && comma) {
    const other = `${quote(point.cell)} on line ${point.line} has a decimal point`;
    throw faultAt(comma.line, `${quote(comma.cell)} has a decimal comma, but ${other}`);
  }
  if (comma && pointOrGroup && !groupingPoint) throw unclearMark(pointOrGroup, 'point');
  if (comma) return 'comma';
  if (commaOrGroup && !point) throw unclearMark(commaOrGroup, 'comma');
  if (commaOrGroup) {
    const { line, cell } = commaOrGroup;
    note(
      `line ${line}: the comma in ${quote(cell)} is read as grouping thousands, since other numbers have a decimal point (--decimal point confirms it)`,
    );
  }
  return 'point';
}

function respellCell(cell: string, mark: Mark, line: number): string {
  if (mark === 'point' && PLAIN_NUMBER.test(cell)) return cell;
  return cell.replace(DIGIT_RUN, (run) => {
    if (fits(run, mark))
      return mark === 'point'
        ? run.replace(/[^\d.]/g, '')
        : run.replace(/[^\d,]/g, '').replace(',', '.');
    if (!fits(run, mark === 'point' ? 'comma' : 'point')) return run;
    throw faultAt(line, `${quote(cell)} does not fit --decimal ${mark}`);
  });
}

/** In a file of semicolons, 1.234 with no other sign of the decimal mark may well be 1234. */
function noteGroupingPoint({ point, pointOrGroup }: Evidence, note: Note): void {
  if (point || !pointOrGroup || /[a-z]/i.test(pointOrGroup.cell)) return;
  note(
    `line ${pointOrGroup.line}: the point in ${quote(pointOrGroup.cell)} is read as a decimal point; if it groups thousands, use --decimal comma`,
  );
}

function noteGroupingBlank(rows: readonly Row[], note: Note): void {
  const spaced = rows.find(({ cells }) => cells.some((cell) => /\d \d{3}/.test(cell)));
  if (!spaced) return;
  note(
    `line ${spaced.line}: a blank inside a number is read as grouping thousands; if it separates columns, use --delimiter blank`,
  );
}

/** Whether other cells could still say what 1,234 or 1.234 means. */
function isUndecided({
  point,
  comma,
  commaOrGroup,
  pointOrGroup,
  groupingPoint,
}: Evidence): boolean {
  return !point && !groupingPoint && Boolean(pointOrGroup ?? (commaOrGroup && !comma));
}

const inPlainNotation = (rows: readonly Row[]): Row[] =>
  rows.map(({ line, cells }) => ({ line, cells: cells.map(plainNotation) }));

/** A later part of the file, which is split into rows only if it may decide the mark. */
export interface Lookahead {
  readonly text: string;
  readonly rows: () => readonly Row[];
}

/** Rewrites every number as the fields read it. The whole file has one decimal mark. */
export class Speller {
  private readonly evidence: Evidence = {};

  constructor(
    private readonly decimal: Mark | undefined,
    private readonly delimiter: string,
    private readonly note: Note,
    private readonly ahead: Lookahead[],
  ) {}

  /** The decimal mark, once it has been given or seen. */
  get mark(): '.' | ',' | undefined {
    const { point, comma, pointOrGroup } = this.evidence;
    if (this.decimal === 'comma' || comma) return ',';
    return this.decimal || point || pointOrGroup ? '.' : undefined;
  }

  /** 1.234 is a decimal unless a cell such as 1.234,5 or 1.234.567 follows, so only these are sought. */
  private lookAhead(): void {
    const { evidence, ahead } = this;
    const groupingPoint = this.delimiter === ',' ? /\.\d{3}\.|\.\d{3},\d*"/ : /\.\d{3}[.,]/;
    for (let part; isUndecided(evidence) && (part = ahead.shift());)
      if (evidence.commaOrGroup || groupingPoint.test(part.text))
        gatherEvidence(evidence, inPlainNotation(part.rows()));
  }

  private settleMark(rows: readonly Row[]): Mark {
    const { evidence, note } = this;
    const readAsPoint = this.mark === '.' && evidence.pointOrGroup;
    gatherEvidence(evidence, rows);
    this.lookAhead();
    const mark = inferMark(evidence, note);
    if (mark === 'comma' && readAsPoint) throw unclearMark(readAsPoint, 'point');
    if (mark === 'point' && this.delimiter === ';') noteGroupingPoint(evidence, note);
    noteGroupingBlank(rows, note);
    return mark;
  }

  respell(rows: readonly Row[]): readonly Row[] {
    const isPointSettled = this.decimal === 'point' || this.evidence.point !== undefined;
    const isSettled = (cell: string): boolean =>
      PLAIN_NUMBER.test(cell) && (isPointSettled || !cell.includes('.'));
    if (rows.every(({ cells }) => cells.every(isSettled))) return rows;
    const plain = inPlainNotation(rows);
    const mark = this.decimal ?? this.settleMark(plain);
    return plain.map(({ line, cells }) => ({
      line,
      cells: cells.map((cell) => respellCell(cell, mark, line)),
    }));
  }
}
