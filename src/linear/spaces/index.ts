export { arraySpace } from './array-space.js';
export { complex128Space } from './complex128-space.js';
export { defineSpace } from './define-space.js';
export { float64Space } from './float64-space.js';
export type { VectorInput } from './input.js';
export { diamondProduct, matrixSpace, type MatrixSpace } from './matrix-space.js';
export type { FieldOrSpace } from './space-for.js';
export type { SpaceCore, VectorSpace } from './space.js';
