import type { CliffordAlgebra } from '../clifford/algebra.js';
import { checkpointAfter } from '../prover/time-limit.js';
import type { GenericVectors } from '../symbolic/generic.js';
import type { Formula } from '../notation/index.js';
import type { Term } from '../terms/term.js';
import type { Recalled } from './compiled/functions.js';
import type { Definition, Globals } from './definitions.js';
import type { Elements } from './values/elements.js';
import type { AnyField } from './values/fields.js';
import type { Geometry } from './values/geometry.js';
import type { Element, FunctionValue, Value } from './values/value.js';

/** All that a script can reach outside itself. */
export interface Host {
  /** The contents of a file, for `load` and `use`. Throws InputError if there is none. */
  readonly readFile?: (path: string) => string | Uint8Array;
}

/** The values that the generic symbols take during one evaluation. */
export interface Generic {
  readonly field: AnyField;
  /** The algebra that the evaluation is tied to, or ANY_DIMENSION. */
  readonly geometry: Geometry;
  readonly algebra: CliffordAlgebra<unknown>;
  /** Present where the symbols stand for themselves, and so can be printed. */
  readonly formulas?: GenericVectors;
  readonly unwatched?: <R>(work: () => R) => R;
  /** Keeps the inner tests of an algebra with a generic Gram matrix from counting as the claim's. */
  readonly watched?: (algebra: CliffordAlgebra<unknown>) => CliffordAlgebra<unknown>;
  /** Called when a claim takes the branch that generic values take, where special ones might not. */
  readonly onBranch?: () => void;
}

/** The state of one evaluation of one statement. Nothing here outlives the statement. */
export interface Context {
  /** The arithmetic, which knows the current field. */
  readonly ring: Elements;
  /** The current algebra. */
  readonly geometry: Geometry | undefined;
  readonly host: Host;
  /** Tells the user something beside the result, such as what was assumed of a file. */
  readonly note: (text: string) => void;
  /** Tells the user that a result is no answer, which makes the statement a mathematical "no". */
  readonly warn: (text: string) => void;
  /** All that the user has defined by now: for suggestions, and for the names to print with. */
  readonly definitions: Globals;
  /** True where nothing may be rounded: in `verify`, and beside generic symbols. */
  readonly exactOnly: boolean;
  /** True in `verify`, where `==` gives a claim in place of an answer. */
  readonly proving: boolean;
  readonly symbols: ReadonlyMap<string, Element>;
  /** Present where symbols stand for themselves, as terms. It gathers the user's names for the parts. */
  readonly labels?: Map<Term, Formula>;
  /** True where a built-in that is given terms may write down its own steps as terms. */
  readonly records?: boolean;
  /** True in a hypothesis, where z is a scalar like any other, so that `z == 0` is a condition on it. */
  readonly assuming?: boolean;
  /** Called at each turn of a loop; it ends an evaluation that is out of time, by throwing. */
  readonly checkpoint: () => void;
  readonly work: {
    depth: number;
    /** Whether a built-in rounded something, whatever the field. */
    rounded: boolean;
    readonly forced: Map<Definition, Value>;
    readonly geometries: Map<Geometry, Geometry>;
    /** The results of the recursive calls of each function that is running. */
    readonly recalled: Map<FunctionValue, Recalled>;
  };
}

export function newWork(): Context['work'] {
  return {
    depth: 0,
    rounded: false,
    forced: new Map(),
    geometries: new Map(),
    recalled: new Map(),
  };
}

/** The context for a trial evaluation: it tells the user nothing, and ends after so many seconds. */
export function silentFor(context: Context, seconds: number): Context {
  const ignore = (): void => undefined;
  return { ...context, checkpoint: checkpointAfter(seconds), note: ignore, warn: ignore };
}
