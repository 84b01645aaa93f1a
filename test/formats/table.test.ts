import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  complex,
  decimal,
  float64,
  formatValue,
  InputError,
  LimitError,
  primeField,
  rational,
  readTable,
} from 'designant';
import { notes, show } from './show.js';

const CLEAN = '1.5,-2\n0.25,1234.5\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it reads like the clean one', () => {
  test.each([
    ['clean', CLEAN],
    ['CRLF', '1.5,-2\r\n0.25,1234.5\r\n'],
    ['CR', '1.5,-2\r0.25,1234.5'],
    ['tabs', '1.5\t-2\n0.25\t1234.5'],
    ['blanks', '  1.5   -2\n 0.25 1234.5  '],
    ['padded commas', '1.5 , -2\n0.25,\t1234.5'],
    ['semicolons and decimal commas', '1,5;-2\n0,25;1234,5'],
    ['tabs and decimal commas', '1,5\t-2\n0,25\t1.234,5'],
    ['quoted decimal commas', '"1,5",-2\n"0,25","1234,5"'],
    ['thousands', '1.5,-2\n0.25,"1,234.5"'],
    ['thousands by apostrophe', "1.5;-2\n0.25;1'234.5"],
    ['thousands by no-break space', '1,5;-2\n0,25;1\u00a0234,5'],
    ['a declared delimiter', 'sep=:\n1.5:-2\n0.25:1234.5'],
    ['fractions and exponents', '3/2,-2e0\n2.5D-1,1.2345×10^3'],
    ['the Unicode minus', '1.5,−2\n25e−2,+1234.5'],
    ['comments and empty rows', '#P/Q of a; b\n\n1.5,-2 # first\n,\n% c\n0.25,1234.5\n\n'],
    ['a title and a header', 'Run 3; final\n"x\nin m",y\n1.5,-2\n0.25,1234.5'],
    ['empty margins', ',1.5,-2,\n,0.25,1234.5,'],
    ['trailing delimiters', '1.5,-2,\n0.25,1234.5,\n'],
    ['a Markdown fence', '```csv\n' + CLEAN + '```'],
    ['pandas', ',0,1\n0,1.5,-2\n1,0.25,1234.5'],
    ['a byte order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16 without a mark', utf16(CLEAN)],
    ['UTF-16, big-endian', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-32', new Uint8Array(Uint32Array.from(`\ufeff${CLEAN}`, (c) => c.charCodeAt(0)).buffer)],
    ['Windows-1252', Buffer.from('temp\xe9rature,\x80\n1.5,\x962\n0.25,1234.5', 'latin1')],
    ['JSON', '[[1.5, "-2"], ["1/4", 1.2345e3]]'],
    ['JSON Lines', '[1.5, -2]\n[0.25, 1234.5]'],
    ['JSON records', '[{"a": 1.5, "b": -2}, {"b": 1234.5, "a": 0.25}]'],
    ['a JSON member', '{"name": "s", "rows": [[1.5, -2], [0.25, 1234.5]]}'],
  ])('%s', (_name, input) => {
    expect(show(input)).toBe('3/2 -2 | 1/4 2469/2');
    expect(readTable(float64, input).rows).toEqual([
      [1.5, -2],
      [0.25, 1234.5],
    ]);
  });
});

test('complex data select the complex field', () => {
  expect(readTable(rational, '1\n2i').field).toBe(complex(rational));
  expect(show('(1+2j) (3+-4j)\n1 + 2i  -i\n1/2*i 5')).toBe('1+2i 3-4i | 1+2i -i | 1/2*i 5');
  expect(show('1/2 + 2*I\n3')).toBe('1/2+2i | 3');
  expect(show('i\n-1\n-i')).toBe('i | -1 | -i');
  expect(show('[{"re": "1/2", "im": -3}, 4]')).toBe('1/2-3i | 4');
  expect(() => readTable(primeField(7), '1+i')).toThrow(/no complex version/);
});

test('JSON numbers keep all their digits', () => {
  expect(show('[123456789012345678901, 0.1000000000000000000001]')).toBe(
    '123456789012345678901 | 1000000000000000000001/10000000000000000000000',
  );
});

test.each([
  ['1,2x,3\n4,5,6', /^f: line 1, column 2: .*"2x".*--skip 1/],
  ['l.5\n2', /line 1, column 1/],
  ['1O\n2', /line 1, column 1/],
  ['NaN\n2', /line 1, column 1/],
  ['1.5kg\n2', /line 1, column 1/],
  ['c\nabout 1.5\n2', /line 2.*--skip 2/],
  ['#N/A,1\n2,3', /line 1, column 1/],
  ['1\n!2\n3', /line 2, column 1/],
  ...['#N/D', '#Н/Д', '#¡DIV/0!', '#¿NOMBRE?', '#ДЕЛ/0!'].map((cell) => [
    `1\n${cell}\n3`,
    /line 2/,
  ]),
  ...['-pi/2', '½', 'ln(2)', 'Sqrt[2]', 'Fraction(1, 2)', 'missing', '-nan(ind)'].map((cell) => [
    `${cell}\n2\n3`,
    /line 1.*--skip 1/,
  ]),
  ['1 000\n2 500', /line 1: "1 000" may be one number or several/],
  ['[1] 7 8\n[3] 9', /line 1: expected the end of the line/],
  ['1\n""\n3', /line 2: the value is missing/],
  ['1,,2\n3,4,5', /line 1, column 2: the value is missing/],
  ['x,y,z\n1,2,\n3,4,', /line 2: column 3, "z", has no value/],
  ['# c\n1,2\n\n3', /line 4: 1 value, but line 2 has 2/],
  ['1\n0,5', /--decimal comma/],
  ['1,05\n2,5', /line 1: "1,05" may be one number or two/],
  ['1,234;2\n3,456;1', /line 1: the comma in "1,234".*--decimal/],
  ['1;2,5\n1.234;3', /line 2: the point in "1.234".*--decimal/],
  ['1,5;2\n2.5;3', /decimal comma, but "2.5" on line 2/],
  ['n,x\n0,1\n1,5', /may be an index; --index-column.*--no-index-column/],
  ['a,1\nb,2', /--index-column/],
  ['i\n1\n2', /name or the imaginary unit/],
  ['1,"2\n3,4', /line 1: a quote is not closed/],
  ['1\n1/0', /line 2, column 1: .*zero denominator/],
  ['x,y', /no numbers/],
  ['', /no numbers/],
  ['[[1,2],\n[3]]', /line 2: 1 value/],
  ['[[1,\nnull]]', /line 2, column 2/],
  ['[[1,2],', /end of the file/],
  ['{"a":[1],"b":[2]}', /--key/],
  ['{"a":[1],"a":[2]}', /repeated/],
  ['['.repeat(10_000), /nested too deeply/],
  [Buffer.from('PK\x03\x04'), /zip archive/],
])('refusal %#', (input, message) => {
  expect(() => readTable(rational, input, { name: 'f' })).toThrow(InputError);
  expect(() => readTable(rational, input, { name: 'f' })).toThrow(message);
});

