/** Subspaces, frames, linear maps, and the projective and conformal models. */
import { cross, outermorphism, reciprocalFrame } from '../../clifford/frames.js';
import { join, meet } from '../../clifford/incidence.js';
import { conformal, projective, type Model } from '../../clifford/models.js';
import type { CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { InputError } from '../../core/errors.js';
import type { Context } from '../context.js';
import { extendedToNumbers } from '../derivation/extend.js';
import { NotExactError } from '../errors.js';
import { call, currentGeometry, inFixedAlgebra } from '../values/access.js';
import { apply } from '../values/arithmetic.js';
import { fieldOf, multivector } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { inOneAlgebra, inOneField } from '../values/lists.js';
import { aList, aScalar, anElement, anything, listOf, matrixOf } from '../values/read.js';
import type { Reader } from '../values/read.js';
import { generatorsIn } from '../../clifford/terms.js';
import { isElement, list, record, scalarList } from '../values/value.js';
import type { Element, FunctionValue, Value } from '../values/value.js';
import { fieldFunction, topic, type Builtin } from './builtin.js';

type Blade = Multivector<unknown>;

/** For a search that branches on the coefficients: its answer for generic ones would prove nothing. */
export function aSearchable({ ring, proving }: Context): Reader<Element> {
  return (value) => {
    const x = ring.rounded(anElement(value));
    if (isNumeric(fieldOf(x)) || !(proving || ring.generic?.onBranch)) return x;
    throw new NotExactError('this needs numbers, not generic values');
  };
}

/** The join of several blades. Undefined unless that is what the values are. */
export function joinOfBlades(values: readonly Value[], context: Context): Value | undefined {
  if (!values.every(isElement) || values.every(({ kind }) => kind === 'scalar')) return undefined;
  return values.map(aSearchable(context)).reduce((a, b) => context.ring.inAlgebra(a, b, join));
}

function inDimension(
  first: string,
  second: string,
  f: (x: Blade, y: Blade) => Blade,
): Builtin['run'] {
  return (args, context) => {
    const [x, y] = [first, second].map((name) =>
      inFixedAlgebra(context, args.get(name, anElement)),
    );
    return context.ring.inAlgebra(x, y, f);
  };
}

function crossOfLists({ ring }: Context, a: readonly Value[], b: readonly Value[]): Value {
  if (a.length !== 3 || b.length !== 3)
    throw new InputError(`a cross product needs 3 components, got ${a.length} and ${b.length}`);
  const term = (i: number, j: number): Value => apply(ring, '*', a[i % 3], b[j % 3]);
  return list([0, 1, 2].map((k) => apply(ring, '-', term(k + 1, k + 2), term(k + 2, k + 1))));
}

/** The images of the generators under a function, a list of those images, or a matrix. */
function imagesUnder(context: Context, map: Value, x: Element): Map<number, Element> {
  const { ring } = context;
  const { geometry, value } = inFixedAlgebra(context, x);
  const { algebra } = value;
  const column = (j: number): Value => {
    if (map.kind === 'function')
      return call(context, map, [multivector(geometry, algebra.generator(j))]);
    if (aList(map).every(isElement)) return aList(map)[j - 1];
    const entries = matrixOf(aScalar)(map).map((row) => row[j - 1]);
    const { field, rows } = inOneField(ring, [entries]);
    return multivector(geometry, ring.algebra(geometry, field).vector(rows[0]));
  };
  const fits = (y: Value): boolean => isElement(y) || aList(y).length === algebra.dimension;
  if (
    map.kind !== 'function' &&
    !(aList(map).length === algebra.dimension && aList(map).every(fits))
  )
    throw new InputError(
      `a linear map of ${geometry.name} is a function, ${algebra.dimension} vectors, or a matrix of that order`,
    );
  return new Map(generatorsIn(value.parts.blades).map((j) => [j, anElement(column(j))]));
}

function ofModel<M extends Model<unknown>>(
  make: (algebra: CliffordAlgebra<unknown>) => M,
  named: (model: M) => Record<string, Blade>,
): Builtin['run'] {
  return (_, context) => {
    const geometry = currentGeometry(context);
    const model = context.ring.unwatched(() => make(geometry.over(context.ring.numbers)));
    const point: Builtin['run'] = (args, { ring }) => {
      const { field, rows } = inOneField(ring, [args.get('coordinates', listOf(aScalar))]);
      const algebra = ring.algebra(geometry, field);
      return multivector(
        geometry,
        ring.unwatched(() => make(algebra).point(rows[0])),
      );
    };
    const coordinates: Builtin['run'] = (args, { ring }) => {
      const x = ring.mul(
        multivector(geometry, model.origin.algebra.one),
        args.get('point', anElement),
      );
      const algebra = ring.algebra(geometry, fieldOf(x));
      const found = ring.unwatched(() => make(algebra).coordinates(ring.into(algebra, x)));
      return scalarList(algebra.field, found);
    };
    const part = (signature: string, run: Builtin['run']): Value => {
      const builtin = { signature, run, summary: '', example: '' };
      return extendedToNumbers(builtin, fieldFunction(builtin, context) as FunctionValue);
    };
    const generators = Object.entries({ ...named(model), origin: model.origin });
    return record({
      ...Object.fromEntries(generators.map(([name, x]) => [name, multivector(geometry, x)])),
      point: part('point(coordinates)', point),
      coordinates: part('coordinates(point)', coordinates),
    });
  };
}

export const subspacesTopic = topic('Subspaces and frames', [
  {
    signature: 'regressive(x, y)',
    summary:
      'The regressive product, whose complement is the outer product of the complements. It needs no metric.',
    example: 'algebra Cl(3); regressive(e12, e23)',
    makesBlades: true,
    run: inDimension('x', 'y', (x, y) => x.regressive(y)),
  },
  {
    signature: 'meet(a, b)',
    summary:
      'The blade of the intersection of two blades, with 1 for its first coefficient. `join` gives their sum.',
    example: 'algebra Cl(5); meet(e12, (e1 + 2*e2)∧e3)',
    run: (args, context) => {
      const read = aSearchable(context);
      return context.ring.inAlgebra(args.get('a', read), args.get('b', read), meet);
    },
  },
  {
    signature: 'cross(a, b)',
    summary: 'The cross product of two vectors in three dimensions, or of two lists of three.',
    example: 'algebra Cl(3); [cross(e1, e2), cross([1, 2, 3], [4, 5, 6])]',
    run: (args, context) =>
      args.get('a', anything).kind === 'list'
        ? crossOfLists(context, args.get('a', aList), args.get('b', aList))
        : inDimension('a', 'b', cross)(args, context),
  },
  {
    signature: 'reciprocalFrame(frame)',
    summary:
      'The vectors r in the span of a list of vectors for which r[i]·frame[j] is 1 if i = j, and else 0.',
    example: 'algebra Cl(3); reciprocalFrame([e1, e1 + e2])',
    run: (args, { ring }) => {
      const frame = args.get('frame', listOf(anElement));
      if (frame.length === 0) return list([]);
      if (frame.some(({ kind }) => kind === 'scalar'))
        throw new InputError('a frame is a list of vectors, and this one holds a scalar');
      const { geometry, algebra } = inOneAlgebra(ring, frame);
      const found = ring.unwatched(() => reciprocalFrame(frame.map((v) => ring.into(algebra, v))));
      return list(found.map((v) => multivector(geometry, v)));
    },
  },
  {
    signature: 'outermorphism(map, x)',
    summary:
      'A linear map of vectors, extended to x so that it keeps outer products. The map is a function, the list of the images of the generators, or a matrix with those as columns.',
    example: 'algebra Cl(2); outermorphism([[1, 2], [3, 4]], e1 + e12)',
    makesBlades: true,
    run: (args, context) => {
      const { ring } = context;
      const x = inFixedAlgebra(context, args.get('x', anElement));
      const images = args.get('map', (map) => imagesUnder(context, map, x));
      const { geometry, algebra } = inOneAlgebra(ring, [x, ...images.values()]);
      const map = (v: Blade): Blade => ring.into(algebra, images.get(v.terms()[0].indices[0])!);
      return multivector(
        geometry,
        ring.unwatched(() => outermorphism(map, ring.into(algebra, x))),
      );
    },
  },
  {
    signature: 'projective()',
    summary:
      'In Cl(n,0,1), where vectors are planes: the null generator `e0`, the `origin`, and the functions `point` and `coordinates`.',
    example: 'algebra Cl(2,0,1); g = projective(); g.coordinates((e1 - 2*g.e0)∧(e2 - 3*g.e0))',
    makesBlades: true,
    run: ofModel(projective, ({ e0 }) => ({ e0 })),
  },
  {
    signature: 'conformal()',
    summary:
      'In Cl(n+1,1): the null vectors `origin` and `infinity`, and the functions `point` and `coordinates`.',
    example: 'algebra Cl(3,1); g = conformal(); -2*g.point([3, 4])·g.origin',
    makesBlades: true,
    run: ofModel(conformal, ({ infinity }) => ({ infinity })),
  },
]);
