import type { Effort, Method, Outcome, Sequent } from '../../../src/prover/methods/method.js';
import { RING_METHODS } from '../../../src/prover/methods/ring/index.js';
import { Budget } from '../../../src/symbolic/budget.js';
import * as build from '../../../src/terms/build.js';
import { FALSE, equal, hasGrade, is, not } from '../../../src/terms/statements.js';
import { declareSymbol, type Sort, type Term } from '../../../src/terms/term.js';

export const symbols = (sort: Sort, names: string) =>
  names.split(' ').map((name) => build.symbol(declareSymbol(name, sort)));

const FUNCTIONS: Record<string, (...x: Term[]) => Term> = {
  hat: build.involute,
  dot: build.dot,
  wedge: build.wedge,
  grade: build.gradePart,
  norm: (x) => build.elementary('norm', x),
};

/** A small reader of terms: juxtaposition multiplies, ' inverts and ~ reverses. */
function readTerm(text: string, scope: Map<string, Term>): Term {
  const tokens = text.match(/\w+|\S/g)!;
  const skip = (token: string) => tokens[0] === token && tokens.shift();
  const factor = (): Term => {
    if (skip('~')) return build.reverse(factor());
    const token = tokens.shift()!;
    let x = /^\d/.test(token) ? build.number(token) : scope.get(token)!;
    if (token === '(' || (token in FUNCTIONS && skip('('))) {
      const args = [sum()];
      while (skip(',')) args.push(sum());
      skip(')');
      x = token === '(' ? args[0] : FUNCTIONS[token](...args);
    }
    if (!x) throw new Error(`unknown ${token} in ${text}`);
    for (;;)
      if (skip("'")) x = build.inverse(x);
      else if (skip('^')) x = build.power(x, Number(tokens.shift()));
      else return x;
  };
  const product = () => {
    const factors = [factor()];
    while (tokens.length > 0 && !'+-),'.includes(tokens[0])) factors.push(factor());
    return build.product(factors);
  };
  const sum = (): Term => {
    let x = skip('-') ? build.neg(product()) : product();
    for (;;)
      if (skip('+')) x = build.add(x, product());
      else if (skip('-')) x = build.sub(x, product());
      else return x;
  };
  return sum();
}

/** From 'vector a b; scalar z', a goal and facts such as 'a b = -b a' or 'a b a : vector'. */
export function sequent(declarations: string, goal: string, ...facts: string[]): Sequent {
  const scope = new Map<string, Term>();
  for (const part of declarations.split('; ')) {
    const [sort, ...names] = part.split(' ');
    for (const name of names) scope.set(name, symbols(sort as Sort, name)[0]);
  }
  const statement = (text: string) => {
    if (text === 'false') return FALSE;
    const [left, relation, right] = text.split(/ (=|!=|:) /);
    const x = readTerm(left, scope);
    if (relation === '=') return equal(x, readTerm(right, scope));
    if (relation === '!=') return not(equal(x, readTerm(right, scope)));
    const grade = ['scalar', 'vector', 'bivector'].indexOf(right);
    return grade < 0 ? is(x, right as 'versor') : hasGrade(x, grade);
  };
  return { ...bare(statement(goal)), facts: facts.map(statement) };
}

export const bare = (goal: Sequent['goal']): Sequent => ({
  goal,
  facts: [],
  labels: new Map(),
  euclidean: false,
  complex: false,
});

export const methodNamed = (word: string) => RING_METHODS.find(({ name }) => name.includes(word))!;

/** The first outcome that is not a failure, by rising effort. */
export function decide(
  claim: Sequent,
  methods: readonly Method[] = RING_METHODS,
  most: Effort = 2,
): Outcome {
  for (const effort of ([1, 2, 3] as const).slice(0, most))
    for (const method of methods) {
      const outcome = method.prove(claim, effort, new Budget());
      if (outcome.kind !== 'failed') return outcome;
    }
  return { kind: 'failed', final: false };
}

/** The places among the facts of those that were used. */
export const usedOf = (claim: Sequent, outcome: Outcome) =>
  outcome.kind === 'failed'
    ? undefined
    : outcome.used.map((f) => claim.facts.indexOf(f)).sort((a, b) => a - b);
