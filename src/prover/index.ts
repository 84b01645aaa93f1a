export type {
  Assertion,
  Claim,
  ClaimContext,
  ClaimValue,
  Counterexample,
  Declarations,
  ProofStep,
  Verdict,
  VerifyOptions,
} from './types.js';
export { verify } from './verify.js';
export { Condition, Expression } from './expression.js';
export { Theory, type ClaimOptions, type Indexed, type TheoryOptions } from './theory.js';
