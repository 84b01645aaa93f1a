import { InputError } from '../../core/errors.js';
import type { PlotSpec } from '../../formats/plot/spec.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { isFunctionOfZ, valueAt } from '../values/arithmetic.js';
import { aCount, aList, anything, aScalar, aString, expected } from '../values/read.js';
import { describe, mapList, plot, type Value } from '../values/value.js';
import { topic, type Arguments, type Builtin } from './builtin.js';
import { aSeries } from './pade.js';
import { convergencePlot } from './plots-curves.js';
import { drawing } from './plots-drawing.js';
import { aFloat, anInterval, checkInterval, graphPlot } from './plots-graphs.js';
import { polesPlot } from './plots-poles.js';
import { epsilonAccuracy, padeAccuracy } from './plots-tables.js';
import { someVectors } from './vectors.js';

/** The last l and m of a Padé table, unless they are given: for a closed form, and for a list. */
const CLOSED_FORM_DEGREE = 7;
const LIST_DEGREE = 15;
/** A point that prints in this many characters is named in the title. */
const SHORT_POINT = 24;

/** The texts that the call gives replace those of the picture. */
function picture(make: (args: Arguments, context: Context) => PlotSpec): Builtin['run'] {
  return (args, context) => {
    const texts = ['title', 'xLabel', 'yLabel'].flatMap((name) => {
      const text = args.optional(name, aString);
      return text === undefined ? [] : [[name, text] as const];
    });
    return plot({ ...make(args, context), ...Object.fromEntries(texts) });
  };
}

function closedFormAt(context: Context, f: Value, z: Value): Value {
  if (f.kind === 'list') return mapList(f.items, (item) => closedFormAt(context, item, z));
  if (isFunctionOfZ(f)) return valueAt(context.ring, f, z);
  throw expected('a function of z', f);
}

function padeTablePlot(args: Arguments, context: Context): PlotSpec {
  const [f, z] = [args.get('f', anything), args.get('at', aScalar)];
  const isClosed = dependsOnZ(f);
  const [l, m] = ['l', 'm'].map(
    (name) => args.optional(name, aCount) ?? (isClosed ? CLOSED_FORM_DEGREE : LIST_DEGREE),
  );
  const truth = isClosed
    ? (args.optional('value', anything) ?? closedFormAt(context, f, z))
    : args.get('value', anything);
  const terms = Math.min(l + m + 1, isClosed ? Infinity : args.get('f', aList).length);
  const series = args.get('f', aSeries(context, terms));
  const point = describe(z).length <= SHORT_POINT ? ` at z = ${describe(z)}` : '';
  const title = `Padé table${point}: correct digits`;
  return { ...padeAccuracy(context.ring, series, { l, m }, z, truth), title };
}

function functionsPlot(args: Arguments, context: Context): PlotSpec {
  const from = args.get('from', anything);
  if (from.kind === 'function' || dependsOnZ(from))
    throw new InputError('several functions go in a list, as in plot([f, g], -1, 1)');
  const interval =
    from.kind === 'list' && !args.optional('to', anything)
      ? args.get('from', anInterval)
      : checkInterval(args.get('from', aFloat), args.get('to', aFloat));
  const yRange = args.optional('yRange', anInterval);
  return args.get('f', (f) => graphPlot(context, f, interval, yRange));
}

export const plotsTopic = topic('Pictures', [
  {
    signature: 'plot(f, from, to?, yRange?, title?, xLabel?, yLabel?)',
    summary:
      'The graph of f from `from` to `to`, or over an interval [a, b]. f is a function, an expression in z, an approximant, a list of these or a record that names them. The first sets the height of the view, unless `yRange` does.',
    example: 'plot({log: log(1 + z), pade: pade(log(1 + z), 2, 2)}, -2, 4)',
    run: picture(functionsPlot),
  },
  {
    signature: 'plotConvergence(curves, limit?, title?, xLabel?, yLabel?)',
    summary:
      'Errors on a logarithmic axis. `curves` is a list of errors, a result with a `history`, or a record that names several of either. With `limit`, the lists hold terms, and their distances from it are drawn.',
    example: 'plotConvergence({slow: [1, 1/2, 1/4, 1/8], fast: [1, 1/100, 10^-8, 0]})',
    run: picture((args, context) =>
      args.get('curves', (curves) =>
        convergencePlot(context, curves, args.optional('limit', anything)),
      ),
    ),
  },
  {
    signature: 'plotPoles(f, title?)',
    summary:
      'The poles and zeros of a result of `pade`, of a rational function or of a polynomial, in the complex plane.',
    example: 'plotPoles(pade(exp(z), 6, 6))',
    run: picture((args, { ring }) => args.get('f', (f) => polesPlot(ring, f))),
  },
  {
    signature: 'plotPadeTable(f, at, value?, l?, m?, title?)',
    summary:
      'The correct digits of each approximant up to type [l/m] at the point `at`, against the true `value`. f is as in `pade`; a closed form can supply the value itself.',
    example: 'field digits:30; plotPadeTable(log(1 + z), 1, l: 4, m: 4)',
    run: picture(padeTablePlot),
  },
  {
    signature: 'plotEpsilonTable(terms, limit, title?)',
    summary:
      'The correct digits of each entry in the even columns of the epsilon table, against the true `limit`.',
    example: 'plotEpsilonTable([1, 3/2, 7/4, 15/8, 31/16], 2)',
    run: picture((args, context) => ({
      ...epsilonAccuracy(
        context.ring,
        args.get('terms', someVectors(context)),
        args.get('limit', anything),
      ),
      title: 'Epsilon table: correct digits',
    })),
  },
  {
    signature: 'draw(...objects, rotor?, title?)',
    summary:
      'Vectors, oriented areas and volumes of Cl(2) or Cl(3), to scale; a record names them. A scalar plus a bivector, or `rotor`, is drawn as a rotation, with the image of each vector.',
    example:
      'algebra Cl(3); a = 2*e1; b = e2 + e3; draw({a: a, b: b, B: a∧b})\ndraw(2 - e12, a, b)',
    run: picture((args, context) =>
      drawing(context, args.get('objects', anything), args.optional('rotor', anything)),
    ),
  },
]);
