/** Plans for meeting the hypotheses that hold at all indices, with finitely many values. */
import { tuples } from '../../core/lists.js';
import { memoized } from '../../core/memory.js';
import { ZERO, integerOf, number } from '../../terms/build.js';
import { TRUE, and, clausesOf, implies } from '../../terms/statements.js';
import {
  isStatement,
  type Declaration,
  type Node,
  type Statement,
  type Term,
} from '../../terms/term.js';
import { atomsOf, declarationsOf, nodesOf, substitute, withValue } from '../../terms/walk.js';
import { allNodesOf } from '../scope.js';
import { lowerBound, upperBound } from '../search/integers.js';
import type { Entry } from './point.js';
import { dividesUniformly, isEntry, isUniform, rulesFor, rulesFrom } from './rules.js';
import type { Law, Rule } from './rules.js';

export interface Plan {
  /** They define entries from others. */
  readonly rules: readonly Rule[];
  /** Their sequences repeat, so that they hold at all indices once they hold for each remainder. */
  readonly periodic: readonly Law[];
  /** They are met near the entries that are shown. */
  readonly local: readonly Law[];
  /** Whether the values extend to all indices: the local laws ask only that something is not singular. */
  readonly extends: boolean;
}

const sequencesIn = (roots: readonly Node[]): Declaration[] =>
  allNodesOf(roots)
    .filter(isEntry)
    .map(({ declaration }) => declaration);

export const repeating = ({ periodic }: Plan): Declaration[] =>
  sequencesIn(periodic.map(({ body }) => body));

export const isCall = (x: Node): boolean => x.kind === 'symbol' && 'recurrence' in x.declaration;

/** Whether the variables only select entries, also of recurrences that take in new entries at each step. */
function isSteady(root: Node, variables: readonly Term[]): boolean {
  const isHidden = (x: Node): boolean =>
    isEntry(x) || isCall(x) || (isStatement(x) && x.isArithmetic);
  const hides = (node: Node, indices: readonly Term[]): boolean =>
    !nodesOf([node], (x) => !isHidden(x)).some(
      (x) => x.isArithmetic && indices.includes(x as Term),
    );
  return (
    isUniform(root, variables) ||
    (hides(root, variables) &&
      declarationsOf([root]).every(
        ({ recurrence }) =>
          !recurrence ||
          (hides(recurrence.body, recurrence.parameters) &&
            sequencesIn([recurrence.body]).length > 0),
      ))
  );
}

/** It holds for generic values, if it holds for some. */
function isOpen(law: Law): boolean {
  const { body, variables } = law;
  const isNonSingular =
    body.kind === 'not'
      ? clausesOf(body)[0].kind === 'equal'
      : body.kind === 'is' && body.property === 'invertible';
  return isNonSingular && isSteady(body, variables) && dividesUniformly(body, law);
}

function canRepeat({ body, variables }: Law): boolean {
  const indices = nodesOf([body])
    .filter(isEntry)
    .flatMap(({ args }) => args);
  const isWhole = (x: Node): boolean =>
    x.kind !== 'sum' || x.coefficients.every(({ d }) => d === 1n);
  return isUniform(body, variables) && nodesOf(indices).every(isWhole);
}

function planWith(laws: readonly Law[], equations: readonly Law[]): Plan[] {
  const rules = equations.length > 0 ? rulesFor(equations) : [];
  if (!rules) return [];
  const others = laws.filter((law) => !equations.includes(law));
  const periodic = others.filter((law) => !isOpen(law));
  const plan = { rules, periodic, local: others.filter(isOpen), extends: true };
  const isDefined = (d: Declaration): boolean =>
    rules.some(({ target }) => target.declaration === d);
  return periodic.every(canRepeat) && !repeating(plan).some(isDefined) ? [plan] : [];
}

/** The best first. The last, which gives examples but no counterexamples, is there only if no other is. */
export function plansFor(laws: readonly Law[]): Plan[] {
  const solvable = laws.filter((law) => rulesFrom(law).length > 0);
  const plans = [...planWith(laws, solvable), ...(solvable.length > 0 ? planWith(laws, []) : [])];
  if (plans.some(({ rules }) => rules.length > 0 || laws.length === 0)) return plans;
  return [...plans, { rules: [], periodic: [], local: laws, extends: false }];
}

const valuesMap = (variables: readonly Term[], values: readonly number[]): Map<Term, Term> =>
  new Map(variables.map((x, k) => [x, number(values[k])]));

/** The law for each remainder of its variables, whatever its range is. */
export function periodicInstances({ variables, body }: Law, period: number): Statement[] {
  const remainders = Array.from({ length: period }, (_, k) => k);
  return [...tuples(variables.map(() => remainders))].map((values) =>
    substitute(body, valuesMap(variables, values)),
  );
}

/** The law at these values of each variable, where they lie in its range. */
export function instancesAt(
  { variables, range, body }: Law,
  values: readonly (readonly number[])[],
  integers: ReadonlyMap<Term, number>,
  most: number,
): Statement[] {
  const fixed = valuesMap([...integers.keys()], [...integers.values()]);
  const found: Statement[] = [];
  let left = 20 * most;
  for (const tuple of tuples(values)) {
    if (found.length >= most || left-- === 0) break;
    const all = new Map([...fixed, ...valuesMap(variables, tuple)]);
    const within = substitute(and(range), all);
    if (within === TRUE) found.push(substitute(body, all));
    else if (declarationsOf([within]).length > 0)
      found.push(implies(within, substitute(body, all)));
  }
  return found;
}

/** For each variable, the value in its range that is nearest to 0. */
const startsOf = memoized(
  ({ variables, range }: Law) =>
    variables.map((x) => Math.min(Math.max(0, lowerBound(range, x)), upperBound(range, x))),
  new WeakMap(),
);

/** For each variable: the values at which the law names one of these entries, and the first of its range. */
export function valuesNear(law: Law, entries: readonly Entry[]): number[][] {
  const { variables, body } = law;
  const occurrences = nodesOf([body]).filter(isEntry);
  return variables.map((x, place) => {
    const near = occurrences.flatMap(({ declaration, args }) =>
      args.flatMap((index, k) => {
        const offset = atomsOf([index]).includes(x)
          ? integerOf(withValue(index as Term, x, ZERO))
          : undefined;
        if (offset === undefined) return [];
        return entries.flatMap((entry) =>
          entry.declaration === declaration ? entry.indices[k] - offset : [],
        );
      }),
    );
    const first = startsOf(law)[place];
    return [...new Set([first, ...near, first + 1])].filter(Number.isSafeInteger);
  });
}
