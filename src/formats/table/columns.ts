/** The choice of columns by `columns` and `indexColumn`. */
import { quote, counted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { faultAt, type Block, type Grid, type Row } from './grid.js';
import type { TableOptions } from './options.js';

/** Ranges of columns, counted from 1, with both ends included. */
export type Selection = readonly (readonly [first: number, last: number])[];

export const AFTER_INDEX: Selection = [[2, Infinity]];

function readRange(text: string): Selection[number] {
  const [, first, dash, last] = /^\s*(\d+)(?:(-)(\d*))?\s*$/.exec(text) ?? [];
  const range = [Number(first), dash ? Number(last || Infinity) : Number(first)] as const;
  if (range[0] >= 1 && range[1] >= range[0]) return range;
  throw new InputError(
    `--columns takes numbers from 1 and ranges, such as 1,3-5,8-; got ${quote(text)}`,
  );
}

/** Undefined for all columns. */
export function selectionOf({ columns, indexColumn }: TableOptions): Selection | undefined {
  if (columns === undefined) return indexColumn ? AFTER_INDEX : undefined;
  if (indexColumn) throw new InputError('give either --columns or --index-column');
  return String(columns).split(',').map(readRange);
}

export function pick<C>(cells: readonly C[], selection: Selection | undefined): readonly C[] {
  return selection?.flatMap(([first, last]) => cells.slice(first - 1, last)) ?? cells;
}

function selectInRows(rows: readonly Row[], selection: Selection): Row[] {
  const needed = Math.max(...selection.flat().filter(Number.isFinite));
  return rows.map(({ line, cells, lines }) => {
    if (cells.length < needed)
      throw faultAt(
        line,
        `column ${needed} is asked for, but the row has ${counted(cells.length, 'value')}`,
      );
    return { line, cells: pick(cells, selection), lines: lines && pick(lines, selection) };
  });
}

function selectInFloats(floats: Float64Array, selection: Selection, width: number): Float64Array {
  const columns = pick([...Array(width).keys()], selection);
  const chosen = new Float64Array((floats.length / width) * columns.length);
  for (let start = 0, k = 0; start < floats.length; start += width)
    for (const j of columns) chosen[k++] = floats[start + j];
  return chosen;
}

export function selectInBlock(
  block: Block,
  selection: Selection | undefined,
  width: number,
): Block {
  if (!selection) return block;
  return {
    height: block.height,
    rows: () => selectInRows(block.rows(), selection),
    floats: () => {
      const floats = block.floats?.();
      return floats && selectInFloats(floats, selection, width);
    },
  };
}

export function selectColumns(grid: Grid, selection: Selection | undefined): Grid {
  if (!selection) return grid;
  const { rows, rest, header, columnOf } = grid;
  const numbers = pick(
    rows[0].cells.map((_, j) => columnOf(j)),
    selection,
  );
  return {
    ...grid,
    rows: selectInRows(rows, selection),
    rest: rest?.map((block) => selectInBlock(block, selection, rows[0].cells.length)),
    header: header && pick(header, selection),
    columnOf: (j) => numbers[j],
  };
}
