// Judges the ring methods on random true claims and mutants, about three to a seed.
// npx tsx scripts/sweeps/ring-methods.ts [SEEDS] [FIRST]
import { sweep } from '../../test/prover/ring/random-sequents.js';

const [seeds = 4000, first = 1000]: number[] = process.argv.slice(2).map(Number);
const tally = sweep(first, seeds);
console.log(tally);
process.exitCode = tally.faults.length > 0 ? 1 : 0;
