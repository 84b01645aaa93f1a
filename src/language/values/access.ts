/** x[k], x.name and x(...). */
import { InputError } from '../../core/errors.js';
import { dependsOn } from '../../terms/coefficient.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import { suggestion } from '../../core/suggest.js';
import { coefficientOfTerm, indexSequence } from '../theorems/operations.js';
import { Z } from '../theorems/terms.js';
import {
  fieldAdvice,
  isFunctionOfZ,
  plain,
  rationalOf,
  valueAt,
  type FunctionOfZ,
} from './arithmetic.js';
import { fieldOf, multivector, type Elements } from './elements.js';
import { ANY_DIMENSION, AlgebraNeeded, type Geometry } from './geometry.js';
import { aCount, aList, anInteger, asScalar, expected, partNamed } from './read.js';
import { expansionOf, remembered } from './series.js';
import { sparseRow } from './sparse.js';
import { describe, isElement, list, mapList, scalar } from './value.js';
import type { Element, MultivectorValue, NamedArguments, Value } from './value.js';

export function currentGeometry({ geometry }: Context): Geometry {
  if (geometry) return geometry;
  throw new InputError('this needs an algebra; begin with a statement such as algebra Cl(3)');
}

/** x in an algebra with named blades, for what depends on the basis or on the dimension. */
export function inFixedAlgebra(context: Context, x: Element): MultivectorValue {
  if (x.kind === 'multivector' && x.geometry !== ANY_DIMENSION) return x;
  const [{ ring }, geometry] = [context, currentGeometry(context)];
  if (x.kind === 'multivector') throw new AlgebraNeeded(geometry);
  return multivector(geometry, ring.into(ring.algebra(geometry, ring.fieldFor([x])), x));
}

function place(position: Value, first: number, length: number): number {
  const k = anInteger(position);
  if (k >= first && k < first + length) return k - first;
  const extent = length === 0 ? 'is empty' : `runs from ${first} to ${first + length - 1}`;
  const advice = k < 0 && first === 0 ? '; from the end, write last(v) or v[len(v) - 2]' : '';
  throw new InputError(`there is no entry ${k}: the list ${extent}${advice}`);
}

function coefficient(ring: Elements, f: Value, k: number): Value {
  if (f.kind === 'list') return mapList(f.items, (item) => coefficient(ring, item, k));
  return remembered(expansionOf(ring, f as FunctionOfZ))(k + 1)[k];
}

/** m[i, j] is m[i][j]; of a multivector it is the coefficient of e_i ∧ e_j, and x[0] the scalar part. */
export function index(context: Context, target: Value, positions: readonly Value[]): Value {
  const [position, ...rest] = positions;
  if (!position) return target;
  if (target.kind === 'multivector') {
    const indices = positions.map(aCount);
    if (indices.join() === '0') return scalar(fieldOf(target), target.value.scalarPart());
    return scalar(fieldOf(target), inFixedAlgebra(context, target).value.coefficient(indices));
  }
  const { ring } = context;
  const part = (k: Value): Value => {
    if (k.kind === 'list') return mapList(k.items, part);
    if (target.kind === 'sequence') return indexSequence(target, k);
    if (target.kind === 'term') return coefficientOfTerm(target, k);
    if (target.kind === 'square') return index(context, target.rows, [k]);
    if (target.kind === 'sparse') return sparseRow(target, place(k, 0, target.matrix.rows));
    if (rationalOf(target)) return coefficient(ring, plain(ring, target), aCount(k));
    if (target.kind === 'quotient' || target.kind === 'series')
      return coefficient(ring, target, aCount(k));
    if (target.kind === 'function')
      throw new InputError('a function has no entries; a call takes round brackets, as in f(x)');
    if (!('items' in target || 'rows' in target))
      throw new InputError(`${describe(target)} has no entries${fieldAdvice(target)}`);
    const items = aList(target);
    return items[place(k, target.kind === 'family' ? target.first : 0, items.length)];
  };
  if (position.kind !== 'list') return index(context, part(position), rest);
  return mapList(position.items, (k) => index(context, part(k), rest));
}

/** The fields that tell how a computation ended, and so need no warning beside them. */
const VERDICT_FIELDS = new Set(['status', 'message', 'exists']);

export function member(context: Context, target: Value, name: string): Value {
  if (target.kind === 'fraction') return member(context, target.parts, name);
  if (target.kind === 'record' && target.withheld?.includes(name))
    throw new NotExactError(
      `${name} is measured or chosen in floats, and here only exact values can be used`,
    );
  if (target.kind === 'record' && target.warning && !VERDICT_FIELDS.has(name))
    context.warn(target.warning);
  if (target.kind === 'table' && target.header.includes(name)) {
    const column = target.header.indexOf(name);
    return list(target.rows.flatMap(({ items }) => items[column] ?? []));
  }
  const found = partNamed(target, name);
  if (found) return found;
  const names =
    target.kind === 'record' ? [...target.fields.keys()] : 'header' in target ? target.header : [];
  const advice =
    suggestion(name, names) || (names.length > 0 ? `; it has ${names.join(', ')}` : '');
  throw new InputError(`${describe(target)} has no field ${name}${advice}`);
}

export function dependsOnZ(x: Value): boolean {
  if (x.kind === 'list') return x.items.some(dependsOnZ);
  if (x.kind === 'term') return dependsOn(x.term, Z);
  return rationalOf(x) !== undefined || (isFunctionOfZ(x) && !isElement(x));
}

export function call(
  context: Context,
  target: Value,
  args: Value[],
  named?: NamedArguments,
): Value {
  if (target.kind === 'function') return target.call(context, args, named);
  if (target.kind === 'record' && target.call && !named?.size) return target.call(context, args);
  if (!dependsOnZ(target)) {
    const advice =
      'items' in target || target.kind === 'sequence'
        ? 'an entry is written x[k]'
        : 'a product needs *';
    throw new InputError(
      `${describe(target)} is not a function${fieldAdvice(target) || `; ${advice}`}`,
    );
  }
  if (args.length !== 1 || named?.size) throw new InputError('a function of z takes one argument');
  const isScalarTerm = args[0].kind === 'term' && args[0].term.isScalar;
  if (!asScalar(args[0]) && !isScalarTerm && (isElement(args[0]) || !isFunctionOfZ(args[0])))
    throw expected('a scalar in the place of z', args[0]);
  const point = asScalar(args[0]);
  if (target.kind === 'fraction' && point) return target.at(context, point);
  return valueAt(context.ring, target, args[0]);
}
