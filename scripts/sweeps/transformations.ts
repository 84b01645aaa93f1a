// npx tsx scripts/sweeps/transformations.ts [cases a transformation]
import { TRANSFORMS, tryCase } from '../../test/extrapolation/scalar/sweep.js';

const count = Number(process.argv[2] ?? 2000);
const rows: Record<string, Record<string, number>> = {};
for (const name of Object.keys(TRANSFORMS)) {
  const row: Record<string, number> = (rows[name] = {});
  for (let seed = 1; seed <= count; seed++) {
    const { outcome, input } = tryCase(name, seed);
    row[outcome] = (row[outcome] ?? 0) + 1;
    if (outcome === 'right' || outcome === 'both break down') continue;
    if (row[outcome] <= 2) console.log(`${name}, seed ${seed}, ${outcome}: ${input}`);
    if (outcome !== 'withheld') process.exitCode = 1;
  }
}
console.table(rows);
