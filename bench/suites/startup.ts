// The time from the start of the process to its end, for the built command.
import assert from 'node:assert/strict';
import { version } from '../../src/cli/version.js';
import { projectPath, runProgram, time, type Suite } from '../harness.js';

const REPEATS = 15;

const startup: Suite = function* () {
  const node = (...args: string[]): { seconds: number; result: string } =>
    time(() => runProgram(process.execPath, args), REPEATS);
  const bin = projectPath('dist/cli/bin.js');
  const bare = { peer: 'bare node', unit: 's', theirs: node('-e', '').seconds } as const;

  const printed = node(bin, '--version');
  assert.equal(printed.result.trim(), version());
  yield { ...bare, work: '`designant --version`', ours: printed.seconds, target: 0.5 };

  // The [1/1] approximant of exp(iz) has the denominator |1 - iz/2|².
  const small = node(bin, 'pade', projectPath('examples/series.csv'), '--type', '1/1');
  assert.match(small.result, /^Q\(z\) = 1 \+ 1\/4\*z\^2$/m);
  yield { ...bare, work: '`designant pade` on a small file', ours: small.seconds };
};

export default startup;
