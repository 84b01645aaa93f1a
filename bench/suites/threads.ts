// The wall time of the command on two threads and on one. It needs two idle cores.
import assert from 'node:assert/strict';
import { time, type Suite } from '../harness.js';
import { inputFile, taylorSeries } from '../inputs.js';
import { command } from '../programs.js';

const M = 100;

export default (function* () {
  const file = inputFile(taylorSeries(2 * M + 1, ['exp', 'log', '√']));
  const flags = ['--type', `${M}/${M}`, '--denominator-only', '--format', 'json', '--threads'];
  const [one, two] = [1, 2].map((threads) => time(command('pade', file, ...flags, threads), 2));
  assert.deepEqual(two.result.answer, one.result.answer);
  const work = `Q of (exp, log, √), [${M}/${M}], whole command on two threads`;
  yield {
    work: `${work}, wall time`,
    peer: 'one thread',
    unit: 's',
    ours: two.seconds,
    theirs: one.seconds,
    target: 1.6,
  };
  yield {
    work: `${work}, peak memory`,
    peer: '10 × (input + answer) + 150 MB',
    unit: 'MB',
    ours: two.result.megabytes ?? NaN,
    theirs: 150 + (10 * two.result.answer.join().length) / 1e6,
    target: 1,
  };
} satisfies Suite);
