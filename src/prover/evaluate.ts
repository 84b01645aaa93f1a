/** The value of a term, in any ring that has its operations. */
import type { Fraction } from 'fraction.js';
import type { CliffordAlgebra } from '../clifford/algebra.js';
import { designant, solveLeftSystem } from '../clifford/designant.js';
import type { Multivector } from '../clifford/multivector.js';
import { LimitError } from '../core/errors.js';
import { power, sum } from '../fields/arithmetic.js';
import type { RingWithInverse } from '../fields/field.js';
import { integerOf, rowsOf } from '../terms/build.js';
import type { Bilinear, Term } from '../terms/term.js';

/** What a ring lacks, a term may not use. */
export interface Operations<V> {
  readonly ring: RingWithInverse<V>;
  readonly scale: (c: Fraction, x: V) => V;
  readonly reverse: (x: V) => V;
  readonly involute?: (x: V) => V;
  readonly grade?: (x: V, k: number) => V;
  readonly bilinear?: (name: Bilinear, x: V, y: V) => V;
  readonly basisBlade?: (indices: readonly number[]) => V;
  readonly pseudoscalar?: () => V;
}

export function cliffordOperations<T>(algebra: CliffordAlgebra<T>): Operations<Multivector<T>> {
  return {
    ring: algebra,
    scale: (c, x) => (c.equals(1) ? x : x.scale(c)),
    reverse: (x) => x.reverse(),
    involute: (x) => x.involute(),
    grade: (x, k) => (k < 0 ? algebra.zero : x.grade(k)),
    bilinear: (name, x, y) => x[name](y),
    basisBlade: (indices) => algebra.blade(indices),
    pseudoscalar: () => algebra.pseudoscalar(),
  };
}

export type Valuation<V> = (x: Term) => V;

function needed<X>(what: string, x: X | undefined): X {
  if (x === undefined) throw new LimitError(`${what} cannot be evaluated here`);
  return x;
}

/**
 * A valuation that remembers its results. `own` is asked first about every node, and must answer for
 * symbols, π, i, functions, folds and branches. `integer` reads an exponent or a grade. An inverse that
 * does not exist throws NoInverseError, even if its coefficient is 0.
 */
export function valuation<V>(
  operations: Operations<V>,
  own: (x: Term, valueOf: Valuation<V>) => V | undefined,
  integer: (x: Term) => number | undefined = integerOf,
): Valuation<V> {
  const { ring, scale } = operations;

  const integerAt = (x: Term): number => needed('a symbolic integer', integer(x));
  const matrixOf = (x: Term): V[][] => rowsOf(x).map((row) => row.map(valueOf));

  const compute = (x: Term): V | undefined => {
    const args: readonly Term[] = x.args;
    switch (x.kind) {
      case 'number':
        return scale(x.value, ring.one);
      case 'constant':
        return x.name === 'pseudoscalar' ? operations.pseudoscalar?.() : undefined;
      case 'basisBlade':
        return operations.basisBlade?.(x.indices);
      case 'sum':
        return sum(
          ring,
          args.map((arg, k) => scale(x.coefficients[k], valueOf(arg))),
        );
      case 'product':
        return args.map(valueOf).reduce((left, right) => ring.mul(left, right));
      case 'power':
        return power(ring, valueOf(args[0]), integerAt(args[1]));
      case 'inverse':
        return ring.inv(valueOf(args[0]));
      case 'reverse':
      case 'involute':
        return operations[x.kind]?.(valueOf(args[0]));
      case 'grade':
        return operations.grade?.(valueOf(args[0]), integerAt(args[1]));
      case 'bilinear':
        return operations.bilinear?.(x.name, valueOf(args[0]), valueOf(args[1]));
      case 'designant':
        return designant(ring, matrixOf(x));
      case 'inverseEntry': {
        const rows = matrixOf(x);
        const column = rows.map((_, k) => (k === x.column ? ring.one : ring.zero));
        return solveLeftSystem(ring, rows, column)[x.row];
      }
      default:
        return undefined;
    }
  };

  const values = new Map<Term, V>();
  const valueOf = (x: Term): V => {
    if (!values.has(x)) values.set(x, needed(`a ${x.kind}`, own(x, valueOf) ?? compute(x)));
    return values.get(x)!;
  };
  return valueOf;
}
