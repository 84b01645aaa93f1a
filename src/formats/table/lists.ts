/** Tables as lists: of rows, of scalars or of records, alone or as a member of an object. */
import { quote } from '../../core/checks.js';
import { choosePart, type Choice } from '../choose.js';
import { checkRectangular, faultAt, type Block, type Grid, type Note, type Row } from './grid.js';
import { isList, parseLists, type List, type ListNode, type Members } from './list-syntax.js';
import { plainNotation } from './notations.js';

const BLOCK_HEIGHT = 10_000;

const isObject = (node: ListNode): node is Members => typeof node === 'object' && 'members' in node;
const isComplex = ({ members }: Members): boolean =>
  members.size === 2 && members.has('re') && members.has('im');
const isRecord = (node: ListNode): node is Members => isObject(node) && !isComplex(node);

function cellOf(node: ListNode): string {
  if (typeof node === 'string') return plainNotation(node);
  const [re, im] = ['re', 'im'].map((key) =>
    isObject(node) && isComplex(node) ? node.members.get(key) : undefined,
  );
  if (typeof re !== 'string' || typeof im !== 'string' || re === '' || im === '')
    throw faultAt(
      node.line,
      `expected a number or {"re", "im"}, got ${isList(node) ? 'a list' : 'another object'}`,
    );
  return `${re}${/^[+\-−]/.test(im) ? '' : '+'}${im}i`;
}

/** pandas writes a series as an object from index to value. */
const isIndexed = (node: ListNode): node is Members =>
  isRecord(node) &&
  node.members.size > 0 &&
  [...node.members.keys()].every((key) => /^\d+$/.test(key));

/** pandas writes a frame as an object of such series, one for each column. */
function fromPandas(object: Members, note: Note): List | undefined {
  const { line, members } = object;
  const columns = [...members.values()];
  const series = columns.length > 0 && columns.every(isIndexed) ? columns[0] : object;
  if (!isIndexed(series) || (series === object && columns.some(isList))) return undefined;
  const index = [...series.members.keys()];
  note(`left out the index, which starts at ${quote(index[0])}`);
  if (series === object) return { line, items: columns };
  if (columns.some((column) => (column as Members).members.size !== index.length))
    throw faultAt(line, 'the columns differ in length');
  const record = (key: string): Members => ({
    line,
    members: new Map(
      [...members].map(([name, column]) => [name, (column as Members).members.get(key) ?? '']),
    ),
  });
  return { line, items: index.map(record) };
}

function memberOf(object: Members, choice: Choice): ListNode {
  const { key, note } = choice;
  const { members } = object;
  const isSplit =
    members.has('index') && members.has('data') && (members.has('columns') || members.has('name'));
  const isLikely = (member: ListNode, name: string): boolean =>
    isSplit ? name === 'data' : isList(member);
  const pandas = key === undefined ? fromPandas(object, note) : undefined;
  const member = pandas ?? choosePart(members, 'member', choice, isLikely);
  return (isRecord(member) && fromPandas(member, note)) || member;
}

function recordCells(record: ListNode, header: readonly string[], line: number): string[] {
  const members = isRecord(record) ? record.members : undefined;
  const values = header.flatMap((key) => members?.get(key) ?? []);
  if (values.length === header.length && members?.size === header.length) return values.map(cellOf);
  throw faultAt(line, `expected an object with the keys ${header.map(quote).join(', ')}`);
}

export function readLists(text: string, choice: Choice, firstLine = 1): Grid {
  const top = parseLists(text, firstLine, choice.note);
  const node = isRecord(top) ? memberOf(top, choice) : top;
  const { line, items, lines }: List = isList(node) ? node : { line: top.line, items: [node] };
  if (items.length === 0) throw faultAt(line, 'the list is empty');
  const header = isRecord(items[0]) ? [...items[0].members.keys()] : undefined;
  const rowOf = (item: ListNode, at: number): Row => {
    if (header) return { line: at, cells: recordCells(item, header, at) };
    if (!isList(item)) return { line: at, cells: [cellOf(item)] };
    return { line: item.line, lines: item.lines, cells: item.items.map(cellOf) };
  };
  const [first, ...rest] = Array.from(
    { length: Math.ceil(items.length / BLOCK_HEIGHT) },
    (_, b): Block => {
      const start = b * BLOCK_HEIGHT;
      const height = Math.min(BLOCK_HEIGHT, items.length - start);
      const rows = (): Row[] =>
        items
          .slice(start, start + height)
          .map((item, k) => rowOf(item, lines?.[start + k] ?? line));
      return { height, rows };
    },
  );
  const rows = first.rows();
  checkRectangular(rows);
  if (rows[0].cells.length === 0) throw faultAt(rows[0].line, 'the row is empty');
  return { rows, rest, header, columnOf: (j) => j + 1 };
}
