// Whole tables in exact arithmetic.
import type { Suite } from '../harness.js';
import {
  inputFile,
  partialSums,
  randomFractions,
  randomIntegers,
  taylorSeries,
  type Rows,
} from '../inputs.js';
import { flint, pari, workload } from '../programs.js';
import { race, type Race } from '../race.js';

function ofVectors(work: string, table: 'u' | 'epsilon' | 'qd', rows: () => Rows): Race {
  return {
    work,
    target: 0.2,
    sides: () => {
      const file = inputFile(rows());
      return {
        ours: workload('exact', table, file),
        peers: { 'the same on FLINT': flint('tables', table, file) },
      };
    },
  };
}

export default ((wanted) =>
  race(wanted, [
    ...[19, 39].map((count) =>
      ofVectors(`U-table, ${count} terms, d = 8`, 'u', () => randomIntegers(count, 8)),
    ),
    ofVectors('vector epsilon, 41 terms, d = 8', 'epsilon', () =>
      partialSums(randomIntegers(41, 8)),
    ),
    ofVectors('vector epsilon, 41 terms of (exp, log, √)', 'epsilon', () =>
      partialSums(taylorSeries(41, ['exp', 'log', '√'])),
    ),
    ofVectors('vector q-d, 21 terms, d = 8', 'qd', () => randomIntegers(21, 8)),
    {
      work: 'scalar q-d, 101 terms',
      target: 0.5,
      sides: () => {
        const file = inputFile(randomFractions(101, 1));
        return {
          ours: workload('exact', 'scalarQd', file),
          peers: { PARI: pari('scalarQd', file) },
        };
      },
    },
  ])) satisfies Suite;
