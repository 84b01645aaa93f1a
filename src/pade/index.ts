export * from './approximant/index.js';
export * from './matrix/index.js';
export {
  cliffordPade,
  orthogonalPolynomial,
  vectorOrthogonalPolynomial,
  type CliffordPade,
} from './clifford/clifford-pade.js';
export { cliffordEmbedding, type CliffordEmbedding } from './clifford/embedding.js';
export { hybridPade, type HybridOptions } from './clifford/hybrid.js';
export { padeTable } from './clifford/pade-table.js';
export { padeStaircase, type Staircase, type StaircaseStep } from './clifford/staircase.js';
export { ContinuedFraction, type PolynomialQuotient } from './fractions/continued-fraction.js';
export {
  cFraction,
  unitDenominatorFraction,
  viskovatov,
  viskovatovFraction,
  type FractionOptions,
} from './fractions/corresponding.js';
export type { ApproximantFunction } from './function/function.js';
export type { PoleOfApproximant } from './function/residues.js';
export type { VectorRational } from './fractions/rational-form.js';
export type { VectorFraction } from './fractions/vector-fraction.js';
export {
  eigenpairs,
  eigenpairsFromIterates,
  poles,
  seriesPoles,
  type Eigenpair,
  type Pole,
  type SpectrumOptions,
  type SpectrumStatus,
} from './poles/poles.js';
export { qdTable, scalarQdTable, type QdTable } from './qd/qd-table.js';
export type { QdOptions } from './qd/table.js';
export { uTable, type UTable } from './qd/u-table.js';
export { reciprocalSeries } from './vector-series/series.js';
export {
  interpolate,
  type Interpolant,
  type InterpolateOptions,
} from './interpolation/interpolate.js';
