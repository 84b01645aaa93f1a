/** Terms and statements for programs: the same graph as in the language, with methods in place of operators. */
import { checkChoice, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Literal } from '../fields/field.js';
import { toLatex, type Formula } from '../notation/index.js';
import * as T from '../terms/build.js';
import { formatNode, statementFormula, termFormula } from '../terms/format.js';
import { isInteger } from '../terms/sorts.js';
import * as S from '../terms/statements.js';
import { ANALYTIC, type Statement, type Term } from '../terms/term.js';
import { forAllIndices } from './search/induction.js';

export type Operand = Expression | Literal;

const PROPERTIES = ['invertible', 'blade', 'versor', 'complexVector'] as const;
const FUNCTIONS = [...ANALYTIC, 'abs', 'norm', 'conj', 're', 'im'] as const;

export function termOf(x: Operand): Term {
  return x instanceof Expression ? x.term : T.number(x);
}

export function indexOf(x: Operand): Term {
  const term = termOf(x);
  if (isInteger(term)) return term;
  throw new InputError(
    `expected an integer, or a polynomial in integer symbols; got ${formatNode(term)}`,
  );
}

export function statementOf(x: Condition): Statement {
  if (x instanceof Condition) return x.statement;
  throw new InputError(`expected a condition such as a.equals(b), got ${quote(x)}`);
}

/** An expression in the symbols of a `Theory`. It is kept as it was written. */
export class Expression {
  /** @internal */
  readonly term: Term;

  /** @internal */
  constructor(term: Term) {
    this.term = term;
  }

  add(other: Operand): Expression {
    return new Expression(T.add(this.term, termOf(other)));
  }

  sub(other: Operand): Expression {
    return new Expression(T.sub(this.term, termOf(other)));
  }

  neg(): Expression {
    return this.mul(-1);
  }

  mul(...others: Operand[]): Expression {
    return new Expression(T.mul(this.term, ...others.map(termOf)));
  }

  /** this · other⁻¹ */
  div(other: Operand): Expression {
    return new Expression(T.div(this.term, termOf(other)));
  }

  inverse(): Expression {
    return this.pow(-1);
  }

  pow(exponent: Operand): Expression {
    return new Expression(T.power(this.term, indexOf(exponent)));
  }

  /** Of a noncommuting symbol, the transpose. */
  reverse(): Expression {
    return new Expression(T.reverse(this.term));
  }

  involute(): Expression {
    return new Expression(T.involute(this.term));
  }

  conjugate(): Expression {
    return this.involute().reverse();
  }

  grade(k: Operand): Expression {
    return new Expression(T.gradePart(this.term, indexOf(k)));
  }

  dot(other: Operand): Expression {
    return new Expression(T.dot(this.term, termOf(other)));
  }

  wedge(other: Operand): Expression {
    return new Expression(T.wedge(this.term, termOf(other)));
  }

  leftContraction(other: Operand): Expression {
    return new Expression(T.bilinear('leftContraction', this.term, termOf(other)));
  }

  rightContraction(other: Operand): Expression {
    return new Expression(T.bilinear('rightContraction', this.term, termOf(other)));
  }

  dual(): Expression {
    return new Expression(T.div(this.term, T.PSEUDOSCALAR));
  }

  /** @example x.apply('norm') */
  apply(name: (typeof FUNCTIONS)[number]): Expression {
    return new Expression(T.elementary(checkChoice('the function', name, FUNCTIONS), this.term));
  }

  equals(other: Operand): Condition {
    return new Condition(S.equal(this.term, termOf(other)));
  }

  lessThan(other: Operand): Condition {
    return new Condition(S.less(this.term, termOf(other)));
  }

  atMost(other: Operand): Condition {
    return new Condition(S.atMost(this.term, termOf(other)));
  }

  atLeast(other: Operand): Condition {
    return this.lessThan(other).not();
  }

  /** Grade 0 says "is a scalar", and grade 1 "is a vector". */
  hasGrade(k: Operand): Condition {
    return new Condition(S.hasGrade(this.term, indexOf(k)));
  }

  is(property: (typeof PROPERTIES)[number]): Condition {
    return new Condition(S.is(this.term, checkChoice('the property', property, PROPERTIES)));
  }

  /** @internal */
  toFormula(): Formula {
    return termFormula(this.term);
  }

  toLatex(): string {
    return toLatex(this.toFormula());
  }

  /** In the notation of the language. */
  toString(): string {
    return formatNode(this.term);
  }
}

/** A claim or a hypothesis. */
export class Condition {
  /** @internal */
  readonly statement: Statement;

  /** @internal */
  constructor(statement: Statement) {
    this.statement = statement;
  }

  and(...others: Condition[]): Condition {
    return new Condition(S.and([this, ...others].map(statementOf)));
  }

  or(...others: Condition[]): Condition {
    return new Condition(S.or([this, ...others].map(statementOf)));
  }

  not(): Condition {
    return new Condition(S.not(this.statement));
  }

  /** @example claim.forAll([m, J], m.atLeast(1)) */
  forAll(indices: readonly Expression[], range?: Condition): Condition {
    const variables = indices.map(termOf);
    const other = variables.find(
      (x) => x.kind !== 'symbol' || !x.isArithmetic || x.args.length > 0,
    );
    if (other) throw new InputError(`forAll takes integer symbols, got ${formatNode(other)}`);
    return new Condition(
      forAllIndices(variables, range ? statementOf(range) : S.TRUE, this.statement),
    );
  }

  /** An expression that is the first where this holds, and the second where it does not. */
  select(whenTrue: Operand, whenFalse: Operand): Expression {
    return new Expression(S.conditional(this.statement, termOf(whenTrue), termOf(whenFalse)));
  }

  toLatex(): string {
    return toLatex(statementFormula(this.statement));
  }

  toString(): string {
    return formatNode(this.statement);
  }
}
