/** Declares a built-in that runs a linear solver. */
import { LimitError } from '../../core/errors.js';
import { pickOptions, type OptionTable } from '../../core/options.js';
import type { SolverResult } from '../../solvers/run/options.js';
import type { Context } from '../context.js';
import { checkEntries, integer, list, mapList, record, string, weightOf } from '../values/value.js';
import type { Value } from '../values/value.js';
import {
  method,
  nameOf,
  type Arguments,
  type Builtin,
  type OptionReaders,
  type Options,
} from './builtin.js';
import { iterationResult, monitoring } from './iteration.js';
import { operatorOf, readSystem, type System } from './linear-system.js';
import { measured, measuredList, type Fields } from './results.js';
import { discrepancyOf, type EVERY_SOLVER, type SOLVE } from './solver-options.js';

type Found = SolverResult<unknown> & {
  breakdowns?: number[];
  innerIterations?: number;
  misfit?: number;
  order?: number;
  lambda?: number;
};
/** The library checks the names that are passed on as strings. */
type Solver = (space: System['space'], A: never, b: unknown, options: never) => Found;

function extras(found: Found, { history, details }: Options<typeof SOLVE>): Fields {
  const { inner, normalResidual, normalHistory, breakdowns, innerIterations, misfit } = found;
  const size = (x: number | undefined): Fields[string] => (x === undefined ? x : () => measured(x));
  return {
    method: string(found.method),
    normalResidual: size(normalResidual),
    misfit: size(misfit),
    order: found.order === undefined ? undefined : integer(found.order),
    lambda: size(found.lambda),
    errorBound: details ? size(found.errorBound) : undefined,
    breakdown: details && found.breakdown ? string(found.breakdown) : undefined,
    inner: inner && (() => record({ sweeps: integer(inner.sweeps), omega: measured(inner.omega) })),
    innerIterations: innerIterations === undefined ? undefined : integer(innerIterations),
    breakdowns: breakdowns && mapList(breakdowns, (step) => integer(step)),
    normalHistory: history && normalHistory ? () => measuredList(normalHistory) : undefined,
  };
}

/** Exact iterates gain digits with every step, so that a long run would not end. */
const MAX_EXACT_STEPS = 200;
const MAX_EXACT_DIGITS = 20_000;
const DIRECT_METHODS = ['auto', 'direct', 'lawson-hanson', 'tsvd', 'rre-tsvd', 'tikhonov'];

function checkExactRun({ rows, columns }: System, maxIterations = Infinity): void {
  if (Math.min(rows, columns, maxIterations) <= MAX_EXACT_STEPS) return;
  throw new LimitError(
    `an exact iteration on a system of this size is limited to ${MAX_EXACT_STEPS} steps; write field float, or give maxIterations`,
  );
}

function checkExactIterate({ field, space }: System, x: unknown): void {
  if (space.toArray(x).every((entry) => field.format(entry).length <= MAX_EXACT_DIGITS)) return;
  throw new LimitError(
    `the exact iterates are past the limit of ${MAX_EXACT_DIGITS} digits; write field float, or give maxIterations`,
  );
}

/** Declares a solver of A x = b. `table` has the options that the library takes. */
export function solver(
  entry: Omit<Builtin, 'run'>,
  table: OptionTable,
  readers: typeof EVERY_SOLVER & OptionReaders<System>,
  solve: Solver,
): Builtin {
  const name = nameOf(entry);
  const run = (args: Arguments, context: Context): Value => {
    const system = readSystem(args, context, readers);
    const options: Options<typeof SOLVE> = args.options(readers, system);
    const isDirect = name === 'solve' && DIRECT_METHODS.includes(options.method ?? 'auto');
    const mayGrow = system.field.exact && !isDirect;
    if (mayGrow) checkExactRun(system, options.maxIterations);
    const iterates: Value[] = [];
    let weight = 0;
    const onIterate = (x: unknown): void => {
      if (mayGrow) checkExactIterate(system, x);
      if (!options.iterates) return;
      iterates.push(system.write(x));
      checkEntries((weight += weightOf(iterates[iterates.length - 1])));
    };
    const found = solve(system.space, operatorOf(args, system) as never, system.b, {
      maxIterations: mayGrow && !options.nonnegative ? MAX_EXACT_STEPS : undefined,
      ...pickOptions(table, options),
      ...monitoring(context, options, system.write),
      ...discrepancyOf(options),
      onIterate: options.iterates || mayGrow ? onIterate : undefined,
    } as never);
    return iterationResult(context, name, system, found, options.history, {
      ...extras(found, options),
      iterates: options.iterates ? list(iterates) : undefined,
    });
  };
  return method({ ...entry, options: readers, run });
}
