// Large files of floats with 17 digits.
import type { Suite } from '../harness.js';
import { inputFile, randomStream } from '../inputs.js';
import { python, workload } from '../programs.js';
import { race } from '../race.js';

function lines(count: number, line: (index: number, float: () => string) => string): string {
  const random = randomStream();
  const float = (): string => random.normal().toPrecision(17);
  return Array.from({ length: count }, (_, index) => `${line(index, float)}\n`).join('');
}

/** Five entries in each row. */
function sparseMatrix(n: number): string {
  const entries = lines(5 * n, (k, float) => {
    const row = Math.floor(k / 5);
    return `${row + 1} ${((row + (k % 5) * 7919) % n) + 1} ${float()}`;
  });
  return `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${5 * n}\n${entries}`;
}

export default ((wanted) =>
  race(wanted, [
    {
      work: 'reading 100 MB of CSV',
      target: 0.7,
      tolerance: 1e-9,
      sides: () => {
        const file = inputFile(
          lines(500_000, (_, float) => Array.from({ length: 10 }, float).join()),
        );
        const peers = {
          pandas: python('reading', 'csv_by_pandas', file),
          'NumPy loadtxt': python('reading', 'csv_by_numpy', file),
        };
        return { ours: workload('reading', 'csv', file), peers };
      },
    },
    {
      work: 'reading 1e6 entries of Matrix Market',
      target: 1,
      tolerance: 1e-9,
      sides: () => {
        const file = inputFile(sparseMatrix(200_000), 'mtx');
        return {
          ours: workload('reading', 'matrix', file),
          peers: { 'NumPy loadtxt': python('reading', 'matrix_by_numpy', file) },
        };
      },
    },
  ])) satisfies Suite;
