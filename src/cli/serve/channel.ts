import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Lines } from './lines.js';

export type Message = Readonly<Record<string, unknown>>;

/** The client sent something else in place of its answers, and so gave up the request. */
export class Abandoned extends Error {}

export function isMessage(value: unknown): value is Message {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined unless the line is a JSON object. */
export function parseMessage(line: string): Message | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isMessage(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function textIn(message: Message, name: string, fallback?: string): string {
  const value = message[name] ?? fallback;
  if (typeof value === 'string') return value;
  throw new InputError(`${name} must be text, got ${quote(value)}`);
}

/** What the server keeps for the client under this number. */
export function keptIn<Kept>(kept: ReadonlyMap<unknown, Kept>, message: Message): Kept {
  const found = kept.get(message.handle);
  if (found !== undefined) return found;
  throw new InputError(`nothing of that kind has the handle ${quote(message.handle)}`);
}

/** JSON has no NaN and no infinity, so they travel as their names. */
const withNames = (_key: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;

/** Messages, one a line. */
export class Channel {
  private putBack?: string;

  constructor(private readonly lines: Lines) {}

  nextLine(): string | undefined {
    const line = this.putBack ?? this.lines.read();
    this.putBack = undefined;
    return line;
  }

  send(message: Message): void {
    this.lines.write(JSON.stringify(message, withNames));
  }

  /** Has the client do the operations, and returns the answers of those that have one. */
  ask(operations: readonly unknown[]): unknown[] {
    this.send({ operations });
    const line = this.nextLine();
    const answers = line && parseMessage(line)?.answers;
    if (Array.isArray(answers)) return answers;
    this.putBack = line;
    throw new Abandoned('the operations were not answered');
  }
}
