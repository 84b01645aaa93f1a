/** The values of the language. All are immutable, and none exposes a JavaScript object. */
import type { Fraction } from 'fraction.js';
import type { Multivector } from '../../clifford/multivector.js';
import { LimitError } from '../../core/errors.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { coprimeFraction, rational } from '../../fields/rational.js';
import { checkFinite } from '../../formats/output/value.js';
import type { PlotSpec } from '../../formats/plot/spec.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import type { ContinuedFraction } from '../../pade/fractions/continued-fraction.js';
import type { Statement, Term } from '../../terms/term.js';
import type { GenericSymbol } from '../definitions.js';
import type { Context } from '../context.js';
import { LIMITS, checkLimit } from '../limits.js';
import type { Operator } from '../syntax.js';
import type { Elements } from './elements.js';
import { EXACT, isNumeric } from './fields.js';
import type { Geometry } from './geometry.js';

type Kind<Name extends string, Fields> = Readonly<{ kind: Name } & Fields>;

/** A scalar carries its field, so that an index stays an integer beside floats and symbols. */
export type ScalarValue = Kind<'scalar', { field: Field<unknown>; value: unknown }>;
export type MultivectorValue = Kind<
  'multivector',
  { geometry: Geometry; value: Multivector<unknown> }
>;
export type Element = ScalarValue | MultivectorValue;

/** A rational function of z, in ascending powers. Its denominator holds scalars; [1] in a polynomial. */
export type Quotient = Kind<
  'quotient',
  { numerator: readonly Element[]; denominator: readonly Element[] }
>;

/** A closed form in z, expanded on demand. */
export type Series = Kind<
  'series',
  {
    take: (terms: number) => Element[];
    at: (point: Value) => Value;
    weight: number;
    form:
      | { operator: Operator; operands: [Value, Value] }
      | { name: string; operands: [Value] | [Value, Value] };
  }
>;

/** `weight` and `depth` measure all that is inside, for the limits. */
type Container<Fields> = Fields & { weight: number; depth: number };
export type List = Kind<'list', Container<{ items: readonly Value[] }>>;
export type RecordValue = Kind<
  'record',
  Container<{
    fields: ReadonlyMap<string, Value>;
    /** Why the record is not an answer. It is repeated wherever a field is used. */
    warning?: string;
    /** The fields that are left out since they would have been rounded. */
    withheld?: readonly string[];
    /** An approximant can be called at a point, and stands for its function of z in arithmetic. */
    call?: (context: Context, args: Value[]) => Value;
    rational?: (ring: Elements) => Value;
  }>
>;
export type Table = Kind<'table', Container<{ header: readonly string[]; rows: readonly List[] }>>;

/** Entries whose indices start at `first`, which is not 0. */
export type Family = Kind<'family', Container<{ first: number; items: readonly Value[] }>>;

export type Sparse = Kind<
  'sparse',
  { field: Field<unknown>; matrix: SparseMatrix<unknown>; weight: number }
>;

/** head + a_1/(b_1 + a_2/(b_2 + ...)), in which `parts` are the head and the lists of a_n and b_n. */
export type FractionValue = Kind<
  'fraction',
  {
    parts: RecordValue;
    weight: number;
    truncate: (context: Context, terms: number) => FractionValue;
    at: (context: Context, point: ScalarValue) => Value;
    /** The function of z, or the list of them, that it is equal to. */
    rational: (ring: Elements) => Value;
    /** The same fraction, with scalars or multivectors as its coefficients. */
    inAlgebra: (context: Context) => ContinuedFraction<Element, never>;
  }
>;

export type NamedArguments = ReadonlyMap<string, Value>;
export type FunctionValue = Kind<
  'function',
  {
    text: string;
    call: (context: Context, args: Value[], named?: NamedArguments) => Value;
    /** As in `Builtin`. */
    quotes?: number;
    /** Present if this is such an unevaluated argument: the symbols that it uses. */
    symbols?: readonly GenericSymbol[];
  }
>;

export type Equation = readonly [left: Value, right: Value];
/** What `==` gives inside `verify`: equations that are left for the prover to decide. */
export type Claim = Kind<
  'claim',
  {
    equations: readonly Equation[];
    /** It also says that generic values differ, which the prover can refute or assume, but not prove. */
    denies?: boolean;
  }
>;

/** An expression in symbols that is kept as it was written. `geometry` is the algebra that it is tied to. */
export type TermValue = Kind<
  'term',
  {
    term: Term;
    geometry?: Geometry;
    /** It is an exact root or angle, and arithmetic with numbers keeps it in its normal form. */
    isNumber?: true;
  }
