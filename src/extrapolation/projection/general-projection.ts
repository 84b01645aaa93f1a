// The general projection algorithm (Jbilou, 1992), section 2, which is the recursive projection
// algorithm of Brezinski (1983) on pairs. Where a pivot vanishes it takes several steps at once.
import { readOptions } from '../../core/options.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace, type Workspace } from '../../linear/spaces/workspace.js';
import { solveLeading } from '../../linear/blocks/equations.js';
import { checkLimit } from '../polynomial/extrapolation.js';
import { PROJECTION_OPTIONS, readSetting, type Pair, type ProjectionOptions } from './presets.js';

/** The transformation of one order. */
export interface ProjectionStep<V> {
  /** S_k = s_n + Σ a_i g_i(n) */
  readonly limit: V;
  /** α_k = Δs_n + Σ a_i Δg_i(n), which is orthogonal to y_1, ..., y_k. */
  readonly residual: V;
}

export interface GeneralProjection<V, T> extends ProjectionStep<V> {
  /** The order reached, to which `limit` and `residual` belong. */
  readonly order: number;
  /**
   * `complete`: the order asked for. `zero-residual`: a lower order left nothing to project.
   * `breakdown`: the next order and all after it are singular.
   */
  readonly ending: 'complete' | 'zero-residual' | 'breakdown';
  /** Orders 0 to `order`, all from the same first term. One that is singular is undefined. */
  readonly steps: (ProjectionStep<V> | undefined)[];
  /** Of each step but those of a jump. In an exact field it is D_k/D_{k−1}; in floats y_k has size 1. */
  readonly pivots: (T | undefined)[];
}

/** A residual of so few roundings of the terms is zero. */
const RESIDUAL_ULPS = 2;

/** Over many steps magnified rounding mostly cancels again, so a pivot answers for only so much of it. */
const LOG2_MOST_MAGNIFIED = 8;

function log2Rounding<V>({ log2Size, log2Magnified }: Pair<V>): number {
  return Math.min(log2Magnified, log2Size + LOG2_MOST_MAGNIFIED);
}

/** In floats, orthonormal vectors with the same leading spans, as far as these grow. */
function wellConditioned<V, T>(workspace: Workspace<V, T>, tests: readonly V[]): readonly V[] {
  const { space } = workspace;
  if (space.field.exact) return tests;
  const basis = new OrthogonalBasis(space);
  try {
    for (const y of tests) if (!basis.add([space.field.one], [y])) break;
    return basis.vectors.map((y) => workspace.copyOf(y));
  } finally {
    basis.release();
  }
}

/** Subtracts multiples of the block from each target, so that its step is orthogonal to the tests. False if singular. */
function eliminate<V, T>(
  space: VectorSpace<V, T>,
  block: readonly Pair<V>[],
  tests: readonly V[],
  targets: readonly Pair<V>[],
): boolean {
  const { field } = space;
  const moments = tests.map((y) => block.map(({ step }) => space.dot(y, step)));
  const solutions = targets.map((target) =>
    solveLeading(
      field,
      moments.map((row, i) => [...row, space.dot(tests[i], target.step)]),
      [...block.map(log2Rounding), target.log2Size],
    ),
  );
  if (solutions.some(({ rank }) => rank < block.length)) return false;
  for (const [i, target] of targets.entries()) {
    const { x } = solutions[i];
    block.forEach(({ value, step, log2Size, log2Magnified }, j) => {
      space.axpy(target.value, field.neg(x[j]), value);
      space.axpy(target.step, field.neg(x[j]), step);
      const log2Factor = field.log2Abs(x[j]);
      target.log2Size = Math.max(target.log2Size, log2Size + Math.min(0, log2Factor));
      target.log2Magnified = Math.max(target.log2Magnified, log2Magnified + log2Factor);
    });
  }
  return true;
}

/**
 * s_n + Σ a_i g_i(n), where Δs_n + Σ a_i Δg_i(n) is orthogonal to the test vectors, for each order in
 * turn. A breakdown is no error: the last order that exists is returned, and `ending` says so.
 * @example
 * generalProjection(rational, [[0, 0], [1, 0], [2, 1], [4, 1]], { method: 'mpe' }).steps;
 */
export function generalProjection<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: ProjectionOptions<V, T>,
): GeneralProjection<V, T> {
  const space = asSpace(over);
  const options = readOptions('generalProjection', PROJECTION_OPTIONS, given);
  const { field } = space;
  return withWorkspace(space, (workspace) => {
    const { estimate, directions, tests } = readSetting(workspace, terms, options);
    const fixed = tests && wellConditioned(workspace, tests);
    const snapshot = (): ProjectionStep<V> => {
      checkLimit(space, estimate.value);
      return { limit: space.clone(estimate.value), residual: space.clone(estimate.step) };
    };
    // The orthogonal form of RRE: the reduced h_k spans, with those before it, what the Δg_i span.
    const ownTest = ({ step }: Pair<V>): V => {
      const y = workspace.copyOf(step);
      space.scale(y, field.inv(scaleNear(field, space.log2Norm(y))));
      return y;
    };
    const isLostIn = (log2Size: number, ulps?: number): boolean =>
      isNegligible(field, space.log2Norm(estimate.step), log2Size, ulps);

    let last = snapshot();
    const steps: (ProjectionStep<V> | undefined)[] = [last];
    const pivots: (T | undefined)[] = [];
    const own: V[] = [];
    for (let end = 1; end <= (fixed ?? directions).length; end++) {
      if (isLostIn(estimate.log2Size, RESIDUAL_ULPS)) break;
      const block = directions.slice(pivots.length, end);
      if (!fixed) own.push(ownTest(directions[end - 1]));
      const y = (fixed ?? own).slice(pivots.length, end);
      if (!eliminate(space, block, y, [estimate, ...directions.slice(end)])) continue;
      const skipped = new Array<undefined>(block.length - 1).fill(undefined);
      pivots.push(...skipped, block.length === 1 ? space.dot(y[0], block[0].step) : undefined);
      steps.push(...skipped, (last = snapshot()));
    }
    const order = pivots.length;
    // However large the multipliers, a residual that keeps half the digits of the terms is not zero.
    const log2Size = Math.min(estimate.log2Magnified, estimate.log2Size + field.precision / 2);
    const early = isLostIn(field.exact ? 0 : log2Size) ? 'zero-residual' : 'breakdown';
    const ending = order === directions.length ? 'complete' : early;
    return { ...last, order, ending, steps, pivots };
  });
}
