/** Numbers as other systems write them, rewritten as the fields read them. */
import { quote } from '../../core/checks.js';
import type { Note } from './grid.js';

const REAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[edq]?[+-]\d+|[edq]\d+)?`;
const RATIO = String.raw`${REAL}(?:\/\d+)?`;
const pattern = (source: string): RegExp => new RegExp(source, 'gi');

/** Most cells are like this, and need no rewriting. */
export const PLAIN_NUMBER = /^[+-]?\d+(?:\/\d+|(?:\.\d*)?(?:e[+-]?\d+)?)$/i;

const complexText = (re: string, im: string): string => `${re}${/^[+-]/.test(im) ? '' : '+'}${im}i`;

/** Dashes for a minus, full-width characters, and the apostrophe that marks text in a spreadsheet. */
const plainCharacters = (cell: string): string =>
  cell
    .replace(/[−–‐‑‒﹣]/g, '-')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/^'(?=[^']*$)/, '');

/** Mathematica: 1.5`20. and 0``15 */
const withoutPrecisionMarks = (cell: string): string => cell.replace(/(?<=[\d.])``?[\d.]*/g, '');

/** 1.5×10^3 and 1.5*10^(-3); Mathematica's 1.5*^3; Julia's 1.5f3; Fortran's 1.5Q3. */
const plainExponents = (cell: string): string =>
  cell
    .replace(/(?<=\d\.?) ?(?:[×x*] ?10\^|\*\^)(?:\(([+-]?\d+)\)|(?=[+-]?\d))/g, 'e$1')
    .replace(/[fqQ](?=[+-]?\d)(?<=\.\d*.)/g, 'e');

/** Fortran leaves out the E before an exponent of three digits: 0.15-120. */
const withExponentLetter = (cell: string): string =>
  cell.replace(/^([+-]?\d?\.\d+)([+-][1-9]\d\d)$/, '$1e$2');

/** Julia: 1//2 + 3//4*im */
const fromJulia = (cell: string): string =>
  cell.replace(/(?<=\d)\/\/(?=\d)/g, '/').replace(/(?<=[\d.*])im$/, 'i');

const BRACKETED_FACTOR = pattern(String.raw`\((${RATIO})\)(?= ?\*? ?i$)`);

/** Maple's (1/2)*I; Mathematica's -(1/2), I/2 and (3*I)/4; SymPy's 3*I/4. */
const plainFractions = (cell: string): string =>
  cell
    .replace(BRACKETED_FACTOR, '$1')
    .replace(/^-\((\d+\/\d+)\)/, '-$1')
    .replace(/\((-?(?:\d+[* ])?I)\)(?=\/\d+$)/i, '$1')
    .replace(/(?<![\w./^*])(?:(\d+)[* ]?)?I\/(\d+)$/i, (_, top = '1', by) => `${top}/${by}*i`)
    .replace(/\+ ?-/, '-');

const CELL_RULES = [
  plainCharacters,
  withoutPrecisionMarks,
  plainExponents,
  withExponentLetter,
  fromJulia,
  plainFractions,
];

export function plainNotation(cell: string): string {
  return PLAIN_NUMBER.test(cell) ? cell : CELL_RULES.reduce((text, rule) => rule(text), cell);
}

/** PARI puts a blank before the exponent: 1.5 E-3. */
const joinExponents = (text: string): string => text.replace(/ (?=E[+-]?\d)(?<=\d\.\d* )/g, '');

const CALL = pattern(String.raw`\b(Rational|Complex|Float)[[(] *(${RATIO}), *(${RATIO}) *[\])]`);

/** Mathematica's Rational[1, 2] and Complex[1, 2]; Maple's Float(15, -4); NumPy's np.float64(1.5). */
const joinCalls = (text: string): string =>
  text
    .replace(CALL, (call, name: string, a: string, b: string) => {
      if (name === 'Rational') return `${a}/${b}`;
      return name === 'Complex' ? complexText(a, b) : name === 'Float' ? `${a}e${b}` : call;
    })
    .replace(/\bnp\.(?:float|u?int|complex)\d+\(([^()]*)\)/g, '$1');

const PAIR = pattern(String.raw`(?<!\w)\( *(${REAL}) *, *(${REAL}) *\)(?! *=)`);
/** MATLAB shows an entry of a sparse matrix as (2,1) 0.5. */
const SPARSE_ENTRY = /^\s*\([1-9]\d*,[1-9]\d*\)\s+[^\s(]/;

/** Fortran, Octave and C++ write a complex number as (1.5,2). Between semicolons that may be -1.5. */
function joinPairs(text: string, onPair: (pair: string) => void): string {
  if (text.includes(';') || SPARSE_ENTRY.test(text)) return text;
  return text.replace(PAIR, (pair, re: string, im: string, at: number) => {
    onPair(pair);
    const number = complexText(withExponentLetter(re), withExponentLetter(im));
    return text[at - 1] === ')' ? ` ${number}` : number;
  });
}

/** A pair may also be a point of the plane. */
export const pairNoter =
  (line: number, note: Note) =>
  (pair: string): void =>
    note(`line ${line}: a pair such as ${quote(pair)} is read as a complex number`);

/** A line without the blanks and commas that lie inside its numbers, so that it can be split. */
export function joinNumberParts(text: string, onPair: (pair: string) => void): string {
  const joined = text.includes(' E') ? joinExponents(text) : text;
  return /[([]/.test(joined) ? joinPairs(joinCalls(joined), onPair) : joined;
}

/** Maple and Mathematica break a long number by a backslash at the end of the line. */
export function joinBrokenNumbers(text: string): string {
  return text.includes('\\\n') ? text.replace(/(?<=[\d.`*^/(-])\\\n *(?=\S)/g, '') : text;
}
