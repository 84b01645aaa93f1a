/** The files that `load` can read in one of the browser's notebooks, kept in IndexedDB. */

/** Files by name, which belong to no one notebook. Nothing is added to these. */
const SHARED = 'designant';
/** Files by [notebook, name]. A record without a file hides the shared one of that name. */
const OWN = 'designant.notebooks';
const STORE = 'files';

function outcome<R>(request: IDBRequest<R>): Promise<R> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('the request failed'));
  });
}

/** Settles once the work is on disk: a full disk shows only when the transaction ends. */
async function transact<R>(
  databaseName: string,
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest<R>,
): Promise<R> {
  const opening = indexedDB.open(databaseName, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await outcome(opening);
  return new Promise<R>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = work(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error ?? new Error('the storage refused'));
  }).finally(() => database.close());
}

/** Without storage there is nothing to read; `add` finds that out and reports it. */
function readAll<R>(databaseName: string, range?: IDBKeyRange): Promise<R[]> {
  const all = transact(databaseName, 'readonly', (store) => store.getAll(range));
  return (all as Promise<R[]>).catch(() => []);
}

export const sharedFiles = (): Promise<File[]> => readAll(SHARED);

export async function removeSharedFile(name: string): Promise<void> {
  await transact(SHARED, 'readwrite', (store) => store.delete(name));
}

interface OwnRecord {
  readonly name: string;
  readonly file: File | null;
}

export class DataFiles {
  readonly files = new Map<string, File>();
  /** The names that storage refused. They last as long as this tab. */
  readonly unsaved = new Set<string>();
  version = 0;

  constructor(
    private readonly notebook: string,
    private readonly seesShared: boolean,
    private readonly onChange: () => void,
  ) {}

  async restore(): Promise<void> {
    const shared = this.seesShared ? await sharedFiles() : [];
    const own = await readAll<OwnRecord>(OWN, this.range());
    for (const { name, file } of [...shared.map((file) => ({ name: file.name, file })), ...own]) {
      if (this.unsaved.has(name)) continue;
      if (file) this.files.set(name, file);
      else this.files.delete(name);
    }
  }

  /** It can be loaded at once. */
  async add(file: File): Promise<void> {
    const { name } = file;
    this.files.set(name, file);
    this.version++;
    if (await this.put({ name, file })) this.unsaved.delete(name);
    else {
      // An older file of this name must not come back in its place after a reload.
      await this.put({ name, file: null });
      this.unsaved.add(name);
    }
    this.onChange();
  }

  async remove(name: string): Promise<void> {
    this.files.delete(name);
    this.unsaved.delete(name);
    this.version++;
    await this.put({ name, file: null });
    this.onChange();
  }

  /** Takes them all out of storage, and gives them back. */
  async clear(): Promise<File[]> {
    await this.restore();
    // A stored file may not outlive its record.
    const copy = async (file: File): Promise<File> =>
      new File([await file.arrayBuffer()], file.name);
    const files = await Promise.all([...this.files.values()].map(copy));
    await transact(OWN, 'readwrite', (store) => store.delete(this.range())).catch(() => undefined);
    this.files.clear();
    this.unsaved.clear();
    return files;
  }

  /** A list sorts after every string. */
  private range(): IDBKeyRange {
    return IDBKeyRange.bound([this.notebook], [this.notebook, []]);
  }

  private put(record: OwnRecord): Promise<boolean> {
    const key = [this.notebook, record.name];
    return transact(OWN, 'readwrite', (store) => store.put(record, key)).then(
      () => true,
      () => false,
    );
  }
}
