import { at } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { log10Of } from '../../formats/plot/magnitude.js';
import type { ConvergencePlot, Magnitude } from '../../formats/plot/spec.js';
import type { Context } from '../context.js';
import { checkLimit } from '../limits.js';
import type { Elements } from '../values/elements.js';
import { aList, expected, partNamed } from '../values/read.js';
import { list, type Value } from '../values/value.js';
import { errorOf, GAP, sizesOf, type Measured } from './plots-errors.js';

export const MAX_CURVES = 30;
/** The words that stand in a table or a history where it has no number. */
const MISSING = ['infinite', 'undefined', 'singular', 'unbounded'];

function historyOf(x: Value): Value | undefined {
  if (x.kind !== 'record') return undefined;
  if (x.fields.has('history') || !x.fields.has('status')) return x.fields.get('history');
  throw new InputError(
    'this result has no history; solve and fixedPoint keep one with history: true',
  );
}

function methodOf(result: Value, fallback: string): string {
  const method = partNamed(result, 'method');
  return method?.kind === 'string' ? method.value : fallback;
}

function namedCurves(x: Value): [string, Value][] {
  if (historyOf(x)) return [[methodOf(x, 'residual'), x]];
  if (x.kind === 'record') return [...x.fields];
  if (x.kind === 'table')
    return x.header.map((name, k) => [name, list(x.rows.flatMap(({ items }) => items[k] ?? []))]);
  if (!('items' in x)) throw expected('a list, a result with a history, or a record of them', x);
  if (!x.items.some(historyOf)) return [['error', x]];
  return x.items.map((result, k) => [methodOf(result, `result ${k}`), result]);
}

const isMissing = (x: Value): boolean => x.kind === 'string' && MISSING.includes(x.value);

function curveOf(ring: Elements, curve: Value, limit?: Value): Measured[] {
  const history = historyOf(curve);
  if (history && limit) throw new InputError('a history holds residuals, which take no limit');
  if (!history && !('items' in curve)) throw expected('a list or a result with a history', curve);
  const entries = aList(history ?? curve);
  if (entries.every(isMissing)) throw new InputError('there is no value to plot');
  if (!limit && entries.some((x) => 'items' in x))
    throw new InputError(
      'lists in a list could be curves or vectors: name curves, as in {plain: a, fast: b}, or give vectors their limit',
    );
  return entries.map((x) => (isMissing(x) ? GAP : errorOf(ring, x, limit)));
}

/** Whether sizes level off without having fallen tenfold, as the terms of a convergent sequence do. */
function levelsOff(sizes: readonly Magnitude[]): boolean {
  const logs = sizes.map((size) => log10Of(size) ?? NaN).filter(Number.isFinite);
  const [before, last] = logs.slice(-2);
  return logs.length > 2 && last > logs[0] - 1 && Math.abs(last - before) < Math.log10(4 / 3);
}

export function convergencePlot(
  { ring, note }: Context,
  curves: Value,
  limit?: Value,
): ConvergencePlot {
  const named = namedCurves(curves);
  if (named.length === 0) throw new InputError('expected at least one curve');
  checkLimit('the number of curves', named.length, MAX_CURVES);
  const { sizes, exact } = sizesOf(
    named.map(([name, curve]) => {
      const read = (): Measured[] => curveOf(ring, curve, limit);
      return curve === curves ? read() : at(`curve ${name}`, read);
    }),
  );
  const areResiduals = named.every(([, curve]) => historyOf(curve));
  const areTerms = !limit && named.some(([, curve], k) => !historyOf(curve) && levelsOff(sizes[k]));
  if (areTerms)
    note(
      'these values do not fall towards 0; if they are terms, give their limit to see the errors: plotConvergence(terms, limit)',
    );
  const measure = areTerms ? 'absolute value' : 'error';
  return {
    kind: 'convergence',
    series: named.map(([name, curve], k) => ({
      name: curve === curves && !areResiduals ? measure : name,
      values: sizes[k],
      ...(curve.kind === 'family' && { x: curve.items.map((_, n) => curve.first + n) }),
    })),
    exact,
    xLabel: areResiduals ? 'iteration' : 'index',
    yLabel: areResiduals ? 'residual' : measure,
  };
}
