/** The fast path for clean text: lines that hold nothing but the same count of plain decimals. */
import { productError, sumError } from '../fields/double-double.js';

const [TAB, NEWLINE, SPACE, PLUS, MINUS, ZERO] = [9, 10, 32, 43, 45, 48];
/** e and d, after folding to lower case. */
const [LETTER_E, LETTER_D, LOWER_CASE] = [101, 100, 32];

/** So many digits make an exact float, and so does 10^22. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
/** Up to this power of ten, no part of a double-double product leaves the normal range. */
const MAX_POWER = 240;
/** Bounds the relative error of that product, which has at least the first 27 digits. */
const PRODUCT_ERROR = 2 ** -84;

/** 10^e = HIGH[e + MAX_POWER] + LOW[e + MAX_POWER] to 106 bits, filled in when first needed. */
const HIGH = new Float64Array(2 * MAX_POWER + 1);
const LOW = new Float64Array(2 * MAX_POWER + 1);

function fillPowers(): void {
  for (let e = -MAX_POWER; e <= MAX_POWER; e++) {
    const scale = e < 0 ? 1n << BigInt(Math.ceil(-3.33 * e) + 120) : 1n;
    const scaled = e < 0 ? scale / 10n ** BigInt(-e) : 10n ** BigInt(e);
    HIGH[e + MAX_POWER] = Number(scaled) / Number(scale);
    LOW[e + MAX_POWER] = Number(scaled - BigInt(Number(scaled))) / Number(scale);
  }
}

/** The float nearest to (head 10^tailDigits + tail) 10^power, or NaN if that is too close to call. */
function nearestFloat(head: number, tail: number, tailDigits: number, power: number): number {
  if (head === 0) return 0;
  // One operation on exact operands rounds correctly (Clinger, 1990).
  if (tailDigits === 0 && Math.abs(power) <= EXACT_POWER)
    return power < 0 ? head / HIGH[MAX_POWER - power] : head * HIGH[MAX_POWER + power];
  if (Math.abs(power) > MAX_POWER) return NaN;
  const shift = HIGH[MAX_POWER + tailDigits];
  const digits = head * shift + tail;
  const digitsLow = productError(head, shift) + sumError(head * shift, tail);
  const scale = HIGH[MAX_POWER + power];
  const high = digits * scale;
  const low = productError(digits, scale) + (digits * LOW[MAX_POWER + power] + digitsLow * scale);
  // Rounding is monotonic: if both ends of the interval round alike, so does all of it.
  const upper = high + (low + high * PRODUCT_ERROR);
  return upper === high + (low - high * PRODUCT_ERROR) ? upper : NaN;
}

