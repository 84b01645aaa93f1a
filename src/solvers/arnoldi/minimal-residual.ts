// GMRES (Saad and Schultz 1986), and its shifted forms (Bellalij, Reichel and Sadok 2015).
import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { echelon } from '../../linear/dense/elimination.js';
import { isDefiniteInFractions } from '../../linear/exact/gram.js';
import type { Operator } from '../../linear/operators/operator.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { Method, Step, Steps } from '../run/method.js';
import { Projection } from './projection.js';

/** Minimises the residual over K(A, A^shift r). The Arnoldi process starts from r, and runs `shift` steps ahead. */
export function minimalResidual<V, T>(shift = 0): Method<V, T> {
  return (workspace, A, r) =>
    search(workspace, A, new Projection(workspace, r, { allowsSinglePass: shift === 0 }), shift);
}

/** Minimises the residual over K(A, seed), where `writeSeed` gives the seed; by default it is A r. */
export function seededMinimalResidual<V, T>(writeSeed?: (target: V) => void): Method<V, T> {
  return (workspace, A, r) => {
    const projection = new Projection(workspace, r, { seeded: true });
    projection.absorb(writeSeed ?? ((target) => A.multiply(target, r)));
    return search(workspace, A, projection, 0);
  };
}

function* search<V, T>(
  workspace: Workspace<V, T>,
  A: Operator<V, T>,
  projection: Projection<V, T>,
  shift: number,
): Steps<V> {
  const { field } = workspace.space;
  const { basis, problem } = projection;
  const hessenberg: T[][] = [];
  /** Column j of H, where A V = V H. */
  const column = (j: number): T[] => {
    while (hessenberg.length <= j) {
      const v = basis[hessenberg.length];
      hessenberg.push(projection.absorb((target) => A.multiply(target, v)));
    }
    return hessenberg[j];
  };
  // Level i holds coordinates of a basis of K(A, A^(i+1) r). Fractions would grow in an orthogonal one.
  const inFractions = isDefiniteInFractions(workspace.space);
  const levels = Array.from({ length: shift }, (): T[][] => []);
  const expand = (target: V, y: T[]): void =>
    projection.expand(target, shift > 0 ? combination(field, y, levels[shift - 1]) : y);

  for (let k = 0; k < basis.length; k++) {
    let image = column(k);
    for (const level of levels) {
      const direction = inFractions ? image : orthogonalPart(field, image, level);
      if (!direction) return 'breakdown';
      level.push(direction);
      image = combination(
        field,
        direction,
        direction.map((_, j) => column(j)),
      );
    }
    const candidate = problem.examine(image);
    if (projection.isDependent(candidate)) {
      if (inFractions && levels.some((level) => areDependent(field, level))) return 'breakdown';
      const y = [...problem.solve(), field.zero];
      yield leastNormStep(
        workspace.space,
        (target) => expand(target, y),
        (target) => expand(target, problem.nullVector(candidate)),
      );
      return 'breakdown';
    }
    const isSolved = !projection.isSeeded && k + 1 === basis.length;
    yield { ...projection.minimize(candidate, expand), breakdown: isSolved ? 'benign' : undefined };
  }
  return 'invariant';
}

/** At a hard breakdown the minimisers form a line. This is the shortest of them. */
function leastNormStep<V, T>(
  space: VectorSpace<V, T>,
  writeAny: (target: V) => void,
  writeLine: (target: V) => void,
): Step<V> {
  return {
    breakdown: 'hard',
    write: (target) => {
      const line = space.clone(target);
      writeAny(target);
      writeLine(line);
      const square = space.dot(line, line);
      if (space.field.isZero(square)) return;
      space.axpy(target, space.field.neg(space.field.div(space.dot(line, target), square)), line);
    },
  };
}

/** Σ y_j columns_j, for columns that are zero past their ends. */
function combination<T>(field: Field<T>, y: readonly T[], columns: readonly (readonly T[])[]): T[] {
  const total: T[] = [];
  y.forEach((factor, j) =>
    columns[j].forEach(
      (entry, i) => (total[i] = field.add(total[i] ?? field.zero, field.mul(factor, entry))),
    ),
  );
  return total;
}

/** For vectors that are zero past their ends, the longest last. */
function areDependent<T>(field: Field<T>, vectors: readonly T[][]): boolean {
  const rows = vectors[vectors.length - 1].map((_, i) => vectors.map((x) => x[i] ?? field.zero));
  return echelon(field, rows).pivots.length < vectors.length;
}

/** The part of x orthogonal to `others`, none of which is longer, at a norm near 1; undefined if there is none. */
function orthogonalPart<T>(
  field: Field<T>,
  x: readonly T[],
  others: readonly T[][],
): T[] | undefined {
  const rest = [...x];
  for (const other of field.exact ? others : [...others, ...others]) {
    const conjugate = other.map(field.conj);
    const part = field.div(
      sumOfProducts(field, conjugate, rest),
      sumOfProducts(field, conjugate, other),
    );
    other.forEach((entry, i) => (rest[i] = field.sub(rest[i], field.mul(part, entry))));
  }
  const size = log2Norm(field, rest);
  if (isNegligible(field, size, log2Norm(field, x))) return undefined;
  const unit = scaleNear(field, size);
  return rest.map((entry) => field.div(entry, unit));
}
