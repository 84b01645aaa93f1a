// Givens rotations without square roots, after Gentleman (1973), on rows that carry weights.
import { absSquared, sumOfProducts } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { log2Norm, magnitude, scaleNear } from '../../fields/size.js';
import { backSubstitute } from '../../linear/spaces/orthogonal-basis.js';

/** Rows i and j become p·i + q·j and r·i + s·j, and take these weights. */
export interface Rotation<T> {
  readonly i: number;
  readonly j: number;
  readonly matrix: readonly [p: T, q: T, r: T, s: T];
  readonly weights: readonly [T, T];
}

/** A column that has been rotated, and may now be accepted. */
export interface Candidate<T> {
  /** Its entries above the diagonal, and on it; the pivot is zero if there is no such row. */
  readonly upper: readonly T[];
  readonly pivot: T;
  /** The diagonal entry before the column's own rotations. */
  readonly galerkinPivot: T;
  /** log2 of an estimate of the condition number with this column; Infinity if it is dependent. */
  readonly log2Condition: number;
  readonly log2Size: number;
  readonly rotations: readonly Rotation<T>[];
  readonly probe: T;
}

/**
 * The small problem of a Krylov method, min Σ weight_i |g_i − (H y)_i|², as H gains rows and columns.
 * The weights are the squared norms of the basis, so that the basis need not be normalised.
 */
export class ProjectedProblem<T> {
  private readonly weights: T[] = [];
  private readonly rhs: T[] = [];
  private readonly rotations: Rotation<T>[] = [];
  /** The columns of the triangular factor R. */
  private readonly columns: (readonly T[])[] = [];
  /** w with Rᵀ w = ±1, the signs chosen to make it large: a lower bound on ‖R⁻¹‖, as in LINPACK. */
  private readonly probe: T[] = [];
  private log2InverseNorm = -Infinity;

  /** `log2Size` is a lower bound on the norm of H, against which a column is measured. */
  constructor(
    private readonly field: Field<T>,
    private log2Size = -Infinity,
  ) {}

  /** Adds a row, which is zero in all columns so far. */
  addRow(weight: T, rhs: T): void {
    this.weights.push(weight);
    this.rhs.push(rhs);
  }

  /** Takes back the last row, which no accepted column may reach. */
  removeRow(): void {
    this.weights.pop();
    this.rhs.pop();
  }

  /** Rotates a column, and changes nothing. Missing entries at its end are zero. */
  examine(column: readonly T[]): Candidate<T> {
    const { field } = this;
    const k = this.columns.length;
    const entries = this.weights.map((_, i) => column[i] ?? field.zero);
    for (const rotation of this.rotations) rotate(field, rotation, entries);
    const galerkinPivot = entries[k] ?? field.zero;
    const rotations: Rotation<T>[] = [];
    let weight = this.weights[k];
    for (let j = k + 1; j < entries.length; j++) {
      if (field.isZero(entries[j])) continue;
      const rotation = eliminating(
        field,
        k,
        j,
        [entries[k], entries[j]],
        [weight, this.weights[j]],
      );
      rotate(field, rotation, entries);
      rotations.push(rotation);
      weight = rotation.weights[0];
    }
    const shape = {
      upper: entries.slice(0, k),
      pivot: entries[k] ?? field.zero,
      galerkinPivot,
      rotations,
    };
    if (field.exact || field.isZero(shape.pivot)) {
      return {
        ...shape,
        log2Size: 0,
        probe: field.zero,
        log2Condition: field.isZero(shape.pivot) ? Infinity : 0,
      };
    }
    const log2Size = Math.max(this.log2Size, log2Norm(field, column));
    const probe = this.nextProbe(shape.upper, shape.pivot);
    return {
      ...shape,
      log2Size,
      probe,
      log2Condition: log2Size + Math.max(this.log2InverseNorm, field.log2Abs(probe)),
    };
  }

