import { checkChoice, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { fieldNamed } from '../formats/field-name.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../formats/output/format-value.js';
import { latexText } from '../notation/index.js';
import type { PlotSpec } from '../formats/plot/spec.js';
import { Knowledge } from '../prover/knowledge.js';
import type { Verdict } from '../prover/types.js';
import { BUILTINS } from './builtins/index.js';
import type { Host } from './context.js';
import type { Definition } from './definitions.js';
import { diagnose, type Diagnostic } from './errors.js';
import { STATEMENTS, helpText, overview, predefinedHelp, type Help } from './help.js';
import { unknownName } from './names.js';
import { asMeant, isIncomplete, parse } from './parse.js';
import { restoreDecimals } from './restore-decimals.js';
import { likelyMistakes } from './likely-mistakes.js';
import { committed, type Effect, type State } from './state.js';
import { contextFor, execute } from './statements.js';
import { textOf, type Span, type Statement } from './syntax.js';
import { pathFrom, useScript } from './use.js';
import { describe } from './values/value.js';

export interface SessionOptions {
  /** 'rational', the default, 'float' or 'digits:N'. */
  readonly field?: string;
  readonly host?: Host;
}

export interface RunOptions {
  /** The forms in which each result is wanted. The default is text alone. */
  readonly formats?: readonly OutputFormat[];
  /** Adds to each proof the files that Coq or PARI/GP can check. */
  readonly evidence?: boolean;
  /** False turns off the search for true claims near a refuted one. */
  readonly suggestions?: boolean;
  /** What messages call the source. */
  readonly file?: string;
  /** The folder of the source, as the host knows it. `use` looks there. */
  readonly folder?: string;
  /** Prints every matrix with a line a row, however small it is. */
  readonly aligned?: boolean;
  /** The width of a terminal. Tables and long polynomials are then set for a reader, and do not read back. */
  readonly columns?: number;
  /** Gets the means to print each result later, in other forms. */
  readonly onPrint?: (printer: Printer) => void;
}

export type Printer = Pick<Effect, 'print' | 'formula'>;

/** What one statement gave. It is plain data, which can leave a worker. */
export interface StatementResult {
  /** The statement's offsets in the source. */
  readonly start: number;
  readonly end: number;
  /** `silent` is for assignments and declarations. */
  readonly kind: 'silent' | 'value' | 'verdict' | 'help' | 'error';
  /** What it prints, in each format that was asked for; nothing if it is silent or an error. */
  readonly output: Partial<Record<OutputFormat, string>>;
  /** Remarks beside the result, such as what was assumed of a file. */
  readonly notes: readonly string[];
  /** Set if a method did not converge or an approximant does not exist. The notes say which. */
  readonly unanswered?: true;
  readonly verdict?: Verdict;
  readonly plot?: PlotSpec;
  readonly error?: Diagnostic;
}

const KEYWORDS = [
  'then',
  'else',
  'and',
  'not',
  'true',
  'false',
  'within',
  'given',
  'invertible',
  'rational',
];

function failure(error: unknown, span: Span, notes: readonly string[] = []): StatementResult {
  return {
    start: span.start,
    end: span.end,
    kind: 'error',
    output: {},
    notes,
    error: diagnose(error, span),
  };
}

function describeDefinition(name: string, definition: Definition): Help {
  switch (definition.kind) {
    case 'function':
      return { signature: textOf(definition.statement.span), summary: 'A function of yours.' };
    case 'symbol':
      return { signature: name, summary: `A generic ${definition.symbol.kind.slice(0, -1)}.` };
    case 'deferred':
      return {
        signature: name,
        summary: `It depends on ${definition.symbols.map((symbol) => symbol.name).join(', ')}.`,
      };
    case 'value':
      return { signature: name, summary: `It is ${describe(definition.value)}.` };
  }
}

/**
 * A run of the language, which keeps its definitions from one source to the next. A statement changes
 * the session only once it is complete, so one that fails or is interrupted leaves no trace.
 */
export class Session {
  private state: State;
  private readonly definitions = new Map<string, Definition>();
  private readonly history: string[] = [];
  private readonly host: Host;
  /** Still true at the start of a statement if the one before was cut off. */
  private isBusy = false;

  constructor({ field = 'rational', host = {} }: SessionOptions = {}) {
    const { definitions } = this;
    this.state = {
      numbers: fieldNamed(field),
      geometry: undefined,
      definitions,
      knowledge: new Knowledge(),
      count: 0,
    };
    this.host = host;
    if (field !== 'rational') this.history.push(`field ${field}`);
  }

  /** Whether the source breaks off inside a statement, so that a prompt should ask for more. */
  static isIncomplete(source: string): boolean {
    return isIncomplete(source);
  }

  /**
   * Runs the statements one by one, as the results are asked for, and stops after the first error.
   * If the source has a syntax error, none of it runs.
   */
  *run(source: string, options: RunOptions = {}): Generator<StatementResult, void> {
    if (typeof source !== 'string') throw new InputError(`expected text, got ${quote(source)}`);
    for (const format of options.formats ?? []) checkChoice('the format', format, OUTPUT_FORMATS);
    const whole = { source: { text: source, name: options.file }, start: 0, end: source.length };
    let statements: Statement[];
    try {
      statements = parse(whole.source);
    } catch (error) {
      yield failure(error, whole);
      return;
    }
    for (const [place, written] of statements.entries()) {
      const statement = asMeant(written, this.definitions);
      if (this.isBusy) restoreDecimals(this.state.numbers);
      this.isBusy = true;
      const result = this.runStatement(statement, statements[place - 1], options);
      this.isBusy = false;
      yield result;
      if (result.error) return;
    }
  }

  /** The names that begin with `prefix`, in alphabetical order. After `r.`, the fields of r. */
  complete(prefix: string): string[] {
    const [owner] = prefix.split('.');
    const definition = prefix.includes('.') ? this.definitions.get(owner) : undefined;
    const fields =
      definition?.kind === 'value' && definition.value.kind === 'record'
        ? definition.value.fields.keys()
        : [];
    const names = [
      ...this.definitions.keys(),
      ...BUILTINS.keys(),
      ...STATEMENTS.keys(),
      ...KEYWORDS,
    ];
    const all = new Set([...names, ...[...fields].map((field) => `${owner}.${field}`)]);
    return [...all].filter((name) => name.startsWith(prefix)).sort();
  }

  /** What a statement, a built-in or a name of the user's is. */
  help(name: string): Help | undefined {
    const definition = name === 'ans' ? undefined : this.definitions.get(name);
    return definition ? describeDefinition(name, definition) : predefinedHelp(name);
  }

  /** How the user has defined a name, if at all: as 'scalars', 'vectors', a 'function', ... */
  kindOf(name: string): string | undefined {
    const definition = this.definitions.get(name);
    return definition?.kind === 'symbol' ? definition.symbol.kind : definition?.kind;
  }

  /** The statements that have run without an error, as a script that repeats the work. */
  script(): string {
    return this.history.map((line) => `${line}\n`).join('');
  }

  private helpOn(topic: string | null): Effect {
    const help = topic === null ? undefined : this.help(topic);
    if (topic !== null && !help) throw unknownName(topic, this.state.geometry, this.complete(''));
    const text = help ? helpText(help) : overview();
    return {
      print: (format) =>
        format === 'json'
          ? JSON.stringify({ help: text })
          : format === 'latex'
            ? latexText(text)
            : text,
    };
  }

  private runStatement(
    statement: Statement,
    previous: Statement | undefined,
    { formats = ['text'], aligned, columns, evidence, suggestions, onPrint, folder }: RunOptions,
  ): StatementResult {
    const { span } = statement;
    const notes = new Set<string>();
    let unanswered: true | undefined;
    const note = (text: string): void => void notes.add(text);
    const warn = (text: string): void => {
      unanswered = true;
      note(`warning: ${text}`);
    };
    try {
      for (const mistake of likelyMistakes(statement, previous, this.definitions))
        note(`warning: ${mistake}`);
      const context = contextFor(this.state, this.host, { note, warn });
      const wishes = { evidence, suggestions };
      let [effect, text]: [Effect, string] = [{}, textOf(span)];
      if (statement.type === 'help') effect = this.helpOn(statement.topic);
      else if (statement.type !== 'use') effect = execute(statement, this.state, context, wishes);
      else {
        const path = pathFrom(folder ? `${folder}/` : '', statement.path);
        effect = useScript(path, statement, this.state, context, wishes);
        text = `use ${JSON.stringify(path)}`;
      }
      const { print, verdict, plot } = effect;
      const output = Object.fromEntries(
        print ? formats.map((format) => [format, print(format, { aligned, columns })]) : [],
      );
      if (print) onPrint?.({ print, formula: effect.formula });
      const kind =
        statement.type === 'help' ? 'help' : verdict ? 'verdict' : print ? 'value' : 'silent';
      if (kind !== 'help') {
        this.state = committed(this.state, effect);
        this.history.push(text);
      }
      const { start, end } = span;
      return { start, end, kind, output, notes: [...notes], unanswered, verdict, plot };
    } catch (error) {
      return failure(error, span, [...notes]);
    }
  }
}
