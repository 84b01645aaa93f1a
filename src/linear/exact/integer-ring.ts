import type { Ring } from '../../fields/field.js';
import { bitLength } from '../../fields/integers.js';

/** An integer: a float where that is exact, which spares the cost of a BigInt. */
export type Integer = number | bigint;

export const integerRing: Ring<bigint> = {
  name: 'integer',
  zero: 0n,
  one: 1n,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  neg: (a) => -a,
  isZero: (a) => a === 0n,
  equals: (a, b) => a === b,
  format: String,
};

/** The length in bits of the largest entry. */
export function heightBits(entries: readonly Integer[]): number {
  let least: Integer = 0;
  let greatest: Integer = 0;
  for (let j = 0; j < entries.length; j++) {
    if (entries[j] < least) least = entries[j];
    if (entries[j] > greatest) greatest = entries[j];
  }
  return Math.max(bitLength(BigInt(least)), bitLength(BigInt(greatest)));
}
