/** NumPy's .npy format, versions 1 to 3. */
import { checkInteger, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { startsWithBytes } from './table/decode.js';

/** An array in row-major order. Complex entries lie as re, im, re, im, ... */
export interface NpyArray {
  readonly shape: readonly number[];
  readonly isComplex?: boolean;
  readonly data: Float64Array;
}

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return NaN;
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

const GETTERS: Readonly<Record<string, Getter>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNpy(input: string | Uint8Array): input is Uint8Array {
  return input instanceof Uint8Array && startsWithBytes(input, MAGIC);
}

interface Header {
  readonly descr: string;
  readonly isFortran: boolean;
  readonly shape: number[];
  readonly body: Uint8Array;
}

function readHeader(bytes: Uint8Array): Header {
  if (!isNpy(bytes)) throw new InputError('this is not a .npy file');
  const start = bytes[6] === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((size, byte) => 256 * size + byte, 0);
  if (end > bytes.length) throw new InputError('the .npy file ends inside its header');
  if (!(bytes[6] >= 1 && bytes[6] <= 3)) throw new InputError(`unknown .npy version ${bytes[6]}`);
  const text = new TextDecoder().decode(bytes.subarray(start, end)).replaceAll('"', "'");
  const descr = /'descr':\s*(?:'([^']*)'|\[)/.exec(text);
  const order = /'fortran_order':\s*(True|False)/.exec(text);
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(text);
  if (!descr || !order || !shape) throw new InputError('the header of the .npy file is damaged');
  return {
    descr: descr[1] ?? 'structured',
    isFortran: order[1] === 'True',
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    body: bytes.subarray(end),
  };
}

/** The indices of the entry at a row-major position. */
function indicesOf(position: number, shape: readonly number[]): number[] {
  return shape.map((size, axis) => Math.floor(position / entryCount(shape.slice(axis + 1))) % size);
}

/** Where an entry lies in Fortran's order, from its place in row-major order. */
function fortranPosition(position: number, shape: readonly number[]): number {
  let result = 0;
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    result = result * shape[axis] + (rest % shape[axis]);
    rest = Math.floor(rest / shape[axis]);
  }
  return result;
}

export function entryCount(shape: readonly number[]): number {
  return shape.reduce((count, size) => count * size, 1);
}

/** A .npy file, checked but not converted. */
export interface NpySource {
  readonly shape: readonly number[];
  readonly isComplex: boolean;
  readonly isInteger: boolean;
  /** Real number k in the layout of `NpyArray`, without rounding. */
  readonly part: (k: number) => number | bigint;
  /** The same numbers where they lie, if they need no conversion. */
  readonly view?: Float64Array;
}

export function openNpy(bytes: Uint8Array): NpySource {
  const { descr, isFortran, shape, body } = readHeader(bytes);
  const [, order, kind, bytesEach] = /^([<>|=]?)([biufc])(\d+)$/.exec(descr) ?? [];
  const parts = kind === 'c' ? 2 : 1;
  const size = Number(bytesEach) / parts;
  const type = `${kind === 'c' ? 'f' : kind}${size}`;
  const get = GETTERS[type] as Getter | undefined;
  if (!get)
    throw new InputError(
      `the dtype ${quote(descr)} is not read; save integers, floats of up to 64 bits or complex numbers`,
    );
  const count = entryCount(shape) * parts;
  if (count * size !== body.length)
    throw new InputError(
      `the shape (${shape.join(', ')}) needs ${count * size} bytes of data, but the file has ${body.length}`,
    );
  const little = order !== '>';
  const view = new DataView(body.buffer, body.byteOffset, body.byteLength);
  const isReordered = isFortran && shape.length > 1;
  const position = (k: number): number =>
    isReordered ? parts * fortranPosition(Math.floor(k / parts), shape) + (k % parts) : k;
  const isNative = type === 'f8' && little === HOST_IS_LITTLE_ENDIAN && !isReordered;
  return {
    shape,
    isComplex: parts === 2,
    isInteger: type[0] !== 'f',
    part: (k) => get(view, size * position(k), little),
    view:
      isNative && body.byteOffset % 8 === 0
        ? new Float64Array(body.buffer, body.byteOffset, count)
        : undefined,
  };
}

/** Σ 0·x is NaN exactly if some x is not finite. Four sums keep the processor's pipeline full. */
function areFinite(floats: Float64Array): boolean {
  let [a, b, c, d, k] = [0, 0, 0, 0, 0];
  for (; k + 4 <= floats.length; k += 4) {
    a += 0 * floats[k];
    b += 0 * floats[k + 1];
    c += 0 * floats[k + 2];
    d += 0 * floats[k + 3];
  }
  for (; k < floats.length; k++) a += 0 * floats[k];
  return a + b + c + d === 0;
}

export function checkFinite({ shape, isComplex, isInteger, part, view }: NpySource): void {
  if (isInteger || (view && areFinite(view))) return;
  const parts = isComplex ? 2 : 1;
  for (let k = 0, count = entryCount(shape) * parts; k < count; k++) {
    if (Number.isFinite(part(k))) continue;
    const indices = indicesOf(Math.floor(k / parts), shape);
    throw new InputError(`the entry [${indices.join(', ')}] is NaN or infinite`);
  }
}

/** The first `count` entries of a source as floats. All of its entries must be finite. */
export function npyFloats(source: NpySource, count = entryCount(source.shape)): Float64Array {
  const length = count * (source.isComplex ? 2 : 1);
  checkFinite(source);
  if (source.view) return source.view.subarray(0, length);
  const data = new Float64Array(length);
  for (let k = 0; k < length; k++) data[k] = Number(source.part(k));
  return data;
}

/** The ASCII text of an array that holds one string. */
export function npyText(bytes: Uint8Array): string {
  return new TextDecoder().decode(readHeader(bytes).body.subarray(0, 256)).replaceAll('\0', '');
}

/**
 * Reads booleans, integers, floats and complex numbers, in either byte order and either layout.
 * Ordinary float64 and complex128 data are not copied: `data` is then a view of `bytes`.
 */
export function readNpy(bytes: Uint8Array): NpyArray {
  const source = openNpy(bytes);
  return { shape: source.shape, isComplex: source.isComplex, data: npyFloats(source) };
}

/** The header and the data of a .npy file, the second without a copy. */
export function npyParts({ shape, isComplex, data }: NpyArray): [Uint8Array, Uint8Array] {
  shape.forEach((size) => checkInteger('each size in the shape', size));
  const count = entryCount(shape) * (isComplex ? 2 : 1);
  if (!(data instanceof Float64Array) || data.length !== count)
    throw new InputError(
      `the shape (${shape.join(', ')}) needs a Float64Array of ${count} numbers`,
    );
  const descr = `${HOST_IS_LITTLE_ENDIAN ? '<' : '>'}${isComplex ? 'c16' : 'f8'}`;
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${sizes}), }`;
  const length = ALIGNMENT * Math.ceil((text.length + 11) / ALIGNMENT) - 10;
  const header = `${MAGIC}\x01\0${String.fromCharCode(length % 256, length >> 8)}${text.padEnd(length - 1)}\n`;
  return [
    Uint8Array.from(header, (character) => character.charCodeAt(0)),
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  ];
}

/** The bytes of a .npy file of float64 or complex128. */
export function writeNpy(array: NpyArray): Uint8Array {
  const [header, body] = npyParts(array);
  const bytes = new Uint8Array(header.length + body.length);
  bytes.set(header);
  bytes.set(body, header.length);
  return bytes;
}
