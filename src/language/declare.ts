/** The statements that declare symbols: `vectors`, `scalars`, `noncommuting` and the rest. */
import { InputError } from '../core/errors.js';
import { entryOf, memoized } from '../core/memory.js';
import { integerOf, number } from '../terms/build.js';
import { declareSymbol, type Declaration, type Sort, type Term } from '../terms/term.js';
import type { Context } from './context.js';
import type { Definition, GenericSymbol, Globals } from './definitions.js';
import { inputErrorAt } from './errors.js';
import { LIMITS, checkLimit } from './limits.js';
import { checkAssignable } from './names.js';
import { parse } from './parse.js';
import type { Expression, Name, SymbolKind, Syntax } from './syntax.js';
import { anIndex } from './theorems/operations.js';
import type { Geometry } from './values/geometry.js';
import { anInteger, listOf } from './values/read.js';
import type { Value } from './values/value.js';

/** A member's name, or the members at one more level of a family. */
type Tree = Name | { readonly first: number; readonly parts: readonly Tree[] };

interface Extent {
  readonly first: number;
  readonly length: number;
}

/** c[-1..1] has the members cm1, c0, c1, and m[1..2, 1..2] has m1_1, m1_2, m2_1, m2_2. */
function treeOf(name: Name, [extent, ...inner]: readonly Extent[]): Tree {
  if (!extent) return name;
  const { first, length } = extent;
  const stem = /\d$/.test(name.name) ? `${name.name}_` : name.name;
  const parts = Array.from({ length }, (_, k) =>
    treeOf({ ...name, name: stem + String(first + k).replace('-', 'm') }, inner),
  );
  return { first, parts };
}

const membersOf = (tree: Tree): Name[] =>
  'parts' in tree ? tree.parts.flatMap(membersOf) : [tree];

function textOfTree(tree: Tree): string {
  if (!('parts' in tree)) return tree.name;
  const items = `[${tree.parts.map(textOfTree).join(', ')}]`;
  return tree.first === 0 ? items : `family(${tree.first}, ${items})`;
}

function extentOf(range: Expression, evaluate: (node: Expression) => Value): Extent {
  if (range.type === 'range') {
    const ends = [range.from, range.to].map(evaluate);
    if (ends.some(({ kind }) => kind === 'term'))
      throw inputErrorAt(
        range.span,
        'this cannot depend on a generic symbol; for a sequence with every index write [..]',
      );
    const [first, last] = ends.map(anInteger);
    if (last >= first) return { first, length: last - first + 1 };
  } else {
    const value = evaluate(range);
    const indices = value.kind === 'list' ? listOf(anInteger)(value) : [];
    if (indices.length > 0 && indices.every((index, k) => index === indices[0] + k))
      return { first: indices[0], length: indices.length };
  }
  throw inputErrorAt(range.span, 'expected a range of indices such as 0..4 or 1..3');
}

const SORTS: Record<SymbolKind, Sort> = {
  scalars: 'scalar',
  integers: 'integer',
  vectors: 'vector',
  'complex vectors': 'complexVector',
  bivectors: 'multivector',
  multivectors: 'multivector',
  blades: 'blade',
  versors: 'versor',
  noncommuting: 'noncommuting',
};

/** The declarations of each session, by all that was said of them. */
const identities = new WeakMap<Globals, Map<string, Declaration>>();
const declarationsIn = memoized(() => new Map<string, Declaration>(), identities);

/** Lets a copy of a session's definitions declare the same symbols as the original. */
export function shareDeclarations(original: Globals, copy: Globals): void {
  identities.set(copy, declarationsIn(original));
}

function identify(
  { definitions }: Context,
  symbol: Omit<GenericSymbol, 'declaration'>,
  grade?: Term,
): GenericSymbol {
  const { kind, name, arity, geometry } = symbol;

  const key = [kind, name, arity, geometry?.name, grade?.id].join(' ');
  const make = (): Declaration => declareSymbol(name, SORTS[kind], grade);
  return { ...symbol, declaration: entryOf(declarationsIn(definitions), key, make) };
}

/** Multivectors of every kind belong to the algebra that is set, if there is one. */
function geometryFor(kind: SymbolKind, context: Context): Geometry | undefined {
  const geometry = ['multivector', 'blade', 'versor'].includes(SORTS[kind])
    ? context.geometry
    : undefined;
  if (!geometry) return undefined;
  if (geometry.gram)
    throw new InputError(`generic ${kind} need an algebra whose Gram matrix holds only numbers`);
  checkLimit(`the dimension for generic ${kind}`, geometry.dimension, LIMITS.multivectorDimension);
  return geometry;
}

/** `of grade r` covers the names before it that have no grade of their own. */
function gradeOf(
  { kind, symbols }: Syntax<'declare'>,
  place: number,
  evaluate: (node: Expression) => Value,
): Term | undefined {
  const node = symbols.slice(place).find(({ grade }) => grade)?.grade;
  if (!node) return kind === 'bivectors' ? number(2) : undefined;
  if (kind !== 'multivectors' && kind !== 'blades')
    throw inputErrorAt(
      node.span,
      `only multivectors and blades take a grade, and these are ${kind}`,
    );
  const grade = anIndex(evaluate(node));
  if (integerOf(grade)! < 0) throw inputErrorAt(node.span, 'a grade cannot be negative');
  return grade;
}

/** `position` orders these symbols after all that were declared before. */
export function declare(
  statement: Syntax<'declare'>,
  position: number,
  context: Context,
  evaluate: (node: Expression) => Value,
): Map<string, Definition> {
  const { kind, symbols } = statement;
  const geometry = geometryFor(kind, context);
  const definitions = new Map<string, Definition>();
  const define = (name: Name, definition: Definition): void => {
    checkAssignable(name);
    if (definitions.has(name.name)) throw inputErrorAt(name.span, `${name.name} is declared twice`);
    definitions.set(name.name, definition);
  };
  for (const [place, { name, ranges }] of symbols.entries()) {
    const grade = gradeOf(statement, place, evaluate);
    const arity = ranges.filter((range) => range === null).length;
    if (arity > 0 && arity < ranges.length)
      throw inputErrorAt(name.span, `give ${name.name} a range for each index, or .. for each`);
    const extents = ranges.flatMap((range) => (range ? extentOf(range, evaluate) : []));
    checkLimit(
      'the number of symbols',
      definitions.size + extents.reduce((count, { length }) => count * length, 1),
      LIMITS.symbols,
    );
    const tree = treeOf(name, extents);
    const members = membersOf(tree);
    const family =
      'parts' in tree
        ? {
            statement: `${name.name} = ${textOfTree(tree)}`,
            members: members.map((member) => member.name),
          }
        : undefined;
    const declared = members.map((member): GenericSymbol => {
      const symbol = identify(
        context,
        { kind, name: member.name, position: position + definitions.size, arity, geometry, family },
        grade,
      );
      define(member, { kind: 'symbol', symbol });
      return symbol;
    });
    if (!family) continue;
    const [{ value }] = parse({ text: family.statement }) as Syntax<'assign'>[];
    const recipe = { expression: value, globals: new Map(definitions), geometry };
    define(name, { kind: 'deferred', recipe, symbols: declared });
  }
  return definitions;
}
