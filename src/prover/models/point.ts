/** Values for all the symbols of a claim, each chosen when it is first asked for, and what follows from them. */
import type { Fraction } from 'fraction.js';
import { solveLeftSystem } from '../../clifford/designant.js';
import { DoesNotExistError, LimitError, NoInverseError, unless } from '../../core/errors.js';
import { entryOf, identityOf } from '../../core/memory.js';
import { sum } from '../../fields/arithmetic.js';
import { numeratorOf, rational } from '../../fields/rational.js';
import { rowsOf } from '../../terms/build.js';
import { clausesOf, sidesOf } from '../../terms/statements.js';
import type { Declaration, Node, NodeOf, Statement, Term } from '../../terms/term.js';
import { declarationsOf } from '../../terms/walk.js';
import { valuation, type Valuation } from '../evaluate.js';
import { applyElementary } from './functions.js';
import { isExactValue, vanishes, type Kind, type Meter, type Model } from './model.js';
import { PI, isExact, reals, signOf, type Real } from './reals.js';

const DEEPEST_RECURSION = 100;
const MOST_POSTPONED = 25;
const CALL_COST = 30;

/** A plain symbol, or a sequence at given indices. */
export interface Entry {
  readonly declaration: Declaration;
  readonly indices: readonly number[];
}

export const keyOf = ({ declaration, indices }: Entry): string =>
  `${declaration.id}[${indices.join()}]`;

/** An entry that nothing defines, with its value. */
export interface Unknown extends Entry, Kind {
  value: unknown;
}

export type Bindings = ReadonlyMap<Term, unknown>;

/** Gives the term that defines an entry, with values for its integers; nothing if the entry is free. */
export type Definitions = (
  entry: Entry,
) => { readonly term: Term; readonly integers: ReadonlyMap<Term, number> } | undefined;

/** How finitely many unknowns give every entry a value. */
export interface Extension {
  readonly definitions?: Definitions;
  /** These sequences repeat themselves in each index. */
  readonly periods?: ReadonlyMap<Declaration, number>;
}

/** Undefined where it cannot be told. */
export type Truth = boolean | undefined;

/** Whether the error only says that something has no value here, or none that can be computed. */
export function isValueless(error: unknown): boolean {
  return error instanceof DoesNotExistError || error instanceof LimitError;
}

class Postponed extends Error {
  constructor(readonly compute: () => void) {
    super('postponed');
  }
}

const INTEGERS = { ring: rational, scale: rational.mul, reverse: (x: Fraction): Fraction => x };

/** The values of terms and statements, where some variables are bound. */
export class Scope {
  readonly valueOf: Valuation<unknown>;
  private readonly fractionOf: Valuation<Fraction>;

  constructor(
    private readonly point: Point,
    private readonly bindings: Bindings = new Map(),
  ) {
    this.fractionOf = valuation(INTEGERS, (x) =>
      x.kind === 'symbol' ? (this.realOf(x) as Fraction) : undefined,
    );
    this.valueOf = valuation(
      point.model,
      (x) => this.own(x),
      (x) => this.integerOf(x),
    );
  }

  integerOf(x: Term): number {
    const value = this.fractionOf(x);
    const n = Number(numeratorOf(value));
    if (value.d === 1n && Number.isSafeInteger(n)) return n;
    throw new LimitError('an index is out of reach');
  }

  entryOf(x: NodeOf<'symbol'>): Entry {
    return { declaration: x.declaration, indices: x.args.map((i) => this.integerOf(i as Term)) };
  }

  private realOf(x: Term): Real {
    const { model } = this.point;
    const value = this.valueOf(x);
    const [re, im = reals.zero] = model.scalars.parts(model.scalarPart(value));
    if ((x.isScalar || model.isScalar(value)) && reals.isZero(im)) return re;
    throw new LimitError('only real scalars have an order');
  }

