export { applyVersor, applyVersorToPoints, versorMatrix } from './action.js';
export { clifford, type CliffordAlgebra } from './algebra.js';
export {
  designant,
  leftDesignant,
  rightDesignant,
  solveLeftSystem,
  solveRightSystem,
} from './designant.js';
export type { VectorFactors } from './factorization.js';
export { factorVersor, isVersor, reflect, reflectVector } from './lipschitz.js';
export { mcleodEmbedding, type McLeodEmbedding } from './mcleod.js';
export type { CliffordOptions } from './metric.js';
export { Multivector, type Operand } from './multivector.js';
export type { Term } from './notation.js';
export { isBlade, type MembershipOptions } from './subspace.js';
