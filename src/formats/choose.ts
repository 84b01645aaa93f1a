import { quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Note } from './table/grid.js';

/** How to choose among the parts of a file. */
export interface Choice {
  readonly key?: string;
  readonly note: Note;
  /** Is told the names of the parts, the chosen one first. */
  readonly onChoice?: (names: readonly string[]) => void;
}

const listed = (names: readonly string[]): string =>
  names.slice(0, 10).map(quote).join(', ') + (names.length > 10 ? ', ...' : '');

/**
 * The part of a file that `key` names, or else the only likely one. A part that is left unread is
 * named in a note. `noun` is what the format calls a part, such as 'variable'.
 */
export function choosePart<P>(
  parts: ReadonlyMap<string, P>,
  noun: string,
  { key, note, onChoice }: Choice,
  isLikely: (part: P, name: string) => boolean = () => true,
): P {
  const names = [...parts.keys()];
  const likely = [...parts].filter(([name, part]) => isLikely(part, name)).map(([name]) => name);
  const chosen = key ?? (likely.length === 1 ? likely[0] : undefined);
  const part = chosen === undefined ? undefined : parts.get(chosen);
  if (part === undefined) {
    const absent = key === undefined ? '' : `there is no ${noun} ${quote(key)}; `;
    throw new InputError(
      `${absent}say by --key which ${noun} holds the numbers; there are: ${listed(names) || 'none'}`,
    );
  }
  const others = names.filter((name) => name !== chosen);
  onChoice?.([chosen as string, ...others]);
  if (key === undefined && others.length > 0)
    note(`read the ${noun} ${quote(chosen)} alone; --key names another: ${listed(others)}`);
  return part;
}
