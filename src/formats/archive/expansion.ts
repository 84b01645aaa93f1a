/** What compressed data may expand to, and the check that they did so unharmed. */
import { LimitError } from '../../core/errors.js';

const MIB = 2 ** 20;
export const MAX_EXPANDED_BYTES = 1024 * MIB;

const [FREE_BYTES, MAX_RATIO] = [256 * MIB, 100];
/** Data that expand hugely show it within so many bytes. */
export const PROBE_BYTES = Math.floor(FREE_BYTES / MAX_RATIO);

/** Past 256 MiB, data may grow a hundredfold. Real tables shrink to about a tenth at best. */
export function expansionLimit(packedBytes: number): number {
  return Math.min(MAX_EXPANDED_BYTES, Math.max(FREE_BYTES, MAX_RATIO * packedBytes));
}

export function pastLimit(limit: number): LimitError {
  return new LimitError(
    `it expands past the limit of ${Math.round(limit / MIB)} MiB${limit < MAX_EXPANDED_BYTES ? ' for data packed so tightly' : ''}; expand it first`,
  );
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

let remainders: Int32Array | undefined;

/** The CRC-32 of gzip and zip, which fflate does not check. */
export function crc32(bytes: Uint8Array): number {
  const table = (remainders ??= new Int32Array(256).map((_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  }));
  let crc = -1;
  for (let k = 0; k < bytes.length; k++) crc = table[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
