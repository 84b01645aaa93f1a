/** The cells of the open notebook, and all that is done to them. */
import { newCell, type Cell } from '../cells.js';
import type { Engine } from '../engine/engine.js';
import type { Entry } from '../engine/messages.js';
import { Runner } from '../runner.js';
import { isBlank, writeScript, type CellKind, type CellText } from '../script.js';
import type { DataSource } from '../storage/store.js';
import { CellView, type CellOptions } from './cell.js';
import { element, setText } from './dom.js';
import { notify } from './notices.js';
import type { Places } from './result.js';
import { announcement } from './status.js';

/** The time that one frame may spend on laying out results. */
const FRAME_MILLISECONDS = 15;
const EMPTY: CellText = { kind: 'code', text: '' };

export interface SheetOptions {
  readonly engine: Engine;
  readonly data: () => DataSource;
  readonly onEdit: () => void;
  readonly onBusy: (isBusy: boolean) => void;
  readonly onHelp: (word: string) => void;
}

export class Sheet {
  readonly node = element('div', 'cells');
  readonly announcer = element('p', { class: 'unseen', role: 'status' });
  readonly runner: Runner;
  readonly cells: Cell[] = [];
  private readonly views = new Map<Cell, CellView>();
  private readonly clock = setInterval(() => this.runner.running && this.redraw(), 250);
  private frame: number | undefined;

  constructor(
    cells: readonly CellText[],
    private readonly options: SheetOptions,
  ) {
    this.runner = new Runner(this.cells, options.engine, options.data, (ended) => {
      const number = ended && this.runner.standings().get(ended)?.number;
      if (number && ended.run) setText(this.announcer, announcement(ended.run, number));
      this.redraw();
    });
    for (const cell of cells.length > 0 ? cells : [EMPTY]) this.place(newCell(cell), Infinity);
  }

  script(): string {
    return writeScript(this.cells);
  }

  /** Takes on other cells. Those that stay as they were keep their results. */
  replace(texts: readonly CellText[]): void {
    const spare = new Set(this.cells);
    const cells = (texts.length > 0 ? texts : [EMPTY]).map(({ kind, text }) => {
      const same = [...spare].find((cell) => cell.kind === kind && cell.text === text);
      return same && spare.delete(same) ? same : newCell({ kind, text });
    });
    for (const cell of spare) this.drop(cell);
    for (const [index, cell] of cells.entries()) {
      if (this.cells[index] === cell) continue;
      if (this.views.has(cell)) this.drop(cell);
      this.place(cell, index);
    }
    this.redraw();
  }

  runAll(): void {
    this.runner.run(this.cells);
  }

  focusFirst(): void {
    this.focus(this.cells[0]);
  }

  append(kind: CellKind): void {
    this.add({ kind, text: '' }, this.cells.at(-1));
  }

  /** At the end, where it changes nothing for the other cells. It replaces an empty cell there. */
  appendAndRun(text: string): void {
    const above = this.cells[this.cells.length - 1];
    const cell = this.add({ kind: 'code', text }, above);
    if (above.kind === 'code' && isBlank(above.text)) this.remove(above);
    this.focus(cell, Infinity);
    this.runner.run([cell]);
  }

  redraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      const deadline = performance.now() + FRAME_MILLISECONDS;
      let isComplete = true;
      for (const [cell, standing] of this.runner.standings())
        if (!this.views.get(cell)?.update(standing, this.runner.isWaiting(cell), deadline))
          isComplete = false;
      this.options.onBusy(this.runner.running !== undefined || !isComplete);
      if (!isComplete) this.redraw();
    });
  }

  close(): void {
    this.runner.stop();
    clearInterval(this.clock);
    cancelAnimationFrame(this.frame ?? 0);
    for (const view of this.views.values()) view.destroy();
  }

  private focus(cell: Cell | undefined, position?: number): void {
    if (cell) this.views.get(cell)?.focus(position);
  }

  private neighbour(cell: Cell, direction: -1 | 1): Cell | undefined {
    return this.cells[this.cells.indexOf(cell) + direction];
  }

  private edited(): void {
    this.options.onEdit();
    this.redraw();
  }

  private place(cell: Cell, index: number): void {
    const view = new CellView(cell, this.optionsFor(cell));
    this.node.insertBefore(view.node, this.views.get(this.cells[index])?.node ?? null);
    this.cells.splice(index, 0, cell);
    this.views.set(cell, view);
    this.redraw();
  }

  private add(text: CellText, above: Cell | undefined): Cell {
    const cell = newCell(text);
    this.place(cell, above ? this.cells.indexOf(above) + 1 : 0);
    this.focus(cell);
    this.edited();
    return cell;
  }

  private drop(cell: Cell): void {
    if (this.runner.running === cell) this.runner.stop();
    this.cells.splice(this.cells.indexOf(cell), 1);
    this.views.get(cell)?.destroy();
    this.views.delete(cell);
  }

  private remove(cell: Cell): void {
    const index = this.cells.indexOf(cell);
    this.drop(cell);
    if (this.cells.length === 0) this.place(newCell(EMPTY), 0);
    this.focus(this.cells[index] ?? this.cells[index - 1]);
    this.edited();
    const undo = (): void => {
      this.place(cell, index);
      this.focus(cell);
      this.edited();
    };
    if (!isBlank(cell.text)) notify('The cell was deleted.', { undo });
  }

  /** It is the neighbour that moves in the page, so that the focus stays where it is. */
  private move(cell: Cell, direction: -1 | 1): void {
    const [index, other] = [this.cells.indexOf(cell), this.neighbour(cell, direction)];
    const [node, otherNode] = [cell, other].map((each) => each && this.views.get(each)?.node);
    if (!other || !node || !otherNode) return;
    [this.cells[index], this.cells[index + direction]] = [other, cell];
    node.insertAdjacentElement(direction > 0 ? 'beforebegin' : 'afterend', otherNode);
    node.scrollIntoView({ block: 'nearest' });
    this.edited();
  }

  private vocabulary(cell: Cell): Map<string, Entry> {
    const upToHere = this.cells.slice(0, this.cells.indexOf(cell) + 1);
    const own = upToHere.flatMap(({ run }) => run?.names ?? []);
    return new Map([...this.options.engine.names, ...own].map((entry) => [entry.name, entry]));
  }

  private placesFor(cell: Cell): Places {
    const holder = (id?: string): Cell | undefined => this.cells.find((other) => other.id === id);
    return {
      nameOf: ({ file, line, column }) => {
        const other = holder(file) || !file ? 'a cell above' : file;
        return `Line ${line}, column ${column}${file === cell.id ? '' : ` of ${other}`}`;
      },
      goTo: ({ file, start }) => this.focus(holder(file), start),
    };
  }

  private optionsFor(cell: Cell): CellOptions {
    const run = (): void => {
      this.views.get(cell)?.finishEditing();
      this.runner.run([cell]);
    };
    return {
      actions: {
        run,
        runAndAdvance: () => {
          run();
          this.focus(this.neighbour(cell, 1) ?? this.add(EMPTY, cell));
        },
        stop: () => this.runner.stop(),
        addCode: () => this.add(EMPTY, cell),
        addText: () => this.add({ kind: 'text', text: '' }, cell),
        moveUp: () => this.move(cell, -1),
        moveDown: () => this.move(cell, 1),
        remove: () => this.remove(cell),
      },
      places: this.placesFor(cell),
      redraw: () => this.redraw(),
      vocabulary: () => this.vocabulary(cell),
      onEdit: (text) => {
        cell.text = text;
        this.edited();
      },
      onLeave: (direction) =>
        this.focus(this.neighbour(cell, direction), direction > 0 ? 0 : Infinity),
      onHelp: this.options.onHelp,
    };
  }
}
