/** The search for subspaces, modulo a prime. Nothing that it finds is trusted: see certificate.ts. */
import { NoInverseError, unless } from '../../../../core/errors.js';
import { entryOf } from '../../../../core/memory.js';
import type { Random } from '../../../../core/random.js';
import { numeratorOf, rational } from '../../../../fields/rational.js';
import { reduce, residue, residueInverse } from '../../../../linear/exact/residues.js';
import type { Budget } from '../../../../symbolic/budget.js';
import type { Term } from '../../../../terms/term.js';
import { Echelon, addMultiple } from './echelon.js';
import type { Pencil, Reading } from './pencil.js';
import { scalarValues } from './scalars.js';

export interface Search {
  readonly pencil: Pencil;
  readonly reading: Reading;
  /** The letters are given matrices of this order. */
  readonly order: number;
  readonly random: Random;
  readonly budget: Budget;
}

/** A search that has succeeded modulo the first prime, at these values of the scalars. */
export interface Hit extends Search {
  readonly found: ModularSubspaces;
  readonly scalars: Map<Term, number>;
}

export interface ModularSubspaces {
  readonly V: readonly Float64Array[];
  readonly W: readonly Float64Array[];
}

function residuesOf(
  reading: Reading,
  p: number,
  variable: (x: Term) => number,
): (x: Term) => number {
  const inv = (a: number): number => {
    if (a === 0) throw new NoInverseError('division by zero');
    return residueInverse(a, p);
  };
  const mul = (a: number, b: number): number => reduce(a * b, p);
  return scalarValues<number>(
    {
      zero: 0,
      one: 1,
      from: (value) => {
        const ratio = rational.from(value);
        const top = residue(numeratorOf(ratio), p);
        return ratio.d === 1n ? top : mul(top, inv(residue(ratio.d, p)));
      },
      add: (a, b) => reduce(a + b, p),
      mul,
      inv,
    },
    reading,
    variable,
  );
}

/**
 * The least V and W such that W holds the right side, each coefficient matrix takes V into W, and the
 * inverse of the pencil at a random point takes W back into V. They do not depend on that point.
 * The result is 'nonzero' if the output is not zero on V, and 'singular' if there is no such inverse.
 * `scalars` holds the values of the variables, and gains random ones for those that it lacks.
 */
export function subspacesModulo(
  { pencil: { rows, output }, reading, order: d, random, budget }: Search,
  p: number,
  scalars: Map<Term, number>,
): ModularSubspaces | 'nonzero' | 'singular' {
  const n = rows.length;
  const draw = (): number => reduce(random.integer(1, p - 1), p);
  const valueOf = residuesOf(reading, p, (x) => entryOf(scalars, x, draw));
  const letters = new Map([['', 0]]);
  const entries = unless(NoInverseError, () =>
    rows.flatMap((form, row) =>
      form.map(({ coefficient, letter, unknown }) => {
        const place = entryOf(letters, letter, () => letters.size);
        return { row, unknown, letter: place, value: valueOf(coefficient) };
      }),
    ),
  );
  if (!entries) return 'singular';

  // Each column of A, followed by minus its unit vector: then (w, 0) leaves the remainder (0, A⁻¹ w).
  const size = n * d;
  const columns = Array.from({ length: size }, () => new Float64Array(2 * size));
  const point = Array.from(letters, (_, k) =>
    Array.from({ length: d * d }, (_, at) => (k > 0 ? draw() : Number(at % (d + 1) === 0))),
  );
  for (const { row, unknown, letter, value } of entries)
    for (let i = 0; i < d; i++)
      for (let j = 0; j < d; j++) {
        const column = columns[j * n + unknown];
        column[i * n + row] = reduce(column[i * n + row] + value * point[letter][i * d + j], p);
      }
  const solver = new Echelon(p, budget);
  for (const [j, column] of columns.entries()) {
    column[size + j] = -1;
    if (solver.add(column) >= size) return 'singular';
  }

  const [V, W] = [new Echelon(p, budget), new Echelon(p, budget)];
  const anyIn = (space: Echelon): Float64Array => {
    const x = new Float64Array(n);
    for (const row of space.rows.values()) addMultiple(x, draw(), row, p);
    return x;
  };
  W.add(Float64Array.from({ length: n }, (_, i) => Number(i === 0)));
  for (let before = 0; before < V.rows.size + W.rows.size;) {
    before = V.rows.size + W.rows.size;
    const side = new Float64Array(2 * size);
    for (let i = 0; i < d; i++) side.set(anyIn(W), i * n);
    solver.remainder(side);
    for (let start = size; start < 2 * size; start += n) {
      if (side[start + output] !== 0) return 'nonzero';
      V.add(side.slice(start, start + n));
    }
    const [v, w, weights] = [anyIn(V), new Float64Array(n), Array.from(letters, draw)];
    for (const { row, unknown, letter, value } of entries)
      w[row] = reduce(w[row] + reduce(value * weights[letter], p) * v[unknown], p);
    W.add(w);
  }
  return { V: V.basis(), W: W.basis() };
}
