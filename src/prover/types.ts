import type { CliffordAlgebra } from '../clifford/algebra.js';
import type { CliffordOptions } from '../clifford/metric.js';
import type { Multivector } from '../clifford/multivector.js';
import type { Field, Literal, Scalar } from '../fields/field.js';
import type { VectorSpace } from '../linear/spaces/space.js';

/** The generic quantities of a claim, by name. */
export interface Declarations {
  readonly vectors?: readonly string[];
  readonly scalars?: readonly string[];
  /** These need an `algebra`. */
  readonly multivectors?: readonly string[];
  /**
   * Ties the claim to one algebra, which it needs if it uses blades, components or the dimension.
   * Without it the claim is about every dimension and signature.
   */
  readonly algebra?: CliffordOptions<Literal>;
  /** Makes the field complex, with its generic scalars and multivectors. The vectors stay real. */
  readonly complex?: boolean;
}

/** One instance of the declarations. The lists are in the order of the names. */
export interface ClaimContext<T> {
  /** Exact, and not ordered. Its elements differ in type from one call to the next. */
  readonly field: Field<T>;
  readonly algebra: CliffordAlgebra<T>;
  readonly vectors: readonly Multivector<T>[];
  readonly scalars: readonly T[];
  readonly multivectors: readonly Multivector<T>[];
  /** For the methods on vectors. `toVector()` leads into it, and `algebra.vector` back. */
  readonly space: VectorSpace<T[], T>;
  /** A test to branch on. If the two differ, a proof lists their difference as assumed non-zero. */
  readonly equal: (left: ClaimValue<T>, right: ClaimValue<T>) => boolean;
  /**
   * A proof also lists whatever `isZero`, `equals`, `isScalar`, `isVector`, `grades` or `terms` found not to be
   * zero. Inside `work` it does not: that is for tests that only choose a short cut to the same value,
   * as an interpreter's dispatch on types does. Divisions and `equal` are listed even there.
   */
  readonly unwatched: <R>(work: () => R) => R;
  /** @internal Another algebra over the field, whose inner tests for zero are then not listed. */
  readonly watched: (algebra: CliffordAlgebra<T>) => CliffordAlgebra<T>;
}

/** A scalar, a multivector, or a list of these to any depth. */
export type ClaimValue<T> = Scalar<T> | Multivector<T> | readonly ClaimValue<T>[];

export type Assertion<T> =
  | {
      readonly left: ClaimValue<T>;
      readonly right: ClaimValue<T>;
      /** The sides are coefficients in ascending powers, so trailing zeros do not count. */
      readonly polynomial?: boolean;
    }
  | {
      readonly value: ClaimValue<T>;
      /** Every part of another grade is zero. Grade 0 says "is a scalar". */
      readonly grade: number | readonly number[];
    };

/** It is called several times, over different fields, and must depend on its context alone. */
export type Claim = <T>(context: ClaimContext<T>) => Assertion<T> | readonly Assertion<T>[];

export interface VerifyOptions {
  /** Seconds for the whole attempt. Default 8. */
  readonly timeLimit?: number;
  /** The most terms in one polynomial of the expansion. Default 1,000,000. */
  readonly maxTerms?: number;
  /** Makes the random points repeatable. The error bound then assumes a claim chosen without them. */
  readonly seed?: number;
  /** Called often during the work. What it throws ends the attempt, and reaches the caller. */
  readonly checkpoint?: () => void;
}

/** Integer values at which a claim fails. All text is in the notation of the language. */
export interface Counterexample {
  /** Such as `Cl(2)`; absent if the claim is about scalars alone. */
  readonly algebra?: string;
  readonly values: readonly { readonly name: string; readonly value: string }[];
  /** The same as statements: `algebra Cl(2)`, `a = e1`, ... */
  readonly statements: readonly string[];
  /** The index of the assertion that fails. */
  readonly assertion: number;
  /** Its sides, evaluated exactly. For a grade: the value, and its part of that grade. */
  readonly left: string;
  readonly right: string;
}

/** One part of a proof, for `explain`. */
export interface ProofStep {
  /** Such as `n >= 2`; empty if the proof has no cases. */
  readonly case: string;
  readonly claim: string;
  readonly method: string;
  /** The instances of hypotheses, lemmas and definitions that it uses. */
  readonly from: readonly string[];
  /** Those instances and then the claim, as aligned LaTeX. */
  readonly statementLatex: string;
  /** The calculation, as lines of text and as aligned LaTeX. */
  readonly text: string;
  readonly latex: string;
}

/** What a proof rests on. */
export interface Grounds {
  readonly method?: string;
  /** What has to have an inverse, as a paper would say it: `U(m, J) is invertible`. */
  readonly conditions?: readonly string[];
  /** The hypotheses that were used, those of its lemmas included, and the names of the lemmas. */
  readonly hypotheses?: readonly string[];
  readonly lemmas?: readonly string[];
  /** False if no values were found that satisfy the hypotheses and give the claim a value. */
  readonly hasExample?: boolean;
  /** With the option `explain`. */
  readonly steps?: readonly ProofStep[];
  /** With the option `evidence`: files for Coq or PARI/GP, and what of the proof they leave out. */
  readonly evidence?: readonly { readonly checker: 'coq' | 'gp'; readonly text: string }[];
  readonly unchecked?: string;
}

/** Plain data, fit for JSON. */
export type Verdict = {
  /** The algebra that the claim was tied to. Absent if it is about every dimension and signature. */
  readonly algebra?: string;
  /** Where its symbols range, such as `in every dimension and signature`. Absent for scalars alone. */
  readonly scope?: string;
  /** Absent if it has no generic scalars, and no multivectors with such coefficients. */
  readonly scalars?: 'real' | 'complex';
} & (
  | ({
      readonly verdict: 'proved';
      /** The claim holds wherever none of these is zero. */
      readonly nonZero: readonly string[];
    } & Grounds)
  | {
      readonly verdict: 'refuted';
      readonly counterexample: Counterexample;
      /** True claims that differ little from this one, the best first. */
      readonly suggestions?: readonly string[];
      /** For each of them, what it changes. */
      readonly changes?: readonly string[];
      /** Such as that it does hold in the algebra that is set. */
      readonly remark?: string;
    }
  | {
      readonly verdict: 'probable';
      /** At least the chance that a claim that fails for generic values gets this far. */
      readonly errorBound: number;
      /** Whether the claim made zero tests of its own. Their other branches are not covered. */
      readonly branched: boolean;
      /** Why there is no proof. */
      readonly reason: string;
    }
  | { readonly verdict: 'undecided'; readonly reason: string }
);

export const undecided = (reason: string): Verdict => ({ verdict: 'undecided', reason });

export type Proved = Verdict & { verdict: 'proved' };
