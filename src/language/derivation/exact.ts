/** Exact roots and angles as values. They are terms without symbols, kept in their normal form. */
import { digitsOf } from '../../derivation/normal/digits.js';
import { componentsOf, holds } from '../../derivation/normal/simplify.js';
import { working, type Work } from '../../derivation/work.js';
import type { RealField } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import * as T from '../../terms/build.js';
import { isStatement, type Node, type Term } from '../../terms/term.js';
import { NotExactError } from '../errors.js';
import { multivector } from '../values/elements.js';
import { EXACT, complexFieldOf } from '../values/fields.js';
import type { Geometry } from '../values/geometry.js';
import { boolean, scalar, type Element, type TermValue, type Value } from '../values/value.js';

/** Symbols with coordinates met something that only terms can do, so the statement is to be tried again. */
export class TermsNeeded extends NotExactError {
  /** A result that holds roots and angles is simplified; that of a derivation stays as it was made. */
  constructor(
    reason: string,
    readonly simplifies = true,
  ) {
    super(reason);
  }
}

export function workingIn<R>(
  geometry: Geometry | undefined,
  task: (work: Work) => R,
  checkpoint?: () => void,
): R {
  const { metric, dimension, name } = geometry ?? {};
  const algebra = metric && { metric, dimension: dimension!, name: name! };
  return working({ algebra, checkpoint }, task);
}

export function isExactNumber(x: Value): boolean {
  return x.kind === 'term' && x.isNumber === true;
}

type Parts = readonly { indices: readonly number[]; re: unknown; im: unknown }[];

function elementOf(
  real: RealField<unknown>,
  parts: Parts,
  geometry: Geometry | undefined,
): Element {
  const isReal = parts.every(({ im }) => real.isZero(im));
  const field = isReal ? real : complexFieldOf(real);
  const terms = parts.map(({ indices, re, im }) => ({
    indices,
    coefficient: isReal ? re : { re, im },
  }));
  if (terms.some(({ indices }) => indices.length > 0))
    return multivector(geometry!, geometry!.over(field).fromTerms(terms));
  return scalar(field, terms[0]?.coefficient ?? field.zero);
}

/** A node without symbols: as a truth value, as a plain number or multivector, or else as an exact one. */
export function exactValue(node: Node, geometry?: Geometry): Value {
  if (isStatement(node)) return boolean(workingIn(geometry, (work) => holds(node, work)));
  const components = workingIn(geometry, (work) => componentsOf(node, work));
  const summands = components.map(({ coefficient }) => T.summandsOf(coefficient));
  if (summands.flat().every(([, x]) => x === T.ONE || x === T.IMAGINARY_UNIT)) {
    const of = (k: number, unit: Term): unknown =>
      summands[k].find(([, x]) => x === unit)?.[0] ?? rational.zero;
    const parts = components.map(({ indices }, k) => ({
      indices,
      re: of(k, T.ONE),
      im: of(k, T.IMAGINARY_UNIT),
    }));
    return elementOf(EXACT, parts, geometry);
  }
  const term = T.sum(
    components.map(({ indices, coefficient }) => T.mul(coefficient, T.basisBlade(indices))),
  );
  return { kind: 'term', term, geometry: term.isScalar ? undefined : geometry, isNumber: true };
}

/** A term without symbols, correct to the last place of a field that rounds. */
export function roundedValue(real: RealField<unknown>, { term, geometry }: TermValue): Element {
  const parts = workingIn(geometry, (work) =>
    componentsOf(term, work).map(({ indices, coefficient }) => ({
      indices,
      ...digitsOf(real, coefficient, work),
    })),
  );
  return elementOf(real, parts, geometry);
}
