// Rutishauser's q-d algorithm without commutativity: Roberts (1998), (4.11), (4.12) and (5.16).
import type { Fraction } from 'fraction.js';
import type { CliffordAlgebra } from '../../clifford/algebra.js';
import { InputError, NoInverseError } from '../../core/errors.js';
import type { Multivector } from '../../clifford/multivector.js';
import { sum } from '../../fields/arithmetic.js';
import type { RingWithInverse, Scalar } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import { readScalars, readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { seriesQuotient } from '../../polynomial/series.js';
import { cliffordEmbedding, productInverse, settledSum } from '../clifford/embedding.js';
import { readSeries } from '../vector-series/geometry.js';
import { wideScalars, type Wide } from '../../fields/wide-scalars.js';
import { integerCrossRule } from './cross-rule.js';
import { scalarQuotients, vectorQuotients, type QdEntries } from './quotients.js';
import { Grid, tableShape, type QdOptions, type TableShape } from './table.js';

/** The full q-d table, from J = 1 - m on. An entry that a zero divisor cuts off throws. */
export interface QdTable<E> {
  /** q_m^J for m ≥ 1. It tends to 1/z_m if no other pole has the modulus of z_m. */
  readonly q: (m: number, J: number) => E;
  /** e_m^J for m ≥ 1. It tends to 0 if |z_m| < |z_{m+1}|. */
  readonly e: (m: number, J: number) => E;
  readonly has: (entry: 'q' | 'e', m: number, J: number) => boolean;
}

interface QdRing<E> extends Pick<RingWithInverse<E>, 'zero' | 'one' | 'mul' | 'neg'> {
  /** Zero if it is lost in rounding. */
  readonly sum: (terms: E[]) => E;
  /** Its NoInverseError completes a sentence about the element: 'is zero'. */
  readonly inv: (x: E) => E;
  readonly reciprocalSeries: (series: readonly E[]) => E[];
}

/** The entries by column m and row k = J + m. */
class Rhombi<E> {
  readonly q = new Grid<E>('q');
  readonly e = new Grid<E>('e');

  constructor(
    private readonly ring: QdRing<E>,
    private readonly shape: TableShape,
  ) {}

  byColumns(c: readonly E[]): void {
    const { q, e, shape } = this;
    const { zero, neg, mul, sum } = this.ring;
    for (let m = 1; m <= shape.maxColumn; m++) {
      for (let k = 1; m <= shape.lastColumn(k) + 1; k++) {
        q.set(m, k, () => {
          if (m === 1) return this.leftQuotient(c[k - 1], c[k], `coefficient ${k - 1}`);
          if (k === 1) return zero;
          // e_{m-1}^J q_m^J = q_{m-1}^{J+1} e_{m-1}^{J+1}
          const product = mul(q.get(m - 1, k), e.get(m - 1, k));
          return this.leftQuotient(e.get(m - 1, k - 1), product, e.name(m - 1, k - 1));
        });
      }
      // e_m^J + q_m^J = q_m^{J+1} + e_{m-1}^{J+1}
      for (let k = 1; m <= shape.lastColumn(k); k++)
        e.set(m, k, () => sum([q.get(m, k + 1), this.eBefore(m, k), neg(q.get(m, k))]));
    }
  }

  /** The same two rules, solved for the lower row. */
  byRows(c: readonly E[]): void {
    const { q, e, shape } = this;
    const { zero, neg, mul, sum } = this.ring;
    const inverse = this.leftQuotient(c[0], this.ring.one, 'coefficient 0');
    const d = this.ring.reciprocalSeries(c.slice(0, shape.lastTerm + 1));
    const h = d.map((x) => mul(mul(c[0], x), c[0]));
    for (let k = 1; k <= shape.lastRow; k++) {
      const columns = shape.isClosed(k, shape.lastColumn(k)) ? 0 : 1;
      for (let m = 1; m <= shape.lastColumn(k) + columns; m++) {
        q.set(m, k, () => {
          if (k === 1) return m === 1 ? mul(inverse, c[1]) : zero;
          return sum([e.get(m, k - 1), q.get(m, k - 1), neg(this.eBefore(m, k - 1))]);
        });
      }
      for (let m = 1; m <= shape.lastColumn(k); m++) {
        e.set(m, k, () => {
          if (shape.isClosed(k, m)) return zero;
          if (k === 1) return this.leftQuotient(h[m], h[m + 1], `coefficient ${m} of 1/f`);
          return this.leftQuotient(
            q.get(m, k),
            mul(e.get(m, k - 1), q.get(m + 1, k)),
            q.name(m, k),
          );
        });
      }
    }
    for (const grid of [q, e]) grid.dropColumnsAfter(shape.maxColumn);
  }

  private eBefore(m: number, k: number): E {
    return m === 1 ? this.ring.zero : this.e.get(m - 1, k);
  }

  /** x^-1 y, where `name` is that of x. */
  private leftQuotient(x: E, y: E, name: string): E {
    try {
      return this.ring.mul(this.ring.inv(x), y);
    } catch (cause) {
      if (!(cause instanceof NoInverseError)) throw cause;
      throw new NoInverseError(`${name} ${cause.message}, so it has no inverse`);
    }
  }
}

function byRhombi<E>(ring: QdRing<E>, series: readonly E[], shape: TableShape): QdEntries<E> {
  const table = new Rhombi(ring, shape);
  if (shape.form === 'columns') table.byColumns(series);
  else table.byRows(series);
  return table;
}

function tableOf<E, R = E>(
  { q, e }: QdEntries<E>,
  finish: (entry: E, name: string) => R = (entry) => entry as unknown as R,
): QdTable<R> {
  return {
    q: (m, J) => finish(q.read(m, J), `q_${m}^${J}`),
    e: (m, J) => finish(e.read(m, J), `e_${m}^${J}`),
    has: (entry, m, J) => (entry === 'q' ? q : e).has(m, J),
  };
}

/**
 * The q-d table of a vector series. Its entries are products of two vectors.
 * @example qdTable(rational, [[1, 0], [1, 1], [0, 2]]).e(1, 0)
 */
export function qdTable<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options?: QdOptions,
): QdTable<Multivector<T>> {
  const { geometry, series } = readSeries(over, coefficients, 2);
  const { algebra, embed } = cliffordEmbedding(geometry.space, geometry.dimension);
  const shape = tableShape(series.length, options, 'qdTable');
  const u = !options?.poles && integerCrossRule(geometry, series, { ...shape, form: 'columns' });
  const quotients = u && vectorQuotients(algebra as unknown as CliffordAlgebra<Fraction>, u, shape);
  if (quotients) return tableOf(quotients as unknown as QdEntries<Multivector<T>>);
  const ring: QdRing<Multivector<T>> = {
    ...algebra,
    sum: (terms) => settledSum(algebra, terms),
    inv: productInverse,
    reciprocalSeries: (c) =>
      seriesQuotient({ ...algebra, inv: productInverse<T> }, [algebra.one], c, c.length),
  };
  const vectors = readVectors(geometry.space, coefficients, 'coefficient');
  return tableOf(byRhombi(ring, vectors.map(embed), shape));
}

