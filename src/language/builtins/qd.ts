import { DoesNotExistError, InputError } from '../../core/errors.js';
import { qdTable } from '../../pade/qd/qd-table.js';
import { INVERSE_OPTION } from '../../pade/approximant/input.js';
import { QD_OPTIONS, tableShape, type QdOptions } from '../../pade/qd/table.js';
import { uTable, type UTable } from '../../pade/qd/u-table.js';
import type { Context } from '../context.js';
import { aCount, anInteger, oneOf } from '../values/read.js';
import {
  integer,
  list,
  mapList,
  scalar,
  string,
  table,
  type Table,
  type Value,
} from '../values/value.js';
import { startRounding, topic, withOptions, type Arguments, type Builtin } from './builtin.js';
import { cliffordWriter, notMatrices } from './embedding.js';
import { aSeries, wholeSeries } from './pade.js';
import { measured } from './results.js';
import { inverting, type Space, type Vectors } from './vectors.js';

const OPTIONS = { ...QD_OPTIONS, inverse: INVERSE_OPTION };

/** Entry (m, J) exists for m ≥ first, and takes the coefficients up to c[J + 2m - lag]. */
interface Extent {
  readonly first: number;
  readonly lag: number;
}

const LIKE_U = { first: 0, lag: 0 };
const LIKE_Q = { first: 1, lag: 1 };
const LIKE_E = { first: 1, lag: 0 };

interface Column extends Extent {
  readonly name: string;
  readonly entry: (m: number, J: number) => Value;
}

interface View extends Omit<Column, 'entry'> {
  readonly rounds?: boolean;
  readonly entry: (u: UTable<unknown, unknown>, m: number, J: number, space: Space) => Value;
}

const VIEWS = {
  entry: { name: 'U', ...LIKE_U, entry: (u, m, J, { write }) => write(u.entry(m, J)) },
  direction: {
    name: 'direction',
    ...LIKE_U,
    rounds: true,
    entry: (u, m, J, { write }) => write(u.direction(m, J)),
  },
  q: {
    name: 'q',
    ...LIKE_Q,
    entry: (u, m, J, { field }) => scalar(field, u.qScalarPart(m, J)),
  },
  qNorm: {
    name: 'alpha',
    ...LIKE_Q,
    rounds: true,
    entry: (u, m, J) => measured(u.qNorm(m, J)),
  },
  eNorm: {
    name: 'beta',
    ...LIKE_E,
    rounds: true,
    entry: (u, m, J) => measured(u.eNorm(m, J)),
  },
  residue: {
    name: 'residue',
    ...LIKE_Q,
    entry: (u, m, J, { write }) => write(u.residue(m, J)),
  },
} satisfies Record<string, View>;

const aView = oneOf(Object.keys(VIEWS) as (keyof typeof VIEWS)[]);

function uColumn(args: Arguments, context: Context, series: Vectors, options: QdOptions): Column {
  const show = args.optional('show', aView) ?? 'entry';
  const view: View = VIEWS[show];
  if (view.rounds) startRounding(context, show);
  const u = uTable(series.space, series.vectors, options);
  return { ...view, entry: (m, J) => view.entry(u, m, J, series) };
}

function qdColumns(context: Context, series: Vectors, options: QdOptions): Column[] {
  const [qd, write] = [
    qdTable(series.space, series.vectors, options),
    cliffordWriter(context, series),
  ];
  return [
    { name: 'q', ...LIKE_Q, entry: (m, J) => write(qd.q(m, J)) },
    { name: 'e', ...LIKE_E, entry: (m, J) => write(qd.e(m, J)) },
  ];
}

/** Row k holds the entries with J = k - m, as in the tables of Roberts (1998). */
function byRows(kinds: readonly Column[], terms: number, options: QdOptions): Table {
  const { lastRow, lastColumn, maxColumn } = tableShape(terms, options);
  const last = Math.min(maxColumn, options.poles ?? terms);
  const columns = Array.from({ length: last + 1 }, (_, m) =>
    kinds.filter(({ first }) => m >= first).map((kind) => ({ ...kind, m })),
  ).flat();
  const isInside = ({ m, lag }: (typeof columns)[number], k: number): boolean =>
    (k > 0 || m === 0) && m <= lastColumn(k) + lag;
  const cell = ({ entry, m }: (typeof columns)[number], k: number): Value => {
    try {
      return entry(m, k - m);
    } catch (error) {
      if (error instanceof DoesNotExistError) return string('undefined');
      throw error;
    }
  };
  const rows = mapList(Array.from({ length: lastRow + 1 }), (_, k) =>
    list([
      integer(k),
      ...columns.filter((column) => isInside(column, k)).map((column) => cell(column, k)),
    ]),
  );
  const header = columns
    .filter((column) => isInside(column, 1) || column.m === 0)
    .map(({ name, m }) => name + m);
  return table(['k', ...header], rows.items as Table['rows']);
}

