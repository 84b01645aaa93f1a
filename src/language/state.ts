/** What a session holds, and how a statement changes it. */
import type { RealField } from '../fields/field.js';
import type { OutputFormat } from '../formats/output/format-value.js';
import type { PlotSpec } from '../formats/plot/spec.js';
import type { Formula } from '../notation/index.js';
import type { Knowledge } from '../prover/knowledge.js';
import type { Verdict } from '../prover/types.js';
import type { Definition, Globals } from './definitions.js';
import type { TextLayout } from './output/render.js';
import type { Geometry } from './values/geometry.js';

export interface State {
  readonly numbers: RealField<unknown>;
  readonly geometry: Geometry | undefined;
  /** One map serves a whole session, which changes it in place. */
  readonly definitions: Map<string, Definition>;
  readonly knowledge: Knowledge;
  /** How many names have been declared or defined. */
  readonly count: number;
}

export interface Effect {
  readonly print?: (format: OutputFormat, layout: TextLayout) => string;
  /** What is printed, as a tree for another system. */
  readonly formula?: () => Formula;
  readonly verdict?: Verdict;
  readonly plot?: PlotSpec;
  readonly numbers?: RealField<unknown>;
  /** Null unsets the algebra. */
  readonly geometry?: Geometry | null;
  readonly knowledge?: Knowledge;
  readonly definitions?: Globals;
  readonly cleared?: readonly string[];
  readonly count?: number;
}

export function committed(state: State, effect: Effect): State {
  const { definitions } = state;
  const {
    numbers = state.numbers,
    geometry = state.geometry,
    knowledge = state.knowledge,
  } = effect;
  const { count = state.count + (effect.definitions?.size ?? 0) } = effect;
  for (const name of effect.cleared ?? []) definitions.delete(name);
  for (const [name, definition] of effect.definitions ?? []) definitions.set(name, definition);
  return { numbers, geometry: geometry ?? undefined, definitions, knowledge, count };
}
