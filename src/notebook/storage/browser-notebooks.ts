/** The notebooks that this browser keeps. Writing is synchronous, so a reload loses no keystroke. */
import { DataFiles } from './data-files.js';

export interface Draft {
  readonly name: string;
  readonly script: string;
}

export interface StoredNotebook extends Draft {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly changed: number;
}

/** Stored under this and its id, as the JSON of `{ name, script, changed }`. */
const PREFIX = 'designant.notebook.';

/** A browser may refuse even to name its storage. */
function orElse<R>(fallback: R, work: () => R): R {
  try {
    return work();
  } catch {
    return fallback;
  }
}

const stored = (id: string): string | null => orElse(null, () => localStorage.getItem(PREFIX + id));

function decode(id: string, json: string | null): StoredNotebook | undefined {
  const record = orElse(null, () => JSON.parse(json ?? 'null') as Partial<StoredNotebook> | null);
  const { name, script, changed } = record ?? {};
  if (typeof script !== 'string') return undefined;
  return { id, name: String(name), script, changed: Number(changed) };
}

export const newId = (): string =>
  `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 7)}`;

/** Ids without a hyphen are from when all notebooks had the same data files. */
const seesSharedData = (id: string): boolean => !id.includes('-');

export class BrowserNotebooks {
  /** What storage refused. It lasts as long as this tab. */
  readonly unsaved = new Map<string, StoredNotebook>();
  /** Each notebook as this tab last read or wrote it. */
  private readonly seen = new Map<string, string | null>();
  private readonly data = new Map<string, DataFiles>();

  constructor(private readonly onChange: () => void) {}

  /** The latest first. */
  list(): StoredNotebook[] {
    const keys = orElse([], () => Object.keys(localStorage)).filter((key) =>
      key.startsWith(PREFIX),
    );
    const ids = new Set([...keys.map((key) => key.slice(PREFIX.length)), ...this.unsaved.keys()]);
    return [...ids]
      .flatMap((id) => this.unsaved.get(id) ?? decode(id, stored(id)) ?? [])
      .sort((a, b) => b.changed - a.changed);
  }

  open(id: string): StoredNotebook | undefined {
    if (this.unsaved.has(id)) return this.unsaved.get(id);
    this.seen.set(id, stored(id));
    return decode(id, stored(id));
  }

  /** Its `restore` reads them from storage. */
  dataOf(id: string): DataFiles {
    const data = this.data.get(id) ?? new DataFiles(id, seesSharedData(id), this.onChange);
    this.data.set(id, data);
    return data;
  }

  /** Returns a new id, which has the same data files. */
  copyData(id: string): string {
    const copy = newId();
    for (const file of this.dataOf(id).files.values()) void this.dataOf(copy).add(file);
    this.dataOf(copy).version = this.dataOf(id).version;
    return copy;
  }

  /** The names of the data files that storage refused. */
  unsavedData(): string[] {
    return [...this.data.values()].flatMap(({ unsaved }) => [...unsaved]);
  }

  /** Whether another tab has written the notebook since this one opened it. */
  hasChangedElsewhere(id: string): boolean {
    const now = stored(id);
    return now !== null && now !== this.seen.get(id);
  }

  /** Returns the id, which is a new one if none was given. */
  save({ name, script }: Draft, id = newId()): string {
    const record = { name, script, changed: Date.now() };
    try {
      const json = JSON.stringify(record);
      localStorage.setItem(PREFIX + id, json);
      this.seen.set(id, json);
      this.unsaved.delete(id);
    } catch {
      this.unsaved.set(id, { id, ...record });
    }
    this.onChange();
    return id;
  }

  remove(id: string): void {
    orElse(undefined, () => localStorage.removeItem(PREFIX + id));
    this.unsaved.delete(id);
    this.onChange();
  }
}
