import { DoesNotExistError, LimitError } from '../core/errors.js';
import { readOptions } from '../core/options.js';
import { Branches } from './branches.js';
import { findCounterexample, genericTrials, specialTrials, type Trial } from './counterexample.js';
import { expandClaim, type Proof } from './expansion.js';
import { forkTrials } from './branch-trials.js';
import { readProblem, type Problem } from './problem.js';
import { entropyFrom, type Entropy } from './random-field.js';
import { randomTest } from './random-test.js';
import { EVERY_ALGEBRA } from './scope.js';
import { TimeLimit, VERIFY_OPTIONS } from './time-limit.js';
import {
  undecided,
  type Claim,
  type Declarations,
  type Verdict,
  type VerifyOptions,
} from './types.js';

/**
 * Decides a claim about generic vectors, scalars and multivectors. It is tested at a random point,
 * then expanded symbolically if it held, or searched for a small counterexample if it did not.
 */
export function verify(
  declarations: Declarations,
  claim: Claim,
  options: VerifyOptions = {},
): Verdict {
  return verifyProgram(declarations, claim, readOptions('verify', VERIFY_OPTIONS, options), true);
}

/** A caller that knows its own branches from those of the library can ask that none is followed. */
export function verifyProgram(
  declarations: Declarations,
  claim: Claim,
  options: VerifyOptions,
  followsBranches: boolean,
): Verdict {
  const time = new TimeLimit(options);
  const problem = readProblem(declarations, claim, time.budget);
  let verdict: Verdict;
  try {
    verdict = decide(problem, time, entropyFrom(options.seed), followsBranches);
  } catch (error) {
    if (!(error instanceof DoesNotExistError)) throw error;
    verdict = undecided(`the claim has no value for generic values: ${error.message}`);
  }
  return { ...verdict, ...scopeOf(problem) };
}

function scopeOf({
  tied,
  vectors,
  scalars,
  multivectors,
  complex,
}: Problem): Pick<Verdict, 'algebra' | 'scope' | 'scalars'> {
  return {
    ...(tied
      ? { algebra: tied.name, scope: `in ${tied.name}` }
      : vectors.length > 0 && { scope: EVERY_ALGEBRA }),
    ...(scalars.length + multivectors.length > 0 && { scalars: complex ? 'complex' : 'real' }),
  };
}

function decide(
  problem: Problem,
  time: TimeLimit,
  entropy: Entropy,
  followsBranches: boolean,
): Verdict {
  const refuteAt = (share: number, trials: Iterable<Trial>, proof?: Proof): Verdict | undefined => {
    const found = time.stage(share, () => findCounterexample(problem, trials, proof?.canDivideAt));
    return found && !(found instanceof LimitError)
      ? { verdict: 'refuted', counterexample: found }
      : undefined;
  };
  const refute = (share: number): Verdict | undefined => refuteAt(share, genericTrials(problem));
  const unrefuted = (sign: string): Verdict =>
    undecided(`${sign}, but no counterexample in small integers was found within the limits`);

  const sample = time.stage(0.5, () => randomTest(problem, entropy));
  if (sample instanceof LimitError) {
    const refuted = refute(0.4);
    if (refuted) return refuted;
  } else if (!sample) {
    return refute(1) ?? unrefuted('the claim fails at a random point');
  }

  const proof = time.stage(0.9, () => expandClaim(problem));
  if (!(proof instanceof LimitError)) {
    if (!proof.holds) return refute(1) ?? unrefuted('the difference does not reduce to zero');
    const refuted =
      refuteAt(0.1, specialTrials(problem, proof.branched), proof) ??
      refuteAt(0.1, forkTrials(problem, proof), proof);
    if (refuted) return refuted;
    const branches = new Branches(problem, proof);
    if (!followsBranches) return { verdict: 'proved', nonZero: branches.nonZero };
    time.stage(0.5, () => branches.follow());
    return branches.verdict;
  }

  const reason = `too large to expand: ${proof.message}`;
  if (sample instanceof LimitError)
    return undecided(`${reason}; and to test at random: ${sample.message}`);
  const { errorBound, branched } = sample;
  return (
    refuteAt(0.5, specialTrials(problem, branched)) ?? {
      verdict: 'probable',
      errorBound,
      branched,
      reason,
    }
  );
}
