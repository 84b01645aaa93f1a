/** The page as a whole: which view the address asks for, and where incoming files go. */
import { InputError } from '../core/errors.js';
import { Engine } from './engine/engine.js';
import { messageOf } from './errors.js';
import { GALLERY } from './gallery.js';
import {
  BrowserNotebooks,
  newId,
  type Draft,
  type StoredNotebook,
} from './storage/browser-notebooks.js';
import { BrowserStore } from './storage/browser-store.js';
import { FileStore } from './storage/file-store.js';
import { Folder, hashOf, nameOf } from './storage/folder.js';
import { dataName, isScript, loadingCode, readScriptFile } from './storage/incoming.js';
import type { Store } from './storage/store.js';
import { element, fill, iconButton, setText } from './view/dom.js';
import { HelpPanel } from './view/help.js';
import { homeView } from './view/home.js';
import { keysOf, shortcuts } from './view/keys.js';
import { NotebookView, UNTITLED } from './view/notebook.js';
import { clearNotices, notices, notify } from './view/notices.js';
import { acceptDrops, chooseFiles } from './view/transfer.js';

const BLANK: Draft = { name: UNTITLED, script: '' };

export class App {
  private readonly engine = new Engine();
  private readonly stored = new BrowserNotebooks(() => {
    this.notebook?.refresh();
    this.warnOfStorage();
  });
  /** Set if `designant notebook PATH` serves this page. */
  private folder: Folder | undefined;
  /** The same, if new files can be made in it. */
  private newFiles: Folder | undefined;
  /** Counts the changes of address, so that a slow answer cannot replace a later view. */
  private visits = 0;
  private readonly help = new HelpPanel(this.engine, (code) =>
    this.someNotebook().sheet.appendAndRun(code),
  );
  private readonly controls = element('div', 'actions');
  private readonly warning = element('p', { class: 'warning', role: 'alert' });
  private readonly problem = element('div');
  private readonly content = element('div');
  private notebook: NotebookView | undefined;

  async start(): Promise<void> {
    const receive = (files: File[]): void => void this.receive(files);
    const open = (): void => chooseFiles(receive);
    const bar = element(
      'div',
      'bar',
      element(
        'a',
        { class: 'brand', href: '#', 'aria-label': 'Gallery and notebooks' },
        element('span', {}, 'Designant'),
      ),
      this.controls,
      iconButton('open', 'Open', open, keysOf('open')),
      iconButton('help', 'Help', () => this.help.show()),
    );
    fill(
      document.body,
      element('header', {}, bar, this.warning, this.problem),
      this.content,
      notices,
      this.help.node,
    );
    acceptDrops(receive);
    addEventListener('hashchange', () => void this.route());
    addEventListener(
      'keydown',
      shortcuts({
        open,
        runAll: () => this.notebook?.sheet.runAll(),
        stop: () => this.notebook?.sheet.runner.stop(),
        download: () => this.notebook?.save(),
      }),
    );
    addEventListener('beforeunload', (event) => {
      if (this.stored.unsaved.size > 0 || this.notebook?.store.hasUnsaved) event.preventDefault();
    });
    const failure = await this.connect().catch(messageOf);
    await this.route();
    if (failure) notify(`The files on disk cannot be reached: ${failure}.`, { stays: true });
  }

  private async connect(): Promise<void> {
    const token = new URLSearchParams(location.search).get('token');
    if (!token) return;
    const folder = new Folder(token);
    const { only } = await folder.list();
    this.folder = folder;
    if (only === undefined) this.newFiles = folder;
    else if (!location.hash) history.replaceState(null, '', hashOf(only));
  }

  private async route(): Promise<void> {
    const visit = ++this.visits;
    const [place, id] = location.hash.slice(1).split(/\/(.*)/);
    this.leave();
    const found = await this.storeAt(place, id).catch(messageOf);
    const listing =
      typeof found === 'object' ? undefined : await this.folder?.list().catch(messageOf);
    if (visit !== this.visits) return;
    if (typeof found === 'object') {
      const { sheet } = this.show(found);
      if (place === 'gallery') sheet.runAll();
      else if (found.draft.script === '') sheet.focusFirst();
      return;
    }
    const { stored, newFiles } = this;
    const saveToDisk =
      newFiles && ((notebook: StoredNotebook) => void this.saveToDisk(newFiles, notebook));
    document.title = 'Designant notebook';
    fill(
      this.content,
      homeView({ stored, listing: typeof listing === 'object' ? listing : undefined, saveToDisk }),
    );
    if (found) notify(`Cannot open that notebook: ${found}.`, { stays: true });
    else if (typeof listing === 'string')
      notify(`Cannot list the files: ${listing}.`, { stays: true });
  }

