/** Cells, what their last runs gave, and whether that still holds. */
import type { Entry, Result } from './engine/messages.js';
import { isBlank, type CellKind, type CellText } from './script.js';

export interface Run {
  readonly source: string;
  /** The `basis` of the cell when it ran. */
  readonly basis: string;
  readonly results: Result[];
  state: 'replaying' | 'running' | 'done' | 'failed' | 'stopped';
  /** The completed statements that define, declare, assume or prove a lemma; and those with the expressions among them. */
  definitions: string;
  statements: string;
  /** How many statements of the cells above had to be repeated first. */
  replayed: number;
  readonly startedAt: number;
  milliseconds?: number;
  names?: readonly Entry[];
  fault?: string;
}

export interface Cell {
  readonly id: string;
  readonly kind: CellKind;
  text: string;
  run?: Run;
}

export interface Standing {
  /** Counts the code cells from 1. */
  readonly number: number;
  /** All that its results can depend on, outside its own text. */
  readonly basis: string;
  /** Why it has no results that can be trusted; undefined if it has. */
  readonly staleness?: 'not run' | 'edited' | 'above';
}

let cellsMade = 0;

export function newCell({ kind, text }: CellText): Cell {
  return { id: `cell-${++cellsMade}`, kind, text };
}

export function newRun(source: string, basis: string): Run {
  const nothingYet = { results: [], definitions: '', statements: '', replayed: 0 };
  return { source, basis, state: 'running', startedAt: performance.now(), ...nothingYet };
}

export function addResult(run: Run, result: Result): void {
  run.results.push(result);
  const { kind, start, end, verdict } = result;
  const line = `${run.source.slice(start, end)}\n`;
  const defines = kind === 'silent' || (verdict?.verdict === 'proved' && line.startsWith('lemma'));
  if (defines) run.definitions += line;
  if (defines || kind === 'value') run.statements += line;
}

/** Of each code cell, in their order. */
export function standingsOf(cells: readonly Cell[], dataVersion: number): Map<Cell, Standing> {
  const standings = new Map<Cell, Standing>();
  let [definitions, statements] = ['', ''];
  let [usesAns, usesData, isSettled] = [false, false, true];
  for (const cell of cells.filter(({ kind }) => kind === 'code')) {
    const { text, run } = cell;
    const usesScript = /\buse\s*["“„']/.test(text);
    usesAns ||= usesScript || (text.includes('ans') && /(?<![A-Za-z_])ans\b/.test(text));
    usesData ||= usesScript || text.includes('load');
    const basis = `${usesData ? dataVersion : ''}\n${usesAns ? statements : definitions}`;
    const staleness = stalenessOf(cell, isSettled ? basis : undefined);
    standings.set(cell, { number: standings.size + 1, basis, staleness });
    if (isBlank(text)) continue;
    isSettled &&= !staleness;
    definitions += run?.definitions ?? '';
    statements += run?.statements ?? '';
  }
  return standings;
}

function stalenessOf({ text, run }: Cell, basis: string | undefined): Standing['staleness'] {
  if (!run) return 'not run';
  if (run.source !== text) return 'edited';
  return run.basis === basis ? undefined : 'above';
}
