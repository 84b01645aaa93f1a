/**
 * Random sequents, each with a point at which it is judged by exact arithmetic. The points have small
 * entries, so that null vectors, zero divisors and chance relations are common.
 */
import { clifford } from '../../../src/clifford/algebra.js';
import { isVersor } from '../../../src/clifford/lipschitz.js';
import type { Multivector } from '../../../src/clifford/multivector.js';
import { isBlade } from '../../../src/clifford/subspace.js';
import { DoesNotExistError, NoInverseError } from '../../../src/core/errors.js';
import { seededRandom } from '../../../src/core/random.js';
import { rational } from '../../../src/fields/rational.js';
import type { Sequent } from '../../../src/prover/methods/method.js';
import { RING_METHODS } from '../../../src/prover/methods/ring/index.js';
import { Budget } from '../../../src/symbolic/budget.js';
import {
  ONE,
  ZERO,
  add,
  bilinear,
  gradePart,
  integerOf,
  inverse,
} from '../../../src/terms/build.js';
import { involute, mul, neg, reverse, scale } from '../../../src/terms/build.js';
import { formatNode } from '../../../src/terms/format.js';
import { equal, hasGrade, is, not } from '../../../src/terms/statements.js';
import type { Node, Statement, Term } from '../../../src/terms/term.js';
import { rewriter } from '../../../src/terms/walk.js';
import { bare, symbols } from './sequents.js';

type Value = Multivector<typeof rational.one>;

const [a, b, c] = symbols('vector', 'a b c');
const [X, Y, Z] = symbols('multivector', 'X Y Z');
const [[s], [g], [K]] = [symbols('scalar', 's'), symbols('versor', 'g'), symbols('blade', 'K')];
const [u, v] = symbols('complexVector', 'u v');
const FAMILIES = [
  [X, Y],
  [X, Y, s],
  [a, b, c],
  [a, b, X, s],
  [a, b, g],
  [a, g, K, X],
  [u, v],
  [u, v, X, s],
];
const SIGNATURES: [number, number, number][] = [
  [3, 0, 0],
  [2, 2, 0],
  [2, 1, 1],
  [4, 0, 0],
];

function valuation(values: Map<Term, Value>, one: Value) {
  const value = (x: Term): Value => {
    if (!values.has(x)) values.set(x, compute(x, (x.args as Term[]).map(value)));
    return values.get(x)!;
  };
  const compute = (x: Term, args: Value[]): Value => {
    if (x.kind === 'number') return one.mul(x.value);
    if (x.kind === 'sum')
      return args.map((y, k) => y.mul(x.coefficients[k])).reduce((p, q) => p.add(q));
    if (x.kind === 'product') return args.reduce((p, q) => p.mul(q));
    if (x.kind === 'grade') return args[0].grade(integerOf(x.args[1])!);
    if (x.kind === 'bilinear') return args[0][x.name](args[1]);
    return args[0][x.kind as 'inverse' | 'reverse' | 'involute']();
  };
  const isInvertible = (x: Value) => ifDefined(() => x.inverse()) !== undefined;
  /** In McLeod's embedding of C^2: e1, e2, e5 e3 and e5 e4. */
  const isComplexVector = (x: Value) => {
    const e = (k: number) => one.algebra.vector([1, 2, 3, 4, 5].map((j) => Number(j === k)));
    const basis = [e(1), e(2), e(5).mul(e(3)), e(5).mul(e(4))];
    return basis.reduce((rest, w) => rest.sub(w.mul(x.mul(w.reverse()).grade(0))), x).isZero();
  };
  const holds = (claim: Statement): boolean => {
    if (claim.kind === 'and' || claim.kind === 'or') return claim.kind === 'and';
    if (claim.kind === 'not') return !holds(claim.args[0] as Statement);
    const [x, y] = (claim.args as Term[]).map(value);
    if (claim.kind === 'equal') return x.sub(y).isZero();
    if (claim.kind !== 'is') return x.sub(x.grade(integerOf(claim.args[1] as Term)!)).isZero();
    const tests = {
      invertible: isInvertible,
      versor: isVersor,
      blade: isBlade,
      complexVector: isComplexVector,
    };
    return tests[claim.property](x);
  };
  return { value, isInvertible, holds: (claim: Statement) => ifDefined(() => holds(claim)) };
}

function ifDefined<R>(work: () => R) {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoInverseError || error instanceof DoesNotExistError) return undefined;
    throw error;
  }
}

