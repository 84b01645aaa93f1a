/**
 * How often a single slip in a shipped identity is mended, within two seconds of CPU time.
 *
 *     npx tsx scripts/sweeps/repair.ts [mutants of each claim] [seed] [scripts...]
 */
import { readFileSync, readdirSync } from 'node:fs';
import { seededRandom } from '../../src/core/random.js';
import { mutantsOf, repairsIn } from '../../test/prover/sweep/slips.js';

// Every time limit is read from this clock, so the result does not depend on what else is running.
performance.now = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1000;

const [count = '3', seed = '1', ...named] = process.argv.slice(2);
const shipped = readdirSync('examples').filter((name) => name.endsWith('.dsg'));
const random = seededRandom(Number(seed));
const tally = { refuted: 0, mended: 0, restored: 0, slowest: 0 };
for (const file of named.length > 0 ? named : shipped.map((name) => `examples/${name}`)) {
  const mutate = (claim: string): string[] => mutantsOf(claim, Number(count), random);
  for (const { claim, mutant, verdict, seconds, proofSeconds } of repairsIn(
    readFileSync(file, 'utf8'),
    mutate,
  )) {
    if (verdict.verdict !== 'refuted') {
      console.log(`${verdict.verdict}: ${mutant}`);
      continue;
    }
    const bare = (text: string): string => text.replace(/\s/g, '');
    const { suggestions = [] } = verdict;
    tally.refuted++;
    tally.mended += Number(suggestions.length > 0);
    tally.restored += Number(suggestions.map(bare).includes(bare(claim)));
    tally.slowest = Math.max(tally.slowest, seconds);
    if (suggestions.length === 0)
      console.log(
        `not mended in ${seconds.toFixed(1)} s: ${mutant}\n  for ${claim}, proved in ${proofSeconds.toFixed(1)} s`,
      );
  }
  console.log(file, JSON.stringify(tally));
}
process.exitCode = Number(tally.mended < 0.8 * tally.refuted);