/**
 * The classical q-d table of a scalar series.
 * @example scalarQdTable(rational, [1, 1, '1/2', '1/6']).q(2, 0)
 */
export function scalarQdTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: ArrayLike<Scalar<T>>,
  options?: QdOptions,
): QdTable<T> {
  const field = asField(over);
  const series = readScalars(field, coefficients as SequenceInput<T[], T>, 'coefficient');
  if (series.length < 2)
    throw new InputError(`expected a list of at least 2 coefficients, got ${series.length}`);
  const shape = tableShape(series.length, options, 'scalarQdTable');
  if (Object.is(field, rational) && !options?.poles) {
    const quotients = scalarQuotients(series as Fraction[], shape);
    if (quotients) return tableOf(quotients as QdEntries<T>);
  }
  const scalars = wideScalars(field);
  const ring: QdRing<Wide<T>> = {
    ...scalars,
    sum: (terms) => sum(scalars, terms),
    inv: (x) => {
      if (scalars.isZero(x)) throw new NoInverseError('is zero');
      return scalars.inv(x);
    },
    reciprocalSeries: (c) => seriesQuotient(scalars, [scalars.one], c, c.length),
  };
  const wide = series.map((c) => scalars.from(c));
  return tableOf(byRhombi(ring, wide, shape), scalars.narrow);
}
