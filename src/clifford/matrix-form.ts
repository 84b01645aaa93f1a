/**
 * Integer multivectors as matrices, for orthogonal generators of square ±1. By the construction of
 * Jordan and Wigner a blade is i^phase X^flip Z^signs, where X^a takes the unit vector c to c xor a
 * and Z^b multiplies it by (-1)^(b·c). So the blades of one flip fill one "diagonal" of the matrix
 * by a Walsh-Hadamard transform, and a product costs 2^(3n/2) in place of 4^n.
 */
import type { Fraction } from 'fraction.js';
import { lcm } from '../fields/integers.js';
import { overCommonDenominator } from '../fields/rational.js';
import { fractionsOver } from '../linear/exact/content.js';
import { SCALAR, bladeOf, gradeOf, symmetricDifference, type Blade } from './blade.js';
import { invertBlock, multiplyBlocks, scaleBlock, type Block } from './gaussian-matrix.js';
import type { Metric } from './metric.js';
import { generatorsIn, type Terms } from './terms.js';

const MOST_GENERATORS = { product: 16, inverse: 13 };
/** Below this many pairs of terms no matrix pays. */
const FEW_PAIRS = 512;

interface Word {
  readonly phase: number;
  readonly flip: number;
  readonly signs: number;
}

interface Shape {
  /** An odd number of generators gives two diagonal blocks, an even number one. */
  readonly blocks: number;
  readonly order: number;
  readonly generators: readonly (readonly [index: number, word: Word])[];
  readonly isReal: boolean;
}

/** Each bit has two places for a generator: Z..Z X, of square 1, and Z..Z XZ, of square -1. */
function shapeFor(metric: Metric<Fraction>, indices: readonly number[]): Shape | undefined {
  const squares = indices.map((index) => metric.rows[index - 1].get(index));
  if (!metric.isDiagonal || !squares.every((g) => g?.n === 1n && g.d === 1n)) return undefined;
  const order = 2 ** (indices.length >> 1);
  const blocks = 1 + (indices.length % 2);
  const [positive, negative]: Word[][] = [[], []];
  for (let bit = 1; bit < order; bit *= 2) {
    positive.push({ phase: 0, flip: bit, signs: bit - 1 });
    negative.push({ phase: 0, flip: bit, signs: 2 * bit - 1 });
  }
  if (blocks === 2) positive.push({ phase: 0, flip: 0, signs: 2 * order - 1 });
  const generators = indices.map((index, k) => {
    const [own, other] = squares[k]!.s > 0 ? [positive, negative] : [negative, positive];
    return [index, own.pop() ?? { ...other.pop()!, phase: 1 }] as const;
  });
  return { blocks, order, generators, isReal: generators.every(([, word]) => word.phase === 0) };
}

const wordTables = new WeakMap<object, { key: string; words: Map<Blade, Word> }>();

/** The word of every blade. The last table of each metric is kept. */
function wordsOf(metric: Metric<Fraction>, { generators }: Shape): Map<Blade, Word> {
  const key = generators.map(([index]) => index).join();
  const known = wordTables.get(metric);
  if (known?.key === key) return known.words;
  const words = new Map<Blade, Word>([[SCALAR, { phase: 0, flip: 0, signs: 0 }]]);
  for (const [index, next] of generators) {
    const generator = bladeOf([index]);
    // Z^b X^a = (-1)^(a·b) X^a Z^b
    for (const [blade, { phase, flip, signs }] of [...words])
      words.set(symmetricDifference(blade, generator), {
        phase: (phase + next.phase + 2 * gradeOf(signs & next.flip)) % 4,
        flip: flip ^ next.flip,
        signs: signs ^ next.signs,
      });
  }
  wordTables.set(metric, { key, words });
  return words;
}

/** In place, on each run of `length` entries. Twice over, it multiplies by that length. */
function walshHadamard(entries: bigint[], length: number): void {
  for (let span = 1; span < length; span *= 2) {
    for (let start = 0; start < entries.length; start += 2 * span) {
      for (let k = start; k < start + span; k++) {
        const a = entries[k];
        const b = entries[k + span];
        entries[k] = a + b;
        entries[k + span] = a - b;
      }
    }
  }
}

