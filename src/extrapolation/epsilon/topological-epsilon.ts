// Brezinski's topological epsilon algorithms (1975). With the weights a_i of Shanks' transformation
// of the scalars <y, s_n>, the first is ε_2k^(n) = Σ a_i s_{n+i} and the second is Σ a_i s_{n+k+i}.
// The recursion runs on the weights, so the odd columns, which live in the dual space, never appear.
import { InputError } from '../../core/errors.js';
import { quote } from '../../core/checks.js';
import { option, readOptions, pickOptions } from '../../core/options.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { readVector, type SequenceInput, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { Workspace } from '../../linear/spaces/workspace.js';
import { nextWeights, type ShanksWeights } from './shanks-weights.js';
import {
  ORDER_OPTIONS,
  StreamingTable,
  TABLE_OPTIONS,
  collectColumns,
  lastEstimate,
  lastTerms,
  type EpsilonEntry,
  type EpsilonEstimate,
  type EpsilonOptions,
} from './table.js';

export interface TopologicalOptions<V, T> {
  /** The first or the second algorithm. The default is the second, which combines the later terms. */
  readonly form?: 1 | 2;
  /** The vector y. The default is the first difference of terms that is not zero. */
  readonly dual?: VectorInput<V, T>;
}

export const TOPOLOGICAL_OPTIONS = {
  form: option.count('the first or the second algorithm (default: 2)'),
  dual: option.vector('the vector y (default: the first difference that is not zero)'),
};
const ESTIMATE_OPTIONS = { ...ORDER_OPTIONS, ...TOPOLOGICAL_OPTIONS };
const DIAGONAL_OPTIONS = { ...TABLE_OPTIONS, ...TOPOLOGICAL_OPTIONS };

/** A topological epsilon algorithm in streaming form. Its odd columns read as 'undefined'. */
export class TopologicalDiagonal<V, T> extends StreamingTable<V, T> {
  private readonly workspace = new Workspace(this.space);
  private readonly options: TopologicalOptions<V, T>;
  private dual?: V;
  private difference?: V;
  private terms: V[] = [];
  private log2Sizes: number[] = [];
  /** <y, s_{n+1} - s_n> */
  private moments: T[] = [];
  /** The weights by order, on this diagonal and on the one before. */
  private newest: ShanksWeights<T>[] = [];
  private older: ShanksWeights<T>[] = [];

  constructor(over: FieldOrSpace<V, T>, given?: EpsilonOptions & TopologicalOptions<V, T>) {
    const options = readOptions('the topological table', DIAGONAL_OPTIONS, given);
    super(over, pickOptions(TABLE_OPTIONS, options));
    this.options = options;
    if (![undefined, 1, 2].includes(options.form))
      throw new InputError(`the form must be 1 or 2, got ${quote(options.form)}`);
  }

  push(term: VectorInput<V, T>): void {
    const { space, terms, moments } = this;
    const last = terms.at(-1);
    const vector = readVector(space, term, `term ${this.count}`, last && space.dimension(last));
    if (last !== undefined) moments.push(this.moment(vector, last));
    if (moments.length > this.maxColumn) moments.shift();
    const slot = terms.length > this.maxColumn ? terms.shift() : undefined;
    terms.push(slot ?? this.workspace.zeros(space.dimension(vector)));
    space.copy(terms[terms.length - 1], vector);
    this.log2Sizes.push(space.field.exact ? 0 : space.log2Norm(vector));
    if (this.log2Sizes.length > terms.length) this.log2Sizes.shift();
    this.count++;
    const diagonal: ShanksWeights<T>[] = [{ weights: [space.field.one], freedom: [] }];
    for (let order = 1; 2 * order <= this.lastColumn; order++) {
      diagonal.push(
        nextWeights(
          space.field,
          moments.slice(-2 * order),
          this.older[order - 1],
          this.newest[order - 1],
          Math.max(...this.log2Sizes.slice(-2 * order - 1)) - space.field.precision,
        ),
      );
    }
    [this.older, this.newest] = [this.newest, diagonal];
  }

  release(): void {
    this.workspace.release();
    [this.terms, this.moments, this.newest, this.older, this.log2Sizes] = [[], [], [], [], []];
    this.dual = this.difference = undefined;
    this.count = 0;
  }

  private moment(term: V, last: V): T {
    const { space } = this;
    const { field } = space;
    const dimension = space.dimension(term);
    const difference = (this.difference ??= this.workspace.zeros(dimension));
    space.combine(difference, [field.one, field.neg(field.one)], [term, last]);
    if (this.dual === undefined) {
      const { dual } = this.options;
      const source =
        dual === undefined ? difference : readVector(space, dual, 'the dual vector', dimension);
      const size = space.log2Norm(source);
      if (size === -Infinity) return field.zero;
      this.dual = this.workspace.copyOf(source);
      space.scale(this.dual, field.inv(scaleNear(field, size)));
    }
    return space.dot(this.dual, difference);
  }

  protected read(column: number): EpsilonEntry<V> {
    if (column % 2 === 1) return 'undefined';
    const { space } = this;
    const order = column / 2;
    const solution = this.newest[order];
    if (!solution) return 'infinite';
    const window = this.terms.slice(-column - 1);
    const terms = this.options.form === 1 ? window.slice(0, order + 1) : window.slice(order);
    const result = space.zeros(space.dimension(terms[0]));
    // Weights that are not unique give an entry only if all of them give the same one.
    for (const direction of solution.freedom) {
      space.combine(result, direction, terms);
      const size = log2Norm(space.field, direction) + Math.max(...terms.map(space.log2Norm));
      if (space.log2Norm(result) > size - space.field.precision / 2) return 'undefined';
    }
    space.combine(result, solution.weights, terms);
    return space.log2Norm(result) < Infinity ? result : 'undefined';
  }
}

/** The even columns of the table: entry [k][n] is ε_2k^(n). */
export function topologicalEpsilonTable<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  options: EpsilonOptions & TopologicalOptions<V, T> = {},
): EpsilonEntry<V>[][] {
  const space = asSpace(over);
  return collectColumns(space, new TopologicalDiagonal(space, options), terms, 2);
}

/**
 * Column 2 · order from the last 2 · order + 1 terms, as `vectorEpsilon` gives it.
 * @example
 * topologicalEpsilon(rational, [[0, 0], [1, 2], [3, 3]], { dual: [1, 0] }).limit;
 */
export function topologicalEpsilon<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: TopologicalOptions<V, T> & { readonly order?: number },
): EpsilonEstimate<V> {
  const space = asSpace(over);
  const { order, form, dual } = readOptions('topologicalEpsilon', ESTIMATE_OPTIONS, given);
  return lastEstimate(
    new TopologicalDiagonal(space, { form, dual }),
    lastTerms(space, terms, order),
    order !== undefined,
  );
}
