import { InputError } from '../../core/errors.js';
import { pickOptions } from '../../core/options.js';
import type { Field } from '../../fields/field.js';
import { inFile } from '../../formats/numbers.js';
import { approximantRows } from '../../formats/output/csv.js';
import {
  formatValue,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../../formats/output/format-value.js';
import { jsonVector, stringifyJson } from '../../formats/output/json.js';
import { numeratorComponents } from '../../formats/output/value.js';
import { polesAndZeros } from '../../formats/plot/approximant.js';
import {
  INTERPOLATE_OPTIONS,
  MAX_POINTS,
  checkPointCount,
  interpolate,
  type Interpolant,
  type InterpolateOptions,
} from '../../pade/interpolation/interpolate.js';
import type { Subcommand } from '../command.js';
import { EXIT } from '../exit.js';
import { nameOf } from '../files.js';
import {
  addMethodFlags,
  fieldOption,
  formatOption,
  outputOption,
  plotOption,
  type FormatFlag,
  type OutputFlags,
} from '../flags.js';
import {
  addFunctionFlags,
  functionReport,
  planeOver,
  quotientLines,
  type FunctionFlags,
  type FunctionReport,
} from '../function-flags.js';
import { addInputOptions, type InputFlags } from '../input-flags.js';
import { note, type Io } from '../io.js';
import { loadSamples } from '../load.js';
import { writePlot, writeResult } from '../write.js';

interface Flags
  extends InputFlags, OutputFlags, FormatFlag<OutputFormat>, FunctionFlags, InterpolateOptions {
  readonly imaginary?: boolean;
}

/** A decimal of a dozen digits or more, which was probably rounded, is longer than this as a fraction. */
const ROUNDED_LENGTH = 22;

function describe<T>(
  field: Field<T>,
  result: Interpolant<T>,
  report: FunctionReport,
  format: OutputFormat,
): string {
  const vector = (entries: readonly T[]): ReturnType<typeof jsonVector> =>
    jsonVector(field, entries);
  if (format === 'json')
    return stringifyJson({
      denominator: vector(result.denominator),
      numerator: result.numerator.map(vector),
      points: vector(result.points),
      elements: result.elements.map(vector),
      unattainable: vector(result.unattainable),
      ...report.json,
    });
  if (format === 'text')
    return [
      ...quotientLines(field, result.denominator, numeratorComponents(result)),
      ...report.lines,
    ].join('\n');
  return report.matrix
    ? formatValue(report.matrix.field, { matrix: report.matrix.rows }, format)
    : formatValue(field, { approximant: result }, format);
}

async function run([path]: readonly string[], flags: Flags, io: Io): Promise<number> {
  const loaded = await loadSamples(path, flags, io, MAX_POINTS);
  checkPointCount(loaded.height);
  if (loaded.rows[0].length < 2)
    throw new InputError(
      `${nameOf(path)}: expected a point and then its value in each row, got one column`,
    );
  const field = flags.imaginary ? planeOver(loaded.field) : loaded.field;
  const over = (wider: Field<unknown>): Interpolant<unknown> => {
    const unit = wider.from(flags.imaginary ? 'i' : 1);
    const points = loaded.rows.map(([x]) => wider.mul(unit, wider.from(x)));
    const values = loaded.rows.map((row) => row.slice(1));
    return inFile(nameOf(path), () =>
      interpolate(wider, points, values, pickOptions(INTERPOLATE_OPTIONS, flags)),
    );
  };
  const result = over(field);
  const used = result.points.length + result.unattainable.length;
  if (used < loaded.height && result.exists)
    note(
      io,
      `the fraction through ${used} of the ${loaded.height} points meets the others${field.exact ? '' : ' to within their noise'}`,
    );
  if (!result.exists)
    note(
      io,
      `no interpolant of this type takes the value at z = ${result.unattainable.map((x) => field.format(x)).join(', ')}; this one meets the other points`,
    );
  const hasLongDecimals = loaded.rows
    .flat()
    .some((x) => loaded.field.format(x).length > ROUNDED_LENGTH);
  if (field.exact && used === loaded.height && hasLongDecimals)
    note(
      io,
      'fractions fit the rounding of the data too, which adds poles; --field float does not',
    );
  const report = functionReport(field, (wider) => (wider === field ? result : over(wider)), flags);
  const numbers = report.matrix ?? { field, rows: approximantRows(field, result) };
  await writeResult(io, flags, () => describe(field, result, report, flags.format), numbers);
  await writePlot(flags, () => inFile('--plot', () => polesAndZeros(field, result, 'Interpolant')));
  return result.exists ? EXIT.done : EXIT.no;
}

export default {
  declare: (command) => {
    command
      .description("The rational function P/Q through samples, by Thiele's continued fraction.")
      .argument(
        '<file>',
        'a point and then its value, or the components of that, in each row; - is standard input',
      )
      .option('--imaginary', 'the first column holds ω, for the points iω');
    addFunctionFlags(addMethodFlags(command, INTERPOLATE_OPTIONS))
      .addOption(fieldOption('rational'))
      .addOption(formatOption(OUTPUT_FORMATS))
      .addOption(outputOption())
      .addOption(plotOption('the poles and zeros'));
    return addInputOptions(command);
  },
  run,
} satisfies Subcommand<Flags>;
