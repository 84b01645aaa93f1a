// Least squares in floats against exact arithmetic, with and without x ≥ 0.
// Usage: npx tsx scripts/sweeps/least-squares.ts [problems] [first seed] [largest size]
import { examine, hardProblem, type Outcome } from '../../test/solvers/hard-problems.js';

const [count = 5000, first = 0, largest = 7] = process.argv.slice(2).map(Number);
const FREE = ['lsqr', 'lsmr', 'cgls', 'ba-gmres', 'ab-gmres', 'ab-rrgmres', 'bfgmres'] as const;
const NONNEGATIVE = [
  'lawson-hanson',
  'gradient-projection',
  'modulus',
  'active-set-modulus',
  'projected',
] as const;

const tallies: Record<string, Record<Outcome, number>> = {};
for (let seed = first; seed < first + count; seed++) {
  const problem = hardProblem(seed, largest);
  for (const nonnegative of [false, true]) {
    const named = nonnegative ? NONNEGATIVE : FREE;
    const methods = ['auto', named[seed % named.length]] as const;
    examine(problem, methods, nonnegative).forEach(({ outcome, detail }, k) => {
      const name = `${methods[k]}${nonnegative ? ', x ≥ 0' : ''}`;
      (tallies[name] ??= { right: 0, false: 0, withheld: 0, failed: 0 })[outcome]++;
      if (outcome === 'false' || (process.env.VERBOSE && k === 0 && outcome !== 'right'))
        console.log(`${outcome} ${seed} (${problem.kind}) ${name}: ${detail}`);
    });
  }
}
console.table(tallies);
process.exitCode = Object.values(tallies).some((tally) => tally.false > 0) ? 1 : 0;
