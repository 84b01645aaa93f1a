import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { SOLVER_OPTIONS, type Discrepancy } from '../run/options.js';
import type { Choice } from './expansion.js';
import { RULE_OPTION, type ParameterRule } from './parameter-choice.js';

/** The ways to choose k that TSVD and RRE-TSVD share. At most one may be given. */
export interface TruncationOptions {
  /** k itself. Infinity stands for the highest that there is. */
  readonly order?: number;
  /** The least k with ‖b − A x‖ ≤ factor · noiseNorm. */
  readonly discrepancy?: Discrepancy;
  /** The least k at which the generalised residual of RRE falls by at most this share. With 0.005 it is the default rule. */
  readonly stagnation?: number;
  /** The k of generalised cross-validation, or of the corner of the L-curve. */
  readonly rule?: ParameterRule;
  /** For RRE, a term is dropped if |u_jᴴb| ≤ dropTolerance · ‖b‖. The default is about 1e-13, and 0 in an exact field. */
  readonly dropTolerance?: number;
}

export const TRUNCATION_OPTIONS = {
  order: option.count('tsvd, rre-tsvd: the number of terms', { orAll: true }),
  discrepancy: SOLVER_OPTIONS.discrepancy,
  stagnation: option.number(
    'stop where the generalised residual of RRE falls by less than this share (default: 0.005)',
  ),
  dropTolerance: option.number('for RRE, leave out the terms of b up to this share of it'),
  rule: RULE_OPTION,
};

export const DEFAULT_STAGNATION = 5e-3;

export const STAGNATED: Choice = {
  status: 'converged',
  message: 'the generalised residual has levelled off',
};
export const NO_TERMS: Choice = { status: 'converged', message: 'b has no part in the range of A' };
export const NEVER_MET: Choice = {
  status: 'exhausted',
  message: 'the stopping rule was never met, so all terms were used',
};

/** Refuses options that would each choose the parameter. */
export function checkOneRule<O extends object>(
  options: O,
  rules: readonly (keyof O & string)[],
): void {
  const given = rules.filter((rule) => options[rule] !== undefined);
  if (given.length > 1) throw new InputError(`give only one of ${given.join(' and ')}`);
}
