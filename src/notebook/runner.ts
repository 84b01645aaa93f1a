import { addResult, newRun, standingsOf, type Cell, type Run, type Standing } from './cells.js';
import type { Engine } from './engine/engine.js';
import type { Progress } from './engine/messages.js';
import { isBlank } from './script.js';
import type { DataSource } from './storage/store.js';

/** Decides which cell runs next. A cell runs only once all those above it are up to date. */
export class Runner {
  running: Cell | undefined;
  private queue: Cell[] = [];

  constructor(
    private readonly cells: readonly Cell[],
    private readonly engine: Pick<Engine, 'run' | 'stop'>,
    private readonly data: () => DataSource,
    private readonly onChange: (ended?: Cell) => void,
  ) {}

  standings(): Map<Cell, Standing> {
    return standingsOf(this.cells, this.data().version);
  }

  isWaiting(cell: Cell): boolean {
    return this.queue.includes(cell);
  }

  run(cells: readonly Cell[]): void {
    for (const cell of cells) {
      const isUnderWay = cell === this.running && cell.run?.source === cell.text;
      if (cell.kind === 'code' && !isUnderWay && !this.isWaiting(cell)) this.queue.push(cell);
    }
    if (!this.running) this.advance();
    this.onChange();
  }

  stop(): void {
    if (!this.running) return;
    this.engine.stop();
    this.finish('stopped');
  }

  private advance(): void {
    const standings = this.standings();
    for (const cell of this.queue) if (isBlank(cell.text)) cell.run = undefined;
    this.queue = this.queue.filter((cell) => standings.has(cell) && !isBlank(cell.text));
    const above: Cell[] = [];
    for (const [cell, { staleness, basis }] of this.queue.length > 0 ? standings : []) {
      if (isBlank(cell.text)) continue;
      if (staleness || cell === this.queue[0]) return this.start(cell, basis, above);
      above.push(cell);
    }
  }

  private start(cell: Cell, basis: string, above: readonly Cell[]): void {
    const run = newRun(cell.text, basis);
    [this.running, cell.run] = [cell, run];
    this.queue = this.queue.filter((other) => other !== cell);
    const { files, disk, version } = this.data();
    const request = {
      above: above.map(({ id, text, run }) => ({
        id,
        text,
        completed: run?.results.filter(({ error }) => !error).length ?? 0,
      })),
      cell: { id: cell.id, text: cell.text },
      files,
      disk,
      dataVersion: version,
    };
    this.engine.run(request, (progress) => this.receive(run, progress));
  }

  private receive(run: Run, progress: Progress): void {
    switch (progress.type) {
      case 'done':
        run.names = progress.names;
        return this.finish(run.results.at(-1)?.error ? 'failed' : 'done');
      case 'fault':
        run.fault = progress.message;
        return this.finish('failed');
      case 'result':
        addResult(run, progress.result);
        break;
      case 'loaded':
        return this.data().noteLoaded?.(progress.path, progress.version);
      case 'replaying':
        [run.state, run.replayed] = ['replaying', progress.statements];
        break;
      case 'running':
        run.state = 'running';
    }
    this.onChange();
  }

  /** As in a script, nothing more runs after an error. */
  private finish(state: Run['state']): void {
    const cell = this.running;
    this.running = undefined;
    if (cell?.run)
      [cell.run.state, cell.run.milliseconds] = [state, performance.now() - cell.run.startedAt];
    if (state === 'done') this.advance();
    else this.queue = [];
    this.onChange(cell);
  }
}
