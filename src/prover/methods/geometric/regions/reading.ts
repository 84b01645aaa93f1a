/**
 * Reads a goal as a polynomial in multivectors. A part in which it is not one, such as the inverse of a
 * general multivector, counts as a multivector or a scalar of its own, which can only add values.
 */
import { distinctBy, postOrder } from '../../../../core/lists.js';
import { memoized } from '../../../../core/memory.js';
import { PSEUDOSCALAR, integerOf, number } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { isAtom } from '../../../../terms/walk.js';
import { Unsupported } from '../step-budget.js';

const MOST_COMPONENTS = 100;
export const MOST_LETTERS = 9;
const POLYNOMIAL = ['sum', 'product', 'power', 'reverse', 'involute', 'grade', 'bilinear'];

/**
 * `generic` parts hold only scalars and generic vectors, `adapted` ones are basis blades that may recur, and
 * a `variable` is polarised. An `opaque` part is a scalar of its own, and a `sign` a power of −1.
 */
export type Role = 'generic' | 'adapted' | 'variable' | 'opaque' | 'sign' | 'operation';

/** The degree in each variable, by their order. */
export type Degrees = readonly number[];

export const isSign = (x: Term): boolean =>
  x.kind === 'power' && x.args[0] === number(-1) && x.args[1].isArithmetic;

export class Reading {
  readonly variables: Term[] = [];
  readonly adapted: Term[] = [];
  readonly generic: Term[] = [];

  readonly roleOf = memoized((x: Term) => this.classify(x));
  /** The degrees of the homogeneous components of a term. */
  readonly componentsOf = memoized((x: Term) => this.findComponents(x));

  /** `blade` is taken as a basis blade, as is the pseudoscalar. */
  constructor(
    root: Term,
    private readonly isGeneric: (x: Term) => boolean,
    private readonly blade?: Term,
  ) {
    const partsOf = (x: Term): readonly Term[] =>
      this.roleOf(x) === 'operation' ? this.operands(x) : [];
    for (const x of postOrder([root], partsOf)) {
      const role = this.roleOf(x);
      if (role === 'variable') this.variables.push(x);
      else if (role === 'adapted' || role === 'generic') this[role].push(x);
    }
  }

  /** The parts whose values an operation needs. */
  operands(x: Term): readonly Term[] {
    return x.kind === 'grade' || x.kind === 'power' ? [x.args[0]] : x.args;
  }

  /** Whether x is a product of adapted blades and generic parts, by its form. */
  private isMonomial(x: Term): boolean {
    const role = this.roleOf(x);
    if (role !== 'operation') return role !== 'variable';
    const isBinary = (x.kind === 'sum' && x.args.length > 1) || (x.kind === 'grade' && !x.isScalar);
    const isSquare = x.kind !== 'bilinear' || x.args[0] === x.args[1];
    return !isBinary && isSquare && this.operands(x).every((arg) => this.isMonomial(arg));
  }

  private classify(x: Term): Role {
    if (x === PSEUDOSCALAR || x === this.blade) return 'adapted';
    if (isSign(x)) return 'sign';
    if (this.isGeneric(x)) return 'generic';

    const isOperation =
      x.kind === 'inverse' ? this.isMonomial(x.args[0]) : POLYNOMIAL.includes(x.kind);
    if (isOperation && !isAtom(x)) return 'operation';
    return x.isScalar ? 'opaque' : 'variable';
  }

  private findComponents(x: Term): Degrees[] {
    if (this.roleOf(x) !== 'operation')
      return [this.variables.map((variable) => Number(variable === x))];
    const distinct = (all: readonly Degrees[]): Degrees[] => {
      const found = distinctBy(all, String);
      const isHigh = (degrees: Degrees): boolean =>
        degrees.reduce((a, b) => a + b, 0) > MOST_LETTERS;
      if (found.length > MOST_COMPONENTS || found.some(isHigh)) throw new Unsupported();
      return found;
    };
    const parts = this.operands(x).map((arg) => this.componentsOf(arg));
    if (x.kind === 'sum') return distinct(parts.flat());
    const exponent = x.kind === 'power' ? integerOf(x.args[1])! : 1;
    if (exponent > MOST_COMPONENTS) throw new Unsupported();
    return (x.kind === 'power' ? Array<Degrees[]>(exponent).fill(parts[0]) : parts).reduce(
      (left, right) =>
        distinct(left.flatMap((p) => right.map((q) => p.map((degree, k) => degree + q[k])))),
    );
  }
}
