/** The way from the language's matrices and operators to those of the solvers. */
import { InputError } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import type { LinearOperator, OperatorInput } from '../../linear/operators/input.js';
import type { MatrixInput } from '../../linear/operators/matrix-input.js';
import { kronecker } from '../../solvers/regularization/kronecker.js';
import type { SingularSystem } from '../../solvers/regularization/singular-system.js';
import type { Context } from '../context.js';
import { scalarMatrix } from '../values/lists.js';
import {
  aCount,
  aFunction,
  aList,
  aRecord,
  aSize,
  anything,
  expected,
  listOf,
  matrixOf,
  partNamed,
} from '../values/read.js';
import { sparseIn } from '../values/sparse.js';
import {
  checkEntries,
  integer,
  isMatrix,
  list,
  scalarList,
  type FunctionValue,
  type Value,
} from '../values/value.js';
import { Arguments, type OptionReaders } from './builtin.js';
import { numbersFor, numbersIn, type Numbers } from './data-field.js';

export type Operator = OperatorInput<unknown, unknown>;

/** A x = b, in the field of all the data. */
export interface System extends Numbers {
  readonly context: Context;
  readonly rows: number;
  readonly columns: number;
  readonly A: Value;
  readonly b: unknown;
  readonly read: (vector: Value) => unknown;
  /** x as a list, or as a matrix if A is a Kronecker product and b is a matrix. */
  readonly write: (x: unknown) => Value;
}

/** A matrix counts as its entries, row after row. */
export function aVectorIn(value: Value, { space, number }: Numbers): unknown {
  return space.from(isMatrix(value) ? matrixOf(number)(value).flat() : listOf(number)(value));
}

export const vectorsIn = (value: Value, numbers: Numbers): unknown[] =>
  aList(value).map((item) => aVectorIn(item, numbers));

export function aMatrixIn(value: Value, { field, number }: Numbers): MatrixInput<unknown> {
  return value.kind === 'sparse' ? sparseIn(field, value) : matrixOf(number)(value);
}

/** What `svd` gave, if the value is that. */
export function aSingularSystemIn(
  value: Value,
  numbers: Numbers,
): SingularSystem<unknown, unknown> | undefined {
  if (!partNamed(value, 'values')) return undefined;
  const parts = new Arguments('the singular system', aRecord(value));
  const [left, right] = ['left', 'right'].map((name) =>
    parts.get(name, (x) => vectorsIn(x, numbers)),
  );
  const [rows, columns] = sizeOf(
    value,
    left[0] === undefined ? undefined : numbers.space.dimension(left[0]),
  );
  return { rows, columns, left, right, values: parts.get('values', (x) => numbersIn(x, numbers)) };
}

const sizeOfFactor = (factor: Value): [rows: number, columns: number] =>
  partNamed(factor, 'values') ? sizeOf(factor, undefined) : aSize(factor);

export function factorsOf(A: Value): readonly Value[] | undefined {
  const factors = partNamed(A, 'kronecker');
  if (!factors || aList(factors).length === 2) return factors && aList(factors);
  throw expected('two matrices as the factors of a Kronecker product', factors);
}

/** A function that is given no size is square, of this order. */
function sizeOf(A: Value, order: number | undefined): [rows: number, columns: number] {
  if (A.kind !== 'function' && A.kind !== 'record') return aSize(A);
  const [first, second] = factorsOf(A)?.map(sizeOfFactor) ?? [];
  if (first) return [first[0] * second[0], first[1] * second[1]];
  const [rows, columns] = ['rows', 'columns'].map((name) => partNamed(A, name));
  const height = rows ? aCount(rows) : order;
  if (height !== undefined) return [height, columns ? aCount(columns) : height];
  throw new InputError('an operator without entries needs b, or its number of rows');
}

const productOf = (A: Value): FunctionValue | undefined => {
  const apply = A.kind === 'function' ? A : partNamed(A, 'apply');
  return apply && aFunction(apply);
};

/** A matrix, a function, `{apply, applyAdjoint, rows, columns}` or `{kronecker: [A1, A2]}`. */
export function anOperatorIn(
  value: Value,
  system: Omit<System, 'b' | 'read' | 'write'>,
  order = system.columns,
): Operator {
  const { context, field, space } = system;
  const factors = factorsOf(value)?.map(
    (factor) => aSingularSystemIn(factor, system) ?? aMatrixIn(factor, system),
  );
  if (factors) return kronecker(space, factors[0], factors[1]);
  const apply = productOf(value);
  if (!apply) return aMatrixIn(value, system);
  const product =
    (f: FunctionValue): LinearOperator<unknown>['apply'] =>
    (x) =>
      aVectorIn(f.call(context, [scalarList(field, space.toArray(x))]), system);
  const adjoint = partNamed(value, 'applyAdjoint');
  const [rows, columns] = sizeOf(value, order);
  return {
    rows,
    columns,
    apply: product(apply),
    applyAdjoint: adjoint && product(aFunction(adjoint)),
  };
}

function ones(length: number): Value {
  checkEntries(length);
  return list(new Array<Value>(length).fill(integer(1)));
}

/** Reads the arguments A and b. The default for b is all ones. */
export function readSystem(
  args: Arguments,
  context: Context,
  options: OptionReaders<never>,
): System {
  const [A, given] = [args.get('A', anything), args.optional('b', anything)];
  const length = args.optional('b', (b) =>
    isMatrix(b) ? aSize(b).reduce((m, n) => m * n) : aList(b).length,
  );
  const [rows, columns] = args.get('A', (value) => sizeOf(value, length));
  const [first, second] = factorsOf(A)?.map(sizeOfFactor) ?? [];
  if (
    given &&
    isMatrix(given) &&
    aSize(given).join() !== (first ? [first[0], second[0]] : [rows, 1]).join()
  )
    throw expected(`b as a list of ${rows} numbers`, given);
  // One product tells whether a function is complex or rounds.
  const image = productOf(A)?.call(context, [ones(columns)]);
  const numbers = numbersFor(context, [A, image ?? [], given ?? [], args.data(options)].flat());
  const { field, space } = numbers;
  const write = (x: unknown): Value => {
    const entries = space.toArray(x);
    if (!first || !given || !isMatrix(given)) return scalarList(field, entries);
    return scalarMatrix(
      field,
      tabulate(first[1], second[1], (i, j) => entries[i * second[1] + j]),
    );
  };
  const b =
    args.optional('b', (value) => aVectorIn(value, numbers)) ?? aVectorIn(ones(rows), numbers);
  return {
    ...numbers,
    context,
    rows,
    columns,
    A,
    b,
    read: (vector) => aVectorIn(vector, numbers),
    write,
  };
}

/** The operator A of a system. */
export function operatorOf(args: Arguments, system: System): Operator {
  return args.get('A', (A) => anOperatorIn(A, system, system.rows));
}