  /** Undefined for the first page. */
  private async storeAt(place: string, id: string): Promise<Store | undefined> {
    const { folder, stored } = this;
    const example = GALLERY.find((example) => place === 'gallery' && example.id === id);
    if (example || place === 'new') return this.newStore(example ?? BLANK);
    if (place === 'file') {
      if (!folder) throw new InputError('open the address that `designant notebook PATH` printed');
      return FileStore.read(folder, stored, decodeURIComponent(id));
    }
    if (place !== 'notebook') return undefined;
    await stored.dataOf(id).restore();
    const kept = stored.open(id);
    if (!kept) throw new InputError('this browser does not hold it. To pass one on, download it');
    return new BrowserStore(stored, id, kept, true);
  }

  /** It is not kept until it is changed. */
  private newStore(draft: Draft): Store {
    const { newFiles, stored } = this;
    return newFiles
      ? new FileStore(newFiles, stored, draft)
      : new BrowserStore(stored, newId(), draft, false);
  }

  private leave(): void {
    this.notebook?.close();
    this.notebook = undefined;
    for (const part of [this.controls, this.problem, this.content]) fill(part);
    clearNotices();
    scrollTo(0, 0);
  }

  private show(store: Store): NotebookView {
    const onHelp = (word: string): void => this.help.show(word);
    this.notebook = new NotebookView(store, { engine: this.engine, onHelp });
    fill(this.controls, ...this.notebook.controls);
    fill(this.problem, this.notebook.problem);
    fill(this.content, this.notebook.node);
    return this.notebook;
  }

  private goTo(hash: string): Promise<void> {
    history.pushState(null, '', hash);
    return this.route();
  }

  /** The open notebook, or else a new one. */
  private someNotebook(): NotebookView {
    if (this.notebook) return this.notebook;
    history.pushState(null, '', '#new');
    this.visits++;
    return this.show(this.newStore(BLANK));
  }

  /** The browser keeps its own copy. */
  private async saveToDisk(folder: Folder, { id, name, script }: StoredNotebook): Promise<void> {
    try {
      const data = this.stored.dataOf(id);
      await data.restore();
      const { path } = await folder.create({ name, script }, [...data.files.values()]);
      await this.goTo(hashOf(path));
      notify(`Saved as ${path}.`);
    } catch (error) {
      notify(`Cannot save “${name}”: ${messageOf(error)}.`, { stays: true });
    }
  }

  /** Scripts go first, so that data which come with one are not loaded into another notebook. */
  private async receive(files: readonly File[]): Promise<void> {
    for (const file of files.toSorted((a, b) => Number(isScript(b)) - Number(isScript(a)))) {
      try {
        if (isScript(file) && !this.isNamedHere(file))
          await this.goTo(await this.keep(await readScriptFile(file)));
        else await this.addData(file);
      } catch (error) {
        notify(`Cannot open ${file.name}: ${messageOf(error)}`, { stays: true });
      }
    }
  }

  /** Gives the address of a notebook that holds this script, and makes one if there is none. */
  private async keep(draft: Draft): Promise<string> {
    const { newFiles, stored } = this;
    if (!newFiles) {
      const same = stored
        .list()
        .find(({ name, script }) => name === draft.name && script === draft.script);
      return `#notebook/${same?.id ?? stored.save(draft)}`;
    }
    for (const { path } of (await newFiles.list()).notebooks) {
      const file = nameOf(path) === draft.name && (await FileStore.read(newFiles, stored, path));
      if (file && file.draft.script === draft.script) return hashOf(path);
    }
    return hashOf((await newFiles.create(draft)).path);
  }

  /** Whether the open notebook has a `load` or a `use` for it. */
  private isNamedHere(file: File): boolean {
    const code = this.notebook?.sheet.script().replace(/^\s*#.*/gm, '') ?? '';
    return ['"', '/'].some((before) => code.includes(`${before}${dataName(file)}"`));
  }

  private async addData(file: File): Promise<void> {
    const { sheet, store } = this.someNotebook();
    const name = dataName(file);
    const isReplaced = await store.addData(file);
    const isUsed = this.isNamedHere(file);
    if (!isUsed) sheet.appendAndRun(loadingCode(name, sheet.script()));
    if (isReplaced) notify(`${name} has replaced the data file of that name.`);
    else if (isUsed) notify(`${name} is ready to load.`);
  }

  private warnOfStorage(): void {
    const notebooks = [...this.stored.unsaved.values()].map(({ name }) => `“${name}”`);
    const files = this.stored.unsavedData();
    const sentences = [
      "The browser's storage is full or switched off.",
      notebooks.length > 0 && `Not saved: ${notebooks.join(', ')}. Download your work to keep it.`,
      files.length > 0 && `After a reload, drop ${files.join(', ')} here again.`,
    ].filter(Boolean);
    setText(this.warning, sentences.length > 1 ? sentences.join(' ') : '');
  }
}
