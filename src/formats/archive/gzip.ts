import { Gunzip } from 'fflate/browser';
import { InputError, LimitError } from '../../core/errors.js';
import { startsWithBytes } from '../table/decode.js';
import { crc32, expansionLimit, pastLimit, viewOf } from './expansion.js';

/** Deflate expands at most 1032 times, so one step of this many bytes yields at most 17 MB. */
const STEP = 2 ** 14;

export const isGzip = (bytes: Uint8Array): boolean => startsWithBytes(bytes, '\x1f\x8b');

export const damagedGzip = (cause?: unknown): InputError =>
  new InputError('the gzip data are damaged or cut short', { cause });

/** Expands every member of a gzip file, and stops as soon as the limit is passed. */
export function gunzip(bytes: Uint8Array, limitOf = expansionLimit): Uint8Array {
  const chunks: Uint8Array[] = [];
  let [at, size] = [0, 0];
  /** Where each member ends, in the file and in the output. */
  const ends: [packed: number, expanded: number][] = [];
  const stream = new Gunzip((chunk) => {
    const limit = limitOf(at);
    if ((size += chunk.length) > limit) throw pastLimit(limit);
    chunks.push(chunk);
  });
  stream.onmember = (offset) => ends.push([offset, size]);
  try {
    for (; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (cause) {
    throw cause instanceof LimitError ? cause : damagedGzip(cause);
  }
  const whole = new Uint8Array(size);
  chunks.reduce((filled, chunk) => (whole.set(chunk, filled), filled + chunk.length), 0);
  let start = 0;
  for (const [packed, end] of [...ends, [bytes.length, size]]) {
    if (
      packed < 18 ||
      viewOf(bytes).getUint32(packed - 8, true) !== crc32(whole.subarray(start, end))
    )
      throw damagedGzip();
    start = end;
  }
  return whole;
}
