/**
 * Linear arithmetic of integer symbols, by the elimination of Fourier and Motzkin.
 *
 * Sound: only "there is no solution" is ever relied on. It is reached by adding positive multiples of
 * inequalities, and by rounding the constant of one whose other coefficients share a factor. A
 * product of symbols is an unknown of its own, which can only add solutions.
 */
import { gcd } from '../../fields/integers.js';
import { overCommonDenominator } from '../../fields/rational.js';
import { ONE, factorsOf, neg, number, product, sub, summandsOf } from '../../terms/build.js';
import { clausesOf, less, not, or, sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { atomsOf } from '../../terms/walk.js';

/** Statements about integer symbols, all of which hold. */
export type Range = readonly Statement[];

/** Σ coefficient · monomial ≥ 0, in which the monomial ONE carries the constant. */
type Inequality = ReadonlyMap<Term, bigint>;

/** Past these the answer is "there may be a solution". */
const MOST_INEQUALITIES = 400;
const MOST_BRANCHES = 2000;

const floorDivide = (a: bigint, b: bigint): bigint => (a - (((a % b) + b) % b)) / b;
const unknownsOf = (row: Inequality): Term[] => [...row.keys()].filter((x) => x !== ONE);

function tightened(entries: Iterable<readonly [Term, bigint]>): Inequality {
  const row = new Map([...entries].filter(([, c]) => c !== 0n));
  const content = unknownsOf(row).reduce((g, x) => gcd(g, row.get(x)!), 0n) || 1n;
  return new Map([...row].map(([x, c]) => [x, floorDivide(c, content)]));
}

/** x ≥ 0, or x > 0. */
function inequality(x: Term, isStrict = false): Inequality {
  const summands = summandsOf(x);
  const { numerators } = overCommonDenominator(summands.map(([c]) => c));
  const row = new Map(summands.map(([, monomial], k) => [monomial, numerators[k]]));
  return tightened(isStrict ? row.set(ONE, (row.get(ONE) ?? 0n) - 1n) : row);
}

/** The rows without the unknown x. */
function eliminate(rows: readonly Inequality[], x: Term): Inequality[] {
  const sign = (row: Inequality): bigint => row.get(x) ?? 0n;
  const uppers = rows.filter((row) => sign(row) < 0n);
  const combine = (lower: Inequality, upper: Inequality): Inequality =>
    tightened(
      [...new Set([...lower.keys(), ...upper.keys()])].map((y) => [
        y,
        (lower.get(y) ?? 0n) * -sign(upper) + (upper.get(y) ?? 0n) * sign(lower),
      ]),
    );
  return rows.flatMap((row) =>
    sign(row) === 0n ? [row] : sign(row) > 0n ? uppers.map((upper) => combine(row, upper)) : [],
  );
}

/** Π (x − least x) ≥ 0 for each product of symbols that have lower bounds. */
function productBounds(rows: readonly Inequality[]): Inequality[] {
  const aboveBound = (x: Term): Term | undefined => {
    const bounds = rows.filter((row) => row.get(x) === 1n && unknownsOf(row).length === 1);
    const least = Math.max(...bounds.map((row) => -Number(row.get(ONE) ?? 0n)));
    return Number.isSafeInteger(least) ? sub(x, number(least)) : undefined;
  };
  const products = new Set(rows.flatMap(unknownsOf).filter(({ kind }) => kind === 'product'));
  return [...products].flatMap((monomial) => {
    const factors = factorsOf(monomial).map(aboveBound);
    return factors.every((factor) => factor !== undefined) ? [inequality(product(factors))] : [];
  });
}

function maySolve(given: readonly Inequality[]): boolean {
  let rows = [...given, ...productBounds(given)];
  while (rows.length <= MOST_INEQUALITIES) {
    if (rows.some((row) => row.size === 1 && (row.get(ONE) ?? 0n) < 0n)) return false;
    const [x] = rows.flatMap(unknownsOf);
    if (!x) break;
    rows = eliminate(rows, x);
  }
  return true;
}

/** False only if no integers satisfy all the statements. */
export function isSatisfiable(range: Range): boolean {
  let branches = 0;
  const search = (pending: Range, known: readonly Inequality[]): boolean => {
    const [rows, choices, queue] = [[...known], [] as Statement[], [...pending]];
    for (const statement of queue) {
      const [x, y] = sidesOf(statement);
      if (statement.kind === 'and') queue.push(...clausesOf(statement));
      else if (statement.kind === 'or') choices.push(statement);
      else if (statement.kind === 'not') {
        const [left, right] = sidesOf(clausesOf(statement)[0]);
        choices.push(or([less(left, right), less(right, left)]));
      } else {
        rows.push(inequality(sub(y, x), statement.kind === 'less'));
        if (statement.kind === 'equal') rows.push(inequality(sub(x, y)));
      }
    }
    if (!maySolve(rows)) return false;
    if (choices.length === 0 || ++branches > MOST_BRANCHES) return true;
    return clausesOf(choices[0]).some((choice) => search([choice, ...choices.slice(1)], rows));
  };
  return search(range, []);
}

export function entails(range: Range, statement: Statement): boolean {
  return !isSatisfiable([...range, not(statement)]);
}

/** Whether the statement holds throughout the range, or nowhere in it; undefined if neither is known. */
export function decideIn(range: Range, statement: Statement): boolean | undefined {
  if (entails(range, statement)) return true;
  return isSatisfiable([...range, statement]) ? undefined : false;
}

const FARTHEST = 2 ** 40;

/** The greatest integer that x is known never to fall below; -Infinity if there is none. */
export function lowerBound(range: Range, x: Term): number {
  const staysAbove = (bound: number): boolean => !isSatisfiable([...range, less(x, number(bound))]);
  if (!staysAbove(-FARTHEST)) return -Infinity;
  let [low, high] = [-1, 1];
  while (!staysAbove(low)) low *= 2;
  while (high < FARTHEST && staysAbove(high)) high *= 2;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = staysAbove(middle) ? [middle, high] : [low, middle];
  }
  return low;
}

export function upperBound(range: Range, x: Term): number {
  return 0 - lowerBound(range, neg(x));
}

/** The range with each variable far out, where the general case of a recurrence applies. */
export function farPart(range: Range, variables: readonly Term[] = atomsOf(range)): Range {
  return variables.reduce((part: Range, x) => {
    const far = [x, neg(x)].map((y) => [...part, less(number(FARTHEST), y)]);
    return far.find(isSatisfiable) ?? part;
  }, range);
}
