/** Ranges, and lists whose length depends on symbols. */
import * as T from '../../terms/build.js';
import { matrixProduct } from '../../terms/matrix-product.js';
import { and, atMost } from '../../terms/statements.js';
import { declareSymbol, type Term } from '../../terms/term.js';
import { fold, forAll } from '../../terms/walk.js';
import { apply } from '../values/arithmetic.js';
import type { Elements } from '../values/elements.js';
import { anInteger } from '../values/read.js';
import {
  boolean,
  checkEntries,
  integer,
  list,
  type OpenList,
  type Value,
} from '../values/value.js';
import { anIndex, eitherOf, mapTerms, onMatrix } from './operations.js';
import { isSymbolic, onStatements, valueOfNode } from './terms.js';

const UNITS = { '+': integer(0), '*': integer(1), and: boolean(true) };

export interface OpenRange {
  readonly first: Term;
  readonly last: Term;
}

function* counting(count: number, entry: (k: number) => Value): Generator<Value> {
  checkEntries(count);
  for (let k = 0; k < count; k++) yield entry(k);
}

/** Its entries, if their number is known, as it is for J..J + 2. */
export function rangeBetween(from: Value, to: Value): Iterable<Value> | OpenRange {
  if (!isSymbolic(from) && !isSymbolic(to)) {
    const start = anInteger(from);
    return counting(anInteger(to) - start + 1, (k) => integer(start + k));
  }
  const [first, last] = [anIndex(from), anIndex(to)];
  const steps = T.integerOf(T.sub(last, first));
  return steps === undefined
    ? { first, last }
    : counting(steps + 1, (k) => valueOfNode(T.add(first, T.number(k))));
}

export function rangeValue(ring: Elements, from: Value, to: Value): Value {
  const range = rangeBetween(from, to);
  return 'first' in range ? overRange('k', range, (k) => openList(ring, [k])) : list([...range]);
}

/** The entries one after another; those that are open lists themselves are spliced in. */
export function openList(ring: Elements, items: readonly Value[]): OpenList {
  const folded: OpenList['fold'] = (operator) => {
    const parts = items.map((item) => (item.kind === 'open list' ? item.fold(operator) : item));
    if (operator === 'and') return onStatements(parts, and);
    return parts.length > 0
      ? parts.reduce((total, part) => apply(ring, operator, total, part))
      : UNITS[operator];
  };
  return { kind: 'open list', fold: folded };
}

export function filtered(condition: Value, items: OpenList): OpenList {
  return {
    kind: 'open list',
    fold: (operator) => eitherOf(condition, items.fold(operator), UNITS[operator]),
  };
}

export function overRange(
  name: string,
  { first, last }: OpenRange,
  itemsAt: (k: Value) => OpenList,
): OpenList {
  const k = T.symbol(declareSymbol(name, 'integer'));
  const items = itemsAt(valueOfNode(k));
  const folded: OpenList['fold'] = (operator) => {
    if (operator === 'and')
      return onStatements([items], ([body]) =>
        forAll([k], and([atMost(first, k), atMost(k, last)]), body),
      );
    const item = items.fold(operator);
    if (operator === '*' && item.kind === 'list')
      return onMatrix(item, (rows) => matrixProduct(k, first, last, rows));
    return mapTerms(item, (body) => fold(operator, k, first, last, body));
  };
  return { kind: 'open list', fold: folded };
}
