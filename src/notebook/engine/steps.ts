/** What statements define and what they may read, to tell which of them must be run again. */
import { DesignantError, isEngineLimit } from '../../core/errors.js';
import { predefinedHelp } from '../../language/help.js';
import { parse } from '../../language/parse.js';
import { textOf, type Statement } from '../../language/syntax.js';
import { wordsOf } from '../words.js';
import type { Source } from './messages.js';

export interface Step {
  readonly cell: Source;
  readonly statement: Statement;
  /** Two runs of steps with equal keys leave the same session. */
  readonly key: string;
  /** The one name that it sets; an expression sets `ans`. */
  readonly sets?: string;
  readonly changesSession: boolean;
  /** At least the names that it looks up when it runs. */
  readonly reads: ReadonlySet<string>;
  /** At least the names that its functions look up, whenever they are called. */
  readonly readsLater: ReadonlySet<string>;
  /** For `use`: the words of the files that it read. Until they are known it may look up any name. */
  usedWords?: ReadonlySet<string>;
}

const NONE: ReadonlySet<string> = new Set();
/** Results print differently once these are defined. */
const READ_BY_PRINTING = ['i', 'z'];

/** It is an expression, and sets `ans`, if the user has something of that name. */
const MAY_BE_CALL = /^explain\s*[-+([]/;

function stepOf(cell: Source, statement: Statement, dataVersion: number): Step {
  const { type, span } = statement;
  const text = textOf(span);
  const name = type === 'assign' || type === 'define' ? statement.name : undefined;
  const words = wordsOf(name ? text.slice(name.span.end - span.start) : text);
  return {
    cell,
    statement,
    key: [cell.id, span.start, words.has('load') || words.has('use') ? dataVersion : '', text].join(
      ' ',
    ),
    sets: type === 'show' ? 'ans' : name?.name,
    changesSession:
      type === 'verify' ? statement.lemma !== undefined || MAY_BE_CALL.test(text) : type !== 'help',
    reads: type === 'define' ? NONE : new Set([...words, ...READ_BY_PRINTING]),
    readsLater: type === 'define' || /->|[→↦]/.test(text) ? words : NONE,
  };
}

/** Whether the step, or a function that it made, may look up a name at any later time. */
function mayReadLater({ statement, readsLater, usedWords }: Step, name: string): boolean {
  return readsLater.has(name) || (statement.type === 'use' && (usedWords?.has(name) ?? true));
}

/** None if the cell has a syntax error, since none of it will run. */
export function stepsOf(cell: Source, dataVersion: number): Step[] {
  try {
    return parse({ text: cell.text }).map((statement) => stepOf(cell, statement, dataVersion));
  } catch (error) {
    if (error instanceof DesignantError || isEngineLimit(error)) return [];
    throw error;
  }
}

/** The names that a step may give a meaning to, apart from the entries of a declared list. */
export function namesOf({ statement, sets, usedWords = NONE }: Step): string[] {
  if (statement.type === 'use') return [...usedWords].filter((word) => !predefinedHelp(word));
  if (statement.type === 'declare') return statement.symbols.map(({ name }) => name.name);
  return sets === undefined || statement.type === 'show' ? [] : [sets];
}

/** The expressions among `before` whose value nothing up to the end of `steps` asks for as `ans`. */
export function unusedExpressions(before: readonly Step[], steps: readonly Step[]): Set<Step> {
  const isReadLater = [...before, ...steps].some((step) => mayReadLater(step, 'ans'));
  const unused = new Set<Step>();
  let isRead = mayRead([], steps, new Set(['ans']));
  for (const step of before.toReversed()) {
    if (step.sets === 'ans' && !isRead && !isReadLater) unused.add(step);
    else isRead = step.reads.has('ans') || (isRead && step.sets !== 'ans');
  }
  return unused;
}

/** Whether `steps`, run after `before`, may look up one of `names` that they have not yet set. */
export function mayRead(
  before: readonly Step[],
  steps: readonly Step[],
  names: ReadonlySet<string>,
): boolean {
  const unset = new Set(names);
  const later = new Set(
    [...names].filter((name) => before.some((step) => mayReadLater(step, name))),
  );
  const isReadLater = (): boolean => [...later].some((name) => unset.has(name));
  return steps.some((step) => {
    const { statement, reads, sets } = step;
    for (const name of unset) if (mayReadLater(step, name)) later.add(name);
    const calls = statement.type !== 'define';
    if ([...reads].some((name) => unset.has(name)) || (calls && isReadLater())) return true;
    if (sets !== undefined) unset.delete(sets);
    return false;
  });
}

/** The text of one cell with only these of its steps, each still at its line and column. */
export function excerptOf(cell: Source, steps: readonly Step[]): string {
  const parts = steps.map(({ statement: { span } }, k) => {
    const gap = cell.text.slice(steps[k - 1]?.statement.span.end ?? 0, span.start);
    return gap.replace(/[^\n;]/g, ' ') + textOf(span);
  });
  return parts.join('');
}
