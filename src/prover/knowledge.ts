/** The assumptions in force and the lemmas that were proved, and how they enter a claim. */
import { InputError } from '../core/errors.js';
import { distinct } from '../core/lists.js';
import { scale } from '../terms/build.js';
import type { Labels } from '../terms/format.js';
import { and, clausesOf, conjunctsOf, implies, variablesOf } from '../terms/statements.js';
import {
  mayLeaveReals,
  type Declaration,
  type Node,
  type Statement,
  type Term,
} from '../terms/term.js';
import { declarationsOf, forAll, nodesOf, rewriter, substitute } from '../terms/walk.js';
import { decide, type DecideOptions } from './decide.js';
import { briefly } from './proof-report.js';
import type { FixedAlgebra } from './problem.js';
import type { Premise, Proposition, Setting } from './proposition.js';
import { scopeOf, settingOf } from './scope.js';
import { integersInGrades, integersOf } from './search/induction.js';
import { checkWellFounded } from './search/recurrence.js';
import type { Proved, Verdict } from './types.js';

/** A hypothesis, and the text that it was written as. */
export interface Stated {
  readonly statement: Statement;
  readonly text?: string;
}

/** A claim as it was written. Integers that it leaves free are arbitrary. */
export interface Conjecture {
  readonly goal: Statement;
  readonly given?: readonly Stated[];
  readonly algebra?: FixedAlgebra;
  readonly labels?: Labels;
}

interface Assumption extends Premise {
  readonly algebra?: FixedAlgebra;
}

interface Lemma extends Premise {
  readonly setting: Setting;
  readonly verdict: Proved;
  readonly nondegenerate: boolean;
  /** Quantified hypotheses of its own, which a claim must repeat to use it. */
  readonly requires: readonly Statement[];
  /** The assumptions that it rests on. */
  readonly assumed: readonly Premise[];
}

export interface Verified {
  readonly verdict: Verdict;
  /** The knowledge with this claim as a lemma, if it was proved. */
  readonly keep: (name: string) => Knowledge;
}

function premisesFrom({ statement, text }: Stated, labels: Labels): Premise[] {
  return conjunctsOf(statement).map((part) => ({
    statement: part,
    role: part.isArithmetic ? 'range' : 'hypothesis',
    name: text ?? briefly(part, labels),
    identity: Symbol(),
  }));
}

/** Whether they differ at most in the names of their quantified variables. */
function isSameStatement(a: Statement, b: Statement): boolean {
  if (a.kind !== 'forAll' || b.kind !== 'forAll' || a.args.length !== b.args.length) return a === b;
  const renaming = new Map(variablesOf(a).map((x, k) => [x, variablesOf(b)[k]]));
  return clausesOf(a).every((part, k) =>
    isSameStatement(substitute(part, renaming), clausesOf(b)[k]),
  );
}

const isAmong = (premises: readonly Premise[], { identity }: Premise): boolean =>
  premises.some((other) => other.identity === identity);

/** Real scalars are their own conjugates. */
const realized = (): ReturnType<typeof rewriter> =>
  rewriter((x, map) => {
    if (x.kind !== 'function' || !x.args[0].isScalar) return undefined;
    if (nodesOf(x.args).some(mayLeaveReals)) return undefined;
    return x.name === 'conj' || x.name === 're'
      ? map(x.args[0])
      : x.name === 'im'
        ? scale(0, map(x.args[0]))
        : undefined;
  });

function commonAlgebra(algebras: readonly (FixedAlgebra | undefined)[]): FixedAlgebra | undefined {
  const names = distinct(algebras.flatMap((algebra) => algebra?.name ?? []));
  if (names.length < 2) return algebras.find(Boolean);
  throw new InputError(
    `this claim and its assumptions are about both ${names[0]} and ${names[1]}; forget the assumptions first`,
  );
}

/** It is immutable: each change gives a new one. */
export class Knowledge {
  constructor(
    private readonly assumptions: readonly Assumption[] = [],
    private readonly lemmas: readonly Lemma[] = [],
  ) {}

  /** The integers that an assumption speaks of without `for all`. */
  get fixedIntegers(): Term[] {
    return integersOf(this.assumptions.map(({ statement }) => statement));
  }

  /** Whether an assumption or a lemma speaks of one of these symbols. */
  bearsOn(symbols: readonly Declaration[], kind: 'assumptions' | 'lemmas'): boolean {
    return declarationsOf(this[kind].map(({ statement }) => statement)).some((d) =>
      symbols.includes(d),
    );
  }

  assume(hypotheses: readonly Stated[], algebra?: FixedAlgebra): Knowledge {
    checkWellFounded(hypotheses.map(({ statement }) => statement));
    const added = hypotheses
      .flatMap((stated) => premisesFrom(stated, new Map()))
      .map((premise) => ({ ...premise, algebra }));
    return new Knowledge([...this.assumptions, ...added], this.lemmas);
  }

