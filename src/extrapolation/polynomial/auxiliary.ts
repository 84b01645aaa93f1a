// Extrapolation along sequences that the caller knows: Bouhamidi, Jbilou, Reichel and Sadok (2015)
// for general auxiliary sequences, and Duminil and Sadok (2011), section 3.1, for a known ratio.
import { DoesNotExistError, InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { Scalar } from '../../fields/field.js';
import { transpose } from '../../linear/dense/matrix.js';
import {
  readVector,
  readVectors,
  type SequenceInput,
  type VectorInput,
} from '../../linear/spaces/input.js';
import { withBasis } from '../../linear/spaces/orthogonal-basis.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { checkFinite, checkLimit } from './extrapolation.js';
import { readTestVectors } from './mmpe.js';
import { solveEquations } from './moments.js';

export interface AuxiliaryOptions<V, T> {
  /** The test vectors are ΔG_i for 'rre', which is the default, G_i for 'mpe', or given for 'mmpe'. */
  readonly method?: 'rre' | 'mpe' | 'mmpe';
  readonly testVectors?: readonly VectorInput<V, T>[];
}

export const AUXILIARY_OPTIONS = {
  method: option.choice('the rule for the test vectors', ['rre', 'mpe', 'mmpe']),
  testVectors: option.vectors('for mmpe, one for each auxiliary sequence'),
};

export const LUSTERNIK_OPTIONS = {
  ratio: option.scalar('that of the error term', { required: true }),
};

/** The a_i for which r + Σ a_i w_i is orthogonal to the span of the tests. */
function obliqueFit<V, T>(
  space: VectorSpace<V, T>,
  r: V,
  w: readonly V[],
  tests: readonly V[],
): T[] {
  const { field } = space;
  const a = withBasis(space, (basis) => {
    if (!tests.every((y) => basis.add([field.one], [y]))) return undefined;
    const columns = [...w.map((x) => basis.project(x)), basis.project(r).map(field.neg)];
    checkFinite(field, columns);
    return solveEquations(field, transpose(columns));
  });
  if (!a)
    throw new DoesNotExistError('the extrapolation does not exist: its equations are singular');
  return a;
}

/**
 * S_n + Σ a_i G_i(n), where ΔS_n + Σ a_i ΔG_i(n) is orthogonal to the test vectors. It is exact if
 * S_n − S is a combination of the G_i(n). The last two terms of each sequence stand for n and n + 1.
 * @example
 * extrapolateAlong(rational, [[2, 3], ['3/2', 2]], [[[1, 2], ['1/2', 1]]]).limit;
 */
export function extrapolateAlong<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  auxiliaries: readonly (readonly VectorInput<V, T>[])[],
  given?: AuxiliaryOptions<V, T>,
): { readonly limit: V; readonly coefficients: T[]; readonly residualNorm: number } {
  const space = asSpace(over);
  const { testVectors, method = testVectors ? 'mmpe' : 'rre' } = readOptions(
    'extrapolateAlong',
    AUXILIARY_OPTIONS,
    given,
  );
  const { one, neg } = space.field;
  if ((method === 'mmpe') !== Boolean(testVectors)) {
    throw new InputError('testVectors go with the method mmpe, which needs them');
  }
  if (!Array.isArray(auxiliaries)) throw new InputError('the auxiliary sequences must be a list');
  const s = readVectors(space, terms, 'term', 2).slice(-2);
  const dimension = space.dimension(s[0]);
  const g = Array.from(auxiliaries as (readonly VectorInput<V, T>[])[], (sequence, i) => {
    const pair = readVectors(space, sequence, `auxiliary ${i}, term`, 2).slice(-2);
    readVector(space, pair[0], `auxiliary ${i}`, dimension);
    return pair;
  });
  const tests =
    testVectors && readTestVectors(space, testVectors, dimension, g.length).slice(0, g.length);
  return withWorkspace(space, (workspace) => {
    const [r, ...w] = [s, ...g].map((pair) => {
      const difference = workspace.zeros(dimension);
      space.combine(difference, [neg(one), one], pair);
      return difference;
    });
    const directions = g.map(([now]) => now);
    const coefficients = obliqueFit(space, r, w, tests ?? (method === 'rre' ? w : directions));
    const limit = space.zeros(dimension);
    space.combine(limit, [...coefficients, one], [...directions, s[0]]);
    space.combine(r, [...coefficients, one], [...w, r]);
    checkLimit(space, limit);
    return { limit, coefficients, residualNorm: space.norm(r) };
  });
}

/**
 * Lusternik's s_n + Δs_n / (1 − ratio) for each n, which removes the error term with a known ratio.
 * @example
 * lusternik(rational, [2, '3/2', '5/4'], { ratio: '1/2' });
 */
export function lusternik<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given: { readonly ratio: Scalar<T> },
): V[] {
  const space = asSpace(over);
  const { ratio } = readOptions('lusternik', LUSTERNIK_OPTIONS, given);
  const { field } = space;
  const gap = field.sub(field.one, field.from(ratio));
  if (field.isZero(gap))
    throw new DoesNotExistError("Lusternik's process does not exist for the ratio 1");
  const s = readVectors(space, terms, 'term', 2);
  return s.slice(1).map((later, n) => {
    const result = space.zeros(space.dimension(later));
    space.addScaledDifference(result, s[n], field.inv(gap), later, s[n]);
    checkLimit(space, result);
    return result;
  });
}
