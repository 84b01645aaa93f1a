/** The page as a whole: which view the address asks for, and where incoming files go. */
import { Engine } from './engine/engine.js';
import { messageOf } from './errors.js';
import { GALLERY } from './gallery.js';
import { DataFiles } from './storage/data-files.js';
import { isScript, loadingCode, readDataFile, readScriptFile } from './storage/incoming.js';
import { BrowserNotebooks, type Draft } from './storage/browser-notebooks.js';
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
  private readonly stored = new BrowserNotebooks(() => this.warnOfStorage());
  private readonly data = new DataFiles(() => {
    this.notebook?.showFiles();
    this.warnOfStorage();
  });
  private readonly help = new HelpPanel(this.engine, (code) =>
    this.someNotebook().sheet.appendAndRun(code),
  );
  private readonly controls = element('div', 'actions');
  private readonly warning = element('p', { class: 'warning', role: 'alert' });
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
      element('header', {}, bar, this.warning),
      this.content,
      notices,
      this.help.node,
    );
    await this.data.restore();
    this.route();
    acceptDrops(receive);
    addEventListener('hashchange', () => this.route());
    addEventListener(
      'keydown',
      shortcuts({
        open,
        runAll: () => this.notebook?.sheet.runAll(),
        stop: () => this.notebook?.sheet.runner.stop(),
        download: () => this.notebook?.download(),
      }),
    );
    addEventListener(
      'beforeunload',
      (event) => this.stored.unsaved.size > 0 && event.preventDefault(),
    );
  }

  private route(): void {
    const [place, id] = location.hash.slice(1).split('/');
    const example = GALLERY.find((example) => place === 'gallery' && example.id === id);
    const kept = place === 'notebook' ? this.stored.open(id) : undefined;
    this.notebook?.sheet.close();
    this.notebook = undefined;
    clearNotices();
    scrollTo(0, 0);
    if (example) return this.show(undefined, example).sheet.runAll();
    if (kept) return void this.show(id, kept);
    if (place === 'new') return this.show(undefined, BLANK).sheet.focusFirst();
    document.title = 'Designant notebook';
    fill(this.controls);
    fill(this.content, homeView(this.stored));
    if (place === 'notebook')
      notify('This browser does not hold that notebook. To pass one on, download it.');
  }

  private show(id: string | undefined, draft: Draft): NotebookView {
    const { engine, data, stored } = this;
    const onHelp = (word: string): void => this.help.show(word);
    this.notebook = new NotebookView(id, draft, { engine, data, stored, onHelp });
    fill(this.controls, ...this.notebook.controls);
    fill(this.content, this.notebook.node);
    return this.notebook;
  }

  private goTo(hash: string): void {
    history.pushState(null, '', hash);
    this.route();
  }

  /** The open notebook, or else a new one. */
  private someNotebook(): NotebookView {
    if (this.notebook) return this.notebook;
    history.pushState(null, '', '#new');
    return this.show(undefined, BLANK);
  }

  /** Scripts go first, so that data which come with one are not loaded into another notebook. */
  private async receive(files: readonly File[]): Promise<void> {
    for (const file of files.toSorted((a, b) => Number(isScript(b)) - Number(isScript(a)))) {
      try {
        if (isScript(file)) this.openScript(await readScriptFile(file));
        else await this.addData(await readDataFile(file));
      } catch (error) {
        notify(`Cannot open ${file.name}: ${messageOf(error)}`, { stays: true });
      }
    }
  }

  private openScript(draft: Draft): void {
    const same = this.stored
      .list()
      .find(({ name, script }) => name === draft.name && script === draft.script);
    this.goTo(`#notebook/${same?.id ?? this.stored.save(draft)}`);
  }

  private async addData(file: File): Promise<void> {
    const isReplaced = this.data.files.has(file.name);
    await this.data.add(file);
    const { sheet } = this.someNotebook();
    const script = sheet.script();
    const isUsed = ['"', '/'].some((before) => script.includes(`${before}${file.name}"`));
    if (!isUsed) sheet.appendAndRun(loadingCode(file.name, script));
    if (isReplaced) notify(`${file.name} has replaced the data file of that name.`);
    else if (isUsed) notify(`${file.name} is ready to load.`);
  }

  private warnOfStorage(): void {
    const notebooks = [...this.stored.unsaved.values()].map(({ name }) => `“${name}”`);
    const files = [...this.data.unsaved];
    const sentences = [
      "The browser's storage is full or switched off.",
      notebooks.length > 0 && `Not saved: ${notebooks.join(', ')}. Download your work to keep it.`,
      files.length > 0 && `After a reload, drop ${files.join(', ')} here again.`,
    ].filter(Boolean);
    setText(this.warning, sentences.length > 1 ? sentences.join(' ') : '');
  }
}