  /** Drops the assumptions, and the lemmas that rest on them. */
  forget(): Knowledge {
    return new Knowledge(
      [],
      this.lemmas.filter(({ assumed }) => assumed.length === 0),
    );
  }

  propose(conjecture: Conjecture): Proposition {
    const { given = [], labels = new Map() } = conjecture;
    let goal = conjecture.goal;
    const stated: Premise[] = [
      ...given.flatMap((s) => premisesFrom(s, labels)),
      ...this.assumptions,
    ];
    while (goal.kind === 'forAll') {
      stated.push(...premisesFrom({ statement: clausesOf(goal)[0] }, labels));
      goal = clausesOf(goal)[1];
    }
    const roots = [goal, ...stated.map(({ statement }) => statement)];
    checkWellFounded(roots);
    const algebra = commonAlgebra([conjecture, ...this.assumptions].map(({ algebra }) => algebra));
    const setting = settingOf(roots, algebra);
    const plain = setting.complex ? (statement: Statement): Statement => statement : realized();
    const hypotheses = stated.map((premise) => ({
      ...premise,
      statement: plain(premise.statement),
    }));
    const applies = ({ setting: own, requires }: Lemma): boolean =>
      (!own.algebra || own.algebra.name === algebra?.name) &&
      (!own.euclidean || setting.euclidean) &&
      (own.complex || !setting.complex) &&
      requires.every((s) => hypotheses.some(({ statement }) => isSameStatement(s, statement)));
    const lemmas = this.lemmas.filter(
      (lemma) => applies(lemma) && !(lemma.nondegenerate && algebra),
    );
    return { ...setting, goal: plain(goal), hypotheses, lemmas, labels };
  }

  verify(conjecture: Conjecture, options: DecideOptions = {}): Verified {
    const claim = this.propose(conjecture);
    const decision = decide(claim, options);
    const lemmas = this.lemmas.filter((lemma) => isAmong(decision.used, lemma));
    const needed = lemmas.flatMap(({ requires, assumed }) => [
      ...assumed,
      ...claim.hypotheses.filter(({ statement }) =>
        requires.some((s) => isSameStatement(s, statement)),
      ),
    ]);
    const used = claim.hypotheses.filter((premise) =>
      isAmong([...decision.used, ...needed], premise),
    );
    const nondegenerate =
      Boolean(decision.nondegenerate) || lemmas.some((lemma) => lemma.nondegenerate);
    if (decision.verdict.verdict !== 'proved')
      return { verdict: decision.verdict, keep: () => this };
    const proofs = [decision.verdict, ...lemmas.map(({ verdict }) => verdict)];
    const all = (member: 'nonZero' | 'conditions'): string[] =>
      distinct(proofs.flatMap((proof) => proof[member] ?? []));
    const verdict: Proved = {
      ...decision.verdict,
      ...(nondegenerate && scopeOf(claim, [claim.goal], true)),
      nonZero: all('nonZero'),
      conditions: all('conditions'),
      hypotheses: distinct(
        used.filter(({ role }) => role === 'hypothesis').map(({ name }) => name),
      ),
    };
    return { verdict, keep: (name) => this.withLemma(name, claim, verdict, used, nondegenerate) };
  }

  /** Keeps a claim that was proved, for all values of the integers that only it speaks of. */
  withLemma(
    name: string,
    claim: Proposition,
    verdict: Proved,
    used: readonly Premise[] = [],
    nondegenerate = false,
  ): Knowledge {
    const own = claim.hypotheses.filter((premise) => !isAmong(this.assumptions, premise));
    const statements = (keeps: (premise: Premise) => boolean): Statement[] =>
      own.filter(keeps).map(({ statement }) => statement);
    const isUsed = (premise: Premise): boolean => isAmong(used, premise);
    const requires = statements((p) => isUsed(p) && p.statement.kind === 'forAll');
    const range = and(statements(({ role }) => role === 'range'));
    const body = implies(
      and(statements((p) => isUsed(p) && p.statement.kind !== 'forAll')),
      claim.goal,
    );
    const assumed = this.assumptions.filter(
      (premise) => isUsed(premise) || premise.role === 'range',
    );
    const outer: Node[] = [...requires, ...assumed.map(({ statement }) => statement)];
    const held: Term[] = [...integersOf(outer), ...integersInGrades([body])];
    const statement = forAll(
      integersOf([range, body]).filter((x) => !held.includes(x)),
      range,
      body,
    );
    const lemma: Lemma = {
      ...{ statement, role: 'lemma', name, verdict, nondegenerate, requires },
      setting: claim,
      assumed,
      identity: Symbol(),
    };
    return new Knowledge(this.assumptions, [
      ...this.lemmas.filter((other) => other.name !== name),
      lemma,
    ]);
  }
}
