import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import { exactPade } from '../../pade/approximant/exact.js';
import { PADE_OPTIONS } from '../../pade/approximant/input.js';
import { pade } from '../../pade/approximant/pade.js';
import type { PadeApproximant, PadeOptions } from '../../pade/approximant/types.js';
import { padeTableShape } from '../../pade/clifford/pade-table.js';
import {
  checkPoleOrder,
  expanded,
  EXPANSION_OPTIONS,
  readExpansion,
  type Expansion,
} from '../../pade/function/expansion.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { aCount, aList, aScalar, anything, type Reader } from '../values/read.js';
import { boolean, integer, list, mapList, type RecordValue } from '../values/value.js';
import { callable, ofQuotient, partsOf } from './approximant-value.js';
import { method, topic, type Arguments } from './builtin.js';
import { interpolateBuiltin } from './interpolation.js';
import { result } from './results.js';
import { laurentCoefficients, taylorCoefficients } from './series.js';
import { inverting, vectorsOf, type Reading, type Vectors } from './vectors.js';

export const EXPANSION = {
  ...EXPANSION_OPTIONS,
  about: { ...EXPANSION_OPTIONS.about, read: aScalar },
};
const { unreduced, inverse, tolerance } = PADE_OPTIONS;
const OPTIONS = { unreduced, inverse, tolerance, ...EXPANSION };

/** A reader for the first `terms` coefficients of a series, given as a list of them or as a closed form. */
export function aSeries(context: Context, terms: number, reading?: Reading): Reader<Vectors> {
  return (f) => {
    if (f.kind === 'family' && f.first < 0)
      context.note(
        `warning: entry ${f.first} counts as the constant term; pade takes a pole with poleOrder: ${-f.first}`,
      );
    const coefficients = aList(dependsOnZ(f) ? taylorCoefficients(context.ring, f, terms) : f);
    if (coefficients.length < terms)
      throw new InputError(`expected at least ${terms} coefficients, got ${coefficients.length}`);
    return vectorsOf(context, coefficients.slice(0, terms), reading);
  };
}

/** All the coefficients of a list f, or `terms` of them. */
export function termCount(args: Arguments, usual?: number): number {
  const count: Reader<number> = (f) => {
    if (!dependsOnZ(f)) return aList(f).length;
    if (usual !== undefined) return usual;
    throw new InputError('a closed form needs the number of its coefficients, as in terms: 6');
  };
  return args.optional('terms', aCount) ?? args.get('f', count);
}

export function wholeSeries(
  args: Arguments,
  context: Context,
  reading?: Reading,
  usual?: number,
): Vectors {
  return args.get('f', aSeries(context, termCount(args, usual), reading));
}

/** Coefficients, with the point and the pole that they belong to. */
export interface ExpandedSeries extends Vectors {
  readonly expansion: Expansion<unknown>;
}

export function expandedSeries(
  args: Arguments,
  context: Context,
  terms: number,
  reading = inverting(args),
): ExpandedSeries {
  const { about, poleOrder } = args.options(EXPANSION);
  checkPoleOrder(poleOrder ?? 0);
  return args.get('f', (f) => {
    const found = dependsOnZ(f)
      ? laurentCoefficients(context.ring, f, terms, { about, poleOrder })
      : { coefficients: poleOrder === undefined ? f : list(aList(f)), poleOrder };
    const series = aSeries(context, terms, { ...reading, also: about && [about] })(
      found.coefficients,
    );
    const place = { about: about && series.number(about), poleOrder: found.poleOrder };
    return {
      ...series,
      expansion: context.ring.unwatched(() => readExpansion(series.field, place)),
    };
  });
}

function approximant(series: Vectors, options: PadeOptions): PadeApproximant<unknown> {
  const { space, field, vectors, isEuclidean } = series;
  const c = vectors.map((v) => space.toArray(v));
  return isEuclidean
    ? pade(field, c, options)
    : exactPade(field, c, options, (x, y) => space.dot(space.from(x), space.from(y)));
}

/**
 * Dependent vectors, as in a low dimension, give P and Q common factors that generic ones lack. So a
 * proof about lowest terms must assume that their Gram determinant is not zero: it divides by it.
 */
function assumeIndependent({ ring }: Context, { space, field, vectors }: Vectors): void {
  if (field !== ring.generic?.field || ring.generic.geometry !== ANY_DIMENSION) return;
  const { algebra } = ring.generic;
  ring.unwatched(() => {
    const used = transpose(vectors.map((v) => space.toArray(v))).flatMap((column, j) =>
      column.every(field.isZero) ? [] : [j + 1],
    );
    const determinant = algebra.blade(used).normSquared();
    if (!field.isZero(determinant)) field.inv(determinant);
  });
}

function padeValue(
  args: Arguments,
  context: Context,
  whole: ExpandedSeries,
  l: number,
  m: number,
): RecordValue {
  const series = { ...whole, vectors: whole.vectors.slice(0, l + m + 1) };
  const { unreduced, tolerance } = args.options(OPTIONS);
  if (context.proving && !series.isEuclidean && !unreduced) assumeIndependent(context, series);
  const inverse = series.space.form === 'bilinear' ? 'bilinear' : undefined;
  const regular = approximant(series, { l, m, unreduced, inverse, tolerance });
  const found = expanded(regular, series.field.zero, series.expansion);
  const { exists, note } = regular;
  const order = regular.order - series.expansion.poleOrder;
  if (note) context.note(note);
  const record = result(
    context,
    { ...partsOf(series, found), order: integer(order), exists: boolean(exists) },
    !exists &&
      `no approximant of type [${l}/${m}] exists; the reduced one has an error of order z^${order}`,
  );
  return callable(
    record,
    ofQuotient(series, () => found),
  );
}

export const padeTopic = topic('Padé approximants and interpolants', [
  method({
    signature: 'pade(f, l, m)',
    options: OPTIONS,
    summary:
      'The approximant of Clifford type [l/m], as `numerator` over a scalar `denominator`, with its `order` and whether it `exists`. f is a closed form, or the list of l + m + 1 coefficients: numbers, lists or vectors. The result is a function of z: call it, or give it to `diff`, `poles` or `plot`.',
    example:
      'pade([exp(z), 1/(1 - z)], 1, 1)\npade(log(z), 2, 2, about: 1)(2)\nvectors c0, c1, c2; pade([c0, c1, c2], 1, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      return padeValue(args, context, expandedSeries(args, context, l + m + 1), l, m);
    },
  }),
  method({
    signature: 'padeTable(f, l?, m?)',
    options: OPTIONS,
    summary:
      'The rows of the Padé table: entry [m, l] is `pade(f, l, m)`. It ends at the given l and m, which a closed form needs, or where the coefficients do.',
    example: 'T = padeTable(exp(z), 2, 1); [[r(1/2) for r in row] for row in T]',
    run: (args, context) => {
      const f = args.get('f', anything);
      const bounds = args.options({ l: aCount, m: aCount });
      const terms = dependsOnZ(f)
        ? args.get('l', aCount) + args.get('m', aCount) + 1
        : args.get('f', aList).length;
      const lengths = padeTableShape(terms, bounds);
      const series = expandedSeries(args, context, terms);
      // A singular block is part of the table, and no failure; its entries warn when they are used.
      const quiet = { ...context, warn: () => undefined };
      return mapList(lengths, (length, m) =>
        mapList(Array.from({ length }), (_, l) => padeValue(args, quiet, series, l, m)),
      );
    },
  }),
  interpolateBuiltin,
]);
