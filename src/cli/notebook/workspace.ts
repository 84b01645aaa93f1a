/**
 * The files under the path of `designant notebook PATH`. Every path is followed through its links
 * before it is checked. All calls are synchronous, so two tabs cannot come between each other.
 */
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { InputError, LimitError } from '../../core/errors.js';
import type { Created, Listing, Version, Written } from './protocol.js';

export const MOST_DATA_BYTES = 256e6;
const MOST_SCRIPT_BYTES = 16e6;
/** The search for notebooks ends after this many entries, so that a home folder opens quickly. */
const MOST_ENTRIES = 20_000;

const isScript = (path: string): boolean => /\.dsg$/i.test(path);
const hashOf = (bytes: Uint8Array): Version => createHash('sha256').update(bytes).digest('hex');
const exists = (path: string): boolean => !!fs.lstatSync(path, { throwIfNoEntry: false });

/** Without links. The last parts need not exist. */
function realPath(path: string): string {
  if (exists(path) || dirname(path) === path) return fs.realpathSync(path);
  return join(realPath(dirname(path)), basename(path));
}

function isUnder(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function contentsOf(file: string): Buffer {
  const stats = fs.statSync(file);
  const most = isScript(file) ? MOST_SCRIPT_BYTES : MOST_DATA_BYTES;
  if (!stats.isFile()) throw new InputError('it is not a plain file');
  if (stats.size > most) throw new LimitError(`it is past the limit of ${most / 1e6} MB`);
  return fs.readFileSync(file);
}

/** A script goes by its contents, since two edits may share a size and a time. Data are too long for that. */
function versionOf(file: string): Version {
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return '';
  if (isScript(file)) return hashOf(contentsOf(file));
  return [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join('-');
}

/** Writes a file beside it and renames that, so that a crash leaves the old contents or the new. */
function replace(file: string, bytes: Uint8Array, expected: Version): Written {
  const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode;
  // A rename would pass over the file's own permissions.
  if (mode !== undefined) {
    if (!(mode & 0o222)) throw new InputError('the file is read-only');
    fs.accessSync(file, fs.constants.W_OK);
  }
  const temporary = join(dirname(file), `.designant-${randomBytes(6).toString('hex')}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode, flush: true });
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    const version = versionOf(file);
    if (version !== expected) return { isSaved: false, version };
    fs.renameSync(temporary, file);
    return { isSaved: true, version: isScript(file) ? hashOf(bytes) : versionOf(file) };
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function contentsEqual(file: string, bytes: Uint8Array): boolean {
  return exists(file) && contentsOf(file).equals(bytes);
}

/** A notebook's name as one that every file system takes. */
function fileStem(name: string): string {
  const plain = name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-').replace(/\.dsg$/i, '');
  const short = [...plain].slice(0, 60).join('');
  return short.replace(/^[.\s]+|[.\s]+$/g, '') || 'Untitled';
}

export class Workspace {
  private readonly root: string;
  /** The notebook, if the path is one. Its `file` may lie elsewhere: the user named the link. */
  private readonly only?: { readonly name: string; readonly file: string };

  /** `path` is a folder, or a .dsg file that need not exist yet. */
  constructor(private readonly path: string) {
    const isFolder = (place: string): boolean =>
      fs.existsSync(place) && fs.statSync(place).isDirectory();
    const folder = isFolder(path) || !isScript(path) ? path : dirname(path);
    if (!isFolder(folder))
      throw new InputError(
        fs.existsSync(path) ? 'it is no folder and no .dsg file' : 'no such folder',
      );
    this.root = fs.realpathSync(folder);
    if (folder !== path) this.only = { name: basename(path), file: realPath(resolve(path)) };
  }

  list(): Listing {
    const path = resolve(this.path);
    if (this.only) {
      const changed = fs.statSync(this.only.file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      return { path, only: this.only.name, notebooks: [{ path: this.only.name, changed }] };
    }
    const notebooks = [...this.scripts()].flatMap((path) => {
      try {
        return { path, changed: fs.statSync(this.inside(path)).mtimeMs };
      } catch {
        // A link that is broken, or leads outside.
        return [];
      }
    });
    return { path, notebooks: notebooks.sort((a, b) => b.changed - a.changed) };
  }

  /** With `notebook`, the path is one that its `load` names. Undefined if there is no such file. */
  read(path: string, notebook?: string): { bytes: Buffer; version: Version } | undefined {
    const file = this.find(path, notebook);
    if (!exists(file)) return undefined;
    // In this order, a change during the reading shows as a change later.
    const [version, bytes] = [versionOf(file), contentsOf(file)];
    return { bytes, version: isScript(file) ? hashOf(bytes) : version };
  }

  /** What cannot be read counts as missing. */
  version(path: string, notebook?: string): Version {
    try {
      return versionOf(this.find(path, notebook));
    } catch {
      return '';
    }
  }

  /** Only if the file is still in the `expected` version. */
  write(path: string, bytes: Uint8Array, expected: Version): Written {
    if (isScript(path) && bytes.length > MOST_SCRIPT_BYTES)
      throw new LimitError(`it is past the limit of ${MOST_SCRIPT_BYTES / 1e6} MB`);
    if (contentsEqual(this.inside(path), bytes))
      return { isSaved: true, version: this.version(path) };
    return replace(this.writable(path), bytes, expected);
  }

  /** A new notebook, under the first name that is free. */
  create(name: string, bytes: Uint8Array, hasOwnFolder = false): Created {
    for (let k = 1; ; k++) {
      const stem = fileStem(name) + (k > 1 ? ` ${k}` : '');
      if (exists(join(this.root, hasOwnFolder ? stem : `${stem}.dsg`))) continue;
      if (hasOwnFolder) fs.mkdirSync(this.writable(stem));
      const path = hasOwnFolder ? `${stem}/${stem}.dsg` : `${stem}.dsg`;
      const { isSaved, version } = this.write(path, bytes, '');
      if (isSaved) return { path, version };
    }
  }

  /** Within its folder. Returns the new path. */
  rename(path: string, name: string): string {
    const renamed = posix.join(posix.dirname(path), `${fileStem(name)}.dsg`);
    if (renamed === path) return path;
    if (!isScript(path)) throw new InputError('it is not a notebook');
    for (const each of [path, renamed]) this.writable(each);
    const folder = this.inside(dirname(path));
    const [from, to] = [path, renamed].map((each) => join(folder, basename(each)));
    if (exists(to)) throw new InputError(`${renamed} is there already`);
    fs.renameSync(from, to);
    return renamed;
  }

  /** Nearest first, and not in hidden folders, node_modules or linked folders. */
  private *scripts(): Generator<string> {
    const folders = [''];
    let count = 0;
    for (const folder of folders) {
      if (count > MOST_ENTRIES) return;
      let entries: fs.Dirent[];
      try {
        entries = fs.readdirSync(join(this.root, folder), { withFileTypes: true });
      } catch {
        continue;
      }
      count += entries.length;
      for (const entry of entries) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
        else if (isScript(entry.name)) yield folder + entry.name;
      }
    }
  }

  private inside(path: string): string {
    if (path === this.only?.name) return this.only.file;
    const file = realPath(resolve(this.root, path));
    if (isUnder(this.root, file)) return file;
    throw new InputError(
      `it lies outside ${this.root}; start the notebook on a folder that holds it`,
    );
  }

  /** As in `designant run`, `load` looks beside the script and then in the working folder. */
  private find(path: string, notebook?: string): string {
    if (notebook === undefined) return this.inside(path);
    const beside = this.inside(resolve(this.root, dirname(notebook), path));
    if (exists(beside) || !fs.existsSync(path)) return beside;
    return isUnder(this.root, fs.realpathSync(path)) ? fs.realpathSync(path) : beside;
  }

  private writable(path: string): string {
    if (this.only && path !== this.only.name)
      throw new InputError(
        `only ${this.only.name} is written; start the notebook on its folder for more`,
      );
    const file = this.inside(path);
    if (this.only) return file;
    const parts = relative(this.root, file).split(sep);
    if (parts.some((part) => part === '' || part.startsWith('.')))
      throw new InputError('hidden files are not written');
    if (isScript(path) && !isScript(file))
      throw new InputError('it is a link to another kind of file');
    return file;
  }
}
