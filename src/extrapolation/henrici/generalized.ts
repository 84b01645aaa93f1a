// The generalised Henrici transformation and its H-table (Xu and Zhuang, 1991), sections 2 and 3.
import { DoesNotExistError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { checkLimit } from '../polynomial/extrapolation.js';
import { isFiniteIn, log2Norm } from '../../fields/size.js';
import { readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { cramer } from '../../linear/blocks/equations.js';
import { HENRICI_OPTIONS, HenriciScheme, chooseTracks, type HenriciOptions } from './scheme.js';

export interface GeneralizedHenrici<V, T> {
  readonly limit: V;
  /** The rank of the equations: lower than asked if a lower order already satisfies them all. */
  readonly order: number;
  /** The m-vector of Theorem 4: for each component in turn, its e_i estimates from terms n_i, n_i + 1, ... */
  readonly stacked: T[];
}

export const GENERALIZED_OPTIONS = {
  ...HENRICI_OPTIONS,
  method: option.choice('how to solve the equations', ['solve', 'determinant'], {
    default: 'solve',
  }),
};

/**
 * The value at 1 of the component-wise Padé approximant of a sequence, by default from its last
 * terms. Throws DoesNotExistError if the equations contradict each other.
 * @example
 * generalizedHenrici(rational, [[0, 0], [1, 0], [2, 1], [4, 1]]).limit;
 */
export function generalizedHenrici<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: HenriciOptions & { readonly method?: 'solve' | 'determinant' },
): GeneralizedHenrici<V, T> {
  const space = asSpace(over);
  const options = readOptions('generalizedHenrici', GENERALIZED_OPTIONS, given);
  const { field } = space;
  const { method } = options;
  const s = readVectors(space, terms, 'term');
  const tracks = chooseTracks(space.dimension(s[0]), s.length, options);
  const m = tracks.length;
  const needed = m === 0 ? 1 : m + tracks[m - 1].shift + 2;
  const start = options.start ?? Math.max(0, s.length - needed);
  const scheme = new HenriciScheme(space, s, tracks, start);
  const { x, rank, consistent } = scheme.solve(m, 0);
  if (!consistent || (rank < m && method === 'determinant')) {
    const rounding = field.exact ? '' : ', as far as rounding lets one tell';
    throw new DoesNotExistError(
      `the generalised Henrici transformation of order ${m} does not exist: its equations have rank ${rank}${rounding}`,
    );
  }
  const y = method === 'solve' ? x : cramer(field, scheme.equations(m, 0));
  const stacked = tracks
    .map(({ component }, j) => ({ component, value: scheme.scalar(y, 0, scheme.values[j]) }))
    .sort((a, b) => a.component - b.component)
    .map(({ value }) => value);
  return { limit: scheme.vector(y, 0), order: rank, stacked };
}

/** H_l^(k) with its g_{l,i}^(k). A g is undefined where the terms end too soon. */
interface Entry<V, T> {
  readonly limit: V;
  readonly g: readonly (T | undefined)[];
  /** False if it is so nearly singular that the recursion through it would cancel. */
  readonly isSafe: boolean;
}

/**
 * The E-algorithm: u ← u^(k) − g^(k) Δu/Δg for u = H and for each g, with g = g_{l−1,l}. Even between
 * regular entries it can be 0/0, so Δg must keep most digits of the g_l, whose size is 2^log2Size.
 */
function eStep<V, T>(
  space: VectorSpace<V, T>,
  l: number,
  log2Size: number,
  upper?: Entry<V, T>,
  lower?: Entry<V, T>,
): Omit<Entry<V, T>, 'isSafe'> | undefined {
  const { field } = space;
  const { add, sub, mul, div } = field;
  if (!upper?.isSafe || !lower?.isSafe) return undefined;
  const [now, next] = [upper.g[l - 1], lower.g[l - 1]];
  if (now === undefined || next === undefined) return undefined;
  const gap = sub(now, next);
  if (!(field.log2Abs(gap) > log2Size - field.precision / 4)) return undefined;
  const factor = div(now, gap);
  if (!isFiniteIn(field, factor)) return undefined;
  const limit = space.zeros(space.dimension(upper.limit));
  space.addScaledDifference(limit, upper.limit, factor, lower.limit, upper.limit);
  checkLimit(space, limit);
  const g = upper.g.map((a, i) => {
    const b = lower.g[i];
    return a === undefined || b === undefined ? undefined : add(a, mul(factor, sub(b, a)));
  });
  return { limit, g };
}

/**
 * The H-table: entry [l][k] is of order l and starts k terms after `start`, by default term 0. It is
 * undefined where its equations are singular. Behind such an entry they are solved directly.
 */
export function henriciTable<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: HenriciOptions,
): (V | undefined)[][] {
  const space = asSpace(over);
  const options = readOptions('henriciTable', HENRICI_OPTIONS, given);
  const { field } = space;
  const s = readVectors(space, terms, 'term');
  const tracks = chooseTracks(space.dimension(s[0]), s.length, options);
  const scheme = new HenriciScheme(space, s, tracks, options.start ?? 0);
  const auxiliaries = scheme.values.map((track) => scheme.differences(track));
  const table: (Entry<V, T> | undefined)[][] = [];
  const entry = (l: number, k: number): Entry<V, T> | undefined => {
    // The recursion cannot tell a small Δg from rounding; the pivots of the equations can.
    const { x: y, rank } = scheme.solve(l, k);
    if (rank < l) return undefined;
    const log2Size = log2Norm(field, auxiliaries[l - 1]?.slice(k, k + l + 1) ?? []);
    const reached = eStep(space, l, log2Size, table[l - 1]?.[k], table[l - 1]?.[k + 1]) ?? {
      limit: scheme.vector(y, k),
      g: auxiliaries.map((g) => (k + l < g.length ? scheme.scalar(y, k, g) : undefined)),
    };
    return { ...reached, isSafe: log2Norm(field, y) < field.precision / 4 };
  };
  for (let l = 0; l <= tracks.length; l++)
    table.push(Array.from({ length: scheme.rows(l) }, (_, k) => entry(l, k)));
  return table.map((column) => column.map((found) => found?.limit));
}
