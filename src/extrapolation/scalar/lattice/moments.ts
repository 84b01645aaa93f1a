// The moments of the discrete lattice, and their Hankel determinants:
// c_j^(n) = (c_{j-1}^(n+1) − c_{j-1}^(n)) / h + α^(n) Σ_{i<j} c_i^(n) c_{j-1-i}^(n+1), α = u_0/c_0.
import { InputError } from '../../../core/errors.js';
import { option } from '../../../core/options.js';
import type { Field } from '../../../fields/field.js';
import { log2Norm, scaleNear } from '../../../fields/size.js';
import { determinant } from '../../../linear/dense/elimination.js';
import { tabulate } from '../../../linear/dense/matrix.js';
import { memoized } from '../entry.js';
import { readIndexed, readStep, type Indexed } from '../parameters.js';
import { STEP_OPTIONS, checkFinite, quotient, type StepOption } from './motion.js';

export interface LotkaVolterraOptions<T> extends StepOption<T> {
  /** c_0^(n). Give either this or `terms`. */
  readonly firstMoments?: Indexed<T>;
  /** A sequence s_n, which becomes c_{-1}^(n), so that c_0^(n) = Δs_n / h. */
  readonly terms?: Indexed<T>;
  /** u_0^(n). The default is 0, the restricted lattice. */
  readonly boundary?: Indexed<T>;
}

export const LATTICE_OPTIONS = {
  terms: option.other('a sequence, whose differences are the first moments'),
  firstMoments: option.other('c_0 at each time'),
  boundary: option.other('u_0 at each time (default: 0)'),
  ...STEP_OPTIONS,
};

/** All moments are kept divided by `scale`, so that the size of the data does not enter the determinants. */
export class Moments<T> {
  readonly h: T;
  readonly scale: T;
  readonly boundary: (n: number) => T;
  readonly at = memoized((j, n): T => this.compute(j, n));
  private readonly given: (n: number) => T;
  private readonly givenIndex: -1 | 0;
  private readonly determinants = new Map<string, T>();

  constructor(
    private readonly field: Field<T>,
    { firstMoments, terms, boundary = () => 0, step }: LotkaVolterraOptions<T>,
  ) {
    const given = terms ?? firstMoments;
    if (given === undefined || (terms !== undefined && firstMoments !== undefined))
      throw new InputError('give either terms or firstMoments');
    this.h = readStep(field, step);
    this.boundary = readIndexed(field, boundary, 'boundary value');
    this.givenIndex = terms === undefined ? 0 : -1;
    this.given = readIndexed(field, given, terms === undefined ? 'first moment' : 'term');
    // The first value may be zero, as in a sum that starts from nothing.
    const sample = typeof given === 'function' || given.length > 1 ? [0, 1] : [0];
    this.scale = scaleNear(field, log2Norm(field, sample.map(this.given)));
  }

  alpha(n: number): T {
    const u = this.boundary(n);
    return this.field.isZero(u)
      ? u
      : quotient(this.field, `α^(${n}) = u_0/c_0`, [u], [this.at(0, n)]);
  }

  /** H_{k,j}^(n), with H_0 = 1 and H_{-1} = 0. */
  hankel(k: number, j: number, n: number): T {
    const { field } = this;
    if (k <= 0) return k === 0 ? field.one : field.zero;
    const name = `H_{${k},${j}}^(${n})`;
    const value =
      this.determinants.get(name) ??
      determinant(
        field,
        tabulate(k, k, (a, b) => this.at(j + a + b, n)),
      );
    this.determinants.set(name, checkFinite(field, value, name));
    return value;
  }

  private compute(j: number, n: number): T {
    const { field } = this;
    if (j < this.givenIndex) throw new InputError('c_{-1} needs a lattice that starts from terms');
    if (j === this.givenIndex) return field.div(this.given(n), this.scale);
    let moment = field.div(field.sub(this.at(j - 1, n + 1), this.at(j - 1, n)), this.h);
    const alpha = j > 0 ? this.alpha(n) : field.zero;
    for (let i = 0; i < j && !field.isZero(alpha); i++)
      moment = field.add(
        moment,
        field.mul(field.mul(alpha, this.at(i, n)), this.at(j - 1 - i, n + 1)),
      );
    return checkFinite(field, moment, `c_${j}^(${n})`);
  }
}
