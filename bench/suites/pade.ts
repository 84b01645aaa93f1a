// Exact Padé approximants. The peers assume a normal table, and look for no common factor.
import { statSync } from 'node:fs';
import type { Suite } from '../harness.js';
import {
  inputFile,
  randomIntegers,
  taylorSeries,
  type FunctionName,
  type Rows,
} from '../inputs.js';
import { answering, command, flint, pari, workload, type Program } from '../programs.js';
import { race, type Race } from '../race.js';

interface Series {
  readonly name: string;
  readonly rows: (count: number) => Rows;
}

const taylor = (...names: FunctionName[]): Series => ({
  name: names.length > 1 ? `(${names.join(', ')})` : names[0],
  rows: (count) => taylorSeries(count, names),
});

const random = (dimension: number): Series => ({
  name: `random integers, d = ${dimension.toLocaleString('en')}`,
  rows: (count) => randomIntegers(count, dimension),
});

function inProcess(
  parts: 'Q' | 'P and Q',
  { name, rows }: Series,
  m: number,
  target?: number,
): Race {
  const flags = parts === 'Q' ? [] : ['numerator'];
  return {
    work: `${parts} of ${name}, [${m}/${m}]`,
    target,
    sides: () => {
      const c = rows(2 * m + 1);
      const file = inputFile(c);
      const [peer, method] =
        c[0].length > 1 ? ['FLINT Dixon', 'dixon'] : ['FLINT Berlekamp-Massey', 'bm'];
      return {
        ours: workload('exact', 'pade', file, ...flags),
        peers: { [peer]: flint('pade', file, m, m, method, ...flags) },
      };
    },
  };
}

/** The command from start to end, against the mere computation of the peer. */
function byCommand(
  { name, rows }: Series,
  m: number,
  peers: (file: string) => Record<string, Program>,
): Race {
  let inputBytes = 0;
  return {
    work: `Q of ${name}, [${m}/${m}], whole command`,
    sides: () => {
      const file = inputFile(rows(2 * m + 1));
      inputBytes = statSync(file).size;
      const run = command(
        'pade',
        file,
        '--type',
        `${m}/${m}`,
        '--denominator-only',
        '--format',
        'json',
        '--threads',
        1,
      );
      const ours = answering(
        run,
        (lines) => (JSON.parse(lines.join('')) as { denominator: string[] }).denominator,
      );
      return { ours, peers: peers(file) };
    },
    memory: ({ answer }) => ({
      peer: '10 × (input + answer) + 150 MB',
      theirs: 150 + (10 * (inputBytes + answer.join().length)) / 1e6,
      target: 1,
    }),
  };
}

const [mixed, waves] = [taylor('exp', 'log', '√'), taylor('cos', 'sin', 'log')];

export default ((wanted) =>
  race(wanted, [
    inProcess('Q', mixed, 50, 3),
    inProcess('Q', mixed, 100, 5),
    inProcess('P and Q', mixed, 50, 2),
    inProcess('Q', waves, 50, 2),
    inProcess('P and Q', waves, 50, 2),
    inProcess('Q', random(8), 400, 3),
    inProcess('P and Q', random(1), 200),
    ...[taylor('exp'), taylor('log')].flatMap((series) => [
      inProcess('P and Q', series, 200, 1),
      inProcess('P and Q', series, 1000, 0.5),
    ]),
    byCommand(taylor('exp'), 1000, (file) => ({
      'FLINT Berlekamp-Massey': flint('pade', file, 1000, 1000, 'bm'),
    })),
    byCommand(random(20_000), 20, (file) => ({
      'FLINT Dixon': flint('pade', file, 20, 20, 'dixon'),
      'PARI matsolve': pari('exactDenominator', file),
    })),
  ])) satisfies Suite;
