import { InvalidArgumentError } from 'commander';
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
import { jsonScalar, jsonVector, stringifyJson, type Json } from '../../formats/output/json.js';
import { numeratorComponents } from '../../formats/output/value.js';
import { polesAndZeros } from '../../formats/plot/approximant.js';
import { PADE_OPTIONS } from '../../pade/approximant/input.js';
import { functionOf } from '../../pade/function/function.js';
import { inPowersOfZ, mapQuotient } from '../../pade/function/quotient.js';
import { pade } from '../../pade/approximant/pade.js';
import type { PadeApproximant, PadeOptions } from '../../pade/approximant/types.js';
import type { Subcommand } from '../command.js';
import { EXIT } from '../exit.js';
import { nameOf } from '../files.js';
import {
  addMethodFlags,
  fieldOption,
  formatOption,
  outputOption,
  parseCount,
  plotOption,
  type FormatFlag,
  type OutputFlags,
} from '../flags.js';
import {
  addFunctionFlags,
  fieldHolding,
  functionReport,
  quotientLines,
  type FunctionFlags,
  type FunctionOver,
  type FunctionReport,
} from '../function-flags.js';
import { addInputOptions, type InputFlags } from '../input-flags.js';
import { note, type Io } from '../io.js';
import { loadRows } from '../load.js';
import { withTextsOf } from '../long-fractions.js';
import { withProgress } from '../progress.js';
import { workerThreads } from '../threads.js';
import { writePlot, writeResult } from '../write.js';

interface Flags
  extends
    InputFlags,
    OutputFlags,
    FormatFlag<OutputFormat>,
    FunctionFlags,
    Omit<PadeOptions, 'l' | 'm' | 'threads'> {
  readonly threads?: number;
  readonly about?: string;
  readonly poleOrder?: number;
  readonly type: Pick<PadeOptions, 'l' | 'm'>;
}

function parseType(text: string): Flags['type'] {
  const match = /^\[?\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*\]?$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected two whole numbers L/M, such as 3/2.');
  return { l: Number(match[1]), m: Number(match[2]) };
}

function asText<T>(
  field: Field<T>,
  result: PadeApproximant<T>,
  { denominatorOnly }: Flags,
): string[] {
  const { about, denominator, order } = result;
  const variable = about === undefined ? 'z' : 't';
  return [
    ...(about === undefined ? [] : [`t = z - (${formatValue(field, { scalar: about })})`]),
    ...quotientLines(
      field,
      denominator,
      denominatorOnly ? [] : numeratorComponents(result),
      variable,
    ),
    `f - P/Q = O(${variable}^${order})`,
  ];
}

export function padeJson<T>(
  field: Field<T>,
  result: PadeApproximant<T>,
  denominatorOnly: unknown,
): Record<string, Json | undefined> {
  return {
    denominator: jsonVector(field, result.denominator),
    numerator: denominatorOnly ? undefined : result.numerator.map((row) => jsonVector(field, row)),
    order: result.order,
    about: result.about === undefined ? undefined : jsonScalar(field, result.about),
    lowered: result.lowered,
  };
}

/** The approximant as a function, over its field or a wider one. */
export const padeFunction =
  (field: Field<unknown>, result: PadeApproximant<unknown>): FunctionOver =>
  (wider) =>
    functionOf(() => mapQuotient({ ...result, field }, wider, wider.from));

function describe<T>(
  field: Field<T>,
  result: PadeApproximant<T>,
  report: FunctionReport,
  flags: Flags,
): string {
  const { format, denominatorOnly } = flags;
  if (format === 'text') return [...asText(field, result, flags), ...report.lines].join('\n');
  if (format !== 'json') {
    if (report.matrix)
      return formatValue(report.matrix.field, { matrix: report.matrix.rows }, format);
    const approximant = inPowersOfZ({ ...result, field });
    return formatValue(
      field,
      denominatorOnly ? { polynomial: approximant.denominator } : { approximant },
      format,
    );
  }
  return stringifyJson({
    ...padeJson(field, result, denominatorOnly),
    note: result.note,
    ...report.json,
  });
}

async function run([path]: readonly string[], flags: Flags, io: Io): Promise<number> {
  const { l, m } = flags.type;
  const [type, needed] = [`[${l}/${m}]`, l + m + 1];
  if (flags.denominatorOnly && (flags.at ?? flags.poles))
    throw new InputError('--at and --poles need the numerator; leave out --denominator-only');
  const { rows, height, ...loaded } = await loadRows(path, flags, io, needed);
  if (height < needed)
    throw new InputError(`${nameOf(path)}: type ${type} needs ${needed} rows, got ${height}`);
  if (height > needed) note(io, `type ${type} uses the first ${needed} of ${height} rows`);
  const field = fieldHolding(loaded.field, '--about', [flags.about ?? '0']);
  // A mistyped point is found out now, and not after a long computation.
  fieldHolding(field, '--at', flags.at ?? []);

  const threads = workerThreads(flags.threads);
  const { result, printer } = withProgress(io, (show) => {
    const result = pade(field, rows, {
      ...pickOptions(PADE_OPTIONS, flags),
      l,
      m,
      onProgress: ({ stage, fraction }) => show(stage, fraction),
      threads,
    });
    const values = [result.denominator, ...result.numerator].flat();
    return { result, printer: withTextsOf(field, values, { threads, report: show }) };
  });
  threads.close();
  if (result.note) note(io, result.note);
  const report = functionReport(field, padeFunction(field, result), flags);
  const inZ = inPowersOfZ({ ...result, field });
  const numbers = report.matrix ?? { field, rows: approximantRows(field, inZ) };
  await writeResult(io, flags, () => describe(printer, result, report, flags), numbers);
  if (!result.exists)
    note(
      io,
      `no approximant of type ${type} exists${field.exact ? '' : ', to within the noise'}; this is the reduced one, of order ${result.order} and not ${needed - (flags.poleOrder ?? 0)}`,
    );
  await writePlot(flags, () =>
    inFile('--plot', () => polesAndZeros(field, inZ, `Padé approximant ${type}`)),
  );
  return result.exists ? EXIT.done : EXIT.no;
}

export default {
  declare: (command) => {
    command
      .description('The Padé approximant P/Q of a vector series, with scalar Q and Q(0) = 1.')
      .argument('<file>', 'one coefficient vector a row, c_0 first; - is standard input')
      .requiredOption('--type <L/M>', 'the Clifford type, which needs L+M+1 rows', parseType);
    addFunctionFlags(addMethodFlags(command, PADE_OPTIONS))
      .option(
        '--threads <n>',
        'how many threads share long exact work (default: the cores, up to 8)',
        parseCount,
      )
      .addOption(fieldOption('rational'))
      .addOption(formatOption(OUTPUT_FORMATS))
      .addOption(outputOption())
      .addOption(plotOption('the poles and zeros'));
    return addInputOptions(command);
  },
  run,
} satisfies Subcommand<Flags>;
