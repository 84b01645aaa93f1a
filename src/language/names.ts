/** The names that a script has not defined: blades and built-ins. */
import { readBladeName } from '../clifford/notation.js';
import { InputError } from '../core/errors.js';
import { SOLVE_METHODS } from '../solvers/solve.js';
import { builtinValue } from './builtins/builtin.js';
import { BUILTINS } from './builtins/index.js';
import { builtinNamed } from './builtins/lookup.js';
import type { Context } from './context.js';
import { inputErrorAt } from './errors.js';
import { FORMS } from './habits/names.js';
import { adviceOnUndefined } from './habits/undefined-name.js';
import { STATEMENTS } from './help.js';
import { SPARE_VARIABLE, type Name, type Span } from './syntax.js';
import { constantTerm, extendedToTerms } from './theorems/builtins.js';
import { multivector } from './values/elements.js';
import { ANY_DIMENSION, AlgebraNeeded, type Geometry } from './values/geometry.js';
import type { Value } from './values/value.js';

const BLADE = /^e[1-9]\d*(?:_[1-9]\d*)*$/;

/** Names that results print with cannot be given another meaning. */
export function checkAssignable({ name, span }: Name): void {
  if (BLADE.test(name))
    throw inputErrorAt(
      span,
      `${name} is the name of a blade; use another, such as e_${name.slice(1)}`,
    );
  if (name === SPARE_VARIABLE) throw inputErrorAt(span, `${name} always stands for the variable z`);
}

export function bladeIndices(name: string, geometry: Geometry | undefined): number[] | undefined {
  return geometry && name !== '1' ? readBladeName(name, geometry.dimension) : undefined;
}

export function isPredefined(name: string, geometry: Geometry | undefined): boolean {
  return builtinNamed(name) !== undefined || bladeIndices(name, geometry) !== undefined;
}

/** Whether a name that the user has not defined leads into the current algebra. */
export function needsAlgebra(name: string): boolean {
  return BLADE.test(name) || builtinNamed(name)?.makesBlades === true;
}

export function unknownName(
  name: string,
  geometry: Geometry | undefined,
  defined: Iterable<string>,
  span?: Span,
): InputError {
  if (name === 'let') return new InputError(`let is not defined; ${FORMS.local}`);
  if (name !== 'ans' && STATEMENTS.has(name))
    return new InputError(`${name} begins a statement: ${STATEMENTS.get(name)?.signature}`);
  if ((SOLVE_METHODS as readonly string[]).includes(name))
    return new InputError(`${name} is not defined; as a method it is solve(A, b, "${name}")`);
  if (!BLADE.test(name))
    return new InputError(
      `${name} is not defined${adviceOnUndefined(name, [...defined], [...BUILTINS.keys()], span)}`,
    );
  if (geometry) return new InputError(`${name} is not a blade of ${geometry.name}`);
  return new InputError(`${name} is not defined; blades need a statement such as algebra Cl(3)`);
}

/** A claim that names a blade is about its algebra, even if only a scalar comes of it, as of e1*e1. */
function tieClaim({ proving, ring, geometry }: Context): void {
  if (proving && geometry?.metric && ring.generic?.geometry === ANY_DIMENSION)
    throw new AlgebraNeeded(geometry);
}

export function predefinedValue(name: string, context: Context): Value | undefined {
  if (needsAlgebra(name)) tieClaim(context);
  const builtin = BLADE.test(name) ? undefined : builtinNamed(name);
  if (builtin) {
    const value = constantTerm(name, context) ?? builtinValue(builtin, context);
    return value.kind === 'function' ? extendedToTerms(name, builtin, value) : value;
  }
  const { geometry, ring } = context;
  const indices = bladeIndices(name, geometry);
  if (!geometry || !indices) return undefined;
  if (new Set(indices).size < indices.length)
    throw new InputError(`${name} repeats a generator; for a product write * between the factors`);
  return ring.unwatched(() => multivector(geometry, geometry.over(ring.numbers).blade(indices)));
}