function randomSequent(seed: number) {
  const { integer } = seededRandom(seed);
  const pick = <T>(items: readonly T[]) => items[integer(0, items.length - 1)];
  const letters = [...pick(FAMILIES)];
  const isComplex = letters.includes(u);
  const algebra = clifford(rational, { signature: isComplex ? [5] : pick(SIGNATURES) });
  const { dimension, one } = algebra;
  const vector = (from = 0, to = dimension) =>
    algebra.vector(
      Array.from({ length: dimension }, (_, k) => (k >= from && k < to ? integer(-1, 1) : 0)),
    );
  const j = algebra.vector(
    Array.from({ length: dimension }, (_, k) => Number(k === dimension - 1)),
  );
  const values = new Map<Term, Value>([[s, one.mul(integer(-1, 2))]]);
  const point = valuation(values, one);
  for (const x of [a, b, c]) values.set(x, vector());
  for (const x of [u, v]) values.set(x, vector(0, 2).add(j.mul(vector(2, 4))));
  for (const x of [X, Y])
    values.set(
      x,
      pick([vector(), vector().mul(vector()), vector().mul(vector()).add(vector()).add(one)]),
    );
  values.set(K, vector().wedge(pick([one, vector()])));
  values.set(
    g,
    [vector(), vector(), vector()].filter(point.isInvertible).reduce((p, q) => p.mul(q), one),
  );

  const term = (depth: number): Term => {
    if (depth === 0) return pick([(x: Term) => x, (x: Term) => x, reverse, inverse])(pick(letters));
    const [x, y, z] = [term(depth - 1), term(integer(0, depth - 1)), term(0)];
    return pick([
      () => x,
      () => mul(x, y),
      () => mul(x, y, z),
      () => add(x, pick([y, neg(y), ONE])),
      () => pick([inverse, reverse, involute])(x),
      () => mul(y, x, pick([y, reverse(y), inverse(y), inverse(involute(y))])),
      () => add(mul(x, y), scale(pick([1, -1]), pick([mul(y, x), reverse(mul(x, y))]))),
      () => add(mul(x, y, z), scale(pick([1, -1]), mul(z, y, x))),
      () =>
        pick([
          bilinear(pick(['dot', 'wedge', 'leftContraction', 'rightContraction']), x, y),
          gradePart(mul(x, y), integer(0, 2)),
        ]),
    ])();
  };
  /** Another form of the same value; or, where `slips`, perhaps of another. */
  const disguised = (x: Term, slips: boolean): Term =>
    rewriter((node: Node, map) => {
      const part = node as Term;
      const args = part.args as Term[];
      if (slips && integer(0, 7) === 0 && part.kind !== 'number')
        return pick([
          neg(part),
          reverse(part),
          involute(part),
          mul(...args.toReversed().slice(0, 3)),
        ]);
      if (integer(0, 2) > 0) return undefined;
      if (part.kind === 'product')
        return reverse(mul(...args.map((y) => reverse(map(y))).reverse()));
      if (part.kind !== 'inverse') return undefined;
      const [y, t] = [map(args[0]), term(0)];
      return pick([
        mul(inverse(mul(t, y)), t),
        add(inverse(add(y, t)), mul(part, t, inverse(add(y, t)))),
        mul(reverse(y), inverse(mul(y, reverse(y)))),
      ]);
    })(x);
  const statement = (depth: number): Statement => {
    const x = term(depth);
    return pick([
      () => hasGrade(x, integer(0, 2)),
      () => hasGrade(x, integer(0, 1)),
      () =>
        is(
          x,
          pick(
            isComplex
              ? (['complexVector', 'invertible'] as const)
              : (['invertible', 'versor', 'blade'] as const),
          ),
        ),
      () => equal(x, pick([ZERO, ONE, term(0), term(1)])),
      () => equal(x, disguised(x, true)),
      () => not(equal(x, pick([ZERO, term(0)]))),
    ])();
  };

  const facts: Statement[] = [];
  const definition = ifDefined(() => term(1));
  if (definition && ifDefined(() => values.set(Z, point.value(definition)))) {
    facts.push(equal(Z, definition));
    letters.push(Z);
  }
  // Most facts hold at the point. One that does not must be named by any proof that needs it.
  for (let k = integer(0, 10); k > 0; k--) {
    const fact = ifDefined(() => statement(1));
    if (fact && fact.args.length > 0 && (point.holds(fact) || integer(0, 11) === 0))
      facts.push(fact);
  }
  const x = ifDefined(() => term(2)) ?? ONE;
  const identity = ifDefined(() => equal(x, disguised(x, false)));
  const goals = [identity, ...[1, 1, 2].map((depth) => ifDefined(() => statement(depth)))];
  return {
    facts,
    identity,
    goals: goals.filter((goal) => goal && goal.args.length > 0) as Statement[],
    point,
  };
}

/** Runs every method on the sequents of these seeds. A fault is a verdict that the point belies. */
export function sweep(first: number, count: number) {
  const tally = {
    claims: 0,
    false: 0,
    proved: 0,
    identities: 0,
    provedIdentities: 0,
    faults: [] as string[],
  };
  for (let seed = first; seed < first + count; seed++) {
    const { facts, goals, identity, point } = randomSequent(seed);
    for (const goal of goals) {
      const truth = point.holds(goal);
      if (truth === undefined) continue;
      const sequent: Sequent = { ...bare(goal), facts };
      let isProved = false;
      for (const method of RING_METHODS) {
        const outcome = method.prove(sequent, 1, new Budget());
        if (outcome.kind === 'failed') continue;
        isProved ||= outcome.kind === 'proved';
        if (outcome.used.every(point.holds) && (outcome.kind === 'contradiction' || !truth)) {
          const given = outcome.used.map((fact) => formatNode(fact)).join(' and ');
          tally.faults.push(
            `${seed}, ${method.name}, ${outcome.kind}: ${formatNode(goal)} given ${given}`,
          );
        }
      }
      tally.claims++;
      tally.false += Number(!truth);
      tally.proved += Number(isProved);
      tally.identities += Number(goal === identity);
      tally.provedIdentities += Number(goal === identity && isProved);
    }
  }
  return tally;
}
