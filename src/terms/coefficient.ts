/** The coefficients of a term as a power series in one of its scalar symbols. */
import { InputError } from '../core/errors.js';
import { memoized } from '../core/memory.js';
import {
  ONE,
  ZERO,
  combination,
  integerOf,
  inverse,
  mul,
  neg,
  power,
  product,
  sum,
  summandsOf,
  symbol,
} from './build.js';
import { formatNode } from './format.js';
import type { Term } from './term.js';
import { declarationsOf, rebuild } from './walk.js';

/** Whether x changes with the symbol z, perhaps through a recurrence. */
export function dependsOn(x: Term, z: Term): boolean {
  return declarationsOf([x]).some((declaration) => symbol(declaration) === z);
}

/** The coefficients found so far, by symbol and by term. */
const expansionsIn = memoized<Term, (x: Term) => Term[]>(
  () => memoized<Term, Term[]>(() => [], new WeakMap()),
  new WeakMap(),
);

/** The coefficient of z^order. An inverse needs one at z = 0. */
export function coefficient(root: Term, z: Term, order: number): Term {
  const convolve = (k: number, first: number, term: (j: number) => Term): Term =>
    sum(Array.from({ length: k + 1 - first }, (_, j) => term(first + j)));
  const compute = (x: Term, k: number): Term => {
    const args = x.args as readonly Term[];
    if (x === z) return k === 1 ? ONE : ZERO;
    if (!dependsOn(x, z)) return k === 0 ? x : ZERO;
    switch (x.kind) {
      case 'sum':
        return combination(summandsOf(x).map(([c, arg]) => [c, of(arg, k)]));
      case 'reverse':
      case 'involute':
      case 'grade':
        return rebuild(x, args.with(0, of(args[0], k)));
      case 'bilinear':
        return convolve(k, 0, (j) => rebuild(x, [of(args[0], j), of(args[1], k - j)]));
      case 'product':
        return convolve(k, 0, (j) =>
          mul(of(product(args.slice(0, -1)), j), of(args.at(-1)!, k - j)),
        );
      // (1/x)_k = −x_0⁻¹ Σ x_j (1/x)_{k−j}
      case 'inverse':
        if (k === 0) return inverse(of(args[0], 0));
        return neg(
          mul(
            of(x, 0),
            convolve(k, 1, (j) => mul(of(args[0], j), of(x, k - j))),
          ),
        );
      case 'power':
        if (args[1].kind !== 'number') break;
        return convolve(k, 0, (j) =>
          mul(of(power(args[0], integerOf(args[1])! - 1), j), of(args[0], k - j)),
        );
    }
    throw new InputError(`the coefficients of ${formatNode(x)} are not known`);
  };
  const known = expansionsIn(z);
  const of = (x: Term, k: number): Term => (known(x)[k] ??= compute(x, k));
  return of(root, order);
}
