/** The formulas of the library's own algorithms, in words and named parts. */
import { checkInteger } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { arraySpace } from '../linear/spaces/array-space.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { aligned, noncommuting, toLatex, toText, vector } from '../notation/index.js';
import { exactPade } from '../pade/approximant/exact.js';
import { Expression, termOf, type Operand } from '../prover/expression.js';
import { checkWords } from '../symbolic/names.js';
import { termFormula } from '../terms/format.js';
import type { Term } from '../terms/term.js';
import { nameParts } from './compact/names.js';
import { NotCommutative, Recorder, canRecord } from './compact/record.js';
import { areVectors, asList, wordSpace } from './compact/space.js';
import { listOf, withOptions, type DerivationOptions } from './expressions.js';

export interface Compact {
  /** Each value uses only the symbols and the names before it. */
  readonly definitions: readonly { readonly name: Expression; readonly value: Expression }[];
  /** What was given, in those names. */
  readonly results: readonly Expression[];
  /** Statements of the language. */
  toString(): string;
  toLatex(): string;
}

/**
 * One expression or several as a list of definitions, of which the last has this `name`.
 * @example compact(padeInWords(c, { l: 3, m: 3 }).denominator, { name: 'Q' }).toLatex()
 */
export function compact(
  x: Operand | readonly Operand[],
  { name = 'result', ...options }: DerivationOptions & { readonly name?: string } = {},
): Compact {
  checkWords([name]);
  const roots = [x].flat().map(termOf);
  const { definitions, results } = withOptions(options, (work) => nameParts(roots, [name], work));
  const last = results.map((term) => termFormula(term));
  const formula = aligned([
    ...definitions.map(([left, right]) => ({ left: termFormula(left), right: termFormula(right) })),
    { left: noncommuting(name), right: Array.isArray(x) ? vector(last) : last[0] },
  ]);
  return {
    definitions: definitions.map(([left, right]) => ({
      name: new Expression(left),
      value: new Expression(right),
    })),
    results: results.map((term) => new Expression(term)),
    toString: () => toText(formula),
    toLatex: () => toLatex(formula),
  };
}

/**
 * Runs a method on generic scalars or vectors, in a space that writes down its steps. `expression` gives
 * the formula of a vector or of a scalar. The method may not look at components, nor at the dimension.
 * @example inWords(s, (space, terms, expression) => expression(epsilon(space, terms).limit))
 */
export function inWords<R>(
  operands: readonly Operand[],
  method: <T>(
    space: VectorSpace<T[], T>,
    vectors: T[][],
    expression: (x: T | readonly T[]) => Expression,
  ) => R,
  options: DerivationOptions = {},
): R {
  const terms = listOf('expressions', operands).map(termOf);
  return withOptions(options, (work) => {
    const recorder = new Recorder(terms, work);
    const expression = (x: Term | readonly Term[]): Expression => new Expression([x].flat()[0]);
    if (!canRecord(terms))
      throw new InputError('roots and angles must be given names as scalars first');
    if (terms.every((x) => recorder.isScalar(x)))
      return method(
        arraySpace(recorder.field),
        terms.map((x) => [x]),
        expression,
      );
    if (!areVectors(recorder, terms)) throw new NotCommutative();
    return method(wordSpace(recorder), terms.map(asList), expression);
  });
}

/**
 * The coefficients of the approximant [l/m] to a series of generic scalars or vectors, not multiplied out.
 * @example padeInWords(theory.symbols('vector', ['c0', 'c1', 'c2']), { l: 1, m: 1 }).denominator
 */
export function padeInWords(
  coefficients: readonly Operand[],
  options: DerivationOptions & { readonly l: number; readonly m: number },
): { numerator: Expression[]; denominator: Expression[] } {
  const [l, m] = [checkInteger('l', options?.l), checkInteger('m', options?.m)];
  const used = listOf('coefficients', coefficients).slice(0, l + m + 1);
  if (used.length <= l + m)
    throw new InputError(`type [${l}/${m}] needs ${l + m + 1} coefficients, got ${used.length}`);
  return inWords(
    used,
    (space, c, expression) => {
      const found = exactPade(space.field, c, { l, m }, (x, y) => space.dot([...x], [...y]));
      return {
        numerator: found.numerator.map(expression),
        denominator: found.denominator.map(expression),
      };
    },
    { algebra: options.algebra, timeLimit: options.timeLimit },
  );
}
