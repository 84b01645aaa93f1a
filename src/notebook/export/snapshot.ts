/** What an export holds: the cells, and those of their results that are up to date. */
import type { Cell, Standing } from '../cells.js';
import type { Result } from '../engine/messages.js';
import { isBlank, type CellText } from '../script.js';

export interface ExportedCell extends CellText {
  readonly results: readonly Result[];
  /** Why results are missing. */
  readonly remark?: string;
}

export function snapshotOf(
  cells: readonly Cell[],
  standings: ReadonlyMap<Cell, Standing>,
): ExportedCell[] {
  return cells
    .filter(({ text }) => !isBlank(text))
    .map((cell) => {
      const { kind, text, run } = cell;
      if (kind === 'text') return { kind, text, results: [] };
      if (!run || standings.get(cell)?.staleness)
        return { kind, text, results: [], remark: 'Not run.' };
      const hasEnded = run.state === 'done' || (run.state === 'failed' && !run.fault);
      const results = run.results.filter(
        ({ kind, notes }) => kind !== 'silent' || notes.length > 0,
      );
      return { kind, text, results, remark: hasEnded ? undefined : 'Not run to its end.' };
    });
}
