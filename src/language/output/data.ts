/** A value as JSON or as CSV. */
import { csvText, csvValue } from '../../formats/output/csv.js';
import { jsonScalar, jsonValue, type Json } from '../../formats/output/json.js';
import { forEachEntry } from '../../linear/operators/sparse-algebra.js';
import type { Context } from '../context.js';
import { decide } from '../values/compare.js';
import { fieldOf } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { inOneField } from '../values/lists.js';
import { aList } from '../values/read.js';
import { list, string, type Element, type Value } from '../values/value.js';
import { printValue, shown } from './formula.js';

function elementJson({ ring }: Context, element: Element): Json {
  const x = shown(ring, element);
  if (x.kind === 'scalar') return jsonScalar(x.field, x.value);
  if (x.geometry !== ANY_DIMENSION) return jsonValue(fieldOf(x), { multivector: x.value });
  const { names } = ring.generic!.formulas!;
  return Object.fromEntries(
    x.value
      .terms()
      .map(({ indices, coefficient }) => [
        indices.map((index) => names[index - 1]).join('∧') || '1',
        jsonScalar(fieldOf(x), coefficient),
      ]),
  );
}

/** If one entry of a vector is complex, all are written so. */
function listJson(context: Context, items: readonly Value[]): Json {
  const scalars = items.filter((item) => item.kind === 'scalar');
  if (scalars.length < items.length || !scalars.some(({ field }) => 'real' in field))
    return items.map((item) => toJson(context, item));
  const { field, rows } = inOneField(context.ring, [scalars]);
  return jsonValue(field, { vector: rows[0] });
}

/** If one coefficient is a multivector, all are written so. */
function polynomialJson(context: Context, coefficients: readonly Element[]): Json {
  const { ring } = context;
  const model = coefficients.find(({ kind }) => kind === 'multivector');
  if (!model) return listJson(context, coefficients.length > 0 ? coefficients : [ring.zero]);
  const zero = ring.sub(model, model);
  return coefficients.map((c) => elementJson(context, ring.add(c, zero)));
}

export function toJson(context: Context, x: Value): Json {
  switch (x.kind) {
    case 'scalar':
    case 'multivector':
      return elementJson(context, x);
    case 'list':
      return listJson(context, x.items);
    case 'quotient': {
      const numerator = polynomialJson(context, x.numerator);
      return x.denominator.length === 1
        ? numerator
        : { numerator, denominator: listJson(context, x.denominator) };
    }
    case 'record':
      return Object.fromEntries([...x.fields].map(([name, part]) => [name, toJson(context, part)]));
    case 'table':
      return { header: x.header, rows: listJson(context, x.rows) };
    case 'family':
      return { first: x.first, items: listJson(context, x.items) };
    case 'fraction':
      return toJson(context, x.parts);
    case 'sparse': {
      const entries: Json[] = [];
      forEachEntry(x.matrix, (value, i, j) => entries.push([i, j, jsonScalar(x.field, value)]));
      return { rows: x.matrix.rows, columns: x.matrix.columns, entries };
    }
    case 'string':
      return x.value;
    case 'boolean':
    case 'claim':
      return decide(context.ring, x);
    case 'plot':
      return { plot: x.spec.kind };
    default:
      return printValue(context, x);
  }
}

function rowsOf(x: Value): readonly Value[] {
  if (x.kind === 'table') return [list(x.header.map(string)), ...x.rows];
  if (x.kind === 'record') return [...x.fields].map(([name, part]) => list([string(name), part]));
  if (x.kind === 'quotient' && x.denominator.length === 1 && x.numerator.length > 0)
    return x.numerator;
  return 'items' in x || x.kind === 'sparse' ? aList(x) : [x];
}

/** A list or a polynomial is one column. What is not a number is a cell of text. */
export function toCsv(context: Context, x: Value): string {
  if (x.kind === 'multivector' && x.geometry !== ANY_DIMENSION) {
    const y = shown(context.ring, x) as typeof x;
    return csvValue(fieldOf(y), { multivector: y.value });
  }
  const cell = (entry: Value): string => {
    if (entry.kind === 'string') return csvText(entry.value);
    if (entry.kind !== 'scalar' || !isNumeric(entry.field))
      return csvText(printValue(context, entry));
    return printValue(context, entry);
  };
  const line = (row: Value): string =>
    (row.kind === 'list' ? row.items : [row]).map(cell).join(',');
  return rowsOf(x).map(line).join('\n');
}
