/** A notebook as a .dsg script. docs/guide/notebook.md fixes this format: old files must always open. */
import { decodeText } from '../formats/table/decode.js';

export type CellKind = 'code' | 'text';

export interface CellText {
  readonly kind: CellKind;
  readonly text: string;
}

const MARKERS = { code: '# %%', text: '# %% text' } as const;
const ESCAPE = '#\\';
/** A marker, a Markdown fence (which `decodeText` drops), or one of those after escapes. */
const RESERVED = /^(?:#\\)*(?:# %%|# %% text|```\w*)$/;

const escaped = (line: string): string => (RESERVED.test(line) ? ESCAPE + line : line);
const unescaped = (line: string): string =>
  line.startsWith(ESCAPE) && RESERVED.test(line) ? line.slice(ESCAPE.length) : line;

export const isBlank = (text: string): boolean => !/\S/.test(text);

/** Text as a script can hold it: without the invisible marks that reading a file would drop. */
export function storable(text: string): string {
  return text
    .replace(/\r\n/g, '\n')
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/[^\n -~]/gu, (c) => (c === '\0' || c === '\x1b' ? '' : decodeText(c)));
}

export function writeScript(cells: readonly CellText[]): string {
  const blocks = cells.map(({ kind, text }, k) => {
    const lines = text.split('\n');
    const body = kind === 'code' ? lines : lines.map((line) => (line ? `# ${line}` : '#'));
    // So a script without markers is written back as it came.
    const needsMarker = k > 0 || kind === 'text' || isBlank(text);
    return [...(needsMarker ? [MARKERS[kind]] : []), ...body.map(escaped), ''].join('\n');
  });
  return blocks.join('\n');
}

/** The cells under one marker. Prose ends at the first line that is not a comment. */
function cellsOf(kind: CellKind, lines: readonly string[]): CellText[] {
  if (kind === 'code') return [{ kind, text: lines.join('\n') }];
  const firstCode = lines.findIndex((line) => !line.startsWith('#') && !isBlank(line));
  const prose = firstCode < 0 ? lines : lines.slice(0, firstCode);
  const cell = { kind, text: prose.map((line) => line.replace(/^# ?/, '')).join('\n') };
  return firstCode < 0 ? [cell] : [cell, ...cellsOf('code', lines.slice(firstCode))];
}

/** Takes any text that `decodeText` gave. */
export function readScript(script: string): CellText[] {
  const blocks: { kind: CellKind; lines: string[] }[] = [{ kind: 'code', lines: [] }];
  for (const line of script.split('\n')) {
    const kind = (['code', 'text'] as const).find((kind) => line === MARKERS[kind]);
    if (kind) blocks.push({ kind, lines: [] });
    else blocks[blocks.length - 1].lines.push(unescaped(line));
  }
  if (blocks[0].lines.every(isBlank)) blocks.shift();
  return blocks.flatMap(({ kind, lines }) =>
    cellsOf(kind, lines.at(-1) === '' ? lines.slice(0, -1) : lines),
  );
}
