import { GEOMETRIC_METHODS } from './geometric/index.js';
import type { Method } from './method.js';
import { RING_METHODS } from './ring/index.js';

/** The cheapest first. */
export const METHODS: readonly Method[] = [...RING_METHODS, ...GEOMETRIC_METHODS];
