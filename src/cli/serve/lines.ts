import { readSync, writeSync } from 'node:fs';

/** Both calls block, since a method asks the client for scalar products in the middle of a step. */
export interface Lines {
  /** Undefined at the end of the input. */
  readonly read: () => string | undefined;
  readonly write: (line: string) => void;
}

const NEWLINE = 10;
const READ_BYTES = 2 ** 16;

/** Waits for a descriptor that does not block. Gives 0 if the other end is closed. */
function patiently(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF' || code === 'EPIPE' || code === 'ECONNRESET') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Lines of UTF-8 on two file descriptors. */
export function standardLines(input = 0, output = 1): Lines {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  let unread = buffer.subarray(0, 0);
  return {
    read: () => {
      const parts: Buffer[] = [];
      while (!unread.includes(NEWLINE)) {
        if (unread.length > 0) parts.push(Buffer.from(unread));
        unread = buffer.subarray(
          0,
          patiently(() => readSync(input, buffer)),
        );
        if (unread.length === 0)
          return parts.length > 0 ? Buffer.concat(parts).toString() : undefined;
      }
      const end = unread.indexOf(NEWLINE);
      const line = Buffer.concat([...parts, unread.subarray(0, end)]).toString();
      unread = unread.subarray(end + 1);
      return line;
    },
    write: (line) => {
      let rest = Buffer.from(`${line}\n`);
      while (rest.length > 0) {
        const written = patiently(() => writeSync(output, rest));
        if (written === 0) return;
        rest = rest.subarray(written);
      }
    },
  };
}
