import { expect, test } from 'vitest';
import {
  complex,
  float64,
  LimitError,
  rational,
  readSparseMatrix,
  readTable,
  writeMatrixMarket,
} from 'designant';
import { hasTool, runPython } from '../support/tools.js';

const file = (banner, body) => `%%MatrixMarket matrix ${banner}\n${body.replaceAll('; ', '\n')}\n`;
const show = (text) => {
  const { field, rows } = readTable(rational, text);
  return rows.map((row) => row.map(field.format).join(' ')).join('; ');
};

test('a loosely laid out file', () => {
  const text =
    '\n%%MatrixMarket Matrix Coordinate REAL General\n% c\n\n  2 3 3\n\n 1 1 7.\n\n\t2 2 2.5E-1\n1 3 -3e2\n\n';
  expect(readSparseMatrix(float64, text).matrix).toEqual({
    rows: 2,
    columns: 3,
    rowStart: Int32Array.of(0, 2, 3),
    columnIndex: Int32Array.of(0, 2, 1),
    values: Float64Array.of(7, -300, 0.25),
  });
});

test.each([
  ['coordinate real general', '1 2 3; 1 1 0.1; 1 2 5; 1 1 0.2', '3/10 5'],
  ['coordinate integer symmetric', '2 2 2; 1 1 3; 2 1 4', '3 4; 4 0'],
  ['coordinate integer symmetric', '3 3 2; 1 2 4; 3 1 5', '0 4 5; 4 0 0; 5 0 0'],
  ['coordinate real skew-symmetric', '2 2 1; 2 1 4', '0 -4; 4 0'],
  ['coordinate complex hermitian', '2 2 2; 1 1 3 0; 2 1 1 2', '3 1-2i; 1+2i 0'],
  ['coordinate complex symmetric', '2 2 1; 2 1 1 2', '0 1+2i; 1+2i 0'],
  ['coordinate pattern symmetric', '2 2 2; 2 1; 2 2', '0 1; 1 1'],
  ['coordinate real general', '1 2 0', '0 0'],
  ['array real general', '2 3; 1; 2; 3; 4; 0; 6', '1 3 0; 2 4 6'],
  ['array integer symmetric', '2 2; 1; 2; 3', '1 2; 2 3'],
  ['array real skew-symmetric', '3 3; 1; 2; 3', '0 -1 -2; 1 0 -3; 2 3 0'],
  ['array complex hermitian', '2 2; 1 0; 2 3; 4 0', '1 2-3i; 2+3i 4'],
])('%s: %s', (banner, body, expected) => expect(show(file(banner, body))).toBe(expected));

test.each([
  ['coordinate real general', '2 2 3; 1 1 1; 2 2 1', /line 4: the file ends after 2 of the 3/],
  ['coordinate real general', '2 2 2; 1 1 1; 2 2', /line 4: expected 3 numbers/],
  ['coordinate real general', '2 2 1; 1 1 1; 2 2 1', /line 4: more entries/],
  ['coordinate real general', '2 2 1; 3 1 1', /line 3: the row index must be from 1 to 2/],
  ['coordinate real general', '2 2 1; 1 0 1', /line 3: the column index/],
  ['coordinate real general', '2 2 1; 1 1 nan', /line 3: .*"nan"/],
  ['coordinate real general', '2 2 99999999999; 1 1 1', /line 2: .*cut short/],
  ['coordinate real general', '50000000 50000000 1; 1 1 1', /line 2: .*out of proportion/],
  ['coordinate real general', '1 1 2; 1 1 1e308; 1 1 1e308', /repeated entries add up past/],
  ['coordinate real general', '2 -2 1', /line 2: expected the numbers/],
  ['array real general', '100000 100000; 1', /line 2: .*cut short/],
  ['coordinate real symmetric', '2 3 0', /line 2: .*square/],
  ['coordinate real symmetric', '2 2 2; 2 1 1; 1 2 1', /line 4: both \(1, 2\) and \(2, 1\)/],
  ['coordinate real skew-symmetric', '2 2 1; 1 1 1', /line 3: .*diagonal/],
  ['coordinate complex hermitian', '2 2 1; 1 1 1 1', /line 3: .*diagonal/],
  ['coordinate quaternion general', '1 1 0', /line 1: .*"quaternion"/],
])('refuses %s: %s', (banner, body, message) => {
  expect(() => readSparseMatrix(float64, file(banner, body))).toThrow(message);
});

test('an absurd size is a limit, and a damaged banner does not make a table', () => {
  const huge = file('coordinate real general', '4000000000 4000000000 1; 1 1 1');
  expect(() => readSparseMatrix(float64, huge)).toThrow(LimitError);
  expect(() => show('%%MatrixMarkt matrix coordinate real general\n1 1 1\n1 1 1')).toThrow(
    /banner/,
  );
});

test('writing loses no digit, or refuses', () => {
  const text = writeMatrixMarket(rational, [
    ['-1/8', 0],
    [10n ** 30n + 1n, '7/50'],
  ]);
  expect(show(text)).toBe('-1/8 0; 1000000000000000000000000000001 7/50');
  expect(show(writeMatrixMarket(rational, readSparseMatrix(rational, text).matrix))).toBe(
    show(text),
  );
  expect(() => writeMatrixMarket(rational, [['1/3']])).toThrow(/1\/3/);
});

test.skipIf(!hasTool('scipy'))('SciPy reads what is written', () => {
  const sparse = readSparseMatrix(float64, '0,1+2i\n-0.1,0').matrix;
  const texts = [
    writeMatrixMarket(complex(float64), sparse),
    writeMatrixMarket(rational, [
      [1, 2, 3],
      [4, 5, 6],
    ]),
  ];
  const script = `import io, scipy.io
a, b = (scipy.io.mmread(io.BytesIO(t.encode())) for t in ${JSON.stringify(texts)})
print(a.toarray().tolist(), b.tolist())`;
  expect(runPython(script)).toBe('[[0j, (1+2j)], [(-0.1+0j), 0j]] [[1, 2, 3], [4, 5, 6]]');
});

test.each([40, 2000])('%i entries in any order add up as in a dense table', (count) => {
  const dense = Array.from({ length: 5 }, () => Array(7).fill(0));
  const lines = Array.from({ length: count }, (_, k) => {
    const [i, j] = [(k * k) % 5, (k * k * k + (k >> 2)) % 7];
    dense[i][j] += k;
    return `${i + 1} ${j + 1} ${k}`;
  });
  const text = `%%MatrixMarket matrix coordinate real general\n5 7 ${count}\n${lines.join('\n')}`;
  expect(readTable(float64, text).rows).toEqual(dense);
});
