export {
  DesignantError,
  DoesNotExistError,
  InputError,
  LimitError,
  NoInverseError,
} from './core/errors.js';
export { setWarningHandler, type WarningHandler } from './core/warnings.js';
export type { Status } from './core/status.js';
export * from './fields/index.js';
export type { Matrix } from './linear/dense/matrix.js';
export type { IterationOptions, IterationResult, Progress } from './linear/iteration.js';
export * from './linear/spaces/index.js';
export { sparseMatrix, type SparseMatrix, type Triplets } from './linear/sparse-matrix.js';
export * from './polynomial/index.js';
export * from './clifford/index.js';
export * from './symbolic/index.js';
export * from './prover/index.js';
export * from './pade/index.js';
export * from './extrapolation/index.js';
export * from './solvers/index.js';
export * from './derivation/index.js';
export * from './formats/index.js';
export * from './language/index.js';