function toMatrix(
  { blocks, order, isReal }: Shape,
  words: ReadonlyMap<Blade, Word>,
  x: Terms<Fraction>,
): { matrix: Block[]; denominator: bigint } {
  const { numerators, denominator } = overCommonDenominator(x.values);
  const length = blocks * order;
  const parts = (isReal ? [0] : [0, 1]).map(() => new Array<bigint>(order * length).fill(0n));
  x.blades.forEach((blade, k) => {
    const { phase, flip, signs } = words.get(blade)!;
    parts[phase & 1][flip * length + signs] = phase & 2 ? -numerators[k] : numerators[k];
  });
  for (const part of parts) walshHadamard(part, length);
  const matrix = Array.from({ length: blocks }, (_, block) =>
    parts.map((part) => {
      const entries: bigint[] = [];
      for (let i = 0; i < order; i++)
        for (let j = 0; j < order; j++) entries.push(part[(i ^ j) * length + block * order + j]);
      return entries;
    }),
  );
  return { matrix, denominator };
}

function fromMatrix(
  { blocks, order }: Shape,
  words: ReadonlyMap<Blade, Word>,
  matrix: readonly Block[],
  denominator: bigint,
): Terms<Fraction> {
  const length = blocks * order;
  const parts = matrix[0].map((_, part) => {
    const entries: bigint[] = [];
    for (let flip = 0; flip < order; flip++)
      for (const block of matrix)
        for (let j = 0; j < order; j++) entries.push(block[part][(flip ^ j) * order + j]);
    walshHadamard(entries, length);
    return entries;
  });
  const [blades, numerators]: [Blade[], bigint[]] = [[], []];
  words.forEach(({ phase, flip, signs }, blade) => {
    const value = parts[phase & 1][flip * length + signs];
    if (value === 0n) return;
    blades.push(blade);
    numerators.push(phase & 2 ? -value : value);
  });
  return { blades, values: fractionsOver(numerators, denominator * BigInt(length)) };
}

/** x y. Undefined if the metric has no such form, or the factors are too sparse for it to pay. */
export function matrixProduct(
  metric: Metric<Fraction>,
  x: Terms<Fraction>,
  y: Terms<Fraction>,
): Terms<Fraction> | undefined {
  const pairs = x.blades.length * y.blades.length;
  if (pairs < FEW_PAIRS) return undefined;
  const indices = generatorsIn([...x.blades, ...y.blades]);
  const shape = indices.length <= MOST_GENERATORS.product && shapeFor(metric, indices);
  if (!shape) return undefined;
  const { blocks, order, isReal } = shape;
  if (pairs < (isReal ? 0.5 : 1.5) * blocks * order ** 2 * (order + 16)) return undefined;
  const words = wordsOf(metric, shape);
  const [left, right] = [x, y].map((factor) => toMatrix(shape, words, factor));
  const product = left.matrix.map((block, k) => multiplyBlocks(block, right.matrix[k], order));
  return fromMatrix(shape, words, product, left.denominator * right.denominator);
}

/** The way to invert x as a matrix, if it has that form. It gives undefined if x is singular. */
export function matrixInverter(
  metric: Metric<Fraction>,
  x: Terms<Fraction>,
): (() => Terms<Fraction> | undefined) | undefined {
  const indices = generatorsIn(x.blades);
  const shape = indices.length <= MOST_GENERATORS.inverse && shapeFor(metric, indices);
  if (!shape) return undefined;
  return () => {
    const words = wordsOf(metric, shape);
    const { matrix, denominator } = toMatrix(shape, words, x);
    const inverses = matrix.flatMap((block) => invertBlock(block, shape.order) ?? []);
    if (inverses.length < matrix.length) return undefined;
    const common = inverses.reduce((total, { divisor }) => lcm(total, divisor), 1n);
    const scaled = inverses.map(({ block, divisor }) =>
      scaleBlock(block, (denominator * common) / divisor),
    );
    return fromMatrix(shape, words, scaled, common);
  };
}
