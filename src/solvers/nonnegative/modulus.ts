// The modulus methods of Zheng, Hayami and Yin (2015), Algorithms 2.5 to 2.7. With x = z + |z| and
// λ = Ω(|z| − z), the optimality conditions become (Ω + AᵀA) z = (Ω − AᵀA)|z| + Aᵀb.
import { at, checkChoice } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import type { Scalar } from '../../fields/field.js';
import { isFiniteIn } from '../../fields/size.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import { INNER_OPTIONS, InnerProblem, type InnerOptions } from './inner.js';
import type { Iterate, NonnegativeMethod } from './iterate.js';

export interface ModulusOptions<V, T> extends InnerOptions<V, T> {
  /** ω in Ω = ω · scaling. The default is 1/2. */
  readonly omega?: Scalar<T>;
  /** `diagonal`, the default, is the diagonal of AᵀA. A vector must be positive. */
  readonly scaling?: 'identity' | 'diagonal' | VectorInput<V, T>;
}

export const MODULUS_OPTIONS = {
  omega: option.scalar('modulus methods: the factor of Ω (default: 1/2)'),
  scaling: option.other(
    'modulus methods: Ω over omega: diagonal (of AᵀA, the default) or identity',
    { flag: '--scaling <name>' },
  ),
  ...INNER_OPTIONS,
};

/** In the active-set form, an index with x_j = 0 and λ_j ≥ 0 keeps its z_j. */
export function modulus<V, T>(
  options: ModulusOptions<V, T>,
  usesActiveSet: boolean,
): NonnegativeMethod<V, T> {
  return function* (iterate) {
    const { orthant, problem } = iterate;
    const { space, field } = orthant;
    const inner = new InnerProblem(iterate, options, readOmega(iterate, options));
    const [z, u] = [0, 1].map(() => problem.workspace.zeros(problem.A.columns));
    space.combine(z, [field.from('1/2')], [iterate.x]);
    try {
      for (;;) {
        // u = |z| − z = x − 2z
        space.combine(u, [field.one, field.from(-2)], [iterate.x, z]);
        inner.solve(usesActiveSet ? iterate.freeIndices() : undefined, u);
        if (space.log2Norm(inner.w) <= space.log2Norm(z) - field.precision) return;
        space.axpy(z, field.one, inner.w);
        const entries = orthant.entries(z);
        orthant.fill(iterate.x, (j) => orthant.clip(field.add(entries[j], entries[j])));
        yield;
      }
    } finally {
      inner.release();
    }
  };
}

/** The diagonal of Ω, in the units of the problem. */
function readOmega<V, T>(
  iterate: Iterate<V, T>,
  { omega = '1/2', scaling = 'diagonal' }: ModulusOptions<V, T>,
): V {
  const { orthant, problem } = iterate;
  const { field, space } = orthant;
  const factor = at('omega', () => field.from(omega));
  if (!orthant.isPositive(factor))
    throw new InputError(`omega must be positive, got ${field.format(factor)}`);
  const given =
    typeof scaling === 'string'
      ? undefined
      : space.toArray(readVector(space, scaling, 'scaling', problem.A.columns));
  if (given && !given.every(orthant.isPositive))
    throw new InputError('every entry of scaling must be positive');
  const isDiagonal =
    !given && checkChoice('scaling', scaling as string, ['identity', 'diagonal']) === 'diagonal';
  const diagonal = problem.workspace.zeros(problem.A.columns);
  orthant.fill(diagonal, (j) => {
    const entry = isDiagonal
      ? field.mul(factor, squaredNorm(iterate, j))
      : field.div(
          field.mul(field.div(factor, problem.unitOfA), given?.[j] ?? field.one),
          problem.unitOfA,
        );
    if (orthant.isPositive(entry) && isFiniteIn(field, entry)) return entry;
    throw new LimitError(`entry ${j} of Ω is outside the range of ${field.name} at the scale of A`);
  });
  return diagonal;
}

/** ‖a_j‖², but 1 for a zero column, whose entry of Ω has no effect. */
function squaredNorm<V, T>({ orthant: { space, field }, columns }: Iterate<V, T>, j: number): T {
  const log2Norm = columns.log2Norms[j];
  if (log2Norm === -Infinity) return field.one;
  if (typeof field.zero === 'number' || !columns.areMeasured) return field.from(4 ** log2Norm);
  const column = columns.at(j);
  return space.dot(column, column);
}
