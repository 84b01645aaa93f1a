/** Node's worker threads for long exact work. The caller waits, and does its share of the jobs. */
import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { checkInteger } from '../core/checks.js';
import { runJob, type Job, type Threads } from '../pade/approximant/modular/jobs.js';
import { ANSWERED, claim, type Answer, type Round } from './worker-protocol.js';

/** Each thread has a heap of its own, so by default there are no more than this. */
const USUAL_MOST_THREADS = 8;
/** A thread takes about this long to start, so one more is started after each such stretch of work. */
const START_MS = 50;
const POLL_MS = 100;
/** A job is taken back from a thread that may have died after this many times the longest own job. */
const PATIENCE = { factor: 4, ms: 2000 };

export interface WorkerThreads extends Threads {
  /** Ends the threads. They never keep a program from ending, and later work starts new ones. */
  readonly close: () => void;
}

function share(jobs: readonly Job[], id: number, counters: Int32Array): Round {
  const encoded = jobs.map((job) => {
    const bytes = serialize(job);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return shared;
  });
  return { id, counters, jobs: encoded };
}

export class WorkerPool implements WorkerThreads {
  private readonly workers: { worker: Worker; port: MessagePort }[] = [];
  private rounds = 0;
  private workedMs = 0;

  constructor(
    readonly count: number,
    private readonly script: URL,
  ) {}

  readonly run = (jobs: readonly Job[], onDone: (count: number) => void): unknown[] => {
    const id = ++this.rounds;
    const counters = new Int32Array(new SharedArrayBuffer(8));
    const results = new Map<number, unknown>();
    let [round, invited, longestMs] = [undefined as Round | undefined, 0, 0];
    const doHere = (index: number): void => {
      const start = performance.now();
      results.set(index, runJob(jobs[index]));
      this.workedMs += performance.now() - start;
      longestMs = Math.max(longestMs, performance.now() - start);
    };
    try {
      for (let idleSince = Infinity; ;) {
        this.startWorkers();
        for (const { port } of this.workers.slice(invited))
          port.postMessage((round ??= share(jobs, id, counters)));
        invited = this.workers.length;
        const answered = Atomics.load(counters, ANSWERED);
        const failed = this.collect(id, results);
        failed.forEach(doHere);
        onDone(results.size);
        if (results.size === jobs.length) return jobs.map((_, index) => results.get(index));
        const index = claim(counters);
        if (index < jobs.length) {
          doHere(index);
          continue;
        }
        idleSince = Math.min(idleSince, performance.now());
        if (performance.now() - idleSince < PATIENCE.ms + PATIENCE.factor * longestMs)
          Atomics.wait(counters, ANSWERED, answered, POLL_MS);
        else doHere(jobs.findIndex((_, open) => !results.has(open)));
      }
    } finally {
      // After an error, or a caller's wish to stop, no thread takes another job.
      while (claim(counters) < jobs.length);
    }
  };

  readonly close = (): void => {
    for (const { worker, port } of this.workers.splice(0)) {
      port.close();
      void worker.terminate();
    }
    this.workedMs = 0;
  };

  /** Takes in the answers so far, and returns the jobs that failed: their errors are to be thrown here. */
  private collect(id: number, results: Map<number, unknown>): number[] {
    const failed: number[] = [];
    for (const { port } of this.workers) {
      for (let next; (next = receiveMessageOnPort(port));) {
        const answer = next.message as Answer;
        if (answer.id !== id) continue;
        if ('result' in answer) results.set(answer.index, answer.result);
        else failed.push(answer.index);
      }
    }
    return failed;
  }

  private startWorkers(): void {
    while (this.workers.length < Math.min(this.count - 1, Math.floor(this.workedMs / START_MS))) {
      const { port1: port, port2: theirs } = new MessageChannel();
      try {
        const worker = new Worker(this.script, {
          workerData: theirs,
          transferList: [theirs],
          resourceLimits: { maxYoungGenerationSizeMb: 8 },
        });
        // A thread that cannot start claims no job, and so is not missed.
        worker.on('error', () => undefined).unref();
        this.workers.push({ worker, port });
      } catch {
        this.workedMs = -Infinity;
      }
    }
  }
}

/**
 * Threads for the option `threads` of `pade`: the caller's own, and `count - 1` more that start once
 * the work turns out to be long. The default is one for each core, up to eight.
 * @example pade(rational, coefficients, { l: 100, m: 100, threads: workerThreads() })
 */
export function workerThreads(
  count = Math.min(availableParallelism(), USUAL_MOST_THREADS),
): WorkerThreads {
  checkInteger('the number of threads', count, 1);
  return new WorkerPool(count, new URL('./worker.js', import.meta.url));
}
