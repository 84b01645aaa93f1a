/** The values of terms and statements at a point. */
import type Fraction from 'fraction.js';
import { solveLeftSystem } from '../../clifford/designant.js';
import { LimitError, NoInverseError, unless } from '../../core/errors.js';
import { identityOf } from '../../core/memory.js';
import { sum } from '../../fields/arithmetic.js';
import { numeratorOf, rational } from '../../fields/rational.js';
import { rowsOf } from '../../terms/build.js';
import { clausesOf, sidesOf } from '../../terms/statements.js';
import type { Node, NodeOf, Statement, Term } from '../../terms/term.js';
import { declarationsOf } from '../../terms/walk.js';
import { valuation, type Valuation } from '../evaluate.js';
import { applyElementary } from './functions.js';
import { isExactValue, vanishes } from './model.js';
import type { Entry, Point } from './point.js';
import { PI, reals, signOf, type Real } from './reals.js';

/** Steps of the meter. */
export const CALL_COST = 30;

export type Bindings = ReadonlyMap<Term, unknown>;

/** Undefined where it cannot be told. */
export type Truth = boolean | undefined;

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
