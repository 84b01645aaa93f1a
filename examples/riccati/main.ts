import { choiceFlag, integerFlag, listFlag, numberFlag, runApplication } from '../support/index.js';
import { transportProblem } from './problem.js';
import { figures, misses, table } from './report.js';
import { METHODS, solveRiccati } from './solve.js';

/** A number of nodes: the quadrature has four to a piece. */
function sizeFlag(help: string): ReturnType<typeof integerFlag> {
  const flag = integerFlag(help, 256, [4, 4096]);
  const read = (text: string): number | undefined =>
    Number(text) % 4 === 0 ? flag.read(text) : undefined;
  return { ...flag, read, expects: 'a multiple of 4 from 4 to 4096' };
}

const application = {
  name: 'riccati',
  summary:
    'Finds the minimal positive solution of the Riccati equation of transport theory, and checks that it is the minimal one.',
  flags: {
    size: sizeFlag('n, the order of the matrices'),
    alpha: numberFlag('α, the angular shift', 1e-8, [0, 0.999999]),
    c: numberFlag('the mean number of particles from a collision', 0.999999, [1e-6, 1]),
    methods: listFlag(choiceFlag('the methods to compare', 'rre', METHODS), [...METHODS]),
    sizes: listFlag(sizeFlag('further orders, for RRE alone'), [512, 1024, 2048]),
    cycle: integerFlag('the evaluations in a cycle of RRE, MPE and MMPE', 4, [2, 50]),
    depth: integerFlag("the depth of Anderson's method", 5, [1, 50]),
    tolerance: numberFlag('stop at ‖G(w) − w‖ ≤ tolerance · ‖G(w)‖', 1e-10, [1e-15, 0.01]),
    steps: integerFlag('the most steps of an iteration', 20_000, [1, 1e6]),
  },
};

runApplication(application, (flags, save) => {
  const problem = transportProblem(flags);
  const title = `n = ${flags.size}, α = ${flags.alpha}, c = ${flags.c}`;
  const solutions = flags.methods.map((method) => solveRiccati(problem, method, flags));
  console.log(`${title}\n\n${table(solutions)}\n\n${misses(solutions)}\n`);

  const bySize = flags.sizes.map((size) => {
    const solution = solveRiccati(transportProblem({ ...flags, size }), 'rre', flags);
    return { ...solution, method: `${solution.method}, n = ${size}` };
  });
  console.log(`${table(bySize)}\n`);
  for (const [name, svg] of Object.entries(figures(solutions, title))) save(`${name}.svg`, svg);
});
