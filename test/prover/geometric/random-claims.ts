/**
 * Claims that are found by experiment: terms that agree at a few points of one small algebra. Some are
 * theorems, and the others hold only in that dimension, signature or grade. Each is judged, with a mutant,
 * by evaluation in other algebras: exactly, or in floats where roots and angles occur.
 */
import { clifford } from '../../../src/clifford/algebra.js';
import { DoesNotExistError, LimitError } from '../../../src/core/errors.js';
import { seededRandom } from '../../../src/core/random.js';
import type { RealField } from '../../../src/fields/field.js';
import { float64 } from '../../../src/fields/float64.js';
import { rational } from '../../../src/fields/rational.js';
import { cliffordOperations, valuation } from '../../../src/prover/evaluate.js';
import { GEOMETRIC_METHODS } from '../../../src/prover/methods/geometric/index.js';
import type { Sequent } from '../../../src/prover/methods/method.js';
import { fixedAlgebra } from '../../../src/prover/problem.js';
import { Budget } from '../../../src/symbolic/budget.js';
import * as T from '../../../src/terms/build.js';
import { formatNode } from '../../../src/terms/format.js';
import * as S from '../../../src/terms/statements.js';
import { declareSymbol, type Sort, type Statement, type Term } from '../../../src/terms/term.js';

const declare = (name: string, sort: Sort, grade?: Term) =>
  T.symbol(declareSymbol(name, sort, grade));
const [r, s] = ['r', 's'].map((name) => declare(name, 'integer'));
const [p, q] = ['p', 'q'].map((name) => declare(name, 'scalar'));
const [a, b, c] = ['a', 'b', 'c'].map((name) => declare(name, 'vector'));
const [A, B] = ['A', 'B'].map((name) => declare(name, 'multivector'));
const [R, Q, F] = [r, s, T.number(2)].map((grade, k) => declare('RSF'[k], 'multivector', grade));
const [K, P] = [declare('K', 'blade', r), declare('P', 'blade', T.number(2))];
const g = declare('g', 'versor');
const I = T.PSEUDOSCALAR;
const is = (x: Term, value: number) => S.equal(x, T.number(value));
const f = T.elementary;

interface Theme {
  letters: Term[][];
  facts: Statement[];
  isAnalytic?: boolean;
  signature?: number[];
}

const VECTOR_FACTS = [
  is(T.mul(a, a), 0),
  is(T.mul(a, a), 1),
  is(T.dot(a, b), 0),
  is(T.wedge(a, b), 0),
  S.equal(T.mul(a, a), T.mul(b, b)),
  is(T.mul(T.dot(a, b), T.dot(b, c)), 0),
  S.not(is(a, 0)),
  S.is(b, 'invertible'),
];
const THEMES: Theme[] = [
  {
    letters: [
      [a, b, c],
      [a, a, b],
      [a, b, b, c],
      [a, T.inverse(a), b],
      [P, a, b],
      [P, P, a],
    ],
    facts: VECTOR_FACTS,
  },
  {
    letters: [
      [A, B],
      [A, A],
      [R, Q],
      [R, Q, A],
      [F, R],
      [F, F, a],
      [R, R],
      [A, B, a],
      [R, Q, a],
    ],
    facts: [
      S.atMost(r, s),
      S.less(T.ZERO, r),
      S.equal(T.involute(A), A),
      is(T.power(T.number(-1), r), -1),
    ],
  },
  {
    letters: [
      [a, A],
      [a, a, A],
      [a, b, R],
      [a, T.inverse(a), R],
      [a, F],
      [a, b, F],
    ],
    facts: [...VECTOR_FACTS, is(T.dot(a, F), 0)],
  },
  {
    letters: [
      [K, T.inverse(K), a],
      [K, K, A],
      [K, K],
      [I, A, B],
      [I, T.inverse(I), R],
      [I, K, a],
    ],
    facts: [S.less(T.ZERO, r)],
  },
  {
    letters: [
      [g, T.inverse(g), a],
      [g, g, a, b],
      [g, T.inverse(g), R],
      [g, g],
      [g, T.inverse(g), a, b],
    ],
    facts: [is(T.mul(g, T.reverse(g)), 1), S.equal(T.involute(g), g), is(T.dot(a, b), 0)],
  },
  {
    letters: [
      [A, A],
      [A, A, a],
      [F, F, a],
      [a, b, I],
      [A, B],
    ],
    facts: [
      S.equal(T.involute(A), A),
      is(T.mul(A, T.reverse(A)), 1),
      is(T.mul(A, B), 0),
      ...VECTOR_FACTS,
    ],
    signature: [2, 1],
  },
  {
    letters: [
      [f('exp', F), f('exp', T.neg(F)), a],
      [f('exp', T.mul(p, A)), f('exp', T.mul(q, A))],
      [f('exp', T.mul(p, P)), a],
      [g, a, p],
      [A, p],
      [g, A],
    ],
    facts: [is(T.mul(A, A), 1), is(T.mul(A, A), -1), is(T.mul(P, P), -1), S.less(p, T.ZERO)],
    isAnalytic: true,
  },
  {
    letters: [[p], [p, q], [p, p], [p, q, q], [p, T.PI], [a, p], [a, b], [a, a], [a, b, p]],
    facts: [
      S.less(T.ZERO, p),
      S.atMost(q, T.ZERO),
      S.atMost(p, q),
      S.equal(T.mul(p, p), T.mul(q, q)),
      is(T.mul(a, a), 1),
      is(T.dot(a, b), 0),
    ],
    isAnalytic: true,
  },
];

