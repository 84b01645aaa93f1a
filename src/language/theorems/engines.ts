/**
 * A claim can be decided in two ways. As data, it may have hypotheses, indices and every kind of symbol.
 * As a program, run over the prover's fields, it may call any built-in. Where both apply, they take turns.
 */
import { DesignantError } from '../../core/errors.js';
import type { ProveOptions } from '../../prover/decide.js';
import { conditionsOf } from '../../prover/proof-report.js';
import type { Conjecture, Verified, Knowledge } from '../../prover/knowledge.js';
import { TimeLimit } from '../../prover/time-limit.js';
import { undecided, type Verdict } from '../../prover/types.js';
import { PSEUDOSCALAR } from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { contains, nodesOf } from '../../terms/walk.js';
import { silentFor, type Context } from '../context.js';
import {
  hasCoordinates,
  quantifiedNames,
  type GenericSymbol,
  type Recipe,
} from '../definitions.js';
import { prepare } from '../prepare.js';
import type { ClaimSyntax } from '../syntax.js';
import type { Geometry } from '../values/geometry.js';
import { undecidedBy, verifyClaim } from './by-evaluation.js';
import { conjectureOf, pointwise, wholeOf } from './conjecture.js';

/** The expansion in more generic vectors than this seldom survives an inverse. */
const MOST_EXPANDED_VECTORS = 8;
/** Past this, general multivectors have too many coordinates to multiply out as they are written. */
const MOST_EXPANDED_DIMENSION = 4;

export interface Request {
  readonly claim: ClaimSyntax;
  readonly knowledge: Knowledge;
  readonly options: ProveOptions & { readonly timeLimit: number };
  readonly context: Context;
  readonly tie?: Geometry;
}

const RANK = { undecided: 0, probable: 1, proved: 2, refuted: 2 };
const isSettled = ({ verdict }: Verified): boolean => RANK[verdict.verdict] === 2;

class Trial {
  private readonly time: TimeLimit;
  private readonly recipe: Recipe;
  private readonly symbols: readonly GenericSymbol[];

  constructor(private readonly request: Request) {
    this.time = new TimeLimit(request.options);
    const { recipe, symbols } = prepare(wholeOf(request.claim), request.context);
    [this.recipe, this.symbols] = [recipe, symbols];
  }

  private final(verdict: Verdict): Verified {
    return { verdict, keep: () => this.request.knowledge };
  }

  /** The claim as data, or why it is none. */
  private trace(share: number, claim = this.request.claim): Conjecture | DesignantError {
    const { knowledge, context, tie } = this.request;
    const timed = silentFor(context, this.time.seconds(share));
    try {
      return conjectureOf(claim, this.recipe, knowledge, timed, tie);
    } catch (error) {
      if (error instanceof DesignantError) return error;
      throw error;
    }
  }

  private asData(conjecture: Conjecture, share: number, proofOnly?: 1 | 2): Verified {
    const { knowledge, options } = this.request;
    const verified = knowledge.verify(conjecture, {
      ...options,
      timeLimit: this.time.seconds(share),
      proofOnly,
    });
    const { verdict } = verified;
    if (verdict.verdict !== 'refuted') return verified;
    // The members of a family have values, and the claim may name the family.
    const { counterexample } = verdict;
    const names = counterexample.values.map(({ name }) => name);
    const families = new Set(this.symbols.flatMap(({ family }) => family ?? []));
    const lists = [...families].filter(({ members }) =>
      members.some((name) => names.includes(name)),
    );
    const unused = lists.flatMap(({ members }) =>
      members.filter((name) => !names.includes(name)).map((name) => `${name} = 0`),
    );
    const statements = [
      ...counterexample.statements,
      ...unused,
      ...lists.map(({ statement }) => statement),
    ];
    return this.final({ ...verdict, counterexample: { ...counterexample, statements } });
  }

  private asProgram(
    conjecture: Conjecture | undefined,
    share: number,
    tie = this.request.tie,
  ): Verified {
    const { knowledge, context, claim } = this.request;
    const recipe = { ...this.recipe, expression: claim.goal };
    const found = verifyClaim(recipe, this.symbols, this.time.seconds(share), context, tie);
    const isSameClaim = conjecture && conjecture.algebra?.name === found.algebra;
    if (found.verdict !== 'proved' || !isSameClaim) return this.final(found);
    const divisors = divisorsOf([conjecture.goal]).map((x) => [x, []] as const);
    const verdict = {
      ...found,
      conditions: conditionsOf(divisors, conjecture.labels!).conditions,
    };
    return {
      verdict,
      keep: (name) =>
        knowledge.withLemma(name, knowledge.propose({ ...conjecture, given: [] }), verdict),
    };
  }

