export { pade } from './pade.js';
export type {
  ExpansionOptions,
  PadeApproximant,
  PadeCoefficients,
  PadeOptions,
  PadeProgress,
} from './types.js';
export { runJob, type Job, type Threads } from './modular/jobs.js';
