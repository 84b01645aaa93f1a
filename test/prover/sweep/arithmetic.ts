/** Matrices and multivectors as arrays of numbers. Nothing here comes from the code under test. */

export class NoValue extends Error {}

export interface Numbers {
  readonly reduce: (x: number) => number;
  readonly invert: (x: number) => number;
  readonly isZero: (x: number) => boolean;
}

/** Products of residues stay below 2^53. Residues are symmetric, so that a small integer is itself. */
const PRIME = 67_108_859;
const residue = (x: number): number => x - PRIME * Math.round(x / PRIME);

export const MODULAR: Numbers = {
  reduce: residue,
  invert: (x) => {
    let [a, b, u, v] = [PRIME, (x + PRIME) % PRIME, 0, 1];
    while (b !== 0) [a, b, u, v] = [b, a % b, v, u - Math.floor(a / b) * v];
    return residue(u);
  },
  isZero: (x) => x === 0,
};

export const FLOATS: Numbers = {
  reduce: (x) => x,
  invert: (x) => 1 / x,
  isZero: (x) => Math.abs(x) < 1e-7,
};

export type Element = number[];

export const gradeOf = (blade: number): number => (blade ? (blade & 1) + gradeOf(blade >> 1) : 0);

/** A ring with a basis in which the product of two elements is a multiple of a third. */
export class Ring {
  readonly length: number;

  /** Either the squares of the generators, or the order of the matrices. */
  constructor(
    readonly numbers: Numbers,
    readonly shape: readonly number[] | number,
  ) {
    this.length = typeof shape === 'number' ? shape ** 2 : 2 ** shape.length;
  }

  build(entry: (place: number) => number): Element {
    return Array.from({ length: this.length }, (_, k) => this.numbers.reduce(entry(k)));
  }

  scalar(c: number): Element {
    const { shape } = this;
    return this.build((k) => ((typeof shape === 'number' ? k % (shape + 1) : k) === 0 ? c : 0));
  }

  /** `keeps` selects by the grades of the two factors and of their product. */
  mul(x: Element, y: Element, keeps?: (r: number, s: number, t: number) => boolean): Element {
    const { shape, numbers } = this;
    const z = this.scalar(0);
    for (const [i, a] of x.entries())
      for (let j = 0; a !== 0 && j < y.length; j++) {
        if (y[j] === 0 || (keeps && !keeps(gradeOf(i), gradeOf(j), gradeOf(i ^ j)))) continue;
        let [k, sign] = [i ^ j, 1];
        if (typeof shape === 'number')
          [k, sign] = [i - (i % shape) + (j % shape), Number(i % shape === Math.floor(j / shape))];
        else
          shape.forEach((square, g) => {
            if ((j >> g) & 1)
              sign *= (gradeOf(i >> (g + 1)) % 2 ? -1 : 1) * ((i >> g) & 1 ? square : 1);
          });
        if (sign !== 0) z[k] = numbers.reduce(z[k] + sign * a * y[j]);
      }
    return z;
  }

  reverse(x: Element): Element {
    const { shape } = this;
    if (typeof shape === 'number')
      return this.build((k) => x[(k % shape) * shape + Math.floor(k / shape)]);
    return this.build((k) => (gradeOf(k) % 4 < 2 ? x[k] : -x[k]));
  }

  grade(x: Element, r: number): Element {
    if (typeof this.shape === 'number') return this.scalar(r === 0 ? x[0] : 0);
    return this.build((k) => (gradeOf(k) === r ? x[k] : 0));
  }

  /** Solves x y = 1 by elimination. */
  inverse(x: Element): Element {
    const { reduce, invert, isZero } = this.numbers;
    const columns = x.map((_, j) =>
      this.mul(
        x,
        this.build((k) => Number(k === j)),
      ),
    );
    const rows = this.scalar(1).map((one, i) => [...columns.map((column) => column[i]), one]);
    for (let j = 0; j < this.length; j++) {
      const best = rows.reduce(
        (b, row, i) => (i > j && Math.abs(row[j]) > Math.abs(rows[b][j]) ? i : b),
        j,
      );
      if (isZero(rows[best][j])) throw new NoValue();
      [rows[j], rows[best]] = [rows[best], rows[j]];
      const scale = invert(rows[j][j]);
      rows[j] = rows[j].map((c) => reduce(c * scale));
      rows.forEach((row, i) => {
        if (i !== j && row[j] !== 0) rows[i] = row.map((c, k) => reduce(c - row[j] * rows[j][k]));
      });
    }
    return rows.map((row) => row.at(-1)!);
  }
}
