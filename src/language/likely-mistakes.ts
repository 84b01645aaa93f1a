/** Statements that run, but probably do not mean what they say. */
import { nameOf } from './builtins/builtin.js';
import { SERIES_TOPICS } from './builtins/index.js';
import { reachOf, type Globals } from './definitions.js';
import { textOf, type Span, type Statement } from './syntax.js';

function lineStart({ source, start }: Span): number {
  return source.text.lastIndexOf('\n', start - 1) + 1;
}

/** A line that starts with a minus is a statement of its own, though on paper it would go on with a sum. */
function strayContinuation(
  { span }: Statement,
  previous: Statement | undefined,
): string | undefined {
  if (!previous || !['assign', 'define', 'verify', 'assume', 'show'].includes(previous.type))
    return undefined;
  const { text } = span.source;
  if (
    !/^[-−–]/.test(text[span.start]) ||
    !/^[^\n;]*\n[ \t]*$/.test(text.slice(previous.span.end, span.start))
  )
    return undefined;
  const indent = (of: Span): number =>
    /^[ \t]*/.exec(text.slice(lineStart(of), of.start))![0].length;
  const isSetAsSum = previous.type !== 'show' && /^.\s/.test(textOf(span));
  if (indent(span) <= indent(previous.span) && !isSetAsSum) return undefined;
  const line = text.slice(0, span.start).split('\n').length;
  return `line ${line} is a statement of its own; to continue line ${line - 1}, end that line with the minus sign, or put the whole in brackets`;
}

/** Once z has another meaning, a series written in z is a constant. */
function shadowedVariable(statement: Statement, definitions: Globals): string | undefined {
  const expression =
    'value' in statement
      ? statement.value
      : 'claim' in statement
        ? statement.claim.goal
        : undefined;
  if (!expression || !definitions.has('z')) return undefined;
  const { globals, others } = reachOf(expression, definitions);
  const takers = SERIES_TOPICS.flatMap(({ builtins }) => builtins.map(nameOf));
  const taker = globals.has('z') && others.find(({ name }) => takers.includes(name));
  if (!taker) return undefined;
  return `z is no longer the variable of series, since it was defined; ${taker.name} takes it as a constant, and the variable is now zz`;
}

export function likelyMistakes(
  statement: Statement,
  previous: Statement | undefined,
  definitions: Globals,
): string[] {
  return [strayContinuation(statement, previous), shadowedVariable(statement, definitions)].filter(
    (mistake) => mistake !== undefined,
  );
}
