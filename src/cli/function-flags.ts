/** `--at` and `--poles`, for the commands whose result is a rational function. */
import type { Command } from 'commander';
import { at } from '../core/checks.js';
import { asComplexField, complex, type Complex } from '../fields/complex.js';
import { isRealField, type Field, type RealField } from '../fields/field.js';
import { float64 } from '../fields/float64.js';
import { formatValue, type OutputFormat } from '../formats/output/format-value.js';
import { jsonScalar, jsonVector, type Json } from '../formats/output/json.js';
import { InputError } from '../core/errors.js';
import type { ApproximantFunction } from '../pade/function/function.js';

export interface FunctionFlags {
  readonly at?: readonly string[];
  readonly poles?: boolean;
}

type AnyField = Field<unknown>;
export type FunctionOver = (field: AnyField) => ApproximantFunction<unknown[], unknown>;

export function addFunctionFlags(command: Command): Command {
  const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return command
    .option('--at <x>', 'give the value at this point; may be repeated', collect)
    .option('--poles', 'give the poles and their residues');
}

export function planeOver(field: AnyField): AnyField {
  return (asComplexField(field) ?? complex(field as RealField<unknown>)) as AnyField;
}

/** The field of the data, or its complex numbers if one of these is not real. */
export function fieldHolding(field: AnyField, flag: string, texts: readonly string[]): AnyField {
  const plane = planeOver(field);
  const numbers = texts.map((text) => at(flag, () => plane.from(text)));
  return numbers.every((x) => plane.equals(x, plane.conj(x))) ? field : plane;
}

/** An exact number that is no integer also shows its decimal value. */
function withDecimal(field: AnyField, x: unknown): string {
  const text = formatValue(field, { scalar: x });
  if (!field.exact || !text.includes('/')) return text;
  const real = (asComplexField(field)?.real ?? field) as RealField<unknown>;
  const parts = isRealField(field) ? { re: x, im: field.zero } : (x as Complex<unknown>);
  const [re, im] = [parts.re, parts.im].map(real.toNumber);
  const fits = Number.isFinite(re + im) && (re !== 0 || im !== 0);
  return fits ? `${text} ≈ ${complex(float64).format({ re, im })}` : text;
}

/** What the flags ask for: as lines of text, as members of JSON, and as a matrix for the other formats. */
export interface FunctionReport {
  readonly lines: string[];
  readonly json: Record<string, Json | undefined>;
  readonly matrix?: { readonly field: AnyField; readonly rows: unknown[][] };
}

function valuesReport(
  dataField: AnyField,
  over: FunctionOver,
  texts: readonly string[],
): FunctionReport {
  const field = fieldHolding(dataField, '--at', texts);
  const { evaluate } = over(field);
  const points = texts.map((text) => field.from(text));
  const values = points.map((x) => evaluate(x));
  return {
    lines: values.flatMap((value, i) =>
      value.map(
        (x, j) =>
          `P${value.length > 1 ? j + 1 : ''}/Q at ${field.format(points[i])} = ${withDecimal(field, x)}`,
      ),
    ),
    json: {
      at: jsonVector(field, points),
      values: values.map((value) => jsonVector(field, value)),
    },
    matrix: { field, rows: values.map((value, i) => [points[i], ...value]) },
  };
}

function polesReport(dataField: AnyField, over: FunctionOver): FunctionReport {
  const field = planeOver(dataField.exact ? (float64 as AnyField) : dataField);
  const poles = over(dataField).poles();
  const lines = poles.map(({ value, multiplicity, residue }) => {
    const order = multiplicity > 1 ? ` of order ${multiplicity}` : '';
    const shown = formatValue(
      field,
      residue.length > 1 ? { vector: residue } : { scalar: residue[0] },
    );
    return `pole${order} at ${formatValue(field, { scalar: value })}, residue ${shown}`;
  });
  const json = poles.map(({ value, multiplicity, residue }) => ({
    value: jsonScalar(field, value),
    multiplicity,
    residue: jsonVector(field, residue),
  }));
  return {
    lines: lines.length > 0 ? lines : ['no poles'],
    json: { poles: json },
    matrix: { field, rows: poles.map(({ value, residue }) => [value, ...residue]) },
  };
}

export function functionReport(
  field: AnyField,
  over: FunctionOver,
  {
    at: points,
    poles,
    format,
    output = '',
  }: FunctionFlags & { format: OutputFormat; output?: string },
): FunctionReport {
  const holdsOne =
    (format !== 'text' && format !== 'json') || /\.(?:npy|mtx)(?:\.gz)?$/i.test(output);
  if (points && poles && holdsOne)
    throw new InputError('this format holds one table; give --at or --poles, or use text or json');
  const parts = [
    ...(poles ? [polesReport(field, over)] : []),
    ...(points ? [valuesReport(field, over, points)] : []),
  ];
  return {
    lines: parts.flatMap(({ lines }) => lines),
    json: Object.fromEntries(parts.flatMap(({ json }) => Object.entries(json))),
    matrix: parts[0]?.matrix,
  };
}

/** `Q(z) = ...`, and `P(z) = ...` or one such line for each component. */
export function quotientLines<T>(
  field: Field<T>,
  denominator: readonly T[],
  components: readonly T[][],
  variable = 'z',
): string[] {
  const equation = (name: string, polynomial: readonly T[]): string =>
    `${name}(${variable}) = ${formatValue(field, { polynomial, variable })}`;
  return [
    equation('Q', denominator),
    ...components.map((p, j) => equation(components.length === 1 ? 'P' : `P${j + 1}`, p)),
  ];
}
