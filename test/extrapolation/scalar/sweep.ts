// Short decimal sequences, rich in breakdowns, transformed in floats and in fractions.
import { seededRandom, type Random } from '../../../src/core/random.js';
import * as d from '../../../src/index.js';

const { rational, float64 } = d;
type Transform = <T>(field: d.Field<T>, terms: string[], order: number) => T;

const levin =
  (variant: 't' | 'u' | 'v' | 'd'): Transform =>
  (field, terms, order) =>
    d.levin(field, terms, { order, variant }).limit;
const topological =
  (form: 1 | 2): Transform =>
  (field, terms, order) =>
    d.topologicalEpsilon(field, terms, { order, form }).limit[0];

export const TRANSFORMS: Record<string, Transform> = {
  aitken: (field, terms, order) => d.aitken(field, terms, { order }).limit,
  theta: (field, terms, order) => d.theta(field, terms, { order }).limit,
  'generalized-epsilon': (field, terms, order) =>
    d.generalizedEpsilon(field, terms, { order }).limit,
  'levin-t': levin('t'),
  'levin-u': levin('u'),
  'levin-v': levin('v'),
  'levin-d': levin('d'),
  shanks: (field, terms, order) => d.shanks(field, terms, { order }).limit,
  tea1: topological(1),
  tea2: topological(2),
  // The second component runs backwards, and the dual vector does not see it.
  'tea2 on vectors': (field, terms, order) => {
    const vectors = terms.map((term, n) => [term, terms[terms.length - 1 - n]]);
    return d.topologicalEpsilon(field, vectors, { order, dual: [1, 0] }).limit[1];
  },
};

/** Whole numbers: a polynomial, a line with a geometric part, a walk with few step sizes, or a cycle. */
function pattern(r: Random, count: number): number[] {
  const [a, b, c] = [r.integer(-3, 3), r.integer(-3, 3), r.integer(0, 2)];
  const ratio = [-2, -1, 2, 3][r.integer(0, 3)];
  let position = 0;
  const term = [
    (n: number) => a * n + c * n * n,
    (n: number) => a * n + b * ratio ** n,
    () => (position += r.integer(1, 3)),
    () => (position += r.integer(-2, 2)),
    (n: number) => a * (n % (c + 2)) + b * n,
  ][r.integer(0, 4)];
  return Array.from({ length: count }, (_, n) => term(n));
}

export type Outcome = 'right' | 'both break down' | 'withheld' | 'hidden breakdown' | 'wrong';

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof d.DoesNotExistError) return undefined;
    throw error;
  }
}

export function tryCase(name: string, seed: number): { outcome: Outcome; input: string } {
  const r = seededRandom(seed);
  const order = r.integer(1, 3);
  const [offset, unit, decimals] = [
    r.integer(0, 10 ** r.integer(1, 6)),
    r.integer(1, 9),
    r.integer(1, 3),
  ];
  const terms = pattern(r, 3 * order + 2).map((k) => `${offset + unit * k}e-${decimals}`);
  const [exact, float] = [
    attempt(() => rational.toNumber(TRANSFORMS[name](rational, terms, order))),
    attempt(() => TRANSFORMS[name](float64, terms, order)),
  ];
  const classify = (): Outcome => {
    if (exact === undefined) return float === undefined ? 'both break down' : 'hidden breakdown';
    if (float === undefined) return 'withheld';
    const scale = Math.max(Math.abs(exact), ...terms.map((term) => Math.abs(Number(term))));
    return Math.abs(float - exact) <= 1e-5 * scale ? 'right' : 'wrong';
  };
  return {
    outcome: classify(),
    input: `order ${order} of ${terms.join(' ')}: ${float}, not ${exact}`,
  };
}