test('floats refuse what Number would take', () => {
  for (const text of ['0x10', '0b1', '1e999', '1e-999', 'Infinity'])
    expect(() => readTable(float64, `1\n${text}`)).toThrow(/line 2/);
  expect(() => readTable(rational, '1e9999999')).toThrow(LimitError);
});

test.each([
  ['1,5\n2,5', { decimal: 'comma' }, '3/2 | 5/2'],
  ['1,5 2\n2,5 3', { decimal: 'comma' }, '3/2 2 | 5/2 3'],
  ['1,05\n2,5', { delimiter: 'comma' }, '1 5 | 2 5'],
  ['1 000\n2 500', { delimiter: 'tab' }, '1000 | 2500'],
  ['1 000\n2 500', { delimiter: 'blank' }, '1 0 | 2 500'],
  ['1,234;2', { decimal: 'point' }, '1234 2'],
  ['1,234;2.000', { decimal: 'comma' }, '617/500 2000'],
  ['n,x\n0,1\n1,5', { indexColumn: true }, '1 | 5'],
  ['n,x\n0,1\n1,5', { indexColumn: false }, '0 1 | 1 5'],
  ['01.02.2024;1,5\n02.02.2024;2', { indexColumn: true }, '3/2 | 2'],
  ['1,2,3,good\n4,5,6', { columns: '3,1-2' }, '3 1 2 | 6 4 5'],
  ['Table 1\n1 2', { skip: 1 }, '1 2'],
  ['{"a":[1],"b":[2]}', { key: 'b' }, '2'],
])('%j with %j', (input, options, expected) => expect(show(input, options)).toBe(expected));

test('whatever is passed over or assumed gets a note, and a clean file none', () => {
  expect(notes(CLEAN)).toBe('');
  expect(notes(`Results\nx,y\n${CLEAN}`)).toMatch(/line 1: .* title.*\nline 2: .* header/);
  expect(show('0,1\n1,-5\n2,7')).toBe('0 1 | 1 -5 | 2 7');
  expect(notes('0,1\n1,-5\n2,7')).toMatch(/read as data.*--index-column/);
  expect(notes('1,5\n7,5')).toMatch(/separate columns.*--decimal comma/);
  expect(notes('c\n\n2')).toMatch(/line 2: skipped an empty row/);
  expect(notes('1.5,2\n,\n3,4')).toMatch(/line 2: skipped an empty row/);
  expect(notes('1.5,2,\n\n3,4,')).toBe('');
  expect(notes('1\n####\n2')).toMatch(/line 2: skipped/);
  expect(notes('1,234,567\n12,345,678')).toMatch(/may be one number/);
  expect(notes('n,c\n0,1\n2,5\n4,7')).toMatch(/"n", is read as data/);
  expect(notes('0,1\n1.0,0.5\n1e-05,2.0')).toMatch(/if it is a header, use --skip 1/);
  expect(notes('c(0),c(1)\n1.5,2')).toMatch(/skipped the header/);
  expect(notes('1.234;2')).toMatch(/--decimal comma/);
  expect(notes('1\n\n2')).toMatch(/line 2: skipped an empty row/);
});

test.each([
  [rational, fc.tuple(fc.bigInt(), fc.bigInt(1n, 10n ** 30n)).map(([n, d]) => `${n}/${d}`)],
  [float64, fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0)],
  [decimal(40), fc.tuple(fc.bigInt(), fc.integer({ min: -500, max: 500 })).map((p) => p.join('e'))],
])('CSV and JSON output read back in field %#', (real, scalar) => {
  const rowsOf = (entry) => fc.array(fc.tuple(entry, entry, entry), { minLength: 1, maxLength: 4 });
  for (const [field, entry] of [
    [real, scalar],
    [complex(real), fc.record({ re: scalar, im: scalar })],
  ]) {
    const property = fc.property(rowsOf(entry), (raw) => {
      const matrix = raw.map((row) => row.map(field.from));
      return ['csv', 'json'].every((format) => {
        const { rows } = readTable(field, formatValue(field, { matrix }, format));
        return matrix.every((row, i) => row.every((x, j) => field.equals(x, rows[i][j])));
      });
    });
    fc.assert(property, { numRuns: 50 });
  }
});
