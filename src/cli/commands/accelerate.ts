import { DoesNotExistError } from '../../core/errors.js';
import { pickOptions } from '../../core/options.js';
import {
  ACCELERATE_OPTIONS,
  accelerate,
  type AccelerateOptions,
  type Acceleration,
} from '../../extrapolation/accelerate/accelerate.js';
import { decimalValue } from '../../extrapolation/accelerate/decimal-value.js';
import { partialSums } from '../../extrapolation/accelerate/sequence.js';
import type { Field } from '../../fields/field.js';
import { inFile } from '../../formats/numbers.js';
import { formatValue } from '../../formats/output/format-value.js';
import { jsonVector, stringifyJson } from '../../formats/output/json.js';
import type { PlotSpec } from '../../formats/plot/spec.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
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
import { addInputOptions, type InputFlags } from '../input-flags.js';
import { note, type Io } from '../io.js';
import { loadVectors } from '../load.js';
import { writePlot, writeResult } from '../write.js';

interface Flags
  extends InputFlags, OutputFlags, FormatFlag, Omit<AccelerateOptions, 'exponents' | 'nodes'> {
  readonly exponents?: string;
  readonly nodes?: string;
}

const PLOTTED_PREFIXES = 40;

function errorText({ errorEstimate }: Acceleration<unknown>): string {
  return errorEstimate === 0
    ? '0'
    : errorEstimate < Infinity
      ? errorEstimate.toExponential(1)
      : 'unbounded';
}

function describe<V, T>(space: VectorSpace<V, T>, result: Acceleration<V>, flags: Flags): string {
  const { format } = flags;
  const { field } = space;
  const { errorEstimate, status, method, order, isAntilimit } = result;
  const vector = space.toArray(result.limit);
  const near = decimalValue(field, vector);
  if (format === 'json') {
    const decimal = near && { decimal: jsonVector(near.field, near.entries) };
    const limit = jsonVector(field, vector);
    return stringifyJson({ limit, ...decimal, errorEstimate, status, method, order, isAntilimit });
  }
  const show = <S>(over: Field<S>, entries: S[]): string =>
    formatValue(over, entries.length === 1 ? { scalar: entries[0] } : { vector: entries }, format);
  if (format !== 'text') return show(field, vector);
  return [
    `limit: ${show(field, vector)}`,
    ...(near ? [`decimal: ${show(near.field, near.entries)}`] : []),
    ...(isAntilimit ? ['antilimit: the terms move away from this value'] : []),
    `error estimate: ${errorText(result)}`,
    ...(method === (flags.method ?? 'epsilon') ? [] : [`method: ${method}`]),
    `order: ${order}`,
    `status: ${status}`,
  ].join('\n');
}

/** The lists are written with commas. */
function optionsOf(flags: Flags): AccelerateOptions {
  const [exponents, nodes] = [flags.exponents, flags.nodes].map((list) =>
    list?.split(',').map((item) => item.trim()),
  );
  return { ...pickOptions(ACCELERATE_OPTIONS, flags), exponents, nodes };
}

/** How the terms, and the results from ever more of them, approach the final limit. */
function approach<V, T>(
  space: VectorSpace<V, T>,
  input: readonly V[],
  { limit, method }: Acceleration<V>,
  { sum, exponents, nodes, ratio }: AccelerateOptions,
): PlotSpec {
  const terms = sum ? partialSums(space, input) : input;
  const distance = (x: V): number => {
    const difference = space.clone(x);
    space.axpy(difference, space.field.from(-1), limit);
    return space.norm(difference);
  };
  const stride = Math.ceil(terms.length / PLOTTED_PREFIXES);
  const x = terms
    .map((_, n) => n + 1)
    .filter((count) => count % stride === 0 && count < terms.length);
  const accelerated = x.map(
    (count) =>
      accelerate(space, terms.slice(0, count), {
        method,
        exponents,
        ratio,
        nodes: nodes && Array.from(nodes).slice(0, count),
      }).limit,
  );
  return {
    kind: 'convergence',
    xLabel: 'terms used',
    yLabel: 'distance from the final result',
    series: [
      { name: 'terms', x, values: x.map((count) => distance(terms[count - 1])) },
      { name: method, x, values: accelerated.map(distance) },
    ],
  };
}

/** Where the order that was asked for has no result, the best of another order stands in, as a breakdown. */
function bestResult<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly V[],
  options: AccelerateOptions,
): Acceleration<V> {
  try {
    return accelerate(space, terms, options);
  } catch (error) {
    const { order, exponents, nodes, ratio } = options;
    if (!(error instanceof DoesNotExistError) || order === undefined) throw error;
    const method = options.method ?? ((exponents ?? nodes ?? ratio) ? 'richardson' : 'epsilon');
    const best = accelerate(space, terms, { ...options, method, order: undefined });
    const message = `order ${order} has no result, so this one has order ${best.order}: ${error.message}`;
    return { ...best, status: 'breakdown', message };
  }
}

async function run([path]: readonly string[], flags: Flags, io: Io): Promise<number> {
  const { space, vectors } = await loadVectors(path, flags, io);
  const options = optionsOf(flags);
  const result = inFile(nameOf(path), () => bestResult(space, vectors, options));
  await writeResult(io, flags, () => describe(space, result, flags), {
    space,
    vector: result.limit,
  });
  const isConverged = result.status === 'converged';
  const showsVerdict = ['text', 'json'].includes(flags.format) && flags.output === undefined;
  if (!showsVerdict)
    note(
      io,
      `${result.status}${result.method === (flags.method ?? 'epsilon') ? '' : ` by ${result.method}`}, with the error estimate ${errorText(result)}`,
    );
  if (!isConverged) note(io, result.message);
  await writePlot(flags, () => approach(space, vectors, result, options));
  const hasOrder = flags.order !== undefined && result.status !== 'breakdown';
  return isConverged || hasOrder ? EXIT.done : EXIT.no;
}

export default {
  declare: (command) =>
    addInputOptions(
      addMethodFlags(
        command
          .description('The limit of a sequence, with an error estimate and a verdict.')
          .argument('<file>', 'one term a row; - is standard input'),
        ACCELERATE_OPTIONS,
      )
        .addOption(fieldOption('float'))
        .addOption(formatOption())
        .addOption(outputOption())
        .addOption(plotOption('how the terms and their transforms approach the limit')),
    ),
  run,
} satisfies Subcommand<Flags>;
