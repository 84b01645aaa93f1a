import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { float64, LimitError, rational, readSparseMatrix, readTable, writeNpy } from 'designant';
import { readContents } from '../../src/formats/read.js';
import { scanFloats } from '../../src/formats/scan-floats.js';

const scan = (text) => scanFloats(text, { height: 1, width: 1, delimiter: ',', mark: '.' })?.[0];

test('floats are rounded as Number rounds them, also next to a tie', () => {
  const decimal = fc
    .tuple(fc.bigInt(0n, 10n ** 40n), fc.nat(40), fc.integer({ min: -280, max: 280 }))
    .map(([digits, cut, power]) => `-0.${String(digits).slice(cut)}1e${power}`);
  // (2m + 1) / 2^k lies halfway between two floats.
  const nearTie = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.bigInt(0n, 60n), fc.bigInt(-1n, 1n))
    .map(([m, k, offset]) => `${(2n * m + 1n) * 5n ** k + offset}e-${k}`);
  const printed = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  const isExact = (text) => scan(text) === Number(text);
  fc.assert(
    fc.property(fc.oneof(decimal, nearTie, printed, fc.nat(2 ** 34).map(String)), isExact),
    { numRuns: 10_000 },
  );
});

test.each([
  '',
  '.',
  '-',
  '1e',
  '1e+',
  '1.2.3',
  '0x10',
  '05',
  '1e999',
  '1e-999',
  '1 2',
  '1,2',
  '1i',
  '1\n2',
])('%j is not clean', (text) => expect(scan(text)).toBeUndefined());

const HEIGHT = 12_000;
const ROWS = Array.from({ length: HEIGHT }, (_, k) => [Math.sin(k + 1), k / 8]);
const lines = (write = (row) => row.join(',')) => ROWS.map(write);
const withLine = (text) =>
  lines()
    .with(HEIGHT - 2, text)
    .join('\n');

test.each([
  ['commas', lines().join('\n')],
  ['blanks and CRLF', lines((row) => `  ${row.join(' \t')}`).join('\r\n')],
  ['decimal commas', lines((row) => row.join(';').replaceAll('.', ',')).join('\n')],
  ['an index', `,x,y\n${lines((row, k) => [k, ...row].join(',')).join('\n')}`],
  [
    'quotes and comments',
    lines((row, k) => `"${row[0]}",${row[1]}${k % 5000 ? '' : '\n# c'}`).join('\n'),
  ],
  ['JSON', JSON.stringify(ROWS)],
])('a long file with %s', (_name, text) => {
  expect(readTable(float64, text).rows.join(';')).toBe(ROWS.join(';'));
});

test('what comes late in a long file counts as much', () => {
  expect(() => readTable(float64, withLine('1,x'))).toThrow(/line 11999, column 2/);
  expect(() => readTable(float64, withLine('1'))).toThrow(/line 11999: 1 value/);
  expect(() => readTable(float64, withLine('1,05'))).toThrow(/line 11999: .* one number or two/);
  expect(() => readTable(float64, withLine('"1,5",2'))).toThrow(/line 11999: .* decimal comma/);
  expect(readTable(float64, withLine(',')).notes).toEqual([
    expect.stringMatching(/11999: skipped/),
  ]);
  expect(readTable(float64, withLine('1,2i')).rows[1][1]).toEqual({ re: 0.125, im: 0 });
});

test('the decimal mark may be decided by the last line', () => {
  const read = (cell, last) => readTable(float64, `${cell};7\n`.repeat(25_000) + `${last};7\n`);
  const ends = ({ rows }) => [rows[0][0], rows.at(-2)[0], rows.at(-1)[0]];
  expect(ends(read('1,234', '0,5'))).toEqual([1.234, 1.234, 0.5]);
  expect(ends(read('1,234', '0.5'))).toEqual([1234, 1234, 0.5]);
  expect(ends(read('1.234', '1.234,5'))).toEqual([1234, 1234, 1234.5]);
  expect(ends(read('1.234', '0.5'))).toEqual([1.234, 1.234, 0.5]);
  expect(() => read('1.234', '0,5')).toThrow(/decimals or thousands/);
  expect(() => read('1,234', '5')).toThrow(/decimals or thousands/);
});

test('only the rows that are needed are converted, and the others are still checked', () => {
  const read = (text) => readContents(rational, text, {}, { firstRows: 3 });
  expect(read(withLine('1/3,2'))).toMatchObject({ height: HEIGHT, entries: { length: 6 } });
  expect(() => read(withLine('1/0,2'))).toThrow(/line 11999/);
});

test('a long Matrix Market file, and the line of its fault', () => {
  const entries = ROWS.map(([x], k) => `${k + 1} 1 ${x}`);
  const read = (list) =>
    readSparseMatrix(
      float64,
      `%%MatrixMarket matrix coordinate real general\n${HEIGHT} 1 ${HEIGHT}\n${list.join('\n')}`,
    );
  expect(read(entries).matrix.values.join()).toBe(ROWS.map(([x]) => x).join());
  expect(() => read(entries.with(9000, '1 2 3'))).toThrow(/line 9003: the column index/);
});

test('a long row in falling order is sorted', () => {
  const entries = Array.from({ length: 100 }, (_, k) => `1 ${100 - k} ${100 - k}`).join('\n');
  const text = `%%MatrixMarket matrix coordinate real general\n1 100 100\n${entries}`;
  const { values } = readSparseMatrix(float64, text).matrix;
  expect([...values]).toEqual(Array.from({ length: 100 }, (_, k) => k + 1));
});

test('what cannot fit the heap is refused, and read once the heap is larger', () => {
  const heap = { heap_size_limit: 2e7 };
  const spy = vi.spyOn(process, 'getBuiltinModule');
  spy.mockReturnValue({ getHeapStatistics: () => heap });
  onTestFinished(() => spy.mockRestore());
  const many = 200_001;
  const npy = writeNpy({ shape: [many], data: new Float64Array(many) });
  const inputs = ['7\n'.repeat(many), '7,'.repeat(many), `[${'7,'.repeat(many)}]`, npy];
  for (const input of inputs) expect(() => readTable(float64, input)).toThrow(LimitError);
  heap.heap_size_limit = 5e7;
  for (const input of inputs) expect(readTable(float64, input).rows.flat()).toHaveLength(many);
});
