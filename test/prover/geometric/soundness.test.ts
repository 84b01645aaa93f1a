import { expect, it } from 'vitest';
import { sweep } from './random-claims.js';

it('gives no verdict that evaluation belies, on claims found by experiment and their mutants', () => {
  const tally = sweep(1, 42);
  expect(tally.faults).toEqual([]);
  expect(tally.false).toBeGreaterThan(80);
  expect(tally.provedTrue).toBeGreaterThan(50);
}, 60_000);
