import { expect, it } from 'vitest';
import { sweep } from './random-sequents.js';

it('gives no verdict that exact evaluation belies, on true claims and their mutants', () => {
  const tally = sweep(1, 50);
  expect(tally.faults).toEqual([]);
  expect(tally.false).toBeGreaterThan(40);
  expect(tally.provedIdentities).toBeGreaterThan(0.85 * tally.identities);
});
