// npx tsx scripts/sweeps/fixed-point.ts [cases a family] [first seed] [method]
import type { FixedPointMethod } from '../../src/index.js';
import { FAMILIES, tryCase } from '../../test/extrapolation/fixed-point/sweep.js';
import { sweep } from './sweep.js';

const method = process.argv[4] as FixedPointMethod | undefined;
sweep(
  Object.keys(FAMILIES),
  1200,
  (family, seed) => tryCase(family, seed, method).outcome,
  method ? ['false'] : ['false', 'withheld', 'other point'],
);
