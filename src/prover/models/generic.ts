/** The one model in which a generic point stands for all, and the test at a random point of it. */
import { clifford } from '../../clifford/algebra.js';
import { indicesOf } from '../../clifford/blade.js';
import { DoesNotExistError, LimitError, NoInverseError, unless } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import type { Budget } from '../../symbolic/budget.js';
import { integerOf, inverseMatrix, rowsOf, sub } from '../../terms/build.js';
import { divisorAt, divisorsOf } from '../../terms/conditions.js';
import { formatNode, printedSize } from '../../terms/format.js';
import { hasNoncommuting } from '../../terms/sorts.js';
import { and, conjunctsOf, isEquation, sidesOf } from '../../terms/statements.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import { contains, isAtom, measure, nodesOf, substitute } from '../../terms/walk.js';
import { solveLeftSystem } from '../../clifford/designant.js';
import { cliffordOperations, valuation, type Operations, type Valuation } from '../evaluate.js';
import { fixedAlgebra, type FixedAlgebra } from '../problem.js';
import type { Proposition } from '../proposition.js';
import { RandomPoint, entropyFrom, type Sample } from '../random-field.js';
import { testAtRandom } from '../random-test.js';
import { matrixOperations } from './rings.js';

const LARGEST_MATRIX = 40;
const MOST_GENERATORS = 12;
/** The most rows of a matrix that is tested for never having an inverse. */
const LARGEST_DIVISOR = 6;
const LONGEST_NAME = 40;

/** Whether it is built from symbols at known indices by the operations of an algebra alone. */
function isRational(x: Node): boolean {
  if (x.kind === 'symbol')
    return (
      !x.isArithmetic &&
      !x.declaration.recurrence &&
      (x.declaration.grade?.kind ?? 'number') === 'number'
    );
  if (x.kind === 'constant') return x.name === 'pseudoscalar';
  return !['function', 'fold', 'if'].includes(x.kind);
}

const total = (parts: readonly number[]): number => parts.reduce((a, b) => a + b, 0);

/**
 * An order of matrices at which a term that is not zero for all orders is not zero. For degree d it is
 * ⌊d/2⌋ + 1 (Amitsur and Levitzki, 1950), and with transposes d + 1, where shifts along a path tell the words
 * apart. With inverses it is the order of a linear pencil for the term (Derksen and Makam, 2017).
 */
function matrixOrderFor(x: Term): number {
  const hasTranspose = nodesOf([x]).some(({ kind }) => kind === 'reverse');
  const times = (y: Term, parts: number[]): number => parts[0] * integerOf(y.args[1])!;
  if (divisorsOf([x]).every(({ isScalar }) => isScalar)) {
    const degree = measure(x, (y, parts) => {
      if (y.isScalar || y.kind === 'symbol') return Number(!y.isScalar);
      return y.kind === 'power'
        ? times(y, parts)
        : y.kind === 'product'
          ? total(parts)
          : Math.max(...parts);
    });
    return hasTranspose ? degree + 1 : Math.floor(degree / 2) + 1;
  }
  if (hasTranspose) return Infinity;
  // The rows that a term adds to a pencil in whose corner its value stands.
  const rows = measure(x, (y, parts) => {
    if (y.isScalar || y.kind === 'symbol') return 0;
    if (y.kind === 'power') return times(y, [parts[0] + 1]) - 1;
    const own = { product: y.args.filter((z) => !z.isScalar).length - 1, inverse: 1 }[
      y.kind as string
    ];
    return total(parts) + (y.kind === 'matrix' ? y.order : (own ?? 0));
  });
  return rows + 1;
}

/** Values for the terms at one point, which is generic for every algebra or order that the claim is about. */
function genericValuation(
  terms: readonly Term[],
  algebra: FixedAlgebra | undefined,
  order: () => number,
  point: RandomPoint,
): [Operations<unknown>, Valuation<unknown>] {
  const [field, variable] = [point.field, (): Sample => point.variable()];
  const nodes = nodesOf(terms);
  const symbols = nodes.filter((x) => x.kind === 'symbol').filter(({ isScalar }) => !isScalar);
  const refuse = (): never => {
    throw new LimitError('no one point is generic for this claim');
  };
  if (!nodes.every(isRational)) refuse();
  if (!algebra && symbols.some(({ declaration }) => declaration.sort === 'noncommuting')) {
    // A skew matrix of odd order has no inverse.
    const size = nodes.some(({ kind }) => kind === 'reverse')
      ? 2 * Math.ceil(order() / 2)
      : order();
    if (
      size > LARGEST_MATRIX ||
      symbols.some(({ declaration }) => declaration.sort !== 'noncommuting')
    )
      refuse();
    if (nodes.some(({ kind }) => kind === 'grade')) refuse();
    const matrices = matrixOperations(field, size);
    const own = (x: Term): Sample[][] | undefined =>
      x.kind !== 'symbol'
        ? undefined
        : x.isScalar
          ? (matrices.scalar(variable()) as Sample[][])
          : tabulate(size, size, variable);
    return [matrices as Operations<unknown>, valuation(matrices, own)];
  }
  const spanOf = ({ declaration: { sort, grade } }: (typeof symbols)[number]): number =>
    sort === 'vector' ? 1 : sort === 'blade' && grade ? integerOf(grade)! : Infinity;
  const dimension = algebra?.dimension ?? total(symbols.map(spanOf));
  if (dimension > MOST_GENERATORS || (!algebra && nodes.some(({ kind }) => kind === 'constant')))
    refuse();
  const ring = clifford(field, algebra?.metric ?? { signature: [dimension] });
  // Without an algebra, vector k lies in the span of k generators: these have every definite Gram matrix.
  let drawn = 0;
  const vector = (): (typeof ring)['one'] => {
    drawn++;
    return ring.vector(
      Array.from({ length: dimension }, (_, j) => (algebra || j < drawn ? variable() : field.zero)),
    );
  };
  const own = (x: Term): (typeof ring)['one'] | undefined => {
    if (x.kind !== 'symbol') return undefined;
    const { sort, grade } = x.declaration;
    if (x.isScalar) return ring.scalar(variable());
    if (spanOf(x) < Infinity)
      return Array.from({ length: spanOf(x) }, vector).reduce(
        (y, v) => y.wedge(v),
        ring.scalar(variable()),
      );
    if (sort !== 'multivector' && sort !== 'noncommuting') refuse();
    const blades = Array.from({ length: 2 ** dimension }, (_, bits) => indicesOf(bits));
    const kept = blades.filter(({ length }) => !grade || length === integerOf(grade));
    return ring.fromTerms(kept.map((indices) => ({ indices, coefficient: variable() })));
  };
  const operations = cliffordOperations(ring);
  return [operations as Operations<unknown>, valuation(operations, own)];
}

