/**
 * True claims, traps and mutants of both, each verdict judged by an independent evaluation.
 *
 *     npx tsx scripts/sweeps/prover.ts [number of claims] [first seed] [seconds for each]
 */
import { resultsAt } from '../../test/prover/sweep/check.js';

const [count = 10_000, first = 0, seconds = 0.4] = process.argv.slice(2).map(Number);
const MUTANTS = 4;
const tally: Record<string, Record<string, number>> = { true: {}, trap: {}, mutant: {} };
let [done, faults] = [0, 0];
for (let index = first; done < count; index++)
  for (const { script, origin, verdict, fault } of resultsAt(index, MUTANTS, seconds)) {
    tally[origin][verdict] = (tally[origin][verdict] ?? 0) + 1;
    if (fault) console.log(`FAULT ${++faults} at seed ${index}, ${verdict}: ${fault}\n  ${script}`);
    if (process.env.VERBOSE && (verdict === 'undecided' || verdict === 'probable'))
      console.log(`${verdict}, ${origin}: ${script.split('verify ')[1]}`);
    if (++done % 500 === 0) console.log(done, JSON.stringify(tally));
  }
console.table(tally);
console.log(`${done} claims, ${faults} faults`);
process.exitCode = Number(faults > 0);
