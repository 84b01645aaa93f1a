export { applyVersor, applyVersorToPoints, versorMatrix } from './action.js';
export { clifford, type CliffordAlgebra } from './algebra.js';
export { bivectorSplit } from './bivector-split.js';
export {
  designant,
  leftDesignant,
  rightDesignant,
  solveLeftSystem,
  solveRightSystem,
} from './designant.js';
export type { VectorFactors } from './factorization.js';
export { cross, outermorphism, reciprocalFrame } from './frames.js';
export { join, meet } from './incidence.js';
export { factorVersor, isVersor, reflect, reflectVector } from './lipschitz.js';
export { mcleodEmbedding, type McLeodEmbedding } from './mcleod.js';
export type { CliffordOptions } from './metric.js';
export { conformal, projective, type ConformalModel, type ProjectiveModel } from './models.js';
export { Multivector, type Operand } from './multivector.js';
export type { Term } from './notation.js';
export { rotorLog, rotorSqrt } from './rotors.js';
export { isBlade, type MembershipOptions } from './subspace.js';