>;
/** A condition on terms, for the prover to decide. */
export type StatementValue = Kind<'statement', { statement: Statement; geometry?: Geometry }>;
/** A sequence or a table of symbols, with the indices that it has been given so far. */
export type Sequence = Kind<'sequence', { symbol: GenericSymbol; indices: readonly Value[] }>;
/** A list of symbolic length. It can only be summed, multiplied or asserted. */
export type OpenList = Kind<'open list', { fold: (operator: '+' | '*' | 'and') => Value }>;
/** A square matrix as an element of a ring: numbers add to its diagonal, and `~` transposes it. */
export type Square = Kind<'square', { rows: List; weight: number }>;

export type Value =
  | TermValue
  | StatementValue
  | Sequence
  | OpenList
  | Square
  | Element
  | Quotient
  | Series
  | List
  | RecordValue
  | Table
  | Family
  | Sparse
  | FractionValue
  | FunctionValue
  | Claim
  | Kind<'boolean', { value: boolean }>
  /** A `bare` string is output, such as LaTeX, and prints without quotes. */
  | Kind<'string', { value: string; bare?: boolean }>
  | Kind<'plot', { spec: PlotSpec }>;

/** 2^bits, to compare with. Firefox holds no integer of more than 2^20 bits, so none reaches it there. */
function boundOf(bits: number): bigint | number {
  try {
    return 1n << BigInt(bits);
  } catch {
    return Infinity;
  }
}

const TOO_LONG = boundOf(LIMITS.bits);
const BITS_PER_ENTRY = 512;
/** A number below bound k takes the room of 2^k entries. Comparing is far quicker than counting bits. */
const BOUNDS = Array.from({ length: Math.log2(LIMITS.bits / BITS_PER_ENTRY) + 1 }, (_, k) =>
  boundOf(BITS_PER_ENTRY * 2 ** k),
);

/** Refuses a number that has overflowed, or has outgrown the limit. */
export function checkSize<T>(field: Field<T>, value: T): void {
  const real = asComplexField(field)?.real;
  if (real) {
    checkSize(real, (value as Complex<unknown>).re);
    checkSize(real, (value as Complex<unknown>).im);
  } else if ((field as unknown) !== rational) {
    checkFinite(field, value);
  } else if ((value as Fraction).n >= TOO_LONG || (value as Fraction).d >= TOO_LONG) {
    throw new LimitError(`an exact number is past the limit of ${LIMITS.bits} bits`);
  }
}

/** A complex number with no imaginary part becomes real. */
export function scalar<T>(field: Field<T>, value: T): ScalarValue {
  const real = asComplexField(field)?.real;
  if (real && isNumeric(real) && real.isZero((value as Complex<unknown>).im))
    return scalar(real, (value as Complex<unknown>).re);
  checkSize(field, value);
  return { kind: 'scalar', field: field as Field<unknown>, value };
}

export function integer(value: number | bigint): ScalarValue {
  const whole = coprimeFraction(BigInt(value), 1n);
  return typeof value === 'bigint'
    ? scalar(rational, whole)
    : { kind: 'scalar', field: EXACT, value: whole };
}

export function boolean(value: boolean): Value {
  return { kind: 'boolean', value };
}

export function string(value: string): Value {
  return { kind: 'string', value };
}

function numberWeight(field: Field<unknown>, value: unknown): number {
  const real = asComplexField(field)?.real;
  const { re, im } = value as Complex<unknown>;
  if (real) return numberWeight(real, re) + numberWeight(real, im);
  if (!field.exact) return Math.ceil(field.precision / BITS_PER_ENTRY);
  const { n, d } = value as Fraction;
  if (field !== rational) return 1;
  let k = 0;
  while (n >= BOUNDS[k] || d >= BOUNDS[k]) k++;
  return 2 ** k;
}

/** The room that a value takes, counted in small numbers. */
export function weightOf(value: Value): number {
  if (value.kind === 'scalar') return numberWeight(value.field, value.value);
  if ('weight' in value) return value.weight;
  if (value.kind === 'multivector') return 1 + value.value.parts.values.length;
  if (value.kind === 'quotient') return value.numerator.length + value.denominator.length;
  return value.kind === 'string' ? 1 + Math.floor(value.value.length / 64) : 1;
}

export function checkEntries(count: number): void {
  checkLimit('the number of entries', count, LIMITS.entries);
}

