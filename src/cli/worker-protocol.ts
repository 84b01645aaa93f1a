/** What threads.ts and worker.ts say to each other. */

/** Jobs in shared memory. Whoever is free claims the next, so no job waits for a thread to start. */
export interface Round {
  readonly id: number;
  readonly jobs: readonly Uint8Array[];
  /** How many jobs are claimed, and how many the workers have answered. */
  readonly counters: Int32Array;
}

/** Without a result, the job failed. */
export interface Answer {
  readonly id: number;
  readonly index: number;
  readonly result?: unknown;
}

const CLAIMED = 0;
export const ANSWERED = 1;

/** The index of a job that nobody else has, or one past the last. */
export function claim(counters: Int32Array): number {
  return Atomics.add(counters, CLAIMED, 1);
}
