import type { Fraction } from 'fraction.js';
import { clifford, type CliffordAlgebra } from '../../clifford/algebra.js';
import type { CliffordOptions } from '../../clifford/metric.js';
import { InputError } from '../../core/errors.js';
import { fixedAlgebra } from '../../prover/problem.js';
import type { GenericSymbol, Recipe } from '../definitions.js';
import { joinFields, perField, type AnyField } from './fields.js';

/** What an `algebra` statement names: a metric, apart from any field. */
export interface Geometry {
  readonly name: string;
  readonly dimension: number;
  /** The algebra over this field, or over a wider one if the metric needs it. */
  readonly over: (field: AnyField) => CliffordAlgebra<unknown>;
  /** The metric, if it consists of numbers. */
  readonly metric?: CliffordOptions<never>;
  /** A Gram matrix that holds generic scalars is evaluated anew in each field. */
  readonly gram?: { readonly recipe: Recipe; readonly symbols: readonly GenericSymbol[] };
}

export function numericGeometry(options: CliffordOptions<Fraction>): Geometry {
  const fixed = fixedAlgebra(options);
  return { ...fixed, over: perField((field) => clifford<unknown>(field, fixed.metric)) };
}

/** One evaluation's instance of an algebra whose Gram matrix holds generic scalars. */
export function geometryOver(
  name: string,
  own: AnyField,
  gram: unknown[][],
  watched = (algebra: CliffordAlgebra<unknown>): CliffordAlgebra<unknown> => algebra,
): Geometry {
  const over = perField((field) => watched(clifford(field, { gram })));
  return { name, dimension: gram.length, over: (field) => over(joinFields(field, own)) };
}

/** Stands for the algebra that generic vectors span, which has no blades that a script can name. */
export const ANY_DIMENSION = numericGeometry({ signature: [0] });

/** Generic symbols met a blade, so the statement is to be tried again within that algebra. */
export class AlgebraNeeded extends InputError {
  constructor(readonly geometry: Geometry) {
    super(
      geometry.metric
        ? `generic symbols cannot be used in ${geometry.name} and in another algebra at once`
        : 'generic vectors need an algebra whose Gram matrix holds only numbers',
    );
  }
}

export function isSameGeometry(a: Geometry, b: Geometry): boolean {
  return a === b || (a.name === b.name && a !== ANY_DIMENSION && b !== ANY_DIMENSION);
}

export function joinGeometries(a: Geometry, b: Geometry): Geometry {
  if (isSameGeometry(a, b)) return a;
  if (a === ANY_DIMENSION || b === ANY_DIMENSION)
    throw new AlgebraNeeded(a === ANY_DIMENSION ? b : a);
  throw new InputError(
    `multivectors of ${a.name} and of ${b.name} cannot be combined; define both after the same algebra statement`,
  );
}
