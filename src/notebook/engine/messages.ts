/** What passes between the page and its worker. */
import type { Help, StatementResult } from '../../language/index.js';
import type { DiskAccess } from '../storage/folder.js';

export interface Source {
  /** Errors name the cell by this, as their `file`. */
  readonly id: string;
  readonly text: string;
}

export interface CellAbove extends Source {
  /** How many of its statements ran to their end. */
  readonly completed: number;
}

/** Run `cell` as if it followed `above` in one script. */
export interface Job {
  readonly above: readonly CellAbove[];
  readonly cell: Source;
  /** It changes whenever the data files do. */
  readonly dataVersion: number;
}

export interface Request extends Job {
  readonly files: ReadonlyMap<string, Blob>;
  /** If set, `load` asks the server instead. */
  readonly disk?: DiskAccess;
}

export interface Computed extends StatementResult {
  /** For long exact polynomials: one term a line, folded, with decimal values. It does not read back. */
  readonly terms?: string;
}

export interface Result extends Omit<Computed, 'plot'> {
  readonly picture?: { readonly svg: string; readonly label: string };
}

/** A name, for completion and help. */
export interface Entry extends Help {
  readonly name: string;
  readonly topic: string;
}

export type Progress<R = Result> =
  | { readonly type: 'replaying'; readonly statements: number }
  | { readonly type: 'running' }
  | { readonly type: 'loaded'; readonly path: string; readonly version: string }
  | { readonly type: 'result'; readonly result: R }
  | { readonly type: 'done'; readonly names: readonly Entry[] }
  /** The job ended for a reason that has no place in the source. */
  | { readonly type: 'fault'; readonly message: string };

export type Message = Progress | { readonly type: 'ready'; readonly names: readonly Entry[] };
