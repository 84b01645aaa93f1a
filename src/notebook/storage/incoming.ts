/** Files that the user has dropped or chosen. */
import { LimitError } from '../../core/errors.js';
import { decodeText, startsWithBytes } from '../../formats/table/decode.js';
import { storable } from '../script.js';
import { wordsOf } from '../words.js';
import type { Draft } from './browser-notebooks.js';

const MOST_DATA_MB = 256;
const MOST_SCRIPT_MB = 16;
const SCRIPT_ENDING = /\.dsg(?:\.txt|\.gz)?$/i;

export const isScript = (file: File): boolean => SCRIPT_ENDING.test(file.name);

/** A copy of the contents, with gzip undone. A file on disk cannot be read once it has changed. */
async function contentsOf(file: File, mostMegabytes: number): Promise<Blob> {
  const head = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = startsWithBytes(head, '\x1f\x8b');
  const stream = isGzip
    ? file.stream().pipeThrough(new DecompressionStream('gzip'))
    : file.stream();
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (Math.max(size, file.size) > mostMegabytes * 1e6) {
      await reader.cancel();
      throw new LimitError(`it is past the notebook's limit of ${mostMegabytes} MB`);
    }
    chunks.push(chunk.value);
  }
  return new Blob(chunks);
}

/** Decoded as `designant run` decodes it. */
export async function readScriptFile(file: File): Promise<Draft> {
  const bytes = await (await contentsOf(file, MOST_SCRIPT_MB)).arrayBuffer();
  return { name: file.name.replace(SCRIPT_ENDING, ''), script: decodeText(new Uint8Array(bytes)) };
}

export const dataName = (file: File): string => storable(file.name).replace(/\n/g, ' ');

export async function readDataFile(file: File): Promise<File> {
  return new File([await contentsOf(file, MOST_DATA_MB)], dataName(file));
}

/** Statements that load a file under a name that the script does not use yet. */
export function loadingCode(fileName: string, script: string): string {
  const taken = wordsOf(script.replace(/#.*/g, ''));
  let name = 'data';
  for (let k = 2; taken.has(name); k++) name = `data${k}`;
  return `${name} = load("${fileName.replace(/["\\]/g, '\\$&')}")\n${name}[0..min(len(${name}), 5) - 1]`;
}