function generator(seed: number) {
  const { integer } = seededRandom(seed);
  const below = (n: number) => integer(0, n - 1);
  return { below, pick: <X>(list: readonly X[]) => list[below(list.length)] };
}
type Random = ReturnType<typeof generator>;

function randomTerm(random: Random, letters: Term[], isAnalytic = false): Term {
  const { below, pick } = random;
  const rest = [...letters];
  const part = Array.from(
    { length: 1 + below(letters.length - 1) },
    () => rest.splice(below(rest.length), 1)[0],
  );
  let x = part[0];
  if (rest.length > 0) {
    const [y, z] = [part, rest].map((own) => randomTerm(random, own, isAnalytic));
    const joins = isAnalytic
      ? [T.mul(y, z), T.mul(y, z), T.add(y, z), T.sub(y, z), T.dot(y, z), T.wedge(y, z)]
      : [
          ...[T.mul(y, z), T.mul(y, z), T.mul(y, z), T.dot(y, z), T.wedge(y, z)],
          ...[T.bilinear('leftContraction', y, z), T.bilinear('rightContraction', y, z)],
          T.add(T.mul(y, z), T.scale(pick([1, -1]), T.mul(z, y))),
        ];
    x = pick(joins);
  }
  if (isAnalytic) {
    const names = x.isScalar
      ? (['sqrt', 'abs', 'cos', 'sin', 'exp', 'abs'] as const)
      : (['norm', 'norm', 'exp'] as const);
    const changes = [
      (y: Term) => f(pick(names), y),
      (y: Term) => f(pick(names), y),
      T.neg,
      (y: Term) => T.power(y, 2),
      (y: Term) => T.scale('1/2', y),
    ];
    for (let k = below(3); k > 0; k--) x = pick(changes)(x);
    return x;
  }
  const exponent = pick([r, T.mul(r, s), T.scale('1/2', T.mul(r, T.sub(r, T.ONE)))]);
  const graded = letters.some((y) => [R, Q, K].includes(y));
  const changes = [T.reverse(x), T.involute(x), T.gradePart(x, below(4))];
  if (graded)
    changes.push(
      T.mul(T.power(T.number(-1), exponent), x),
      T.gradePart(x, pick([r, T.add(r, s), T.sub(s, r), T.sub(r, T.ONE)])),
    );
  return below(3) === 0 ? pick(changes) : x;
}

