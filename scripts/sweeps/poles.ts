// npx tsx scripts/sweeps/poles.ts [cases a family] [first seed]
import { FAMILIES, tryCase } from '../../test/pade/singularities.js';
import { sweep } from './sweep.js';

sweep(Object.keys(FAMILIES), 500, tryCase);
