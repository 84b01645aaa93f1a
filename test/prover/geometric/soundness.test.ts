import { expect, it } from 'vitest';
import { sweep } from './random-claims.js';

it('gives no verdict that evaluation belies, on claims found by experiment and their mutants', () => {
  const tally = sweep(1, 24);
  expect(tally.faults).toEqual([]);
  expect(tally.false).toBeGreaterThan(50);
  expect(tally.provedTrue).toBeGreaterThan(0.6 * tally.true);
}, 60_000);
