/** What a file becomes must fit the JavaScript heap, whose overflow cannot be caught. */
import { LimitError } from '../core/errors.js';

const MIB = 2 ** 20;
/** Assumed where the runtime does not tell, as in a browser. */
const USUAL_HEAP = 4096 * MIB;
/** Bytes of the heap that one of each takes, with the work of reading it. */
const BYTES = { rows: 200, cells: 200, numbers: 100, 'entries and brackets': 100 };

type Piece = keyof typeof BYTES;

interface Runtime {
  readonly getBuiltinModule?: (name: string) => unknown;
}
interface V8 {
  readonly getHeapStatistics: () => { readonly heap_size_limit: number };
}

function heapBytes(): number {
  const v8 = (globalThis as { process?: Runtime }).process?.getBuiltinModule?.('v8');
  return (v8 as V8 | undefined)?.getHeapStatistics().heap_size_limit ?? USUAL_HEAP;
}

/** So many fit any heap, which spares small files the question. */
export const SURE_TO_FIT = 100_000;

export function capacityFor(piece: Piece): number {
  return Math.floor(heapBytes() / BYTES[piece]);
}

export function pastCapacity(what: string, piece: Piece, advice?: string): LimitError {
  return new LimitError(
    `${what} past the limit of ${capacityFor(piece)} ${piece} for a heap of ${Math.round(heapBytes() / MIB)} MiB; ${advice ? `${advice}, or ` : ''}raise Node's --max-old-space-size`,
  );
}

export function checkCapacity(count: number, piece: Piece, advice?: string): void {
  if (count > SURE_TO_FIT && count > capacityFor(piece))
    throw pastCapacity(`${count} ${piece} are`, piece, advice);
}
