import { compose, type Operator } from '../../linear/operators/operator.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { Breakdown, Criterion, InnerParameters } from './options.js';

/** One iteration of a method on A d = r. Where an estimate is missing, the run measures. */
export interface Step<V> {
  /** target ← d. Valid until the next step is asked for, and after the last. */
  readonly write: (target: V) => void;
  /** log2 ‖r − A d‖ by the method's recurrence. */
  readonly log2Residual?: number;
  /** log2 ‖Aᴴ(r − A d)‖ by the method's recurrence. */
  readonly log2Normal?: number;
  /** Set if the estimates may be far off, so that the run has to measure. */
  readonly isIllConditioned?: boolean;
  /** Set on the last step in an invariant space. */
  readonly breakdown?: Breakdown;
  /** Set on a correction that precedes the first iteration, and is not counted. */
  readonly preliminary?: boolean;
}

/** Why a method ran out of steps: its space is invariant, or it cannot form the next step. */
export type Ending = 'invariant' | 'breakdown';

export type Steps<V> = Generator<Step<V>, Ending, void>;

/**
 * A method is its recurrence and nothing else: it yields corrections d from zero. It must copy what it
 * needs of r before its first step. Stopping, restarts, scaling and the best iterate are the business of `runSolver`.
 */
export type Method<V, T> = (workspace: Workspace<V, T>, A: Operator<V, T>, r: V) => Steps<V>;

/** A method with what the run has to know about it. */
export interface Solver<V, T> {
  readonly name: string;
  readonly method: Method<V, T>;
  readonly criterion: Criterion;
  /** The method begins again from its last iterate after so many steps. */
  readonly restart?: number;
  /** Set if the residual may rise, so that each new low has to be kept. */
  readonly erratic?: boolean;
  readonly inner?: InnerParameters;
  /** A cycle that gains less than this, as a logarithm, counts as stagnation. */
  readonly progress?: number;
}

export function* mapSteps<V>(steps: Steps<V>, map: (step: Step<V>) => Step<V>): Steps<V> {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
    yield map(next.value);
  }
}

/** The method on A B z = r, with d = B z. The residual is unchanged. */
export function onRight<V, T>(method: Method<V, T>, B: Operator<V, T>): Method<V, T> {
  return (workspace, A, r) => {
    const z = workspace.zeros(B.columns);
    return mapSteps(
      method(workspace, compose(workspace, A, B), r),
      ({ write, log2Residual, isIllConditioned, breakdown }) => ({
        breakdown,
        log2Residual,
        isIllConditioned,
        write: (target) => {
          write(z);
          B.multiply(target, z);
        },
      }),
    );
  };
}

/** The method on B A d = B r. Its estimates are of another residual, and are dropped. */
export function onLeft<V, T>(method: Method<V, T>, B: Operator<V, T>): Method<V, T> {
  return (workspace, A, r) => {
    const mapped = workspace.zeros(B.rows);
    B.multiply(mapped, r);
    return mapSteps(
      method(workspace, compose(workspace, B, A), mapped),
      ({ write, breakdown }) => ({
        breakdown,
        write,
      }),
    );
  };
}
