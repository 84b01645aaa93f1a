/** The Padé table and the epsilon table as maps of accuracy. */
import { DoesNotExistError, InputError } from '../../core/errors.js';
import { isVector } from '../../extrapolation/epsilon/table.js';
import { epsilonTable } from '../../extrapolation/epsilon/vector-epsilon.js';
import type { AccuracyPlot } from '../../formats/plot/spec.js';
import { transpose } from '../../linear/dense/matrix.js';
import type { PadeApproximant } from '../../pade/approximant/types.js';
import { padeTable } from '../../pade/clifford/pade-table.js';
import { evaluate } from '../../polynomial/polynomial.js';
import { checkLimit } from '../limits.js';
import type { Elements } from '../values/elements.js';
import { aList, anElement } from '../values/read.js';
import { list, scalar, type Element, type ScalarValue, type Value } from '../values/value.js';
import { checkNumeric, errorOf, GAP, sizesOf, type Measured } from './plots-errors.js';
import type { Vectors } from './vectors.js';

const MAX_EPSILON_TERMS = 200;

function accuracyPlot(rows: Measured[][], labels: Partial<AccuracyPlot>): AccuracyPlot {
  const { sizes: errors, exact } = sizesOf(rows);
  if (errors.flat().every((size) => size === null))
    throw new DoesNotExistError('no entry of the table has a value');
  return { kind: 'accuracy', errors, exact, ...labels };
}

/** P(z)/Q(z) in the shape of the coefficients; undefined at a pole. */
function valueOf(
  ring: Elements,
  { field, space, write }: Vectors,
  { numerator, denominator }: PadeApproximant<unknown>,
  z: ScalarValue,
): Value | undefined {
  const q = evaluate<Element>(
    ring,
    denominator.map((c) => scalar(field, c)),
    z,
  );
  if (ring.isZero(q)) return undefined;
  const over = (p: readonly Value[]): Element =>
    ring.div(evaluate<Element>(ring, p.map(anElement), z), q);
  const p = numerator.map((row) => write(space.from(row)));
  return p[0].kind === 'list' ? list(transpose(p.map(aList)).map(over)) : over(p);
}

export function padeAccuracy(
  ring: Elements,
  series: Vectors,
  type: { l: number; m: number },
  z: ScalarValue,
  truth: Value,
): AccuracyPlot {
  const { field, space, vectors, isEuclidean } = series;
  [field, z.field].forEach(checkNumeric);
  if (!isEuclidean) throw new InputError('a map of the Padé table needs a Euclidean algebra');
  const table = padeTable(
    field,
    vectors.map((v) => space.toArray(v)),
    type,
  );
  const rows = table.map((row) =>
    row.map((entry) => {
      const value = entry.exists ? valueOf(ring, series, entry, z) : undefined;
      return value ? errorOf(ring, value, truth) : GAP;
    }),
  );
  return accuracyPlot(rows, { xLabel: 'numerator degree l', yLabel: 'denominator degree m' });
}

/** Row j holds ε_0^(j), ε_2^(j), ...: the odd columns estimate nothing. */
export function epsilonAccuracy(ring: Elements, terms: Vectors, limit: Value): AccuracyPlot {
  const { field, space, vectors, write } = terms;
  checkNumeric(field);
  checkLimit('the number of terms in a map', vectors.length, MAX_EPSILON_TERMS);
  const columns = epsilonTable(space, vectors).filter((_, k) => k % 2 === 0);
  const rows = vectors.map((_, j) =>
    columns
      .filter((column) => j < column.length)
      .map((column) => (isVector(column[j]) ? errorOf(ring, write(column[j]), limit) : GAP)),
  );
  return accuracyPlot(rows, { columnStep: 2, xLabel: 'column', yLabel: 'first term used' });
}
