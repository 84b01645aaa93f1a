import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { arraySpace } from './array-space.js';
import { complex128Space } from './complex128-space.js';
import { defineSpace } from './define-space.js';
import { float64Space } from './float64-space.js';
import type { SpaceCore, VectorSpace } from './space.js';

declare module '../../fields/field.js' {
  interface Field<T> {
    /** Never present. It tells the compiler that the vectors over a field are arrays. */
    readonly '~vector'?: (x: T[]) => T[];
  }
}

type SpaceDefinition<V, T> = SpaceCore<V, T> & Partial<VectorSpace<V, T>>;

/** The first argument of every method. A field stands for the space of plain arrays over it. */
export type FieldOrSpace<V, T> =
  SpaceDefinition<V, T> | (Field<T> & { readonly '~vector'?: (x: V) => V });

export function isSpace<V, T>(over: FieldOrSpace<V, T>): over is SpaceDefinition<V, T> {
  if (typeof over?.from === 'function') return 'combine' in over;
  throw new InputError(
    `expected a field such as rational, or a space such as float64Space, got ${quote(over)}`,
  );
}

const completed = new WeakMap<object, unknown>();

/** A caller's space gets the operations that it lacks, so it goes on working when spaces gain one. */
export function asSpace<V, T>(over: FieldOrSpace<V, T>): VectorSpace<V, T> {
  if (!isSpace(over)) return arraySpace(over) as unknown as VectorSpace<V, T>;
  if (!completed.has(over)) {
    const whole = defineSpace(over);
    completed.set(over, Object.keys(whole).every((name) => name in over) ? over : whole);
  }
  return completed.get(over) as VectorSpace<V, T>;
}

export function asField<V, T>(over: FieldOrSpace<V, T>): Field<T> {
  return isSpace(over) ? over.field : over;
}

/** The fastest space over a field that is known only at run time. Its vectors are opaque. */
export function spaceFor<T>(field: Field<T>): VectorSpace<unknown, T> {
  const known: unknown = field;
  const space =
    known === float64
      ? float64Space
      : known === complex(float64)
        ? complex128Space
        : arraySpace(field);
  return space as unknown as VectorSpace<unknown, T>;
}
