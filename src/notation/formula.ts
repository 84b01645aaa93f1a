/** The formula tree. Every printed formula is built from these nodes, and holds no brackets of its own. */

/** An unsigned number as it is written: 3, 1/2 or 1.5e-7. */
export interface Numeral {
  readonly kind: 'numeral';
  readonly text: string;
  readonly mantissa: string;
  readonly exponent?: string;
  readonly denominator?: string;
  /** For a rounded number: its decimal digits, or 'double'. */
  readonly digits?: number | 'double';
  readonly modulus?: bigint;
}

export interface Name {
  readonly kind: 'name';
  /** A `variable` is that of a polynomial, and a `blade` such as e12 has its generators as indices. */
  readonly role: 'scalar' | 'noncommuting' | 'variable' | 'blade';
  readonly name: string;
  readonly indices: readonly Formula[];
}

/** One line of an aligned list. Without `left` it continues the line above. */
export interface Line {
  readonly left?: Formula;
  /** Default '=', a definition. */
  readonly relation?: Relation;
  readonly right: Formula;
  readonly reason?: string;
}

export type Relation = '=' | '==' | '!=' | '<' | '<=' | '>' | '>=';
type Arithmetic = 'sum' | 'negative' | 'product' | 'scaled' | 'quotient' | 'continued' | 'power';
type Geometric = 'dot' | 'scalarProduct' | 'wedge' | 'leftContraction' | 'rightContraction';
type Constant = 'i' | 'pi' | 'true' | 'false';
type Container = 'bracketed' | 'vector' | 'row' | 'matrix' | 'record' | 'entry';
export type Operator =
  | (Arithmetic | Geometric | Relation | Constant | Container)
  | ('reverse' | 'grade' | 'sumOver' | 'productOver');

export type Formula =
  | Numeral
  | Name
  | Readonly<{ kind: 'operation'; operator: Operator; operands: readonly Formula[] }>
  | Readonly<{ kind: 'call'; name: string; operands: readonly Formula[]; commutes: boolean }>
  | Readonly<{ kind: 'string'; text: string }>
  /** Text with a spelling of its own. Other notations print its `meaning`; LaTeX, its `latex`. */
  | Readonly<{ kind: 'spelt'; text: string; meaning?: Formula; latex?: string }>
  | Readonly<{ kind: 'aligned'; lines: readonly Line[] }>;

export function operation(operator: Operator, operands: readonly Formula[] = []): Formula {
  return { kind: 'operation', operator, operands };
}

/** A builder for an operator with a fixed number of operands. */
function builder<Operands extends Formula[]>(operator: Operator): (...x: Operands) => Formula {
  return (...operands) => operation(operator, operands);
}

export const IMAGINARY_UNIT = operation('i');
export const PI = operation('pi');

export const negative = builder<[x: Formula]>('negative');
/** Division on the right. */
export const quotient = builder<[top: Formula, bottom: Formula]>('quotient');
export const power = builder<[base: Formula, exponent: Formula]>('power');
/** A product that leaves out a coefficient of 1. */
export const scaled = builder<[coefficient: Formula, x: Formula]>('scaled');
export const reverse = builder<[x: Formula]>('reverse');
export const dot = builder<[x: Formula, y: Formula]>('dot');
/** The scalar (a·b) of two vectors. */
export const scalarProduct = builder<[a: Formula, b: Formula]>('scalarProduct');
export const leftContraction = builder<[x: Formula, y: Formula]>('leftContraction');
export const rightContraction = builder<[x: Formula, y: Formula]>('rightContraction');
export const grade = builder<[x: Formula, k: Formula]>('grade');
type Range = [term: Formula, index: Formula, from: Formula, to: Formula];
export const sumOver = builder<Range>('sumOver');
export const productOver = builder<Range>('productOver');
/** Brackets that precedence does not ask for. LaTeX leaves them out. */
export const bracketed = builder<[x: Formula]>('bracketed');

export function integer(value: number | bigint): Formula {
  if (value < 0) return negative(integer(-value));
  const text = String(value);
  return { kind: 'numeral', text, mantissa: text };
}

/** A scalar such as `t`, `alpha` or `c[0]`; with `indices`, one such as `s[k+1, j]`. */
export function symbol(name: string, indices: readonly Formula[] = []): Formula {
  return { kind: 'name', role: 'scalar', name, indices };
}

/** A vector, multivector or matrix. */
export function noncommuting(name: string, indices: readonly Formula[] = []): Formula {
  return { kind: 'name', role: 'noncommuting', name, indices };
}

/** A function such as `sqrt` or `cos`. Its value commutes if its arguments do, unless said otherwise. */
export function call(name: string, operands: readonly Formula[], commutes = true): Formula {
  return { kind: 'call', name, operands, commutes };
}

/** LaTeX that a caller has written. */
export function givenLatex(latex: string): Formula {
  return { kind: 'spelt', text: latex, latex };
}

/** A difference is a sum with a `negative` term. */
export function sum(terms: readonly Formula[]): Formula {
  return terms.length > 1 ? operation('sum', terms) : (terms[0] ?? integer(0));
}

export function product(factors: readonly Formula[]): Formula {
  return factors.length > 1 ? operation('product', factors) : (factors[0] ?? integer(1));
}

export function wedge(factors: readonly Formula[]): Formula {
  return factors.length > 1 ? operation('wedge', factors) : (factors[0] ?? integer(1));
}

/** x^n, or x itself for n = 1. */
export function raised(x: Formula, n: number): Formula {
  return n === 1 ? x : power(x, integer(n));
}

export function relation(left: Formula, operator: Relation, right: Formula): Formula {
  return operation(operator, [left, right]);
}

export function vector(entries: readonly Formula[]): Formula {
  return operation('vector', entries);
}

export function matrix(rows: readonly (readonly Formula[])[]): Formula {
  const operands = rows.map((row) => operation('row', row));
  return operation('matrix', operands);
}

/** Definitions or steps, one a line. LaTeX breaks long sums, so that they fit a page. */
export function aligned(lines: readonly Line[]): Formula {
  return { kind: 'aligned', lines };
}

/** A line that is words, and so has no sign before it. */
export function isSentence({ left, right }: Line): boolean {
  return !left && right.kind === 'spelt' && !right.meaning;
}
