/** The line under a cell, which says how far its results can be trusted. */
import type { Run, Standing } from '../cells.js';
import { counted } from './dom.js';

/** Shorter times are not worth a line. */
const NOTABLE_MILLISECONDS = 1000;

const STALE = {
  edited: 'Out of date: this cell has changed since it ran.',
  above: 'Out of date: a cell above or a data file has changed.',
};

const STOPPED =
  'Stopped. What had finished still counts; its definitions are computed again at the next run.';

export type CellState = 'idle' | 'waiting' | 'running' | 'stale' | 'done' | 'failed' | 'stopped';

export function statusOf(
  run: Run | undefined,
  { staleness }: Standing,
  isWaiting: boolean,
): [state: CellState, text: string] {
  const repeated = `${counted(run?.replayed ?? 0, 'statement')} of the cells above`;
  if (run?.state === 'replaying' || run?.state === 'running') {
    const seconds = Math.floor((performance.now() - run.startedAt) / 1000);
    const doing = run.state === 'running' ? 'Running' : `Repeating ${repeated}`;
    return ['running', seconds > 0 ? `${doing}… ${seconds} s` : ''];
  }
  if (isWaiting) return ['waiting', ''];
  if (!run || staleness === 'not run') return ['idle', ''];
  if (staleness) return ['stale', STALE[staleness]];
  if (run.state === 'stopped') return ['stopped', STOPPED];
  const { milliseconds = 0, replayed } = run;
  if (milliseconds < NOTABLE_MILLISECONDS) return [run.state, ''];
  const time = `${(milliseconds / 1000).toFixed(1)} s`;
  return [run.state, replayed > 0 ? `${time}, with repeating ${repeated}` : time];
}

/** For a screen reader, once a run has ended. */
export function announcement({ state, results, fault }: Run, number: number): string {
  const error = results.at(-1)?.error?.message ?? fault;
  const shown = results.filter(({ output }) => output.text !== undefined);
  const [first] = shown.map(({ output, picture }) => picture?.label ?? output.text ?? '');
  const outcome = error ?? (shown.length === 1 ? first : counted(shown.length, 'result'));
  return `Cell ${number} ${state}: ${outcome.slice(0, 200)}`;
}
