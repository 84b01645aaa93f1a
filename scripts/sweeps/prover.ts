/**
 * True claims, traps and mutants of both, each verdict judged by an independent evaluation.
 *
 *     npx tsx scripts/sweeps/prover.ts [number of claims] [first seed] [seconds for each]
 *
 * With LEMMAS=1 each claim is first proved as a lemma, and then used where it serves and where it must not.
 */
import { lemmaResultsAt, resultsAt } from '../../test/prover/sweep/check.js';

const [count = 10_000, first = 0, seconds = 0.4] = process.argv.slice(2).map(Number);
const MUTANTS = 4;
const tally: Record<string, Record<string, number>> = {};
const resultsFor = (index: number): ReturnType<typeof resultsAt> =>
  process.env.LEMMAS
    ? lemmaResultsAt(index, Infinity, seconds)
    : resultsAt(index, MUTANTS, seconds);
let [done, faults] = [0, 0];
for (let index = first; done < count; index++)
  for (const { script, origin, verdict, byLemma, fault } of resultsFor(index)) {
    const [row, column] = [(tally[origin] ??= {}), byLemma ? 'proved by a lemma' : verdict];
    row[column] = (row[column] ?? 0) + 1;
    if (fault) console.log(`FAULT ${++faults} at seed ${index}, ${verdict}: ${fault}\n  ${script}`);
    if (process.env.VERBOSE && (verdict === 'undecided' || verdict === 'probable'))
      console.log(`${verdict}, ${origin}: ${script.split('verify ')[1]}`);
    if (++done % 500 === 0) console.log(done, JSON.stringify(tally));
  }
console.table(tally);
console.log(`${done} claims, ${faults} faults`);
process.exitCode = Number(faults > 0);
