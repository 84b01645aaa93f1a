import { Worker } from 'node:worker_threads';

/** Ends this process once its parent is gone, also in the middle of a computation. */
export function endWithParent(): void {
  const script = new URL('./watchdog-worker.js', import.meta.url);
  // Without the thread, the end of the input still ends the process, only later.
  new Worker(script, { workerData: process.ppid }).on('error', () => undefined).unref();
}
