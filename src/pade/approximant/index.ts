export { pade } from './pade.js';
export type { PadeApproximant, PadeCoefficients, PadeOptions, PadeProgress } from './types.js';
export { runJob, type Job, type Threads } from './modular/jobs.js';
export type { ExpansionOptions } from '../function/expansion.js';
