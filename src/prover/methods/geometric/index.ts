import type { Method } from '../method.js';

export const GEOMETRIC_METHODS: readonly Method[] = [];
