// The Hankel designant of generic vectors equals the cross rule's vector.
import assert from 'node:assert/strict';
import { Theory, genericVectors, leftDesignant, rational, verify } from 'designant';
import type { Claim, Expression, Multivector } from 'designant';
import { runPython, time, type Comparison } from '../harness.js';

const PEER_CAP_SECONDS = 30;
const CASES = [
  { order: 3, allowed: 1, verdicts: ['proved'] },
  { order: 4, allowed: 5, verdicts: ['proved'] },
  { order: 5, allowed: 10, verdicts: ['proved', 'probable'] },
];

interface PeerResult {
  readonly seconds: number;
  readonly proved: boolean | null;
  readonly value: string | null;
}

function crossRule<T>(c: readonly Multivector<T>[]): Multivector<T> {
  let [before, column] = [c.slice(0, 0), c];
  while (column.length > 1) {
    const next = column.slice(2).map((east, j) => {
      const [centre, west] = [column[j + 1], column[j].inverse()];
      const gap = before.length === 0 ? west : west.sub(before[j + 2].inverse());
      return east.sub(centre.mul(gap).mul(centre));
    });
    [before, column] = [[...column], next];
  }
  return column[0];
}

function designant<T>(c: readonly Multivector<T>[]): Multivector<T> {
  const order = (c.length + 1) / 2;
  const hankel = c.slice(0, order).map((_, i) => c.slice(i, i + order));
  return leftDesignant(c[0].algebra, hankel);
}

const claim: Claim = ({ vectors: c, unwatched }) => ({
  left: unwatched(() => designant(c)),
  right: crossRule(c),
});

/** What the peer does: no random test, no special points, no list of divisors. */
function expand(names: readonly string[]): void {
  const { vectors } = genericVectors(names);
  assert.ok(designant(vectors).equals(crossRule(vectors)));
}

/** The coefficient of c0 where c_i · c_j = (i + 2)^j + i for i ≤ j, as the peer reports it. */
function firstCoefficient(names: readonly string[]): string {
  const { field, vectors } = genericVectors(names);
  const value = field.evaluate(rational, crossRule(vectors).coefficient([1]), (name) => {
    const [i, j] = name.match(/\d/g)!.map(Number);
    return (i + 2) ** j + i;
  });
  return rational.format(value);
}

/** The Hankel designants U(m, J) of fresh symbols. */
function hankelTable(
  theory: Theory,
  sort: 'vector' | 'noncommuting',
): (m: number, J: number) => Expression {
  const c = theory.sequence(sort, 'c');
  return (m, J) => {
    const indices = Array.from({ length: m + 1 }, (_, i) => i);
    return theory.designant(indices.map((i) => indices.map((j) => c(J + i + j))));
  };
}

/** Each claim is timed once, since the prover remembers the orders at which the cross rule holds. */
function* highOrders(): Generator<Comparison> {
  const row = (
    work: string,
    allowed: number,
    prove: (theory: Theory) => { verdict: string },
  ): Comparison => {
    const { seconds, result } = time(() => prove(new Theory()), 1);
    assert.equal(result.verdict, 'proved', work);
    return { work, unit: 's', ours: seconds, peer: 'time allowed', theirs: allowed, target: 1 };
  };
  yield row('the Hankel designant of order 10 is a vector', 2, (theory) =>
    theory.verify(hankelTable(theory, 'vector')(9, 0).hasGrade(1)),
  );
  for (const [order, allowed] of [
    [20, 2],
    [40, 10],
  ])
    for (const sort of ['noncommuting', 'vector'] as const)
      yield row(`cross rule at order ${order}, ${sort} entries`, allowed, (theory) => {
        const [U, m] = [hankelTable(theory, sort), order - 2];
        const gap = U(m - 1, 2)
          .inverse()
          .sub(U(m, 0).inverse());
        return theory.verify(U(m + 1, 0).equals(U(m, 2).add(U(m, 1).mul(gap, U(m, 1)))));
      });
}

export default function* suite(): Generator<Comparison> {
  yield* highOrders();
  for (const { order, allowed, verdicts } of CASES) {
    const vectors = Array.from({ length: 2 * order - 1 }, (_, i) => `c${i}`);
    const { seconds, result } = time(() => verify({ vectors }, claim), order < 5 ? 3 : 1);
    assert.ok(verdicts.includes(result.verdict), `order ${order} is ${result.verdict}`);
    const peer = runPython<PeerResult>('prover.py', [order, PEER_CAP_SECONDS].map(String));
    if (peer.proved !== null)
      assert.deepEqual([peer.proved, peer.value], [true, firstCoefficient(vectors)]);
    const row = {
      work: `Hankel designant of order ${order}, ${result.verdict}`,
      unit: 's',
      ours: seconds,
    } as const;
    yield { ...row, peer: 'time allowed', theirs: allowed, target: 1 };
    if (peer.proved === null) {
      yield {
        ...row,
        peer: 'SymPy, sparse ring',
        theirs: peer.seconds,
        note: 'SymPy stopped at the cap, with no verdict',
      };
      continue;
    }
    const ours = time(() => expand(vectors)).seconds;
    yield {
      work: `order ${order}, the expansion alone`,
      unit: 's',
      ours,
      peer: 'SymPy, sparse ring',
      theirs: peer.seconds,
    };
  }
}
