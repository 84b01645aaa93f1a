import { createRequire } from 'node:module';
import {
  applyVersor,
  applyVersorToPoints,
  clifford,
  designant,
  float64,
  rational,
  type CliffordAlgebra,
  type Multivector,
} from 'designant';
import { ganjaBridge, type GanjaAlgebra, type GanjaElement } from 'designant/ganja';
import { readRows, serve, timed } from './workload.js';

type Element = { readonly Reverse: Element; Mul(other: Element): Element } & GanjaElement &
  Float64Array;
type Algebra = GanjaAlgebra<Element> & (new (coefficients?: readonly number[]) => Element);

function ganja(dimension: number): Algebra {
  const create = createRequire(import.meta.url)('ganja.js') as (options: object) => Algebra;
  return create({ p: dimension, baseType: Float64Array });
}

/** The indices of each blade, in the order of their bit masks. */
function blades(dimension: number): number[][] {
  const indices = Array.from({ length: dimension }, (_, i) => i + 1);
  return Array.from({ length: 2 ** dimension }, (_, mask) =>
    indices.filter((i) => (mask >> (i - 1)) & 1),
  );
}

/** The file has a row for each blade of Cl(n/2, n/2), and a column for each factor. */
function denseRational(
  file: string,
  operate: <T>(x: Multivector<T>, y: Multivector<T>) => Multivector<T>,
): string[] {
  const rows = readRows(rational, file);
  const half = Math.log2(rows.length) / 2;
  const [algebra, all] = [clifford(rational, { signature: [half, half] }), blades(2 * half)];
  const [x, y] = [0, 1].map((a) =>
    algebra.fromTerms(all.map((indices, k) => ({ indices, coefficient: rows[k][a] }))),
  );
  const result = timed(() => operate(x, y));
  return all.map((indices) => rational.format(result.coefficient(indices)));
}

function repeated<R>(count: string, run: () => R): R {
  const times = Number(count);
  return timed(() => {
    let result = run();
    for (let k = 1; k < times; k++) result = run();
    return result;
  });
}

function denseFloats(algebra: CliffordAlgebra<number>): Multivector<number>[] {
  return [0, 11].map((offset) =>
    algebra.fromTerms(
      blades(algebra.dimension).map((indices, k) => ({
        indices,
        coefficient: ((k * 37 + offset) % 19) - 9.5,
      })),
    ),
  );
}

const coefficients = (x: Multivector<number>): number[] =>
  blades(x.algebra.dimension).map((indices) => x.coefficient(indices));

/** The coefficients of 1, e12, e13 and e23. */
const ROTOR = [0.1, 0.5, 0.5, 0.7];

/** The sum of the images of many points. */
function sumOfImages(
  count: string,
  turn: (x: number, y: number, z: number) => ArrayLike<number>,
  first = 0,
): number[] {
  const points = Number(count);
  return timed(() => {
    const sum = [0, 0, 0];
    for (let k = 0; k < points; k++) {
      const image = turn(k + 1, 0.5, (k % 7) + 1);
      for (let a = 0; a < 3; a++) sum[a] += image[first + a];
    }
    return sum;
  });
}

function rotor(): Multivector<number> {
  const even = [[], [1, 2], [1, 3], [2, 3]];
  return clifford(float64, { signature: [3] }).fromTerms(
    even.map((indices, k) => ({ indices, coefficient: ROTOR[k] })),
  );
}

serve({
  product: (file) => denseRational(file, (x, y) => x.mul(y)),
  inverse: (file) => denseRational(file, (x) => x.inverse()),
  hankelDesignant(file) {
    const rows = readRows(rational, file);
    const algebra = clifford(rational, { signature: [rows[0].length] });
    const [c, order] = [rows.map((row) => algebra.vector(row)), (rows.length + 1) / 2];
    const matrix = c.slice(0, order).map((_, i) => c.slice(i, i + order));
    return timed(() => designant<(typeof c)[0]>(algebra, matrix))
      .toVector()
      .map(rational.format);
  },
  floatProducts(dimension, count) {
    const [x, y] = denseFloats(clifford(float64, { signature: [Number(dimension)] }));
    return coefficients(repeated(count, () => x.mul(y)));
  },
  floatProductsByGanja(dimension, count) {
    const { algebra, toGanja, fromGanja } = ganjaBridge(ganja(Number(dimension)));
    const [x, y] = denseFloats(algebra).map(toGanja);
    return coefficients(fromGanja(repeated(count, () => x.Mul(y))));
  },
  rotorByProducts(count) {
    const R = rotor();
    const [reverse, { algebra }] = [R.reverse(), R];
    return sumOfImages(count, (x, y, z) =>
      R.mul(algebra.vector([x, y, z]))
        .mul(reverse)
        .grade(1)
        .toVector(),
    );
  },
  rotorAsVersor(count) {
    const R = rotor();
    return sumOfImages(count, (x, y, z) => applyVersor(R, R.algebra.vector([x, y, z])).toVector());
  },
  rotorOnPackedPoints(count) {
    const R = rotor();
    const points = new Float64Array(3 * Number(count));
    for (let k = 0; 3 * k < points.length; k++) points.set([k + 1, 0.5, (k % 7) + 1], 3 * k);
    const sum = [0, 0, 0];
    timed(() => applyVersorToPoints(R, points)).forEach((x, k) => (sum[k % 3] += x));
    return sum;
  },
  rotorByGanja(count) {
    const Algebra = ganja(3);
    const R = new Algebra([ROTOR[0], 0, 0, 0, ...ROTOR.slice(1), 0]);
    const reverse = R.Reverse;
    const turn = (x: number, y: number, z: number): Element => {
      const point = new Algebra();
      point[1] = x;
      point[2] = y;
      point[3] = z;
      return R.Mul(point).Mul(reverse);
    };
    return sumOfImages(count, turn, 1);
  },
});
