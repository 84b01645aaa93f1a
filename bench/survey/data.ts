// Seeded data for the survey, over any ordered field. A small test has n = 6.
import { clifford, rational, type Multivector, type RealField } from 'designant';
import { seededRandom } from '../../src/core/random.js';
import { tabulate } from '../../src/linear/dense/matrix.js';
import { partialSums, taylorSeries, type Rows } from '../inputs.js';

export class Data<T> {
  private readonly random = seededRandom(Number(process.env.SEED ?? 0) + 1);
  /** The degree of an approximant. */
  readonly m: number;

  constructor(
    readonly field: RealField<T>,
    readonly n: number,
  ) {
    this.m = Math.round(n / 3);
  }

  /** Entries of one digit, with `shift` added on the diagonal. */
  matrix(rows = this.n, columns = rows, shift = 0): T[][] {
    return tabulate(rows, columns, (i, j) =>
      this.field.from(this.random.integer(-9, 9) + (i === j ? shift : 0)),
    );
  }

  vector(length = this.n): T[] {
    return this.matrix(1, length)[0];
  }

  definite(order = this.n): T[][] {
    const a = this.matrix(order, order, 10 * order);
    return tabulate(order, order, (i, j) => a[Math.min(i, j)][Math.max(i, j)]);
  }

  /** 2m + 1 coefficients of (exp, log, √), or of some of them. */
  series(components = 3, count = 2 * this.m + 1): T[][] {
    return this.read(taylorSeries(count, (['exp', 'log', '√'] as const).slice(0, components)));
  }

  /** n partial sums of log 2. */
  sums(count = this.n): T[] {
    return this.read(partialSums(taylorSeries(count + 1, ['log'])).slice(1)).flat();
  }

  /** x_0 to x_(count − 1), for x ← A x / 64 + b. */
  iterates(count = this.m + 2, dimension = this.n): T[][] {
    const x = [this.vector(dimension)];
    for (const map = this.map(dimension); x.length < count;) x.push(map(x[x.length - 1]));
    return x;
  }

  map(dimension = this.n): (x: T[]) => T[] {
    const { add, mul, div, from, zero } = this.field;
    const [a, b] = [this.matrix(dimension), this.vector(dimension)];
    const product = (row: T[], x: T[]): T => row.reduce((s, e, j) => add(s, mul(e, x[j])), zero);
    return (x) => a.map((row, i) => add(div(product(row, x), from(64)), b[i]));
  }

  /** Vectors of Cl(7) for n = 60: the algebra has some 2n blades. */
  vectors(count: number): Multivector<T>[] {
    const dimension = Math.round(Math.log2(2 * this.n));
    const algebra = clifford(this.field, { signature: [dimension] });
    return this.matrix(count, dimension).map((row) => algebra.vector(row));
  }

  versor(factors = 8): Multivector<T> {
    return this.vectors(factors).reduce((x, v) => x.mul(v));
  }

  blade(grade = 5): Multivector<T> {
    return this.vectors(grade).reduce((x, v) => x.wedge(v));
  }

  /** Every blade is present, and the coefficients are below 1. */
  dense(): Multivector<T> {
    const x = this.versor(10).add(this.versor(9)).add(this.versor(8));
    return x.scale(
      `1/${2 ** Math.ceil(Math.max(...x.terms().map((t) => this.field.log2Abs(t.coefficient))) + 3)}`,
    );
  }

  private read(rows: Rows): T[][] {
    return rows.map((row) => row.map((a) => this.field.from(rational.format(a))));
  }
}
