// npx tsx scripts/sweeps/fixed-point.ts [cases a family] [method]
import type { FixedPointMethod } from '../../src/index.js';
import { FAMILIES, tryCase } from '../../test/extrapolation/fixed-point/sweep.js';

const count = Number(process.argv[2] ?? 1200);
const method = process.argv[3] as FixedPointMethod | undefined;
const rows: Record<string, Record<string, number>> = {};
for (const family of Object.keys(FAMILIES)) {
  const row: Record<string, number> = (rows[family] = { solvable: 0, evaluations: 0 });
  for (let seed = 1; seed <= count; seed++) {
    const { outcome, evaluations, isSolvable, message } = tryCase(family, seed, method);
    row[outcome] = (row[outcome] ?? 0) + 1;
    if (isSolvable && outcome === 'right' && message.includes('another'))
      row['needless warning'] = (row['needless warning'] ?? 0) + 1;
    if (isSolvable)
      [row.solvable, row.evaluations] = [row.solvable + 1, row.evaluations + evaluations];
    const isFault =
      outcome === 'false' || (!method && ['withheld', 'other point'].includes(outcome));
    if (isFault && row[outcome] <= 3)
      console.log(`${family}, seed ${seed}: ${outcome}: ${message}`);
    if (outcome === 'false') process.exitCode = 1;
  }
  row.evaluations = Math.round(row.evaluations / Math.max(1, row.solvable));
}
console.table(rows);
