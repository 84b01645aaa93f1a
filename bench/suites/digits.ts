// Work in 100 digits. PARI's floats are binary, and Designant's decimal.
import type { Suite } from '../harness.js';
import { inputFile, randomIntegers } from '../inputs.js';
import { pari, workload } from '../programs.js';
import { race, type Race } from '../race.js';

const DIGITS = 100;

function inDigits(work: string, name: string, input: () => string | number, target?: number): Race {
  return {
    work: `${work}, in ${DIGITS} digits`,
    target,
    tolerance: 1e-90,
    sides: () => {
      const argument = input();
      return {
        ours: workload('exact', name, argument, DIGITS),
        peers: { PARI: pari(name, argument, DIGITS) },
      };
    },
  };
}

export default ((wanted) =>
  race(wanted, [
    inDigits(
      'Q of [40/40], d = 8',
      'roundedDenominator',
      () => inputFile(randomIntegers(81, 8)),
      0.2,
    ),
    inDigits('epsilon, 101 terms', 'roundedEpsilon', () => 101, 0.15),
    inDigits('1e5 multiply-adds', 'multiplyAdds', () => 1e5),
  ])) satisfies Suite;
