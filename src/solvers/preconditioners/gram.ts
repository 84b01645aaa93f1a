// Preconditioners for the normal equations. Each is an operator C near the inverse of a Gram
// matrix M Mᴴ: that of the columns of A with M = Aᴴ, or that of its rows with M = A.
import { checkChoice } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import {
  adjointOf,
  matrixOperator,
  requireEntries,
  type Operator,
} from '../../linear/operators/operator.js';
import { diagonalMatrix } from '../../linear/operators/sparse-algebra.js';
import type { InnerParameters } from '../run/options.js';
import type { Problem } from '../run/problem.js';
import { callersOperator } from './callers.js';
import {
  INNER_ITERATIONS,
  inverseSquaredNorms,
  type InnerIteration,
  type InnerKind,
} from './inner-iterations.js';
import { DROP_RULES, rif, type Rif } from './rif.js';
import { tunedInnerIteration } from './tuning.js';

export type Lines = 'columns' | 'rows';

/** An approximate inverse of AᴴA or AAᴴ: by name, by name with its parameters, or as an operator. */
export type GramPreconditioner<V, T> =
  | 'diagonal'
  | 'rif'
  | InnerKind
  | { readonly kind: 'diagonal' }
  | Rif
  | InnerIteration<T>
  | OperatorInput<V, T>;

export const GRAM_PRECONDITIONERS = ['diagonal', 'rif', ...INNER_ITERATIONS] as const;

/** The members of a preconditioner that is given as a record. */
export const PRECONDITIONER_OPTIONS = {
  kind: option.text('its name'),
  sweeps: option.count('the number of inner iterations; tuned if left out', {
    flag: '--sweeps <l>',
  }),
  omega: option.scalar('the relaxation of the inner iterations, tuned if left out'),
  dropTolerance: option.number('for rif (default: 0.1)'),
  drop: option.choice('rif: what the drop tolerance is relative to', DROP_RULES, {
    flag: '--drop <rule>',
  }),
};

export const GRAM_OPTION = option.other(`${GRAM_PRECONDITIONERS.join(', ')}, or an operator`);

/** `hermitian` is set by the methods that need C to be so. */
export function gramPreconditioner<V, T>(
  problem: Problem<V, T>,
  choice: GramPreconditioner<V, T>,
  { lines, hermitian }: { lines: Lines; hermitian: boolean },
): { C: Operator<V, T>; inner?: InnerParameters } {
  const { workspace, A } = problem;
  const named = typeof choice === 'string' ? { kind: choice } : choice;
  if (typeof named !== 'object' || named === null || !('kind' in named)) {
    return { C: callersOperator(workspace, named, 'preconditioner', A[lines]) };
  }
  readOptions('the preconditioner', PRECONDITIONER_OPTIONS, named);
  const kind = checkChoice('preconditioner', named.kind, GRAM_PRECONDITIONERS);
  if (kind === 'sor' && hermitian)
    throw new InputError('this method needs a Hermitian preconditioner: use ssor, not sor');
  const M = lines === 'rows' ? A : adjointOf(A, `the preconditioner ${kind}`);
  if (kind === 'rif')
    return { C: rif(problem, requireEntries(M, 'the preconditioner rif'), named as Rif) };
  if (kind !== 'diagonal')
    return tunedInnerIteration(problem, M, lines, named as InnerIteration<T>);
  const { matrix } = requireEntries(M, 'the preconditioner diagonal');
  return {
    C: matrixOperator(
      workspace,
      diagonalMatrix(inverseSquaredNorms(workspace.space.field, matrix)),
    ),
  };
}
