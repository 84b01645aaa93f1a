// Runs every case against a product: today's in the test, and the release in record.ts.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMANDS, FILES } from './commands.js';
import { plain } from './compare.js';
import { programs } from './library.js';

const FIXTURES = new URL('fixtures/', import.meta.url);
export const fixturePath = (name) => new URL(name, FIXTURES);
export const readFixture = (name) => readFileSync(fixturePath(name), 'utf8');

/** A verdict may say more after its first word, and an error may be worded better. */
function outcomeOf({ kind, output, verdict, error, unanswered }) {
  if (verdict)
    return { verdict: JSON.parse(output.json).verdict, text: output.text.match(/^\w+/)[0] };
  if (kind !== 'value') return { kind, failure: error?.kind };
  const json = JSON.parse(output.json);
  const hasEstimates = json?.header?.some((name) => /error/.test(name));
  if (hasEstimates) return { json: json.rows.map(([value]) => value) };
  if (json?.errorEstimate !== undefined)
    return { json: { limit: json.limit, status: json.status } };
  // The text of a record may gain fields, that of a table is a layout, and that of a picture a message.
  return {
    json,
    text: /^([{#]|table\()/.test(output.text) ? undefined : output.text,
    unanswered: unanswered ?? false,
  };
}

export function runScript({ Session }, source, readFile = () => FILES['series.csv']) {
  const results = [
    ...new Session({ host: { readFile } }).run(source, { formats: ['text', 'json'] }),
  ];
  return plain(results.filter(({ kind }) => kind !== 'silent').map(outcomeOf));
}

function printed(text, isJson) {
  if (!isJson) return text;
  const lines = text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return lines.map((line) => (line?.verdict ? { verdict: line.verdict } : line));
}

async function runCommand(runCli, line) {
  const folder = mkdtempSync(join(tmpdir(), 'designant-'));
  try {
    const [words, input] = line.split(' < ');
    const args = words.split(' ').map((word) => {
      if (word in FILES) writeFileSync(join(folder, word), FILES[word]);
      return word in FILES || word.startsWith('OUT.') ? join(folder, word) : word;
    });
    const { status, stdout } = await runCli(args, { stdin: FILES[input] });
    const name = words.match(/OUT\.\w+/)?.[0];
    const text = name && readFileSync(join(folder, name), 'utf8');
    const written =
      name &&
      (name.endsWith('.svg') ? text.includes('<svg') : printed(text, name.endsWith('.json')));
    return plain({ status, stdout: printed(stdout, line.includes('--format json')), written });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For each file of fixtures/expected, its cases by name. */
export function casesOf(library, runCli) {
  const examples = Object.entries(JSON.parse(readFixture('builtins.json')));
  const scripts = readdirSync(fixturePath('scripts'));
  return {
    library: Object.entries(programs).map(([name, program]) => [
      name,
      () => plain(program(library)),
    ]),
    commands: COMMANDS.map((line) => [line, () => runCommand(runCli, line)]),
    builtins: examples.map(([name, { example }]) => [name, () => runScript(library, example)]),
    scripts: scripts.map((name) => [
      name,
      () => runScript(library, readFixture(`scripts/${name}`)),
    ]),
  };
}
