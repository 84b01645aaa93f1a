// npx tsx scripts/sweeps/accelerate.ts [cases a family] [first seed]
// Every fifth seed runs with the default flags; the others name a method, and take a looser tolerance.
import { METHOD_NAMES } from '../../src/extrapolation/accelerate/methods.js';
import { FAMILIES, tryCase } from '../../test/extrapolation/accelerate/sweep.js';
import { sweep } from './sweep.js';

function trySeed(family: string, seed: number): string {
  const methods =
    family === 'linear contractions' ? (['epsilon', 'rre', 'mpe'] as const) : METHOD_NAMES;
  const method = methods[Math.floor(seed * 0.8) % methods.length];
  return tryCase(family, seed, seed % 5 === 0 ? {} : { method, tolerance: 1e-5 });
}

sweep(Object.keys(FAMILIES), 1120, trySeed, ['false', 'misdiagnosed']);
