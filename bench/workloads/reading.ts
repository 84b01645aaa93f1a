import { readFileSync } from 'node:fs';
import { float64, readSparseMatrix, readTable } from 'designant';
import { serve, timed } from './workload.js';

function total(values: ArrayLike<unknown>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] as number;
  return sum;
}

serve({
  csv: (file) => [total(timed(() => readTable(float64, readFileSync(file))).rows.map(total))],
  matrix: (file) => [
    total(timed(() => readSparseMatrix(float64, readFileSync(file))).matrix.values),
  ],
});
