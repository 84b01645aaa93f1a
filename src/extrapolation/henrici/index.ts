export { generalizedHenrici, henriciTable, type GeneralizedHenrici } from './generalized.js';
export type { HenriciOptions } from './scheme.js';
export { matrixHenrici, type MatrixHenrici, type MatrixHenriciOptions } from './matrix.js';
