/** The program of a thread that threads.ts starts. */
import { deserialize } from 'node:v8';
import { workerData, type MessagePort } from 'node:worker_threads';
import { runJob, type Job } from '../pade/approximant/modular/jobs.js';
import { ANSWERED, claim, type Answer, type Round } from './worker-protocol.js';

const port = workerData as MessagePort;

port.on('message', ({ id, jobs, counters }: Round) => {
  for (let index = claim(counters); index < jobs.length; index = claim(counters)) {
    try {
      const result = runJob(deserialize(jobs[index]) as Job);
      port.postMessage({ id, index, result } satisfies Answer);
    } catch {
      port.postMessage({ id, index } satisfies Answer);
    }
    Atomics.add(counters, ANSWERED, 1);
    Atomics.notify(counters, ANSWERED);
  }
});
