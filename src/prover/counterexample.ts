// The search for small integers at which a claim fails, in exact arithmetic.
import type { Fraction } from 'fraction.js';
import { clifford } from '../clifford/algebra.js';
import { LimitError } from '../core/errors.js';
import { seededRandom } from '../core/random.js';
import type { Field } from '../fields/field.js';
import { log2 } from '../fields/integers.js';
import { rational } from '../fields/rational.js';
import type { Budget } from '../symbolic/budget.js';
import { formatTree } from './assertions.js';
import type { Point } from './expansion.js';
import { runInstance, type Instance } from './instance.js';
import { fixedAlgebra, type FixedAlgebra, type Problem } from './problem.js';
import type { Counterexample } from './types.js';

/** One operation on longer numbers could outlast the time limit. */
const MAX_BITS = 2 ** 17;
const SMALL_RANGES = [1, 1, 1, 1, 2, 2, 2, 3, 5, 9];
const SPECIAL_SIGNATURES = [[1], [2], [1, 1], [3], [0, 1], [1, 0, 1], [2, 1]];
const SPECIAL_ROUNDS = 12;

/** An algebra, and the number to give to each value in turn; `leading` marks e_i in vector i. */
export interface Trial {
  readonly algebra: FixedAlgebra;
  readonly draw: (leading: boolean) => number | Fraction;
}

/** The rationals under a budget, and without their order. */
function meteredRationals(budget: Budget): Field<Fraction> {
  const metered =
    (operation: (a: Fraction, b: Fraction) => Fraction) =>
    (a: Fraction, b: Fraction): Fraction => {
      const result = operation(a, b);
      const bits = log2(result.n | result.d);
      if (bits > MAX_BITS) throw new LimitError(`a number grew past ${MAX_BITS} bits`);
      budget.spend(1 + bits / 16);
      return result;
    };
  const { exact, precision, characteristic, zero, one, from, neg, inv, conj } = rational;
  const { isZero, equals, log2Abs, format } = rational;
  return {
    name: 'generic',
    ...{ exact, precision, characteristic, zero, one, from, neg, inv, conj },
    ...{ isZero, equals, log2Abs, format },
    add: metered(rational.add),
    sub: metered(rational.sub),
    mul: metered(rational.mul),
    div: metered(rational.div),
  };
}

function euclidean(dimension: number): FixedAlgebra {
  return fixedAlgebra({ signature: [dimension] });
}

/** Rising dimensions, each with rising integers; then larger integers in the highest dimension. */
export function* genericTrials({ tied, vectors }: Problem): Generator<Trial> {
  const { integer } = seededRandom(1);
  const upTo = (range: number) => (leading: boolean) => integer(leading ? 1 : -range, range);
  const highest = tied ?? euclidean(vectors.length);
  const lowest = tied?.dimension ?? Math.min(1, vectors.length);
  for (let dimension = lowest; dimension <= highest.dimension; dimension++) {
    const algebra = tied ?? euclidean(dimension);
    yield { algebra, draw: Number };
    yield { algebra, draw: () => 1 };
    for (const range of SMALL_RANGES) yield { algebra, draw: upTo(range) };
  }
  for (let range = 16; range < 2 ** 30; range *= 2) yield { algebra: highest, draw: upTo(range) };
}

/** Zero, equal, orthogonal and null vectors, where a claim may take another branch. */
export function* specialTrials(
  { tied, vectors, scalars, multivectors }: Problem,
  thorough: boolean,
): Generator<Trial> {
  if (vectors.length + scalars.length + multivectors.length === 0) return;
  const { integer } = seededRandom(2);
  const signatures = vectors.length > 0 ? SPECIAL_SIGNATURES : [[0]];
  const algebras = tied ? [tied] : signatures.map((signature) => fixedAlgebra({ signature }));
  yield { algebra: algebras[0], draw: () => 0 };
  for (const algebra of algebras) yield* [Number, () => 1].map((draw) => ({ algebra, draw }));
  for (let round = 0; thorough && round < SPECIAL_ROUNDS; round++)
    for (const algebra of algebras) yield { algebra, draw: () => integer(-1, 1) };
}

function report(problem: Problem, trial: Trial, { context, failure }: Instance): Counterexample {
  const names = [...problem.vectors, ...problem.multivectors, ...problem.scalars];
  const texts = [...context.vectors, ...context.multivectors].map(formatTree);
  texts.push(...context.scalars.map(context.field.format));
  const values = names.map((name, i) => ({ name, value: texts[i] }));
  const statements = values.map(({ name, value }) => `${name} = ${value}`);
  const algebra = problem.tied || problem.vectors.length > 0 ? trial.algebra.name : undefined;
  return {
    ...(algebra && { algebra }),
    values,
    statements: algebra ? [`algebra ${algebra}`, ...statements] : statements,
    assertion: failure!.assertion,
    left: formatTree(failure!.left),
    right: formatTree(failure!.right),
  };
}

/** The upper half of the Gram matrix, by rows. */
function scalarProducts({ metric }: FixedAlgebra, rows: readonly Fraction[][]): Fraction[] {
  const algebra = clifford(rational, metric);
  const vectors = rows.map((row) => algebra.vector(row));
  return vectors.flatMap((x, i) => vectors.slice(i).map((y) => x.scalarProduct(y)));
}

function attempt(problem: Problem, trial: Trial): { instance: Instance; point: () => Point } {
  const { algebra, draw } = trial;
  const drawn: Fraction[] = [];
  const rows = problem.vectors.map((): Fraction[] => []);
  const next = (list: Fraction[], leading: boolean): Fraction =>
    list[list.push(rational.from(draw(leading))) - 1];
  const instance = runInstance(problem, {
    field: meteredRationals(problem.budget),
    metric: algebra.metric,
    value: () => next(drawn, false),
    component: (i, j) => next(problem.tied ? drawn : rows[i], j === i % algebra.dimension),
  });
  const point = (): Point => (problem.tied ? drawn : [...scalarProducts(algebra, rows), ...drawn]);
  return { instance, point };
}

/** The first trial at which the claim has a value and fails, among the points that count. */
export function findCounterexample(
  problem: Problem,
  trials: Iterable<Trial>,
  counts?: (point: Point) => boolean,
): Counterexample | undefined {
  for (const trial of trials) {
    let result: ReturnType<typeof attempt>;
    try {
      result = attempt(problem, trial);
    } catch {
      // The claim has no value here, most often for want of an inverse; unless the time is up.
      problem.budget.check();
      continue;
    }
    const { instance, point } = result;
    if (instance.failure && (counts?.(point()) ?? true)) return report(problem, trial, instance);
  }
  return undefined;
}
