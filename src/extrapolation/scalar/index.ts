export { aitken, aitkenTable, shanks } from './aitken.js';
export {
  generalizedEpsilon,
  generalizedEpsilonTable,
  type GeneralizedEpsilonOptions,
} from './generalized-epsilon.js';
export { levin, levinTable, type LevinOptions } from './levin.js';
export { richardson, richardsonTable, type RichardsonOptions } from './richardson.js';
export { brezinskiTheta, brezinskiThetaTable, theta, thetaTable } from './theta.js';
export {
  ContinuousLotkaVolterra,
  type ContinuousLotkaVolterraOptions,
} from './lattice/continuous.js';
export { LotkaVolterra } from './lattice/discrete.js';
export type { LotkaVolterraOptions } from './lattice/moments.js';
