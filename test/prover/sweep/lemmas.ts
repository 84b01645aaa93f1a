/** Scripts that prove a lemma, and then make a claim for which it may or may not serve. */
import type { Random } from '../../../src/core/random.js';
import { tailOf, type Case } from './claims.js';
import { mutantsOf } from './slips.js';

/** `before` stands between the declarations and the claim, whose own definitions it must end with. */
export interface Use {
  readonly before: readonly string[];
  readonly claim: Case;
}

const at = (index: string, goal: string): string => goal.replace(/\bn\b/g, `(${index})`);
const bare = (claim: Case): Case => ({
  ...claim,
  given: undefined,
  law: undefined,
  construction: undefined,
});

/** The lemma holds only with its hypothesis at the same index, or only where its inverses exist. */
export const LEMMA_CASES: readonly Case[] = [
  ...['x[n]*b == a*b', 'x[n]^2 - a^2 == 0'].map((goal): Case => ({
    kind: 'matrices',
    goal,
    given: 'x[n] == a',
    construction: ['y = x', 'x(k) = if k == n then a else y[k]'],
    from: 0,
  })),
  ...['G(n)*(n - 3)^-1 == a', '(n - 3)^-1*(G(n) - (n - 3)*a) == 0'].map((goal): Case => ({
    kind: 'matrices',
    goal,
    definitions: [
      'G(n) = if n == 3 then b else if n <= 0 then (n - 3)*a else (n - 3)*a + 0*G(n-1)',
    ],
    consequence: 'G(n) == (n - 3)*a',
    from: 0,
  })),
  {
    kind: 'matrices',
    goal: 'a^-1*a*b == 0',
    given: 'a*b == 0',
    construction: ['a = a*unit', 'b = (1 - unit)*b'],
    consequence: 'b*c == 0',
  },
  {
    kind: 'vectors',
    goal: 'a·b*(a·a)^-1*(a·a) == 0',
    given: 'a*b*a == 0',
    construction: ['a = e1 + e4', 'b = e2'],
    consequence: 'a*b == 0',
  },
];

/** Each way to use the claim as a lemma that applies to it. */
export function usesOf(claim: Case, seconds: number, random: Random): Use[] {
  const { kind, goal, given, law, from, definitions = [], consequence } = claim;
  const lemma = (text: string, name = 'first'): string =>
    `lemma ${name}: ${text} within ${seconds}`;
  const whole = lemma(goal + tailOf(claim));
  const [mutant = goal] = mutantsOf(goal, 1, random);
  const uses: Use[] = [];
  const add = (before: string[], used: Case): unknown =>
    uses.push({ before: [...definitions, ...before], claim: used });

  add([whole], claim);
  add([lemma(mutant + tailOf(claim))], { ...claim, goal: mutant });
  if (consequence) add([whole], { ...claim, goal: consequence });
  if (given ?? law) {
    const assumptions = [given, law && `${law} for all k >= 0`].flatMap((text) =>
      text ? `assume ${text}` : [],
    );
    const unconditional = goal + tailOf(bare(claim));
    add([whole], bare(claim));
    add([whole, lemma(goal + tailOf(claim), 'second')], bare(claim));
    add([...assumptions, lemma(unconditional), 'forget'], bare(claim));
    add([...assumptions, whole, lemma(unconditional, 'second'), 'forget'], bare(claim));
    // The hypothesis is about c, and the lemma about a.
    const swapped = JSON.stringify(claim).replace(/\b[ac]\b/g, (x) => (x === 'a' ? 'c' : 'a'));
    if (kind === 'matrices') add([whole], { ...JSON.parse(swapped), goal, definitions });
  }
  if (kind === 'vectors' || kind === 'grades')
    for (const text of [goal, mutant])
      add([lemma(`${text}${tailOf(claim)} in Cl(${random.integer(1, 2)})`)], {
        ...claim,
        goal: text,
      });
  for (const changed of definitions.flatMap((text) => {
    const [head, body] = text.split(/ = (.*)/);
    return mutantsOf(body, 1, random).flatMap((other) =>
      /G\(n-[12]\)/.test(other) && other.split(' then ')[0] === body.split(' then ')[0]
        ? `${head} = ${other}`
        : [],
    );
  }))
    add([whole, changed], { ...claim, definitions: [changed] });
  if (from === undefined) return uses;

  for (const text of [goal, mutant]) {
    const unranged = text + tailOf({ ...claim, from: undefined });
    const used = { ...claim, goal: text };
    add([lemma(text + tailOf(claim).replace(/>= (\d+)/, 'in $1..$1'))], used);
    add([lemma(text + tailOf({ ...claim, from: from + 4 }))], used);
    add([`assume n == ${from}`, lemma(unranged), 'forget'], used);
    if (kind === 'grades') continue;
    add([`assume n == ${from}`, lemma(unranged)], {
      ...used,
      goal: at('n + 1', text),
      given: [`n == ${from}`, given].filter(Boolean).join(' and '),
      construction: [`n = ${from}`, ...(claim.construction ?? [])],
    });
  }
  // The grade of a symbol does not move with the index.
  for (const index of ['n + 1', '2*n', 'n - 2']) add([whole], { ...claim, goal: at(index, goal) });
  return uses;
}
