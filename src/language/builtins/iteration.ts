/** What the fixed-point driver and the linear solvers share: how a run stops, and what it gives. */
import type { IterationOptions, IterationResult } from '../../linear/iteration.js';
import type { Context } from '../context.js';
import { isNumeric, type AnyField } from '../values/fields.js';
import { aNumber } from '../values/read.js';
import { integer, type FunctionValue, type Value } from '../values/value.js';
import { startRounding } from './builtin.js';
import { measured, measuredList, outcome, type Fields } from './results.js';

type Write = (vector: unknown) => Value;

/** A user's function from vectors to sizes, which the library compares as floats. */
export function measure(
  context: Context,
  size: FunctionValue | undefined,
  write: Write,
): ((x: unknown) => number) | undefined {
  if (size) startRounding(context, 'a measure of your own');
  return size && ((x) => aNumber(size.call(context, [write(x)])));
}

/** Tolerances are tested in floats, so where a run stops then rests on rounding. */
export function monitoring(
  context: Context,
  options: { readonly residual?: FunctionValue },
  write: Write,
): { residual: IterationOptions<unknown>['residual']; onProgress: () => void } {
  if (
    Object.entries(options).some(([name, value]) => /tolerance$|^noiseNorm$/i.test(name) && value)
  )
    startRounding(context, 'a run with a tolerance');
  return { residual: measure(context, options.residual, write), onProgress: context.checkpoint };
}

export function iterationResult(
  context: Context,
  name: string,
  { field, write }: { readonly field: AnyField; readonly write: Write },
  found: IterationResult<unknown>,
  history: boolean | undefined,
  more: Fields = {},
): Value {
  const x = (): Value => write(found.x);
  // Short of convergence x is the best iterate, and generic values have no size to choose it by.
  const isChosen = found.status !== 'converged' && !isNumeric(field);
  return outcome(context, name, found, {
    x: isChosen ? x : x(),
    residualNorm: () => measured(found.residualNorm),
    iterations: integer(found.iterations),
    evaluations: integer(found.evaluations),
    ...more,
    history: history ? () => measuredList(found.history) : undefined,
  });
}
