import { execFileSync, spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { scratchFile } from './cli.js';

export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

const PROGRAMS = ['gp', 'coqc', 'pdflatex'];

/** Gives `isPresent`. With DESIGNANT_REQUIRE_TOOLS set, what is missing fails the tests instead. */
export function available(what: string, isPresent: boolean) {
  if (!isPresent && process.env.DESIGNANT_REQUIRE_TOOLS)
    throw new Error(`${what} is missing, and DESIGNANT_REQUIRE_TOOLS is set`);
  return isPresent;
}

/**
 * Whether an outside program is there: 'gp', 'coqc', 'pdflatex', or else the Python module of that
 * name. For `it.skipIf(!hasTool('gp'))`.
 */
export function hasTool(tool: string) {
  const probe = 'import importlib.util as u, sys; assert u.find_spec(sys.argv[1])';
  const { status } = PROGRAMS.includes(tool)
    ? spawnSync(tool, ['--version'])
    : spawnSync(PYTHON, ['-c', probe, tool]);
  return available(tool, status === 0);
}

const run = (command: string, args: string[], input: string) =>
  execFileSync(command, args, { input, encoding: 'utf8', timeout: 100_000 }).trim();

/** What a PARI/GP script prints. */
export const runGp = (script: string) => run('gp', ['-q', '-f'], `${script}\n`);

/** What a Python script prints. */
export const runPython = (script: string) => run(PYTHON, ['-'], script);

function checkFile(command: string, flags: string[], name: string, text: string) {
  const cwd = dirname(scratchFile(name, text));
  const { status, stdout, stderr, error } = spawnSync(command, [...flags, name], {
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
  });
  // A program that did not run to its end has not rejected anything.
  if (error) throw error;
  return { accepted: status === 0, log: stdout + stderr };
}

/** Whether Coq accepts a file with this text, and what it says. */
export const runCoq = (text: string) => checkFile('coqc', ['-q'], 'Evidence.v', text);

/** Whether pdflatex compiles this document, and what it says. */
export const runPdflatex = (text: string) =>
  checkFile('pdflatex', ['-interaction=nonstopmode', '-halt-on-error'], 'page.tex', text);
