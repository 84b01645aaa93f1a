/** The graphs of functions over an interval. */
import { bladeName } from '../../clifford/notation.js';
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { memoized } from '../../core/memory.js';
import { isRealField } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { evenPoints, sampleCurves, type RealFunction } from '../../formats/plot/sampling.js';
import type { GraphPlot } from '../../formats/plot/spec.js';
import type { Context } from '../context.js';
import { checkLimit } from '../limits.js';
import { printValue } from '../output/formula.js';
import { call, dependsOnZ } from '../values/access.js';
import { apply, plain } from '../values/arithmetic.js';
import { Elements } from '../values/elements.js';
import { realFieldOf, type AnyField } from '../values/fields.js';
import { aScalar, expected } from '../values/read.js';
import { isElement, scalar, type Value } from '../values/value.js';
import { MAX_CURVES } from './plots-curves.js';
import { checkNumeric } from './plots-errors.js';
import { polesPlot } from './plots-poles.js';

type Interval = readonly [from: number, to: number];

/** An imaginary part below this part of the real one is taken for rounding. */
const NEARLY_REAL = 1e-10;
const PARTS = ['numerator', 'denominator'];
const LONGEST_NAME = 28;

/** NaN unless x is real and within the range of floats. */
function toFloat(field: AnyField, x: unknown): number {
  checkNumeric(field);
  const { toNumber } = realFieldOf(field);
  const parts = isRealField(field) ? [x] : [(x as { re: unknown }).re, (x as { im: unknown }).im];
  const [re, im = 0] = parts.map((part) => toNumber(part));
  return Number.isFinite(re) && Math.abs(im) <= NEARLY_REAL * Math.abs(re) ? re : NaN;
}

export function aFloat(x: Value): number {
  const { field, value } = aScalar(x);
  const float = toFloat(field, value);
  if (Number.isNaN(float)) throw expected('a real number within the range of floats', x);
  return float;
}

export function checkInterval(from: number, to: number): Interval {
  if (from < to && Number.isFinite(to - from)) return [from, to];
  throw new InputError(`an interval runs from a lower number to a higher, got ${from} and ${to}`);
}

/** [a, b], or a..b. */
export function anInterval(x: Value): Interval {
  if (x.kind !== 'list' || x.items.length < 2) throw expected('an interval such as [-1, 1]', x);
  return checkInterval(aFloat(x.items[0]), aFloat(x.items[x.items.length - 1]));
}

/** The real components of a value, each under what it adds to the name of its curve. */
function componentsOf(y: Value): [suffix: string, value: number][] {
  if (y.kind === 'scalar') return [['', toFloat(y.field, y.value)]];
  if (y.kind === 'list' && y.items.length === 1) return componentsOf(y.items[0]);
  if (y.kind === 'list')
    return y.items.flatMap((item, k) =>
      componentsOf(item).map(([suffix, value]): [string, number] => [`[${k}]${suffix}`, value]),
    );
  if (y.kind !== 'multivector') throw expected('a function whose values are numbers', y);
  const { field, dimension } = y.value.algebra;
  return y.value
    .terms()
    .map(({ indices, coefficient }) => [
      indices.length > 0 ? `, ${bladeName(indices, dimension)}` : '',
      toFloat(field, coefficient),
    ]);
}

/** The real poles of a quotient. Sampling alone would miss one that a zero nearly cancels. */
function realPoles(ring: Elements, f: Value, [from, to]: Interval): number[] {
  if (f.kind !== 'quotient' || f.denominator.length < 2) return [];
  const reciprocal: Value = { ...f, numerator: [ring.one] };
  const { poles, unitExponent = 0 } = polesPlot(ring, reciprocal);
  return poles
    .filter(({ re, im }) => Math.abs(im) <= NEARLY_REAL * Math.abs(re))
    .map(({ re }) => re * 10 ** unitExponent)
    .filter((x) => x >= from && x <= to);
}

/** One for each component. A quotient is evaluated in the current field, since floats could cancel. */
function realFunctions(
  outer: Context,
  name: string,
  given: Value,
  interval: Interval,
): RealFunction[] {
  const f = functionOf(outer.ring, given);
  if (f.kind === 'list')
    return f.items.flatMap((item, k) =>
      realFunctions(outer, f.items.length > 1 ? `${name}[${k}]` : name, item, interval),
    );
  if (!isElement(f) && f.kind !== 'function' && !dependsOnZ(f) && !isApproximant(f))
    throw expected('a function, or a list or record of functions', f);
  const isRounded = f.kind !== 'quotient' && outer.ring.numbers.exact;
  const ring = isRounded ? new Elements(float64 as never, undefined, outer.checkpoint) : outer.ring;
  const context = { ...outer, ring };

  let reason = 'its values are not real';
  const valuesAt = memoized((x: number) => {
    try {
      const point = scalar(ring.numbers, ring.numbers.from(String(x)));
      return new Map(componentsOf(isElement(f) ? f : call(context, f, [point])));
    } catch (error) {
      const isOverflow = error instanceof LimitError && error.message.includes('outside the range');
      if (!(error instanceof DoesNotExistError || isOverflow)) throw error;
      reason = error.message;
      return undefined;
    }
  });
  const grid = evenPoints(interval);
  const suffixes = new Set(grid.flatMap((x) => [...(valuesAt(x)?.keys() ?? [])]));
  checkLimit('the number of curves', suffixes.size, MAX_CURVES);
  const poles = realPoles(outer.ring, f, interval);
  return [...(suffixes.size > 0 ? suffixes : [''])].map((suffix) => {
    const at = (x: number): number => (valuesAt(x) ? (valuesAt(x)!.get(suffix) ?? 0) : NaN);
    if (!grid.some((x) => Number.isFinite(at(x))))
      throw new InputError(`${name + suffix} has no real value in the interval: ${reason}`);
    return { name: name + suffix, at, poles };
  });
}

function isApproximant(x: Value): boolean {
  return x.kind === 'record' && (x.call !== undefined || PARTS.every((name) => x.fields.has(name)));
}

/** A result with a numerator and a denominator stands for their quotient. */
function functionOf(ring: Elements, x: Value): Value {
  if (x.kind !== 'record' || x.call || !isApproximant(x)) return plain(ring, x);
  const [top, bottom] = PARTS.map((name) => x.fields.get(name)!);
  return apply(ring, '/', top, bottom);
}

function namedFunctions(context: Context, x: Value): (readonly [string, Value])[] {
  if (x.kind === 'record' && !isApproximant(x) && !dependsOnZ(x)) return [...x.fields];
  const functions = x.kind === 'list' ? x.items : [x];
  return functions.map((f, k) => {
    const text = f.kind === 'record' ? 'approximant' : printValue(context, f);
    const number = functions.length > 1 ? ` ${k + 1}` : '';
    if (f.kind === 'record') return [text + number, f];
    return [text.length <= LONGEST_NAME ? text : `curve${number}`, f];
  });
}

export function graphPlot(
  context: Context,
  x: Value,
  interval: Interval,
  yRange?: Interval,
): GraphPlot {
  if (x.kind === 'list' && x.items.length > 0 && x.items.every(isElement))
    throw new InputError('expected functions, got numbers; plotConvergence draws a sequence');
  const named = namedFunctions(context, x);
  checkLimit('the number of curves', named.length, MAX_CURVES);
  const functions = named.flatMap(([name, f]) => realFunctions(context, name, f, interval));
  if (functions.length === 0) throw new InputError('expected at least one function');
  checkLimit('the number of curves', functions.length, MAX_CURVES);
  return { kind: 'graph', ...sampleCurves(functions, interval, yRange) };
}
