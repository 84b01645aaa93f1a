export type { Polynomial } from './polynomial.js';
export { polynomialRing, seriesRing, type PolynomialRing } from './rings.js';
export { polynomialRoots, roots, type RootOf } from './roots.js';
