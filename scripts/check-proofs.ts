// Runs the scripts of theorems in examples/, and has Coq and PARI/GP check every file of evidence.
// A tampered file of each kind must be rejected. Needs a built package: npx tsx scripts/check-proofs.ts
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

/** The claims that each script has only to refute them. */
const REFUTED: Readonly<Record<string, number>> = {
  'standard-identities.dsg': 1,
  'misprint-cross-rule.dsg': 1,
  'misprint-denominator.dsg': 1,
};

const folder = mkdtempSync(join(tmpdir(), 'designant-proofs-'));

function run(
  program: string,
  args: readonly string[],
  cwd?: string,
): Promise<{ ok: boolean; stdout: string }> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout) => {
      if (error?.code === 'ENOENT') reject(new Error(`${program} is not installed`));
      else resolve({ ok: !error, stdout });
    });
    child.stdin?.end();
  });
}

async function accepts(file: string): Promise<boolean> {
  if (file.endsWith('.v')) return (await run('coqc', ['-q', file], folder)).ok;
  const { ok, stdout } = await run('gp', ['-q', '-f', file], folder);
  return ok && stdout.includes('accepted');
}

async function checkScript(name: string): Promise<void> {
  const start = performance.now();
  const args = ['run', `examples/${name}`, '--format', 'json', '--evidence', folder];
  const { stdout } = await run(process.execPath, ['dist/cli/bin.js', ...args]);
  const words = [...stdout.matchAll(/^\{.*?"verdict":"(\w+)"/gm)].map(([, word]) => word);
  const claims = readFileSync(`examples/${name}`, 'utf8').match(/^(verify|explain|lemma) /gm) ?? [];
  assert.equal(words.length, claims.length, `${name} stopped early`);
  const others = words.flatMap((word, k) => (word === 'proved' ? [] : `claim ${k + 1} is ${word}`));
  const isExpected =
    others.length === (REFUTED[name] ?? 0) && others.every((text) => text.endsWith('refuted'));
  assert.ok(isExpected, `${name}: ${others.join(', ')}`);
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  console.log(
    `${name}: ${words.length - others.length} proved, ${others.length} refuted, in ${seconds} s`,
  );
}

/** Checks the evidence of a true claim, and then the same file about a false one. */
async function checkTampering(
  extension: string,
  source: string,
  tamper: (text: string) => string,
): Promise<void> {
  await run(process.execPath, ['dist/cli/bin.js', 'eval', source, '--evidence', folder]);
  const file = `claim_line_1.${extension}`;
  assert.ok(await accepts(file), `${file} is rejected as it stands`);
  const text = readFileSync(join(folder, file), 'utf8');
  assert.notEqual(tamper(text), text);
  writeFileSync(join(folder, file), tamper(text));
  assert.ok(!(await accepts(file)), `a tampered ${file} is accepted`);
}

try {
  for (const name of readdirSync('examples').filter((name) => name.endsWith('.dsg')))
    await checkScript(name);
  const files = readdirSync(folder);
  const waiting = [...files];
  const worker = async (): Promise<void> => {
    for (let file = waiting.pop(); file; file = waiting.pop())
      assert.ok(await accepts(file), `${file} is rejected`);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  const count = (extension: string): number =>
    files.filter((file) => file.endsWith(extension)).length;
  assert.ok(count('.v') > 0 && count('.gp') > 0);
  console.log(`Coq accepts ${count('.v')} files, and PARI/GP ${count('.gp')}`);
  await checkTampering('v', 'noncommuting a, b; verify a*b^2 == b^2*a given a*b == b*a', (text) =>
    text.replaceAll('a_ * b_ == b_ * a_', 'a_ * b_ == b_ * b_'),
  );
  await checkTampering('gp', 'noncommuting a, b; verify (a*b)^-1 == b^-1*a^-1', (text) =>
    text.replace('Inverse(b_), Inverse(a_)', 'Inverse(a_), Inverse(b_)'),
  );
  console.log('both reject a tampered file');
} finally {
  rmSync(folder, { recursive: true });
}
