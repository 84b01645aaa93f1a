/** An open notebook: its name, its buttons and its cells. Every change goes to its store. */
import { messageOf } from '../errors.js';
import { snapshotOf } from '../export/snapshot.js';
import { readScript, storable } from '../script.js';
import type { Store } from '../storage/store.js';
import { dataList } from './data-list.js';
import { button, counted, element, fill, iconButton, menu, setText } from './dom.js';
import { keysOf } from './keys.js';
import { notify } from './notices.js';
import { Sheet, type SheetOptions } from './sheet.js';
import { download } from './transfer.js';

export const UNTITLED = 'Untitled';

export class NotebookView {
  readonly node: HTMLElement;
  /** For the bar at the top, and for below it. */
  readonly controls: HTMLElement[];
  readonly problem = element('p', { class: 'warning', role: 'alert' });
  readonly sheet: Sheet;
  private readonly name = element('input', { class: 'name', 'aria-label': 'Name of the notebook' });
  private readonly status = element('span', 'saved hint');
  private readonly files = element('section', 'data');
  /** What the page shows, so that it is not built again under the pointer. */
  private shown: { name?: string; hash?: string; problem?: string; data?: number } = {};

  constructor(
    readonly store: Store,
    services: Pick<SheetOptions, 'engine' | 'onHelp'>,
  ) {
    const stop = iconButton('stop', 'Stop', () => this.sheet.runner.stop(), keysOf('stop'));
    this.sheet = new Sheet(readScript(store.draft.script), {
      ...services,
      data: () => store.data,
      onEdit: () => store.save(this.sheet.script()),
      onBusy: (isBusy) => {
        stop.ariaDisabled = String(!this.sheet.runner.running);
        this.sheet.node.ariaBusy = String(isBusy);
      },
    });
    // A file is renamed once the name is complete.
    this.name.addEventListener(store.keptData ? 'input' : 'change', () =>
      store.rename(storable(this.name.value).trim() || UNTITLED),
    );
    this.name.addEventListener('keydown', ({ key }) => key === 'Enter' && this.name.blur());
    this.controls = [
      this.name,
      this.status,
      iconButton('run', 'Run all', () => this.sheet.runAll(), keysOf('runAll')),
      stop,
      menu('download', 'Export', [
        { label: 'Script (.dsg)', choose: () => this.download() },
        { label: 'Web page (.html)', choose: () => void this.exportBy('exportHtml') },
        { label: 'LaTeX (.tex)', choose: () => void this.exportBy('exportLatex') },
      ]),
    ];
    const adders = element(
      'div',
      'adders',
      iconButton('add', 'Code', () => this.sheet.append('code')),
      iconButton('add', 'Text', () => this.sheet.append('text')),
      element('span', 'hint', element('kbd', {}, keysOf('runAndAdvance')), ' runs a cell'),
    );
    const { node, announcer } = this.sheet;
    this.node = element(
      'div',
      {},
      element('main', 'notebook', node, adders, this.files),
      announcer,
    );
    store.open({
      changed: () => this.refresh(),
      replaced: (script) => this.sheet.replace(readScript(script)),
      notify: (text, choice) => notify(text, { choice, stays: true }),
    });
    this.refresh();
  }

  /** Shows the state of the store. */
  refresh(): void {
    const { draft, hash, status, problem, data, keptData } = this.store;
    if (document.activeElement !== this.name) this.name.value = draft.name;
    if (draft.name !== this.shown.name) document.title = `${draft.name} · Designant`;
    if (hash && hash !== this.shown.hash) history.replaceState(null, '', hash);
    setText(this.status, status);
    // By its place, since a later conflict has the same words and another version to overwrite.
    const choices = problem?.choices.map(({ label }, k) =>
      button(label, () => this.store.problem?.choices[k]?.choose()),
    );
    if (problem?.text !== this.shown.problem) fill(this.problem, problem?.text, ...(choices ?? []));
    if (data.version !== this.shown.data) {
      if (keptData) fill(this.files, ...dataList(keptData));
      this.sheet.redraw();
    }
    this.shown = { name: draft.name, hash, problem: problem?.text, data: data.version };
  }

  download(): void {
    download(`${this.store.draft.name}.dsg`, this.sheet.script());
  }

  /** Ctrl+S. A file needs no download, unless it cannot be written. */
  save(): void {
    if (this.store.data.disk && this.store.hash && !this.store.problem)
      notify('The file is saved as you type.');
    else this.download();
  }

  private async exportBy(writer: 'exportHtml' | 'exportLatex'): Promise<void> {
    const cells = snapshotOf(this.sheet.cells, this.sheet.runner.standings());
    try {
      const file = await (await import('../export/index.js'))[writer](this.store.draft.name, cells);
      download(file.name, file);
      const { length } = cells.filter(({ remark }) => remark);
      if (length > 0)
        notify(`Results are missing for ${counted(length, 'cell')}. “Run all” first to have them.`);
    } catch (error) {
      notify(`Cannot export: ${messageOf(error)}.`, { stays: true });
    }
  }

  close(): void {
    this.sheet.close();
    this.store.close();
  }
}
