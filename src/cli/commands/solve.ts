import { counted } from '../../core/checks.js';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { option, pickOptions } from '../../core/options.js';
import type { Field } from '../../fields/field.js';
import {
  formatValue,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../../formats/output/format-value.js';
import { jsonVector, stringifyJson, type Json } from '../../formats/output/json.js';
import type { PlotSpec } from '../../formats/plot/spec.js';
import { transpose } from '../../linear/dense/matrix.js';
import {
  GRAM_PRECONDITIONERS,
  PRECONDITIONER_OPTIONS,
} from '../../solvers/preconditioners/gram.js';
import { INNER_ITERATIONS } from '../../solvers/preconditioners/inner-iterations.js';
import type { Rif } from '../../solvers/preconditioners/rif.js';
import { solve, SOLVE_OPTIONS, type SolveOptions } from '../../solvers/solve.js';
import type { Subcommand } from '../command.js';
import { EXIT } from '../exit.js';
import {
  addMethodFlags,
  fieldOption,
  formatOption,
  outputOption,
  parseNonNegative,
  plotOption,
  type FormatFlag,
  type OutputFlags,
} from '../flags.js';
import { addInputOptions } from '../input-flags.js';
import { note, type Io } from '../io.js';
import { loadSystem, type SystemFlags } from '../load-system.js';
import { withProgress } from '../progress.js';
import { writePlot, writeResult } from '../write.js';

type Options = SolveOptions<unknown, unknown>;
type Result = ReturnType<typeof solve<unknown, unknown>>;

interface Flags
  extends
    SystemFlags,
    OutputFlags,
    FormatFlag<OutputFormat>,
    Omit<Options, 'preconditioner' | 'omega' | 'start' | 'basis'> {
  readonly preconditioner?: 'jacobi' | 'ilu' | (typeof GRAM_PRECONDITIONERS)[number];
  readonly sweeps?: number;
  readonly omega?: string;
  readonly drop?: Rif['drop'];
  readonly noiseNorm?: number;
}

const LINE_LENGTH = 72;

const TRUNCATIONS: readonly unknown[] = ['tsvd', 'rre-tsvd'];

function preconditionerOf(flags: Flags): Options['preconditioner'] {
  const { preconditioner, sweeps, drop, dropTolerance } = flags;
  // With --nonnegative, --omega belongs to the modulus methods.
  const omega = flags.nonnegative ? undefined : flags.omega;
  const inner = INNER_ITERATIONS.find((kind) => kind === preconditioner);
  if (!inner && (sweeps ?? omega) !== undefined) {
    throw new InputError(
      `--sweeps and --omega need --preconditioner ${INNER_ITERATIONS.join(', ')}`,
    );
  }
  if (preconditioner === 'rif') return { kind: 'rif', drop, dropTolerance };
  if (drop !== undefined) throw new InputError('--drop needs --preconditioner rif');
  if (dropTolerance !== undefined && !TRUNCATIONS.includes(flags.method))
    throw new InputError('--drop-tolerance needs --preconditioner rif');
  return inner ? { kind: inner, sweeps, omega } : preconditioner;
}

/** On one line if that is short, and else one entry a line. */
function vectorText<T>(field: Field<T>, x: readonly T[]): string {
  const entries = x.map((scalar) => formatValue(field, { scalar }, 'text'));
  const line = entries.join(', ');
  return line.length <= LINE_LENGTH ? `[${line}]` : `[\n  ${entries.join(',\n  ')}\n]`;
}

function residualText({ residualNorm }: Result): string {
  return String(Number(residualNorm.toPrecision(6)));
}

function tuningText({ inner }: Result): string {
  if (!inner) return '';
  return `, each of ${counted(inner.sweeps, 'sweep')} with omega ${Number(inner.omega.toPrecision(3))}`;
}

function resultText<T>(field: Field<T>, x: readonly T[], result: Result): string {
  const { order, lambda } = result;
  return [
    `x: ${vectorText(field, x)}`,
    `residual norm: ${residualText(result)}`,
    ...(order === undefined ? [] : [`order: ${order}`]),
    ...(lambda === undefined ? [] : [`lambda: ${Number(lambda.toPrecision(6))}`]),
    ...((order ?? lambda) === undefined
      ? [`iterations: ${result.iterations}${tuningText(result)}`]
      : []),
    `status: ${result.status}`,
  ].join('\n');
}

export function resultJson<T>(field: Field<T>, x: readonly T[], result: Result): Json {
  const { residualNorm, iterations, status, method, message } = result;
  const extras = (['errorBound', 'breakdown', 'order', 'lambda'] as const)
    .filter((name) => result[name] !== undefined && result[name] !== Infinity)
    .map((name): [string, Json] => [name, result[name]!]);
  return {
    x: jsonVector(field, x),
    residualNorm,
    iterations,
    status,
    method,
    message,
    ...Object.fromEntries(extras),
  };
}

/** For several right-hand sides x is the matrix X of A X = B, and `columns` has the result of each. */
function describe<T>(
  field: Field<T>,
  xs: readonly T[][],
  results: readonly Result[],
  format: OutputFormat,
): string {
  const isOne = xs.length === 1;
  if (format === 'text')
    return xs
      .map((x, k) => (isOne ? '' : `right-hand side ${k + 1}\n`) + resultText(field, x, results[k]))
      .join('\n\n');
  if (format !== 'json')
    return formatValue(
      field,
      isOne && format !== 'csv' ? { vector: xs[0] } : { matrix: transpose(xs) },
      format,
    );
  const columns = xs.map((x, k) => resultJson(field, x, results[k]));
  if (isOne) return stringifyJson(columns[0]);
  return stringifyJson({
    x: transpose(xs).map((row) => jsonVector(field, row)),
    residualNorm: results.reduce((norm, { residualNorm }) => Math.hypot(norm, residualNorm), 0),
    iterations: results.reduce((total, { iterations }) => total + iterations, 0),
    status: results.find(({ status }) => status !== 'converged')?.status ?? 'converged',
    columns,
  });
}

function summary(result: Result): string {
  const steps = counted(result.iterations, 'iteration');
  return `${result.status} after ${steps}${tuningText(result)}, residual norm ${residualText(result)}`;
}

function convergence(results: readonly Result[]): PlotSpec {
  const [{ history, normalHistory }] = results;
  const normal = normalHistory ? [{ name: 'relative normal residual', values: normalHistory }] : [];
  const series =
    results.length === 1
      ? [{ name: 'residual norm', values: history }, ...normal]
      : results.map((result, k) => ({ name: `right-hand side ${k + 1}`, values: result.history }));
  return { kind: 'convergence', series };
}

async function run(
  [matrixPath, rightPath]: readonly string[],
  flags: Flags,
  io: Io,
): Promise<number> {
  const preconditioner = preconditionerOf(flags);
  const discrepancy = flags.noiseNorm === undefined ? undefined : { noiseNorm: flags.noiseNorm };
  const { field, space, matrix, rightSides, starts, basis } = await loadSystem(
    matrixPath,
    rightPath,
    flags,
    io,
  );
  const results = withProgress(io, (show) =>
    rightSides.map((b, k) =>
      solve(space, matrix, b, {
        ...pickOptions(SOLVE_OPTIONS, flags),
        start: starts?.[k] ?? starts?.[0],
        basis,
        preconditioner,
        omega: flags.nonnegative ? flags.omega : undefined,
        dropTolerance: flags.preconditioner === 'rif' ? undefined : flags.dropTolerance,
        discrepancy,
        onProgress: ({ iteration, residualNorm }) =>
          show(`iteration ${iteration}, residual ${residualNorm.toExponential(2)}`),
      }),
    ),
  );
  const xs = (): unknown[][] => results.map(({ x }) => space.toArray(x));
  await writeResult(
    io,
    flags,
    () => describe(field, xs(), results, flags.format),
    results.length === 1 ? { space, vector: results[0].x } : { field, rows: transpose(xs()) },
  );
  const showsStatus = ['text', 'json'].includes(flags.format) && flags.output === undefined;
  for (const [k, result] of results.entries()) {
    const place = results.length === 1 ? '' : `right-hand side ${k + 1}: `;
    if (!showsStatus) note(io, place + summary(result));
    if (!showsStatus || flags.format === 'text' || result.status !== 'converged')
      note(io, place + result.message);
  }
  await writePlot(flags, () => convergence(results));
  return results.every(({ status }) => status === 'converged') ? EXIT.done : EXIT.no;
}

/** The library takes a preconditioner as one record, and the command as a flag for each of its members. */
function addOptions(command: Command): Command {
  const { method, nonnegative, maxIterations, tolerance, absoluteTolerance, ...rest } =
    SOLVE_OPTIONS;
  const { criterion, start, omega, dropTolerance, ...others } = rest;
  const usual = { method, nonnegative, maxIterations, tolerance, absoluteTolerance };
  addMethodFlags(command, { ...usual, criterion, start })
    .option(
      '--noise-norm <e>',
      'stop as soon as the residual norm is at most this',
      parseNonNegative,
    )
    .addOption(fieldOption('float'))
    .addOption(formatOption(OUTPUT_FORMATS))
    .addOption(outputOption())
    .addOption(plotOption('the residual at each iteration'))
    .optionsGroup('For some methods:');
  const inner = PRECONDITIONER_OPTIONS;
  return addMethodFlags(command, {
    ...others,
    preconditioner: option.choice('jacobi and ilu are for the square methods', [
      'jacobi',
      'ilu',
      ...GRAM_PRECONDITIONERS,
    ]),
    ...inner,
    omega: { ...omega, summary: `${inner.omega.summary}; ${omega.summary}` },
    dropTolerance: {
      ...dropTolerance,
      summary: `${inner.dropTolerance.summary}; ${dropTolerance.summary}`,
    },
  });
}

export default {
  declare: (command) =>
    addInputOptions(
      addOptions(
        command
          .description('Solves A x = b, or minimises the norm of b - A x.')
          .argument('<A>', 'the matrix: Matrix Market, CSV, JSON or .npy; - is standard input')
          .argument('[B]', 'the right-hand sides, one a column; the default is all ones'),
      ),
    ),
  run,
} satisfies Subcommand<Flags>;
