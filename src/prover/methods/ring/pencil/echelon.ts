import { reduce, residueInverse } from '../../../../linear/exact/residues.js';
import type { Budget } from '../../../../symbolic/budget.js';

/** y += c x, modulo p. */
export function addMultiple(y: Float64Array, c: number, x: Float64Array, p: number): void {
  if (c === 0) return;
  for (let i = 0; i < x.length; i++) {
    const entry = x[i];
    if (entry !== 0) y[i] = reduce(y[i] + c * entry, p);
  }
}

/** A growing subspace modulo a prime, in reduced row echelon form. */
export class Echelon {
  /** By the column of the leading 1. */
  readonly rows = new Map<number, Float64Array>();

  constructor(
    private readonly p: number,
    private readonly budget: Budget,
  ) {}

  /** What is left of x, in place, when its part in the subspace is taken away. */
  remainder(x: Float64Array): Float64Array {
    this.budget.spend((this.rows.size * x.length) / 64);
    this.rows.forEach((row, pivot) => addMultiple(x, -x[pivot], row, this.p));
    return x;
  }

  /** Takes x over. Gives its pivot, or -1 if it adds nothing. */
  add(x: Float64Array): number {
    const pivot = this.remainder(x).findIndex((entry) => entry !== 0);
    if (pivot < 0) return pivot;
    const row = new Float64Array(x.length);
    addMultiple(row, residueInverse(x[pivot], this.p), x, this.p);
    for (const other of this.rows.values()) addMultiple(other, -other[pivot], row, this.p);
    this.rows.set(pivot, row);
    return pivot;
  }

  /** The rows, by rising pivot. */
  basis(): Float64Array[] {
    return [...this.rows].sort(([i], [j]) => i - j).map(([, row]) => row);
  }
}
