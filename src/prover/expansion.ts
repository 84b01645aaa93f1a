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
import type { Tester } from './zero-test-log.js';

/** Values for the variables of the expansion: the Gram matrix's upper half by rows, then the rest as declared. */
export type Point = readonly Fraction[];

/** Variables of the expansion, by their names, as functions of the others. */
export type Substitution = ReadonlyMap<string, RationalFunction>;

/** A quantity that the claim tested, at whose zeros it takes another branch. */
export interface Fork {
  readonly text: string;
  /** It vanishes only where one of these does. Absent if that cannot be said in scalars. */
  readonly factors?: readonly Sparse[];
  /** It is a polynomial, and `factors` holds just that. */
  readonly isScalar: boolean;
  readonly tester: Tester;
}

/** One run of the claim on symbols. */
export interface Proof {
  readonly holds: boolean;
  /** The factors of its divisors, as text. */
  readonly divisors: readonly string[];
  readonly branched: boolean;
  readonly forks: readonly Fork[];
  readonly symbols: SymbolicField;
  readonly substitution: Substitution;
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

/** The factors of a real scalar; for anything else its text, with the factors of its simplest coordinate. */
function forksOf(
  problem: Problem,
  symbols: SymbolicField,
  x: Multivector<unknown>,
): Omit<Fork, 'tester'>[] {
  const { tied, vectors, complex } = problem;
  const split = (value: unknown): Complex<RationalFunction> =>
    (complex ? value : { re: value, im: symbols.zero }) as Complex<RationalFunction>;
  const factorsOf = (a: RationalFunction): Sparse[] =>
    symbols.inv(a).factors.map(({ base }) => base);
  const { re, im } = split(x.scalarPart());
  if (x.isScalar() && symbols.isZero(im))
    return factorsOf(re).map((p) => ({ text: textOf(symbols, p), factors: [p], isScalar: true }));
  // A blade of generic vectors can vanish, but not one of a fixed algebra.
  const [simplest] = x
    .terms()
    .flatMap(({ indices, coefficient }) =>
      tied || indices.length === 0 ? [split(coefficient).re, split(coefficient).im] : [],
    )
    .filter((a) => !symbols.isZero(a))
    .map(factorsOf)
    .sort((p, q) => p.length - q.length);
  if (simplest?.length === 0) return [];
  const blade = (indices: readonly number[]): Formula | undefined =>
    indices.length > 0 ? wedge(indices.map((k) => noncommuting(vectors[k - 1]))) : undefined;
  const terms = x.terms().map(({ indices, coefficient }) => [coefficient, blade(indices)] as const);
  const text = tied ? x.toString() : toText(combination(x.algebra.field, terms));
  return [{ text, factors: simplest, isScalar: false }];
}

export const textOf = ({ variables }: SymbolicField, p: Sparse): string =>
  toText(sparseFormula(variables, p));

/** Runs the claim on symbols; with a `branch`, on those of an earlier run, some of which are replaced. */
export function expandClaim(
  problem: Problem,
  branch?: Pick<Proof, 'symbols' | 'substitution'>,
): Proof {
  const { tied, vectors, budget } = problem;
  const { symbols, substitution } = branch ?? {
    symbols: symbolicWith(budget),
    substitution: new Map() as Substitution,
  };
  const [divisors, taken] = [new Set<Factor>(), new Set<string>()];
  const valueOf = (variable: RationalFunction): RationalFunction =>
    substitution.get(String(variable)) ?? variable;
  // A coordinate such as a_e1 must not be taken for a scalar of that name.
  const fresh = (name: string): RationalFunction =>
    taken.has(name)
      ? fresh(name.replace(/\[|$/, "'$&"))
      : (taken.add(name), valueOf(symbols.variable(name)));
  const { failure, tested, branched, context } = runInstance(problem, {
    field: notingDivisors(symbols, divisors),
    metric: tied?.metric ?? { gram: symbolicGram(symbols, vectors).map((row) => row.map(valueOf)) },
    value: fresh,
    component: (i, j, name) => (tied ? fresh(name) : i === j ? symbols.one : symbols.zero),
  });
  const bases = failure && !branch ? [] : collect([...divisors]).map(({ base }) => base);
  const texts = new Set(bases.map((base) => textOf(symbols, base)));
  const forks = new Map<string, Fork>();
  for (const [x, tester] of failure ? [] : tested())
    for (const fork of context.unwatched(() => forksOf(problem, symbols, x)))
      if (!texts.has(fork.text) && forks.get(fork.text)?.tester !== 'claim')
        forks.set(fork.text, { ...fork, tester });
  return {
    holds: !failure,
    divisors: [...texts],
    branched,
    forks: [...forks.values()],
    symbols,
    substitution,
    canDivideAt: (point) =>
      bases.every((base) => !rational.isZero(evaluateSparse(rational, base, (i) => point[i]))),
  };
}
