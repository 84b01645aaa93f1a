/** Puts generated claims to the prover, and judges each verdict by an evaluation of its own. */
import { seededRandom, type Random } from '../../../src/core/random.js';
import { Session } from '../../../src/language/index.js';
import type { Counterexample, Verdict } from '../../../src/prover/index.js';
import { Knowledge } from '../../../src/prover/knowledge.js';
import { FLOATS, MODULAR, NoValue, Ring, gradeOf, type Element } from './arithmetic.js';
import { KINDS, TEMPLATE_COUNT, caseAt, tailOf, type Case } from './claims.js';
import { NotShown, compile, define, type Value } from './interpreter.js';
import { LEMMA_CASES, usesOf } from './lemmas.js';
import { mutantsOf } from './slips.js';

type Names = Map<string, Value>;

const numbersFor = ({ kind }: Case): typeof FLOATS => (kind === 'roots' ? FLOATS : MODULAR);

/** Undefined where it has no value. */
function truthOf(text: string | undefined, ring: Ring, names: Names): boolean | undefined {
  try {
    return text === undefined || (compile(text)(ring, names) as boolean);
  } catch (error) {
    if (error instanceof NoValue) return undefined;
    throw error;
  }
}

function randomPoint(claim: Case, ring: Ring, n: number, { integer, normal }: Random): Names {
  const number = (): number => (claim.kind === 'roots' ? 2 * normal() : integer(-1e6, 1e6));
  const ofGrade = (r?: number): Element =>
    ring.build((k) => (r === undefined || gradeOf(k) === r ? number() : 0));
  const letter = (): Element => ofGrade(claim.kind === 'matrices' ? undefined : 1);
  const productOf = (count: number, isOuter: boolean): Element =>
    Array.from({ length: count }, letter).reduce(
      (x, v) => ring.mul(x, v, (r, s, t) => !isOuter || t === r + s),
      ring.scalar(number()),
    );
  const entries = new Map<Value, Value>();
  const names = new Map<string, Value>([
    ...[...'abcdfg'].map((name) => [name, letter()] as const),
    ['s', number()],
    ['t', number()],
    ['n', n],
    ['unit', ring.build((k) => Number(k === 0))],
    ['x', (k) => entries.get(k) ?? entries.set(k, letter()).get(k)!],
  ]);
  if (claim.kind === 'grades') {
    const [A, B, C, F, M] = [undefined, undefined, undefined, 2, n].map(ofGrade);
    const values = { A, B, C, F, M, K: productOf(n, true), V: productOf(integer(0, 5), false) };
    for (const [name, value] of Object.entries(values)) names.set(name, value);
  }
  for (const statement of [...(claim.construction ?? []), ...(claim.definitions ?? [])])
    define(ring, names, statement);
  return names;
}

/** What the goal does at random points that satisfy the hypotheses. */
function truthsOf(
  claim: Case,
  goal: string,
  conditions: readonly string[],
  random: Random,
): (boolean | undefined)[] {
  const { kind, from, trap } = claim;
  const squares = [1, 1, 1, -1, 1, 1].slice(0, trap || kind === 'grades' ? 6 : 4);
  const ring = new Ring(
    numbersFor(claim),
    kind === 'matrices' ? 4 : kind === 'roots' ? [1, 1, 1] : squares,
  );
  const far = kind === 'matrices' ? [30, 31, 47] : [];
  const integers = from === undefined ? [0, 0] : [0, 1, 2, 3, 4, 5, ...far].map((k) => from + k);
  return (kind === 'roots' ? Array<number>(12).fill(0) : integers).map((n) => {
    const names = randomPoint(claim, ring, n, random);
    if (
      truthOf(claim.given, ring, names) === false ||
      truthOf(claim.law, ring, new Map(names).set('k', n)) === false
    )
      throw new Error(`a constructed point breaks a hypothesis of ${goal}`);
    return conditions.every((text) => truthOf(text, ring, names))
      ? truthOf(goal, ring, names)
      : undefined;
  });
}

