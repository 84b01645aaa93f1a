import { InputError } from '../../core/errors.js';
import { matrixOf, readContents, rowsOf } from '../../formats/read.js';
import { printValue } from '../output/formula.js';
import { scalarMatrix } from '../values/lists.js';
import { aBoolean, aCount, aList, aString, anything, listOf, oneOf } from '../values/read.js';
import { sparse } from '../values/sparse.js';
import { checkEntries, list, scalarList, table } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';

const load: Builtin['run'] = (args, { host, ring, note }) => {
  const name = args.get('path', aString);
  if (!host.readFile) throw new InputError('no files can be read here');
  const contents = readContents(ring.numbers, host.readFile(name), {
    name,
    delimiter: args.optional('delimiter', aString),
    decimal: args.optional('decimal', oneOf(['point', 'comma'] as const)),
    skip: args.optional('skip', aCount),
    columns: args.optional('columns', aString),
    indexColumn: args.optional('indexColumn', aBoolean),
    key: args.optional('key', aString),
    encoding: args.optional('encoding', aString),
  });
  for (const text of contents.notes) note(text);
  const { field } = contents;
  const isSparse = 'matrix' in contents && contents.matrix.columns > 1;
  if (args.optional('sparse', aBoolean) ?? isSparse) return sparse(field, matrixOf(contents));
  if ('matrix' in contents) checkEntries(contents.matrix.rows * contents.matrix.columns);
  if ('floats' in contents) checkEntries(contents.floats.length);
  const rows = rowsOf(contents);
  return rows[0]?.length === 1 ? scalarList(field, rows.flat()) : scalarMatrix(field, rows);
};

export const dataTopic = topic('Input and output', [
  {
    signature:
      'load(path, delimiter?, decimal?, skip?, columns?, indexColumn?, key?, encoding?, sparse?)',
    summary:
      'The rows of a CSV, text, JSON, .npy or Matrix Market file, in the current field. One column gives a list of numbers. A Matrix Market file of several columns gives a sparse matrix, and so does any file with `sparse: true`. The other options are those of the command line.',
    example: 'load("examples/series.csv")[0..3]',
    run: load,
  },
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
