// The directions g_i and test vectors y_j that make the general transformation a known one
// (Jbilou, 1992), section 2.
import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import {
  readVector,
  readVectors,
  type SequenceInput,
  type VectorInput,
} from '../../linear/spaces/input.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { checkCount } from '../../linear/blocks/input.js';
import { outOfRange } from '../polynomial/extrapolation.js';
import { readTestVectors } from '../polynomial/mmpe.js';

const METHODS = ['rre', 'mpe', 'mmpe', 'germain-bonne'] as const;
type Method = (typeof METHODS)[number];

export interface ProjectionOptions<V, T> {
  /** The y_j are Δg_j for 'rre', the default; g_j for 'mpe'; `testVectors` for 'mmpe'. */
  readonly method?: Method;
  /** The number of directions. The default is the highest that the input allows. */
  readonly order?: number;
  readonly testVectors?: readonly VectorInput<V, T>[];
  /** For 'germain-bonne', where g_i = Δ²s_{n+i−1} and y_j = Δ^q s_{n+j−1}. The default is 3. */
  readonly q?: number;
  /** The sequences g_i, in place of the differences of the terms. The last two terms of each are used. */
  readonly auxiliaries?: readonly (readonly VectorInput<V, T>[])[];
  /** A second sequence t with the same limit, which gives the directions g_i = t_{n+i−1} − s_{n+i−1}. */
  readonly composite?: readonly VectorInput<V, T>[];
}

export const PROJECTION_OPTIONS = {
  method: option.choice('the rule for the test vectors', METHODS),
  order: option.count('the number of directions (default: the highest possible)'),
  testVectors: option.vectors('for mmpe, one for each order'),
  q: option.count('for germain-bonne, test with q-th differences (default: 3)', { least: 1 }),
  auxiliaries: option.other('sequences to project along, in place of the differences'),
  composite: option.vectors('a second sequence with the same limit'),
};

/** A vector and its difference in n: (S, α) or (g_i, h_i). Both are scratch vectors. */
export interface Pair<V> {
  readonly value: V;
  readonly step: V;
  /** The size of the quantities whose rounding the step carries. */
  log2Size: number;
  /** The same, as the multipliers may have magnified it. */
  log2Magnified: number;
}

export interface Setting<V> {
  readonly estimate: Pair<V>;
  readonly directions: Pair<V>[];
  /** Absent where they are the Δg_i, so that the residual is least. */
  readonly tests?: readonly V[];
}

function readMethod<V, T>(options: ProjectionOptions<V, T>): Method {
  const { testVectors, q, auxiliaries, composite } = options;
  const method = options.method ?? (testVectors ? 'mmpe' : 'rre');
  if ((method === 'mmpe') !== Boolean(testVectors))
    throw new InputError('testVectors go with the method mmpe, which needs them');
  if (q !== undefined && method !== 'germain-bonne')
    throw new InputError('q goes with the method germain-bonne');
  if ([auxiliaries, composite, method === 'germain-bonne'].filter(Boolean).length > 1)
    throw new InputError('auxiliaries, composite and germain-bonne exclude each other');
  if (auxiliaries && !Array.isArray(auxiliaries))
    throw new InputError('the auxiliary sequences must be a list');
  return method;
}

/** The terms that the order uses, which are the last. */
function readWindow<V, T>(
  { space }: Workspace<V, T>,
  terms: SequenceInput<V, T>,
  { order, testVectors, auxiliaries }: ProjectionOptions<V, T>,
  extra: number,
): { s: V[]; k: number } {
  const all = readVectors(space, terms, 'term', 2);
  const room = auxiliaries?.length ?? Math.max(0, all.length - extra);
  const asked = order ?? Math.min(room, testVectors?.length ?? Infinity);
  if (auxiliaries) checkCount(`order ${asked}`, asked, 'auxiliary sequence', auxiliaries.length);
  else if (asked > 0) checkCount(`order ${asked}`, asked + extra, 'term', all.length);
  const k = Math.min(asked, space.dimension(all[0]));
  return { s: all.slice(auxiliaries || k === 0 ? -2 : -k - extra), k };
}

function difference<V, T>(workspace: Workspace<V, T>, later: V, earlier: V): V {
  const { space } = workspace;
  const result = workspace.copyOf(later);
  space.axpy(result, space.field.neg(space.field.one), earlier);
  if (!space.field.exact && !(space.log2Norm(result) < Infinity)) throw outOfRange(space.field);
  return result;
}

function differences<V, T>(
  workspace: Workspace<V, T>,
  x: readonly V[],
  times: number,
): readonly V[] {
  for (let pass = 0; pass < times; pass++) {
    const previous = x;
    x = previous.slice(1).map((later, j) => difference(workspace, later, previous[j]));
  }
  return x;
}

export function readSetting<V, T>(
  workspace: Workspace<V, T>,
  terms: SequenceInput<V, T>,
  options: ProjectionOptions<V, T>,
): Setting<V> {
  const { space } = workspace;
  const { testVectors, auxiliaries, composite } = options;
  const method = readMethod(options);
  const q = options.q ?? 3;
  const extra = method === 'germain-bonne' ? Math.max(3, q) : composite ? 1 : 2;
  const { s, k } = readWindow(workspace, terms, options, extra);
  const dimension = space.dimension(s[0]);
  const lastOf = (input: readonly VectorInput<V, T>[], noun: string, count: number): V[] =>
    readVectors(space, input, noun, count)
      .slice(-count)
      .map((x) => readVector(space, x, noun, dimension));
  const pair = ([now, next]: readonly V[], sources: readonly V[]): Pair<V> => {
    const log2Size = Math.max(...sources.map(space.log2Norm));
    const step = difference(workspace, next, now);
    return { value: workspace.copyOf(now), step, log2Size, log2Magnified: log2Size };
  };

  let directions: Pair<V>[];
  if (auxiliaries) {
    directions = Array.from({ length: k }, (_, i) => {
      const g = lastOf(auxiliaries[i], `auxiliary ${i}, term`, 2);
      return pair(g, g);
    });
  } else {
    const t = composite ? lastOf(composite, 'composite term', s.length) : [];
    const g = composite
      ? t.map((term, n) => difference(workspace, term, s[n]))
      : differences(workspace, s, method === 'germain-bonne' ? 2 : 1);
    directions = Array.from({ length: k }, (_, i) =>
      pair(g.slice(i), [...s.slice(i, i + extra + 1), ...t.slice(i, i + 2)]),
    );
  }
  const tests = {
    rre: () => undefined,
    mpe: () => directions.map(({ value }) => workspace.copyOf(value)),
    mmpe: () => readTestVectors(space, testVectors ?? [], dimension, k).slice(0, k),
    'germain-bonne': () => (q === 3 ? undefined : differences(workspace, s, k && q).slice(0, k)),
  }[method]();
  return { estimate: pair(s, s.slice(0, 2)), directions, tests };
}
