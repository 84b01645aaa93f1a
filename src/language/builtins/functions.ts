/** The elementary functions, of numbers, of multivectors and of functions of z. */
import type { AnalyticName } from '../../clifford/analytic.js';
import { apply, isFunctionOfZ, valueAt, type FunctionOfZ } from '../values/arithmetic.js';
import {
  arc,
  atan,
  atan2,
  circular,
  exp,
  hyperbolic,
  log,
  ofMultivector,
  sqrt,
} from '../values/elementary.js';
import { byTaylorSeries } from '../values/exact-functions.js';
import type { Elements } from '../values/elements.js';
import { EXACT } from '../values/fields.js';
import { polynomialOf } from '../values/quotients.js';
import { anything, expected } from '../values/read.js';
import {
  divideSeries,
  expansionOf,
  integralSeries,
  oscillatorSeries,
  powerSeries,
  remembered,
} from '../values/series.js';
import type { Expansion } from '../values/series.js';
import {
  closedForm,
  integer,
  isElement,
  mapList,
  scalar,
  type Element,
  type Value,
} from '../values/value.js';
import { topic, type Builtin } from './builtin.js';

type AtPoint = (ring: Elements, x: Element) => Element;

interface Elementary {
  readonly name: string;
  readonly at: AtPoint;
  /** The series of f(u). */
  readonly expand: (ring: Elements, u: FunctionOfZ) => Expansion;
}

function applyFunction(ring: Elements, f: Elementary, x: Value): Value {
  if (isElement(x)) {
    const taylor = (s: Element, count: number): readonly Element[] =>
      f.expand(ring, polynomialOf([s, ring.one]))(count);
    return (f === ROOT ? undefined : byTaylorSeries(ring, x, taylor)) ?? f.at(ring, x);
  }
  if (x.kind === 'list') return mapList(x.items, (item) => applyFunction(ring, f, item));
  if (!isFunctionOfZ(x)) throw expected('a number or a function of z', x);
  return closedForm({ name: f.name, operands: [x] }, remembered(f.expand(ring, x)), (point) =>
    applyFunction(ring, f, valueAt(ring, x, point)),
  );
}

/** f with f' = g and g' = sign · f. */
function oscillator(name: string, f: AtPoint, g: AtPoint, sign: 1 | -1): Elementary {
  const expand: Elementary['expand'] = (ring, u) =>
    oscillatorSeries(ring, expansionOf(ring, u), sign, (x) => [f(ring, x), g(ring, x)]);
  return { name, at: f, expand };
}

/** f with f'(u) = 1/v(u). */
function integral(name: string, f: AtPoint, v: (ring: Elements, u: Value) => Value): Elementary {
  const expand: Elementary['expand'] = (ring, u) =>
    integralSeries(ring, expansionOf(ring, u), expansionOf(ring, v(ring, u) as FunctionOfZ), (x) =>
      f(ring, x),
    );
  return { name, at: f, expand };
}

/** A function of numbers, and of multivectors by the library's function of this name. */
function extended(name: AnalyticName, ofNumber: AtPoint): AtPoint {
  return (ring, x) => ofMultivector(ring, name, x) ?? ofNumber(ring, x);
}

const sin = extended('sin', (ring, x) => circular(ring, 'sin', x));
const cos = extended('cos', (ring, x) => circular(ring, 'cos', x));
const sinh = extended('sinh', (ring, x) => hyperbolic(ring, 'sin', x));
const cosh = extended('cosh', (ring, x) => hyperbolic(ring, 'cos', x));

const SINE = oscillator('sin', sin, cos, -1);
const COSINE = oscillator('cos', cos, (ring, x) => ring.neg(sin(ring, x)), -1);

const TANGENT: Elementary = {
  name: 'tan',
  at: extended('tan', (ring, x) => ring.div(sin(ring, x), cos(ring, x))),
  expand: (ring, u) => divideSeries(ring, SINE.expand(ring, u), COSINE.expand(ring, u)),
};

