import { complex, type Complex } from '../../fields/complex.js';
import { float64 } from '../../fields/float64.js';
import {
  MAX_SPECTRUM_TERMS,
  SPECTRUM_OPTIONS as OPTIONS,
  eigenpairs,
  poles as polesOfSeries,
} from '../../pade/poles/poles.js';
import type { SpectralValue, SpectrumStatus } from '../../pade/poles/poles.js';
import { roots } from '../../polynomial/roots.js';
import type { Context } from '../context.js';
import { checkLimit } from '../limits.js';
import { complexFieldOf, type AnyField } from '../values/fields.js';
import { aCount, anything } from '../values/read.js';
import {
  boolean,
  integer,
  list,
  mapList,
  scalar,
  string,
  type RecordValue,
  type Value,
} from '../values/value.js';
import { approximantIn, type Approximant } from './approximant-value.js';
import { method, topic, type Arguments } from './builtin.js';
import { numbersFor } from './data-field.js';
import { wholeSeries } from './pade.js';
import { estimated, result } from './results.js';
import { aPolynomial } from './series.js';
import { euclidean, someVectors, type Space } from './vectors.js';

/** The coefficients that are taken of a closed form. */
const DEFAULT_TERMS = 40;

/** Roots are complex, and those of exact data are floats. */
function planeOf(field: AnyField): AnyField {
  return field.exact ? (complex(float64) as AnyField) : complexFieldOf(field);
}

/** A part that is well below the error is noise, and prints as zero. */
function cleaned(plane: AnyField, point: unknown, error: number): Value {
  const { real } = plane as AnyField & { real: AnyField };
  const part = (x: unknown): unknown => (real.log2Abs(x) <= Math.log2(error / 4) ? real.zero : x);
  const { re, im } = point as Complex<unknown>;
  return scalar(plane, { re: part(re), im: part(im) });
}

interface Found extends SpectralValue<unknown> {
  readonly part: readonly unknown[];
  readonly partError: number;
}

function spectrum(
  context: Context,
  { field, arrange }: Space,
  [name, partName]: readonly [string, string],
  { status, message }: { readonly status: SpectrumStatus; readonly message: string },
  found: readonly Found[],
): RecordValue {
  const plane = planeOf(field);
  const values = found.map(({ value, error }) => cleaned(plane, value, error));
  const parts = found.map(({ part, partError }) =>
    arrange(part.map((x) => cleaned(plane, x, partError))),
  );
  return result(
    context,
    {
      status: string(status),
      values: list(values),
      errors: list(found.map(({ error }) => estimated(error))),
      multiplicities: list(found.map(({ multiplicity }) => integer(multiplicity))),
      sharesModulus: list(found.map(({ sharesModulus }) => boolean(sharesModulus))),
      [`${partName}s`]: list(parts),
      [`${partName}Errors`]: list(found.map(({ partError }) => estimated(partError))),
    },
    status !== 'complete' && `the result of ${name} is ${status}: ${message}`,
  );
}

/** Those of the rational function itself, with no estimate of how near they are to any of f. */
function approximantPoles(context: Context, { space, over }: Approximant): RecordValue {
  const [plane, poles] = [planeOf(space.field), over(space.field).poles()];
  const number = (x: unknown): Value =>
    cleaned(plane, x, 2 ** (plane.log2Abs(x) + 3 - plane.precision));
  return result(context, {
    values: mapList(poles, ({ value }) => number(value)),
    multiplicities: mapList(poles, ({ multiplicity }) => integer(multiplicity)),
    residues: mapList(poles, ({ residue }) => space.arrange(residue.map(number))),
  });
}

function polesOf(args: Arguments, context: Context): RecordValue {
  const f = args.get('f', anything);
  const approximant = approximantIn(f);
  if (f.kind === 'record' && f.warning) context.warn(f.warning);
  if (approximant) return approximantPoles(context, approximant);
  checkLimit('the number of coefficients', args.optional('terms', aCount) ?? 0, MAX_SPECTRUM_TERMS);
  const series = euclidean(wholeSeries(args, context, {}, DEFAULT_TERMS));
  const { poles, ...outcome } = polesOfSeries(series.space, series.vectors, args.options(OPTIONS));
  const found = poles.map((pole) => ({
    ...pole,
    part: pole.residue,
    partError: pole.residueError,
  }));
  return spectrum(context, series, ['poles', 'residue'], outcome, found);
}

export const polesTopic = topic('Poles and eigenvalues', [
  method({
    signature: 'poles(f, terms?)',
    options: OPTIONS,
    summary: `The poles of a series nearest the origin, as \`values\`, with \`residues\` and error estimates. f is a list of coefficients, or a closed form of which ${DEFAULT_TERMS} \`terms\` are taken. The \`status\` is "complete", "partial" or "unresolved". Of an approximant or an interpolant it gives all the poles.`,
    example: 'poles([1/(1 + 4*z^2), 1/(1 - z)])\npoles(pade(tan(z), 3, 2))',
    rounds: true,
    run: polesOf,
  }),
  method({
    signature: 'residues(f, terms?)',
    options: OPTIONS,
    summary: 'The `residues` of `poles(f)`, in the order of its `values`.',
    example: 'residues(pade(tan(z), 3, 2))',
    rounds: true,
    run: (args, context) => polesOf(args, context).fields.get('residues')!,
  }),
  method({
    signature: 'eigenpairs(iterates)',
    options: OPTIONS,
    summary:
      'The eigenvalues (`values`) and unit eigenvectors (`vectors`) of a matrix A from x, Ax, A²x, ... alone, with error estimates and a `status` as for `poles`. All d of them take d + 2 iterates.',
    example: 'A = [[2, 1], [1, 2]]; eigenpairs(iterate(x -> A*x, [1, 0], 3))',
    rounds: true,
    run: (args, context) => {
      const iterates = euclidean(args.get('iterates', someVectors(context)));
      const { space, vectors } = iterates;
      const { eigenpairs: pairs, ...outcome } = eigenpairs(space, vectors, args.options(OPTIONS));
      const found = pairs.map((pair) => ({
        ...pair,
        part: pair.vector,
        partError: pair.vectorError,
      }));
      return spectrum(context, iterates, ['eigenpairs', 'vector'], outcome, found);
    },
  }),
  {
    signature: 'roots(p)',
    summary:
      'The complex roots of a polynomial by increasing modulus, each as often as its multiplicity. Exact coefficients give floats.',
    example: 'roots((z - 2)*(z^2 + 1))',
    rounds: true,
    run: (args, context) => {
      const coefficients = args.get('p', aPolynomial(context.ring));
      const { field, number } = numbersFor(context, coefficients);
      const plane = planeOf(field);
      return mapList(roots(field, coefficients.map(number)), (root) =>
        cleaned(plane, root, 2 ** (plane.log2Abs(root) + 3 - plane.precision)),
      );
    },
  },
]);
