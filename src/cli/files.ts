/** Bytes from files and standard input, and to files, with the system's refusals in plain words. */
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import type Zlib from 'node:zlib';
import { InputError, LimitError } from '../core/errors.js';
import {
  expansionLimit,
  MAX_EXPANDED_BYTES,
  pastLimit,
  PROBE_BYTES,
  viewOf,
} from '../formats/archive/expansion.js';
import { damagedGzip, isGzip } from '../formats/archive/gzip.js';
import { inFile } from '../formats/numbers.js';
import { useDecoder } from '../formats/table/decode.js';
import { note, type Io } from './io.js';

/** Loads a module when it is first needed, also in code that cannot wait. */
const require = createRequire(import.meta.url);

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

function refusal(error: unknown, action: string): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const Kind = error instanceof RangeError ? LimitError : InputError;
  return new Kind(`cannot ${action}: ${REASONS[code] ?? message}`, { cause: error });
}

/** What messages call a path. */
export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** Node's zlib is several times faster than the portable `gunzip` of the readers. */
function gunzipNatively(bytes: Uint8Array): Uint8Array {
  const { gunzipSync, constants } = require('node:zlib') as typeof Zlib;
  const expand = (packed: Uint8Array, limit: number, finishFlush: number): Uint8Array => {
    try {
      return gunzipSync(packed, { maxOutputLength: limit, chunkSize: 2 ** 20, finishFlush });
    } catch (cause) {
      throw cause instanceof RangeError ? pastLimit(MAX_EXPANDED_BYTES) : damagedGzip(cause);
    }
  };
  // A whole file ends with its size modulo 2^32. If that is too much, its tight start confirms it.
  if (bytes.length > 4 && viewOf(bytes).getUint32(bytes.length - 4, true) > MAX_EXPANDED_BYTES)
    expand(bytes.subarray(0, PROBE_BYTES), expansionLimit(0), constants.Z_SYNC_FLUSH);
  return expand(bytes, MAX_EXPANDED_BYTES, constants.Z_FINISH);
}

/** iconv-lite knows the DOS code pages and others that TextDecoder lacks. */
function decodeLegacy(bytes: Uint8Array, encoding: string): string | undefined {
  const iconv = require('iconv-lite') as typeof Iconv;
  return iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : undefined;
}

/** Undoes gzip. Every file that the command reads comes through here, and so finds the same decoder. */
export function prepareBytes(bytes: Uint8Array, path: string): Uint8Array {
  useDecoder(decodeLegacy);
  return isGzip(bytes) ? inFile(nameOf(path), () => gunzipNatively(bytes)) : bytes;
}

async function readStandardInput(io: Io): Promise<Uint8Array> {
  if (io.stdin.isTTY) note(io, 'reading standard input; Ctrl-D ends it');
  const chunks: Uint8Array[] = [];
  for await (const chunk of io.stdin as AsyncIterable<Buffer | string>)
    chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
  return Buffer.concat(chunks);
}

/** The contents of a file, or of standard input for '-', with gzip undone. */
export async function readBytes(path: string, io: Io): Promise<Uint8Array> {
  let bytes: Uint8Array;
  try {
    bytes = path === '-' ? await readStandardInput(io) : readFileSync(path);
  } catch (error) {
    throw refusal(error, `read ${nameOf(path)}`);
  }
  return prepareBytes(bytes, path);
}

/** Writes the parts one after another; a name in .gz gets them compressed. */
export async function writeParts(
  path: string,
  parts: readonly (string | Uint8Array)[],
): Promise<void> {
  const compress = async (): Promise<Uint8Array> =>
    (await import('node:zlib')).gzipSync(Buffer.concat(parts.map((part) => Buffer.from(part))));
  await writeFile(path, /\.gz$/i.test(path) ? await compress() : parts).catch((error) => {
    throw refusal(error, `write ${path}`);
  });
}