  /** Generic vectors ignore the algebra that is set, which the user may not expect. */
  remarked(verified: Verified): Verified {
    const { verdict } = verified;
    const { geometry } = this.request.context;
    if (verdict.verdict !== 'refuted' || verdict.algebra || !verdict.scope || !geometry?.metric)
      return verified;
    const there = verifyRequest({
      ...this.request,
      tie: geometry,
      options: { timeLimit: Math.min(1, this.time.seconds(1)) },
    });
    if (there.verdict.verdict !== 'proved') return verified;
    const remark = `it does hold in ${geometry.name}; to ask for that, end the claim with: in ${geometry.name}`;
    return this.final({ ...verdict, remark });
  }

  decide(): Verified {
    const { claim, knowledge, options } = this.request;
    const { symbols } = this;
    const declarations = symbols.map(({ declaration }) => declaration);
    const isProgram =
      symbols.every(hasCoordinates) && !claim.given && quantifiedNames(claim.goal).length === 0;
    const isAssumed = knowledge.bearsOn(declarations, 'assumptions');
    const traced = this.trace(isProgram ? 0.1 : 0.5);
    if (traced instanceof DesignantError) {
      if (!isProgram) return this.final(undecidedBy(traced));
      const verified = this.asProgram(undefined, 1);
      if (!isAssumed || verified.verdict.verdict !== 'refuted') return verified;
      const reason = `it is false without the assumptions, and they cannot be used here: ${traced.message}`;
      return this.final(undecided(reason));
    }
    const stronger = pointwise(claim);
    const atEachIndex = stronger && this.trace(0.2, stronger);
    if (atEachIndex && !(atEachIndex instanceof DesignantError)) {
      const verified = this.asData(atEachIndex, 0.25, 1);
      if (verified.verdict.verdict === 'proved') return verified;
    }
    const needsBlades = !traced.algebra && contains(traced.goal, PSEUDOSCALAR);
    if (!isProgram || isAssumed || needsBlades) return this.asData(traced, 1);
    const branches = nodesOf([traced.goal]).some(({ kind }) =>
      ['if', 'or', 'not', 'is', 'function', 'less', 'atMost'].includes(kind),
    );
    const manyVectors =
      symbols.filter(({ kind }) => kind === 'vectors').length > MOST_EXPANDED_VECTORS;
    const manyBlades = symbols.some(
      ({ geometry }) => geometry && geometry.dimension > MOST_EXPANDED_DIMENSION,
    );
    const isLarge =
      (manyVectors && traced.goal.isPartial) || (manyBlades && !traced.goal.isPartial);
    const wantsSteps =
      options.explain || options.evidence || knowledge.bearsOn(declarations, 'lemmas');
    const early =
      (isLarge || wantsSteps) && symbols.length > 0
        ? this.asData(traced, isLarge ? 0.9 : 0.4, 2)
        : undefined;
    if (early && isSettled(early)) return early;
    const first = this.asProgram(traced, branches ? 0.4 : 0.8);
    if (isSettled(first)) return first;
    const second = this.asData(traced, 1);
    const [a, b] = [first, second].map(({ verdict }) => RANK[verdict.verdict]);
    return b > a || (b === a && branches) ? second : first;
  }
}

/** The parts of a claim may be about different algebras. Each is then a claim of its own. */
export function verifyRequest(request: Request): Verified {
  const { claim, context, knowledge, options } = request;
  const { symbols } = prepare(wholeOf(claim), context);
  const algebras = new Set(symbols.flatMap(({ geometry }) => geometry?.name ?? []));
  if (algebras.size < 2 || claim.goal.type !== 'and') {
    const trial = new Trial(request);
    return trial.remarked(trial.decide());
  }
  const { operands } = claim.goal;
  const shared = { ...options, timeLimit: options.timeLimit / operands.length };
  const verdicts = operands.map(
    (goal) => verifyRequest({ ...request, claim: { ...claim, goal }, options: shared }).verdict,
  );
  const proofs = verdicts.filter((verdict) => verdict.verdict === 'proved');
  const worst = (['refuted', 'undecided', 'probable'] as const).flatMap((word) =>
    verdicts.filter(({ verdict }) => verdict === word),
  );
  const verdict: Verdict = worst[0] ?? {
    verdict: 'proved',
    scope: [...new Set(proofs.flatMap(({ scope }) => scope ?? []))].join(' and '),
    scalars: proofs.find(({ scalars }) => scalars === 'real')?.scalars ?? proofs[0].scalars,
    ...(Object.fromEntries(
      (['nonZero', 'conditions', 'hypotheses'] as const).map((member) => [
        member,
        proofs.flatMap((proof) => proof[member] ?? []),
      ]),
    ) as { nonZero: string[] }),
  };
  return { verdict, keep: () => knowledge };
}
