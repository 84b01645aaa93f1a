/** An open notebook that the browser keeps, with its own data files. */
import type { BrowserNotebooks, Draft } from './browser-notebooks.js';
import type { DataFiles } from './data-files.js';
import { readDataFile } from './incoming.js';
import type { Store, StoreListener } from './store.js';

export class BrowserStore implements Store {
  /** `BrowserNotebooks` holds what storage refused, for as long as the tab lasts. */
  readonly hasUnsaved = false;
  private listener: StoreListener | undefined;

  /** Unless it `isKept`, it is not stored until it is changed. */
  constructor(
    private readonly stored: BrowserNotebooks,
    private id: string,
    public draft: Draft,
    private isKept: boolean,
  ) {}

  get hash(): string | undefined {
    return this.isKept ? `#notebook/${this.id}` : undefined;
  }

  get status(): string {
    if (this.stored.unsaved.has(this.id)) return 'Not saved';
    return this.isKept ? 'In this browser' : '';
  }

  get data(): DataFiles {
    return this.stored.dataOf(this.id);
  }

  get keptData(): DataFiles {
    return this.data;
  }

  open(listener: StoreListener): void {
    this.listener = listener;
  }

  save(script: string): void {
    this.keep({ ...this.draft, script });
  }

  rename(name: string): void {
    this.keep({ ...this.draft, name });
  }

  async addData(dropped: File): Promise<boolean> {
    const file = await readDataFile(dropped);
    const isReplaced = this.data.files.has(file.name);
    await this.data.add(file);
    if (!this.isKept) this.keep(this.draft);
    return isReplaced;
  }

  close(): void {
    this.listener = undefined;
  }

  private keep(draft: Draft): void {
    this.draft = draft;
    if (this.isKept && this.stored.hasChangedElsewhere(this.id)) {
      this.id = this.stored.copyData(this.id);
      this.draft = { ...draft, name: `${draft.name} (copy)` };
      this.listener?.notify(
        'Another tab has changed this notebook, so this tab goes on with a copy.',
      );
    }
    this.isKept = true;
    this.stored.save(this.draft, this.id);
    this.listener?.changed();
  }
}
