/** What an open notebook asks of the place that keeps it: the browser, or a file. */
import type { Draft } from './browser-notebooks.js';
import type { DataFiles } from './data-files.js';
import type { DiskAccess } from './folder.js';

export interface Choice {
  readonly label: string;
  readonly choose: () => void;
}

/** Why the notebook is not being saved, and what the user can do about it. */
export interface Problem {
  readonly text: string;
  readonly choices: readonly Choice[];
}

/** Where `load` finds its files. */
export interface DataSource {
  /** It changes whenever the files do. */
  readonly version: number;
  readonly files: ReadonlyMap<string, File>;
  readonly disk?: DiskAccess;
  /** Told of each file that the worker has asked the disk for. */
  noteLoaded?(path: string, version: string): void;
}

export interface StoreListener {
  /** Something that the store shows has changed. */
  changed(): void;
  /** The script is now another than the one on the page. */
  replaced(script: string): void;
  notify(text: string, choice?: Choice): void;
}

export interface Store {
  readonly draft: Draft;
  /** The part of the page's address that leads back here; undefined until it is kept. */
  readonly hash: string | undefined;
  /** In a word or two, such as "Saved". */
  readonly status: string;
  readonly problem?: Problem;
  /** Whether closing the tab now would lose something. */
  readonly hasUnsaved: boolean;
  readonly data: DataSource;
  /** The data files, if it is the browser that keeps them. */
  readonly keptData?: DataFiles;
  open(listener: StoreListener): void;
  save(script: string): void;
  rename(name: string): void;
  /** Gives whether it has replaced a file. */
  addData(file: File): Promise<boolean>;
  close(): void;
}
