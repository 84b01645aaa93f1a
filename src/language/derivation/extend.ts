/** What any built-in does with an argument that it refused for being an exact number or a term. */
import { InputError, LimitError } from '../../core/errors.js';
import { canRecord } from '../../derivation/compact/record.js';
import { isClosed } from '../../derivation/work.js';
import { decimal } from '../../fields/decimal.js';
import type { RealField } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { atomsOf } from '../../terms/walk.js';
import { nameOf, type Builtin } from '../builtins/builtin.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import { Z } from '../theorems/terms.js';
import { apply } from '../values/arithmetic.js';
import { decide, relate } from '../values/compare.js';
import { Elements } from '../values/elements.js';
import { EXACT } from '../values/fields.js';
import { aCount, aFraction } from '../values/read.js';
import { integer, list, scalar } from '../values/value.js';
import type { FunctionValue, NamedArguments, TermValue, Value } from '../values/value.js';
import { roundedValue } from './exact.js';
import { mapLeaves, settled, termsIn } from './leaves.js';
import { asFunctionOfZ, callPlain } from './meaning.js';
import { haveCoordinates, overScalars } from './over-scalars.js';
import { recorded } from './recording.js';

type Call = FunctionValue['call'];

/** These do not branch on their arguments, and divide only by the norm of a versor. */
const POLYNOMIAL =
  /^(?:cross|regressive|(?:un)?complement|outermorphism|components|point|versorMatrix)$/;

function isLess(context: Context, a: Value, b: Value): boolean {
  return decide(context.ring, settled(context.ring, relate(context, '<', a, b)));
}

/** A guess from enough digits, which an exact comparison then settles. */
function floorOf(context: Context, x: TermValue): Value {
  const { ring } = context;
  const at = (digits: number): Value => roundedValue(decimal(digits) as RealField<unknown>, x);
  const digits = Math.ceil(Math.max(0, EXACT.log2Abs(aFraction(at(10)))) / 3) + 10;
  const guess = callPlain(context, 'floor', at(digits));
  const candidates = [1, 0, -1].map((step) => apply(ring, '+', guess, integer(step)));
  return candidates.find((n) => !isLess(context, x, n))!;
}

function extreme(sign: number): OnNumbers {
  return (_, context, given) => {
    const values = given.length === 1 && given[0].kind === 'list' ? given[0].items : given;
    return values.reduce((best, x) =>
      (sign > 0 ? isLess(context, best, x) : isLess(context, x, best)) ? x : best,
    );
  };
}

type OnNumbers = (own: Call, context: Context, args: Value[], named?: NamedArguments) => Value;

/** The built-ins whose work is to leave exact numbers, to order them, or to take them apart. */
const ON_NUMBERS: Readonly<Record<string, OnNumbers | undefined>> = {
  float: (own, context, args, named) => {
    const floats = { ...context, ring: new Elements(float64 as RealField<unknown>) };
    const plain = (x: Value): Value =>
      mapLeaves(settled(floats.ring, x), (leaf) => asFunctionOfZ(floats, leaf));
    const values = [...args, ...(named?.values() ?? [])].map(plain);
    if (termsIn(list(values)).length > 0)
      throw new InputError('float needs numbers; give the symbols values with subs');
    return own(context, values);
  },
  round: (own, context, [x, given], named) => {
    const places = given ?? named?.get('places') ?? integer(0);
    const { ring } = context;
    const unit = apply(ring, '^', integer(10), integer(aCount(places)));
    // An irrational number is never half way.
    const nearest = (y: Value): Value => {
      const shifted = settled(
        ring,
        apply(ring, '+', apply(ring, '*', y, unit), scalar(EXACT, EXACT.from('1/2'))),
      );
      return shifted.kind === 'term' ? apply(ring, '/', floorOf(context, shifted), unit) : y;
    };
    return own(context, [mapLeaves(x, (y) => (y.kind === 'term' ? nearest(y) : y)), places]);
  },
  floor: (own, context, args) =>
    args[0].kind === 'term' ? floorOf(context, args[0]) : own(context, args),
  min: extreme(-1),
  max: extreme(1),
};

export function extendedToNumbers(builtin: Builtin, own: FunctionValue): FunctionValue {
  const onNumbers = ON_NUMBERS[nameOf(builtin)];
  const isPolynomial = POLYNOMIAL.test(nameOf(builtin));
  const call: Call = (context, args, named) => {
    const terms = (): TermValue[] =>
      termsIn(list([...args, ...(named?.values() ?? [])])) as TermValue[];
    const found = onNumbers && !context.proving ? terms() : [];
    if (found.length > 0 && (builtin.rounds || found.every(({ term }) => isClosed(term))))
      return onNumbers!(own.call, context, args, named);
    try {
      return own.call(context, args, named);
    } catch (error) {
      // The terms may come from a function, such as the map of an outermorphism.
      const mayCall = isPolynomial && args.some(({ kind }) => kind === 'function');
      if (!(error instanceof InputError) || builtin.quotes || (terms().length === 0 && !mayCall))
        throw error;
      const plain = (x: Value): Value =>
        mapLeaves(settled(context.ring, x), (leaf) => asFunctionOfZ(context, leaf));
      const values = args.map(plain);
      const options = named && new Map([...named].map(([key, x]) => [key, plain(x)]));
      const all = [...values, ...(options?.values() ?? [])];
      const left = (termsIn(list(all)) as TermValue[]).map(({ term }) => term);
      if (left.length === 0 && (!mayCall || context.ring.generic || !context.ring.numbers.exact))
        return own.call(context, values, options);
      if (context.records && left.length > 0 && canRecord(left))
        return recorded(builtin, context, values, options);
      const hasNumbers = left.some((x) => atomsOf([x]).every((atom) => atom === Z));
      try {
        if (!builtin.rounds && haveCoordinates(all, context, isPolynomial))
          return overScalars(own.call, context, values, options);
      } catch (refusal) {
        const isOfField = refusal instanceof InputError && refusal.message.includes('generic');
        if (!hasNumbers || !(isOfField || refusal instanceof LimitError)) throw refusal;
      }
      if (!hasNumbers) throw error;
      throw new NotExactError(
        `${nameOf(builtin)} needs plain numbers, and got an exact root or angle`,
        'use float(x), or field float',
      );
    }
  };
  return { ...own, call };
}
