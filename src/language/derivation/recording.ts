/** Built-ins on terms: the library's own algorithm runs over a field of terms, and so writes its formula. */
import { InputError } from '../../core/errors.js';
import { NotCommutative, Recorder } from '../../derivation/compact/record.js';
import { ContinuedFraction } from '../../pade/fractions/continued-fraction.js';
import { dependsOn } from '../../terms/coefficient.js';
import * as T from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import { builtinValue, nameOf, type Builtin, type Topic } from '../builtins/builtin.js';
import { fractionRing, ofElements } from '../builtins/fraction-value.js';
import { fractionsTopic } from '../builtins/fractions.js';
import { qdTopic } from '../builtins/qd.js';
import { aPolynomial, seriesTopic } from '../builtins/series.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { exactContext } from '../generic.js';
import { Z, geometryOf } from '../theorems/terms.js';
import { apply } from '../values/arithmetic.js';
import type { AnyField } from '../values/fields.js';
import { aCount, aList, anInteger } from '../values/read.js';
import { integer, list, scalar, table } from '../values/value.js';
import type {
  Element,
  FunctionValue,
  NamedArguments,
  Table,
  TermValue,
  Value,
} from '../values/value.js';
import { workingIn } from './exact.js';
import { mapLeaves, termsIn } from './leaves.js';
import { termsFrom, valueOfTerm } from './meaning.js';

/** Besides those for series and fractions, these ask nothing of a space but sums and scalar products. */
const ON_VECTORS = ['pade', 'padeTable', 'uEntry', 'uTable', 'epsilon', 'epsilonTable'];

const isIn = (topics: readonly Topic[], builtin: Builtin): boolean =>
  topics.some(({ builtins }) => builtins.includes(builtin));

/** Terms become elements of the recorder's field, or functions of z over it. */
function lowered(context: Context, recorder: Recorder, value: Value): Value {
  if (value.kind === 'fraction' && termsIn(value).length > 0) {
    const part = (x: Value): readonly Element[] =>
      aPolynomial(context.ring)(lowered(context, recorder, x));
    const [head, tops, bottoms] = value.parts.fields.values();
    const terms = aList(tops).map((top, n) => ({
      numerator: part(top),
      denominator: part(aList(bottoms)[n]),
    }));
    return ofElements(
      new ContinuedFraction<Element, never>(fractionRing(context.ring), part(head), terms),
    );
  }
  const constant = (x: Term): Value | undefined => {
    if (x.kind === 'number') return undefined;
    if (!dependsOn(x, Z)) return scalar(recorder.field, x);
    // Operations on a polynomial would take its coefficients for the scalars that they seem to be.
    if (x.isScalar ? x.args.every((y) => y.isScalar) : ['sum', 'product', 'power'].includes(x.kind))
      return undefined;
    throw new NotCommutative();
  };
  return mapLeaves(value, (x) => (x.kind === 'term' ? valueOfTerm(context, x, constant) : x));
}

function raised({ field }: Recorder, value: Value, isCommutative: boolean): Value {
  return termsFrom(field as AnyField, value, (x) => {
    if (x.kind === 'scalar') return x.value as Term;
    if (!isCommutative) throw new NotCommutative();
    return T.sum(
      x.value
        .terms()
        .map(({ indices, coefficient }) => T.mul(coefficient as Term, T.basisBlade(indices))),
    );
  });
}

const builtinOf = (name: string): Builtin => qdTopic.builtins.find((x) => nameOf(x) === name)!;

function leftQuotient({ ring }: Context, a: Value, b: Value): Value {
  return a.kind === 'string'
    ? a
    : b.kind === 'string'
      ? b
      : apply(ring, '*', apply(ring, '/', ring.one, a), b);
}

/** The library forms q and e in coordinates. In words they are quotients of U: Roberts (1998), (4.14). */
function qdInWords(name: string, context: Context, args: Value[], named?: NamedArguments): Value {
  if (name === 'qdTable') {
    const { rows } = recorded(builtinOf('uTable'), context, args, named) as Table;
    const U = (m: number, k: number): Value | undefined => rows[k]?.items[m + 1];
    const lines = rows.map((_, k) => {
      const cells: Value[] = [integer(k)];
      for (let m = 1; k > 0 && U(m - 1, k); m++) {
        cells.push(
          k === 1 && m > 1 ? integer(0) : leftQuotient(context, U(m - 1, k - 1)!, U(m - 1, k)!),
        );
        if (U(m, k)) cells.push(leftQuotient(context, U(m - 1, k)!, U(m, k)!));
      }
      return list(cells);
    });
    const header = (lines[1]?.items.slice(1) ?? []).map((_, j) => `${'qe'[j % 2]}${(j >> 1) + 1}`);
    return table(['k', ...header], lines);
  }
  const [f, ...place] = matchArguments(name, ['f', 'm', 'J', 'inverse'], args, named);
  const [m, J] = [aCount(place[0] ?? list([])), anInteger(place[1] ?? list([]))];
  if (m < 1 || J < 1 - m) throw new InputError(`the table has no entry with m = ${m} and J = ${J}`);
  const U = (...at: number[]): Value =>
    recorded(builtinOf('uEntry'), context, [f!, ...at.map(integer)]);
  if (name === 'eEntry') return leftQuotient(context, U(m - 1, J + 1), U(m, J));
  return m > 1 && J === 1 - m ? integer(0) : leftQuotient(context, U(m - 1, J), U(m - 1, J + 1));
}

/** The error vectors of a fraction are entries of the U-table. Met there first, they keep the form of the cross rule. */
function recordUTable(context: Context, series: Value, name: string): void {
  if (name === 'viskovatov' || name === 'cFraction')
    (builtinValue(builtinOf('uTable'), context) as FunctionValue).call(context, [series]);
}

export function recorded(
  builtin: Builtin,
  outer: Context,
  args: Value[],
  named?: NamedArguments,
): Value {
  const inputs = termsIn(list([...args, ...(named?.values() ?? [])])) as TermValue[];
  const terms = inputs.map(({ term }) => term);
  const name = nameOf(builtin);
  const isCommutative = terms.every((x) => x.isScalar);
  if (!isCommutative && ['qEntry', 'eEntry', 'qdTable'].includes(name))
    return qdInWords(name, outer, args, named);
  if (!isCommutative && !ON_VECTORS.includes(name) && !isIn([seriesTopic, fractionsTopic], builtin))
    throw new NotCommutative();
  const keepsOrder = isIn([fractionsTopic], builtin) && name !== 'convergent';
  const context = exactContext(outer, new Map());
  return workingIn(
    geometryOf(inputs),
    (work) => {
      const recorder = new Recorder(terms, work, keepsOrder);
      if (!recorder.point.isConclusive && !keepsOrder && name !== 'coefficients')
        throw new NotCommutative();
      const lower = (x: Value): Value => lowered(context, recorder, x);
      const { call } = builtinValue(builtin, context) as FunctionValue;
      if (keepsOrder && !isCommutative && args[0]?.kind === 'list')
        recordUTable(context, lower(args[0]), name);
      const options = named && new Map([...named].map(([key, x]) => [key, lower(x)]));
      return raised(recorder, call(context, args.map(lower), options), isCommutative);
    },
    outer.checkpoint,
  );
}