/** Values for all the symbols, mostly 0 and ±1 if `isSparse`, so that hypotheses are often met. */
function randomPoint<N>(
  random: Random,
  field: RealField<N>,
  signature: number[],
  grades: number[],
  isSparse: boolean,
) {
  const { below, pick } = random;
  const algebra = clifford(field, { signature });
  const { dimension } = algebra;
  const entry = () => (isSparse ? pick([1, -1]) : pick([1, 2, 3, -1, -2, -3]));
  const ofGrade = (k: number) => {
    const indices = Array.from({ length: dimension }, (_, j) => j + 1);
    while (indices.length > k) indices.splice(below(indices.length), 1);
    return k > dimension ? algebra.zero : algebra.blade(indices).scale(entry());
  };
  const some = (count: number, grade: () => number) =>
    Array.from({ length: isSparse ? 1 + below(3) : count }, () => ofGrade(grade())).reduce(
      algebra.add,
    );
  const vectors = (count: number) => Array.from({ length: count }, () => some(5, () => 1));
  const symbolValue = (x: Term) => {
    if (x === r || x === s) return algebra.scalar(grades[Number(x === s)]);
    if (x.isScalar) return algebra.scalar(isSparse ? below(3) - 1 : entry()).div(pick([1, 2]));
    if (x === g) {
      const versor = vectors(1 + below(3)).reduce(algebra.mul);
      return versor.inverse().inverse();
    }
    if (x === K || x === P)
      return vectors(x === K ? grades[0] : 2).reduce((y, z) => y.wedge(z), algebra.one);
    if (x === A || x === B) return some(10, () => below(dimension + 1));
    return some(6, () => (x === R ? grades[0] : x === Q ? grades[1] : x === F ? 2 : 1));
  };
  const number = (x: Term): number => field.toNumber(valueOf(x).scalarPart());
  const valueOf = valuation(
    cliffordOperations(algebra),
    (x) => {
      if (x.kind === 'symbol') return symbolValue(x);
      if (x === T.PI) return algebra.scalar(Math.PI);
      if (x.kind !== 'function') return undefined;
      if (x.name === 'exp') return valueOf(x.args[0]).exp();
      if (x.name === 'norm') return algebra.scalar(valueOf(x.args[0]).norm());
      const value = Math[x.name as 'sqrt'](number(x.args[0]));
      if (Number.isNaN(value) || !valueOf(x.args[0]).isScalar())
        throw new DoesNotExistError('no real value');
      return algebra.scalar(value);
    },
    number,
  );
  const size = (x: Term) =>
    Math.max(
      0,
      ...valueOf(x)
        .terms()
        .map((t) => Math.abs(field.toNumber(t.coefficient))),
    );
  /** In floats, `slack` is the relative error that is forgiven. */
  const holds = (statement: Statement, slack = 0): boolean => {
    if (statement === S.TRUE || statement === S.FALSE) return statement === S.TRUE;
    if (statement.kind === 'not') return !holds(statement.args[0] as Statement);
    const [x, y] = S.sidesOf(statement);
    if (statement.kind === 'is') return !valueOf(T.inverse(x)).isZero();
    const error = slack * (1 + size(x) + size(y));
    if (statement.kind === 'equal') return size(T.sub(x, y)) <= error;
    if (statement.kind === 'hasGrade') return size(T.sub(x, T.gradePart(x, y))) <= error;
    return statement.kind === 'less'
      ? number(x) < number(y) + error
      : number(x) <= number(y) + error;
  };
  return { holds, valueOf };
}

function ifDefined<X>(work: () => X): X | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DoesNotExistError || error instanceof LimitError) return undefined;
    throw error;
  }
}

const SIGNATURES = [[3], [2, 2], [5], [3, 1, 1], [6], [4, 3], [1, 1], [3, 2, 2], [1], [4, 4]];

export interface Tally {
  true: number;
  provedTrue: number;
  false: number;
  faults: string[];
  missed: string[];
}