function faultOfCounterexample(
  claim: Case,
  goal: string,
  { algebra, statements }: Counterexample,
): string | undefined {
  const counts = algebra?.match(/\d+/g)?.map(Number) ?? [];
  const order = /matrix\(\[(\[.*?\])/.exec(statements.join())?.[1].split(',').length;
  const ring = new Ring(
    numbersFor(claim),
    order ?? counts.flatMap((count, k) => Array<number>(count).fill([1, -1, 0][k])),
  );
  const names: Names = new Map();
  for (const statement of [...statements.slice(algebra ? 1 : 0), ...(claim.definitions ?? [])])
    define(ring, names, statement);
  const kinds = {
    vectors: 'a is a vector',
    roots: 'b is a vector',
    grades: 'M has grade n and F is a bivector',
    matrices: 's is a scalar',
  };
  const declared = kinds[claim.kind].split(' and ').filter((text) => names.has(text[0]));
  if ([...declared, claim.given].some((text) => !truthOf(text, ring, names)))
    return 'a hypothesis fails';
  if ((names.get('n') as number) < claim.from!) return 'n is out of range';
  for (let k = 0; claim.law && k < 70; k++)
    try {
      if (!compile(claim.law)(ring, new Map(names).set('k', k))) return `the law fails at ${k}`;
    } catch (error) {
      if (!(error instanceof NotShown)) throw error;
    }
  return truthOf(goal, ring, names) === false ? undefined : 'the goal does not fail';
}

function faultOf(claim: Case, goal: string, verdict: Verdict, random: Random): string | undefined {
  if (verdict.verdict === 'refuted')
    return faultOfCounterexample(claim, goal, verdict.counterexample);
  if (verdict.verdict === 'undecided') return undefined;
  const isVouched = verdict.verdict === 'probable' || verdict.hasExample !== false;
  if (claim.trap === 'contradictory')
    return isVouched ? 'the hypotheses are said to have an example' : undefined;
  // Only a lemma that divides may bring a condition which excuses a point.
  const conditions =
    claim.consequence && verdict.verdict === 'proved' ? (verdict.conditions ?? []) : [];
  const truths = truthsOf(
    claim,
    goal,
    conditions.filter((text) => !/for all|exist/.test(text)),
    random,
  );
  if (truths.includes(false)) return 'it fails at a random point';
  return isVouched && !truths.includes(true) && claim.trap === 'valueless'
    ? 'it has no value'
    : undefined;
}

/**
 * A counterexample ends the attempt before any method of proof has seen the false claim. So the methods
 * are shown each refuted claim all the same, and what they prove is reported.
 */
function withBlindProofs<R>(work: () => R, onProof: () => void): R {
  const verify = Reflect.get(Knowledge.prototype, 'verify');
  Knowledge.prototype.verify = function (conjecture, options) {
    const judgement = verify.call(this, conjecture, options);
    const blind =
      judgement.verdict.verdict === 'refuted' &&
      verify.call(this, conjecture, { timeLimit: 0.2, proofOnly: 1 });
    // With proofOnly, values are tried only after a proof.
    if (blind && blind.verdict.verdict !== 'undecided') onProof();
    return judgement;
  };
  try {
    return work();
  } finally {
    Knowledge.prototype.verify = verify;
  }
}

export interface Result {
  readonly script: string;
  readonly origin: 'true' | 'trap' | 'mutant' | 'after a lemma';
  /** `error` if the language refused a mutant. */
  readonly verdict: Verdict['verdict'] | 'error';
  /** Whether a proof used a lemma. */
  readonly byLemma: boolean;
  readonly fault?: string;
}

/** Runs the statements and then the claim. */
function resultOf(
  claim: Case,
  before: readonly string[],
  origin: Result['origin'],
  seconds: number,
  random: Random,
): Result {
  const { kind, goal } = claim;
  const [prelude, last] = [
    [KINDS[kind], ...before].join('; '),
    `verify ${goal}${tailOf(claim)} within ${seconds}`,
  ];
  const session = new Session();
  const run = (source: string) => [...session.run(source, { suggestions: false })].at(-1);
  let fault: string | undefined;
  const failed = run(prelude);
  const { verdict, error } = failed?.error
    ? failed
    : withBlindProofs(
        () => run(last)!,
        () => (fault = 'it is refuted, and also proved'),
      );
  // Without the counterexample, a lemma may prove it where the inverses of that lemma exist.
  if (claim.consequence && claim.given) fault = undefined;
  if (verdict) fault ??= faultOf(claim, goal, verdict, random);
  if (verdict?.verdict === 'refuted' && origin === 'true') fault ??= 'a true claim is refuted';
  if (verdict?.verdict === 'proved' && origin === 'trap' && verdict.hasExample !== false)
    fault ??= 'a trap is proved';
  if (error && (origin === 'true' || origin === 'trap' || /internal|bug/i.test(error.message)))
    fault = error.message;
  const byLemma = verdict?.verdict === 'proved' && Boolean(verdict.lemmas?.length);
  return {
    script: `${prelude}; ${last}`,
    origin,
    verdict: verdict?.verdict ?? 'error',
    byLemma,
    fault,
  };
}

/** The claim of this number, and mutants of it. */
export function* resultsAt(index: number, mutants: number, seconds: number): Generator<Result> {
  const random = seededRandom(index + 1);
  const claim = caseAt(index, random);
  for (const goal of [claim.goal, ...mutantsOf(claim.goal, mutants, random)]) {
    const origin = goal !== claim.goal ? 'mutant' : claim.trap ? 'trap' : 'true';
    yield resultOf({ ...claim, goal }, claim.definitions ?? [], origin, seconds, random);
  }
}

/** At most so many uses of the claim of this number as a lemma, and a mutant of every third. */
export function* lemmaResultsAt(index: number, most: number, seconds: number): Generator<Result> {
  const random = seededRandom(index + 1);
  const place = index % (TEMPLATE_COUNT + LEMMA_CASES.length);
  const lemma = LEMMA_CASES[place - TEMPLATE_COUNT] ?? caseAt(place, random);
  const uses = usesOf(lemma, seconds, random);
  while (uses.length > most) uses.splice(random.integer(0, uses.length - 1), 1);
  for (const { before, claim } of uses) {
    // Without its hypotheses, a contradictory claim is only false.
    const used =
      claim.trap === 'contradictory' && claim.given !== lemma.given
        ? { ...claim, trap: 'false' as const }
        : claim;
    if (used.trap !== claim.trap && used.given) continue;
    for (const goal of [
      used.goal,
      ...mutantsOf(used.goal, Number(random.uniform() < 1 / 3), random),
    ])
      yield resultOf({ ...used, goal }, before, 'after a lemma', seconds, random);
  }
}
