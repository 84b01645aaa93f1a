import type { CliffordOptions } from '../clifford/metric.js';
import { at, checkChoice, checkInteger, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { option, readOptions } from '../core/options.js';
import type { Literal } from '../fields/field.js';
import { checkWords } from '../symbolic/names.js';
import * as T from '../terms/build.js';
import { hasNoncommuting } from '../terms/sorts.js';
import { declareSymbol, type Declaration, type Sort, type Term } from '../terms/term.js';
import { fold } from '../terms/walk.js';
import type { ProveOptions } from './decide.js';
import {
  Expression,
  indexOf,
  statementOf,
  termOf,
  type Condition,
  type Operand,
} from './expression.js';
import { Knowledge, type Verified } from './knowledge.js';
import { fixedAlgebra, type FixedAlgebra } from './problem.js';
import { repairTerms } from './repair/terms.js';
import { checkClosed } from './search/recurrence.js';
import { VERIFY_OPTIONS } from './time-limit.js';
import type { Verdict } from './types.js';

const SORTS = [
  'scalar',
  'integer',
  'vector',
  'complexVector',
  'blade',
  'versor',
  'multivector',
  'noncommuting',
] as const;

export interface TheoryOptions {
  /** Ties every claim to one algebra. Without it, claims are about every dimension and signature. */
  readonly algebra?: CliffordOptions<Literal>;
}

export interface SymbolOptions {
  /** Of a multivector or a blade. It may hold integer symbols. */
  readonly grade?: Operand;
}

export interface ClaimOptions extends ProveOptions {
  /** Hypotheses of this claim alone. */
  readonly given?: readonly Condition[];
  /** False turns off the search for true claims near a refuted one, which takes up to two seconds. */
  readonly suggestions?: boolean;
}

const CLAIM_OPTIONS = {
  ...VERIFY_OPTIONS,
  given: option.other('hypotheses of this claim alone'),
  explain: option.boolean('adds the steps of the proof'),
  evidence: option.boolean('adds files that Coq or PARI/GP can check'),
  suggestions: option.boolean('looks for true claims near a refuted one'),
};

/** A sequence or a table, which gives its entry at these indices. */
export type Indexed = (...indices: Operand[]) => Expression;

const entriesOf =
  (declaration: Declaration): Indexed =>
  (...indices) =>
    new Expression(T.symbol(declaration, indices.map(indexOf)));

function foldOver(
  operator: '+' | '*',
  first: Operand,
  last: Operand,
  term: (k: Expression) => Operand,
): Expression {
  const k = T.symbol(declareSymbol('k', 'integer'));
  return new Expression(
    fold(operator, k, indexOf(first), indexOf(last), termOf(term(new Expression(k)))),
  );
}

function readRows(rows: readonly (readonly Operand[])[]): Term[][] {
  if (!(rows?.length > 0) || rows.some((row) => row?.length !== rows.length))
    throw new InputError(`expected a square matrix as a list of rows, got ${quote(rows)}`);
  return rows.map((row) => row.map(termOf));
}

/**
 * Symbols, assumptions and lemmas, and claims about them.
 *
 * @example
 * const theory = new Theory();
 * const [a, b] = theory.symbols('vector', ['a', 'b']);
 * theory.verify(a.mul(b).equals(b.mul(a).neg()), { given: [a.dot(b).equals(0)] }).verdict; // 'proved'
 */
export class Theory {
  readonly pi = new Expression(T.PI);
  readonly i = new Expression(T.IMAGINARY_UNIT);
  readonly pseudoscalar = new Expression(T.PSEUDOSCALAR);
  private knowledge = new Knowledge();
  private readonly algebra: FixedAlgebra | undefined;
  private readonly names: string[] = [];

  constructor({ algebra }: TheoryOptions = {}) {
    this.algebra = algebra && at('algebra', () => fixedAlgebra(algebra));
  }

  symbols(sort: Sort, names: readonly string[], options?: SymbolOptions): Expression[] {
    if (!Array.isArray(names))
      throw new InputError(`expected a list of names, got ${quote(names)}`);
    return names.map((name: string) => this.sequence(sort, name, options)());
  }

  /** Symbols with any number of integer indices. */
  sequence(sort: Sort, name: string, { grade }: SymbolOptions = {}): Indexed {
    checkChoice('the sort', sort, SORTS);
    if (grade !== undefined && sort !== 'multivector' && sort !== 'blade')
      throw new InputError(`only a multivector or a blade takes a grade, and ${name} is a ${sort}`);
    this.claimName(name);
    return entriesOf(declareSymbol(name, sort, grade === undefined ? undefined : indexOf(grade)));
  }

  /**
   * A sequence or a table that is defined by its earlier entries. `body` may be called twice.
   *
   * @example theory.recurrence('F', ['n'], (F, n) => n.lessThan(2).select(n, F(n.sub(1)).add(F(n.sub(2)))))
   */
  recurrence(
    name: string,
    indices: readonly string[],
    body: (self: Indexed, ...indices: Expression[]) => Operand,
  ): Indexed {
    this.claimName(name);
    const parameters = indices.map((index) => T.symbol(declareSymbol(index, 'integer')));
    const attempt = (sort: Sort): [Indexed, Term] => {
      const declaration: Declaration = { ...declareSymbol(name, sort), recurrence: undefined };
      const self: Indexed = (...given) => {
        if (given.length === parameters.length) return entriesOf(declaration)(...given);
        throw new InputError(`${name} takes ${parameters.length} indices, got ${given.length}`);
      };
      const term = termOf(body(self, ...parameters.map((x) => new Expression(x))));
      declaration.recurrence = { parameters, body: term };
      checkClosed(name, declaration.recurrence);
      return [self, term];
    };
    const [scalar, term] = attempt('scalar');
    return term.isScalar
      ? scalar
      : attempt(hasNoncommuting([term]) ? 'noncommuting' : 'multivector')[0];
  }

  number(value: Literal): Expression {
    return new Expression(T.number(value));
  }

  /** The outer product of these generators of the algebra, which count from 1. */
  blade(...indices: number[]): Expression {
    const dimension = this.algebra?.dimension ?? 0;
    if (indices.some((k) => checkInteger('a generator', k, 1) > dimension))
      throw new InputError(
        `${this.algebra?.name ?? 'a theory without an algebra'} has ${dimension} generators`,
      );
    return new Expression(indices.map((k) => T.basisBlade([k])).reduce(T.wedge, T.ONE));
  }

  sum(first: Operand, last: Operand, term: (k: Expression) => Operand): Expression {
    return foldOver('+', first, last, term);
  }

  /** From left to right. */
  product(first: Operand, last: Operand, factor: (k: Expression) => Operand): Expression {
    return foldOver('*', first, last, factor);
  }

  designant(rows: readonly (readonly Operand[])[]): Expression {
    return new Expression(T.designant(readRows(rows)));
  }

  inverse(rows: readonly (readonly Operand[])[]): Expression[][] {
    return T.inverseMatrix(readRows(rows)).map((row) => row.map((x) => new Expression(x)));
  }

  /** These hold for later claims, until `forget`. */
  assume(...hypotheses: Condition[]): void {
    this.knowledge = this.knowledge.assume(
      hypotheses.map((x) => ({ statement: statementOf(x) })),
      this.algebra,
    );
  }

  /** Drops the assumptions, and the lemmas that rest on them. */
  forget(): void {
    this.knowledge = this.knowledge.forget();
  }

  verify(claim: Condition, options?: ClaimOptions): Verdict {
    return this.decide(claim, options).verdict;
  }

  /** Verifies the claim and, if it is proved, keeps it for later ones. */
  lemma(name: string, claim: Condition, options?: ClaimOptions): Verdict {
    const { verdict, keep } = this.decide(claim, options);
    this.knowledge = keep(name);
    return verdict;
  }

  private decide(claim: Condition, all?: ClaimOptions): Verified {
    const {
      given = [],
      suggestions = true,
      ...options
    } = readOptions('verify', CLAIM_OPTIONS, all);
    const stated = given.map((x) => ({ statement: statementOf(x) }));
    const conjecture = { goal: statementOf(claim), given: stated, algebra: this.algebra };
    const { verdict, keep } = this.knowledge.verify(conjecture, options);
    if (verdict.verdict !== 'refuted' || !suggestions) return { verdict, keep };
    return {
      verdict: { ...verdict, ...repairTerms(this.knowledge, conjecture, options.checkpoint) },
      keep,
    };
  }

  /** A counterexample gives values by name, so no two symbols may share one. */
  private claimName(name: string): void {
    checkWords([...this.names, name]);
    this.names.push(name);
  }
}
