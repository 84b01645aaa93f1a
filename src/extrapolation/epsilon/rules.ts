// The arithmetic of the epsilon table: Wynn (1962, 1963) and Cordellier (1977).
// Vectors invert as v/(v·v) with the real scalar product. For complex vectors that gives the even
// columns of the Moore-Penrose inverse, and the conjugates of its odd columns.
import { realPart } from '../../fields/arithmetic.js';
import { scaleNear } from '../../fields/size.js';
import { differenceIn } from '../../linear/spaces/define-space.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { Workspace } from '../../linear/spaces/workspace.js';
import { UNDEFINED, combinedNoise, type Entry, type FiniteEntry } from './entry.js';

/** Squares within 2^±900 have lost nothing to underflow or overflow. */
const SAFE_LOG2_SQUARE = 900;
/**
 * The noise adds errors as if they were independent. Neighbours share terms, so the error of their
 * difference can be twice that, and an equality that is missed spoils the entries behind its block.
 */
const LOG2_EQUALITY_MARGIN = 1;

/** (south - north)^-1, not yet formed. */
export interface Reciprocal<V> {
  readonly log2Size: number;
  readonly log2Noise: number;
  /** target ← base + the reciprocal. To be called once. */
  readonly addTo: (target: V, base: V) => void;
}

/** Computes entries, and recycles the vectors of those that are no longer needed. */
export class EpsilonRules<V, T> {
  /** Every entry of column -1. */
  readonly zero: FiniteEntry<V>;
  private readonly workspace: Workspace<V, T>;
  private readonly all: V[] = [];
  private spare: V[] = [];

  constructor(
    private readonly space: VectorSpace<V, T>,
    readonly dimension: number,
  ) {
    this.workspace = new Workspace(space);
    this.zero = this.rounded(this.workspace.zeros(dimension), -Infinity, -Infinity);
  }

  /** An entry that holds a copy of the vector. */
  copyOf(source: V, log2Noise = -Infinity): FiniteEntry<V> {
    const vector = this.take();
    this.space.copy(vector, source);
    return this.measured(vector, log2Noise);
  }

  /** (south - north)^-1, unless the two are equal to within their rounding. */
  reciprocal(south: FiniteEntry<V>, north: FiniteEntry<V>): Reciprocal<V> | 'equal' | 'isotropic' {
    const { space } = this;
    const { field } = space;
    const { log2Square, addInverseTo } = differenceIn(space, south.vector, north.vector);
    const isSafe = field.exact
      ? log2Square > -Infinity
      : Math.abs(log2Square) < SAFE_LOG2_SQUARE && space.form === 'hermitian';
    if (!isSafe) return this.guardedReciprocal(south, north);
    const log2Noise = combinedNoise(south.log2Noise, north.log2Noise);
    if (log2Square / 2 <= log2Noise + LOG2_EQUALITY_MARGIN) return 'equal';
    return {
      log2Size: -log2Square / 2,
      log2Noise: log2Noise - log2Square,
      addTo: addInverseTo,
    };
  }

  /** The same where the square may vanish, cancel or leave the range: the difference is scaled first. */
  private guardedReciprocal(
    south: FiniteEntry<V>,
    north: FiniteEntry<V>,
  ): Reciprocal<V> | 'equal' | 'isotropic' {
    const { space } = this;
    const { field } = space;
    const difference = this.take();
    space.combine(difference, [field.one, field.neg(field.one)], [south.vector, north.vector]);
    const log2Norm = space.log2Norm(difference);
    const log2Noise = combinedNoise(south.log2Noise, north.log2Noise);
    const shrink = field.inv(scaleNear(field, log2Norm));
    space.scale(difference, shrink);
    const square = space.dot(difference, difference);
    const log2Square = field.log2Abs(square) - 2 * field.log2Abs(shrink);
    const isEqual = log2Norm <= log2Noise + LOG2_EQUALITY_MARGIN;
    if (isEqual || log2Square <= log2Noise + log2Norm) {
      this.spare.push(difference);
      return isEqual ? 'equal' : 'isotropic';
    }
    return {
      log2Size: log2Norm - log2Square,
      // Inversion is conformal. Its worst case for a nearly isotropic v, ‖v‖²/|v·v|², lies along v
      // and does not compound from column to column.
      log2Noise: log2Noise - log2Square,
      addTo: (target, base) => {
        space.combine(target, [field.one, field.div(shrink, square)], [base, difference]);
        this.spare.push(difference);
      },
    };
  }

