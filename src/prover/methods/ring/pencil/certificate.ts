/**
 * The exact check, on which a proof by subspaces rests.
 *
 * Let V and W have one dimension, let each coefficient matrix of the pencil A take V into W, and let W
 * hold the right side. Give the letters values in an algebra R of finite dimension, at which the
 * inverses exist. Then A is injective, so it takes V ⊗ R onto W ⊗ R, and the solution lies in V ⊗ R.
 * If the output is zero on V, the expression is zero.
 *
 * With scalars the check is made over their rational functions. It then covers the poles of V and W
 * too: the conditions are closed, and the subspaces of one dimension form a compact set.
 */
import { entryOf } from '../../../../core/memory.js';
import type { Field } from '../../../../fields/field.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { symbolicWith } from '../../../../symbolic/symbolic.js';
import type { Term } from '../../../../terms/term.js';
import type { Entry, Pencil, Reading } from './pencil.js';
import { scalarValues } from './scalars.js';

/** The entries that are not zero, by rising index. */
export type SparseVector = ReadonlyMap<number, Term>;

/** Bases in row echelon form, with leading entries 1. */
export interface Subspaces {
  readonly V: readonly SparseVector[];
  readonly W: readonly SparseVector[];
}

const pivotOf = (x: SparseVector): number => x.keys().next().value!;

function holdsOver<T>(
  field: Field<T>,
  valueOf: (x: Term) => T,
  { rows, output }: Pencil,
  { V, W }: Subspaces,
): boolean {
  const accumulate = (x: Map<number, T>, i: number, value: T): void =>
    void x.set(i, field.add(x.get(i) ?? field.zero, value));
  const byPivot = new Map(W.map((w) => [pivotOf(w), w]));
  const liesInW = (x: Map<number, T>): boolean => {
    for (const [i, value] of [...x])
      if (!field.isZero(value))
        for (const [j, entry] of byPivot.get(i) ?? [])
          accumulate(x, j, field.neg(field.mul(value, valueOf(entry))));
    return [...x.values()].every((value) => field.isZero(value));
  };
  const columns = rows.map((): (Entry & { row: number })[] => []);
  rows.forEach((form, row) =>
    form.forEach((entry) => columns[entry.unknown].push({ ...entry, row })),
  );
  const mapsIntoW = (v: SparseVector): boolean => {
    const images = new Map<string, Map<number, T>>();
    for (const [j, entry] of v)
      for (const { row, letter, coefficient } of columns[j]) {
        const image = entryOf(images, letter, () => new Map());
        accumulate(image, row, field.mul(valueOf(coefficient), valueOf(entry)));
      }
    return [...images.values()].every(liesInW);
  };
  const isEchelon = V.every(
    (v, k) =>
      (k === 0 || pivotOf(v) > pivotOf(V[k - 1])) && !field.isZero(valueOf(v.get(pivotOf(v))!)),
  );
  return (
    isEchelon &&
    V.length >= W.length &&
    V.every((v) => !v.has(output)) &&
    liesInW(new Map([[0, field.one]])) &&
    V.every(mapsIntoW)
  );
}

export function isCertificate(
  subspaces: Subspaces,
  pencil: Pencil,
  reading: Reading,
  budget: Budget,
): boolean {
  const field = symbolicWith(budget);
  const valueOf = scalarValues(field, reading, (x) => field.variable(`x${x.id}`));
  return holdsOver(field, valueOf, pencil, subspaces);
}
