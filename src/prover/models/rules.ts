/**
 * Hypotheses over all indices, read as rules that define entries from others.
 *
 * Give each entry a height: a weighted sum of its indices, plus an offset for its sequence. Suppose that
 * each equation can be solved for its highest entry, and that no entry is the highest of two instances.
 * If the heights are bounded below, then any values of the other entries extend to all indices, by
 * induction on the height. If they are not, the instances below a cut are solved for their lowest entry
 * instead, and the induction runs both ways from the cut.
 *
 * The extension needs inverses without end. The rules may not divide by anything that names an index,
 * unless the range keeps it from zero, so that what exists in one window exists in each for generic
 * values; and a claim that fails at a point fails near it too.
 */
import { tuples } from '../../core/lists.js';
import { entryOf } from '../../core/memory.js';
import { ZERO, integerOf, number, scale, splitCoefficient, sub, sum } from '../../terms/build.js';
import { mayLeaveReals } from '../../terms/term.js';
import { divisorAt } from '../../terms/conditions.js';
import { solvedFor } from '../../terms/isolate.js';
import { TRUE, and, atMost, clausesOf, conjunctsOf, equal, less } from '../../terms/statements.js';
import { not, variablesOf } from '../../terms/statements.js';
import type { Declaration, Node, NodeOf, Statement, Term } from '../../terms/term.js';
import {
  contains,
  declarationsOf,
  freshCopy,
  nodesOf,
  substitute,
  withValue,
} from '../../terms/walk.js';
import { entails, isSatisfiable, lowerBound, type Range } from '../search/integers.js';
import { keyOf, type Definitions, type Entry } from './point.js';

const MOST_CHOICES = 300;
/** Heights are spread out, to leave room for the offsets. */
const SPACING = 8;
const WEIGHTS = [
  [1],
  [0, 1],
  [1, 1],
  [2, 1],
  [1, 2],
  [3, 1],
  [1, -1],
  [0, 0, 1],
  [1, 1, 1],
].flatMap((weights) => [weights, weights.map((w) => -w)]);
/** The instances whose highest entry is lower than this run backwards. */
const CUT = 0;

/** `body for all variables in range`, where the body is no conjunction. */
export interface Law {
  readonly variables: readonly Term[];
  readonly range: Range;
  readonly body: Statement;
}

type Occurrence = Term & NodeOf<'symbol'>;

/** A law, solved for one of its entries. */
export interface Rule extends Law {
  readonly target: Occurrence;
  readonly term: Term;
}

export function lawsOf(statement: Statement, variables: Term[] = [], range: Range = []): Law[] {
  const [first, second] = clausesOf(statement);
  if (statement.kind === 'and')
    return clausesOf(statement).flatMap((s) => lawsOf(s, variables, range));
  if (statement.kind === 'forAll')
    return lawsOf(
      second,
      [...variables, ...variablesOf(statement)],
      [...range, ...conjunctsOf(first)],
    );
  const cases = statement.kind === 'or' ? clausesOf(statement) : [];
  const open = cases.filter((s) => !s.isArithmetic);
  if (open.length !== 1 || variables.length === 0) return [{ variables, range, body: statement }];
  return lawsOf(open[0], variables, [...range, ...cases.filter((s) => s.isArithmetic).map(not)]);
}

export const isEntry = (x: Node): x is Occurrence =>
  x.kind === 'symbol' && x.args.length > 0 && !x.declaration.recurrence;

/** Whether the variables occur only as indices of sequences that no recurrence defines. */
export function isUniform(node: Node, variables: readonly Term[]): boolean {
  return !nodesOf([node], (x) => !isEntry(x)).some((x) => variables.includes(x as Term));
}

/** Whether each entry that it has, or inverts, can be taken to exist at every index. */
export function dividesUniformly(node: Node, { variables, range }: Law): boolean {
  const bound = nodesOf([node]).flatMap((x) => (x.kind === 'fold' ? [x.args[0]] : []));
  const indices = [...variables, ...bound];
  return nodesOf([node]).every((x) => {
    if (x.kind === 'symbol' && x.declaration.recurrence)
      return isUniform(x, indices) || !nodesOf([x.declaration.recurrence.body]).some(isFallible);
    if (!isFallible(x)) return true;
    const divisor = divisorAt(x);
    if (divisor?.isArithmetic) return entails(range, not(equal(divisor, ZERO)));
    return divisor !== undefined && isUniform(divisor, indices);
  });
}

