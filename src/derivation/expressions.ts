/** Derivations for programs, on the expressions of a `Theory`. */
import type { CliffordOptions } from '../clifford/metric.js';
import { at, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { option, readOptions } from '../core/options.js';
import type { Complex } from '../fields/complex.js';
import type { Literal, RealField } from '../fields/field.js';
import { Condition, Expression, statementOf, termOf, type Operand } from '../prover/expression.js';
import { fixedAlgebra } from '../prover/problem.js';
import * as T from '../terms/build.js';
import { formatNode } from '../terms/format.js';
import { conjunctsOf, sidesOf } from '../terms/statements.js';
import type { Statement, Term } from '../terms/term.js';
import { declarationsOf } from '../terms/walk.js';
import { differentiate } from './differentiate.js';
import { eliminate as findRelations } from './elimination/eliminate.js';
import { factor as factorTerm } from './factor/factor.js';
import { digitsOf } from './normal/digits.js';
import { expand as expandTerm, normalForm, simplify } from './normal/simplify.js';
import { solveFor as solveTerm } from './solve.js';
import { substitution } from './substitute.js';
import { isClosed, working, type Work } from './work.js';

export interface DerivationOptions {
  /** That of the `Theory`, if the expression holds its blades. */
  readonly algebra?: CliffordOptions<Literal>;
  /** In seconds. Default 30. */
  readonly timeLimit?: number;
}

const OPTIONS = {
  algebra: option.other('the algebra of the blades'),
  timeLimit: option.number('the time limit, in seconds'),
};

export function withOptions<R>(options: DerivationOptions, task: (work: Work) => R): R {
  const { algebra, timeLimit } = readOptions('a derivation', OPTIONS, options);
  return working(
    { algebra: algebra && at('algebra', () => fixedAlgebra(algebra)), timeLimit },
    task,
  );
}

export function listOf<E>(what: string, entries: readonly E[]): readonly E[] {
  const given: unknown = entries;
  if (Array.isArray(given)) return entries;
  throw new InputError(`expected a list of ${what}, got ${quote(entries)}`);
}

const asConditions = (statements: readonly Statement[]): Condition[] =>
  statements.map((statement) => new Condition(statement));

/**
 * x with values for its symbols, all at once.
 * @example subs(s.add(t).pow(2), [[s, 2], [t, theory.pi]])
 */
export function subs(
  x: Operand,
  values: Iterable<readonly [symbol: Expression, value: Operand]>,
  options: DerivationOptions = {},
): Expression {
  if (!values?.[Symbol.iterator])
    throw new InputError(`expected pairs [symbol, value], got ${quote(values)}`);
  const given = new Map<Term, Term>(
    [...values].map(([key, value]) => [termOf(key), termOf(value)]),
  );
  const other = [...given.keys()].find(({ kind }) => kind !== 'symbol');
  if (other) throw new InputError(`only a symbol can be given a value, got ${formatNode(other)}`);
  const changed = declarationsOf([...given.keys()].filter(({ args }) => args.length === 0));
  return withOptions(options, (work) => {
    const replace = substitution(
      (d, indices, written) => given.get(written) ?? given.get(T.symbol(d, indices)),
      changed,
      work,
    );
    return new Expression(simplify(replace(termOf(x)), work));
  });
}

/**
 * The derivative in a scalar symbol, or in any other symbol `along` a direction.
 * @example diff(a.add(t.mul(b)).inverse(), t); // -(a + t*b)^-1*b*(a + t*b)^-1
 */
export function diff(
  x: Operand,
  t: Expression,
  { along: direction, ...options }: DerivationOptions & { readonly along?: Operand } = {},
): Expression {
  const along = termOf(direction ?? 1);
  return new Expression(
    withOptions(options, (work) => differentiate(termOf(x), termOf(t), work, along)),
  );
}

/**
 * x multiplied out: into monomials, into scalar products and blades of vectors, or into words.
 * @example expand(a.add(b).pow(2)); // a^2 + a*b + b*a + b^2
 */
export function expand(x: Operand, options: DerivationOptions = {}): Expression {
  return new Expression(withOptions(options, (work) => expandTerm(termOf(x), work)));
}

/**
 * A scalar as a product of polynomials that are irreducible over the rationals.
 * @example factor(s.pow(2).sub(t.pow(2))); // (s + t)*(s - t)
 */
export function factor(x: Operand, options: DerivationOptions = {}): Expression {
  return new Expression(withOptions(options, (work) => factorTerm(termOf(x), work)));
}

/**
 * The solution of an equation that is linear in the unknown, where the `conditions` hold.
 * Throws DoesNotExistError if there is none, or many, or no formula for it.
 * @example solveFor(a.mul(X).equals(b), X).value; // a^-1*b
 */
export function solveFor(
  equation: Condition,
  unknown: Expression,
  options: DerivationOptions = {},
): { value: Expression; conditions: Condition[] } {
  const statement = statementOf(equation);
  if (statement.kind !== 'equal')
    throw new InputError(`expected an equation, got ${formatNode(statement)}`);
  const [left, right] = sidesOf(statement);
  const { value, conditions } = withOptions(options, (work) =>
    solveTerm(T.sub(left, right), termOf(unknown), work),
  );
  return { value: new Expression(value), conditions: asConditions(conditions) };
}

/**
 * Relations that are free of the unknowns, each proved from the equations and its `conditions`.
 * Throws DoesNotExistError if none is found.
 * @example eliminate([x.equals(t.pow(2)), y.equals(t.pow(3))], [t])[0].relation; // x^3 == y^2
 */
export function eliminate(
  equations: readonly Condition[],
  unknowns: readonly Expression[],
  options: DerivationOptions = {},
): { relation: Condition; conditions: Condition[] }[] {
  const statements = listOf('equations', equations).map(statementOf).flatMap(conjunctsOf);
  const symbols = listOf('unknowns', unknowns).map(termOf);
  return withOptions(options, (work) => findRelations(statements, symbols, work)).map(
    ({ statement, conditions }) => ({
      relation: new Condition(statement),
      conditions: asConditions(conditions),
    }),
  );
}

/**
 * An exact scalar, such as a sum of roots and cosines, in a field that rounds. Cancellation costs no digits.
 * @example toDigits(float64, theory.pi.div(5).apply('cos')).re; // 0.8090169943749475
 */
export function toDigits<T>(
  field: RealField<T>,
  x: Operand,
  options: DerivationOptions = {},
): Complex<T> {
  if (field?.exact !== false) throw new InputError('expected a field that rounds, such as float64');
  return withOptions(options, (work) => {
    const form = isClosed(termOf(x)) ? normalForm(termOf(x), work) : undefined;
    if (form?.isScalar) return digitsOf(field, form, work);
    throw new InputError(`expected a scalar without symbols, got ${formatNode(termOf(x))}`);
  });
}
