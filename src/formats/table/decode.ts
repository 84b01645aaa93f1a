import { quote } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';

/** The longest string that JavaScript engines hold, near enough. */
const MAX_TEXT_BYTES = 500_000_000;

/** What comes along when text is copied from a terminal or from a message. */
// eslint-disable-next-line no-control-regex
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g;
const MARKDOWN_FENCE = /^```\w*$/gm;

const BINARY_SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ['PK\x03\x04', 'a zip archive; expand it first'],
  ['\xfd7zXZ', 'compressed by xz; expand it first, or use gzip'],
  ['BZh91AY', 'compressed by bzip2; expand it first, or use gzip'],
  ['\x89HDF', 'an HDF5 file; save the array as CSV, .npy or Matrix Market'],
  ['Octave-1-', 'a binary file of Octave; write it by save -text'],
  ['\xd0\xcf\x11\xe0', 'an .xls workbook; save the sheet as CSV'],
  ['\x1f\x8b', 'compressed by gzip; expand it first'],
  ['MATLAB 5', 'a .mat file; save the array as CSV, .npy or Matrix Market'],
  ['MATLAB 7.3', 'a .mat file; save the array as CSV, .npy or Matrix Market'],
];

/** Whether the bytes begin with these, given as characters from 0 to 255. */
export function startsWithBytes(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, k) => bytes[k] === character.charCodeAt(0));
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length % 4 !== 0) throw new InputError('the UTF-32 text is cut short');
  const parts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const points: number[] = [];
    for (; at < bytes.length && points.length < 4096; at += 4)
      points.push(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
    parts.push(String.fromCodePoint(...points));
  }
  return parts.join('');
}

/** UTF-16 shows itself by its mark, or by the zero halves of its ASCII characters. */
function utf16Label(bytes: Uint8Array): string | undefined {
  if (startsWithBytes(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWithBytes(bytes, '\xfe\xff')) return 'utf-16be';
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  head.forEach((byte, k) => (zeros[k % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Undefined for an encoding that it does not know. */
type Decoder = (bytes: Uint8Array, encoding: string) => string | undefined;

/** The upper half of the code page of DOS, which TextDecoder lacks. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

let namedDecoder: Decoder = (bytes, encoding) =>
  /^(?:cp|ibm)?-?437$/i.test(encoding)
    ? new TextDecoder('utf-16le').decode(
        Uint16Array.from(bytes, (byte) => (byte < 128 ? byte : CP437.charCodeAt(byte - 128))),
      )
    : undefined;

/** Lets a platform that knows more encodings than TextDecoder serve every reader. */
export function useDecoder(decoder: Decoder): void {
  namedDecoder = decoder;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch (cause) {
    throw new InputError(`unknown encoding ${quote(encoding)}`, { cause });
  }
}

function detectAndDecode(bytes: Uint8Array): string {
  if (startsWithBytes(bytes, '\xff\xfe\0\0')) return decodeUtf32(bytes, true);
  if (startsWithBytes(bytes, '\0\0\xfe\xff')) return decodeUtf32(bytes, false);
  try {
    return new TextDecoder(utf16Label(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Digits are ASCII in every legacy code page, so a wrong guess can only garble a heading.
    // Node 20 decodes this one as Latin-1, which loses the dash that is typed for a minus.
    return decodeAs(bytes, 'windows-1252').replaceAll('\x96', '–');
  }
}

function decodeBytes(bytes: Uint8Array, encoding?: string): string {
  if (!(bytes instanceof Uint8Array))
    throw new InputError(`expected text or a Uint8Array, got ${quote(bytes)}`);
  const binary = BINARY_SIGNATURES.find(([start]) => startsWithBytes(bytes, start));
  if (binary) throw new InputError(`this is ${binary[1]}`);
  if (bytes.length > MAX_TEXT_BYTES)
    throw new LimitError(`text is limited to ${MAX_TEXT_BYTES / 1e6} MB; use .npy for more`);
  if (encoding === undefined) return detectAndDecode(bytes);
  return namedDecoder(bytes, encoding) ?? decodeAs(bytes, encoding);
}

/** In slices, because one replacement holds tens of bytes for each match until it ends. */
function withPlainLineEnds(text: string): string {
  const slices: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    for (end = start + 2 ** 20; text[end - 1] === '\r';) end++;
    slices.push(
      text
        .slice(start, end)
        .split(/\r\r?\n|\r/)
        .join('\n'),
    );
  }
  return slices.join('');
}

/** The text of a file, with every line ending as \n and without invisible marks. */
export function decodeText(input: string | Uint8Array, encoding?: string): string {
  const raw = typeof input === 'string' ? input : decodeBytes(input, encoding);
  // A search for one character is far quicker than a replacement that finds nothing.
  let text = raw.includes('\r') ? withPlainLineEnds(raw) : raw;
  if (/[\u0100-\uffff]/.test(text))
    text = text
      .replace(/[\u2028\u2029]/g, '\n')
      .replace(/[\ufeff\u200b\u200e\u200f\u2060\u202a-\u202e]/g, '');
  if (text.includes('\x1b')) text = text.replace(TERMINAL_COLOUR, '');
  if (text.includes('```')) text = text.replace(MARKDOWN_FENCE, '');
  if (text.includes('\0'))
    throw new InputError('this is not text, or it is in an encoding that --encoding must name');
  // DOS ends a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