function isFallible(x: Node): boolean {
  if (x.kind === 'power')
    return x.args[1].kind !== 'number' && (x.args[0].kind !== 'number' || x.args[0] === ZERO);
  if (x.kind === 'if') return !x.args[0].isArithmetic;
  return divisorAt(x) !== undefined || mayLeaveReals(x);
}

/** Each index is a multiple of one variable plus a number; and each variable is one index. */
function patternOf({ args }: Occurrence, variables: readonly Term[]): Pattern | undefined {
  const pattern = (args as readonly Term[]).map((index) => {
    const variable = variables.find((x) => contains(index, x));
    const offset = integerOf(variable ? withValue(index, variable, ZERO) : index);
    if (offset === undefined) return undefined;
    if (!variable) return { variable, offset, slope: 0 };
    const [slope, rest] = splitCoefficient(sub(index, number(offset)));
    return rest === variable && slope.d === 1n
      ? { variable, offset, slope: slope.valueOf() }
      : undefined;
  });
  const isWhole = pattern.every((x) => x !== undefined);
  return isWhole &&
    variables.every((x) => pattern.filter(({ variable }) => variable === x).length === 1)
    ? pattern
    : undefined;
}

type Pattern = readonly { variable?: Term; slope: number; offset: number }[];

export function rulesFrom(law: Law): Rule[] {
  const entries = nodesOf([law.body], (x) => x.kind !== 'fold').filter(isEntry);
  return entries.flatMap((target) => {
    const term = patternOf(target, law.variables) && solvedFor(law.body, target);
    return term && dividesUniformly(equal(term, ZERO), law) ? [{ ...law, target, term }] : [];
  });
}

/** The entries in a term, each with what is known of the variables of the folds around it. */
function occurrences(node: Node, range: Range): { entry: Occurrence; range: Range }[] {
  return nodesOf([node], (x) => x.kind !== 'fold').flatMap((x) => {
    if (x.kind !== 'fold') return isEntry(x) ? [{ entry: x, range }] : [];
    const [variable, first, last, body] = x.args as Term[];
    return occurrences(body, [...range, atMost(first, variable), atMost(variable, last)]);
  });
}

function mayCollide(a: Rule, b: Rule): boolean {
  if (a.target.declaration !== b.target.declaration) return false;
  const renaming = new Map(b.variables.map((x) => [x, freshCopy(x)]));
  const same = a.target.args.map((index, k) =>
    equal(index as Term, substitute(b.target.args[k] ?? ZERO, renaming)),
  );
  return isSatisfiable([...a.range, ...b.range.map((s) => substitute(s, renaming)), ...same]);
}

const areDisjoint = (rules: readonly Rule[]): boolean =>
  rules.every((a, k) => rules.slice(k + 1).every((b) => !mayCollide(a, b)));

const least = (range: Range, x: Term): number => integerOf(x) ?? lowerBound(range, x);

type Height = (entry: Occurrence) => Term;

/** Offsets that put each target above the other defined entries of its rule, by Bellman and Ford's method. */
function heightFor(rules: readonly Rule[], weights: readonly number[]): Height | undefined {
  const offsets = new Map(rules.map(({ target }) => [target.declaration, 0]));
  const weighted = ({ args }: Occurrence): Term =>
    sum(args.map((index, k) => scale(SPACING * (weights[k] ?? 0), index as Term)));
  const needs = rules.flatMap(({ target, body, range }) =>
    occurrences(body, range)
      .filter(({ entry }) => entry !== target && offsets.has(entry.declaration))
      .map(({ entry, range }) => ({
        high: target.declaration,
        low: entry.declaration,
        gap: least(range, sub(weighted(target), weighted(entry))),
      })),
  );
  if (needs.some(({ gap }) => gap === -Infinity)) return undefined;
  for (let round = 0; round <= offsets.size * needs.length; round++) {
    const unmet = needs.find(({ high, low, gap }) => offsets.get(high)! + gap <= offsets.get(low)!);
    if (!unmet) return (entry) => sum([weighted(entry), number(offsets.get(entry.declaration)!)]);
    offsets.set(unmet.high, offsets.get(unmet.low)! - unmet.gap + 1);
  }
  return undefined;
}

