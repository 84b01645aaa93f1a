/** A built-in on roots and angles: it runs as it does for generic values, over the field that they generate. */
import { Coordinates, NoClosedForm, isVectorSymbol } from '../../derivation/normal/coordinates.js';
import { simplify } from '../../derivation/normal/simplify.js';
import { isClosed } from '../../derivation/work.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import * as T from '../../terms/build.js';
import { dependsOn } from '../../terms/coefficient.js';
import { isCall } from '../../terms/functions.js';
import type { Term } from '../../terms/term.js';
import { atomsOf, contains, nodesOf, rewriter } from '../../terms/walk.js';
import type { Context } from '../context.js';
import { exactContext } from '../generic.js';
import { Z, geometryOf } from '../theorems/terms.js';
import { index } from '../values/access.js';
import { multivector } from '../values/elements.js';
import type { AnyField } from '../values/fields.js';
import { list, scalar } from '../values/value.js';
import type { Element, FunctionValue, NamedArguments, TermValue, Value } from '../values/value.js';
import { workingIn } from './exact.js';
import { mapLeaves, settled, termsIn } from './leaves.js';
import { termsFrom, valueOfTerm, vectorInBasis } from './meaning.js';

/** Each new root doubles the length of a number, and floats are at hand. */
const SECONDS_FOR_NUMBERS = 4;

/**
 * Whether the terms in these values are real, and have coordinates. A claim may have only numbers treated
 * so, unless the operation `isPolynomial`, for it must know of every divisor and every branch.
 */
export function haveCoordinates(
  values: readonly Value[],
  { records, geometry }: Context,
  isPolynomial = false,
): boolean {
  const terms = (termsIn(list(values)) as TermValue[]).map(({ term }) => term);
  const symbols = atomsOf(terms).filter((x) => x !== Z);
  if (terms.some((x) => contains(x, T.IMAGINARY_UNIT))) return false;
  const hasBasis = records && isPolynomial && (geometryOf(values) ?? geometry) !== undefined;
  if (symbols.some((x) => (x.isScalar ? x.isArithmetic : !(hasBasis && isVectorSymbol(x)))))
    return false;
  // These are simplified for real symbols, and those of a claim may be complex.
  const isOfReals = (x: Term): boolean => isCall(x, 'abs', 'norm', 'log') && !isClosed(x);
  return (
    symbols.length === 0 ||
    records === true ||
    (isPolynomial && !(nodesOf(terms) as Term[]).some(isOfReals))
  );
}

export function overScalars(
  call: FunctionValue['call'],
  outer: Context,
  args: readonly Value[],
  named: NamedArguments = new Map(),
): Value {
  const all = [...args, ...named.values()];
  const geometry = geometryOf(all) ?? outer.geometry;
  const context = exactContext(outer, outer.symbols);
  return workingIn(
    geometry,
    (work) => {
      const roots = (termsIn(list(all)) as TermValue[]).map(({ term }) => term);
      const coordinates = new Coordinates(roots, work, { opensFunctions: true });
      const field = coordinates.scalars.asField() as AnyField;
      const inBasis = rewriter((x) =>
        isVectorSymbol(x) ? vectorInBasis(x as Term, geometry!) : undefined,
      );
      const constant = (given: Term): Value | undefined => {
        if (given.kind === 'number' || dependsOn(given, Z)) return undefined;
        const x = inBasis(given);
        if (!coordinates.covers(x))
          throw new NoClosedForm('this needs the coordinates of its arguments');
        const value = coordinates.valueOf(x);
        return x.isScalar
          ? scalar(field, value.scalarPart())
          : multivector(geometry!, geometry!.over(field).fromParts(value.parts));
      };
      const lower = (value: Value): Value =>
        mapLeaves(value, (x) => {
          if (x.kind !== 'function')
            return x.kind === 'term' ? valueOfTerm(context, x, constant) : x;
          return {
            ...x,
            call: (_, given, options) => lower(x.call(outer, given.map(raise), options)),
          };
        });
      const term = (a: unknown): Term => {
        const x = coordinates.scalars.term(a as RationalFunction);
        return isClosed(x) ? x : simplify(x, work);
      };
      const element = (x: Element): Term =>
        x.kind === 'scalar'
          ? term(x.value)
          : T.sum(
              x.value
                .terms()
                .map(({ indices, coefficient }) => T.mul(term(coefficient), T.basisBlade(indices))),
            );
      // A coordinate is a scalar, and yet belongs to its algebra.
      const tied = (x: Value): Value =>
        x.kind === 'term' && atomsOf([x.term]).some(isVectorSymbol) ? { ...x, geometry } : x;
      const raise = (value: Value): Value =>
        settled(outer.ring, mapLeaves(termsFrom(field, value, element), tied));
      const options = new Map([...named].map(([key, x]) => [key, lower(x)]));
      const run = (): Value => raise(call(context, args.map(lower), options));
      return roots.every(isClosed) ? work.budget.within(SECONDS_FOR_NUMBERS, run) : run();
    },
    outer.checkpoint,
  );
}

/** `index`, and the coefficients of a multivector that holds roots or angles. */
export function entryAt(context: Context, x: Value, positions: readonly Value[]): Value {
  return x.kind === 'term' &&
    x.geometry &&
    !dependsOn(x.term, Z) &&
    haveCoordinates([x], context, true)
    ? overScalars((inner, [y]) => index(inner, y, positions), context, [x])
    : index(context, x, positions);
}
