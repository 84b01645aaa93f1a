import { counted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';

/** One row of a file, its numbers still text. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** The line of each cell, where a row may run over several. */
  readonly lines?: readonly number[];
}

/** Rows that have not been split yet. */
export interface Block {
  /** The most rows that it can hold. */
  readonly height: number;
  readonly rows: () => readonly Row[];
  /** The same numbers row by row, and much sooner, if the text is clean. */
  readonly floats?: () => Float64Array | undefined;
}

/** What the readers of delimited text and of JSON hand on. */
export interface Grid {
  /** The first rows, which are all that the rules of layout see. */
  readonly rows: readonly Row[];
  readonly rest?: readonly Block[];
  readonly header?: readonly string[];
  /** The column of the file, counted from 1, that a cell comes from. */
  readonly columnOf: (j: number) => number;
  /** Advice for a cell that turns out to be no number. */
  readonly hint?: (cell: string, row: Row, j: number) => string | undefined;
}

/** Receives what a reader passed over or had to assume. */
export type Note = (text: string) => void;

export function faultAt(line: number, cause: string): InputError {
  return new InputError(`line ${line}: ${cause}`);
}

/** Refuses the first row whose length is not that of the first. */
export function checkRectangular(rows: readonly Row[], advice = (): string => ''): void {
  const [first] = rows;
  const odd = rows.find((row) => row.cells.length !== first.cells.length);
  if (!odd) return;
  const found = counted(odd.cells.length, 'value');
  throw faultAt(odd.line, `${found}, but line ${first.line} has ${first.cells.length}${advice()}`);
}
