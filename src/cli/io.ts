import type { Readable, Writable } from 'node:stream';
import { paint } from './repl/colour.js';

export type Input = Readable & { readonly isTTY?: boolean };
export type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** The streams of one run: those of `process`, or a test's own. */
export interface Io {
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** Writes a result, as a line of standard output. */
export function print(io: Io, text: string): void {
  io.stdout.write(`${text}\n`);
}

/** Tells the user something that is not the result, on standard error. A warning keeps its own label. */
export function note(io: Io, text: string): void {
  const warning = /^warning:/.exec(text)?.[0];
  const label = warning ? paint(io.stderr, 'yellow', warning) : 'note: ';
  io.stderr.write(`${label}${text.slice(warning?.length)}\n`);
}