/** The goal, with the hypotheses that define a symbol put into it. Undefined if there are others. */
function withoutHypotheses({ goal, hypotheses }: Proposition): Statement | undefined {
  let [result, rest] = [goal, and(hypotheses.map(({ statement }) => statement))];
  for (;;) {
    const [next] = conjunctsOf(rest);
    if (!next) return result;
    const [x, y] = sidesOf(next);
    if (next.kind !== 'equal' || x.kind !== 'symbol' || x.args.length > 0 || contains(y, x))
      return undefined;
    const { sort } = x.declaration;
    if (sort !== 'noncommuting' && !(sort === 'scalar' && y.isScalar)) return undefined;
    const values = new Map([[x, y]]);
    [result, rest] = [
      substitute(result, values),
      substitute(and(conjunctsOf(rest).slice(1)), values),
    ];
  }
}

/** The result of `work`, or undefined if it has no value. An exhausted budget still throws. */
function valueWithin<R>(budget: Budget, work: () => R): R | undefined {
  const value = unless([DoesNotExistError, LimitError], work);
  if (value === undefined) budget.check();
  return value;
}

/** An honest bound on the chance that a false claim passes a test at random points, if there is such a test. */
export function errorBoundAtRandom(
  claim: Proposition,
  budget: Budget,
  seed?: number,
): number | undefined {
  const goal = withoutHypotheses(claim);
  const parts = goal ? conjunctsOf(goal) : [];
  if (parts.length === 0 || !parts.every(isEquation)) return undefined;
  const order = (): number =>
    Math.max(
      ...parts.map((part) =>
        part.kind === 'equal' ? matrixOrderFor(sub(...(sidesOf(part) as [Term, Term]))) : Infinity,
      ),
    );
  const holdsAt = (point: RandomPoint): boolean => {
    const [{ ring, grade }, valueOf] = genericValuation(
      parts.flatMap(sidesOf),
      claim.algebra,
      order,
      point,
    );
    return parts.every((part) => {
      const [x, y] = sidesOf(part);
      return ring.equals(
        valueOf(x),
        part.kind === 'equal' ? valueOf(y) : grade!(valueOf(x), integerOf(y)!),
      );
    });
  };
  return valueWithin(budget, () => testAtRandom(budget, entropyFrom(seed), holdsAt));
}

/**
 * Whether the goal has a value in the smallest algebra, where fractions would grow too long to try.
 * What has an inverse modulo a prime has one at integers with those residues.
 */
export function hasValueModuloPrime(
  { goal, hypotheses, algebra }: Proposition,
  budget: Budget,
): boolean {
  const relations = conjunctsOf(goal);
  if (hypotheses.length > 0 || !relations.every(isEquation)) return false;
  const [terms, point] = [relations.flatMap(sidesOf), new RandomPoint(budget, entropyFrom(1), 30)];
  const home = algebra ?? (hasNoncommuting(terms) ? undefined : fixedAlgebra({ signature: [1] }));
  const values = valueWithin(budget, () =>
    terms.map(genericValuation(terms, home, () => 1, point)[1]),
  );
  return Boolean(values?.length);
}

/** Names a divisor that the goal always needs, and that has no inverse at a generic point. */
export function neverInvertible(
  { goal, algebra, labels }: Proposition,
  budget: Budget,
): string | undefined {
  const relations = conjunctsOf(goal).filter(({ kind }) => kind !== 'or');
  const needed = nodesOf(relations, (x) => x.kind !== 'if' && !isAtom(x)).flatMap(
    (x) => divisorAt(x) ?? [],
  );
  const point = new RandomPoint(budget, entropyFrom(1), 64);
  for (const divisor of new Set(needed)) {
    const rows = divisor.kind === 'matrix' ? rowsOf(divisor) : [[divisor]];
    try {
      const order = (): number =>
        rows.length > LARGEST_DIVISOR
          ? Infinity
          : matrixOrderFor(divisor.kind === 'matrix' ? inverseMatrix(rows)[0][0] : divisor);
      const [{ ring }, valueOf] = genericValuation(rows.flat(), algebra, order, point);
      const values = rows.map((row) => row.map(valueOf));
      const zeros = rows.map(() => ring.zero);
      solveLeftSystem(ring, values, zeros);
    } catch (error) {
      if (error instanceof NoInverseError)
        return `${printedSize(divisor, labels) <= LONGEST_NAME ? formatNode(divisor, labels) : 'one of its divisors'} never has an inverse`;
      if (!(error instanceof LimitError)) throw error;
      budget.check();
    }
  }
  return undefined;
}
