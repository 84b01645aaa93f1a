// The Arnoldi process (Arnoldi 1951), with the small problem that belongs to it.
import { absSquared, requireAnalytic } from '../../fields/arithmetic.js';
import { isNegligible } from '../../fields/size.js';
import { clear } from '../../linear/operators/operator.js';
import type { Orthogonalized, VectorSpace } from '../../linear/spaces/space.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { Step } from '../run/method.js';
import { log2Hypot, ProjectedProblem, type Candidate } from './projected-problem.js';

export interface ProjectionOptions<V, T> {
  /** Set if the basis does not begin with r. The caller then absorbs a first vector. */
  readonly seeded?: boolean;
  /** Allows a single pass of Gram-Schmidt on long vectors. Every column must then go to `minimize`. */
  readonly allowsSinglePass?: boolean;
  /** Takes the place of Gram-Schmidt. */
  readonly reduce?: VectorSpace<V, T>['orthogonalize'];
  /** log2 of a lower bound on the norm of the operator. */
  readonly log2Size?: number;
}

/** From this dimension on, the time goes into reading the basis from memory. */
const LONG_VECTOR = 2 ** 14;
/** One pass loses orthogonality like ε κ²; up to κ = 2^12 the basis keeps half its digits. */
const LOG2_SAFE_CONDITION = 12;

/** A growing orthogonal basis for the residuals of A d = r, and the problem in its coordinates. */
export class Projection<V, T> {
  readonly basis: V[] = [];
  readonly problem: ProjectedProblem<T>;
  private readonly space: VectorSpace<V, T>;
  private readonly dimension: number;
  private readonly squaredNorms: T[] = [];
  private readonly reduce: VectorSpace<V, T>['orthogonalize'];
  /** In a seeded basis: the part of r outside it, and the coordinates of the rest. */
  private readonly outside?: V;
  private readonly inside: T[] = [];
  private spare?: V;
  /** log2 of an estimate of the condition number of [r, A V], while one pass of Gram-Schmidt may do. */
  private log2Condition: number;
  private readonly log2Start: number;

  constructor(
    private readonly workspace: Workspace<V, T>,
    r: V,
    { seeded = false, allowsSinglePass = false, reduce, log2Size }: ProjectionOptions<V, T> = {},
  ) {
    const space = (this.space = workspace.space);
    this.dimension = space.dimension(r);
    this.reduce = reduce ?? space.orthogonalize;
    this.problem = new ProjectedProblem(space.field, log2Size);
    this.log2Start = space.log2Norm(r);
    this.log2Condition =
      allowsSinglePass && this.dimension >= LONG_VECTOR && !space.field.exact ? 0 : Infinity;
    if (seeded) this.outside = workspace.copyOf(r);
    else this.absorb((target) => space.copy(target, r));
  }

  get isSeeded(): boolean {
    return this.outside !== undefined;
  }

  /** The coordinates of the vector that `write` gives. The basis grows if it has to. */
  absorb(write: (target: V) => void): T[] {
    const { space, basis, outside } = this;
    const { field } = space;
    const w = (this.spare ??= this.workspace.blank(this.dimension));
    write(w);
    const { coefficients, scale, squaredNorm, dependent } =
      this.singlePass(w) ?? this.reduce(w, basis, this.squaredNorms);
    if (dependent || basis.length === this.dimension) return coefficients;
    let part = basis.length === 0 ? scale : field.zero;
    if (outside) {
      part = field.div(space.dot(w, outside), squaredNorm);
      space.axpy(outside, field.neg(part), w);
    }
    this.problem.addRow(squaredNorm, part);
    this.inside.push(part);
    this.squaredNorms.push(squaredNorm);
    basis.push(w);
    this.spare = undefined;
    return [...coefficients, scale];
  }

  /** Takes back the vectors after the first `size`, which no accepted column may reach. */
  truncate(size: number): void {
    for (let last = this.basis.length - 1; last >= size; last--) {
      if (this.outside) this.space.axpy(this.outside, this.inside[last], this.basis[last]);
      this.spare = this.basis.pop();
      this.inside.pop();
      this.squaredNorms.pop();
      this.problem.removeRow();
    }
  }

  /** Whether a column is, to working precision, a combination of those before it. */
  isDependent({ pivot, log2Size }: Candidate<T>): boolean {
    const { field } = this.space;
    return isNegligible(field, field.log2Abs(pivot), log2Size);
  }

  /** target ← Σ y_i vectors_i */
  expand(target: V, y: readonly T[], vectors: readonly V[] = this.basis): void {
    if (y.length === 0) clear(this.space, target);
    else this.space.combine(target, y, vectors.slice(0, y.length));
  }

  /**
   * Accepts a column, and gives the step of least residual. Once the small problem has lost half
   * the digits, its residual may no longer be the true one.
   */
  minimize(column: Candidate<T>, expand: (target: V, y: T[]) => void): Step<V> {
    const { problem, space, outside } = this;
    problem.accept(column);
    const write = (target: V): void => expand(target, problem.solve());
    const inside = problem.log2Residual();
    this.log2Condition = Math.max(
      this.log2Condition,
      column.log2Condition + this.log2Start - inside,
    );
    return {
      write,
      isIllConditioned: column.log2Condition > space.field.precision / 2,
      log2Residual: outside ? log2Hypot([inside, space.log2Norm(outside)]) : inside,
    };
  }

  /**
   * Classical Gram-Schmidt with the norm from Pythagoras (Smoktunowicz, Barlow and Langou 2006),
   * which reads the basis only twice. Undefined, with w unchanged, where that is not safe.
   */
  private singlePass(w: V): Orthogonalized<T> | undefined {
    if (!(this.log2Condition < LOG2_SAFE_CONDITION) || this.basis.length === 0) return undefined;
    const { space, basis } = this;
    const { field } = space;
    const [square, ...coefficients] = space.dots([w, ...basis], w);
    const rest = coefficients.reduce(
      (total, part) => field.sub(total, absSquared(field, part)),
      square,
    );
    if (!(field.log2Abs(square) - field.log2Abs(rest) < LOG2_SAFE_CONDITION)) return undefined;
    const scale = requireAnalytic(field, 'normalising').sqrt(rest);
    const weights = [field.one, ...coefficients.map(field.neg)].map((weight) =>
      field.div(weight, scale),
    );
    space.combine(w, weights, [w, ...basis]);
    return { coefficients, scale, squaredNorm: field.one, dependent: false };
  }
}