  private own(x: Term): unknown {
    const { point } = this;
    const { model } = point;
    const args: readonly Term[] = x.args;
    if (x.isArithmetic && x.kind !== 'symbol') return point.real(this.fractionOf(x));
    switch (x.kind) {
      case 'symbol':
        if (this.bindings.has(x)) return this.bindings.get(x);
        return x.declaration.recurrence ? this.call(x) : point.valueAt(this.entryOf(x));
      case 'constant':
        if (x.name === 'pseudoscalar') return undefined;
        return x.name === 'pi' ? point.real(PI) : model.scalar(model.scalars.field.from('i'));
      case 'function':
        return applyElementary(model, x.name, this.valueOf(args[0]), {
          isScalar: args[0].isScalar,
          isComplexVector: declarationsOf(args).some(({ sort }) => sort === 'complexVector'),
        });
      case 'fold':
        return this.fold(x);
      case 'if': {
        const truth = this.truthOf(x.args[0] as Node as Statement);
        if (truth === undefined) throw new LimitError('a condition could not be decided');
        return this.valueOf(args[truth ? 1 : 2]);
      }
      default:
        return undefined;
    }
  }

  private call(x: NodeOf<'symbol'>): unknown {
    const { parameters, body } = x.declaration.recurrence!;
    const args = x.args as readonly Term[];
    const values = args.map(this.valueOf);
    const names = args.map((arg, k) =>
      arg.isArithmetic ? rational.format(this.fractionOf(arg)) : identityOf(values[k] as object),
    );
    const bindings = new Map(parameters.map((parameter, k) => [parameter, values[k]]));
    return this.point.derive(`${x.declaration.id}(${names.join()})`, body, bindings);
  }

  private fold(x: NodeOf<'fold'>): unknown {
    const { point } = this;
    const { ring } = point.model;
    const [variable, first, last, body] = x.args as Term[];
    const [from, to] = [this.integerOf(first), this.integerOf(last)];
    point.meter.spend(CALL_COST * Math.max(0, to - from));
    const values = Array.from({ length: Math.max(0, to - from + 1) }, (_, k) => {
      const bindings = new Map(this.bindings).set(variable, point.real(rational.from(from + k)));
      return new Scope(point, bindings).valueOf(body);
    });
    return x.operator === '+' ? sum(ring, values) : values.reduce(ring.mul, ring.one);
  }

  /** The two values that `equal` and `hasGrade` compare. */
  sidesAt(relation: Statement): [unknown, unknown] {
    const [x, y] = sidesOf(relation);
    const left = this.valueOf(x);
    if (relation.kind !== 'hasGrade') return [left, this.valueOf(y)];
    return [left, this.point.model.grade(left, this.integerOf(y))];
  }

  gapOf(relation: Statement): unknown {
    return this.point.model.ring.sub(...this.sidesAt(relation));
  }

  private isInvertible(x: Term): boolean {
    const { ring } = this.point.model;
    const rows = (x.kind === 'matrix' ? rowsOf(x) : [[x]]).map((row) => row.map(this.valueOf));
    const zeros = rows.map(() => ring.zero);
    return unless(NoInverseError, () => solveLeftSystem(ring, rows, zeros)) !== undefined;
  }

  /** `and` and `or` stop at the first operand that decides them, since the next may have no value. */
  truthOf(statement: Statement): Truth {
    const { model } = this.point;
    const [x, y] = sidesOf(statement);
    switch (statement.kind) {
      case 'equal':
        if (statement.isArithmetic) return rational.equals(this.fractionOf(x), this.fractionOf(y));
        return vanishes(model, this.gapOf(statement));
      case 'hasGrade':
        return vanishes(model, this.gapOf(statement));
      case 'less':
      case 'atMost': {
        const [left, right] = [x, y].map((side) =>
          side.isArithmetic ? this.fractionOf(side) : this.realOf(side),
        );
        const sign = signOf(reals.sub(right, left));
        return sign === undefined ? sign : sign >= Number(statement.kind === 'less');
      }
      case 'is':
        if (statement.property === 'invertible') return this.isInvertible(x);
        if (!isExactValue(model, this.valueOf(x))) return undefined;
        return model.has(this.valueOf(x), statement.property);
      case 'not': {
        const truth = this.truthOf(clausesOf(statement)[0]);
        return truth === undefined ? truth : !truth;
      }
      case 'and':
      case 'or': {
        const decisive = statement.kind === 'or';
        let result: Truth = !decisive;
        for (const clause of clausesOf(statement)) {
          const truth = this.truthOf(clause);
          if (truth === decisive) return truth;
          if (truth === undefined) result = truth;
        }
        return result;
      }
      case 'forAll':
        return undefined;
    }
  }
}

