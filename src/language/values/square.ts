/** Square matrices as the elements of a ring, such as the values of noncommuting symbols. */
import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import type { Operator } from '../syntax.js';
import type { Elements } from './elements.js';
import { identityMatrix, type Apply } from './lists.js';
import { aScalar, asScalar, expected, squareMatrixOf } from './read.js';
import {
  integer,
  list,
  mapList,
  type Element,
  type List,
  type Square,
  type Value,
} from './value.js';

export function square(rows: Value): Square {
  const checked = mapList(squareMatrixOf(aScalar)(rows), list);
  return { kind: 'square', rows: checked, weight: checked.weight };
}

export function holdsSquares(x: Value): boolean {
  return x.kind === 'square' || (x.kind === 'list' && x.items.some(holdsSquares));
}

/** A scalar counts as its multiple of the identity. */
export function rowsLike(apply: Apply, ring: Elements, x: Value, model: Square): List {
  if (x.kind === 'square') return x.rows;
  if (!asScalar(x)) throw expected('a matrix(...) or a scalar', x);
  return apply(ring, '*', x, identityMatrix(ring, model.rows.items.length)) as List;
}

export function applyToSquares(
  apply: Apply,
  ring: Elements,
  operator: Operator,
  a: Value,
  b: Value,
): Square {
  if (operator === '·' || operator === '∧' || (operator === '^' && b.kind === 'square'))
    throw new InputError(`${operator} does not apply to a matrix(...)`);
  const rows = (x: Value): List =>
    rowsLike(apply, ring, x, (a.kind === 'square' ? a : b) as Square);
  return square(apply(ring, operator, rows(a), operator === '^' ? b : rows(b)));
}

export function transposed({ rows }: Square): Square {
  return square(mapList(transpose(squareMatrixOf(aScalar)(rows)), list));
}

/** The trace over the size, which is c for c times the identity. */
export function scalarPartOfSquare(ring: Elements, { rows }: Square): Element {
  const diagonal = squareMatrixOf(aScalar)(rows).map((row, i): Element => row[i]);
  return ring.div(diagonal.reduce(ring.add), integer(diagonal.length));
}

/** The inverse of a matrix of blocks, as one of blocks. */
export function invertBlocks(apply: Apply, ring: Elements, matrix: List): List {
  const blocks = squareMatrixOf((x) => x)(matrix);
  const model = blocks.flat().find((x) => x.kind === 'square')!;
  const size = model.rows.items.length;
  const flat = blocks.flatMap((row) => {
    const parts = row.map((x) => squareMatrixOf(aScalar)(rowsLike(apply, ring, x, model)));
    return model.rows.items.map((_, i) => list(parts.flatMap((part) => part[i])));
  });
  const inverse = squareMatrixOf(aScalar)(apply(ring, '/', ring.one, list(flat)));
  const within = <E>(entries: readonly E[], k: number): E[] =>
    entries.slice(k * size, (k + 1) * size);
  return mapList(blocks, (row, i) =>
    mapList(row, (_, j) => square(mapList(within(inverse, i), (line) => list(within(line, j))))),
  );
}

/** d − c A⁻¹ b, for a matrix (A b; c d) of blocks. */
export function designantOfBlocks(
  apply: Apply,
  ring: Elements,
  rows: readonly (readonly Value[])[],
): Value {
  const [last, above] = [rows.at(-1)!, rows.slice(0, -1)];
  if (above.length === 0) return last[0];
  const c = list([list(last.slice(0, -1))]);
  const solved = apply(
    ring,
    '/',
    c,
    mapList(above, (row) => list(row.slice(0, -1))),
  );
  const [correction] = (
    apply(
      ring,
      '*',
      solved,
      mapList(above, (row) => row.at(-1)!),
    ) as List
  ).items;
  return apply(ring, '-', last.at(-1)!, correction);
}
