/** The page's end of `designant notebook PATH`. */
import type { Created, Listing, Version, Written } from '../../cli/notebook/protocol.js';
import { InputError } from '../../core/errors.js';
import type { Draft } from './browser-notebooks.js';

/** All that the worker needs to `load` from beside a notebook. */
export interface DiskAccess {
  readonly token: string;
  readonly notebook: string;
}

export const NO_ANSWER = 'the server does not answer';

/** The name of the notebook in a file. */
export const nameOf = (path: string): string => path.replace(/^.*\/|\.dsg$/gi, '');

/** The end of the page's address that opens it. */
export const hashOf = (path: string): string => `#file/${encodeURIComponent(path)}`;

export const besidePath = (notebook: string, name: string): string =>
  notebook.replace(/[^/]*$/, () => name);

export class Folder {
  private last: Promise<unknown> = Promise.resolve();

  constructor(readonly token: string) {}

  /** Runs `work` once all that came before it has ended, so that no read overtakes a write. */
  inTurn<R>(work: () => Promise<R>): Promise<R> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }

  list(): Promise<Listing> {
    return this.json('GET', 'list', {});
  }

  /** A file that is missing has no bytes. */
  async read(path: string): Promise<{ bytes: Uint8Array; version: Version }> {
    const response = await this.ask('GET', 'file', { path });
    const version = response.headers.get('Designant-Version') ?? '';
    return { bytes: new Uint8Array(await response.arrayBuffer()), version };
  }

  /** Of a notebook, and then of each file that it has loaded. */
  versions(path: string, loaded: readonly string[]): Promise<Version[]> {
    return this.json('POST', 'versions', { path }, JSON.stringify(loaded));
  }

  write(path: string, contents: string | Blob, version: Version): Promise<Written> {
    return this.json('PUT', 'file', { path, version }, contents);
  }

  /** A notebook with data gets a folder of its own, where they can replace no other's. */
  async create({ name, script }: Draft, data: readonly File[] = []): Promise<Created> {
    const query = { name, ...(data.length > 0 && { ownFolder: '' }) };
    const created = await this.json<Created>('POST', 'create', query, script);
    for (const file of data) await this.write(besidePath(created.path, file.name), file, '');
    return created;
  }

  rename(path: string, name: string): Promise<string> {
    return this.json('POST', 'rename', { path, name });
  }

  private async json<R>(...request: Parameters<Folder['ask']>): Promise<R> {
    return (await (await this.ask(...request)).json()) as R;
  }

  private async ask(
    method: string,
    action: string,
    query: Record<string, string>,
    body?: string | Blob,
  ): Promise<Response> {
    const address = `/api/${action}?${String(new URLSearchParams(query))}`;
    const headers = { Authorization: `Bearer ${this.token}` };
    const response = await fetch(address, { method, headers, body }).catch((cause: unknown) => {
      throw new InputError(NO_ANSWER, { cause });
    });
    if (!response.ok) throw new InputError((await response.text()).trim());
    return response;
  }
}
