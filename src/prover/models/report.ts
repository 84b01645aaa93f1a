/** A point at which a claim fails, as text that the language reads back. */
import { LimitError } from '../../core/errors.js';
import { rowsOf } from '../../terms/build.js';
import { clausesOf, sidesOf } from '../../terms/statements.js';
import type { Declaration, Statement, Term } from '../../terms/term.js';
import type { Counterexample } from '../types.js';
import { coordinatesOf } from './model.js';
import type { Entry, Point } from './point.js';
import { isExact } from './reals.js';

const LONGEST_ROW = 1200;

/** The entries of a sequence over a range of one index, and so on inwards. */
type Window = Entry | { readonly first: number; readonly parts: readonly Window[] };

/** The least window that holds these indices. A row that none of them is in gets one entry. */
function windowOf(
  declaration: Declaration,
  wanted: readonly (readonly number[])[],
  outer: number[] = [],
): Window {
  const depth = outer.length;
  if (depth === wanted[0].length) return { declaration, indices: outer };
  const own = wanted.map((indices) => indices[depth]);
  const [first, last] = [Math.min(...own), Math.max(...own)];
  if (last - first > LONGEST_ROW) throw new LimitError('the indices are too far apart');
  const parts = Array.from({ length: last - first + 1 }, (_, k) => {
    const row = wanted.filter((indices) => indices[depth] === first + k);
    return windowOf(declaration, row.length > 0 ? row : [wanted[0]], [...outer, first + k]);
  });
  return { first, parts };
}

export const entriesIn = (window: Window): Entry[] =>
  'parts' in window ? window.parts.flatMap(entriesIn) : [window];

/** For each symbol, the window of the entries that were asked for. */
export function windowsAt(
  point: Point,
  symbols: readonly { declaration: Declaration; args: readonly unknown[] }[],
): Window[] {
  const asked = [...point.asked.values()];
  return symbols.map(({ declaration, args }) => {
    const wanted = asked
      .filter((entry) => entry.declaration === declaration)
      .map(({ indices }) => indices);
    if (wanted.some(({ length }) => length !== args.length))
      throw new LimitError(`${declaration.name} has several numbers of indices`);
    return windowOf(declaration, wanted.length > 0 ? wanted : [args.map(() => 0)]);
  });
}

function spell(point: Point, window: Window, form: 'value' | 'assigned'): string {
  if ('parts' in window)
    return `family(${window.first}, [${window.parts.map((part) => spell(point, part, form)).join(', ')}])`;
  const [value, { declaration }] = [point.valueAt(window), window];
  for (const c of coordinatesOf(point.model, value).values())
    if (
      !isExact(c) &&
      !(c.timesPi && declaration.sort === 'scalar' && !point.model.scalars.isComplex)
    )
      throw new LimitError('a value cannot be written exactly');
  return point.model.spell(value, { sort: declaration.sort })[form];
}

/** The single relation to blame. Of an `or`, which is how a branch or a condition is held, it is the last. */
export function culpritOf(point: Point, statement: Statement): Statement {
  const clauses = clausesOf(statement);
  if (statement.kind !== 'and' && statement.kind !== 'or') return statement;
  const next =
    statement.kind === 'or'
      ? clauses.at(-1)
      : clauses.find((s) => point.scope.truthOf(s) === false);
  return next ? culpritOf(point, next) : statement;
}

function sidesText({ model, scope }: Point, relation: Statement): [string, string] {
  const inner = relation.kind === 'not' ? clausesOf(relation)[0] : relation;
  const text = (value: unknown, { isScalar }: Term): string =>
    model.spell(value, { sort: isScalar ? 'scalar' : 'noncommuting' }).value;
  const [x, y] = sidesOf(inner);
  if (inner.kind === 'or') return ['false', 'true'];
  if (inner.kind !== 'is') {
    const [left, right] = scope.sidesAt(inner);
    return [text(left, x), text(right, inner.kind === 'hasGrade' ? x : y)];
  }
  const value = (entry: Term): string => text(scope.valueOf(entry), entry);
  const rows = x.kind === 'matrix' && rowsOf(x).map((row) => `[${row.map(value).join(', ')}]`);
  const wanted =
    inner.property === 'invertible'
      ? 'an element with an inverse'
      : `a ${inner.property.replace('xV', 'x v')}`;
  return [
    rows ? `[${rows.join(', ')}]` : value(x),
    inner === relation ? wanted : `anything but ${wanted}`,
  ];
}

export function report(
  point: Point,
  windows: readonly Window[],
  failing: Statement,
  assertion: number,
): Counterexample {
  const { algebra } = point.model;
  const nameOf = (window: Window): string => entriesIn(window)[0].declaration.name;
  const [left, right] = sidesText(point, culpritOf(point, failing));
  return {
    ...(algebra && { algebra }),
    values: windows.map((window) => ({
      name: nameOf(window),
      value: spell(point, window, 'value'),
    })),
    statements: [
      ...(algebra ? [`algebra ${algebra}`] : []),
      ...windows.map((window) => `${nameOf(window)} = ${spell(point, window, 'assigned')}`),
    ],
    assertion,
    left,
    right,
  };
}
