// Judges expansion and regions on claims found by experiment and their mutants, about five to a seed.
// npx tsx scripts/sweeps/geometric-methods.ts [SEEDS] [FIRST]
import { sweep } from '../../test/prover/geometric/random-claims.js';

const [seeds = 2000, first = 1000]: number[] = process.argv.slice(2).map(Number);
const tally = sweep(first, seeds);
console.log({ ...tally, missed: tally.missed.slice(0, 30) });
process.exitCode = tally.faults.length > 0 ? 1 : 0;
