// The folder of public test matrices, which is not part of the repository.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { float64, readSparseMatrix, readTable, type Field, type SparseMatrix } from 'designant';
import { projectPath } from './harness.js';

export const MATRICES = process.env.DESIGNANT_MATRICES ?? projectPath('../shared/matrices');

export const matrixPath = (name: string): string => join(MATRICES, `${name}.mtx`);

/**
 * Whether the folder is there. If not, it says on standard error that `work` is left out. Where tools
 * are required it throws instead, unless DESIGNANT_MATRICES is `none`.
 */
export function hasMatrices(work: string): boolean {
  if (!existsSync(MATRICES) && process.env.DESIGNANT_REQUIRE_TOOLS && MATRICES !== 'none')
    throw new Error(`no folder ${MATRICES} for ${work}; set DESIGNANT_MATRICES to it, or to none`);
  if (!existsSync(MATRICES))
    console.error(`skipped ${work}: no folder ${MATRICES}; set DESIGNANT_MATRICES`);
  return existsSync(MATRICES);
}

/** The matrix in float64, or in complex float64 if the file is complex. */
export function loadMatrix<T = number>(name: string): { field: Field<T>; matrix: SparseMatrix<T> } {
  return readSparseMatrix(float64, readFileSync(matrixPath(name))) as unknown as {
    field: Field<T>;
    matrix: SparseMatrix<T>;
  };
}

export function loadColumn(name: string): number[] {
  return readTable(float64, readFileSync(matrixPath(name))).rows.flat() as number[];
}
