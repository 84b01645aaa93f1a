// Fixed-point methods from Python, where the vectors stay. They may take 1.3 times as long as NumPy.
import type { Suite } from '../harness.js';
import { python } from '../programs.js';
import { race } from '../race.js';

const METHODS = { anderson: 'Anderson, depth 10', rre: 'restarted RRE, order 10' };

export default ((wanted) =>
  race(
    wanted,
    Object.entries(METHODS).map(([method, name]) => ({
      work: `${name}, from Python, 55 steps, n = 1e6`,
      target: 1 / 1.3,
      tolerance: 1e-6,
      sides: () => ({
        ours: python('client', 'through_client', method, 1e6),
        peers: { NumPy: python('client', 'in_numpy', method, 1e6) },
      }),
    })),
  )) satisfies Suite;
