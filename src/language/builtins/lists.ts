import { apply } from '../values/arithmetic.js';
import { conjunction, disjunction, order } from '../values/compare.js';
import { aFunction, aCount, aList, anInteger, anything, expected, listOf } from '../values/read.js';
import { square } from '../values/square.js';
import {
  checkEntries,
  family,
  integer,
  list,
  mapList,
  packedIntegers,
  type Value,
} from '../values/value.js';
import { topic, type Builtin } from './builtin.js';
import { joinOfBlades } from './subspaces.js';

/** In floats, with a carry to a BigInt wherever the next sum would not be exact. */
function sumOfIntegers(integers: readonly number[]): bigint {
  let [carried, part] = [0n, 0];
  for (const k of integers) {
    if (Math.abs(part + k) <= Number.MAX_SAFE_INTEGER) part += k;
    else [carried, part] = [carried + BigInt(part), k];
  }
  return carried + BigInt(part);
}

function fold(operator: '+' | '*'): Builtin['run'] {
  return (args, { ring }) => {
    const integers = args.get('list', packedIntegers);
    if (integers && operator === '+' && ring.numbers.exact) return integer(sumOfIntegers(integers));
    const items = args.get('list', aList);
    if (items.length === 0) return operator === '+' ? ring.zero : ring.one;
    return items.reduce((total, item) => apply(ring, operator, total, item));
  };
}

export const listsTopic = topic('Lists', [
  {
    signature: 'len(list)',
    summary: 'The number of entries.',
    example: 'len(0..9)',
    run: (args) =>
      integer(
        args.get('list', (x) =>
          x.kind === 'sparse' ? x.matrix.rows : (packedIntegers(x) ?? aList(x)).length,
        ),
      ),
  },
  {
    signature: 'last(list)',
    summary: 'The last entry.',
    example: 'last([1, 2, 3])',
    run: (args) =>
      args.get('list', (value) => {
        const item = aList(value).at(-1);
        if (!item) throw expected('a list that is not empty', value);
        return item;
      }),
  },
  {
    signature: 'sum(list)',
    summary: 'The sum of the entries; 0 if there are none.',
    example: 'sum([1/k^2 for k in 1..5])',
    run: fold('+'),
  },
  {
    signature: 'product(list)',
    summary: 'The product of the entries, from left to right; 1 if there are none.',
    example: 'algebra Cl(3); product([e3, e2, e1])',
    run: fold('*'),
  },
  {
    signature: 'partialSums(list)',
    summary: 'The sums of the first one, two, three, ... entries.',
    example: 'partialSums([1, -1/3, 1/5])',
    run: (args, { ring }) => {
      let total: Value | undefined;
      return mapList(
        args.get('list', aList),
        (item) => (total = total ? apply(ring, '+', total, item) : item),
      );
    },
  },
  {
    signature: 'differences(list)',
    summary: 'Each entry but the first, less the one before it.',
    example: 'differences([1, 4, 9, 16])',
    run: (args, { ring }) => {
      const items = args.get('list', aList);
      return mapList(items.slice(1), (item, k) => apply(ring, '-', item, items[k]));
    },
  },
  {
    signature: 'iterate(f, start, steps)',
    summary: 'The list start, f(start), f(f(start)), ..., with steps + 1 entries.',
    example: 'iterate(x -> (x + 2/x)/2, 1, 3)',
    run: (args, context) => {
      const [f, steps] = [args.get('f', aFunction), args.get('steps', aCount)];
      let x = args.get('start', anything);
      checkEntries(steps + 1);
      return mapList(Array.from({ length: steps + 1 }), (_, k) =>
        k === 0 ? x : (x = f.call(context, [x])),
      );
    },
  },
  {
    signature: 'join(...lists)',
    summary:
      'The entries of several lists, as one list. Of blades, the blade of the smallest subspace that holds them all.',
    example: 'join([1, 2], [], [3])',
    run: (args, context) =>
      joinOfBlades(args.get('lists', aList), context) ??
      list(args.get('lists', listOf(aList)).flat()),
  },
  {
    signature: 'family(first, items)',
    summary:
      'The items under the indices first, first + 1, .... A family is indexed and is read as a list, but takes no arithmetic.',
    example: 's = family(1, [1, 3/2, 11/6]); [s[1], s[3]]',
    run: (args) => family(args.get('first', anInteger), args.get('items', aList)),
  },
  {
    signature: 'matrix(rows)',
    summary:
      'A square matrix as a value for a noncommuting symbol: a number adds to its diagonal, `~` transposes it, and it can be an entry of a designant.',
    example: 'a = matrix([[1, 2], [0, 1]]); 1 + a*~a',
    run: (args) => args.get('rows', square),
  },
  {
    signature: 'reversed(list)',
    summary: 'The entries from last to first. For reversion see `rev`.',
    example: 'reversed(1..4)',
    run: (args) => list(args.get('list', aList).toReversed()),
  },
  {
    signature: 'sorted(list)',
    summary: 'Real numbers in ascending order.',
    example: 'sorted([2, -1, 1/2])',
    run: (args) => list(args.get('list', aList).toSorted(order)),
  },
  {
    signature: 'all(conditions)',
    summary: 'Whether every condition of a list holds. Inside `verify` it joins claims.',
    example: 'all([k^2 >= k for k in 0..5])',
    run: (args, { ring }) => conjunction(ring, args.get('conditions', aList)),
  },
  {
    signature: 'any(conditions)',
    summary: 'Whether some condition of a list holds.',
    example: 'any([k^2 == 2 for k in 0..5])',
    run: (args, { ring }) => disjunction(ring, args.get('conditions', aList)),
  },
]);
