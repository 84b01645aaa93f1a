/**
 * An open notebook that is a file. A write names the version that it means to replace, so a change
 * on disk is never lost. What cannot be written is kept in the browser meanwhile.
 */
import type { Version } from '../../cli/notebook/protocol.js';
import { decodeText } from '../../formats/table/decode.js';
import { messageOf } from '../errors.js';
import type { BrowserNotebooks, Draft } from './browser-notebooks.js';
import { besidePath, hashOf, nameOf, type Folder } from './folder.js';
import { dataName } from './incoming.js';
import type { DataSource, Problem, Store, StoreListener } from './store.js';

const POLL_MILLISECONDS = 1000;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export class FileStore implements Store {
  hasUnsaved = false;
  /** Of the file that the page's script comes from. */
  private version: Version = '';
  /** The file's version, if it is another and the user has to choose. */
  private conflict: Version | undefined;
  private failure: string | undefined;
  /** The id of the copy in the browser. */
  private backup: string | undefined;
  private lineEnd = '\n';
  private isUtf8 = true;
  private readonly loaded = new Map<string, Version>();
  private dataVersion = 0;
  private listener: StoreListener | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Without a `path`, the file is made at the first change. */
  constructor(
    private readonly folder: Folder,
    private readonly stored: BrowserNotebooks,
    public draft: Draft,
    private path?: string,
  ) {}

  static async read(folder: Folder, stored: BrowserNotebooks, path: string): Promise<FileStore> {
    const store = new FileStore(folder, stored, { name: nameOf(path), script: '' }, path);
    store.adopt(await folder.inTurn(() => folder.read(path)));
    return store;
  }

  get hash(): string | undefined {
    return this.path && hashOf(this.path);
  }

  get status(): string {
    if (this.problem) return 'Not saved';
    return this.hasUnsaved ? 'Saving' : this.version && 'Saved';
  }

  get problem(): Problem | undefined {
    const file = this.path ?? this.draft.name;
    const keptHere = this.backup && !this.stored.unsaved.has(this.backup);
    const comfort = keptHere ? ' Your changes are kept in this browser meanwhile.' : '';
    if (this.failure)
      return { text: `Cannot save ${file}: ${this.failure}.${comfort}`, choices: [] };
    const { conflict } = this;
    if (conflict === undefined) return undefined;
    const overwrite = (): void => this.inTurn(() => this.overwrite(conflict));
    if (conflict === '')
      return {
        text: `${file} has been deleted or moved.${comfort}`,
        choices: [{ label: 'Save it again', choose: overwrite }],
      };
    return {
      text: `${file} has changed on disk while you were editing it.${comfort}`,
      choices: [
        { label: 'Load the file', choose: () => this.inTurn(() => this.discard()) },
        { label: 'Overwrite the file', choose: overwrite },
      ],
    };
  }

  get data(): DataSource {
    return {
      version: this.dataVersion,
      files: new Map(),
      disk: { token: this.folder.token, notebook: this.path ?? '' },
      // The first version counts: results that rest on it are out of date if a later one differs.
      noteLoaded: (path, version) => this.loaded.has(path) || this.loaded.set(path, version),
    };
  }

  open(listener: StoreListener): void {
    this.listener = listener;
    if (!this.isUtf8)
      listener.notify(
        `${this.path} is not in UTF-8. A change saves it in UTF-8, as it reads here.`,
      );
    if (this.path && this.stored.list().some(({ name }) => name === this.backupName))
      listener.notify(`The first page has “${this.backupName}”, which never reached the disk.`);
    this.watch();
  }

  save(script: string): void {
    if (script === this.draft.script) return;
    this.draft = { ...this.draft, script };
    this.hasUnsaved = true;
    if (this.problem) this.backUp();
    this.listener?.changed();
    this.inTurn(() => this.flush());
  }

  rename(name: string): void {
    this.inTurn(async () => {
      try {
        if (this.path === undefined)
          [this.draft, this.hasUnsaved] = [{ ...this.draft, name }, true];
        else this.movedTo(await this.folder.rename(this.path, name));
      } catch (error) {
        this.listener?.notify(`Cannot rename ${this.path}: ${messageOf(error)}.`);
      }
      await this.flush();
    });
  }

  /** The file goes beside the notebook, and replaces another only if the user says so. */
  async addData(file: File): Promise<boolean> {
    const path = besidePath(this.path ?? '', dataName(file));
    const { isSaved, version } = await this.folder.write(path, file, '');
    if (isSaved) return false;
    const replace = (): void =>
      this.inTurn(async () => {
        const written = await this.folder.write(path, file, version);
        this.listener?.notify(`${path} ${written.isSaved ? 'was replaced' : 'has changed again'}.`);
      });
    this.listener?.notify(`Another ${path} is on disk, and is the one that is loaded.`, {
      label: 'Replace it',
      choose: replace,
    });
    return false;
  }

  close(): void {
    clearTimeout(this.timer);
    this.listener = undefined;
  }

  private inTurn(work: () => Promise<void>): void {
    void this.folder.inTurn(async () => {
      try {
        await work();
      } catch (error) {
        this.failure = messageOf(error);
      }
      if (this.problem && this.hasUnsaved && !this.backup) this.backUp();
      this.listener?.changed();
    });
  }

  private watch(): void {
    const poll = (): void =>
      this.inTurn(() => this.poll().finally(() => this.listener && this.watch()));
    this.timer = setTimeout(poll, POLL_MILLISECONDS);
  }

  private async poll(): Promise<void> {
    const paths = [...this.loaded.keys()];
    const [version, ...versions] = await this.folder.versions(this.path ?? '', paths);
    if (paths.some((path, k) => this.loaded.get(path) !== versions[k])) {
      this.loaded.clear();
      this.dataVersion++;
    }
    const hasChanged = this.path !== undefined && version !== this.version;
    if (hasChanged && version !== '' && !this.hasUnsaved) await this.reload();
    else this.conflict = hasChanged ? version : undefined;
    await this.flush();
    this.failure = undefined;
  }

  private async flush(): Promise<void> {
    if (!this.hasUnsaved || this.conflict !== undefined) return;
    const { script } = this.draft;
    if (this.path === undefined) {
      const { path, version } = await this.folder.create(this.draft);
      this.movedTo(path);
      this.version = version;
    } else {
      const text = script.replaceAll('\n', this.lineEnd);
      const { isSaved, version } = await this.folder.write(this.path, text, this.version);
      if (!isSaved) return void (this.conflict = version);
      this.version = version;
    }
    this.hasUnsaved = script !== this.draft.script;
    if (this.backup) this.stored.remove(this.backup);
    this.backup = this.failure = undefined;
  }

  private movedTo(path: string): void {
    this.path = path;
    this.draft = { ...this.draft, name: nameOf(path) };
  }

  private get backupName(): string {
    return `${this.draft.name} (unsaved changes)`;
  }

  private backUp(): void {
    const { script } = this.draft;
    this.backup = this.stored.save({ name: this.backupName, script }, this.backup);
  }

  private adopt({ bytes, version }: Awaited<ReturnType<Folder['read']>>): void {
    this.draft = { ...this.draft, script: decodeText(bytes) };
    this.isUtf8 = isUtf8(bytes);
    [this.version, this.conflict, this.hasUnsaved] = [version, undefined, false];
    this.lineEnd = bytes.includes(13) ? '\r\n' : '\n';
  }

  private async reload(): Promise<void> {
    const file = await this.folder.read(this.path ?? '');
    // The user may have typed meanwhile.
    if (this.hasUnsaved || file.version === '') return void (this.conflict = file.version);
    const before = this.draft.script;
    this.adopt(file);
    if (before === this.draft.script) return;
    this.listener?.replaced(this.draft.script);
    const undo = (): void => {
      this.listener?.replaced(before);
      this.save(before);
    };
    this.listener?.notify(`${this.path} has changed on disk, and was loaded again.`, {
      label: 'Undo',
      choose: undo,
    });
  }

  private async discard(): Promise<void> {
    const file = await this.folder.read(this.path ?? '');
    this.backUp();
    this.adopt(file);
    this.backup = undefined;
    this.listener?.replaced(this.draft.script);
    this.listener?.notify(`Your version is on the first page, as “${this.backupName}”.`);
  }

  private async overwrite(version: Version): Promise<void> {
    [this.version, this.conflict, this.hasUnsaved] = [version, undefined, true];
    await this.flush();
  }
}