  /** The rhombus rule: west + reciprocal. If `west` was just discarded, this is done in its place. */
  rhombus(west: FiniteEntry<V>, reciprocal: Reciprocal<V>): FiniteEntry<V> {
    const vector = this.take();
    reciprocal.addTo(vector, west.vector);
    return this.rounded(
      vector,
      Math.max(west.log2Size, reciprocal.log2Size),
      combinedNoise(west.log2Noise, reciprocal.log2Noise),
    );
  }

  /**
   * The particular rule: φ(east) = φ(north) + φ(south) - φ(west) for φ(x) = (x^-1 - centre^-1)^-1.
   * It is the compass identity in a form that does not cancel when the centre is huge.
   * Without a centre, that is, around an infinite one, φ is the identity.
   */
  east(north: Entry<V>, south: Entry<V>, west: Entry<V>, centre?: V): Entry<V> {
    if (north.kind !== 'finite' || south.kind !== 'finite' || west.kind !== 'finite')
      return UNDEFINED;
    const { one, neg } = this.space.field;
    const images = [north, south, west].map(({ vector }) => this.copyOf(vector).vector);
    if (centre !== undefined) for (const image of images) this.shiftInverse(image, centre, one);
    const [east, ...rest] = images;
    this.space.combine(east, [one, one, neg(one)], images);
    if (centre !== undefined) this.shiftInverse(east, centre, neg(one));
    this.spare.push(...rest);
    return this.measured(
      east,
      combinedNoise(combinedNoise(north.log2Noise, south.log2Noise), west.log2Noise),
    );
  }

  /** x ← (x^-1 - sign · c^-1)^-1 = (c² x - sign · x² c) / (c² - 2 sign · x·c + x²). */
  private shiftInverse(x: V, centre: V, sign: T): void {
    const { space } = this;
    const { add, sub, mul, div, neg, inv } = space.field;
    const scale = scaleNear(space.field, space.log2Norm(centre));
    const c = this.take();
    space.combine(c, [div(sign, scale)], [centre]);
    space.scale(x, inv(scale));
    const [xx, cc, product] = [space.dot(x, x), space.dot(c, c), space.dot(x, c)];
    const xc = space.form === 'hermitian' ? realPart(space.field, product) : product;
    const factor = div(scale, sub(add(cc, xx), add(xc, xc)));
    space.combine(x, [mul(cc, factor), neg(mul(xx, factor))], [x, c]);
    this.spare.push(c);
  }

  discard(entry: Entry<V>): void {
    if (entry.kind === 'finite' && entry !== this.zero) this.spare.push(entry.vector);
  }

  discardAll(): void {
    this.spare = [...this.all];
  }

  release(): void {
    this.workspace.release();
  }

  private take(): V {
    const recycled = this.spare.pop();
    if (recycled !== undefined) return recycled;
    const vector = this.workspace.zeros(this.dimension);
    this.all.push(vector);
    return vector;
  }

  private measured(vector: V, log2Noise: number): FiniteEntry<V> {
    return this.rounded(
      vector,
      this.space.field.exact ? 0 : this.space.log2Norm(vector),
      log2Noise,
    );
  }

  /** Adds one rounding to the noise. */
  private rounded(vector: V, log2Size: number, log2Noise: number): FiniteEntry<V> {
    const rounding = log2Size - this.space.field.precision;
    return { kind: 'finite', vector, log2Size, log2Noise: combinedNoise(log2Noise, rounding) };
  }
}
