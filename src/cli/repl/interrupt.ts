import { Script, createContext } from 'node:vm';
import type { ReadStream } from 'node:tty';
import type { Input } from '../io.js';

export const INTERRUPTED = Symbol('interrupted');

const callWork = new Script('work()');
const sandbox = createContext({});

export function untilSigint<R>(work: () => R): R | typeof INTERRUPTED {
  sandbox.work = work;
  try {
    return callWork.runInContext(sandbox, { breakOnSigint: true, displayErrors: false }) as R;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED')
      return INTERRUPTED;
    throw error;
  }
}

/**
 * Runs `work` so that Ctrl-C stops it anywhere, even inside one long BigInt operation. No `finally`
 * block runs then, so `work` must not write to a stream or leave shared state half changed.
 */
export function interruptibly<R>(stdin: Input, work: () => R): R | typeof INTERRUPTED {
  const terminal = stdin as ReadStream;
  if (!terminal.isRaw) return untilSigint(work);
  // In raw mode Ctrl-C is only a character, which nobody reads while the work runs. As a signal it
  // kills the process while a guard is set up or taken down, so an outer guard covers those moments.
  try {
    return untilSigint(() => {
      terminal.setRawMode(false);
      const result = untilSigint(work);
      terminal.setRawMode(true);
      // A repeated Ctrl-C that is still on its way must not reach the next statement.
      if (result === INTERRUPTED) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      return result;
    });
  } finally {
    terminal.setRawMode(true);
  }
}
