// A folder of src/ imports only from its own row and the rows above it, without cycles,
// and only cli/ imports Node's own modules.
import { readdirSync } from 'node:fs';
import { cruise } from 'dependency-cruiser';

/** What two of these share lives in an earlier row. */
const METHODS = ['pade', 'extrapolation', 'prover'];

const ROWS = [
  ['core'],
  ['notation'],
  ['kernels'],
  ['fields'],
  ['linear', 'polynomial'],
  ['clifford', 'symbolic', 'terms'],
  ['solvers'],
  METHODS,
  ['derivation'],
  ['formats', 'interop'],
  ['language'],
  ['cli', 'notebook'],
];

const within = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const forbidden = [
  ...ROWS.slice(0, -1).map((row, index) =>
    forbid(
      'imports a later row',
      { path: within(row) },
      { path: within(ROWS.slice(index + 1).flat()) },
    ),
  ),
  ...METHODS.map((folder) =>
    forbid(
      'imports another family of methods',
      { path: within([folder]) },
      { path: within(METHODS.filter((other) => other !== folder)) },
    ),
  ),
  forbid('imports the package entry', { path: '^src/' }, { path: '^src/index\\.ts$' }),
  forbid('imports Node', { path: '^src/', pathNot: '^src/cli/' }, { dependencyTypes: ['core'] }),
  forbid('closes a cycle', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
];

const { output } = await cruise(['src'], {
  validate: true,
  ruleSet: { forbidden },
  tsPreCompilationDeps: true,
  doNotFollow: { path: 'node_modules' },
});

const faults = output.summary.violations.map(({ from, to, rule }) => `${from} ${rule.name}: ${to}`);
for (const entry of readdirSync('src', { withFileTypes: true })) {
  if (entry.isDirectory() && !ROWS.flat().includes(entry.name))
    faults.push(`src/${entry.name} is in no row`);
}
if (output.summary.totalDependenciesCruised === 0) faults.push('no imports were read');

console.log(faults.join('\n') || `layers hold in ${output.summary.totalCruised} modules`);
process.exitCode = faults.length > 0 ? 1 : 0;