/** The rules, with those that have no lowest instance split at the cut. */
function bothWays(rules: readonly Rule[], height: Height): Rule[] | undefined {
  const defined = new Set(rules.map(({ target }) => target.declaration));
  const othersIn = ({ body, range, target }: Rule): ReturnType<typeof occurrences> =>
    occurrences(body, range).filter(
      ({ entry }) => entry !== target && defined.has(entry.declaration),
    );
  const isGrounded = (rule: Rule): boolean =>
    othersIn(rule).length === 0 || least(rule.range, height(rule.target)) > -Infinity;
  if (rules.every(isGrounded)) return [...rules];
  const split = rules.map((rule) => {
    if (othersIn(rule).length === 0) return [rule];
    const isHigh = atMost(number(CUT), height(rule.target));
    const upper = { ...rule, range: [...rule.range, isHigh] };
    if (entails(rule.range, isHigh)) return [upper];
    const lowest = rulesFrom({ ...rule, range: [...rule.range, not(isHigh)] }).find(
      (other) =>
        other.target !== rule.target &&
        defined.has(other.target.declaration) &&
        othersIn(other).every(({ entry, range }) =>
          entails(range, less(height(other.target), height(entry))),
        ),
    );
    return lowest && [upper, lowest];
  });
  return split.every((parts) => parts !== undefined) ? split.flat() : undefined;
}

/** Whether a recurrence that the laws call reads one of these sequences, at indices that cannot be seen. */
function hidesEntries(laws: readonly Law[], defined: readonly Declaration[]): boolean {
  const bodies = declarationsOf(laws.map(({ body }) => body)).flatMap(
    (d) => d.recurrence?.body ?? [],
  );
  return declarationsOf(bodies).some((declaration) => defined.includes(declaration));
}

/** Rules that make these equations hold at all indices, whatever the other entries are. */
export function rulesFor(laws: readonly Law[]): Rule[] | undefined {
  if (!laws.every((law) => dividesUniformly(law.body, law))) return undefined;
  let left = MOST_CHOICES;
  for (const chosen of tuples(laws.map(rulesFrom))) {
    if (left-- === 0) break;
    const defined = chosen.map(({ target }) => target.declaration);
    if (!areDisjoint(chosen) || hidesEntries(laws, defined)) continue;
    const arity = Math.max(...chosen.map(({ target }) => target.args.length));
    for (const weights of WEIGHTS.filter(({ length }) => length <= arity)) {
      const height = heightFor(chosen, weights);
      const rules = height && bothWays(chosen, height);
      if (rules && areDisjoint(rules)) return rules;
    }
  }
  return undefined;
}

/** `integers` are the values of the symbols that the ranges may name besides their variables. */
export function definitionsBy(
  rules: readonly Rule[],
  integers: ReadonlyMap<Term, number>,
): Definitions {
  const patterns = rules.map(({ target, variables }) => patternOf(target, variables)!);
  const match = (
    { declaration, indices }: Entry,
    rule: Rule,
    pattern: Pattern,
  ): Map<Term, number> | undefined => {
    if (declaration !== rule.target.declaration || indices.length !== pattern.length)
      return undefined;
    const values = new Map<Term, number>();
    for (const [k, { variable, slope, offset }] of pattern.entries()) {
      if (slope === 0 ? indices[k] !== offset : (indices[k] - offset) % slope !== 0)
        return undefined;
      if (variable) values.set(variable, (indices[k] - offset) / slope);
    }
    const numbers = [...integers, ...values].map(([x, n]) => [x, number(n)] as const);
    return substitute(and(rule.range), new Map(numbers)) === TRUE ? values : undefined;
  };
  const known = new Map<string, ReturnType<Definitions>>();
  const find: Definitions = (entry) => {
    for (const [k, rule] of rules.entries()) {
      const values = match(entry, rule, patterns[k]);
      if (values) return { term: rule.term, integers: values };
    }
    return undefined;
  };
  return (entry) => entryOf(known, keyOf(entry), () => find(entry));
}