function trial(seed: number, tally: Tally) {
  const random = generator(seed);
  const { below, pick } = random;
  const theme = THEMES[seed % THEMES.length];
  const { isAnalytic, signature: fixed } = theme;
  const letters = pick(theme.letters);
  const facts = [...new Set(Array.from({ length: below(3) }, () => pick(theme.facts)))];
  const slack = isAnalytic ? 1e-6 : 0;
  const pointWith = (
    given: readonly Statement[],
    signature: () => number[],
    grades: () => number[],
  ) => {
    for (let k = 0; k < 60; k++) {
      const field = (isAnalytic ? float64 : rational) as RealField<unknown>;
      const point = randomPoint(random, field, signature(), grades(), k > 2 || below(5) === 0);
      if (ifDefined(() => given.every((fact) => point.holds(fact)))) return [point];
    }
    return [];
  };
  const anySignature = () => fixed ?? (isAnalytic ? [1 + below(4)] : pick(SIGNATURES));
  const [narrow, grades] = [
    fixed ?? (isAnalytic ? [2] : pick([[2], [3], [2, 2], [5]])),
    [below(4), below(4)],
  ];
  const hidden = below(3) === 0 ? [pick(theme.facts)] : [];
  const samples = [0, 1, 2].flatMap(() =>
    pointWith(
      [...facts, ...hidden],
      () => narrow,
      () => grades,
    ),
  );
  const pool = [
    T.ZERO,
    ...new Set(Array.from({ length: 14 }, () => randomTerm(random, letters, isAnalytic))),
  ];
  const fits = (claim: Statement) =>
    samples.length > 0 && samples.every((point) => ifDefined(() => point.holds(claim, slack)));
  const claims = pool.flatMap((x, k) => {
    const relations = pool
      .slice(0, k)
      .flatMap((y) => [
        S.equal(x, y),
        S.equal(x, T.neg(y)),
        ...(isAnalytic && x.isScalar && y.isScalar ? [S.atMost(y, x), S.less(y, x)] : []),
      ]);
    const own =
      k === 0
        ? []
        : [...relations.toReversed(), S.hasGrade(x, pick([T.ZERO, T.ONE, T.number(2), r]))];
    return own.find(fits) ?? [];
  });
  const chosen = claims.filter(({ args }) => args.length === 2).slice(-3);
  const mutants = chosen.map((claim) => S.equal(S.sidesOf(claim)[0], pick(pool)));
  const points = (given: readonly Statement[], count: number) =>
    Array.from({ length: count }, () =>
      pointWith(given, anySignature, () => [below(6), below(6)]),
    ).flat();
  const judges = points(facts, 10);
  for (const goal of [...chosen, ...mutants]) {
    const text = `${seed}: ${formatNode(goal)} given ${facts.map((fact) => formatNode(fact)).join(', ')}`;
    const fails = (where: typeof judges) =>
      where.some((point) => ifDefined(() => point.holds(goal, slack)) === false);
    const algebra = fixed && fixedAlgebra({ signature: fixed });
    const sequent: Sequent = {
      goal,
      facts,
      algebra,
      labels: new Map(),
      euclidean: Boolean(isAnalytic),
      complex: false,
    };
    const outcome = GEOMETRIC_METHODS.map((method) =>
      ifDefined(() => method.prove(sequent, 2, new Budget())),
    ).find((found) => found && found.kind !== 'failed');
    const isFalse = fails(judges);
    tally[isFalse ? 'false' : 'true']++;
    if (!outcome || outcome.kind === 'failed') {
      if (!isFalse) tally.missed.push(text);
      continue;
    }
    if (!isFalse) tally.provedTrue++;
    // The facts that it names must be enough.
    const wider = [
      ...judges,
      ...(outcome.used.length < facts.length ? points(outcome.used, 5) : []),
    ];
    const hasValue = wider.some((point) => ifDefined(() => point.holds(goal)) !== undefined);
    if (outcome.kind === 'proved' ? fails(wider) : hasValue)
      tally.faults.push(`${outcome.kind} ${text}`);
  }
}

export function sweep(first: number, seeds: number): Tally {
  const tally: Tally = { true: 0, provedTrue: 0, false: 0, faults: [], missed: [] };
  for (let seed = first; seed < first + seeds; seed++) trial(seed, tally);
  return tally;
}
