/** Versors and duality on terms: exact roots and angles, functions of symbols, and symbols in claims. */
import {
  bivectorSplit,
  isRotor as isExactRotor,
  rotorLog,
  rotorSqrt,
} from '../../derivation/rotors.js';
import { isClosed, type Work } from '../../derivation/work.js';
import { isRotor as isRotorOfField } from '../../clifford/rotors.js';
import { LimitError } from '../../core/errors.js';
import * as T from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import type { Context } from '../context.js';
import { workingIn } from '../derivation/exact.js';
import { haveCoordinates } from '../derivation/over-scalars.js';
import { fieldOf } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { mapList, type Value } from '../values/value.js';
import { assertProperty } from './operations.js';
import { geometryOf, onTerms, toTerm, valueOfNode } from './terms.js';

type OnTerms = (args: readonly Value[], context: Context) => Value | undefined;

/** V acts on the even part of x as V x V⁻¹, and on the odd part as V̂ x V⁻¹. */
function action(V: Term, x: Term): Term {
  if (x.kind === 'symbol' && x.declaration.sort === 'vector')
    return T.div(T.mul(T.involute(V), x), V);
  const [even, odd] = [T.add, T.sub].map((combine) => T.scale('1/2', combine(x, T.involute(x))));
  return T.div(T.add(T.mul(V, even), T.mul(T.involute(V), odd)), V);
}

/** From six dimensions on, the principal root of a rotor can leave the spin group. */
export function noteIfNoRotor(context: Context, x: Value, root: Value): void {
  const geometry = x.kind === 'list' ? undefined : geometryOf([x]);
  const isRotor = (y: Value): boolean | undefined => {
    if (y.kind === 'multivector' && isNumeric(fieldOf(y))) return isRotorOfField(y.value);
    if (y.kind !== 'term' || !isClosed(y.term)) return undefined;
    return workingIn(geometry, (work) => isExactRotor(y.term, work));
  };
  try {
    if (geometry && geometry.dimension >= 6 && isRotor(x) && isRotor(root) === false)
      context.note(
        'the principal square root of this rotor is no rotor; rotorSqrt gives one that is',
      );
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

/** Generic vectors stay in the algebra that they span. */
function inCoordinates(task: (x: Term, work: Work) => Term | Term[]): OnTerms {
  return ([given], context) => {
    const x = toTerm(given);
    const geometry = geometryOf([given]) ?? (x.isScalar ? context.geometry : undefined);
    const found = workingIn(geometry, (work) => task(x, work), context.checkpoint);
    const value = (y: Term): Value => valueOfNode(y, geometry);
    return Array.isArray(found) ? mapList(found, value) : value(found);
  };
}

/** Only for what has no coordinates; the rest is left to the built-in. */
function inWords(build: OnTerms): OnTerms {
  return (args, context) =>
    geometryOf(args) && haveCoordinates(args, context) ? undefined : build(args, context);
}

export const VERSORS_ON_TERMS: Readonly<Record<string, OnTerms>> = {
  bivectorSplit: inCoordinates(bivectorSplit),
  rotorLog: inCoordinates(rotorLog),
  rotorSqrt: inCoordinates(rotorSqrt),
  applyVersor: inWords((args) => onTerms(args, action)),
  reflect: inWords((args) => onTerms(args, (v, n) => T.neg(T.div(T.mul(n, v), n)))),
  isBlade: inWords(([x]) => assertProperty(x, 'blade')),
  isVersor: inWords(([x]) => assertProperty(x, 'versor')),
};