  accept({ upper, pivot, rotations, probe, log2Size }: Candidate<T>): void {
    for (const rotation of rotations) {
      rotate(this.field, rotation, this.rhs);
      [this.weights[rotation.i], this.weights[rotation.j]] = rotation.weights;
      this.rotations.push(rotation);
    }
    this.columns.push([...upper, pivot]);
    this.probe.push(probe);
    this.log2InverseNorm = Math.max(this.log2InverseNorm, this.field.log2Abs(probe));
    this.log2Size = log2Size;
  }

  /** The minimiser over the accepted columns. */
  solve(): T[] {
    return this.backSubstitute(this.rhs.slice(0, this.columns.length));
  }

  /** The y that satisfies the leading square system with this last column, if that is regular. */
  solveSquare({ upper, galerkinPivot }: Candidate<T>): { last: T; all: () => T[] } | undefined {
    const { field } = this;
    if (field.isZero(galerkinPivot)) return undefined;
    const last = field.div(this.rhs[upper.length], galerkinPivot);
    const rest = (): T[] => upper.map((entry, i) => field.sub(this.rhs[i], field.mul(entry, last)));
    return { last, all: () => [...this.backSubstitute(rest()), last] };
  }

  /** The y with last entry −1 that a dependent column takes to zero. */
  nullVector({ upper }: Candidate<T>): T[] {
    return [...this.backSubstitute([...upper]), this.field.neg(this.field.one)];
  }

  /** log2 of the norm of the least residual. */
  log2Residual(): number {
    const { log2Abs } = this.field;
    const k = this.columns.length;
    return log2Hypot(
      this.rhs.slice(k).map((entry, i) => log2Abs(entry) + log2Abs(this.weights[k + i]) / 2),
    );
  }

  private backSubstitute(y: T[]): T[] {
    return backSubstitute(this.field, this.columns, y);
  }

  private nextProbe(upper: readonly T[], pivot: T): T {
    const { field } = this;
    const known = sumOfProducts(field, upper, this.probe);
    const [plus, minus] = [field.sub(field.one, known), field.sub(field.neg(field.one), known)];
    return field.div(magnitude(field, plus) >= magnitude(field, minus) ? plus : minus, pivot);
  }
}

/** log2 of the Euclidean norm of sizes that are given as logarithms. */
export function log2Hypot(sizes: readonly number[]): number {
  const largest = Math.max(...sizes);
  if (!Number.isFinite(largest)) return largest;
  return largest + Math.log2(sizes.reduce((total, size) => total + 4 ** (size - largest), 0)) / 2;
}

export function rotate<T>(
  { add, mul }: Field<T>,
  { i, j, matrix }: Rotation<T>,
  entries: T[],
): void {
  const upper = entries[i];
  const lower = entries[j];
  entries[i] = add(mul(matrix[0], upper), mul(matrix[1], lower));
  entries[j] = add(mul(matrix[2], upper), mul(matrix[3], lower));
}

/**
 * The rotation that clears the second of two entries. With the heavier row first, t the quotient
 * of the entries and u = |t|² d₂/d₁, the rows become (row₁ + t̄ (d₂/d₁) row₂)/(1 + u) and
 * row₂ − t row₁, and the weights d₁(1 + u) and d₂/(1 + u).
 */
export function eliminating<T>(
  field: Field<T>,
  i: number,
  j: number,
  entries: [T, T],
  weights: [T, T],
): Rotation<T> {
  const { one, add, mul, div, neg, conj, log2Abs } = field;
  const [first, second] = [0, 1].map((n) => 2 * log2Abs(entries[n]) + log2Abs(weights[n]));
  const [heavy, light] = first >= second ? [0, 1] : [1, 0];
  const t = div(entries[light], entries[heavy]);
  const ratio = div(weights[light], weights[heavy]);
  const growth = add(one, mul(absSquared(field, t), ratio));
  const top = [div(one, growth), div(mul(conj(t), ratio), growth)];
  const rest = div(weights[light], growth);
  // The second row is rotated again and again: a power of two keeps its weight near 1.
  const unit = scaleNear(field, log2Abs(rest) / 2);
  const bottom = [neg(mul(t, unit)), unit];
  return {
    i,
    j,
    matrix: [top[heavy], top[light], bottom[heavy], bottom[light]],
    weights: [mul(weights[heavy], growth), div(rest, mul(unit, unit))],
  };
}
