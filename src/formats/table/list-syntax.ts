/**
 * A parser of JSON, and of the lists of MATLAB, Mathematica, Maple, PARI, Julia and NumPy. It keeps
 * what JSON.parse loses: the digits of numbers, and lines.
 */
import { quote } from '../../core/checks.js';
import { capacityFor, pastCapacity } from '../capacity.js';
import { faultAt, type Note } from './grid.js';
import { constructed } from './list-constructors.js';
import { joinNumberParts, pairNoter, PLAIN_NUMBER } from './notations.js';
import { splitAtBlanks } from './split.js';

/** A number, a string or a word such as null is kept as its text. */
export type ListNode = string | List | Members;

export interface List {
  readonly line: number;
  readonly items: readonly ListNode[];
  /** The line on which each item starts, if they are not all on `line`. */
  readonly lines?: readonly number[];
}

/** An object of JSON, or the variables of a script. */
export interface Members {
  readonly line: number;
  readonly members: ReadonlyMap<string, ListNode>;
}

export const isList = (node: ListNode): node is List => typeof node === 'object' && 'items' in node;

const MAX_DEPTH = 32;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '<': '>' };

const STRING = /"(?:[^"\\\n]|\\.)*"/y;
const KEY = /(?:"(?:[^"\\\n]|\\.)*"|[^\s,:[\]{}"]+)(?=\s*:)/y;
const COMMENT = /(?:#|\/\/|\\\\|%(?!\d+ =)).*|\(\*[^]*?\*\)/y;
/** MATLAB's three dots, which NumPy prints for entries that it leaves out. */
const CONTINUATION = /\.\.\.[ \t]*(?:%.*)?\n/y;
const ROW_END = /;(?: *\.\.\.(?= *[%\n]))?/y;
/** x =, x :=, PARI's %1 = and Mathematica's Out[1]= */
const ASSIGNMENT = /([\p{L}_%][\p{L}\d_.]*(?:\[\d+\])?)(?:\/\/\w+)? *:?=\s*/uy;
const CONSTRUCTOR =
  /(Mat|Vec(?:small)?|Col|List|[Mm]atrix|[Vv]ector(?:\[\w+\])?|(?:np\.)?[Aa]rray)\((?=\s*[-\d[{])/y;
/** Julia names the type of the entries, as in Rational{Int64}[1//2]. */
const ELEMENT_TYPE =
  /(?:U?Int\d+|Float\d+|ComplexF\d+|Big\w+|Any|Real|Number|Bool|[A-Z]\w*\{[\w{}, ]+\})(?=\[)/y;
const SIMPLE_CELL = /[-+\w.]+(?=[,\]}])/y;
/** The end of a cell: a separator, a bracket that it did not open, or a comment. */
const CELL_END =
  /[,;:)\]}>{"#]|\s%|\/\/(?!\d)|\\\\|\(\*|\.\.\.[ \t]*(?:%.*)?\n|(?<![-+*/^] *)\n(?! *[-+*/] )/y;
/** A bracket that opens data, and not a title such as [mV]. */
const OPENING =
  /\{|\[\s*(?:[^\p{L}\s]|NaN|null|Infinity|I\b(?!\])|np\.|(?:Rational|Complex|Float)[[({]|$)|<\s*[-\d.<]/uy;

const ABOVE_BARE_NUMBERS = /.*[\]}][^[{\n]*\n(?:.*\n){0,20}?\s*["(]?[-+]?\.?\d[^\]}]*$/y;

class Parser {
  position = 0;

  constructor(
    private readonly text: string,
    public line: number,
    private readonly note: Note,
  ) {}

  /** What a sticky pattern matches here, which is then passed. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    if (found?.[0].includes('\n')) this.line += found[0].split('\n').length - 1;
    return found;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  /** The next character that is no blank and in no comment; '' at the end. */
  peek(): string {
    for (;;) {
      const next = this.text.charAt(this.position);
      if (next === '') return next;
      if (next === '\n') this.line++;
      if (next <= ' ' || next === '\u00a0') this.position++;
      else if (!'#/\\%('.includes(next) || !this.match(COMMENT)) return next;
    }
  }

  fail(expected: string): never {
    const found = this.peek() === '' ? 'the end of the file' : quote(this.peek());
    throw faultAt(this.line, `expected ${expected}, got ${found}`);
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private unquoted(token: string): string {
    try {
      return token[0] === '"' ? (JSON.parse(token) as string) : token;
    } catch {
      throw faultAt(this.line, `${quote(token)} is not a string of JSON`);
    }
  }

  /** The text up to the next separator. It runs over a line that ends inside a formula. */
  private cell(): string {
    const { text, position: start, line } = this;
    const simple = this.match(SIMPLE_CELL) ?? this.match(STRING);
    if (simple) return this.unquoted(simple[0]);
    for (let depth = 0; this.position < text.length; this.position++) {
      const next = text[this.position];
      if (next >= '0' && next <= '9') continue;
      if (depth === 0 && this.sees(CELL_END)) break;
      if (next === '\n') this.line++;
      depth += Number(next === '(' || next === '[') - Number(next === ')' || next === ']');
    }
    const cell = text.slice(start, this.position).trim().replace(/\s+/g, ' ');
    return cell === '' ? this.fail('a value') : joinNumberParts(cell, pairNoter(line, this.note));
  }

  /** Items up to `close`, a semicolon or, if `endsAtBreak`, a line break without a comma. */
  private row(close: string, depth: number, endsAtBreak: boolean): List {
    this.peek();
    const { line } = this;
    let [items, lines] = [[] as ListNode[], [] as number[]];
    let hasCommas = false;
    while (this.peek() !== close && this.peek() !== ';') {
      lines.push(this.line);
      items.push(this.value(depth + 1));
      const end = this.line;
      if (this.take(',')) hasCommas = true;
      else if (this.line > end && close !== ')' && close !== '}') {
        if (endsAtBreak || hasCommas || typeof items[0] !== 'string') break;
      } else if (this.peek() !== close && this.peek() !== ';' && !this.sees(CONTINUATION))
        this.fail(`a comma or ${close}`);
      const isSameLine = this.peek() !== '' && this.line === end;
      if (isSameLine && this.match(CONTINUATION) && !hasCommas)
        this.note(`line ${end}: the three dots are read as continuing the line`);
      if (isSameLine && this.line > end && this.take(',')) hasCommas = true;
    }
    if (!hasCommas && close === ']') {
      const words = items.map((item) => (typeof item === 'string' ? wordsOf(item) : [item]));
      [items, lines] = [words.flat(), words.flatMap((list, k) => list.map(() => lines[k]))];
    }
    // A copy has no room to grow, which would be most of a short row's memory.
    return {
      line,
      items: items.slice(),
      lines: lines.some((at) => at !== line) ? lines : undefined,
    };
  }

  private list(close: string, depth: number): List {
    const { line } = this;
    const rows: List[] = [];
    let hasSemicolons = false;
    do {
      rows.push(this.row(close, depth, depth === 0));
      if (this.match(ROW_END)) hasSemicolons = true;
    } while (!this.take(close));
    // A vector is a column whether or not it is transposed; a conjugate is not taken.
    const isFlat = rows.length === 1 && rows[0].items.every((item) => typeof item === 'string');
    const isReal = (): boolean => !rows[0].items.some((item) => /[ij]/i.test(item as string));
    if (isFlat && !this.match(/~|\.'/y) && this.text[this.position] === "'" && isReal())
      this.position++;
    if (rows.length === 1 && !hasSemicolons) return rows[0];
    const items = rows.map((row) => (row.items.length === 1 ? row.items[0] : row));
    if (!hasSemicolons && rows[0].items.length > 1)
      this.note(`line ${line}: a line break within the brackets is read as the end of a row`);
    return { line, items, lines: rows.map((row) => row.line) };
  }

  private object(depth: number): Members {
    const object = { line: this.line, members: new Map<string, ListNode>() };
    while (!this.take('}')) {
      const key = this.unquoted(this.match(KEY)?.[0] ?? this.fail('a key and a colon'));
      if (object.members.has(key)) throw faultAt(this.line, `the key ${quote(key)} is repeated`);
      this.take(':');
      object.members.set(key, this.value(depth + 1));
      if (!this.take(',') && this.peek() !== '}') this.fail('a comma or }');
    }
    return object;
  }

  value(depth = 0): ListNode {
    if (depth > MAX_DEPTH) throw faultAt(this.line, 'the lists are nested too deeply for a table');
    if (this.peek() >= 'A' && !this.match(ELEMENT_TYPE)) {
      const name = this.match(CONSTRUCTOR)?.[1];
      if (name) return this.construction(name, depth);
    }
    const close = CLOSERS[this.peek()];
    if (close === undefined) return this.cell();
    this.position++;
    const isObject = close === '}' && (this.peek() === '}' || this.sees(KEY));
    return isObject ? this.object(depth) : this.list(close, depth);
  }

  private construction(name: string, depth: number): ListNode {
    const start = this.position;
    const operands = this.row(')', depth, false);
    if (!this.take(')')) this.fail('a comma or )');
    return constructed(name, operands, this.text.slice(start, this.position).includes('~'));
  }
}

/** The numbers of a row without commas. NumPy pads the real part: 1. +2.j. */
function wordsOf(text: string): string[] {
  if (PLAIN_NUMBER.test(text) || !text.includes(' ')) return [text];
  return splitAtBlanks(text.replace(/(?<=[\d.]) ([+-]) ?(?=[\d.]+(?:e[+-]\d+)?j)/g, '$1'));
}

/** Whether text opens as a list does. "x = [0, 1]" above bare numbers is a title. */
export function isListText(text: string): boolean {
  const start = text.slice(0, 10_000);
  const parser = new Parser(start, 1, () => {});
  parser.peek();
  if (parser.match(ASSIGNMENT) && parser.sees(ABOVE_BARE_NUMBERS)) return false;
  parser.match(ELEMENT_TYPE);
  return parser.sees(OPENING) || parser.sees(CONSTRUCTOR);
}

function checkItemCount(text: string): void {
  const most = capacityFor('entries and brackets');
  if (text.length <= most) return;
  const item = /[^\s,;[{]+|[[{]/g;
  for (let count = 0; item.test(text); count += '[{'.includes(text[item.lastIndex - 1]) ? 2 : 1)
    if (count > most)
      throw pastCapacity('the lists are', 'entries and brackets', 'save them as CSV or .npy');
}

/** One value; or one a line, as in JSON Lines and PARI's display; or the variables of a script. */
export function parseLists(text: string, firstLine: number, note: Note): List | Members {
  checkItemCount(text);
  const parser = new Parser(text, firstLine, note);
  const [items, lines] = [[] as ListNode[], [] as number[]];
  const members = new Map<string, ListNode>();
  for (let previous = 0; parser.peek() !== '';) {
    const { line } = parser;
    const name = items.length === 0 ? parser.match(ASSIGNMENT)?.[1] : undefined;
    if (name === undefined && line === previous) parser.fail('the end of the line');
    if (name !== undefined && members.has(name))
      throw faultAt(line, `the name ${quote(name)} is repeated`);
    const value = parser.value();
    if (name === undefined) items.push(value);
    else members.set(name, value);
    lines.push(line);
    parser.match(/ *[;:]/y);
    previous = parser.line;
  }
  // PARI displays a matrix as "%1 =" and then one row a line.
  if (items.length > 0 && members.size > (items.every(isList) ? 1 : 0))
    throw faultAt(lines[members.size], 'this value has no name');
  if (items.length === 0) return { line: firstLine, members };
  const all = [...members.values(), ...items];
  return all.length === 1 && typeof all[0] !== 'string'
    ? all[0]
    : { line: lines[0], items: all, lines };
}
