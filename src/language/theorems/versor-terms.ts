/** Versors and duality on terms: exact roots and angles, functions of symbols, and symbols in claims. */
import { componentsOf } from '../../derivation/normal/simplify.js';
import { NoClosedForm } from '../../derivation/normal/coordinates.js';
import {
  bivectorSplit,
  isRotor as isExactRotor,
  rotorLog,
  rotorSqrt,
} from '../../derivation/rotors.js';
import { isClosed, type Work } from '../../derivation/work.js';
import { isRotor as isRotorOfField } from '../../clifford/rotors.js';
import { InputError, LimitError } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import * as T from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import { nodesOf } from '../../terms/walk.js';
import type { Multivector } from '../../clifford/multivector.js';
import { cross } from '../../clifford/frames.js';
import type { Context } from '../context.js';
import { workingIn } from '../derivation/exact.js';
import { NotExactError } from '../errors.js';
import { fieldOf, multivector } from '../values/elements.js';
import { EXACT, isNumeric } from '../values/fields.js';
import type { Geometry } from '../values/geometry.js';
import { list, mapList, type Value } from '../values/value.js';
import { geometryOf, onTerms, toTerm, valueOfNode } from './terms.js';

type Components = ReturnType<typeof componentsOf>;
type OnTerms = (args: readonly Value[], context: Context) => Value | undefined;

/** The algebra in which these have coordinates. A claim keeps its terms, and with them its divisors. */
function coordinateGeometry(args: readonly Value[], context: Context): Geometry | undefined {
  const geometry = geometryOf(args) ?? context.geometry;
  const isFree = nodesOf(args.map(toTerm)).some((x) => x.kind === 'symbol' && !x.isScalar);
  if (context.proving || isFree || !geometry?.metric) return undefined;
  try {
    for (const x of args) components(geometry, toTerm(x));
    return geometry;
  } catch (error) {
    if (error instanceof NoClosedForm) return undefined;
    throw error;
  }
}

function components(geometry: Geometry, x: Term): Components {
  return workingIn(geometry, (work) => componentsOf(x, work)).filter(
    ({ coefficient }) => coefficient !== T.ZERO,
  );
}

function inBlades(geometry: Geometry, x: Term): Value {
  const terms = components(geometry, x).map(({ indices, coefficient }) =>
    T.mul(coefficient, T.basisBlade(indices)),
  );
  return valueOfNode(T.sum(terms), geometry);
}

const hasGrade = (geometry: Geometry, x: Term, k: number): boolean =>
  components(geometry, x).every(({ indices }) => indices.length === k);

/** V acts on the even part of x as V x V⁻¹, and on the odd part as V̂ x V⁻¹. */
function action(V: Term, x: Term): Term {
  if (x.kind === 'symbol' && x.declaration.sort === 'vector')
    return T.div(T.mul(T.involute(V), x), V);
  const [even, odd] = [T.add, T.sub].map((combine) => T.scale('1/2', combine(x, T.involute(x))));
  return T.div(T.add(T.mul(V, even), T.mul(T.involute(V), odd)), V);
}

/** The images of the generators. V must be even or odd, have a scalar norm, and keep them vectors. */
function checkedImages(geometry: Geometry, V: Term): Term[] {
  const parities = new Set(components(geometry, V).map(({ indices }) => indices.length % 2));
  const norm = T.mul(V, T.reverse(V));
  const images = Array.from({ length: geometry.dimension }, (_, i) =>
    T.mul(T.involute(V), T.basisBlade([i + 1]), T.reverse(V)),
  );
  if (
    parities.size === 1 &&
    hasGrade(geometry, norm, 0) &&
    images.every((v) => hasGrade(geometry, v, 1))
  )
    return images.map((v) => T.div(v, T.gradePart(norm, 0)));
  throw new NotExactError('this does not simplify to a versor');
}

/** A map that is linear in each argument is known from its values on blades. */
function multilinear(f: (...blades: Multivector<unknown>[]) => Multivector<unknown>): OnTerms {
  return (args, context) => {
    const geometry = coordinateGeometry(args, context);
    if (!geometry) throw new NotExactError('this needs the coordinates of its arguments');
    const algebra = geometry.over(EXACT);
    const parts = args.map((x) => components(geometry, toTerm(x)));
    const expand = (blades: Multivector<unknown>[]): Term =>
      blades.length === args.length
        ? toTerm(multivector(geometry, f(...blades)))
        : T.sum(
            parts[blades.length].map(({ indices, coefficient }) =>
              T.mul(coefficient, expand([...blades, algebra.blade(indices)])),
            ),
          );
    return inBlades(geometry, expand([]));
  };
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

export const VERSORS_ON_TERMS: Readonly<Record<string, OnTerms>> = {
  bivectorSplit: inCoordinates(bivectorSplit),
  rotorLog: inCoordinates(rotorLog),
  rotorSqrt: inCoordinates(rotorSqrt),
  applyVersor: (args, context) => {
    const geometry = coordinateGeometry(args, context);
    if (!geometry) return onTerms(args, action);
    const [V, x] = args.map(toTerm);
    checkedImages(geometry, V);
    return inBlades(geometry, action(V, x));
  },
  versorMatrix: (args, context) => {
    const geometry = coordinateGeometry(args, context);
    if (!geometry) return undefined;
    const columns = checkedImages(geometry, toTerm(args[0])).map((v) => components(geometry, v));
    const entry = (i: number, j: number): Value =>
      valueOfNode(columns[j].find(({ indices }) => indices[0] === i + 1)?.coefficient ?? T.ZERO);
    return mapList(tabulate(columns.length, columns.length, entry), list);
  },
  reflect: (args, context) => {
    const mirrored = (v: Term, n: Term): Term => T.neg(T.div(T.mul(n, v), n));
    const geometry = coordinateGeometry(args, context);
    if (!geometry) return onTerms(args, mirrored);
    const [v, n] = args.map(toTerm);
    if (![v, n].every((x) => hasGrade(geometry, x, 1)))
      throw new InputError('a reflection needs two vectors');
    return inBlades(geometry, mirrored(v, n));
  },
  cross: (args, context) =>
    args[0].kind === 'list' ? undefined : multilinear(cross)(args, context),
  regressive: multilinear((x, y) => x.regressive(y)),
  complement: multilinear((x) => x.complement()),
  uncomplement: multilinear((x) => x.uncomplement()),
};
