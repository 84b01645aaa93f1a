import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { allocateFloat64, release } from '../../kernels/heap.js';
import type { Width } from '../../kernels/vector/kernels.js';
import { vectorKernels } from '../../kernels/vector/simd.js';
import { defineSpace } from './define-space.js';
import { packedNorm } from './packed-norm.js';
import { orthogonalizePacked } from './packed-orthogonalize.js';
import type { VectorSpace } from './space.js';

/** How the elements of a field are laid out as floats. */
export interface Packing<T> {
  readonly field: Field<T>;
  readonly width: Width;
  readonly pack: (scalars: readonly T[]) => readonly number[];
  readonly unpack: (floats: number[]) => T[];
}

/** The kernels write to raw memory, so they must never see vectors of different lengths. */
export function checkLengths(width: Width, x: Float64Array, others: readonly Float64Array[]): void {
  for (const { length } of others) {
    if (length !== x.length) {
      throw new InputError(
        `vectors of ${x.length / width} and ${length / width} components do not match`,
      );
    }
  }
}

/** A zero coefficient leaves its vector out, whatever that holds. */
function combine<T>(
  { field, width, pack }: Packing<T>,
  target: Float64Array,
  coefficients: readonly T[],
  vectors: readonly Float64Array[],
): void {
  checkLengths(width, target, vectors);
  if (coefficients.length !== vectors.length) {
    throw new InputError(
      `${vectors.length} vectors need as many coefficients, got ${coefficients.length}`,
    );
  }
  if (coefficients.some(field.isZero)) {
    vectors = vectors.filter((_, k) => !field.isZero(coefficients[k]));
    coefficients = coefficients.filter((a) => !field.isZero(a));
  }
  if (vectors.length === 0) return void target.fill(0);
  const kernels = vectorKernels(target.length, vectors.length);
  const a = pack(coefficients);
  if (width === 2 && a.every((part, k) => k % 2 === 0 || part === 0)) {
    const realParts = a.filter((_, k) => k % 2 === 0);
    kernels.combine(1, target, realParts, vectors);
  } else kernels.combine(width, target, a, vectors);
}

function fromEntries<T>(
  { field, width, pack }: Packing<T>,
  entries: ArrayLike<Scalar<T>>,
): Float64Array {
  const x = new Float64Array(width * entries.length);
  let i = 0;
  try {
    for (; i < entries.length; i++) {
      const floats = pack([field.from(entries[i])]);
      for (let part = 0; part < width; part++) x[width * i + part] = floats[part];
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`entry ${i}: ${error.message}`, { cause: error });
  }
  return x;
}

function largestIndex(width: Width, x: Float64Array): number {
  let best = 0;
  let largest = 0;
  for (let i = 0; i < x.length; i += width) {
    const bound = width === 1 ? Math.abs(x[i]) : Math.abs(x[i]) + Math.abs(x[i + 1]);
    if (bound <= largest) continue;
    const size = width === 1 ? bound : Math.hypot(x[i], x[i + 1]);
    if (size > largest) [best, largest] = [i / width, size];
  }
  return best;
}

function relativeDistance(width: Width, x: Float64Array, y: Float64Array, floor: number): number {
  let largest = 0;
  for (let i = 0; i < x.length; i += width) {
    const gap = width === 1 ? Math.abs(x[i] - y[i]) : Math.hypot(x[i] - y[i], x[i + 1] - y[i + 1]);
    const size =
      width === 1
        ? Math.max(Math.abs(x[i]), Math.abs(y[i]), floor)
        : Math.max(Math.hypot(x[i], x[i + 1]), Math.hypot(y[i], y[i + 1]), floor);
    if (gap > largest * size) largest = gap / size;
  }
  return largest;
}

/** Float64Arrays over a packed field, on the vector kernels. `special` adds faster operations. */
export function packedSpace<T>(
  packing: Packing<T>,
  special: Partial<VectorSpace<Float64Array, T>>,
): VectorSpace<Float64Array, T> {
  const { field, width, unpack } = packing;
  const dots = (vectors: readonly Float64Array[], x: Float64Array): T[] => {
    checkLengths(width, x, vectors);
    return unpack(vectorKernels(x.length, vectors.length).dots(width, vectors, x));
  };
  return defineSpace<Float64Array, T>({
    field,
    zeros: (dimension) => new Float64Array(width * dimension),
    dimension: (x) => x.length / width,
    isVector: (x) => x instanceof Float64Array,
    from: (entries) => fromEntries(packing, entries),
    toArray: (x) => unpack(Array.from(x)),
    entry: (x, index) => unpack(Array.from(x.subarray(width * index, width * (index + 1))))[0],
    largestIndex: (x) => largestIndex(width, x),
    allocate: (dimension, zeroed) => allocateFloat64(width * dimension, zeroed),
    release,
    clone: (x) => new Float64Array(x),
    copy: (target, source) => {
      checkLengths(width, target, [source]);
      target.set(source);
    },
    combine: (target, coefficients, vectors) => combine(packing, target, coefficients, vectors),
    dot: (x, y) => dots([x], y)[0],
    dots,
    log2Norm: (x) => {
      const { scaled, exponent } = packedNorm(x);
      return Math.log2(scaled) + exponent;
    },
    log2RelativeDistance: (x, y, log2Floor) => {
      checkLengths(width, x, [y]);
      return Math.log2(relativeDistance(width, x, y, 2 ** log2Floor));
    },
    norm: (x) => {
      const { scaled, exponent } = packedNorm(x);
      return scaled * 2 ** exponent;
    },
    differenceSquare: (x, y) => {
      checkLengths(width, x, [y]);
      return unpack([vectorKernels(x.length).differenceSquare(x, y), 0].slice(0, width))[0];
    },
    addScaledDifference: (target, a, s, x, y) => {
      checkLengths(width, target, [a, x, y]);
      const [re, im = 0] = packing.pack([s]);
      if (im === 0) vectorKernels(x.length).addScaledDifference(target, a, re, x, y);
      else addComplexMultipleOfDifference(target, a, re, im, x, y);
    },
    orthogonalize: (w, basis, squaredNorms) => {
      checkLengths(width, w, basis);
      return orthogonalizePacked(packing, w, basis, squaredNorms);
    },
    ...special,
  });
}

function addComplexMultipleOfDifference(
  target: Float64Array,
  a: Float64Array,
  re: number,
  im: number,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0; i < target.length; i += 2) {
    const u = x[i] - y[i];
    const v = x[i + 1] - y[i + 1];
    target[i] = a[i] + (re * u - im * v);
    target[i + 1] = a[i + 1] + (re * v + im * u);
  }
}