function measure(items: Iterable<Value>): Container<object> {
  let [weight, depth] = [0, 1];
  for (const item of items) {
    checkEntries((weight += weightOf(item)));
    if ('depth' in item) depth = Math.max(depth, item.depth + 1);
  }
  checkLimit('the nesting of lists', depth, LIMITS.nesting);
  return { weight: Math.max(weight, 1), depth };
}

export function list(items: readonly Value[]): List {
  return { kind: 'list', items, ...measure(items) };
}

const packedLists = new WeakMap<Value, readonly number[]>();

/** A list of integers below 2^53, whose entries become values only when they are asked for. */
export function packedList(integers: readonly number[]): List {
  checkEntries(integers.length);
  let items: Value[] | undefined;
  const packed: List = {
    kind: 'list',
    get items() {
      return (items ??= integers.map((k) => integer(k)));
    },
    weight: Math.max(integers.length, 1),
    depth: 1,
  };
  packedLists.set(packed, integers);
  return packed;
}

export function packedIntegers(x: Value): readonly number[] | undefined {
  return x.kind === 'list' ? packedLists.get(x) : undefined;
}

/** A list of the results, refused as soon as it outgrows the limit. */
export function mapList<E>(entries: readonly E[], change: (entry: E, k: number) => Value): List {
  let weight = 0;
  const counted = (entry: E, k: number): Value => {
    const item = change(entry, k);
    checkEntries((weight += weightOf(item)));
    return item;
  };
  return list(entries.map(counted));
}

export function scalarList<T>(field: Field<T>, entries: ArrayLike<T>): List {
  checkEntries(entries.length);
  return list(Array.from(entries, (entry) => scalar(field, entry)));
}

export function recordOf(fields: ReadonlyMap<string, Value>): RecordValue {
  return { kind: 'record', fields, ...measure(fields.values()) };
}

/** A result with named fields. Those that are undefined are left out. */
export function record(fields: Readonly<Record<string, Value | undefined>>): RecordValue {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return recordOf(new Map(present as [string, Value][]));
}

/** Rows may be shorter than the header, as in a triangular table. */
export function table(header: readonly string[], rows: readonly List[]): Table {
  return { kind: 'table', header, rows, ...measure(rows) };
}

export function family(first: number, items: readonly Value[]): Family | List {
  return first === 0 ? list(items) : { kind: 'family', first, items, ...measure(items) };
}

export function closedForm(form: Series['form'], take: Series['take'], at: Series['at']): Series {
  const weight = form.operands.reduce((total, operand) => total + weightOf(operand), 1);
  checkLimit('the length of a closed form', weight, LIMITS.entries);
  return { kind: 'series', form, take, at, weight };
}

export function plot(spec: PlotSpec): Value {
  return { kind: 'plot', spec };
}

export function isElement(value: Value): value is Element {
  return value.kind === 'scalar' || value.kind === 'multivector';
}

export function isMatrix(value: Value): value is List & { items: readonly List[] } {
  return value.kind === 'list' && value.items[0]?.kind === 'list';
}

/** What a value is, for the "got ..." half of a message. */
export function describe(value: Value): string {
  switch (value.kind) {
    case 'scalar': {
      if (!isNumeric(value.field)) return 'a generic scalar';
      return weightOf(value) > 2 ? 'a long number' : value.field.format(value.value);
    }
    case 'list':
      return `a list of ${value.items.length}`;
    case 'family':
      return `a family with the indices ${value.first}..${value.first + value.items.length - 1}`;
    case 'sparse':
      return `a sparse matrix of ${value.matrix.rows} by ${value.matrix.columns}`;
    case 'fraction':
      return 'a continued fraction';
    case 'quotient':
      return value.denominator.length === 1 ? 'a polynomial' : 'a rational function';
    case 'term':
      if (value.isNumber) return 'an exact root or angle, of which float(x) gives a plain number';
      return value.term.isArithmetic ? 'a symbolic integer' : 'a symbolic expression';
    case 'sequence':
      return `the ${value.symbol.arity > 1 ? 'table' : 'sequence'} ${value.symbol.name} without its ${value.symbol.arity > 1 ? 'indices' : 'index'}`;
    case 'open list':
      return 'a list of symbolic length, which only sum, product and all can take';
    case 'square':
      return 'a matrix(...)';
    case 'statement':
    case 'claim':
    case 'boolean':
      return 'a truth value';
    default:
      return `a ${value.kind}`;
  }
}
