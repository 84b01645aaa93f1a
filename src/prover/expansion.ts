import type { Fraction } from 'fraction.js';
import type { Multivector } from '../clifford/multivector.js';
import type { Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { rational } from '../fields/rational.js';
import { combination, noncommuting, toText, wedge, type Formula } from '../notation/index.js';
import { evaluateSparse } from '../symbolic/evaluate.js';
import { collect, type Factor } from '../symbolic/factors.js';
import { sparseFormula } from '../symbolic/format.js';
import { symbolicGram } from '../symbolic/generic.js';
import type { RationalFunction } from '../symbolic/rational-function.js';
import type { Sparse } from '../symbolic/sparse/packed.js';
import { symbolicWith, type SymbolicField } from '../symbolic/symbolic.js';
import { runInstance } from './instance.js';
import type { Problem } from './problem.js';

/** Values for the variables of the expansion: the Gram matrix's upper half by rows, then the rest as declared. */
export type Point = readonly Fraction[];

export interface Proof {
  readonly nonZero: string[];
  readonly branched: boolean;
  /** The polynomials at whose zeros the claim takes another branch, and the number of their variables. */
  readonly forks: readonly Sparse[];
  readonly variables: number;
  /** Whether every divisor of the expansion is non-zero at a point. */
  readonly canDivideAt: (point: Point) => boolean;
}

/** The field, noting each factor of each divisor as it is inverted, before anything can cancel. */
function notingDivisors(
  field: Field<RationalFunction>,
  divisors: Set<Factor>,
): Field<RationalFunction> {
  const inv = (a: RationalFunction): RationalFunction => {
    const inverse = field.inv(a);
    for (const factor of inverse.factors) divisors.add(factor);
    return inverse;
  };
  return { ...field, inv, div: (a, b) => field.mul(a, inv(b)) };
}

/** What must not vanish for x to be non-zero: the factors of a real scalar, or else the text of x. */
function conditionsFor(
  problem: Problem,
  symbols: SymbolicField,
  x: Multivector<unknown>,
): (Sparse | string)[] {
  const { tied, vectors, complex } = problem;
  const split = (value: unknown): Complex<RationalFunction> =>
    (complex ? value : { re: value, im: symbols.zero }) as Complex<RationalFunction>;
  const { re, im } = split(x.scalarPart());
  if (x.isScalar() && symbols.isZero(im)) return symbols.inv(re).factors.map(({ base }) => base);
  // A blade of generic vectors can vanish, but not one of a fixed algebra.
  const neverZero = x.terms().some(({ indices, coefficient }) => {
    const constant = symbols.toFraction(split(coefficient).re);
    return (tied ?? indices.length === 0) && constant && !rational.isZero(constant);
  });
  if (neverZero) return [];
  const blade = (indices: readonly number[]): Formula | undefined =>
    indices.length > 0 ? wedge(indices.map((k) => noncommuting(vectors[k - 1]))) : undefined;
  const terms = x.terms().map(({ indices, coefficient }) => [coefficient, blade(indices)] as const);
  return [tied ? x.toString() : toText(combination(x.algebra.field, terms))];
}

/** Runs the claim on symbols. Undefined if a difference does not reduce to zero. */
export function expandClaim(problem: Problem): Proof | undefined {
  const { tied, vectors, budget } = problem;
  const symbols = symbolicWith(budget);
  const divisors = new Set<Factor>();
  // A coordinate such as a_e1 must not be taken for a scalar of that name.
  const fresh = (name: string): RationalFunction =>
    symbols.variables.includes(name) ? fresh(name.replace(/\[|$/, "'$&")) : symbols.variable(name);
  const { failure, tested, branched, context } = runInstance(problem, {
    field: notingDivisors(symbols, divisors),
    metric: tied?.metric ?? { gram: symbolicGram(symbols, vectors) },
    value: fresh,
    component: (i, j, name) => (tied ? fresh(name) : i === j ? symbols.one : symbols.zero),
  });
  if (failure) return undefined;
  const bases = collect([...divisors]).map(({ base }) => base);
  const branches = context.unwatched(() =>
    tested().flatMap((x) => conditionsFor(problem, symbols, x)),
  );
  const textOf = (x: Sparse | string): string =>
    typeof x === 'string' ? x : toText(sparseFormula(symbols.variables, x));
  const conditions = new Map([...bases, ...branches].map((x) => [textOf(x), x]));
  const added = [...conditions.values()].slice(bases.length);
  return {
    nonZero: [...conditions.keys()],
    branched,
    forks: added.filter((x) => typeof x !== 'string'),
    variables: symbols.variables.length,
    canDivideAt: (point) =>
      bases.every((base) => {
        const value = evaluateSparse(rational, base, (i) => point[i]);
        return !rational.isZero(value);
      }),
  };
}
