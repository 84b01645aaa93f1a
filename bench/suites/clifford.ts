// Exact multivectors against the best algorithm that we know on FLINT's numbers, and floats against
// ganja.js in Float64. Both sides allocate their result; ganja.js does not check that a rotor is one.
import type { Suite } from '../harness.js';
import { inputFile, randomFractions, randomIntegers } from '../inputs.js';
import { flint, workload } from '../programs.js';
import { race, type Race } from '../race.js';

function denseRational(operation: 'product' | 'inverse', n: number, target: number): Race {
  return {
    work: `dense rational ${operation}, n = ${n}`,
    target,
    sides: () => {
      const file = inputFile(randomFractions(2 ** n, 2));
      return {
        ours: workload('clifford', operation, file),
        peers: { 'matrix form on FLINT': flint('clifford', operation, file) },
      };
    },
  };
}

function hankelDesignant(order: number): Race {
  return {
    work: `Hankel designant of vectors, order ${order}, d = 8`,
    target: 0.2,
    sides: () => {
      const file = inputFile(randomIntegers(2 * order - 1, 8));
      return {
        ours: workload('clifford', 'hankelDesignant', file),
        peers: { 'cross rule on FLINT': flint('tables', 'u', file) },
      };
    },
  };
}

function againstGanja(
  work: string,
  ours: string,
  theirs: string,
  args: number[],
  target?: number,
): Race {
  return {
    work,
    target,
    tolerance: 1e-9,
    sides: () => ({
      ours: workload('clifford', ours, ...args),
      peers: { 'ganja.js': workload('clifford', theirs, ...args) },
    }),
  };
}

function floatProducts(n: number, count: number, target?: number): Race {
  const work = `${count.toLocaleString('en')} dense float products, n = ${n}`;
  return againstGanja(work, 'floatProducts', 'floatProductsByGanja', [n, count], target);
}

export default ((wanted) =>
  race(wanted, [
    ...[8, 10].flatMap((n) => [denseRational('product', n, 0.1), denseRational('inverse', n, 0.2)]),
    ...[10, 20].map(hankelDesignant),
    floatProducts(3, 200_000, 0.7),
    floatProducts(4, 100_000),
    floatProducts(5, 50_000),
    floatProducts(6, 1000, 20),
    floatProducts(8, 100, 20),
    againstGanja(
      'a rotor on 200,000 points, by products',
      'rotorByProducts',
      'rotorByGanja',
      [2e5],
      0.3,
    ),
    againstGanja(
      'a rotor on 200,000 points, by `applyVersor`',
      'rotorAsVersor',
      'rotorByGanja',
      [2e5],
      0.5,
    ),
    againstGanja(
      'a rotor on 200,000 packed points',
      'rotorOnPackedPoints',
      'rotorByGanja',
      [2e5],
      10,
    ),
  ])) satisfies Suite;
