/** Changes inside lists, records, tables and continued fractions. */
import { isClosed } from '../../derivation/work.js';
import { InputError } from '../../core/errors.js';
import { checkLength } from '../../pade/fractions/continued-fraction.js';
import { apply, valueAt } from '../values/arithmetic.js';
import type { Elements } from '../values/elements.js';
import { aList } from '../values/read.js';
import { family, list, packedIntegers, record, recordOf, table } from '../values/value.js';
import type { FractionValue, List, RecordValue, Value } from '../values/value.js';
import { exactValue, isExactNumber, roundedValue } from './exact.js';

/** A continued fraction whose parts may be terms. The library takes it only by way of recording.ts. */
function fractionOf(parts: RecordValue): FractionValue {
  const [head, tops, bottoms] = parts.fields.values();
  const [a, b] = [tops, bottoms].map(aList);
  const rational = (ring: Elements): Value => {
    const plus = (x: Value, y?: Value): Value => (y ? apply(ring, '+', x, y) : x);
    const tail = a.reduceRight<Value | undefined>(
      (rest, top, n) => apply(ring, '/', top, plus(b[n], rest)),
      undefined,
    );
    return plus(head, tail);
  };
  return {
    kind: 'fraction',
    parts,
    weight: parts.weight,
    rational,
    at: ({ ring }, point) => valueAt(ring, rational(ring), point),
    truncate: (_, n) => {
      const [numerators, denominators] = [a, b].map((x) =>
        list(x.slice(0, checkLength(n, a.length))),
      );
      return fractionOf(record({ head, numerators, denominators }));
    },
    inAlgebra: () => {
      throw new InputError('this needs a continued fraction of numbers, or of scalars and vectors');
    },
  };
}

/** An approximant stays the function that its fields describe. */
function withFields(x: RecordValue, fields: ReadonlyMap<string, Value>): RecordValue {
  const plain = { ...recordOf(fields), warning: x.warning, withheld: x.withheld };
  const [top, bottom] = [fields.get('numerator'), fields.get('denominator')];
  if (!x.rational || !top || !bottom || bottom.kind === 'list') return plain;
  const rational = (ring: Elements): Value => apply(ring, '/', top, bottom);
  const call: RecordValue['call'] = ({ ring }, args) => {
    if (args.length !== 1) throw new InputError('an approximant takes one argument');
    return valueAt(ring, rational(ring), args[0]);
  };
  return { ...plain, rational, call };
}

/** What has nothing changed inside it stays the same object. A packed list of integers is passed over. */
export function mapLeaves(x: Value, change: (leaf: Value) => Value): Value {
  const all = (items: readonly Value[]): Value[] | undefined => {
    const changed = items.map((item) => mapLeaves(item, change));
    return changed.some((item, k) => item !== items[k]) ? changed : undefined;
  };
  if (x.kind === 'list' && packedIntegers(x)) return x;
  if (x.kind === 'list' || x.kind === 'family') {
    const items = all(x.items);
    return items ? family(x.kind === 'list' ? 0 : x.first, items) : x;
  }
  if (x.kind === 'table') {
    const rows = all(x.rows);
    return rows ? table(x.header, rows as List[]) : x;
  }
  if (x.kind === 'record') {
    const values = all([...x.fields.values()]);
    return values
      ? withFields(x, new Map([...x.fields.keys()].map((name, k) => [name, values[k]])))
      : x;
  }
  if (x.kind !== 'fraction') return change(x);
  const parts = mapLeaves(x.parts, change) as RecordValue;
  return parts === x.parts ? x : fractionOf(parts);
}

export function leavesOf(x: Value, isWanted: (leaf: Value) => boolean): Value[] {
  const found: Value[] = [];
  mapLeaves(x, (leaf) => (isWanted(leaf) && found.push(leaf), leaf));
  return found;
}

export const termsIn = (x: Value): Value[] => leavesOf(x, ({ kind }) => kind === 'term');

/** Whatever has no symbols becomes a number of the current field, or a truth value. */
export function settled({ numbers }: Elements, x: Value): Value {
  return mapLeaves(x, (leaf) => {
    if (leaf.kind === 'statement' && isClosed(leaf.statement))
      return exactValue(leaf.statement, leaf.geometry);
    if (leaf.kind !== 'term' || !isClosed(leaf.term)) return leaf;
    if (!leaf.term.isScalar && !leaf.geometry) return leaf;
    if (!numbers.exact) return roundedValue(numbers, leaf);
    return isExactNumber(leaf) ? leaf : exactValue(leaf.term, leaf.geometry);
  });
}
