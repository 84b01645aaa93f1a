export { diff, eliminate, expand, factor, solveFor, subs, toDigits } from './expressions.js';
export type { DerivationOptions } from './expressions.js';
export { compact, inWords, padeInWords, type Compact } from './formulas.js';
