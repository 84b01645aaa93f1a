import * as Plot from '@observablehq/plot';
import { checkInteger, quote, counted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { extent, printable, wholeTicks, type Picture } from './canvas.js';
import { log10Of } from './magnitude.js';
import type { AccuracyPlot } from './spec.js';

/** Up to this many rows and columns, each cell shows its number. */
const LABELLED = 16;
/** The colour of an error of zero, which is no colour of the scale. */
const NO_ERROR = '#f29e6d';

interface Cell {
  readonly row: number;
  readonly column: number;
  /** -log10 of the error; Infinity for an error of zero. */
  readonly digits: number;
}

function cellsOf(errors: AccuracyPlot['errors']): Cell[] {
  const isList = (value: unknown): boolean => Array.isArray(value);
  if (!isList(errors) || !errors.every(isList))
    throw new InputError('the errors must be a list of rows');
  return errors.flatMap((entries, row) =>
    entries.flatMap((error, column) => {
      const level = log10Of(error);
      if (level === undefined)
        throw new InputError(
          `the error in row ${row}, column ${column} must be at least 0, got ${quote(error)}`,
        );
      return Number.isNaN(level) ? [] : [{ row, column, digits: -level }];
    }),
  );
}

export function accuracyPicture({
  errors,
  exact,
  columnStep = 1,
  xLabel = 'column',
  yLabel = 'row',
}: AccuracyPlot): Picture {
  const cells = cellsOf(errors);
  if (cells.length === 0) throw new InputError('an accuracy plot needs at least one error');
  const [rows, columns] = [
    errors.length,
    extent(
      errors.map((row) => row.length),
      [0, 0],
    )[1],
  ];
  const [low, high] = extent(cells.map(({ digits }) => digits).filter(Number.isFinite), [0, 1]);
  const [least, most] = [Math.floor(low), Math.floor(high) + 1];
  const color: Plot.ScaleOptions = {
    type: 'linear',
    scheme: 'viridis',
    domain: [least, most],
    range: [0.15, 1],
    clamp: true,
  };
  const scale = Plot.scale({ color });
  const paint = (digits: number): string => scale.apply(digits) as string;
  const axis = (label: string, count: number, step = 1): Plot.ScaleOptions => ({
    type: 'band',
    label: printable(label),
    domain: Array.from({ length: count }, (_, k) => k),
    ticks: wholeTicks(0, count - 1, LABELLED),
    tickFormat: (k: number) => String(k * step),
    round: false,
    padding: count <= 4 * LABELLED ? 0.06 : 0,
  });
  const place = { x: 'column', y: 'row' };
  const fill = ({ digits }: Cell): string => (digits === Infinity ? NO_ERROR : paint(digits));
  const decimals = columns > 12 || Math.max(most, -least) > 99 ? 0 : 1;
  const zeroMark = exact ? '∞' : 'all';
  const labels = Plot.text(Math.max(rows, columns) <= LABELLED ? cells : [], {
    ...place,
    text: ({ digits }: Cell) =>
      digits === Infinity ? zeroMark : String(Number(digits.toFixed(decimals))),
    fill: ({ digits }: Cell) => (digits > least + 0.45 * (most - least) ? 'black' : 'white'),
  });
  const zeros = cells.filter(({ digits }) => digits === Infinity).length;
  const levels = zeros < cells.length ? wholeTicks(least, most, 8).reverse() : [];
  const legend = [
    ...(zeros > 0 ? [{ label: exact ? '∞ exact' : 'all digits carried', color: NO_ERROR }] : []),
    ...levels.map((digits) => ({ label: counted(digits, 'digit'), color: paint(digits) })),
  ].map((entry) => ({ ...entry, symbol: '■' }));
  const options = {
    x: axis(xLabel, columns, checkInteger('columnStep', columnStep, 1)),
    y: axis(yLabel, rows),
    color: { type: 'identity' as const },
    marks: [Plot.cell(cells, { ...place, fill }), labels],
  };
  return { options, legend };
}
