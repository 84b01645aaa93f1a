/** Writes the files that let Coq or PARI/GP check each proof of a script. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { Option } from 'commander';
import { InputError } from '../../core/errors.js';
import type { Verdict } from '../../prover/types.js';
import { note, type Io } from '../io.js';

const CHECKERS = {
  coq: {
    extension: 'v',
    comment: (text: string) =>
      `(* ${text.replace(/\*\)|\(\*|"/g, (mark) => (mark === '"' ? "'" : [...mark].join(' ')))} *)`,
  },
  gp: { extension: 'gp', comment: (text: string) => `\\\\ ${text}` },
};

export function evidenceOption(): Option {
  return new Option(
    '--evidence <folder>',
    'write a file for each proof, which Coq (.v) or PARI/GP (.gp) checks',
  );
}

export class EvidenceFolder {
  private readonly stem: string;
  private readonly taken = new Set<string>();

  constructor(
    private readonly folder: string,
    script: string | undefined,
    private readonly io: Io,
  ) {
    // Coq takes the name of a file as that of a module.
    this.stem = parse(script ?? 'claim')
      .name.replace(/\W/g, '_')
      .replace(/^(?![a-z])/i, 'claim');
    this.write(() => mkdirSync(folder, { recursive: true }));
  }

  add(verdict: Verdict, line: number, claim: string): void {
    if (verdict.verdict !== 'proved') return;
    const { evidence = [], unchecked, method = 'direct evaluation' } = verdict;
    let name = `${this.stem}_line_${line}`;
    for (let k = 2; this.taken.has(name); k++) name = `${this.stem}_line_${line}_${k}`;
    this.taken.add(name);
    for (const { checker, text } of evidence) {
      const { extension, comment } = CHECKERS[checker];
      const heading = [claim.replace(/\s+/g, ' '), ...(unchecked ? [unchecked] : [])].map(comment);
      this.write(() =>
        writeFileSync(join(this.folder, `${name}.${extension}`), `${heading.join('\n')}\n${text}`),
      );
    }
    const gap = evidence.length > 0 ? unchecked : `no file can check this proof by ${method}`;
    if (gap) note(this.io, `line ${line}: ${gap}`);
  }

  private write(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      throw new InputError(`cannot write evidence to ${this.folder}: ${(error as Error).message}`);
    }
  }
}