const ROOT: Elementary = {
  name: 'sqrt',
  at: sqrt,
  expand: (ring, u) =>
    powerSeries(ring, expansionOf(ring, u), scalar(EXACT, EXACT.from('1/2')), (x) => sqrt(ring, x)),
};

const LOGARITHM = integral('log', log, (_, u) => u);

const ARCTANGENT = integral('atan', extended('atan', atan), (ring, u) =>
  apply(ring, '+', ring.one, apply(ring, '^', u, integer(2))),
);

/** The derivative is ±1/√(1 - u²). */
function inverseCircular(name: 'asin' | 'acos', sign: number): Elementary {
  return integral(
    name,
    extended(name, (ring, x) => arc(ring, name, x)),
    (ring, u) => {
      const square = apply(ring, '-', ring.one, apply(ring, '^', u, integer(2)));
      return apply(ring, '*', integer(sign), applyFunction(ring, ROOT, square));
    },
  );
}

/** The series is the angle at 0, plus the arctangent of the turn from there. */
function angleOf(ring: Elements, y: Value, x: Value): Value {
  if (isElement(y) && isElement(x)) return atan2(ring, y, x);
  if (!isFunctionOfZ(y)) throw expected('a real number or a function of z', y);
  if (!isFunctionOfZ(x)) throw expected('a real number or a function of z', x);
  const take: Expansion = (terms) => {
    const [y0, x0] = [y, x].map((u) => expansionOf(ring, u)(1)[0]);
    const first = atan2(ring, y0, x0);
    const times = (a: Value, b: Value): Value => apply(ring, '*', a, b);
    const across = apply(ring, '-', times(y, x0), times(x, y0));
    const along = apply(ring, '+', times(x, x0), times(y, y0));
    const turn = ARCTANGENT.expand(ring, apply(ring, '/', across, along) as FunctionOfZ);
    return turn(terms).map((c, k) => (k === 0 ? first : c));
  };
  return closedForm({ name: 'atan2', operands: [y, x] }, remembered(take), (point) =>
    angleOf(ring, valueAt(ring, y, point), valueAt(ring, x, point)),
  );
}

function builtin(f: Elementary, summary: string, example = `series(${f.name}(z), 6)`): Builtin {
  const run: Builtin['run'] = (args, { ring }) => args.get('x', (x) => applyFunction(ring, f, x));
  return { signature: `${f.name}(x)`, summary, example, run };
}

export const functionsTopic = topic('Elementary functions', [
  builtin(
    oscillator('exp', exp, exp, 1),
    'The exponential of a number, a multivector or a function of z; of a list, entry by entry. The other functions here take the same. Under `field rational` the value is exact.',
    'field float; algebra Cl(2); round(exp(pi/3*e12), 6)',
  ),
  builtin(
    LOGARITHM,
    'The principal logarithm of a number, a multivector or a function of z.',
    'series(log(1 + z), 5)',
  ),
  { ...builtin(LOGARITHM, 'Another name for `log`.', 'series(ln(1 + z), 5)'), signature: 'ln(x)' },
  builtin(
    ROOT,
    'The principal square root of a number, a multivector or a function of z.',
    'sqrt([9/4, -4, 8])',
  ),
  builtin(SINE, 'The sine.'),
  builtin(COSINE, 'The cosine.'),
  builtin(TANGENT, 'The tangent.'),
  builtin(oscillator('sinh', sinh, cosh, 1), 'The hyperbolic sine.'),
  builtin(oscillator('cosh', cosh, sinh, 1), 'The hyperbolic cosine.'),
  builtin(inverseCircular('asin', 1), 'The principal arcsine.'),
  builtin(inverseCircular('acos', -1), 'The principal arccosine.', 'acos(1/2)'),
  builtin(ARCTANGENT, 'The principal arctangent.'),
  {
    signature: 'atan2(y, x)',
    summary: 'The angle of the point (x, y), above -π and at most π; also of functions of z.',
    example: 'atan2(1, -1)',
    run: (args, { ring }) => angleOf(ring, args.get('y', anything), args.get('x', anything)),
  },
]);
