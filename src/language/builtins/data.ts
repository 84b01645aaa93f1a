import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { matrixOf, rowsOf, shapeOf } from '../../formats/contents.js';
import { readContents } from '../../formats/read.js';
import { TABLE_OPTIONS } from '../../formats/table/options.js';
import { printValue } from '../output/formula.js';
import { scalarMatrix } from '../values/lists.js';
import { aList, aString, anything, listOf } from '../values/read.js';
import { sparse } from '../values/sparse.js';
import { checkEntries, list, scalarList, table } from '../values/value.js';
import { method, topic, type Builtin } from './builtin.js';

/** The readers advise by flags, such as --skip 2. Here that is written skip: 2. */
function inOptionWords(text: string): string {
  return text
    .replace(/--(no-)?index-column/g, (_, no) => `indexColumn: ${!no}`)
    .replace(/--skip (\d+)/g, 'skip: $1')
    .replace(/--(decimal|delimiter) (point|comma|tab|blank)\b/g, '$1: "$2"')
    .replace(/--(columns|key|encoding|skip)\b/g, '`$1:`');
}

function adviseByOptions<R>(read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) error.message = inOptionWords(error.message);
    throw error;
  }
}

const { transpose, ...layout } = TABLE_OPTIONS;
const LOAD_OPTIONS = { ...layout, sparse: option.boolean('gives a sparse matrix'), transpose };

const load: Builtin['run'] = (args, { host, ring, note }) => {
  const name = args.get('path', aString);
  if (!host.readFile) throw new InputError('no files can be read here');
  const input = host.readFile(name);
  const { sparse: wantsSparse, ...given } = args.options(LOAD_OPTIONS);
  const options = { ...given, name };
  const checkSize = (height: number, width: number): void => checkEntries(height * width);
  const demand = wantsSparse ? {} : { checkSize };
  const contents = adviseByOptions(() => readContents(ring.numbers, input, options, demand));
  for (const text of contents.notes) note(inOptionWords(text));
  const { field } = contents;
  const [height, width] = shapeOf(contents);
  if (wantsSparse ?? ('matrix' in contents && width > 1)) return sparse(field, matrixOf(contents));
  checkSize(height, width);
  const rows = rowsOf(contents);
  return width === 1 ? scalarList(field, rows.flat()) : scalarMatrix(field, rows);
};

export const dataTopic = topic('Input and output', [
  method({
    signature: 'load(path)',
    options: LOAD_OPTIONS,
    summary:
      'The rows of a data file of any format, in the current field. One column gives a list of numbers. A sparse format with several columns, such as Matrix Market, gives a sparse matrix.',
    example: 'load("examples/series.csv")[0..3]',
    run: load,
  }),
  {
    signature: 'latex(x)',
    summary: 'x as LaTeX, which prints without quotes.',
    example: 'vectors a, b; latex(a*b*a^-1)',
    run: (args, context) => ({
      kind: 'string',
      value: printValue(context, args.get('x', anything), 'latex'),
      bare: true,
    }),
  },
  {
    signature: 'print(...parts)',
    summary:
      'A line of output: the parts with spaces between them, and strings without their quotes.',
    example: 'print("one third is", 1/3)',
    run: (args, context) => {
      const parts = args
        .get('parts', aList)
        .map((x) => (x.kind === 'string' ? x.value : printValue(context, x)));
      return { kind: 'string', value: parts.join(' ').replace(/\p{Cc}/gu, ' '), bare: true };
    },
  },
  {
    signature: 'table(header, rows)',
    summary:
      'Rows under a header, which print in aligned columns. `t[k]` is a row, and `t.name` a column.',
    example: 'table(["n", "sum"], [[n, sum([1/k for k in 1..n])] for n in [1, 2, 10]])',
    run: (args) => {
      const [header, rows] = [args.get('header', listOf(aString)), args.get('rows', listOf(aList))];
      const long = rows.findIndex((row) => row.length > header.length);
      if (long >= 0) throw new InputError(`row ${long} has more entries than the header`);
      return table(header, rows.map(list));
    },
  },
]);
