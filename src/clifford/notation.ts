import type { Ring } from '../fields/field.js';
import { combination, integer, type Formula } from '../notation/index.js';

/** One term of a multivector. */
export interface Term<T> {
  /** The generators of the blade, ascending and counted from 1; none for the scalar part. */
  readonly indices: readonly number[];
  readonly coefficient: T;
}

const LAST_DIGIT = 9;

/** '1' for the scalar blade; e1∧e2 is 'e12' up to dimension 9 and 'e1_2' from 10 on. */
export function bladeName(indices: readonly number[], dimension: number): string {
  return indices.length === 0 ? '1' : `e${indices.join(dimension > LAST_DIGIT ? '_' : '')}`;
}

/** The indices that a name such as 'e12' or 'e1_2' spells, if all are within the dimension. */
export function readBladeName(name: string, dimension: number): number[] | undefined {
  if (name === '1') return [];
  if (!/^e[1-9]\d*(_[1-9]\d*)*$/.test(name)) return undefined;
  const separator = dimension > LAST_DIGIT || name.includes('_') ? '_' : '';
  const indices = name.slice(1).split(separator).map(Number);
  return indices.every((index) => index >= 1 && index <= dimension) ? indices : undefined;
}

/** A sum such as `1 - 1/2*e1 + (1+i)*e12`. */
export function multivectorFormula<T>(
  ring: Ring<T>,
  terms: readonly Term<T>[],
  dimension: number,
): Formula {
  const blade = (indices: readonly number[]): Formula => {
    const name = bladeName(indices, dimension);
    return { kind: 'name', role: 'blade', name, indices: indices.map(integer) };
  };
  return combination(
    ring,
    terms.map(({ indices, coefficient }) => [
      coefficient,
      indices.length > 0 ? blade(indices) : undefined,
    ]),
  );
}
