import {
  DesignantError,
  DoesNotExistError,
  InputError,
  LimitError,
  isEngineLimit,
  isStackOverflow,
} from '../core/errors.js';
import type { Span } from './syntax.js';

/** Exact arithmetic cannot give this value. Inside `verify` that makes the claim undecided. */
export class NotExactError extends InputError {
  /** The advice is for everywhere but `verify`, which is exact in every field. */
  constructor(
    readonly reason: string,
    advice?: string,
  ) {
    super(advice ? `${reason}; ${advice}` : reason);
  }
}

/** A failed statement, as plain data. Lines and columns count from 1. */
export interface Diagnostic {
  /** Bad input, a mathematical "no", or a stated limit. */
  readonly kind: 'input' | 'does-not-exist' | 'limit';
  readonly message: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  /** Offsets into the source that holds the fault, which may be that of an earlier definition. */
  readonly start: number;
  readonly end: number;
  /** The line at fault, and below it a line of carets. */
  readonly excerpt: string;
}

/** Kept beside the errors, so that those pass through the library with their class unchanged. */
const spans = new WeakMap<Error, Span>();

/** The engine's own limits: its stack, and the sizes of BigInts, strings and arrays. */
function asLimit(error: unknown): unknown {
  if (!isEngineLimit(error)) return error;
  const message = isStackOverflow(error)
    ? 'the calculation nests too deeply'
    : `the result is too large (${error.message})`;
  return new LimitError(message, { cause: error });
}

/** Marks where an error arose, unless an inner expression has done so. Returns it, to be thrown. */
export function locate(thrown: unknown, span: Span): unknown {
  const error = asLimit(thrown);
  if (error instanceof DesignantError && !spans.has(error)) spans.set(error, span);
  return error;
}

export function inputErrorAt(span: Span, message: string): InputError {
  return locate(new InputError(message), span) as InputError;
}

export function lineOf({ source, start }: Span): number {
  return source.text.slice(0, start).split(/\r\n?|\n/).length;
}

const CONTEXT_WIDTH = 60;

/** Long lines are cut to the fault's neighbourhood; control characters never reach a terminal. */
function excerpt(line: string, offset: number, length: number): string {
  const from = Math.max(0, offset - CONTEXT_WIDTH);
  const width = Math.min(length, CONTEXT_WIDTH, line.length - offset);
  const to = offset + width + CONTEXT_WIDTH;
  const before = (from > 0 ? '...' : '') + line.slice(from, offset);
  const shown = before + line.slice(offset, to) + (to < line.length ? '...' : '');
  const indent = ' '.repeat([...before.replace(/\p{M}/gu, '')].length);
  return `${shown.replace(/[\p{Cc}\p{Cf}]/gu, ' ')}\n${indent}${'^'.repeat(Math.max(1, width))}`;
}

/** Describes an error that was thrown on purpose; any other is thrown again. */
export function diagnose(thrown: unknown, fallback: Span): Diagnostic {
  const error = asLimit(thrown);
  if (!(error instanceof DesignantError)) throw error;
  const { source, start, end } = spans.get(error) ?? fallback;
  const linesBefore = source.text.slice(0, start).split(/\r\n?|\n/);
  const head = linesBefore[linesBefore.length - 1];
  const [tail] = source.text.slice(start).split(/[\r\n]/, 1);
  const isNo = error instanceof DoesNotExistError;
  return {
    kind: isNo ? 'does-not-exist' : error instanceof LimitError ? 'limit' : 'input',
    message: error.message,
    file: source.name,
    line: linesBefore.length,
    column: head.length + 1,
    start,
    end,
    excerpt: excerpt(head + tail, head.length, end - start),
  };
}
