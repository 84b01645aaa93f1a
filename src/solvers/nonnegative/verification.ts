// The optimum near a given x ≥ 0, by active-set steps that are each solved to the last digit. It is the
// check on every method, and ends the default one. Where rounding leaves the sign of a multiplier
// open on graded data, the same steps are taken in fractions.
import type { Fraction } from 'fraction.js';
import { rational } from '../../fields/rational.js';
import { forEachEntry, mapEntries, selectColumns } from '../../linear/operators/sparse-algebra.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { augmentedResidual, hasDoubledResiduals } from '../direct/augmented-residual.js';
import { DirectSolver, type DirectSolution } from '../direct/direct-solver.js';
import { isTiny, workOf } from '../direct/cost.js';
import { exactValue, nearestExactSolution } from '../direct/exact.js';
import type { Problem } from '../run/problem.js';
import { Orthant } from './orthant.js';

export interface Optimum<V> extends Pick<
  DirectSolution<V>,
  'x' | 'r' | 'isReliable' | 'log2Error'
> {
  /** Set if a multiplier off the support is within rounding of zero. The error may then exceed its bound. */
  readonly isDegenerate?: boolean;
}

/** A bound on m·n·min(m, n), summed over the steps. */
const FLOAT_WORK = 2e8;
const LEAST_STEPS = 4;
/** So many roundings, as a logarithm, may separate a computed multiplier from the true one. */
const ROUNDINGS = 6;

export function optimumNear<V, T>(
  orthant: Orthant<V, T>,
  problem: Problem<V, T>,
  x: V,
): Optimum<V> {
  const { space, field } = orthant;
  const A = problem.matrix();
  const steps = Math.min(10 * A.columns, FLOAT_WORK / workOf(A)) + LEAST_STEPS;
  const found = activeSet(orthant, A, problem.b, x, steps);
  if (!problem.isGraded() || (found.isReliable && !found.isDegenerate)) return found;
  if (!isTiny(A)) return { ...found, isReliable: false };
  const toExact = (a: T): Fraction => exactValue(field, a);
  const [b, start] = [problem.b, found.x].map((v) => space.toArray(v).map(toExact));
  const exact = activeSet(
    new Orthant(arraySpace(rational)),
    mapEntries(rational, A, toExact),
    b,
    start,
    Infinity,
  );
  return {
    x: space.from(exact.x),
    r: space.from(exact.r),
    isReliable: true,
    log2Error: 2 - field.precision,
  };
}

/** The steps of Lawson and Hanson. */
function activeSet<V, T>(
  orthant: Orthant<V, T>,
  A: SparseMatrix<T>,
  b: V,
  start: V,
  mostSteps: number,
): Optimum<V> {
  const { space, field, isPositive } = orthant;
  const x = space.toArray(start);
  let support = orthant.support(start);
  for (let step = 1; ; step++) {
    const solution = solveOn(
      orthant,
      selectColumns(field, A, support),
      b,
      support.map((j) => x[j]),
    );
    const outcome = (isReliable: boolean, isDegenerate = false): Optimum<V> => ({
      ...solution,
      x: space.from(x),
      isReliable,
      isDegenerate,
    });
    if (!solution.isReliable || step > mostSteps) return outcome(false);
    // x ← x + t (z − x), with the largest t ≤ 1 that keeps x ≥ 0
    const z = space.toArray(solution.x);
    const rooms = support.map((j, k) =>
      isPositive(field.neg(z[k])) ? field.div(x[j], field.sub(x[j], z[k])) : undefined,
    );
    const t = rooms.reduce(
      (a, c) => (a === undefined || (c !== undefined && field.compare(c, a) < 0) ? c : a),
      undefined,
    );
    for (const [k, j] of support.entries()) {
      if (t === undefined) x[j] = z[k];
      else if (rooms[k] === t) x[j] = field.zero;
      else x[j] = orthant.clip(field.add(x[j], field.mul(t, field.sub(z[k], x[j]))));
    }
    support = support.filter((j) => isPositive(x[j]));
    if (t !== undefined) continue;
    const { entering, open } = multipliers(
      orthant,
      A,
      space.toArray(b),
      x,
      space.toArray(solution.r),
    );
    if (entering !== undefined) support.push(entering);
    else if (open.length === 0) return outcome(true);
    else {
      // A column whose multiplier is lost in rounding may still lower ‖r‖, if it nearly depends on the others.
      const wider = [...support, ...open];
      return outcome(
        solveOn(
          orthant,
          selectColumns(field, A, wider),
          b,
          wider.map((j) => x[j]),
        ).isReliable,
        true,
      );
    }
  }
}

/** The least-squares solution that is nearest to x. */
function solveOn<V, T>(
  { space, field }: Orthant<V, T>,
  A: SparseMatrix<T>,
  b: V,
  x: T[],
): Optimum<V> {
  const plain = { x: space.from(x), r: b, isReliable: true, log2Error: -Infinity };
  if (x.length === 0) return plain;
  if (field.exact) return { ...plain, ...nearestExactSolution(space, A, b, plain.x) };
  return withWorkspace(space, (workspace) => new DirectSolver(workspace, A).solve(b, plain.x));
}

/** The index off the support whose λ = −Aᵀr is negative by the widest margin over its rounding, and those within it. */
function multipliers<V, T>(
  { field, isPositive }: Orthant<V, T>,
  A: SparseMatrix<T>,
  b: T[],
  x: T[],
  r: T[],
): { entering?: number; open: number[] } {
  const { log2Abs, precision } = field;
  const { g: lambda } = augmentedResidual(field, A, { b, r, x });
  // The error in r_i is a rounding of itself, and a doubled rounding of the terms of its row.
  const terms = b.map(log2Abs);
  forEachEntry(A, (a, i, j) => (terms[i] = Math.max(terms[i], log2Abs(a) + log2Abs(x[j]))));
  const floors = terms.map(
    (size) => size + ROUNDINGS - (hasDoubledResiduals(field) ? 2 : 1) * precision,
  );
  const noise = x.map(() => -Infinity);
  forEachEntry(A, (a, i, j) => {
    noise[j] = Math.max(
      noise[j],
      log2Abs(a) + Math.max(log2Abs(r[i]) - precision, floors[i]) + ROUNDINGS,
    );
  });
  if (r.every((entry, i) => log2Abs(entry) <= floors[i] + ROUNDINGS)) return { open: [] };
  const margin = (j: number): number => log2Abs(lambda[j]) - noise[j];
  const off = [...x.keys()].filter((j) => !isPositive(x[j]));
  const [entering] = off
    .filter((j) => margin(j) > 0 && !isPositive(lambda[j]))
    .sort((i, j) => margin(j) - margin(i) || 0);
  return { entering, open: off.filter((j) => margin(j) <= 0) };
}