/** Where the scan stands, and the numbers so far. */
interface Scan {
  readonly text: string;
  /** The text, a line end, and room to read four bytes from any place. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly mark: number;
  readonly floats: Float64Array;
  count: number;
}

/** The value of four digits, given as the bytes of a little-endian word; -1 if one is no digit. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if ((digits | (digits + 0x06060606)) & 0xf0f0f0f0) return -1;
  const pairs = Math.imul(digits, 10) + (digits >>> 8);
  return 100 * (pairs & 0xff) + ((pairs >>> 16) & 0xff);
}

/** Reads the number at `start`. Returns where it ends, or -1 if there is none or it is out of range. */
function scanNumber(scan: Scan, start: number): number {
  const { bytes, view, mark } = scan;
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  // A zero in front, as in 1,05, may belong to the number before it.
  if (bytes[first] === ZERO && (bytes[first + 1] - ZERO) >>> 0 < 10) return -1;
  let at = first;
  let markAt = -1;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let power = 0;
  for (;;) {
    for (; tailDigits <= EXACT_DIGITS - 4; at += 4) {
      const four = fourDigits(view.getInt32(at, true));
      if (four < 0) break;
      if (head < 1e11) head = 1e4 * head + four;
      else {
        tail = 1e4 * tail + four;
        tailDigits += 4;
      }
    }
    for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) {
      if (head < 1e14 && tailDigits === 0) head = 10 * head + digit;
      else if (tailDigits === EXACT_DIGITS) power++;
      else {
        tail = 10 * tail + digit;
        tailDigits++;
      }
    }
    if (bytes[at] !== mark || markAt >= 0) break;
    markAt = at++;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return -1;
  if (markAt >= 0) power -= at - markAt - 1;
  const letter = bytes[at] | LOWER_CASE;
  if (letter === LETTER_E || letter === LETTER_D) {
    const exponentSign = bytes[++at];
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const digitsAt = at;
    let exponent = 0;
    while ((bytes[at] - ZERO) >>> 0 < 10) exponent = 10 * exponent + bytes[at++] - ZERO;
    if (at === digitsAt || at - digitsAt > 4) return -1;
    power += exponentSign === MINUS ? -exponent : exponent;
  }
  let size = nearestFloat(head, tail, tailDigits, power);
  if (Number.isNaN(size)) {
    size = Number(scan.text.slice(first, at).replace(/d/i, 'e').replace(',', '.'));
    if (!(size > 0 && size < Infinity)) return -1;
  }
  scan.floats[scan.count++] = sign === MINUS ? -size : size;
  return at;
}

/** The same for an index or another count of up to nine digits, which is read much sooner. */
function scanCount(scan: Scan, start: number, delimiter: number): number {
  const { bytes } = scan;
  let at = start;
  let count = 0;
  for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) count = (10 * count + digit) | 0;
  const isWhole = bytes[at] === delimiter || bytes[at] === NEWLINE;
  if (!isWhole || at === start || at - start > 9 || bytes[start] === ZERO) return -1;
  scan.floats[scan.count++] = count;
  return at;
}

/** Serves one piece after another. */
const SCRATCH = new Uint8Array(2 ** 17);

/** The text with a line end. A character beyond ASCII stops any scan, so the length is that of the text. */
function asBytes(text: string): { bytes: Uint8Array; length: number } {
  const room = text.length + 8;
  const bytes = room <= SCRATCH.length ? SCRATCH : new Uint8Array(room);
  bytes[new TextEncoder().encodeInto(text, bytes).written] = NEWLINE;
  return { bytes, length: text.length + Number(!text.endsWith('\n')) };
}

export interface CleanLayout {
  readonly height: number;
  readonly width: number;
  /** One character; a blank stands for any run of blanks and tabs. */
  readonly delimiter: string;
  /** The decimal mark. Without one, only numbers that have none are clean. */
  readonly mark?: string;
}

/** The numbers of the text, correctly rounded, or undefined if any line holds anything else. */
export function scanFloats(text: string, layout: CleanLayout): Float64Array | undefined {
  const { height, width } = layout;
  if (height * width > text.length) return undefined;
  if (HIGH[0] === 0) fillPowers();
  const { bytes, length } = asBytes(text);
  const [delimiter, mark] = [layout.delimiter.charCodeAt(0), layout.mark?.charCodeAt(0) ?? -1];
  if (delimiter === mark) return undefined;
  const padding = delimiter === SPACE ? TAB : SPACE;
  const scan: Scan = {
    text,
    bytes,
    view: new DataView(bytes.buffer),
    mark,
    floats: new Float64Array(height * width),
    count: 0,
  };
  let at = 0;
  for (let i = 0; i < height; i++) {
    for (let j = 1; j <= width; j++) {
      while (bytes[at] === SPACE || bytes[at] === padding) at++;
      let end = scanCount(scan, at, delimiter);
      if (end < 0) end = scanNumber(scan, at);
      if (end < 0) return undefined;
      for (at = end; bytes[at] === SPACE || bytes[at] === padding;) at++;
      if (bytes[at] === delimiter) at++;
      else if (j < width && (delimiter !== SPACE || at === end)) return undefined;
    }
    if (bytes[at++] !== NEWLINE) return undefined;
  }
  return at === length ? scan.floats : undefined;
}
