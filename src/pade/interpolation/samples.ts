/** The noise of samples in floats, and the samples that no fraction of the type attains. */
import type { Field } from '../../fields/field.js';
import { log2Norm } from '../../fields/size.js';
import { shifted } from '../../polynomial/rescale.js';
import { errorAt, excess, type Sample } from './inverse-differences.js';
import { difference, tailAt, type Thiele } from './thiele.js';

/** A jump counts if it is this many bits above the noise, and above the change of the fraction beside it. */
const JUMP_BITS = 4;

/** For each point, the two others that are nearest, and log2 of the least distance. */
export function neighbourhoods<T>(
  field: Field<T>,
  points: readonly T[],
): { neighbours: number[]; log2Gap: number }[] {
  return points.map((x, i) => {
    const gaps = points.map((y, j) => (j === i ? Infinity : field.log2Abs(field.sub(x, y))));
    const log2Gap = Math.min(...gaps);
    const first = gaps.indexOf(log2Gap);
    gaps[first] = Infinity;
    return { neighbours: [first, gaps.indexOf(Math.min(...gaps))], log2Gap };
  });
}

/**
 * log2 of the size whose rounding each entry carries: its own, or that of its smaller neighbour if
 * it has cancelled. `sizes` are those of the entries.
 */
export function localSizes(
  sizes: readonly number[][],
  neighbours: readonly number[][],
): number[][] {
  const largest = sizes[0].map((_, a) => Math.max(...sizes.map((row) => row[a])));
  return sizes.map((row, i) =>
    row.map((size, a) => {
      const local = Math.max(size, Math.min(...neighbours[i].map((j) => sizes[j][a])));
      return local > -Infinity ? local : largest[a];
    }),
  );
}

/** The tail after x_k vanishes there exactly when the fraction is 0/0 at x_k, with another limit. */
export function isUnattainable<T>(fraction: Thiele<T>, k: number): boolean {
  return tailAt(fraction, fraction.points[k], k + 1)?.every(fraction.field.isZero) ?? false;
}

/**
 * Rounding turns that 0/0 into a pole and a zero at the point. So the fraction is looked at just
 * beside it, at x + h and x + 2h: there it is level, but away from the sample.
 */
export function jumpsAt<T>(
  fraction: Thiele<T>,
  { point, value, noise }: Sample<T>,
  log2Step: number,
): boolean {
  const { field } = fraction;
  const [near, far] = [0, 1].map((doubling) => {
    const [step] = shifted(field, [field.one], Math.round(log2Step) + doubling);
    return errorAt(fraction, field.add(point, step), value);
  });
  if (!near || !far) return true;
  const change = log2Norm(field, difference(field, far, near));
  return excess(fraction, near, noise!) > JUMP_BITS && log2Norm(field, near) > change + JUMP_BITS;
}
