/**
 * Expressions and statements as one shared graph. Nodes are immutable and interned, so two that were
 * built alike are the same object, and a `Map` keyed by nodes serves as the memory of any walk.
 */
import type { Fraction } from 'fraction.js';
import { memoized } from '../core/memory.js';
import { rational } from '../fields/rational.js';

/** What a symbol ranges over. */
export type Sort =
  | 'integer'
  | 'scalar'
  | 'vector'
  /** A vector of C^d in McLeod's embedding. */
  | 'complexVector'
  | 'blade'
  | 'versor'
  | 'multivector'
  /** Square matrices of any one size, with the transpose as reversion. */
  | 'noncommuting';

/** A symbol, a sequence or a table. It is known by its identity: two may share a name. */
export interface Declaration {
  /** Orders the declarations by age. */
  readonly id: number;
  readonly name: string;
  readonly sort: Sort;
  /** Of a blade or a homogeneous multivector. It may hold integer symbols. */
  readonly grade?: Term;
  /** Present if the entries are given by a recurrence, and undefined until its body is known. */
  recurrence?: Recurrence;
  /** So many of the last arguments of a recurrence are integers that its body names; they do not print. */
  readonly implicit?: number;
}

/** name(parameters) = body. The body has no free integers but the parameters. */
export interface Recurrence {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

export const ANALYTIC = ['sqrt', 'exp', 'log', 'cos', 'sin', 'acos', 'asin', 'atan'] as const;
export type Analytic = (typeof ANALYTIC)[number];
export type Bilinear = 'dot' | 'wedge' | 'leftContraction' | 'rightContraction';
/** `re` and `im` take a complex vector too, and give vectors of two orthogonal copies of R^d. */
export type Elementary = Analytic | 'abs' | 'norm' | 'conj' | 're' | 'im';
export type Property = 'invertible' | 'blade' | 'versor' | 'complexVector';

/** The kinds of expression. The comments give the meaning of `args`. */
export type TermShape =
  | { kind: 'number'; value: Fraction }
  | { kind: 'constant'; name: 'pi' | 'i' | 'pseudoscalar' }
  /** The outer product of these generators of the claim's fixed algebra, in ascending order. */
  | { kind: 'basisBlade'; indices: readonly number[] }
  /** [...indices], or the arguments of a recurrence; empty for a plain symbol. */
  | { kind: 'symbol'; declaration: Declaration }
  /** Σ coefficients[k] args[k]. No arg is a sum; the only number among them is 1. */
  | { kind: 'sum'; coefficients: readonly Fraction[] }
  /** At least two factors, in order. */
  | { kind: 'product' }
  /** [base, exponent]: an integer of at least 2, or an integer with symbols. */
  | { kind: 'power' }
  | { kind: 'inverse' | 'reverse' | 'involute' }
  /** [x, k]: the part of grade k. */
  | { kind: 'grade' }
  | { kind: 'bilinear'; name: Bilinear }
  | { kind: 'function'; name: Elementary }
  /** A square matrix by rows, which occurs only under the next two. */
  | { kind: 'matrix'; order: number }
  /** [matrix]: d − c A⁻¹ b of (A b; c d). It exists where A has an inverse, whatever its pivots. */
  | { kind: 'designant' }
  /** [matrix]: an entry of its inverse, counted from 0. */
  | { kind: 'inverseEntry'; row: number; column: number }
  /** [variable, first, last, body]: the sum or the product, from left to right; empty if last < first. */
  | { kind: 'fold'; operator: '+' | '*' }
  /** [condition, then, else] */
  | { kind: 'if' };

export type StatementShape =
  /** [left, right]. The inequalities are of real scalars. */
  | { kind: 'equal' | 'less' | 'atMost' }
  /** [x, k]: every part of another grade is zero. */
  | { kind: 'hasGrade' }
  /** [x] */
  | { kind: 'is'; property: Property }
  /** With no args, `and` is true and `or` is false. */
  | { kind: 'not' | 'and' | 'or' }
  /** [range, body, ...variables]: the body holds for all integers in the range, a statement. */
  | { kind: 'forAll' };

export interface Facts {
  /** Unique, and greater than those of the args. */
  readonly id: number;
  readonly args: readonly Node[];
  /** It is a scalar by its form alone, and so commutes with everything. */
  readonly isScalar: boolean;
  /** It is a polynomial in integer symbols, or a statement about such polynomials. */
  readonly isArithmetic: boolean;
  /** It may lack a value, for want of an inverse or a root. */
  readonly isPartial: boolean;
  /** How deeply folds nest in it. */
  readonly folds: number;
}

export type Term = Readonly<TermShape> & Facts & { readonly args: readonly Term[] };
export type Statement = Readonly<StatementShape> & Facts;
export type Node = Term | Statement;
export type Shape = TermShape | StatementShape;
/** The nodes of one kind. */
export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

const STATEMENTS = new Set([
  'equal',
  'less',
  'atMost',
  'hasGrade',
  'is',
  'not',
  'and',
  'or',
  'forAll',
]);
const ARITHMETIC = new Set([
  'number',
  'sum',
  'product',
  'equal',
  'less',
  'atMost',
  'not',
  'and',
  'or',
]);

export function isStatement(node: Node): node is Statement {
  return STATEMENTS.has(node.kind);
}

let lastId = 0;

export function declareSymbol(name: string, sort: Sort, grade?: Term): Declaration {
  return { id: ++lastId, name, sort, grade };
}

function isScalar(shape: Shape, args: readonly Node[]): boolean {
  switch (shape.kind) {
    case 'constant':
      return shape.name !== 'pseudoscalar';
    case 'basisBlade':
      return false;
    case 'symbol':
      return shape.declaration.sort === 'integer' || shape.declaration.sort === 'scalar';
    case 'grade':
      return args[0].isScalar || (args[1].kind === 'number' && args[1].value.n === 0n);
    case 'bilinear':
      if (shape.name !== 'wedge' && args.every(isPlainlyVector)) return true;
      break;
    case 'function':
      if (shape.name === 'norm') return true;
      break;
    case 'if':
      return args[1].isScalar && args[2].isScalar;
  }
  return args.every((arg) => arg.isScalar);
}

/** Vector symbols, with their sums, inverses and multiples. The prover's typing knows far more. */
export const isPlainlyVector: (node: Node) => boolean = memoized((node) => {
  if (node.kind === 'symbol') return node.declaration.sort === 'vector';
  if (node.kind === 'basisBlade') return node.indices.length === 1;
  const others = node.kind === 'product' ? node.args.filter((x) => !x.isScalar) : node.args;
  const isUnary =
    others.length === 1 && ['product', 'inverse', 'reverse', 'involute'].includes(node.kind);
  return (node.kind === 'sum' || isUnary) && others.every(isPlainlyVector);
}, new WeakMap());

/** Whether it is a function whose value at a real number may not be real. */
export function mayLeaveReals(x: Shape): boolean {
  return x.kind === 'function' && ['sqrt', 'log', 'acos', 'asin'].includes(x.name);
}

function isPartial(shape: Shape, args: readonly Node[]): boolean {
  if (['inverse', 'designant', 'inverseEntry'].includes(shape.kind)) return true;
  if (mayLeaveReals(shape)) return true;
  if (shape.kind === 'power' && args[1].kind !== 'number' && args[0].kind !== 'number') return true;
  if (shape.kind === 'symbol' && 'recurrence' in shape.declaration) return true;
  return args.some((arg) => arg.isPartial);
}

function keyOf(shape: Shape, args: readonly Node[]): string {
  const data =
    shape.kind === 'number'
      ? rational.format(shape.value)
      : shape.kind === 'sum'
        ? shape.coefficients.map(rational.format).join()
        : shape.kind === 'symbol'
          ? shape.declaration.id
          : Object.values(shape).join();
  return `${shape.kind} ${data} ${args.map(({ id }) => id).join()}`;
}

const interned = new Map<string, WeakRef<Node>>();
const forgotten = new FinalizationRegistry<string>((key) => {
  if (!interned.get(key)?.deref()) interned.delete(key);
});

/** The one node of this shape. It simplifies nothing: use the functions of build.ts. */
export function intern(shape: TermShape, args?: readonly Node[]): Term;
export function intern(shape: StatementShape, args?: readonly Node[]): Statement;
export function intern(shape: Shape, args: readonly Node[] = []): Node {
  const key = keyOf(shape, args);
  const known = interned.get(key)?.deref();
  if (known) return known;
  const node = {
    ...shape,
    id: ++lastId,
    args,
    isScalar: isScalar(shape, args),
    isArithmetic:
      shape.kind === 'symbol'
        ? shape.declaration.sort === 'integer'
        : ARITHMETIC.has(shape.kind) && args.every((arg) => arg.isArithmetic),
    isPartial: isPartial(shape, args),
    folds: args.reduce((most, arg) => Math.max(most, arg.folds), 0) + Number(shape.kind === 'fold'),
  } as Node;
  interned.set(key, new WeakRef(node));
  forgotten.register(node, key);
  return node;
}
