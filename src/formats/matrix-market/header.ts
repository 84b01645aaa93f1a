/** The banner and the size line of a Matrix Market file (Boisvert, Pozo and Remington, 1996). */
import { quote } from '../../core/checks.js';
import { inFile } from '../numbers.js';
import type { Lines } from '../pieces.js';
import { checkSparseShape, SYMMETRIES, type SparseShape } from '../sparse-entries.js';
import { faultAt } from '../table/grid.js';

const LAYOUTS = ['coordinate', 'array'] as const;
const TYPES = ['real', 'double', 'integer', 'unsigned-integer', 'complex', 'pattern'] as const;

export interface Header extends SparseShape {
  readonly layout: (typeof LAYOUTS)[number];
  readonly type: (typeof TYPES)[number];
  readonly sizeLine: number;
}

export function isMatrixMarket(text: string): boolean {
  // A banner that is damaged or misplaced counts, or the triplets would pass for a table.
  return /^\W*MatrixMarket|^%.*\bmatrix\s+(?:coordinate|array)\s/im.test(text.slice(0, 2000));
}

function readBanner(lines: Lines): Pick<Header, 'layout' | 'type' | 'symmetry'> {
  const banner = lines.next(true)?.join(' ').toLowerCase() ?? '';
  if (!/^%+ ?matrixmarket/.test(banner))
    throw faultAt(lines.line || 1, 'expected the banner %%MatrixMarket');
  const words = banner.replace(/^%+ ?matrixmarket ?/, '').split(' ');
  const choose = <C extends string>(word: string | undefined, choices: readonly C[]): C => {
    const choice = choices.find((candidate) => candidate === word);
    if (choice) return choice;
    throw faultAt(
      lines.line,
      `expected ${choices.join(' or ')} in the banner, got ${word ? quote(word) : 'nothing'}`,
    );
  };
  choose(words[0], ['matrix']);
  const [layout, type] = [choose(words[1], LAYOUTS), choose(words[2], TYPES)];
  if (layout === 'array' && type === 'pattern')
    throw faultAt(lines.line, 'an array cannot be a pattern');
  return { layout, type, symmetry: choose(words[3], SYMMETRIES) };
}

function arrayEntries(symmetry: Header['symmetry'], rows: number, columns: number): number {
  if (symmetry === 'general') return rows * columns;
  return (rows * (symmetry === 'skew-symmetric' ? rows - 1 : rows + 1)) / 2;
}

/** `characters` is the length of the text, which bounds the entries that it can hold. */
export function readHeader(lines: Lines, characters: number): Header {
  const banner = readBanner(lines);
  const words = lines.next() ?? [];
  const { line } = lines;
  const isArray = banner.layout === 'array';
  if (words.length !== (isArray ? 2 : 3) || !words.every((word) => /^\+?\d+$/.test(word))) {
    const wanted = isArray ? 'rows and columns' : 'rows, columns and entries';
    throw faultAt(
      line,
      `expected the numbers of ${wanted}, got ${words.length > 0 ? quote(words.join(' ')) : 'the end of the file'}`,
    );
  }
  const [rows, columns, declared] = words.map(Number);
  const entries = isArray ? arrayEntries(banner.symmetry, rows, columns) : declared;
  const header = { ...banner, rows, columns, entries, sizeLine: line };
  inFile(`line ${line}`, () => checkSparseShape(header, characters));
  return header;
}
