/** The files in a zip or tar archive. Each is expanded only when it is asked for. */
import { unzipSync } from 'fflate/browser';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { startsWithBytes } from '../table/decode.js';
import { crc32, expansionLimit, pastLimit, viewOf } from './expansion.js';

export type Members = Map<string, () => Uint8Array>;

const TAR_BLOCK = 512;
const ZIP_RECORD = { signature: 0x02014b50, crcAt: 16, length: 46 };

/** Whether the directory at the end of a zip archive has a record with this checksum. */
function listsChecksum(bytes: Uint8Array, crc: number): boolean {
  const view = viewOf(bytes);
  for (let at = bytes.length - ZIP_RECORD.length; at >= 0; at--)
    if (
      view.getUint32(at, true) === ZIP_RECORD.signature &&
      view.getUint32(at + ZIP_RECORD.crcAt, true) === crc
    )
      return true;
  return false;
}

function zipMembers(bytes: Uint8Array): Members {
  const damaged = (cause?: unknown): InputError =>
    new InputError('the zip archive is damaged, cut short or encrypted', { cause });
  const unzip: typeof unzipSync = (data, options) => {
    try {
      return unzipSync(data, options);
    } catch (cause) {
      throw damaged(cause);
    }
  };
  const limit = Math.max(bytes.length, expansionLimit(bytes.length));
  let expanded = 0;
  const expand = (name: string, size: number): Uint8Array => {
    if ((expanded += size) > limit) throw pastLimit(limit);
    const filter = (file: { name: string; originalSize: number }): boolean =>
      file.name === name && file.originalSize === size;
    const contents = unzip(bytes, { filter })[name];
    if (!listsChecksum(bytes, crc32(contents))) throw damaged();
    return contents;
  };
  const members: Members = new Map();
  unzip(bytes, {
    filter: ({ name, originalSize }) => {
      members.set(name, () => expand(name, originalSize));
      return false;
    },
  });
  if (members.has('[Content_Types].xml') || members.has('mimetype'))
    throw new InputError(
      'this is a workbook in a zip archive, such as .xlsx; save the sheet as CSV',
    );
  return members;
}

function tarMembers(bytes: Uint8Array): Members {
  const text = (start: number, length: number): string =>
    new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0')[0];
  const members: Members = new Map();
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const [start, size, kind] = [
      at + TAR_BLOCK,
      parseInt(text(at + 124, 12), 8),
      text(at + 156, 1),
    ];
    const prefix = text(at + 257, 6) === 'ustar' ? text(at + 345, 155) : '';
    const name = longName ?? (prefix && `${prefix}/`) + text(at, 100);
    if (!(size >= 0 && start + size <= bytes.length))
      throw new InputError(`the tar archive is damaged or cut short at ${quote(name)}`);
    if (kind === '0' || kind === '') members.set(name, () => bytes.subarray(start, start + size));
    // A name that does not fit has a record of its own before the file: L by GNU, x by POSIX.
    const record = kind === 'L' || kind === 'x' ? text(start, Math.min(size, 8192)) : undefined;
    longName = kind === 'x' ? / path=(.*)/.exec(record ?? '')?.[1] : record;
    at = start + TAR_BLOCK * Math.ceil(size / TAR_BLOCK);
  }
  return members;
}

/** Folders, and what macOS adds to an archive. */
const NO_FILE = /\/$|(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$)/;

/** Undefined if the bytes are no archive. */
export function archiveMembers(bytes: Uint8Array): Members | undefined {
  const isZip = startsWithBytes(bytes, 'PK\x03\x04') || startsWithBytes(bytes, 'PK\x05\x06');
  const isTar = startsWithBytes(bytes.subarray(257), 'ustar') && bytes[511] === 0;
  if (!isZip && !isTar) return undefined;
  return new Map(
    [...(isZip ? zipMembers : tarMembers)(bytes)].filter(([name]) => !NO_FILE.test(name)),
  );
}
