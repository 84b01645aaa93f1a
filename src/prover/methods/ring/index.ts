import type { Method } from '../method.js';

export const RING_METHODS: readonly Method[] = [];
