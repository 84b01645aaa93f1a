// The (s-β) algorithm of Jbilou and Sadok (1991), section 2, with the jump of their Property 1.
import { option, readOptions } from '../../core/options.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import { readVectors, type SequenceInput, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';

import { checkFinite, checkLimit } from './extrapolation.js';
import { readTestVectors } from './mmpe.js';
import { solveEquations } from './moments.js';

/** s_k^(n), which is MMPE of order k on s_n, ..., s_{n+k+1}, and its generalised residual β_k^(n). */
export interface SBetaEntry<V> {
  readonly limit: V;
  readonly residual: V;
}

/**
 * From m + 1 neighbours in column k to column k + m, with the test vectors y_{k+1}, ..., y_{k+m}:
 * u ← u^(n) − Σ c_j Δu^(n+j) for u = s and u = β. The ordinary step is m = 1.
 * A change of β that is lost in the rounding of differences of size 2^log2Size counts as none.
 */
export function jump<V, T>(
  space: VectorSpace<V, T>,
  entries: readonly SBetaEntry<V>[],
  tests: readonly V[],
  log2Size = -Infinity,
): SBetaEntry<V> | undefined {
  const { field } = space;
  const [limits, residuals] = [entries.map((e) => e.limit), entries.map((e) => e.residual)];
  const moments = tests.map((y) => residuals.map((residual) => space.dot(y, residual)));
  checkFinite(field, moments);

  const gap = (a: T, b: T): T => {
    const difference = field.sub(a, b);
    return isNegligible(field, field.log2Abs(difference), log2Size) ? field.zero : difference;
  };
  const equations = moments.map((m) => [...m.slice(1).map((later, j) => gap(m[j], later)), m[0]]);
  const factors = solveEquations(field, equations);
  if (!factors) return undefined;
  const [limit, residual] = [limits, residuals].map((u) => {
    const result = space.zeros(space.dimension(u[0]));
    space.addDifferences(result, u[0], factors, u);
    checkLimit(space, result);
    return result;
  });
  return { limit, residual };
}

export const S_BETA_OPTIONS = {
  testVectors: option.vectors('one for each order', { required: true }),
};

/**
 * The whole MMPE table: entry [k][n] is of order k and starts at term n. It is undefined where that
 * transformation is singular; the entries behind it are reached by a jump.
 */
export function sBetaTable<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given: { readonly testVectors: readonly VectorInput<V, T>[] },
): (SBetaEntry<V> | undefined)[][] {
  const space = asSpace(over);
  const { testVectors } = readOptions('sBetaTable', S_BETA_OPTIONS, given);
  const { field } = space;
  const s = readVectors(space, terms, 'term', 2);
  const tests = readTestVectors(space, testVectors, space.dimension(s[0]), 1).map((y) => {
    const unit = space.clone(y);
    space.scale(unit, field.inv(scaleNear(field, space.log2Norm(y))));
    return unit;
  });
  const first = s.slice(1).map((later, n) => {
    const residual = space.clone(later);
    space.axpy(residual, field.neg(field.one), s[n]);
    return { limit: space.clone(s[n]), residual };
  });
  const sizes = first.map(({ residual }) => space.log2Norm(residual));
  const table: (SBetaEntry<V> | undefined)[][] = [first];
  const entry = (k: number, n: number): SBetaEntry<V> | undefined => {
    const log2Size = Math.max(...sizes.slice(n, n + k + 1));
    // A short jump may be singular where a longer one is not; that from column 0 decides.
    for (let from = k - 1; from >= 0; from--) {
      const parents = table[from].slice(n, n + k - from + 1);
      const reached =
        parents.every((parent) => parent !== undefined) &&
        jump(space, parents, tests.slice(from, k), log2Size);
      if (reached) return reached;
    }
    return undefined;
  };
  for (let k = 1; k <= tests.length && k < first.length; k++)
    table.push(first.slice(k).map((_, n) => entry(k, n)));
  return table;
}
