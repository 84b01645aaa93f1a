// Identities of Roberts (1998), "On a vector q-d algorithm", decided in every dimension at once.
import { genericVectors, designant, verify, type Multivector, type Verdict } from 'designant';

/** The cross rule (4.16): the entry U_m^j of the table whose first column is c. */
function tableEntry<T>(c: readonly Multivector<T>[], m: number, j = 0): Multivector<T> {
  if (m === 0) return c[j];
  const centre = tableEntry(c, m - 1, j + 1);
  const north = m === 1 ? centre.algebra.zero : tableEntry(c, m - 2, j + 2).inverse();
  const west = tableEntry(c, m - 1, j).inverse();
  return tableEntry(c, m - 1, j + 2).add(centre.mul(north.sub(west)).mul(centre));
}

function show(claim: string, result: Verdict): void {
  console.log(`${claim}: ${result.verdict}`);
  if (result.verdict === 'proved') {
    for (const quantity of result.nonZero) console.log(`  unless ${quantity} = 0`);
  } else if (result.verdict === 'refuted') {
    const { statements, left, right } = result.counterexample;
    console.log(`  ${statements.join('; ')}\n  gives ${left}, not ${right}`);
  } else {
    console.log(`  ${result.reason}`);
  }
}

const vectors = ['c0', 'c1', 'c2', 'c3', 'c4'];
const generic = genericVectors(vectors);
console.log(`U_1^0 = ${generic.format(tableEntry(generic.vectors, 1))}`);

show(
  'The Hankel designant of order 3 is U_2^0',
  verify({ vectors }, ({ algebra, vectors: c, unwatched }) => {
    const hankel = [0, 1, 2].map((i) => c.slice(i, i + 3));
    // The designant does not depend on the zero tests that choose its pivots.
    return { left: unwatched(() => designant(algebra, hankel)), right: tableEntry(c, 2) };
  }),
);

show(
  'U_2^0 is a vector',
  verify({ vectors }, ({ vectors: c }) => ({ value: tableEntry(c, 2), grade: 1 })),
);

show(
  'So is every designant of order 2',
  verify({ vectors: ['a', 'b', 'c', 'd'] }, ({ vectors: [a, b, c, d] }) => ({
    value: d.sub(c.div(a).mul(b)),
    grade: 1,
  })),
);
