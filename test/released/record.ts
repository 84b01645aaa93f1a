// Wrote fixtures/builtins.json and fixtures/expected/, given a built checkout of the release:
// npx tsx test/released/record.ts PATH
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { casesOf, fixturePath } from './observe.js';

const dist = (path) => resolve(process.argv[2], 'dist', path);
const modules = ['index.js', 'interop/ganja.js', 'interop/mathjs.js', 'interop/plot.js'];
const library = Object.assign(
  {},
  ...(await Promise.all(modules.map((path) => import(dist(path))))),
);
const runCli = (args, { stdin }) =>
  spawnSync(process.execPath, [dist('cli/bin.js'), ...args], { input: stdin, encoding: 'utf8' });

function write(name, entries) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(fixturePath(name), `{\n${lines.join(',\n')}\n}\n`);
}

const { BUILTINS } = await import(dist('language/builtins/index.js'));
write(
  'builtins.json',
  [...BUILTINS].map(([name, { signature, example }]) => [name, { signature, example }]),
);
mkdirSync(fixturePath('expected'), { recursive: true });
for (const [family, cases] of Object.entries(casesOf(library, runCli))) {
  const results = [];
  for (const [name, run] of cases) results.push([name, await run()]);
  write(`expected/${family}.json`, results);
}
