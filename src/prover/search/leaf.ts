/** What one proved relation rests on: its facts, their guards, and the inverses that nothing grants. */
import type { Budget } from '../../symbolic/budget.js';
import { ZERO, dot } from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { atMost, equal, is, less, not } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { atomsOf, nodesOf } from '../../terms/walk.js';
import type { Derivation } from '../methods/method.js';
import { Typing } from '../methods/ring/typing/typing.js';
import type { Premise, Proposition } from '../proposition.js';
import { FactCollector } from './instances.js';
import { entails, type Range } from './integers.js';
import type { Fact, Leaf, Task } from './task.js';

interface Surroundings {
  readonly claim: Proposition;
  readonly budget: Budget;
}

export function withReasons(facts: readonly Fact[]): Fact[] {
  return [...new Set(facts.flatMap((fact) => [fact, ...withReasons(fact.because)]))];
}

/** The facts that say outright that x has an inverse. */
function witnesses(x: Term): Statement[] {
  const sizes = x.isScalar ? [x] : [dot(x, x)].filter(({ isScalar }) => isScalar);
  return [
    is(x, 'invertible'),
    ...sizes.flatMap((size) => [not(equal(size, ZERO)), less(ZERO, size), less(size, ZERO)]),
  ];
}

/** What the statements invert. A power whose exponent may be negative inverts its base. */
function inverted(statements: readonly Statement[], range: Range): Term[] {
  const powers = atomsOf(statements).filter(({ kind }) => kind === 'power');
  const bases = powers.flatMap(({ args: [base, exponent] }) =>
    entails(range, atMost(ZERO, exponent)) ? [] : [base],
  );
  return [...divisorsOf([...statements, ...powers.map(({ args }) => args[0])]), ...bases];
}

/** Premises that can say that something has an inverse. */
function speaksOfInverses({ statement, role }: Premise): boolean {
  const isTelling = nodesOf([statement]).some(
    ({ kind }) => kind === 'is' || kind === 'not' || kind === 'less',
  );
  return isTelling && ['hypothesis', 'lemma', 'case'].includes(role);
}

/** The facts by which x has an inverse throughout the range, if there are such. */
function grantOf(
  x: Term,
  task: Task,
  { claim, budget }: Surroundings,
): readonly Fact[] | undefined {
  if (x.isArithmetic && entails(task.range, not(equal(x, ZERO)))) return [];
  const goal = is(x, 'invertible');
  const premises = task.premises.filter(speaksOfInverses);
  const [near] = new FactCollector({ ...task, goal, premises }, budget).circles();
  const facts = near.filter(
    ({ guards, premise, statement }) =>
      guards.length === 0 && premise.role !== 'definition' && !divisorsOf([statement]).includes(x),
  );
  const witness = facts.find(({ statement }) => witnesses(x).includes(statement));
  if (witness || x.kind === 'matrix') return witness && [witness];
  const typed = facts.filter(({ statement }) => statement.kind === 'is');
  const reasons = new Typing(
    { ...claim, goal, facts: typed.map(({ statement }) => statement) },
    budget,
  ).why(x, 'invertible');
  return reasons && typed.filter(({ statement }) => [...reasons].includes(statement));
}

export function leafOf(
  task: Task,
  facts: readonly Fact[],
  method: string,
  derivation: Derivation,
  surroundings: Surroundings,
): Leaf {
  const { goal, fixed } = task;
  const direct = withReasons(facts.filter(({ statement }) => derivation.used.includes(statement)));
  const range = [...new Set([...task.range, ...direct.flatMap(({ guards }) => guards)])];
  const of = (...roles: Premise['role'][]): Statement[] =>
    direct.filter(({ premise }) => roles.includes(premise.role)).map(({ statement }) => statement);
  const granted = new Set(inverted(of('hypothesis'), range));
  const needed = [
    ...inverted([goal, ...of('lemma', 'definition', 'case')], range),
    ...(derivation.divisors ?? []),
  ];
  const open = [...new Set(needed)].filter((x) => !granted.has(x));
  const grants = open.map((x) => grantOf(x, { ...task, range }, surroundings));
  const support = withReasons(grants.flatMap((grant) => grant ?? []));
  const used = [...new Map([...support, ...direct].map((fact) => [fact.statement, fact])).values()];
  return {
    goal,
    range,
    fixed,
    method,
    used,
    divisors: open.filter((_, k) => !grants[k]),
    derivation,
  };
}
