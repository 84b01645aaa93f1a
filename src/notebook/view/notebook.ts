/** An open notebook: its name, its buttons and its cells. Every change goes to storage. */
import { readScript, storable } from '../script.js';
import type { Draft, BrowserNotebooks } from '../storage/browser-notebooks.js';
import { dataList } from './data-list.js';
import { element, fill, iconButton } from './dom.js';
import { keysOf } from './keys.js';
import { notify } from './notices.js';
import { Sheet, type SheetOptions } from './sheet.js';
import { download } from './transfer.js';

export const UNTITLED = 'Untitled';

type Services = Omit<SheetOptions, 'onEdit' | 'onBusy'> & { readonly stored: BrowserNotebooks };

export class NotebookView {
  readonly node: HTMLElement;
  /** For the bar at the top. */
  readonly controls: HTMLElement[];
  readonly sheet: Sheet;
  private readonly name = element('input', { class: 'name', 'aria-label': 'Name of the notebook' });
  private readonly files = element('section', 'data');

  /** Without an `id` it is not stored until it is changed. */
  constructor(
    private id: string | undefined,
    { name, script }: Draft,
    private readonly services: Services,
  ) {
    const stop = iconButton('stop', 'Stop', () => this.sheet.runner.stop(), keysOf('stop'));
    this.sheet = new Sheet(readScript(script), {
      ...services,
      onEdit: () => this.save(),
      onBusy: (isBusy) => {
        stop.ariaDisabled = String(!this.sheet.runner.running);
        this.sheet.node.ariaBusy = String(isBusy);
      },
    });
    this.name.value = name;
    this.name.addEventListener('input', () => this.save());
    this.controls = [
      this.name,
      iconButton('run', 'Run all', () => this.sheet.runAll(), keysOf('runAll')),
      stop,
      iconButton('download', 'Download', () => this.download(), keysOf('download')),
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
    this.showTitle();
    this.showFiles();
  }

  showFiles(): void {
    fill(this.files, ...dataList(this.services.data));
    this.sheet.redraw();
  }

  download(): void {
    const { name, script } = this.draft();
    download(`${name}.dsg`, script);
  }

  private draft(): Draft {
    return { name: storable(this.name.value).trim() || UNTITLED, script: this.sheet.script() };
  }

  private showTitle(): void {
    document.title = `${this.name.value.trim() || UNTITLED} · Designant`;
  }

  private save(): void {
    const { stored } = this.services;
    if (this.id !== undefined && stored.hasChangedElsewhere(this.id)) {
      this.id = undefined;
      this.name.value += ' (copy)';
      notify('Another tab has changed this notebook, so this tab goes on with a copy.', {
        stays: true,
      });
    }
    const id = stored.save(this.draft(), this.id);
    if (id !== this.id) history.replaceState(null, '', `#notebook/${id}`);
    this.id = id;
    this.showTitle();
  }
}
