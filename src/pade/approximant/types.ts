import type { Scalar } from '../../fields/field.js';
import type { Centred } from '../function/expansion.js';
import type { Threads } from './modular/jobs.js';

/** The coefficients c_0, c_1, ... of a series: vectors of one dimension, or else scalars. */
export type PadeCoefficients<T> = readonly ArrayLike<Scalar<T>>[] | ArrayLike<Scalar<T>>;

export interface PadeProgress {
  readonly stage: string;
  /** How much of this stage is done, from 0 to 1. A stage may end early. */
  readonly fraction: number;
}

export interface PadeOptions {
  /** The degree of the Clifford numerator; P has degree at most l + m. */
  readonly l: number;
  /** The degree of the Clifford denominator; Q has degree at most 2m. */
  readonly m: number;
  /** Keeps the common factor of P and Q by which Q divides P·P. */
  readonly unreduced?: boolean;
  /** Leaves `numerator` empty, and changes nothing else. */
  readonly denominatorOnly?: boolean;
  /** The inverse of a complex vector v: conj(v)/|v|², the default, or v/(v·v). */
  readonly inverse?: 'moore-penrose' | 'bilinear';
  /** In a field that rounds, the noise in the coefficients relative to their norm. */
  readonly tolerance?: number;
  readonly onProgress?: (progress: PadeProgress) => void;
  /** Shares long exact work: `workerThreads()` of 'designant/threads' in Node. */
  readonly threads?: Threads;
}

/** P/Q in ascending powers, each to its true degree. */
export interface PadeApproximant<T> extends Centred<T> {
  /** Q, whose first coefficient is 1, after as many zeros as the option `poleOrder` asks for. */
  readonly denominator: T[];
  /** The vector coefficients of P. The zero polynomial is one zero vector. */
  readonly numerator: T[][];
  /** f - P/Q = O(z^order), as far as the l + m + 1 coefficients used can show. */
  readonly order: number;
  /** False if no fraction of the type has order l + m + 1; P/Q is then the reduced one. */
  readonly exists: boolean;
  /** Present if, in a field that rounds, this lower type already fits the coefficients. */
  readonly lowered?: { readonly l: number; readonly m: number };
  /** Present if rounding has affected the type or the poles: how, in a sentence. */
  readonly note?: string;
}

/** The first l + m + 1 coefficients of a vector series. */
export type Series<T> = readonly (readonly T[])[];
