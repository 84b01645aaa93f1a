// The generalised discrete Lotka-Volterra equation of Chen, Chang, He and Hu (2022), with β = 1 + h u_0:
// β^(n) u_k^(n+1) (1 + h u_{k-1}^(n+1)) = β^(n+1) u_k^(n) (1 + h u_{k+1}^(n)).
import { at } from '../../../core/checks.js';
import { DoesNotExistError, InputError, LimitError } from '../../../core/errors.js';
import { option, readOptions } from '../../../core/options.js';
import type { Field, Scalar } from '../../../fields/field.js';
import { isFiniteIn } from '../../../fields/size.js';
import { readScalars } from '../../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../../linear/spaces/space-for.js';
import { gap } from '../entry.js';
import { readStep } from '../parameters.js';
import type { Terms } from '../transformation.js';

export interface StepOption<T> {
  /** h. The default is 1. */
  readonly step?: Scalar<T>;
}

export const STEP_OPTIONS = { step: option.scalar('h (default: 1)') };
const LATTICE_STEP_OPTIONS = {
  boundary: option.scalar('the next u_0 (default: 0)'),
  ...STEP_OPTIONS,
};

export function checkFinite<T>(field: Field<T>, value: T, name: string): T {
  if (isFiniteIn(field, value)) return value;
  throw new LimitError(`${name} is outside the range of ${field.name}`);
}

/** Π above / Π below, pair by pair to stay within range. `name` is the quantity that it defines. */
export function quotient<T>(
  field: Field<T>,
  name: string,
  above: readonly T[],
  below: readonly T[],
): T {
  if (below.some(field.isZero))
    throw new DoesNotExistError(`${name} does not exist: its denominator is zero`);
  const ratios = above.map((factor, i) => field.div(factor, below[i] ?? field.one));
  return checkFinite(
    field,
    ratios.reduce((a, b) => field.mul(a, b)),
    name,
  );
}

/** 1 + h u */
export function growth<T>(field: Field<T>, h: T, u: T): T {
  return gap(field, field.one, field.neg(field.mul(h, u)));
}

/** From u_0, ..., u_K at one time, u_0, ..., u_{K-1} at the next, where u_0 is `boundary` (0). */
export function latticeStep<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  sites: Terms<T>,
  given?: StepOption<T> & { readonly boundary?: Scalar<T> },
): T[] {
  const field = asField(over);
  const { step, boundary = 0 } = readOptions('latticeStep', LATTICE_STEP_OPTIONS, given);
  const [h, u] = [readStep(field, step), readScalars(field, sites, 'site')];
  const next = [at('the boundary', () => field.from(boundary))];
  const g = (value: T): T => growth(field, h, value);
  for (let k = 1; k + 1 < u.length; k++)
    next.push(
      quotient(
        field,
        `the next u_${k}`,
        [g(next[0]), g(u[k + 1]), u[k]],
        [g(u[0]), g(next[k - 1])],
      ),
    );
  return next;
}

/** From u_0 and u_1 at the same N times, the triangle of all sites: entry [k][n] is u_k^(n). */
export function latticeTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  boundary: Terms<T>,
  first: Terms<T>,
  given?: StepOption<T>,
): T[][] {
  const field = asField(over);
  const { step } = readOptions('latticeTable', STEP_OPTIONS, given);
  const h = readStep(field, step);
  const u = [readScalars(field, boundary, 'boundary value'), readScalars(field, first, 'value')];
  if (u[0].length !== u[1].length)
    throw new InputError(`u_0 and u_1 must have one length, got ${u[0].length} and ${u[1].length}`);
  const g = (value: T): T => growth(field, h, value);
  for (let k = 1; u[k].length > 1; k++) {
    const site = (n: number): T => {
      const above = [g(u[0][n]), u[k][n + 1], g(u[k - 1][n + 1])];
      const ratio = quotient(field, `u_${k + 1}^(${n})`, above, [g(u[0][n + 1]), u[k][n]]);
      return field.div(gap(field, ratio, field.one), h);
    };
    u.push(u[k].slice(1).map((_, n) => site(n)));
  }
  return u;
}

/** From u_0, ..., u_K, the coefficients v_1, ..., v_K and w_1, ..., w_K of the Lax pair. */
export function laxCoefficients<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  sites: Terms<T>,
  given?: StepOption<T>,
): { v: T[]; w: T[] } {
  const field = asField(over);
  const { step } = readOptions('laxCoefficients', STEP_OPTIONS, given);
  const [h, u] = [readStep(field, step), readScalars(field, sites, 'site')];
  const g = u.map((value) => growth(field, h, value));
  return {
    v: u.slice(1).map((value, i) => quotient(field, `v_${i + 1}`, [g[i], value], [g[0]])),
    w: g.slice(1).map((value, i) => quotient(field, `w_${i + 1}`, [g[i], value], [g[0], g[0]])),
  };
}
