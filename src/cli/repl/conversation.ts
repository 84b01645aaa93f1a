import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import { decodeText } from '../../formats/table/decode.js';
import { Session, type StatementResult } from '../../language/session.js';
import { reportError } from '../exit.js';
import { note, print, type Io } from '../io.js';
import type { LanguageFlags } from './batch.js';
import { fileHost, onFile } from './host.js';
import { INTERRUPTED, interruptibly } from './interrupt.js';
import { Pictures } from './pictures.js';
import { Reporter } from './reporter.js';

const COMMANDS = ['quit', 'run', 'save'];
const COMMAND_HELP = `At the prompt
  save FILE   write the work so far as a script; save! replaces a file that exists
              to a name in .svg, write the last picture
  run FILE    run a script in this session
  quit        leave, as Ctrl-D does; Ctrl-C stops a computation, and Tab completes a name`;

const LEAVE = /^([qQ]uit|[eE]xit)\s*(?:\(\s*0?\s*\)|\[\])?\s*;?$/;

/** A word and then a path: no statement of the language has that form. */
const FILE_COMMAND = /^(save!?|run)\s+(?:"(.+)"|([\p{L}\d_./~\\].*))$/u;

/** Gathers lines into statements and runs them, whether they come from a terminal or a pipe. */
export class Conversation {
  readonly reporter: Reporter;
  readonly pictures: Pictures;
  private readonly session: Session;
  private readonly savedPaths = new Set<string>();
  private pending: string[] = [];

  constructor(
    private readonly flags: LanguageFlags,
    private readonly io: Io,
    private readonly isInteractive: boolean,
  ) {
    this.session = new Session({ field: flags.field, host: fileHost() });
    this.reporter = new Reporter(io, flags.format);
    this.pictures = new Pictures(io, flags.plot, 'to save the last picture, write: save FILE.svg');
  }

  get isInStatement(): boolean {
    return this.pending.length > 0;
  }

  /** Takes one line. False if it asks to leave. */
  accept(line: string): boolean {
    const word = this.isInStatement ? '' : line.trim();
    const leave = LEAVE.exec(word)?.[1];
    if (leave && !this.session.help(leave)) return false;
    try {
      if (!this.obey(word)) this.extend(line);
    } catch (error) {
      this.reporter.count(reportError(this.io, error));
    }
    return true;
  }

  /** Writes the pictures that the lines so far have asked for. */
  async writePictures(): Promise<void> {
    try {
      await this.pictures.flush();
    } catch (error) {
      this.reporter.count(reportError(this.io, error));
    }
  }

  /** Drops a statement that was begun. */
  cancel(): void {
    this.pending = [];
  }

  /** Runs what is pending as it stands, which reports an unfinished statement. */
  flush(): void {
    const source = this.pending.join('\n');
    this.cancel();
    this.run(source);
  }

  /** The completions of the name at the end of `line`, and that name, as readline wants them. */
  complete(line: string): [string[], string] {
    const [prefix] = /[\p{L}_][\p{L}\d_.]*$|$/u.exec(line.slice(-200))!;
    const commands = line === prefix ? COMMANDS.filter((word) => word.startsWith(prefix)) : [];
    return [prefix === '' ? [] : [...this.session.complete(prefix), ...commands], prefix];
  }

  private extend(line: string): void {
    this.pending.push(line);
    if (!Session.isIncomplete(this.pending.join('\n'))) this.flush();
  }

  /** Carries out a command of the prompt. False if the line is none. */
  private obey(line: string): boolean {
    const [, command, quoted, bare] = FILE_COMMAND.exec(line) ?? [];
    const path = quoted ?? bare;
    if (command === 'run')
      this.run(decodeText(onFile(`read ${path}`, () => readFileSync(path))), path);
    else if (command) this.save(path, command === 'save!');
    if (command) return true;
    const topic = /^help(?:\s+(\w+))?$/.exec(line);
    const isAboutPrompt = topic && (topic[1] === undefined || COMMANDS.includes(topic[1]));
    if (!isAboutPrompt || this.flags.format !== 'text') return false;
    if (topic[1] === undefined) this.run(line);
    print(this.io, COMMAND_HELP);
    return true;
  }

  private save(path: string, replace: boolean): void {
    if (!replace && !this.savedPaths.has(resolve(path)) && existsSync(path))
      throw new InputError(`${path} exists; to replace it, write: save! ${path}`);
    if (/\.svg$/i.test(path)) return this.savePicture(path);
    onFile(`write ${path}`, () => writeFileSync(path, this.session.script()));
    this.savedPaths.add(resolve(path));
    note(this.io, `saved as ${path}`);
  }

  private savePicture(path: string): void {
    if (!this.pictures.last) throw new InputError('there is no picture to save yet');
    this.pictures.queue(path, this.pictures.last);
  }

  private run(source: string, file?: string): void {
    const { io, isInteractive } = this;
    const results = this.session.run(source, {
      formats: [this.flags.format],
      file,
      folder: file && dirname(file) !== '.' ? dirname(file) : undefined,
      aligned: isInteractive,
      columns: isInteractive && io.stdout.isTTY ? io.stdout.columns || 80 : undefined,
    });
    const advance = (): IteratorResult<StatementResult, void> => results.next();
    for (;;) {
      const step = isInteractive ? interruptibly(io.stdin, advance) : advance();
      if (step === INTERRUPTED)
        return void io.stderr.write('\ninterrupted; the definitions are kept\n');
      if (step.done) return;
      this.reporter.report(step.value);
      if (step.value.plot) this.pictures.add(step.value.plot);
    }
  }
}