export class Point {
  readonly unknowns = new Map<string, Unknown>();
  /** Every entry that was asked for since the last change, those that are defined included. */
  readonly asked = new Map<string, Entry>();
  /** The unknowns that were read since the last change. */
  readonly read = new Set<Unknown>();
  scope: Scope;
  private readonly derived = new Map<string, unknown>();
  private depth = 0;

  constructor(
    readonly model: Model,
    readonly meter: Meter,
    public draw: (entry: Entry & Kind) => unknown,
    private readonly extension: Extension = {},
  ) {
    this.scope = new Scope(this);
  }

  real(x: Real): unknown {
    return this.model.scalar(this.model.scalars.from(x));
  }

  /** To be called after the value of an unknown has changed. */
  refresh(): void {
    this.meter.spend(CALL_COST);
    for (const memory of [this.derived, this.asked, this.read]) memory.clear();
    this.scope = new Scope(this);
  }

  kindOf({ sort, grade }: Declaration): Kind {
    const k = grade && this.scope.integerOf(grade);
    if (k !== undefined && k < 0) throw new DoesNotExistError('a grade is negative');
    return { sort, grade: k };
  }

  valueAt(entry: Entry): unknown {
    const { definitions, periods } = this.extension;
    this.asked.set(keyOf(entry), entry);
    const definition = definitions?.(entry);
    if (definition) {
      const bindings = [...definition.integers].map(
        ([x, n]) => [x, this.real(rational.from(n))] as const,
      );
      return this.derive(keyOf(entry), definition.term, new Map(bindings));
    }
    const { declaration } = entry;
    const period = periods?.get(declaration);
    const indices = entry.indices.map((i) => (period ? ((i % period) + period) % period : i));
    const key = keyOf({ declaration, indices });
    const unknown = entryOf(this.unknowns, key, () => {
      const free = { declaration, indices, ...this.kindOf(declaration) };
      return { ...free, value: this.draw(free) };
    });
    this.read.add(unknown);
    return unknown.value;
  }

  /** The value of a recurrence's body or of a rule, which is computed once. */
  derive(key: string, term: Term, bindings: Bindings): unknown {
    if (this.derived.has(key)) return this.derived.get(key);
    const compute = (): void => void this.derived.set(key, new Scope(this, bindings).valueOf(term));
    if (this.depth >= DEEPEST_RECURSION) throw new Postponed(compute);
    this.meter.spend(CALL_COST);
    const pending = [compute];
    this.depth++;
    try {
      while (pending.length > 0) this.resume(pending);
    } finally {
      this.depth--;
    }
    return this.derived.get(key);
  }

  /** A call that is too deep for the stack is made from the top first. */
  private resume(pending: (() => void)[]): void {
    try {
      pending.at(-1)!();
      pending.pop();
    } catch (error) {
      if (!(error instanceof Postponed) || this.depth > 1) throw error;
      if (pending.push(error.compute) > MOST_POSTPONED)
        throw new LimitError('the recursion is too deep');
    }
  }

  /** The result of `work`, or undefined if it has no value here. An exhausted budget still throws. */
  attempt<R>(work: () => R): R | undefined {
    try {
      return work();
    } catch (error) {
      if (!isValueless(error)) throw error;
      if (error instanceof LimitError) {
        this.meter.budget.check();
        this.meter.spend(CALL_COST);
      }
      return undefined;
    }
  }

  /** Whether x is a value that a symbol of this kind can take. */
  admits({ sort, grade }: Kind, x: unknown): boolean {
    const { model } = this;
    const hasGrade = (k: number): boolean => model.ring.equals(x, model.grade(x, k));
    const isReal = (): boolean =>
      model.terms(x).every(([, c]) => reals.isZero(model.scalars.parts(c)[1] ?? reals.zero));
    if (sort === 'scalar') return model.isScalar(x);
    if (sort === 'integer') {
      const [n] = model.scalars.parts(model.scalarPart(x));
      return model.isScalar(x) && isReal() && isExact(n) && n.d === 1n;
    }
    if (sort === 'vector' || sort === 'complexVector') {
      const places = model.basis({ sort }).map((unit) => model.terms(unit)[0][0]);
      return isReal() && model.terms(x).every(([place]) => places.includes(place));
    }
    if (grade !== undefined && !hasGrade(grade)) return false;
    if (sort !== 'blade' && sort !== 'versor') return true;
    return isReal() && isExactValue(model, x) && model.has(x, sort);
  }
}
