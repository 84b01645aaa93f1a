/** Loads a command's operands from any supported format, in the field that the flags name. */
import { InputError } from '../core/errors.js';
import type { Field } from '../fields/field.js';
import { spaceFor } from '../linear/spaces/space-for.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { fieldNamed } from '../formats/field-name.js';
import {
  checkRowCount,
  floatRows,
  rowsOf,
  shapeOf,
  type Contents,
  type Demand,
} from '../formats/contents.js';
import { inFile } from '../formats/numbers.js';
import { readContents } from '../formats/read.js';
import { nameOf, readBytes } from './files.js';
import type { InputFlags } from './input-flags.js';
import { note, type Io } from './io.js';

/** The field is known only at run time, so elements and vectors are opaque. */
export interface Loaded {
  readonly field: Field<unknown>;
  readonly space: VectorSpace<unknown, unknown>;
}

function parse(
  bytes: Uint8Array,
  path: string,
  flags: InputFlags,
  io: Io,
  demand?: Demand,
): Contents<unknown> & { parts: readonly string[] } {
  const contents = readContents(
    fieldNamed(flags.field),
    bytes,
    { ...flags, name: nameOf(path) },
    demand,
  );
  for (const text of contents.notes) note(io, text);
  return contents;
}

export async function load(
  path: string,
  flags: InputFlags,
  io: Io,
  demand?: Demand,
): Promise<Contents<unknown>> {
  // A wrong field is told before standard input is awaited.
  fieldNamed(flags.field);
  return parse(await readBytes(path, io), path, flags, io, demand);
}

/** A series or a sequence, one term a row. It says so if the terms seem to lie along the rows. */
async function loadTerms(
  path: string,
  flags: InputFlags,
  io: Io,
  firstRows?: number,
): Promise<Contents<unknown>> {
  const contents = await load(path, flags, io, { firstRows, checkSize: checkRowCount });
  const [height, width] = shapeOf(contents);
  const needed = firstRows ?? 2;
  if (height < needed && (width >= needed || (height === 1 && width > 1))) {
    const found =
      height === 1
        ? 'its one row is read as one term'
        : `its ${height} rows are read as ${height} terms`;
    const advice = flags.transpose ? 'leave out --transpose' : 'use --transpose';
    note(io, `${nameOf(path)}: ${found} of ${width} components; for ${width} terms, ${advice}`);
  }
  return contents;
}

interface Rows {
  readonly field: Field<unknown>;
  readonly rows: unknown[][];
  /** Counts all the rows of the file, also those that were not asked for. */
  readonly height: number;
}

function rowsIn(contents: Contents<unknown>, path: string, firstRows?: number): Rows {
  const rows = inFile(nameOf(path), () => rowsOf(contents, firstRows));
  return { field: contents.field, rows, height: shapeOf(contents)[0] };
}

/** The rows of a file as lists of elements, or only its first rows. */
export async function loadRows(
  path: string,
  flags: InputFlags,
  io: Io,
  firstRows?: number,
): Promise<Rows> {
  return rowsIn(await loadTerms(path, flags, io, firstRows), path, firstRows);
}

/** As `loadRows`, for rows that start with a point, followed by the values there. */
export async function loadSamples(
  path: string,
  flags: InputFlags,
  io: Io,
  firstRows: number,
): Promise<Rows> {
  return rowsIn(await load(path, flags, io, { hasPoints: true, firstRows }), path, firstRows);
}

/** The rows of a file, as vectors of the fastest space. Floats are not copied. */
export async function loadVectors(
  path: string,
  flags: InputFlags,
  io: Io,
): Promise<Loaded & { vectors: unknown[] }> {
  const contents = await loadTerms(path, flags, io);
  const { field } = contents;
  const space = spaceFor(field);
  if ('entries' in contents && contents.entries instanceof Float64Array)
    return { field, space, vectors: floatRows(contents.entries, contents.height) };
  const rows = inFile(nameOf(path), () => rowsOf(contents));
  return { field, space, vectors: rows.map((row) => space.from(row)) };
}

/**
 * The two operands of A x = b. `--key A,b` names a part for each, and both may lie in one file.
 * `--transpose` is for A alone.
 */
export async function loadOperands(
  matrixPath: string,
  rightPath: string | undefined,
  flags: InputFlags,
  io: Io,
): Promise<{ left: Contents<unknown>; right?: Contents<unknown>; rightName: string }> {
  if (matrixPath === '-' && rightPath === '-')
    throw new InputError('only one of the two files can be standard input');
  const keys = /^([^,]*),([^,]*)$/
    .exec(flags.key ?? '')
    ?.slice(1)
    .map((key) => key || undefined);
  const [leftKey, rightKey] = keys ?? [flags.key, flags.key];
  const bytes = await readBytes(matrixPath, io);
  const rightFlags = { ...flags, key: rightKey, transpose: false };
  const rightName = nameOf(rightPath ?? matrixPath);
  const left = parse(bytes, matrixPath, { ...flags, key: leftKey }, io);
  if (rightPath !== undefined)
    return { left, rightName, right: await load(rightPath, rightFlags, io) };
  if (keys) return { left, rightName, right: parse(bytes, matrixPath, rightFlags, io) };
  const [part, ...others] = left.parts;
  if (others.length > 0)
    note(
      io,
      `b is all ones; to take it from ${rightName} too, name both parts, as in --key ${part},${others.includes('b') ? 'b' : others[0]}`,
    );
  return { left, rightName };
}
