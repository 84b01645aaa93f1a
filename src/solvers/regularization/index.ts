export type { RegularizedSolution } from './expansion.js';
export { kronecker, type KroneckerOperator } from './kronecker.js';
export { rreTsvd, type RreTsvdOptions, type RreTsvdResult } from './rre-tsvd.js';
export type { TruncationOptions } from './rules.js';
export {
  lowRank,
  lowRankApproximation,
  singularSystem,
  svd,
  type SingularSystem,
} from './singular-system.js';
export { tikhonovSmith, type SmithOptions, type SmithResult } from './smith.js';
export { tikhonov, type TikhonovOptions, type TikhonovResult } from './tikhonov.js';
export { tsvd, type TsvdResult } from './tsvd.js';
