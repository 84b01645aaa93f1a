import { DoesNotExistError, InputError, LimitError } from '../core/errors.js';
import type { Io } from './io.js';

export const EXIT = {
  done: 0,
  /** A mathematical "no": refuted, no inverse, no such approximant, not converged. */
  no: 1,
  badInput: 2,
  /** Undecided, or past a stated limit. */
  undecided: 3,
} as const;

export function explain(error: unknown): [status: number, message: string] {
  if (error instanceof DoesNotExistError) return [EXIT.no, error.message];
  if (error instanceof InputError) return [EXIT.badInput, error.message];
  if (error instanceof LimitError) return [EXIT.undecided, error.message];
  // This is how the runtime refuses an array, a string, a BigInt or a recursion that is too large.
  if (error instanceof RangeError)
    return [EXIT.undecided, `past a limit of the runtime: ${error.message}`];
  const message = error instanceof Error ? error.message : String(error);
  return [EXIT.undecided, `a fault in Designant, please report it: ${message}`];
}

/** Prints an error without its stack, and returns the exit status that it calls for. */
export function reportError(io: Io, error: unknown): number {
  const [status, message] = explain(error);
  io.stderr.write(`error: ${message}\n`);
  return status;
}
