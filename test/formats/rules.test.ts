import { expect, test } from 'vitest';
import { notes, sample, show } from './show.js';

/** The notes, or the refusal. */
function message(input, options) {
  try {
    return notes(input, options);
  } catch (error) {
    return error.message;
  }
}

/** The options that a flag in a message stands for. */
function optionsOf(flag) {
  const [, no, name, value] = /^--(no-)?(\S+) ?(.*)$/.exec(flag);
  if (name === 'index-column') return { indexColumn: !no };
  return { [name]: name === 'skip' ? Number(value) : value };
}

// Each rule with the case that needs it, and the reading to which each piece of its advice leads.
test.each([
  [
    'refusePaddedPair',
    '1,05\n2,5',
    { '--decimal comma': '21/20 | 5/2', '--delimiter comma': '1 5 | 2 5' },
  ],
  [
    'noteCommaNumbers',
    '1,5\n7,5',
    { '--decimal comma': '3/2 | 15/2', '--delimiter comma': '1 5 | 7 5' },
  ],
  [
    'refuseBlankGroups',
    '1 000\n2 500',
    { '--delimiter tab': '1000 | 2500', '--delimiter blank': '1 0 | 2 500' },
  ],
  [
    'noteInlineMatrix',
    sample('matlab-inline.txt'),
    { '--decimal comma': '6/5 17/5', '--delimiter comma': '1 2 | 3 4' },
  ],
  ['noteClosingSemicolon', '1,2;\n3,4;', { '--delimiter comma': '1 2 | 3 4' }],
  ['splitAtSemicolons', '1 2;3 4', { '--delimiter blank': '1 2 | 3 4' }],
  ['noteNumberedRow', sample('pandas-series.csv'), { '--skip 1': '1 | 1/2 | 1/4 | 1/8' }],
  ['noteNumberedRow', '0,1,2\n7,8,9', { '--skip 1': '7 8 9' }],
  ['noteGroupingPoint', '1.234;2', { '--decimal comma': '1234 2' }],
  ['noteGroupingBlank', '1 234,2.5\n5,6', {}],
  [
    'unclearMark',
    '1,234;2\n3;4',
    { '--decimal point': '1234 2 | 3 4', '--decimal comma': '617/500 2 | 3 4' },
  ],
  ['adviceForCell', '1,2,3;4,5,6', { '--delimiter comma': '1 2 3 | 4 5 6' }],
  ['hintFor', 'x,y\n-,-\n7.5,8', { '--skip 2': '15/2 8' }],
  ['noteLikelyIndex', ',n,x\n0,5,7\n1,6,9', { '--columns 3-': '7 | 9' }],
  ['noteEmptyFirstCell', '""\n1\n2', {}],
  ['noteEmptyRow', '1\n\n2', {}],
  ['refuseEmptyNamedColumn', 'x,y\n1,\n3,', {}],
  ['areUnitsNames', 'i\n1\n2', { '--skip 1': '1 | 2' }],
  ['isFaultyNumber', '2x\n1\n2', { '--skip 1': '1 | 2' }],
  [
    'refuseNamedCount',
    'n,x\n0,1\n1,5',
    { '--index-column': '1 | 5', '--no-index-column': '0 1 | 1 5' },
  ],
  ['signOfIndex', sample('bfile-offset2.txt'), { '--index-column': '1 | 2 | 5 | 14 | 42' }],
  ['signOfIndex', '-1 7\n0 8\n1 5', { '--index-column': '7 | 8 | 5' }],
  ['signOfIndex', '10 7\n20 8\n30 5\n40 1', { '--index-column': '7 | 8 | 5 | 1' }],
  ['signOfIndex', 'n,x\n9,7\n4,8', { '--index-column': '7 | 8' }],
  ['signOfIndex', ',x\n0.5,7\n1.5,8', { '--index-column': '7 | 8' }],
  ['isUnnamedIndex', ',x\n3,7\n1,8', { '--no-index-column': '3 7 | 1 8' }],
  ['isBFile', '# A000108\n2 7\n3 8', { '--no-index-column': '2 7 | 3 8' }],
])('%s: %j', (_rule, input, readings) => {
  expect(message(input)).not.toBe('');
  for (const [flag, expected] of Object.entries(readings)) {
    expect(message(input)).toContain(flag);
    expect(show(input, optionsOf(flag))).toBe(expected);
  }
});

test('an index that the file marks as one is left out', () => {
  expect(show(sample('pandas-slice.csv'))).toBe('3/2 | 2 | 5/2 | 3 | 7/2');
  expect(show(',0\n3,7\n4,8')).toBe('7 | 8');
  expect(show(',Unnamed: 0,x\n0,5,7\n1,6,8')).toBe('7 | 8');
  expect(show(',x\na,7\nb,8')).toBe('7 | 8');
  expect(show('2 7\n3 8', { name: 'data/b000108.txt' })).toBe('7 | 8');
});

test('rows and columns are exchanged last', () => {
  expect(show('t,a,b\nx,1,2i\ny,3,4', { indexColumn: true, transpose: true })).toBe('1 3 | 2i 4');
  expect(notes('1,2,3\n7,5,9', { transpose: true })).toMatch(/first row counts.*--skip 1/);
  const sparse = '%%MatrixMarket matrix coordinate real general\n2 3 2\n1 3 5\n2 1 7\n';
  expect(show(sparse, { transpose: true })).toBe('0 7 | 0 0 | 5 0');
});
