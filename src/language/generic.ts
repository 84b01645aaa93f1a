/** Evaluation with generic symbols standing for themselves, so that the result is a formula. */
import { indicesOf } from '../clifford/blade.js';
import { genericVectors } from '../symbolic/generic.js';
import { symbolic } from '../symbolic/symbolic.js';
import { newWork, type Context, type Generic } from './context.js';
import type { GenericSymbol } from './definitions.js';
import type { SymbolKind } from './syntax.js';
import { Elements, multivector } from './values/elements.js';
import { EXACT, type AnyField } from './values/fields.js';
import { ANY_DIMENSION, AlgebraNeeded, joinGeometries, type Geometry } from './values/geometry.js';
import { scalar, type Element } from './values/value.js';

export function namesOf(symbols: readonly GenericSymbol[], kind: SymbolKind): string[] {
  return symbols.filter((symbol) => symbol.kind === kind).map(({ name }) => name);
}

/** A new evaluation in which nothing is rounded, and the generic symbols have these values. */
export function exactContext(
  outer: Context,
  symbols: Context['symbols'],
  generic?: Generic,
): Context {
  return {
    ...outer,
    ring: new Elements(EXACT, generic, outer.checkpoint),
    symbols,
    labels: undefined,
    exactOnly: true,
    work: newWork(),
  };
}

/** A new evaluation in which every symbol stands for itself, and expressions are kept as terms. */
export function termContext(outer: Context): Context {
  return { ...exactContext(outer, new Map()), proving: false, labels: new Map() };
}

/** Tries `attempt` for every dimension at once, and again within one algebra if it meets a blade. */
export function inSomeGeometry<R>(
  symbols: readonly GenericSymbol[],
  attempt: (geometry: Geometry) => R,
  tie?: Geometry,
): R {
  const fixed = [{ geometry: tie }, ...symbols].flatMap(({ geometry }) => geometry ?? []);
  if (fixed.length > 0) return attempt(fixed.reduce(joinGeometries));
  try {
    return attempt(ANY_DIMENSION);
  } catch (error) {
    if (error instanceof AlgebraNeeded && error.geometry.metric) return attempt(error.geometry);
    throw error;
  }
}

/** Within a fixed algebra a symbol has coordinates, named as they are indexed: a[1], m[1,2]. */
export function symbolicContext(
  outer: Context,
  symbols: readonly GenericSymbol[],
  geometry: Geometry,
): Context {
  const isFixed = geometry !== ANY_DIMENSION;
  const field = symbolic(namesOf(symbols, 'scalars'));
  const formulas = genericVectors(isFixed ? [] : namesOf(symbols, 'vectors'), { field });
  const algebra = isFixed
    ? geometry.over(field as AnyField)
    : (formulas.algebra as Generic['algebra']);
  const valueOf = ({ kind, name }: GenericSymbol): Element => {
    if (kind === 'scalars') return scalar(field, field.variable(name));
    if (!isFixed) return multivector(geometry, algebra.generator(formulas.names.indexOf(name) + 1));
    const blades = Array.from(
      { length: kind === 'vectors' ? geometry.dimension : 2 ** geometry.dimension },
      (_, k) => (kind === 'vectors' ? [k + 1] : indicesOf(k)),
    );
    const terms = blades.map((indices) => ({
      indices,
      coefficient: field.variable(`${name}[${indices.join() || 0}]`),
    }));
    return multivector(geometry, algebra.fromTerms(terms));
  };
  const values = new Map(symbols.map((symbol) => [symbol.name, valueOf(symbol)]));
  return exactContext(outer, values, { field: field as AnyField, geometry, algebra, formulas });
}
