// The singular vectors of a matrix, or of a Kronecker product from those of its factors (Sadok 2015).
import { LimitError } from '../../core/errors.js';
import { isFiniteIn } from '../../fields/size.js';
import { tabulate, transpose } from '../../linear/dense/matrix.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { isKronecker, type Pair } from './kronecker.js';
import { svd, type DecomposableInput, type SingularSystem } from './singular-system.js';

type Side = 'left' | 'right';

export interface Bases<V, T> {
  readonly rows: number;
  readonly values: readonly T[];
  /** The products of the singular vectors of one side with x. */
  readonly analyze: (side: Side, x: V) => T[];
  /** The combination of the first singular vectors of one side. */
  readonly synthesize: (side: Side, coefficients: readonly T[]) => V;
}

export function basesOf<V, T>(space: VectorSpace<V, T>, A: DecomposableInput<V, T>): Bases<V, T> {
  return isKronecker<V, T>(A)
    ? productBases(space, A.singularSystems())
    : plainBases(space, svd(space, A));
}

const lengthOf = (system: SingularSystem<unknown, unknown>, side: Side): number =>
  side === 'left' ? system.rows : system.columns;

function plainBases<V, T>(space: VectorSpace<V, T>, system: SingularSystem<V, T>): Bases<V, T> {
  return {
    rows: system.rows,
    values: system.values,
    analyze: (side, x) => (system.values.length > 0 ? space.dots(system[side], x) : []),
    synthesize: (side, coefficients) => {
      const x = space.zeros(lengthOf(system, side));
      space.combine(x, coefficients, system[side].slice(0, coefficients.length));
      return x;
    },
  };
}

/** The pair (i, j) has the value σ_i σ'_j and the vectors u_i u'_jᵀ and v_i v'_jᵀ. Of equal values, the smaller i comes first. */
function productBases<V, T>(
  space: VectorSpace<V, T>,
  [first, second]: Pair<SingularSystem<V, T>>,
): Bases<V, T> {
  const { field } = space;
  const pairs = first.values
    .flatMap((a, i) => second.values.map((b, j) => ({ i, j, value: field.mul(a, b) })))
    .map((pair) => ({ ...pair, size: field.log2Abs(pair.value) }))
    .sort((p, q) => q.size - p.size);
  if (!pairs.every(({ value }) => isFiniteIn(field, value) && !field.isZero(value)))
    throw new LimitError(
      `the singular values of the product are outside the range of ${field.name}`,
    );
  /** Applies a map, which is given the vectors of a side in fast storage, to each row. */
  const mapRows = (vectors: readonly V[], rows: T[][], map: (basis: V[], row: T[]) => T[]): T[][] =>
    withWorkspace(space, (workspace) => {
      const basis = vectors.map((vector) => workspace.copyOf(vector));
      return rows.map((row) => map(basis, row));
    });
  const analyzeRow = (basis: V[], row: T[]): T[] => space.dots(basis, space.from(row));
  const synthesizeRow = (basis: V[], row: T[]): T[] => {
    const x = space.zeros(space.dimension(basis[0]));
    space.combine(x, row, basis);
    return space.toArray(x);
  };
  return {
    rows: first.rows * second.rows,
    values: pairs.map(({ value }) => value),
    analyze: (side, x) => {
      if (pairs.length === 0) return [];
      const [entries, width] = [space.toArray(x), lengthOf(second, side)];
      const rows = Array.from({ length: lengthOf(first, side) }, (_, i) =>
        entries.slice(i * width, (i + 1) * width),
      );
      const products = mapRows(
        first[side],
        transpose(mapRows(second[side], rows, analyzeRow)),
        analyzeRow,
      );
      return pairs.map(({ i, j }) => products[j][i]);
    },
    synthesize: (side, coefficients) => {
      if (coefficients.length === 0)
        return space.zeros(lengthOf(first, side) * lengthOf(second, side));
      const grid = tabulate(second.values.length, first.values.length, () => field.zero);
      coefficients.forEach((c, k) => (grid[pairs[k].j][pairs[k].i] = c));
      const rows = mapRows(
        second[side],
        transpose(mapRows(first[side], grid, synthesizeRow)),
        synthesizeRow,
      );
      const entries: T[] = [];
      for (const row of rows) for (const entry of row) entries.push(entry);
      return space.from(entries);
    },
  };
}
