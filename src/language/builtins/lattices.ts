import { ContinuousLotkaVolterra, LotkaVolterra } from '../../extrapolation/scalar/index.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Context } from '../context.js';
import type { AnyField } from '../values/fields.js';
import { scalarMatrix } from '../values/lists.js';
import { scalarPolynomial } from '../values/quotients.js';
import { aCount, anInteger, anything, listOf } from '../values/read.js';
import { family, record, scalar, scalarList, type Value } from '../values/value.js';
import { fieldFunction, nameOf, parametersOf, topic, type Arguments } from './builtin.js';
import { indexedIn, numbersFor, sampleOf, type Numbers } from './data-field.js';
import { triangle } from './results.js';

/** A record of functions of integers, each declared by its signature. */
function methods(
  context: Context,
  entries: Readonly<Record<string, (...indices: number[]) => Value>>,
): Record<string, Value> {
  const declared = Object.entries(entries).map(([signature, method]) => {
    const parameters = parametersOf({ signature });
    const run = (args: Arguments): Value =>
      method(...parameters.map((name) => args.get(name, anInteger)));
    return [nameOf({ signature }), fieldFunction({ signature, run }, context)] as const;
  });
  return Object.fromEntries(declared);
}

/** The field of those of these arguments that were given. */
function numbersOfAll(args: Arguments, context: Context, parameters: readonly string[]): Numbers {
  const given = parameters.flatMap((name) => args.optional(name, anything) ?? []);
  return numbersFor(
    context,
    given.map((value) => sampleOf(context, value)),
  );
}

function discrete(
  context: Context,
  { field, number }: Numbers,
  lattice: LotkaVolterra<unknown>,
): Value {
  const one = (x: unknown): Value => scalar(field, x);
  const inZ = (p: unknown[]): Value => scalarPolynomial(field, trim(field, p));
  const riccati = (args: Arguments): Value =>
    scalarList(field, lattice.riccati(args.get('series', listOf(number)), args.get('n', aCount)));
  return record({
    ...methods(context, {
      'u(k, n)': (k, n) => one(lattice.u(k, n)),
      'v(k, n)': (k, n) => one(lattice.v(k, n)),
      'w(k, n)': (k, n) => one(lattice.w(k, n)),
      'moment(j, n)': (j, n) => one(lattice.moment(j, n)),
      'hankel(k, j, n)': (k, j, n) => one(lattice.hankel(k, j, n)),
      'tau(k, n)': (k, n) => one(lattice.tau(k, n)),
      'epsilon(k, n)': (k, n) => one(lattice.epsilon(k, n)),
      'miura(k, n)': (k, n) => one(lattice.miura(k, n)),
      'polynomial(k, n)': (k, n) => inZ(lattice.polynomial(k, n)),
      'associated(k, j, n)': (k, j, n) => inZ(lattice.associated(k, j, n)),
      'christoffel(k, n)': (k, n) => inZ(lattice.christoffel(k, n)),
      'stieltjes(count, n)': (count, n) => scalarList(field, lattice.stieltjes(count, n)),
    }),
    riccati: fieldFunction({ signature: 'riccati(series, n)', run: riccati }, context),
  });
}

function continuous(
  context: Context,
  field: AnyField,
  lattice: ContinuousLotkaVolterra<unknown>,
): Value {
  return record(
    methods(context, {
      'u(k)': (k) => scalarList(field, lattice.u(k)),
      'moment(j)': (j) => scalarList(field, lattice.moment(j)),
      'polynomial(k)': (k) => scalarMatrix(field, lattice.polynomial(k)),
      'associated(k, j)': (k, j) => scalarMatrix(field, lattice.associated(k, j)),
      'polynomialRate(k)': (k) => scalarMatrix(field, lattice.polynomialRate(k)),
    }),
  );
}

export const latticesTopic = topic('Lotka-Volterra lattices', [
  {
    signature: 'lotkaVolterra(terms?, firstMoments?, boundary?, step?)',
    summary:
      'The solution of the discrete lattice with these terms or first moments, each a list or a function of n. It is a record of the functions `u`, `v`, `w`, `tau`, `epsilon`, `miura`, `polynomial` and `christoffel` of (k, n); `hankel` and `associated` of (k, j, n); `moment(j, n)`, `stieltjes(count, n)` and `riccati(series, n)`.',
    example:
      'L = lotkaVolterra([1, 1/2, 5/6, 7/12, 47/60], boundary: [-1/22, -1/37, -1/56])\nL.u(1, 0); L.epsilon(4, 0); L.polynomial(2, 0)',
    run: (args, context) => {
      const numbers = numbersOfAll(args, context, ['terms', 'firstMoments', 'boundary', 'step']);
      const indexed = indexedIn(context, numbers);
      const options = args.options({
        terms: indexed,
        firstMoments: indexed,
        boundary: indexed,
        step: numbers.number,
      });
      return discrete(context, numbers, new LotkaVolterra(numbers.field, options));
    },
  },
  {
    signature: 'continuousLotkaVolterra(firstMoment, boundary?, length?)',
    summary:
      'The continuous lattice, from the Taylor coefficients of c_0(t) and u_0(t). Its functions `u(k)` and `moment(j)` give `length` Taylor coefficients; `polynomial(k)`, `associated(k, j)` and `polynomialRate(k)` give a row of them for each power of x.',
    example: 'continuousLotkaVolterra([1, 0, 1], [3], 4).u(1)',
    run: (args, context) => {
      const { field, number } = numbersOfAll(args, context, ['firstMoment', 'boundary']);
      const firstMoment = args.get('firstMoment', listOf(number));
      const options = args.options({ boundary: listOf(number), length: aCount });
      return continuous(
        context,
        field,
        new ContinuousLotkaVolterra(field, { firstMoment, ...options }),
      );
    },
  },
  {
    signature: 'latticeStep(sites, boundary?, step?)',
    summary:
      'From u_0, ..., u_K at one time, u_0, ..., u_(K-1) at the next, where u_0 is the `boundary`.',
    example: 'latticeStep([0, 1, 2, 3, 0])',
    run: (args, context) => {
      const { field, number } = numbersOfAll(args, context, ['sites', 'boundary', 'step']);
      const options = args.options({ boundary: number, step: number });
      return scalarList(
        field,
        LotkaVolterra.latticeStep(field, args.get('sites', listOf(number)), options),
      );
    },
  },
  {
    signature: 'latticeTable(boundary, first, step?)',
    summary: 'All sites, a row for each time, from u_0 and u_1 at those times.',
    example: 'latticeTable([0, 0, 0], [1, 3, 4])',
    run: (args, context) => {
      const { field, number } = numbersOfAll(args, context, ['boundary', 'first', 'step']);
      const [u0, u1] = ['boundary', 'first'].map((name) => args.get(name, listOf(number)));
      const sites = LotkaVolterra.latticeTable(field, u0, u1, args.options({ step: number }));
      return triangle(
        sites,
        (k) => `u${k}`,
        (u) => scalar(field, u),
      );
    },
  },
  {
    signature: 'laxCoefficients(sites, step?)',
    summary: 'The coefficients `v` and `w` of the Lax pair, each from index 1, for u_0, ..., u_K.',
    example: 'laxCoefficients([0, 1, 2]).v[2]',
    run: (args, context) => {
      const { field, number } = numbersOfAll(args, context, ['sites', 'step']);
      const sites = args.get('sites', listOf(number));
      const { v, w } = LotkaVolterra.laxCoefficients(field, sites, args.options({ step: number }));
      return record({
        v: family(1, scalarList(field, v).items),
        w: family(1, scalarList(field, w).items),
      });
    },
  },
]);
