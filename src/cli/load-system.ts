/** Loads A X = B, with the vectors that `--start` and `--basis` name, into one field. */
import { InputError } from '../core/errors.js';
import { asComplexField } from '../fields/complex.js';
import { matrixOf, rowsOf, shapeOf, type Contents } from '../formats/contents.js';
import { inFile, isFloat64 } from '../formats/numbers.js';
import { transpose } from '../linear/dense/matrix.js';
import { spaceFor } from '../linear/spaces/space-for.js';
import { newValues, type SparseMatrix } from '../linear/sparse-matrix.js';
import { nameOf } from './files.js';
import type { InputFlags } from './input-flags.js';
import type { Io } from './io.js';
import { load, loadOperands, type Loaded } from './load.js';

export interface SystemFlags extends InputFlags {
  readonly start?: string;
  /** A file, or the name of a basis. */
  readonly basis?: string;
}

export interface LoadedSystem extends Loaded {
  readonly matrix: SparseMatrix<unknown>;
  /** The columns of B. Without a file of its own, there is one, of ones. */
  readonly rightSides: unknown[];
  /** One for all columns of B, or one for each. */
  readonly starts?: unknown[];
  readonly basis?: unknown[] | 'constant' | 'linear';
}

/** The columns of a file. A single row of the right length counts as a column. */
function columnsOf(
  contents: Contents<unknown>,
  length: number,
  line: string,
): ArrayLike<unknown>[] {
  const [height, width] = shapeOf(contents);
  if (height * width === length && Math.min(height, width) <= 1)
    return [
      'entries' in contents && isFloat64(contents.field)
        ? contents.entries
        : rowsOf(contents).flat(),
    ];
  if (height === length) return transpose(rowsOf(contents));
  throw new InputError(
    `expected one column or one row of ${length} numbers, one for each ${line} of the matrix; got ${height} by ${width}`,
  );
}

/** A and B in one field, which is complex if they or any of the `others` are. */
export function systemOf(
  left: Contents<unknown>,
  right: Contents<unknown> | undefined,
  rightName: string,
  others: readonly (Contents<unknown> | undefined)[] = [],
): LoadedSystem {
  const { field } =
    [left, right, ...others].find((part) => part && asComplexField(part.field)) ?? left;
  const [space, read] = [spaceFor(field), matrixOf(left)];
  const matrix =
    field === left.field ? read : { ...read, values: Array.from(read.values, field.from) };
  const columns = right
    ? inFile(rightName, () => columnsOf(right, read.rows, 'row'))
    : [(newValues(field, read.rows) as unknown[]).fill(field.one)];
  return { field, space, matrix, rightSides: columns.map((b) => space.from(b)) };
}

export async function loadSystem(
  matrixPath: string,
  rightPath: string | undefined,
  flags: SystemFlags,
  io: Io,
): Promise<LoadedSystem> {
  const named = flags.basis === 'constant' || flags.basis === 'linear' ? flags.basis : undefined;
  const paths = [flags.start, named ? undefined : flags.basis];
  if ([matrixPath, rightPath, ...paths].filter((path) => path === '-').length > 1)
    throw new InputError('only one of the files can be standard input');
  const { left, right, rightName } = await loadOperands(matrixPath, rightPath, flags, io);
  const plain = { ...flags, key: undefined, transpose: false };
  const others: (Contents<unknown> | undefined)[] = [];
  for (const path of paths)
    others.push(path === undefined ? undefined : await load(path, plain, io));
  const system = systemOf(left, right, rightName, others);
  const { space, matrix, rightSides } = system;
  const [starts, basis] = others.map(
    (contents, k) =>
      contents &&
      inFile(nameOf(paths[k]!), () => columnsOf(contents, matrix.columns, 'column')).map((x) =>
        space.from(x),
      ),
  );
  if (starts && starts.length !== 1 && starts.length !== rightSides.length)
    throw new InputError(
      `--start has ${starts.length} columns; give one, or one for each right-hand side`,
    );
  return { ...system, starts, basis: named ?? basis };
}
