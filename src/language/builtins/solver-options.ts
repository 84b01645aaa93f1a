/** The options of the linear solvers, as named arguments. */
import { InputError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { suggestion } from '../../core/suggest.js';
import { PRECONDITIONER_OPTIONS } from '../../solvers/preconditioners/gram.js';
import { SOLVER_OPTIONS } from '../../solvers/run/options.js';
import { SOLVE_OPTIONS } from '../../solvers/solve.js';
import { aFunction, aRecord, partNamed } from '../values/read.js';
import type { Value } from '../values/value.js';
import { Arguments, type Options } from './builtin.js';
import { aNumberIn } from './data-field.js';
import { aVectorIn, anOperatorIn, vectorsIn } from './linear-system.js';
import type { Operator, System } from './linear-system.js';

export const anOperator = (value: Value, system: System): Operator => anOperatorIn(value, system);
const nameOr =
  <R>(read: (value: Value, system: System) => R) =>
  (value: Value, system: System): string | R =>
    value.kind === 'string' ? value.value : read(value, system);

const PRECONDITIONER = {
  ...PRECONDITIONER_OPTIONS,
  omega: { ...PRECONDITIONER_OPTIONS.omega, read: aNumberIn },
};

function aPreconditioner(value: Value, system: System): unknown {
  if (!partNamed(value, 'kind')) return anOperator(value, system);
  const [fields, known] = [aRecord(value), Object.keys(PRECONDITIONER)];
  const unknown = [...fields.keys()].find((name) => !known.includes(name));
  if (unknown)
    throw new InputError(`a preconditioner has no field ${unknown}${suggestion(unknown, known)}`);
  return new Arguments('the preconditioner', fields).options(PRECONDITIONER, system);
}

export const DISCREPANCY = {
  noiseNorm: option.number('the norm of the noise in b, which the residual is to meet'),
  factor: option.number('a safety factor on it (default: 1)'),
};

/** `noiseNorm` and `factor` as the library's one option. */
export function discrepancyOf({ noiseNorm, factor }: Options<typeof DISCREPANCY>): {
  discrepancy?: { noiseNorm: number; factor?: number };
} {
  if (noiseNorm !== undefined) return { discrepancy: { noiseNorm, factor } };
  if (factor === undefined) return {};
  throw new InputError('factor needs a noiseNorm');
}

const { tolerance, absoluteTolerance, maxIterations, residual, start } = SOLVER_OPTIONS;

/** A later table that repeats these names leaves them in this order, which is that of the arguments. */
export const EVERY_SOLVER = {
  tolerance,
  absoluteTolerance,
  maxIterations,
  residual: { ...residual, read: aFunction },
  history: option.boolean('adds the residual norms'),
  start,
  ...DISCREPANCY,
  iterates: option.boolean('adds every iterate'),
};

/** The readers of the options that may be a name, a function or an operator. */
export const OPERANDS = {
  residual: EVERY_SOLVER.residual,
  preconditioner: { ...SOLVE_OPTIONS.preconditioner, read: nameOr(aPreconditioner) },
};

export const SOLVE = {
  ...{ method: SOLVE_OPTIONS.method, nonnegative: SOLVE_OPTIONS.nonnegative },
  ...EVERY_SOLVER,
  ...SOLVE_OPTIONS,
  ...OPERANDS,
  mapping: { ...SOLVE_OPTIONS.mapping, read: anOperator },
  basis: { ...SOLVE_OPTIONS.basis, read: nameOr(vectorsIn) },
  scaling: { ...SOLVE_OPTIONS.scaling, read: nameOr(aVectorIn) },
  details: option.boolean('adds the errorBound, and the kind of a breakdown, where they are known'),
};
