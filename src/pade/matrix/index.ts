export { componentPade, type ComponentPade, type ComponentPadeOptions } from './component-pade.js';
export { matrixPade, type MatrixPade } from './matrix-pade.js';
export type { MatrixPadeOptions } from './problem.js';
export { matrixPadeWalk, type MatrixPadeWalk } from './walk.js';
