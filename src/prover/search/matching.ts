/** Finds the integers at which a pattern such as U[m + 1, J] is a given atom. */
import { rational } from '../../fields/rational.js';
import { ZERO, scale, sub, summandsOf } from '../../terms/build.js';
import { isInteger } from '../../terms/sorts.js';
import type { Node, Term } from '../../terms/term.js';
import { contains, substitute } from '../../terms/walk.js';

export type Binding = ReadonlyMap<Term, Term>;

/** Collects the polynomials that must vanish for the two to agree. False if their shapes differ. */
function align(pattern: Node, target: Node, equations: Term[]): boolean {
  if (pattern === target) return true;
  if (pattern.isArithmetic && target.isArithmetic && pattern.isScalar && target.isScalar)
    return equations.push(sub(pattern as Term, target as Term)) > 0;
  if (pattern.kind !== target.kind || pattern.args.length !== target.args.length) return false;
  if (pattern.kind === 'symbol' && pattern.declaration !== (target as typeof pattern).declaration)
    return false;
  return pattern.args.every((arg, k) => align(arg, target.args[k], equations));
}

/** The value of x at which the polynomial is zero, if that is linear in x. */
export function solveLinear(polynomial: Term, x: Term): Term | undefined {
  const [slope] = summandsOf(polynomial).find(([, monomial]) => monomial === x) ?? [];
  const value = slope && sub(x, scale(rational.inv(slope), polynomial));
  return value && !contains(value, x) ? value : undefined;
}

/**
 * Extends the binding so that the pattern becomes the target. Variables that this does not settle stay
 * open, and the values of others may hold them. A wrong binding would only give a useless instance.
 */
export function match(
  pattern: Term,
  target: Term,
  variables: readonly Term[],
  known: Binding,
): Binding | undefined {
  const equations: Term[] = [];
  if (!align(pattern, target, equations)) return undefined;
  let binding = known;
  for (const equation of equations) {
    const rest = substitute(equation, binding);
    if (rest === ZERO) continue;
    const solutions = variables.map((x) => solveLinear(rest, x));
    const k = solutions.findIndex((value) => value && isInteger(value));
    if (k < 0) return undefined;
    const step: Binding = new Map([[variables[k], solutions[k]!]]);
    binding = new Map([
      ...[...binding].map(([x, y]) => [x, substitute(y, step)] as const),
      ...step,
    ]);
  }
  return binding;
}