type Columns = (args: Arguments, context: Context, series: Vectors, options: QdOptions) => Column[];

/** Every entry that is tested for zero is also inverted, which a proof lists. */
function wholeTable(columns: Columns): Builtin['run'] {
  return (args, context) => {
    const series = notMatrices(wholeSeries(args, context, inverting(args)));
    const { maxColumn = Infinity, ...rest } = args.options(QD_OPTIONS);
    const options = { ...rest, maxColumn: Math.min(maxColumn, series.vectors.length) };
    return context.ring.unwatched(() =>
      byRows(columns(args, context, series, options), series.vectors.length, options),
    );
  };
}

/** The coefficients before c[J] become zeros, so that a proof assumes nothing of them. */
function oneEntry(
  { first, lag }: Extent,
  column: (...given: Parameters<Columns>) => Column,
): Builtin['run'] {
  return (args, context) => {
    const [m, J] = [args.get('m', aCount), args.get('J', anInteger)];
    if (m < first || J < Math.min(1 - m, 0))
      throw new InputError(`the table has no entry with m = ${m} and J = ${J}`);
    const terms = J + 2 * m - lag + 1;
    const series = notMatrices(args.get('f', aSeries(context, terms, inverting(args))));
    const zero = series.space.zeros(series.dimension);
    const part = { ...series, vectors: series.vectors.map((c, n) => (n < J ? zero : c)) };
    return context.ring.unwatched(() => column(args, context, part, { maxColumn: m }).entry(m, J));
  };
}

export const qdTopic = topic('The q-d table and the U-table', [
  {
    signature: 'uEntry(f, m, J, inverse?)',
    summary:
      'The vector U_m^J of Roberts (1998), for J ≥ 1 - m: the first error coefficient of the approximant [J+m-1/m].',
    example: 'vectors c[0..2]; uEntry(c, 1, 0)',
    run: oneEntry(LIKE_U, uColumn),
  },
  {
    signature: 'qEntry(f, m, J, inverse?)',
    summary:
      'The entry q_m^J of the q-d table, for m ≥ 1 and J ≥ 1 - m. It is a product of two vectors.',
    example: 'vectors c0, c1; qEntry([c0, c1], 1, 0)',
    run: oneEntry(LIKE_Q, (_, ...given) => qdColumns(...given)[0]),
  },
  {
    signature: 'eEntry(f, m, J, inverse?)',
    summary: 'The entry e_m^J of the q-d table.',
    example: 'eEntry(exp(z), 1, 0)',
    run: oneEntry(LIKE_E, (_, ...given) => qdColumns(...given)[1]),
  },
  {
    signature: withOptions('uTable(f, terms?, show?)', OPTIONS),
    options: OPTIONS,
    summary:
      'The U-table, with U_m^(k-m) in row k. It can also `show` the "direction" of each entry, the scalar part of "q", "qNorm", "eNorm", or the estimate of each "residue". The `form` is "columns" or "progressive". With a number of `poles` it is the table of a rational function, up to any `lastRow`.',
    example:
      'A = [[2, 1], [1, 2]]; uTable(iterate(x -> A*x, [1, 0], 3), show: "q", poles: 2, lastRow: 4)',
    run: wholeTable((...given) => [uColumn(...given)]),
  },
  {
    signature: withOptions('qdTable(f, terms?)', OPTIONS),
    options: OPTIONS,
    summary:
      'The q-d table, with q_m^(k-m) and e_m^(k-m) in row k. The options are those of `uTable`.',
    example: 'qdTable(exp(z), 5)',
    run: wholeTable((_, ...given) => qdColumns(...given)),
  },
]);
