export type { LinearOperator, OperatorInput } from '../linear/operators/input.js';
export type { MatrixInput } from '../linear/operators/matrix-input.js';
export { sparseMatrix as sparse } from '../linear/sparse-matrix.js';
export { bfgmres, type BfgmresOptions, type BfgmresResult } from './arnoldi/bfgmres.js';
export { bicg, type BicgOptions } from './lanczos/bicg.js';
export { fom } from './arnoldi/fom.js';
export { gcr, orthodir } from './arnoldi/gcr.js';
export { gmres, rrgmres, type GmresOptions } from './arnoldi/gmres.js';
export { hessenberg } from './arnoldi/hessenberg.js';
export type { KrylovOptions } from './arnoldi/square.js';
export {
  decomposition,
  weightedPseudoInverse,
  type DecompositionOptions,
} from './decomposition.js';
export { singularStructure, type SingularStructure } from './direct/singular.js';
export { abBicgstab, baBicgstab, bicgstab } from './lanczos/bicgstab.js';
export { cg } from './lanczos/cg.js';
export type { HermitianOptions } from './lanczos/hermitian.js';
export { minres } from './lanczos/minres.js';
export { cgls } from './normal/cgls.js';
export { cgne, mrne } from './normal/cgne.js';
export { lsmr, lsqr } from './normal/lsqr.js';
export { abGmres, abRrgmres, baGmres, type MappedOptions } from './normal/mapped-gmres.js';
export type { NormalOptions } from './normal/short-recurrence.js';
export type { GramPreconditioner } from './preconditioners/gram.js';
export type { SquarePreconditioner } from './preconditioners/square.js';
export { testProblems } from './problems/catalogue.js';
export { addNoise, type TestProblem } from './problems/test-problem.js';
export type { SolverOptions, SolverResult } from './run/options.js';
export { solve, type SolveMethod, type SolveOptions } from './solve.js';
export * from './nonnegative/index.js';
export * from './regularization/index.js';
