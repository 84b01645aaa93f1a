// npx tsx scripts/sweeps/transformations.ts [cases a transformation] [first seed]
import { TRANSFORMS, tryCase } from '../../test/extrapolation/scalar/sweep.js';
import { sweep } from './sweep.js';

sweep(Object.keys(TRANSFORMS), 2000, (name, seed) => tryCase(name, seed).outcome, [
  'wrong',
  'hidden breakdown',
]);
