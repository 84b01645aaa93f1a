/** Float `pade` against exact arithmetic: `tsx scripts/sweeps/pade.ts [cases] [first seed]`. */
import { caseOf, outcomeOf } from '../../test/pade/approximant/float-sweep.js';

const LARGEST_DEGREE = 14;

const [count = 10_000, first = 1] = process.argv.slice(2).map(Number);
const tally = { right: 0, withheld: 0, wrong: 0 };
for (let seed = first; seed < first + count; seed++) {
  const problem = caseOf(seed, LARGEST_DEGREE);
  const outcome = outcomeOf(problem);
  tally[outcome]++;
  if (outcome !== 'right') console.error(`${outcome} ${problem.name}`);
}
const rate = ((100 * tally.withheld) / count).toFixed(2);
console.log(
  `${count} cases: ${tally.wrong} wrong in silence, ${tally.withheld} withheld (${rate}%)`,
);
process.exitCode = tally.wrong > 0 ? 1 : 0;
