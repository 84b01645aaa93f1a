/** `use "file.dsg"` runs another script on a copy of the state, so that a failure leaves no trace. */
import { InputError } from '../core/errors.js';
import { inFile } from '../formats/numbers.js';
import { decodeText } from '../formats/table/decode.js';
import type { Context, Host } from './context.js';
import { shareDeclarations } from './declare.js';
import { lineOf, locate } from './errors.js';
import { asMeant, parse } from './parse.js';
import { likelyMistakes } from './likely-mistakes.js';
import { committed, type Effect, type State } from './state.js';
import { contextFor, execute } from './statements.js';
import type { Source, Statement, Syntax } from './syntax.js';
import type { ProofWishes } from './theorems/statements.js';

const folderOf = (path: string): string => path.replace(/[^/\\]*$/, '');

/** The path as the host knows it. `folder` is empty or ends with a separator. */
export function pathFrom(folder: string, path: string): string {
  return /^(?:[A-Za-z]:)?[/\\]/.test(path) ? path : folder + path;
}

/** `load` looks beside the script that it stands in, and then where the host looks. */
function hostIn(folder: string, { readFile }: Required<Host>): Host {
  return {
    readFile: (path) => {
      try {
        return readFile(pathFrom(folder, path));
      } catch (error) {
        if (!(error instanceof InputError) || folder === '') throw error;
        return readFile(path);
      }
    },
  };
}

/** A script is known by its text, since one file has many paths. */
function checkNoCycle(users: readonly Source[], source: Source): void {
  const start = users.findIndex(({ text }) => decodeText(text) === source.text);
  if (start < 0) return;
  const names = [...users.slice(start), source].map(({ name }) => name ?? source.name);
  throw new InputError(`a script cannot use itself: ${names.join(' uses ')}`);
}

export function useScript(
  path: string,
  { span }: Syntax<'use'>,
  before: State,
  { host, note, warn }: Context,
  { evidence }: ProofWishes,
): Effect {
  if (!host.readFile) throw new InputError('no files can be read here');
  const readFile = (name: string): string | Uint8Array => host.readFile!(name);
  let state: State = { ...before, definitions: new Map(before.definitions) };
  shareDeclarations(before.definitions, state.definitions);

  const run = (statement: Statement, previous: Statement | undefined, users: Source[]): void => {
    const name = statement.span.source.name!;
    if (statement.type === 'help') return;
    if (statement.type === 'use') return read(pathFrom(folderOf(name), statement.path), users);
    const placed = (text: string): string =>
      text.replace(/^(?:warning: )?/, (tag) => `${tag}${name}:${lineOf(statement.span)}: `);
    const remarks = {
      note: (text: string) => note(placed(text)),
      warn: (text: string) => warn(placed(text)),
    };
    for (const mistake of likelyMistakes(statement, previous, state.definitions))
      remarks.note(`warning: ${mistake}`);
    const context = contextFor(state, hostIn(folderOf(name), { readFile }), remarks);
    const effect = execute(statement, state, context, { evidence, suggestions: false });
    const verdict = effect.verdict?.verdict;
    if (verdict === 'refuted' || verdict === 'undecided') remarks.warn(`the claim is ${verdict}`);
    state = committed(state, effect);
  };

  const read = (name: string, users: readonly Source[]): void => {
    const input = readFile(name);
    const source = { name, text: inFile(name, () => decodeText(input)) };
    checkNoCycle(users, source);
    const statements = parse(source);
    for (const [place, statement] of statements.entries()) {
      try {
        run(asMeant(statement, state.definitions), statements[place - 1], [...users, source]);
      } catch (error) {
        throw locate(error, statement.span);
      }
    }
  };

  read(path, [span.source]);
  const cleared = [...before.definitions.keys()].filter((name) => !state.definitions.has(name));
  return { ...state, geometry: state.geometry ?? null, cleared };
}
