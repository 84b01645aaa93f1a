// The thread of watchdog.ts.
import { workerData } from 'node:worker_threads';

const POLL_MS = 500;
const parent = workerData as number;

/** An orphan gets a new parent, except on Windows, where signal 0 tests for the old one. */
function hasParent(): boolean {
  try {
    return process.ppid === parent && (process.platform !== 'win32' || process.kill(parent, 0));
  } catch {
    return false;
  }
}

setInterval(() => hasParent() || process.kill(process.pid, 'SIGKILL'), POLL_MS);
