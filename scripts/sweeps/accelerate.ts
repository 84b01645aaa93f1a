// npx tsx scripts/sweeps/accelerate.ts [cases a family] [first seed]
// Every fifth seed runs with the default flags; the others name a method, and take a looser tolerance.
import { METHOD_NAMES } from '../../src/extrapolation/accelerate/methods.js';
import { FAMILIES, tryCase } from '../../test/extrapolation/accelerate/sweep.js';

const [count, first] = [Number(process.argv[2] ?? 1120), Number(process.argv[3] ?? 1)];
const rows: Record<string, Record<string, number>> = {};
for (let seed = first; seed < first + count; seed++) {
  for (const family of Object.keys(FAMILIES)) {
    const methods =
      family === 'linear contractions' ? (['epsilon', 'rre', 'mpe'] as const) : METHOD_NAMES;
    const method = methods[Math.floor(seed * 0.8) % methods.length];
    const options = seed % 5 === 0 ? {} : { method, tolerance: 1e-5 };
    const outcome = tryCase(family, seed, options);
    const row = (rows[family] ??= {});
    row[outcome] = (row[outcome] ?? 0) + 1;
    if (['right', 'withheld', 'refused'].includes(outcome)) continue;
    console.log(`${family}, seed ${seed}, ${JSON.stringify(options)}: ${outcome}`);
    if (outcome === 'false') process.exitCode = 1;
  }
  if (seed % 100 === 0) console.error(`seed ${seed}: ${JSON.stringify(rows)}`);
}
console.table(rows);
