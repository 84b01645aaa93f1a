/** The constructors of statements. Those about plain numbers are decided as they are built. */
import { rational } from '../fields/rational.js';
import { ZERO, number, sub } from './build.js';
import { intern, type Property, type Statement, type Term } from './term.js';

export const TRUE = intern({ kind: 'and' });
export const FALSE = intern({ kind: 'or' });

export const truth = (holds: boolean): Statement => (holds ? TRUE : FALSE);

function comparison(
  kind: 'equal' | 'less' | 'atMost',
  holds: (sign: number) => boolean,
): (left: Term, right: Term) => Statement {
  return (left, right) => {
    const gap = left.isArithmetic && right.isArithmetic ? sub(left, right) : undefined;
    if (gap?.kind === 'number') return truth(holds(rational.compare(gap.value, rational.zero)));
    return intern({ kind }, [left, right]);
  };
}

export const equal = comparison('equal', (sign) => sign === 0);
export const less = comparison('less', (sign) => sign < 0);
export const atMost = comparison('atMost', (sign) => sign <= 0);

export function hasGrade(x: Term, k: Term | number): Statement {
  const grade = typeof k === 'number' ? number(k) : k;
  if (x.kind === 'number' && grade.kind === 'number') return truth(x === ZERO || grade === ZERO);
  return intern({ kind: 'hasGrade' }, [x, grade]);
}

export function is(x: Term, property: Property): Statement {
  if (x.kind === 'number' && property === 'invertible') return truth(x !== ZERO);
  return intern({ kind: 'is', property }, [x]);
}

/** The operands of `not`, `and` and `or`; the range and the body of `forAll`. */
export function clausesOf(statement: Statement): readonly Statement[] {
  return (statement.kind === 'forAll' ? statement.args.slice(0, 2) : statement.args) as Statement[];
}

/** The operands of a comparison, of `hasGrade` and of `is`. */
export function sidesOf(statement: Statement): readonly Term[] {
  return statement.args as Term[];
}

/** Whether it says that something vanishes. */
export const isEquation = ({ kind }: Statement): boolean => kind === 'equal' || kind === 'hasGrade';

export function variablesOf(forAll: Statement): readonly Term[] {
  return forAll.args.slice(2) as Term[];
}

/** The statements that an `and` joins; any other stands alone. */
export function conjunctsOf(statement: Statement): readonly Statement[] {
  return statement.kind === 'and' ? clausesOf(statement) : [statement];
}

function junction(kind: 'and' | 'or', statements: readonly Statement[]): Statement {
  const decisive = truth(kind === 'or');
  const flat = [...new Set(statements.flatMap((s) => (s.kind === kind ? clausesOf(s) : [s])))];
  if (flat.includes(decisive)) return decisive;
  return flat.length === 1 ? flat[0] : intern({ kind }, flat);
}

export const and = (statements: readonly Statement[]): Statement => junction('and', statements);
export const or = (statements: readonly Statement[]): Statement => junction('or', statements);

/** The negation, moved inwards, so that `not` stands only before a single relation or a `forAll`. */
export function not(statement: Statement): Statement {
  const [left, right] = sidesOf(statement);
  switch (statement.kind) {
    case 'not':
      return clausesOf(statement)[0];
    case 'and':
      return or(clausesOf(statement).map(not));
    case 'or':
      return and(clausesOf(statement).map(not));
    case 'less':
      return atMost(right, left);
    case 'atMost':
      return less(right, left);
    default:
      return intern({ kind: 'not' }, [statement]);
  }
}

export const implies = (condition: Statement, consequence: Statement): Statement =>
  or([not(condition), consequence]);

/** A term that is one of two others, by a condition. */
export function conditional(condition: Statement, whenTrue: Term, whenFalse: Term): Term {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? whenTrue : whenFalse;
  return intern({ kind: 'if' }, [condition, whenTrue, whenFalse]);
}
