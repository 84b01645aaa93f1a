/** Lists inside a call: PARI's Mat([1, 2]), NumPy's array([1, 2]), Maple's Matrix(2, 2, ...). */
import { quote } from '../../core/checks.js';
import { LimitError } from '../../core/errors.js';
import { tabulate } from '../../linear/dense/matrix.js';
import { faultAt } from './grid.js';
import type { List, ListNode } from './list-syntax.js';

/** Options that do not change which entries there are. */
const HARMLESS_OPTION =
  /^(?:dtype|datatype|storage|order|orientation) ?=|^(?:shape|attributes) ?= ?\[\]$/;
const INDEXED_ENTRY = /^\(? ?(\d+)(?: ?, ?(\d+))? ?\)? ?= ?(.+)$/;

const MAX_FILLED_ENTRIES = 5_000_000;

const isText = (node: ListNode): node is string => typeof node === 'string';

/** Maple lists the entries that are not zero, as {(1, 2) = 5, ...}. */
function fromIndexedEntries([height, width = 1]: readonly number[], { line, items }: List): List {
  if (height * width > MAX_FILLED_ENTRIES)
    throw new LimitError(
      `line ${line}: ${height} by ${width} is past the limit of ${MAX_FILLED_ENTRIES} entries; use Matrix Market`,
    );
  const rows = tabulate(height, width, () => '0');
  for (const item of items) {
    const [, i, j = '1', value] = (isText(item) && INDEXED_ENTRY.exec(item)) || [];
    if (rows[Number(i) - 1]?.[Number(j) - 1] === undefined)
      throw faultAt(line, `${quote(item)} is no entry of a ${height} by ${width} matrix`);
    rows[Number(i) - 1][Number(j) - 1] = value;
  }
  return { line, items: rows.map((cells) => ({ line, items: cells })) };
}

/** `isColumn` says that PARI's ~ stood among the operands. */
export function constructed(name: string, { line, items }: List, isColumn: boolean): ListNode {
  const at = items.findIndex((item) => !isText(item));
  if (at < 0 && name === 'Mat' && items.length === 1) return { line, items };
  const list = items[at] as ListNode | undefined;
  const option = items.slice(at + 1).find((item) => !isText(item) || !HARMLESS_OPTION.test(item));
  if (list === undefined || isText(list) || !('items' in list) || option !== undefined)
    throw faultAt(line, `${name}(...) is read only with a list of all its entries, and no shape`);
  const sizes = items
    .slice(0, at)
    .map((size) => Number((size as string).replace(/^1 ?\.\. ?/, '')));
  const [first] = list.items;
  if (sizes.length > 0 && isText(first) && INDEXED_ENTRY.test(first))
    return fromIndexedEntries(sizes, list);
  const shape = [
    list.items.length,
    typeof first === 'object' && 'items' in first ? first.items.length : 1,
  ];
  if (sizes.some((size, axis) => size !== shape[axis]))
    throw faultAt(
      line,
      `${name}(...) declares another size than its entries have, ${shape.join(' by ')}`,
    );
  return name === 'Mat' && !isColumn && isText(first) ? { line, items: [list] } : list;
}
