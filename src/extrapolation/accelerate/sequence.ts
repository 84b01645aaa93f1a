import { seededRandom } from '../../core/random.js';
import { scaleNear } from '../../fields/size.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { readVectors } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { resolutionOf, type Resolution } from './resolution.js';

/** A difference counts as measured when it is 2^3 times the noise. */
export const LOG2_MEASURABLE = 3;

const SAMPLED_TERMS = 100;
const SAMPLED_FIRST_TERMS = 20;
const SAMPLED_COMPONENTS = 4;
/** Longer vectors come from programs, which write all digits. */
const LARGEST_SAMPLED_DIMENSION = 10_000;

/** The terms, with the measurements that a verdict rests on. All sizes are logarithms to base 2. */
export class Sequence<V, T> {
  /** False if the terms are only the coordinates of longer vectors. */
  readonly hasComponents: boolean;
  readonly sizes: number[];
  /** steps[n] is the size of s_{n+1} - s_n. */
  readonly steps: number[];
  private readonly scratch: V;

  constructor(
    readonly space: VectorSpace<V, T>,
    readonly terms: readonly V[],
    private readonly resolution: Resolution,
    readonly dimension = space.dimension(terms[0]),
  ) {
    this.hasComponents = dimension === space.dimension(terms[0]);
    this.scratch = space.zeros(space.dimension(terms[0]));
    this.sizes = terms.map(space.log2Norm);
    this.steps = terms.slice(1).map((term, n) => this.distance(term, terms[n]));
  }

  /** The terms whose numbers, counted from 1, pass the test. */
  subsequence(keep: (n: number) => boolean): Sequence<V, T> {
    const kept = this.terms.filter((_, i) => keep(i + 1));
    return new Sequence(this.space, kept, this.resolution, this.dimension);
  }

  /** The scalar sequence of one component. */
  component(index: number): Sequence<T[], T> {
    const terms = this.terms.map((term) => [this.space.entry(term, index)]);
    return new Sequence(arraySpace(this.space.field), terms, this.resolution);
  }

  /** The size of Σ weights_i vectors_i. */
  sizeOf(weights: readonly number[], vectors: readonly V[]): number {
    this.space.combine(this.scratch, weights.map(this.space.field.from), vectors);
    return this.space.log2Norm(this.scratch);
  }

  /** Infinity if y is missing. */
  distance(x: V, y: V | undefined): number {
    return y === undefined ? Infinity : this.sizeOf([1, -1], [x, y]);
  }

  /** How far rounding, in the field or in print, may have moved term n. */
  noise(n: number): number {
    const { log2Absolute, log2Relative } = this.resolution;
    const relative = Math.max(log2Relative, -this.space.field.precision);
    return Math.max(this.sizes[n] + relative, log2Absolute + Math.log2(this.dimension) / 2);
  }

  /** Terms `start` to `end` - 1, each moved at random by about its noise. */
  perturbed(start: number, end: number, seed: number): V[] {
    const { space } = this;
    const { field } = space;
    const random = seededRandom(seed);
    return this.terms.slice(start, end).map((term, i) => {
      const share = scaleNear(field, Math.min(0, this.noise(start + i) - this.sizes[start + i]));
      const moved = space.clone(term);
      space.axpy(moved, field.mul(share, field.from(2 * random.normal())), term);
      return moved;
    });
  }
}

/** The sample takes in the first terms, since the later ones of a fast sequence are all alike. */
export function sampledResolution<V, T>(space: VectorSpace<V, T>, terms: readonly V[]): Resolution {
  const stride = Math.ceil(terms.length / SAMPLED_TERMS);
  const dimension = space.dimension(terms[0]);
  const isLong = dimension > LARGEST_SAMPLED_DIMENSION;
  const sampled = isLong ? [] : terms.filter((_, n) => n < SAMPLED_FIRST_TERMS || n % stride === 0);
  const components = Array.from({ length: Math.min(dimension, SAMPLED_COMPONENTS) }, (_, i) => i);
  return resolutionOf(
    space.field,
    components.map((i) => sampled.map((term) => space.entry(term, i))),
  );
}

/** The sequence of these terms, or of their partial sums. */
export function sequenceOf<V, T>(
  space: VectorSpace<V, T>,
  input: readonly V[],
  sum: boolean,
): Sequence<V, T> {
  const terms = readVectors(space, input, 'term');
  const sums = sum ? readVectors(space, partialSums(space, terms), 'partial sum') : terms;
  return new Sequence(space, sums, sampledResolution(space, terms));
}

/** With Kahan's compensation, so that each sum is rounded only once. */
export function partialSums<V, T>(space: VectorSpace<V, T>, terms: readonly V[]): V[] {
  const { one } = space.field;
  const dimension = space.dimension(terms[0]);
  const lost = space.zeros(dimension);
  let total = space.zeros(dimension);
  return terms.map((term) => {
    const next = space.clone(total);
    space.axpy(lost, one, term);
    space.axpy(next, one, lost);
    space.addScaledDifference(lost, lost, one, total, next);
    return (total = next);
  });
}
