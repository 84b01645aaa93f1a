// The equations of the generalised Henrici transformation (Xu and Zhuang, 1991), sections 2 and 3.
import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { checkLimit } from '../polynomial/extrapolation.js';
import { log2Norm } from '../../fields/size.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { scaleRow, solveLeading, type Solution } from '../../linear/blocks/equations.js';
import {
  checkCount,
  checkUnknowns,
  readPerComponent,
  type PerComponent,
} from '../../linear/blocks/input.js';

export interface HenriciOptions {
  /** The number m of equations. The default is Σ e_i, or else the highest up to the dimension. */
  readonly order?: number;
  /** The most equations e_i that each component gives. The components take turns until there are m. */
  readonly equations?: PerComponent;
  /** The first term n_i of each component. */
  readonly start?: PerComponent;
}

export const HENRICI_OPTIONS = {
  order: option.count('the number of equations (default: the highest up to the dimension)'),
  equations: option.other('the most equations that each component gives'),
  start: option.other('the first term of each component'),
};

/** The scalar sequence k ↦ component `component` of S_{n + shift + k}, whose differences are a g. */
export interface Track {
  readonly component: number;
  readonly shift: number;
}

/** The first `order` tracks, when the components take turns. */
export function chooseTracks(
  dimension: number,
  count: number,
  { order, equations }: HenriciOptions,
): Track[] {
  if (dimension === 0) throw new InputError('the terms have no components');
  const e =
    equations === undefined ? undefined : readPerComponent('equations', equations, dimension);
  const total = e?.reduce((a, b) => a + b);
  const m = order ?? total ?? Math.max(0, Math.min(dimension, count - 2));
  if (total !== undefined && m > total)
    throw new InputError(`order ${m} needs as many equations, got ${total}`);
  checkUnknowns(m);
  const tracks: Track[] = [];
  for (let shift = 0; tracks.length < m; shift++) {
    for (let component = 0; component < dimension && tracks.length < m; component++)
      if (!e || shift < e[component]) tracks.push({ component, shift });
  }
  return tracks;
}

/** The entries H_l^(k) of one sequence: l equations, from term n_i + k of each component on. */
export class HenriciScheme<V, T> {
  /** The vectors S_{n+k}, each component from its own start. */
  readonly terms: readonly V[];
  /** For each track, as many values as the terms give. */
  readonly values: readonly T[][];

  constructor(
    private readonly space: VectorSpace<V, T>,
    s: readonly V[],
    readonly tracks: readonly Track[],
    start: PerComponent,
  ) {
    const n = readPerComponent('start', start, space.dimension(s[0]));
    const latest = n.reduce((a, b) => Math.max(a, b));
    const reach = tracks.map(({ component, shift }) => n[component] + shift + 1);
    const needed = Math.max(latest, ...reach) + tracks.length + 1;
    checkCount(`order ${tracks.length}`, needed, 'term', s.length);
    if (n.every((first) => first === latest)) this.terms = s.slice(latest);
    else {
      const rows = s.map(space.toArray);
      this.terms = s.slice(latest).map((_, k) => space.from(n.map((ni, i) => rows[ni + k][i])));
    }
    this.values = tracks.map(({ component, shift }) =>
      s.slice(n[component] + shift).map((term) => space.entry(term, component)),
    );
  }

  /** The number of entries in column l. */
  rows(l: number): number {
    const lengths = this.values.slice(0, l).map((track) => track.length - 1);
    return Math.min(this.terms.length, ...lengths) - l;
  }

  /** Σ_j Δ²x_{k+j} y_j = Δx_k for each of l tracks x, scaled so that the terms are of size 1. */
  equations(l: number, k: number): T[][] {
    const { field } = this.space;
    return this.values.slice(0, l).map((track) => {
      const window = track.slice(k, k + l + 2);
      const steps = this.differences(scaleRow(field, window, log2Norm(field, window)));
      return [...this.differences(steps), steps[0]];
    });
  }

  solve(l: number, k: number): Solution<T> {
    return solveLeading(this.space.field, this.equations(l, k), new Array<number>(l + 1).fill(0));
  }

  differences(x: readonly T[]): T[] {
    return x.slice(1).map((later, j) => this.space.field.sub(later, x[j]));
  }

  /** S_{n+k} − Σ y_j ΔS_{n+k+j} */
  vector(y: readonly T[], k: number): V {
    const { space, terms } = this;
    const limit = space.zeros(space.dimension(terms[k]));
    space.addDifferences(limit, terms[k], y.map(space.field.neg), terms.slice(k, k + y.length + 1));
    checkLimit(space, limit);
    return limit;
  }

  /** The same combination of a scalar sequence. */
  scalar(y: readonly T[], k: number, x: readonly T[]): T {
    const { sub, mul } = this.space.field;
    return y.reduce((total, yj, j) => sub(total, mul(yj, sub(x[k + j + 1], x[k + j]))), x[k]);
  }
}
