/** What names stand for, and which of them an expression can reach. */
import { InputError } from '../core/errors.js';
import type { Declaration } from '../terms/term.js';
import type { Clause, Expression, Name, SymbolKind, Syntax } from './syntax.js';
import type { Geometry } from './values/geometry.js';
import type { Value } from './values/value.js';

export interface GenericSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  /** The place of its declaration, which orders the symbols in formulas. */
  readonly position: number;
  /** Its identity. A name that is declared again in just the same way keeps it. */
  readonly declaration: Declaration;
  /** The number of indices of a sequence or a table. */
  readonly arity: number;
  /** The algebra of a generic multivector. */
  readonly geometry?: Geometry;
  /** The statement that gathers its family into a list, and the members. */
  readonly family?: { readonly statement: string; readonly members: readonly string[] };
}

/** The definitions that one statement can reach, as they were when it ran. */
export type Globals = ReadonlyMap<string, Definition>;

/** An expression with all that is needed to evaluate it again, in another field. */
export interface Recipe {
  readonly expression: Expression;
  readonly globals: Globals;
  readonly geometry: Geometry | undefined;
}

export type Definition =
  | { readonly kind: 'function'; readonly statement: Syntax<'define'> }
  | { readonly kind: 'symbol'; readonly symbol: GenericSymbol }
  /** It depends on generic symbols, so it is evaluated only when used. */
  | { readonly kind: 'deferred'; readonly recipe: Recipe; readonly symbols: GenericSymbol[] }
  /** A value that may have been rounded keeps its recipe, for `verify` to repeat exactly. */
  | {
      readonly kind: 'value';
      readonly value: Value;
      readonly recipe?: Recipe;
      readonly holdsTerms?: boolean;
    };

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.type) {
    case 'list':
      return node.items;
    case 'record':
      return node.entries.map(({ value }) => value);
    case 'range':
      return [node.from, node.to];
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'let':
      return [node.value, node.body];
    case 'and':
    case 'or':
      return node.operands;
    case 'not':
    case 'prefix':
    case 'is':
      return [node.operand];
    case 'hasGrade':
      return [node.operand, node.grade];
    case 'forAll':
      return [
        node.body,
        ...node.binders.flatMap(({ name, bounds }) => [
          name,
          ...bounds.map(({ operand }) => operand),
        ]),
      ];
    case 'compare':
    case 'chain':
      return [node.first, ...node.links.map(({ operand }) => operand)];
    case 'postfix':
      return [node.first, ...node.suffixes.flatMap(operandsOf)];
    default:
      return [];
  }
}

function operandsOf(suffix: Syntax<'call' | 'index' | 'member'>): Expression[] {
  if (suffix.type === 'call') return suffix.args.map(({ value }) => value);
  return suffix.type === 'index' ? suffix.indices : [];
}

/** Visits each name in `node` that neither `bound` nor a binder inside it covers. */
function visitFreeNames(
  node: Expression,
  bound: readonly Name[],
  visit: (name: Name) => void,
): void {
  if (node.type === 'name') {
    if (!bound.some(({ name }) => name === node.name)) visit(node);
  } else if (node.type === 'function') {
    visitFreeNames(node.body, [...bound, ...node.parameters], visit);
  } else if (node.type === 'let') {
    const { name, parameters } = node;
    visitFreeNames(node.value, parameters ? [...bound, name, ...parameters] : bound, visit);
    visitFreeNames(node.body, [...bound, name], visit);
  } else if (node.type === 'comprehension') {
    const enter = (inside: readonly Name[], clause: Clause): readonly Name[] => {
      visitFreeNames('list' in clause ? clause.list : clause.condition, inside, visit);
      return 'list' in clause ? [...inside, clause.name] : inside;
    };
    visitFreeNames(node.item, node.clauses.reduce(enter, bound), visit);
  } else {
    for (const child of childrenOf(node)) visitFreeNames(child, bound, visit);
  }
}

/** The indices that a `for all` in the node binds. They need no declaration. */
export function quantifiedNames(node: Expression): string[] {
  const own = node.type === 'forAll' ? node.binders.map(({ name }) => name.name) : [];
  return [...own, ...childrenOf(node).flatMap(quantifiedNames)];
}

export function mentions(node: Expression, names: readonly Name[]): boolean {
  let isFound = false;
  visitFreeNames(node, [], (free) => (isFound ||= names.some(({ name }) => name === free.name)));
  return isFound;
}

export interface Reach {
  readonly globals: Globals;
  /** In the order of their declaration. */
  readonly symbols: GenericSymbol[];
  /** The names that the user has not defined: built-ins, blades and mistakes. */
  readonly others: Name[];
}

function symbolsOf(definition: Definition): GenericSymbol[] {
  if (definition.kind === 'symbol') return [definition.symbol];
  return definition.kind === 'deferred' ? definition.symbols : [];
}

/** What `expression` uses, directly or through the functions that it calls. */
export function reachOf(expression: Expression, definitions: Globals): Reach {
  const globals = new Map<string, Definition>();
  const others = new Map<string, Name>();
  const visit = (node: Name): void => {
    const definition = definitions.get(node.name);
    if (definition) globals.set(node.name, definition);
    else if (!others.has(node.name)) others.set(node.name, node);
  };
  visitFreeNames(expression, [], visit);
  // The loop also meets the entries that it adds.
  for (const definition of globals.values()) {
    if (definition.kind !== 'function') continue;
    visitFreeNames(definition.statement.body, definition.statement.parameters, visit);
  }
  const symbols = distinctSymbols([...globals.values()].flatMap(symbolsOf));
  return { globals, symbols, others: [...others.values()] };
}

/** In the order of their declaration. Multivectors of two algebras may share a name. */
export function distinctSymbols(symbols: readonly GenericSymbol[]): GenericSymbol[] {
  const inOrder = symbols.toSorted((a, b) => a.position - b.position);
  const distinct = [...new Map(inOrder.map((symbol) => [symbol.declaration, symbol])).values()];
  const byName = new Map<string, GenericSymbol>();
  for (const symbol of distinct) {
    const { name, kind, geometry } = symbol;
    const earlier = byName.get(name) ?? symbol;
    if (earlier.kind !== kind)
      throw new InputError(
        `${name} is used both as it was declared by ${earlier.kind} and by ${kind}`,
      );
    if (
      earlier !== symbol &&
      !(geometry && earlier.geometry && geometry.name !== earlier.geometry.name)
    )
      throw new InputError(
        `${name} is used as it was declared twice, in different ways; give one another name`,
      );
    byName.set(name, symbol);
  }
  return distinct;
}

/** Whether it can take values in a field, or is known only as a term. */
export function hasCoordinates({ kind, arity, geometry, declaration }: GenericSymbol): boolean {
  if (arity > 0 || declaration.grade) return false;
  return kind === 'multivectors'
    ? geometry !== undefined
    : kind === 'vectors' || kind === 'scalars';
}
