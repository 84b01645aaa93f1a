// `designant accelerate` on 21 terms of a million unknowns, from start to end, against a NumPy script.
import { readFileSync } from 'node:fs';
import { projectPath, PYTHON, runProgram, scratchPath, type Suite } from '../harness.js';
import { answering, command, wholeProcess, type Program } from '../programs.js';
import { race, type Race } from '../race.js';

const SCRIPT = projectPath('bench/peers/accelerate.py');

/** The answer is the last thousand floats of the file that the program writes. */
function writing(side: Program, path: string): Program {
  return answering(side, () => {
    const last = Uint8Array.from(readFileSync(path).subarray(-8000));
    return Array.from(new Float64Array(last.buffer), String);
  });
}

function against(
  work: string,
  flags: string[],
  method: string,
  tolerance: number,
  target: number,
): Race {
  return {
    work: `accelerate, 21 × 1e6, whole process, ${work}`,
    target,
    tolerance,
    sides: () => {
      const [terms, limit] = [scratchPath('terms.npy'), scratchPath('limit.npy')];
      runProgram(PYTHON, [SCRIPT, 'save_orbit', '1000000', '21', terms]);
      return {
        ours: writing(command('accelerate', terms, ...flags, '-o', limit), limit),
        peers: {
          [`NumPy ${method}`]: writing(wholeProcess(PYTHON, SCRIPT, method, terms, limit), limit),
        },
      };
    },
  };
}

export default ((wanted) =>
  race(wanted, [
    against('by default', [], 'epsilon', 1e-5, 0.5),
    against('RRE of order 19', ['--method', 'rre', '--order', '19'], 'rre', 1e-5, 1),
  ])) satisfies Suite;
