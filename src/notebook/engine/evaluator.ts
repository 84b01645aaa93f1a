import { decodeText } from '../../formats/table/decode.js';
import { Session, type Host, type RunOptions } from '../../language/index.js';
import { wordsOf } from '../words.js';
import type { Computed, Entry, Job, Progress, Source } from './messages.js';
import { excerptOf, mayRead, namesOf, stepsOf, unusedExpressions, type Step } from './steps.js';

/** Completion knows this many names of one cell. */
const MOST_NAMES = 300;
/** About as many characters as fit on the page. */
const COLUMNS = 100;

type Printer = Parameters<NonNullable<RunOptions['onPrint']>>[0];

/** Undefined if there is a long or a binary file among them, which a used script has loaded. */
function wordsIn(files: readonly (string | Uint8Array)[]): Set<string> | undefined {
  if (files.some(({ length }) => length > 1e6)) return undefined;
  try {
    return wordsOf(files.map((file) => decodeText(file)).join('\n'));
  } catch {
    return undefined;
  }
}

/** As the prompt shows it, if that gives the decimal values of a polynomial's coefficients. */
function byTerms(text = '', printer?: Printer): string | undefined {
  if (text.length <= COLUMNS || !text.includes('z')) return undefined;
  const lines = printer?.print?.('text', { columns: COLUMNS });
  return lines !== text && lines?.includes('  ≈ ') ? lines.replace(/\n# print.*$/, '') : undefined;
}

/**
 * Runs a cell as if it followed the cells above it in one script, whatever has run before.
 * A session cannot go back. So what an edited or a lower cell left in it stays for as long as
 * nothing could notice, and otherwise a new session repeats the definitions from the top.
 */
export class Evaluator {
  private session: Session;
  /** The script whose end state the session holds, but for `strays`. */
  private applied: Step[] = [];
  /** Names whose meaning in the session may differ from what `applied` gives them. */
  private readonly strays = new Set<string>();
  private readonly parsed = new Map<string, { version: string; steps: Step[] }>();

  /** The files that the statement under way has read. */
  private files: (string | Uint8Array)[] = [];
  private readonly host: Host;

  constructor({ readFile }: Required<Pick<Host, 'readFile'>>) {
    this.host = {
      readFile: (path) => {
        const contents = readFile(path);
        this.files.push(contents);
        return contents;
      },
    };
    this.session = new Session({ host: this.host });
  }

  *run({ above, cell, dataVersion }: Job): Generator<Progress<Computed>, void> {
    const wanted = above
      .flatMap((source) => this.stepsOf(source, dataVersion).slice(0, source.completed))
      .filter((step) => step.changesSession);
    const own = this.stepsOf(cell, dataVersion);
    const unused = unusedExpressions(wanted, own);
    const missing = (): Step[] =>
      wanted.slice(this.applied.length).filter((step) => !unused.has(step));

    if (!this.rewind(wanted) || mayRead(this.applied, [...missing(), ...own], this.strays))
      this.restart();
    yield* this.replay(missing());
    if (wanted.slice(this.applied.length).some((step) => unused.has(step))) this.strays.add('ans');
    this.applied = wanted;

    yield { type: 'running' };
    let completed = 0;
    this.files = [];
    let printer: Printer | undefined;
    const options: RunOptions = {
      formats: ['text', 'latex'],
      file: cell.id,
      onPrint: (latest) => (printer = latest),
    };
    for (const result of this.session.run(cell.text, options)) {
      if (!result.error) this.record(own[completed++]);
      this.files = [];
      const terms = result.kind === 'value' ? byTerms(result.output.text, printer) : undefined;
      yield { type: 'result', result: { ...result, terms } };
    }
    yield { type: 'done', names: this.describe(own.slice(0, completed)) };
  }

  restart(): void {
    this.session = new Session({ host: this.host });
    this.applied = [];
    this.strays.clear();
  }

  private stepsOf(cell: Source, dataVersion: number): Step[] {
    const version = `${dataVersion} ${cell.text}`;
    const known = this.parsed.get(cell.id);
    if (known?.version === version) return known.steps;
    const steps = stepsOf(cell, dataVersion);
    this.parsed.set(cell.id, { version, steps });
    return steps;
  }

  /** Cuts `applied` back to a beginning of `wanted`. False if that takes back more than names. */
  private rewind(wanted: readonly Step[]): boolean {
    const parting = this.applied.findIndex(({ key }, k) => key !== wanted[k]?.key);
    for (const { sets } of parting < 0 ? [] : this.applied.splice(parting)) {
      if (sets === undefined) return false;
      this.strays.add(sets);
    }
    return true;
  }

  private *replay(steps: readonly Step[]): Generator<Progress<Computed>, void> {
    if (steps.length === 0) return;
    yield { type: 'replaying', statements: steps.length };
    for (const cell of new Set(steps.map((step) => step.cell))) {
      const itsSteps = steps.filter((step) => step.cell === cell);
      const source = excerptOf(cell, itsSteps);
      for (const { error } of this.session.run(source, { formats: [], file: cell.id }))
        if (error) throw new Error(`a statement above failed when repeated: ${error.message}`);
    }
    for (const { sets } of steps) if (sets !== undefined) this.strays.delete(sets);
  }

  private record(step: Step): void {
    if (step.statement.type === 'use') step.usedWords = wordsIn(this.files);
    if (step.changesSession) this.applied.push(step);
    if (step.sets !== undefined) this.strays.delete(step.sets);
  }

  /** The names that the steps defined, and after each record its fields. */
  private describe(steps: readonly Step[]): Entry[] {
    return [...new Set(steps.flatMap(namesOf))].slice(0, MOST_NAMES).flatMap((name) => {
      const help = this.session.help(name);
      const fields = this.session.complete(`${name}.`).map((field) => ({
        name: field,
        signature: field,
        summary: `A field of ${name}.`,
      }));
      const entries = help ? [{ name, ...help }, ...fields] : [];
      return entries.map((entry) => ({ ...entry, topic: 'Your names' }));
    });
  }
}
