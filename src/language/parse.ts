import { LimitError } from '../core/errors.js';
import type { Globals } from './definitions.js';
import { inputErrorAt, locate } from './errors.js';
import { syntaxHabit } from './habits/syntax.js';
import { LIMITS } from './limits.js';
import { parse as parseGenerated } from './parser.generated.js';
import { textOf, type Source, type Span, type Statement } from './syntax.js';

interface ParserFailure extends SyntaxError {
  /** Null where the grammar gave a message of its own. */
  readonly expected: readonly { type: string; text?: string; description?: string }[] | null;
  readonly location: { start: { offset: number } };
}

function runParser(source: Source, plainWords = false): Statement[] {
  const refuseNesting = (start: number): never => {
    const error = new LimitError(`the nesting is past the limit of ${LIMITS.nesting} levels`);
    throw locate(error, { source, start, end: start + 1 });
  };
  const options = { source, maxNesting: LIMITS.nesting, refuseNesting, plainWords };
  return parseGenerated(source.text, options) as Statement[];
}

function isParserFailure(error: unknown): error is ParserFailure {
  return error instanceof SyntaxError && 'location' in error;
}

/** Where one of these can follow, the other choices would only distract. */
const DECISIVE = ['a value', 'a name', 'an algebra such as Cl(3)', 'rational, float or digits:N'];

function describeExpected(expected: NonNullable<ParserFailure['expected']>): string {
  const all = new Set(expected.map((item) => item.description ?? (item.text && `'${item.text}'`)));
  const decisive = DECISIVE.find((item) => all.has(item));
  if (decisive) return decisive;
  const isNoise = (item: string): boolean =>
    item === 'a space' || (item === "'('" && all.has('an operator'));
  const useful = [...all].filter((item) => item !== undefined && !isNoise(item));
  return useful.sort().reverse().join(' or ');
}

function hint(span: Span, token: string, expected: string): string {
  const habit = syntaxHabit(span);
  if (habit) return `; ${habit}`;
  if (token === '=') return '; to compare, write ==';
  return /^[\p{L}\d_]/u.test(token) && expected.includes('an operator')
    ? '; a product needs *'
    : '';
}

function explain(source: Source, failure: ParserFailure): Error {
  const { text } = source;
  const offset = failure.location.start.offset;
  const start = offset < text.length ? offset : text.trimEnd().length;
  const token = /^(?:[\p{L}\d_]{1,30}|.)/u.exec(text.slice(offset, offset + 30))?.[0];
  const span = { source, start, end: start + (token?.length ?? 0) };
  if (!failure.expected) return inputErrorAt(span, failure.message);
  const ending = offset < text.length ? 'the end of the line' : 'the end of the input';
  const found = token === undefined ? ending : /\p{C}/u.test(token) ? escape(token) : `'${token}'`;
  const expected = describeExpected(failure.expected);
  const advice = hint(span, token ?? '', expected);
  return inputErrorAt(span, `expected ${expected}, found ${found}${advice}`);
}

function escape(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function parse(source: Source): Statement[] {
  try {
    return runParser(source);
  } catch (error) {
    throw isParserFailure(error) ? explain(source, error) : error;
  }
}

/** The statement as an expression, if it is one. */
function withoutKeywords({ span }: Statement): Statement | undefined {
  const { source, start, end } = span;
  const text = source.text.slice(0, start).replace(/[^\r\n]/g, ' ') + source.text.slice(start, end);
  try {
    return runParser({ ...source, text }, true)[0];
  } catch (error) {
    if (isParserFailure(error)) return undefined;
    throw error;
  }
}

/** `assume(x)` calls the user's function of that name, if there is one. */
export function asMeant(statement: Statement, definitions: Globals): Statement {
  if (!['verify', 'assume', 'forget', 'declare'].includes(statement.type)) return statement;
  const [word] = /^\w*/.exec(textOf(statement.span))!;
  return (definitions.has(word) && withoutKeywords(statement)) || statement;
}

/** Whether the text breaks off inside a statement, so that a prompt should ask for another line. */
export function isIncomplete(text: string): boolean {
  try {
    runParser({ text: `${text}\n` });
    return false;
  } catch (error) {
    return isParserFailure(error) && error.location.start.offset > text.length;
  }
}
