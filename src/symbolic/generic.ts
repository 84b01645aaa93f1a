// k vectors in any dimension span a quotient of the algebra on k generators with their Gram matrix.
// So what holds there for a symbolic Gram matrix holds for all vectors, in every signature.
import { clifford, type CliffordAlgebra } from '../clifford/algebra.js';
import type { Multivector } from '../clifford/multivector.js';
import { InputError, LimitError } from '../core/errors.js';
import { tabulate } from '../linear/dense/matrix.js';
import { arraySpace } from '../linear/spaces/array-space.js';
import { defineSpace } from '../linear/spaces/define-space.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { noncommuting, toLatex, toText, wedge, type Formula as Tree } from '../notation/index.js';
import { combinationFormula } from './combination.js';
import { checkWords, productName } from './names.js';
import type { RationalFunction } from './rational-function.js';
import { symbolic, type SymbolicField } from './symbolic.js';

const MAX_GENERIC_VECTORS = 64;

/** An element of the algebra, or a vector of the space. */
type Formula = Multivector<RationalFunction> | readonly RationalFunction[];

/** Named vectors of no particular dimension or signature. */
export interface GenericVectors {
  readonly names: readonly string[];
  /** Holds the scalar products, as variables named `(a·b)`. */
  readonly field: SymbolicField;
  /** Its generators are the vectors. */
  readonly algebra: CliffordAlgebra<RationalFunction>;
  readonly vectors: Multivector<RationalFunction>[];
  /** The span of the vectors. `toVector()` leads into it, and `algebra.vector` back. */
  readonly space: VectorSpace<RationalFunction[], RationalFunction>;
  /** A formula in the names, over one denominator: `2*(a·b)*a - (a·a)*b`. */
  readonly format: (x: Formula) => string;
  readonly latex: (x: Formula) => string;
  /** @internal */
  readonly formula: (x: Formula) => Tree;
}

/** The matrix of the scalar products, which become variables of the field. */
export function symbolicGram(field: SymbolicField, names: readonly string[]): RationalFunction[][] {
  if (names.length > MAX_GENERIC_VECTORS)
    throw new LimitError(
      `${names.length} generic vectors are past the limit of ${MAX_GENERIC_VECTORS}`,
    );
  const known = new Set(field.variables);
  return tabulate(names.length, names.length, (i, j) => {
    const [first, second] = [names[Math.min(i, j)], names[Math.max(i, j)]];
    const swapped = productName(second, first);
    return field.variable(known.has(swapped) ? swapped : productName(first, second));
  });
}

/** The vectors of an algebra as lists of components, with the algebra's bilinear scalar product. */
export function spanSpace<T>(algebra: CliffordAlgebra<T>): VectorSpace<T[], T> {
  const { field, zeros, dimension, from, toArray, combine } = arraySpace(algebra.field);
  return defineSpace<T[], T>({
    ...{ field, zeros, dimension, from, toArray, combine },
    form: 'bilinear',
    dot: (x, y) => algebra.vector(x).dot(algebra.vector(y)).scalarPart(),
    log2Norm: (x) => (algebra.vector(x).isZero() ? -Infinity : 0),
  });
}

/**
 * Generic vectors with these names. Give a `field` to use them beside symbolic scalars, or to declare
 * more vectors later: `algebra.fromTerms(x.terms())` carries x over if the old names come first.
 */
export function genericVectors(
  names: readonly string[],
  { field = symbolic() }: { readonly field?: SymbolicField } = {},
): GenericVectors {
  checkWords(names);
  const clash = names.find((name) => field.variables.includes(name));
  if (clash) throw new InputError(`${clash} is already a scalar of this field`);
  const own = [...names];
  const algebra = clifford(field, { gram: symbolicGram(field, own) });
  const formula = (x: Formula): Tree => {
    const element = 'algebra' in x ? algebra.from(x) : algebra.vector(x);
    const combination = element.terms().map(({ indices, coefficient }) => {
      const blade = indices.map((index) => noncommuting(own[index - 1]));
      return [coefficient, blade.length > 0 ? wedge(blade) : undefined] as const;
    });
    return combinationFormula(field.budget, combination);
  };
  return {
    names: own,
    field,
    algebra,
    vectors: own.map((_, i) => algebra.generator(i + 1)),
    space: spanSpace(algebra),
    format: (x) => toText(formula(x)),
    latex: (x) => toLatex(formula(x), { declared: [...own, ...field.variables] }),
    formula,
  };
}
