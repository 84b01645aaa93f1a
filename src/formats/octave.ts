/** The text that Octave's `save` writes: variables, each under comments that give its name and type. */
import { quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Field } from '../fields/field.js';
import { tabulate } from '../linear/dense/matrix.js';
import { choosePart, type Choice } from './choose.js';
import { checkRowCount, type Contents } from './contents.js';
import { fieldForData, inFile, located, numberReader, type Datum } from './numbers.js';
import { Lines } from './pieces.js';
import { checkSparseShape, pairReader, readIndex, SparseEntries } from './sparse-entries.js';
import { readDelimited } from './table/delimited.js';
import { faultAt, type Grid } from './table/grid.js';
import { joinNumberParts } from './table/notations.js';

const HEADING =
  /^ *[#%] name: (\S+) *\n *[#%] type: (?:global )?(.*\S) *\n((?: *[#%] (?!name:).*\n)*)/gm;
const NUMERIC = /(?:scalar|matrix|range|bool)$/;

interface Variable {
  readonly type: string;
  /** Such as rows, columns and nnz. */
  readonly sizes: Readonly<Record<string, number | undefined>>;
  readonly body: string;
  /** Where the body starts. */
  readonly line: number;
}

export function isOctave(text: string): boolean {
  const first =
    /^ *[#%] name: \S+ *\n *[#%] type: .*(?:scalar|matrix|range|bool|string|struct|cell) *\n/m;
  return first.test(text.slice(0, 2000));
}

/** Fields of structures count as variables. A name that recurs gets a number. */
function variablesOf(text: string): Map<string, Variable> {
  const headings = [...text.matchAll(HEADING)];
  const variables = new Map<string, Variable>();
  let [line, passed] = [1, 0];
  headings.forEach(({ 0: heading, 1: name, 2: type, 3: comments, index }, k) => {
    const start = index + heading.length;
    for (; passed < start; passed = text.indexOf('\n', passed) + 1) line++;
    const sizes = [...comments.matchAll(/(\w+): (\d+)/g)].map(
      ([, what, size]) => [what, Number(size)] as const,
    );
    const body = text.slice(start, headings[k + 1]?.index);
    variables.set(variables.has(name) ? `${name}${k + 1}` : name, {
      type,
      sizes: Object.fromEntries(sizes),
      body,
      line,
    });
  });
  return variables;
}

const gridOf = (line: number, rows: readonly string[][]): Grid => ({
  rows: rows.map((cells) => ({ line, cells })),
  columnOf: (j) => j + 1,
});

/** base:increment:limit, in floats and with a tolerance at the end, as Octave computes it. */
function readRange({ body, line }: Variable): Grid {
  const [base, limit, step] = body.trim().split(/\s+/, 3).map(Number);
  const count = Math.floor(((limit - base) / step) * (1 + 3 * Number.EPSILON)) + 1;
  if (!(count > 0))
    throw faultAt(line, 'the range is empty, or lacks its base, limit or increment');
  checkRowCount(count);
  const term = (k: number): string =>
    String((step > 0 ? Math.min : Math.max)(base + k * step, limit));
  const block = (start: number, height: number): Grid =>
    gridOf(
      line,
      tabulate(height, 1, (k) => term(start + k)),
    );
  const rest = Array.from({ length: Math.ceil((count - 1) / 10_000) }, (_, b) => {
    const height = Math.min(10_000, count - 1 - 10_000 * b);
    return { height, rows: () => block(1 + 10_000 * b, height).rows };
  });
  return { ...block(0, 1), rest };
}

/** Integers, booleans and arrays of more axes: their sizes, then one entry a line, down the columns. */
function readByColumns({ body, line }: Variable): Grid {
  const lines = new Lines(body, line);
  const [height, width, ...more] = (lines.next() ?? []).map(Number);
  if (more.length > 0)
    throw faultAt(line, 'an array of more than two axes is not read; reshape it');
  checkRowCount(height * width);
  const words: string[] = [];
  for (let next = lines.next(); next; next = lines.next())
    words.push(joinNumberParts(next.join(' '), () => {}));
  if (words.length === 0 || words.length !== height * width)
    throw faultAt(line, `expected ${height} by ${width} entries, got ${words.length}`);
  return gridOf(
    line,
    tabulate(height, width, (i, j) => words[j * height + i]),
  );
}

/** Lines of row, column and value; or of values alone, for a diagonal matrix. */
function readSparse<T>(
  wanted: Field<T>,
  { type, sizes, body, line }: Variable,
): Contents<Datum<T>> {
  const { rows = NaN, columns = NaN, nnz = Math.min(rows, columns) } = sizes;
  const shape = { rows, columns, entries: nnz, symmetry: 'general' } as const;
  inFile(`line ${line}`, () => checkSparseShape(shape, body.length));
  const field = fieldForData(wanted, type.includes('complex'));
  const [read, readPair] = [numberReader(field), pairReader(field)];
  const [entries, lines] = [new SparseEntries(field, shape), new Lines(body, line)];
  const isDiagonal = type.includes('diagonal');
  try {
    for (let k = 1; k <= nnz; k++) {
      const words = lines.next();
      if (words?.length !== (isDiagonal ? 1 : 3))
        throw new InputError(`expected entry ${k} of ${nnz}`);
      const [i, j, value] = isDiagonal ? [k, k, words[0]] : words;
      const pair = /^\((.*),(.*)\)$/.exec(value);
      const number = pair ? readPair(pair[1], pair[2]) : read(value);
      entries.add(readIndex(i, 'row', rows), readIndex(j, 'column', columns), number);
    }
    if (lines.next()) throw new InputError(`more entries than the ${nnz} that are declared`);
  } catch (error) {
    throw located(error, `line ${lines.line}`);
  }
  return entries.finish();
}

function readDense({ sizes: { rows = 1, columns = 1 }, body, line }: Variable): Grid {
  const grid = readDelimited(body, { delimiter: 'blank', decimal: 'point' }, () => {}, line);
  const height = (grid.rest ?? []).reduce((sum, block) => sum + block.height, grid.rows.length);
  const width = grid.rows[0].cells.length;
  if (height === rows && width === columns) return grid;
  throw faultAt(line, `expected ${rows} by ${columns} entries, got ${height} by ${width}`);
}

export function readOctave<T>(
  field: Field<T>,
  text: string,
  choice: Choice,
): Grid | Contents<Datum<T>> {
  const isNumeric = ({ type }: Variable): boolean =>
    NUMERIC.test(type) && !type.includes('permutation');
  const variable = choosePart(variablesOf(text), 'variable', choice, isNumeric);
  const { type, sizes, line } = variable;
  if (!isNumeric(variable))
    throw faultAt(line, `the type ${quote(type)} is not read; save a full or a sparse matrix`);
  if (/sparse|diagonal/.test(type)) return readSparse(field, variable);
  if (type.endsWith('range')) return readRange(variable);
  return sizes.ndims === undefined ? readDense(variable) : readByColumns(variable);
}
