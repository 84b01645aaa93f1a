/**
 * A basis blade: the wedge product of a set of generators in ascending order. The set is a bit mask
 * if it lies within the first 30 generators, else a string whose character codes are the indices.
 * Either way equal blades are `===`, and a blade costs its grade, whatever the dimension.
 */
export type Blade = number | string;

export const SCALAR: Blade = 0;
/** An index must fit in a character code. */
export const MAX_DIMENSION = 65_535;
const MASK_BITS = 30;

/** The blade of ascending indices, counted from 1. */
export function bladeOf(indices: readonly number[]): Blade {
  if (indices[indices.length - 1] > MASK_BITS) return String.fromCharCode(...indices);
  let mask = 0;
  for (const index of indices) mask |= 1 << (index - 1);
  return mask;
}

/** The blade of one generator. */
export function generatorBlade(index: number): Blade {
  return index > MASK_BITS ? String.fromCharCode(index) : 1 << (index - 1);
}

/** The index of the last generator of a blade that is not the scalar. */
export function lastIndexOf(blade: Blade): number {
  return typeof blade === 'string' ? blade.charCodeAt(blade.length - 1) : 32 - Math.clz32(blade);
}

export function indicesOf(blade: Blade): number[] {
  const indices: number[] = [];
  if (typeof blade === 'string') {
    for (let k = 0; k < blade.length; k++) indices.push(blade.charCodeAt(k));
  } else {
    for (let rest = blade; rest !== 0; rest &= rest - 1)
      indices.push(32 - Math.clz32(rest & -rest));
  }
  return indices;
}

export function gradeOf(blade: Blade): number {
  if (typeof blade === 'string') return blade.length;
  let grade = 0;
  for (let rest = blade; rest !== 0; rest &= rest - 1) grade++;
  return grade;
}

/** The generators in exactly one of the two. */
export function symmetricDifference(a: Blade, b: Blade): Blade {
  if (typeof a === 'number' && typeof b === 'number') return a ^ b;
  const [left, right] = [indicesOf(a), indicesOf(b)];
  const merged: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    if (left[i] === right[j]) [i, j] = [i + 1, j + 1];
    else merged.push(j === right.length || left[i] < right[j] ? left[i++] : right[j++]);
  }
  return bladeOf(merged);
}

/** The generators in both. */
export function intersection(a: Blade, b: Blade): Blade {
  if (typeof a === 'number' && typeof b === 'number') return a & b;
  const right = indicesOf(b);
  return bladeOf(indicesOf(a).filter((index) => right.includes(index)));
}

/** Whether it takes an odd number of swaps to sort the generators of a followed by those of b. */
export function swapsAreOdd(a: Blade, b: Blade): boolean {
  let swaps = 0;
  if (typeof a === 'number' && typeof b === 'number') {
    // Bit k of `above` becomes the parity of the bits of a above k.
    let above = a >> 1;
    for (let span = 1; span < 32; span *= 2) above ^= above >> span;
    return gradeOf(above & b) % 2 === 1;
  }
  const right = indicesOf(b);
  let passed = 0;
  for (const index of indicesOf(a)) {
    while (passed < right.length && right[passed] < index) passed++;
    swaps += passed;
  }
  return swaps % 2 === 1;
}

/** The order of printing: by grade, then by indices. */
export function compareIndices(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const first = a.findIndex((index, k) => index !== b[k]);
  return first < 0 ? 0 : a[first] - b[first];
}
