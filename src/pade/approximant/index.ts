export { pade } from './pade.js';
export type {
  ExpansionOptions,
  PadeApproximant,
  PadeCoefficients,
  PadeOptions,
  PadeProgress,
} from './types.js';
