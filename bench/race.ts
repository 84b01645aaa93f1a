// One job, by Designant and by each peer. The row reports the fastest peer.
import { decimal } from '../src/fields/decimal.js';
import { MissingPeer, type Comparison, type Wanted } from './harness.js';
import type { Program, Run } from './programs.js';

/** The sides take turns, so that a busy spell does not fall on one alone, for as long as this allows. */
const ROUNDS = { most: 3, seconds: 3 };

export interface Race {
  readonly work: string;
  readonly target?: number;
  /** It is called only for a wanted row, so it may write large inputs. */
  readonly sides: () => {
    readonly ours: Program;
    readonly peers: Readonly<Record<string, Program>>;
  };
  /** Relative to the largest value. Without it the answers must be the same text. */
  readonly tolerance?: number;
  /** Adds a row for Designant's peak memory. */
  readonly memory?: (run: Run) => Pick<Comparison, 'peer' | 'theirs' | 'target'>;
}

export function checkAgreement(work: string, ours: Run, theirs: Run, tolerance?: number): void {
  const { from, sub, log2Abs } = decimal(120);
  const read = (text: string): ReturnType<typeof from> => from(text.replace(' ', ''));
  const largest = tolerance
    ? theirs.answer.reduce((most, x) => Math.max(most, log2Abs(read(x))), -Infinity)
    : 0;
  const agree = (x: string, y: string): boolean =>
    tolerance
      ? log2Abs(sub(read(x), read(y))) <= largest + Math.log2(tolerance)
      : x === y && x !== '';
  if (
    ours.answer.length !== theirs.answer.length ||
    !ours.answer.every((x, i) => agree(x, theirs.answer[i]))
  )
    throw new Error(`the answers differ for ${work}`);
}

const faster = (a: Run, b: Run): Run => (b.seconds < a.seconds ? b : a);

function* compare({ work, target, sides, tolerance, memory }: Race): Generator<Comparison> {
  const { ours, peers } = sides();
  const start = performance.now();
  const runs = Object.entries(peers).flatMap(([peer, program]) => {
    try {
      return [{ peer, program, run: program() }];
    } catch (error) {
      if (!(error instanceof MissingPeer)) throw error;
      console.error(`skipped ${peer} for ${work}: ${error.message}`);
      return [];
    }
  });
  if (runs.length === 0) return;
  let own = ours();
  for (const { peer, run } of runs) checkAgreement(`${work}, by ${peer}`, own, run, tolerance);
  const [best] = runs.sort((a, b) => a.run.seconds - b.run.seconds);
  for (
    let round = 1;
    round < ROUNDS.most && performance.now() - start < 1000 * ROUNDS.seconds;
    round++
  )
    [best.run, own] = [faster(best.run, best.program()), faster(own, ours())];
  const note = [own.note, best.run.note].filter(Boolean).join('; ');
  yield {
    work,
    peer: best.peer,
    unit: 's',
    ours: own.seconds,
    theirs: best.run.seconds,
    target,
    note,
  };
  if (memory)
    yield { work: `${work}, peak memory`, unit: 'MB', ours: own.megabytes ?? NaN, ...memory(own) };
}

/** The rows of the wanted races. One that fails is reported, and does not stop the rest. */
export function* race(wanted: Wanted, races: readonly Race[]): Generator<Comparison> {
  for (const each of races.filter(({ work }) => wanted(work))) {
    try {
      yield* compare(each);
    } catch (error) {
      console.error(`failed ${each.work}: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
