/** The tree that grammar/designant.peggy builds. */

export interface Source {
  /** The file's name, for messages. */
  readonly name?: string;
  readonly text: string;
}

/** Offsets into a source; `end` is excluded. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

type Node<Type extends string, Fields> = Readonly<{ type: Type; span: Span } & Fields>;

export type Operator = '+' | '-' | '*' | '/' | '^' | '·' | '∧';
export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type SymbolKind =
  | ('vectors' | 'scalars' | 'multivectors' | 'bivectors' | 'blades' | 'versors')
  | ('complex vectors' | 'noncommuting' | 'integers');
export type Property = 'versor' | 'blade' | 'complexVector' | 'invertible' | 'even' | 'odd';

export type Name = Node<'name', { name: string }>;

export interface Link<O> {
  readonly operator: O;
  readonly operand: Expression;
}

export type Suffix =
  | Node<'call', { args: { name: Name | null; value: Expression }[] }>
  | Node<'index', { indices: Expression[] }>
  | Node<'member', { name: string }>;

export type Clause = { name: Name; list: Expression } | { condition: Expression };

/** `algebra any` has no metric. */
type AlgebraSyntax = Node<'algebra', { metric: Expression[] }>;

/** An index after `for all`. */
export interface Binder {
  readonly name: Name;
  readonly bounds: readonly Link<Relation>[];
}

/** `goal given hypotheses in Cl(...)` */
export interface ClaimSyntax {
  readonly goal: Expression;
  readonly given: Expression | null;
  readonly algebra: AlgebraSyntax | null;
}

/** A range that is null is `..`: every integer. */
export interface SymbolSyntax {
  readonly name: Name;
  readonly ranges: readonly (Expression | null)[];
  readonly grade: Expression | null;
}

export type Expression =
  | Name
  | Node<'number', { digits: string; imaginary: boolean }>
  | Node<'string', { value: string }>
  | Node<'boolean', { value: boolean }>
  | Node<'list', { items: Expression[] }>
  | Node<'comprehension', { item: Expression; clauses: Clause[] }>
  | Node<'record', { entries: { name: string; value: Expression }[] }>
  | Node<'range', { from: Expression; to: Expression }>
  | Node<'function', { parameters: Name[]; body: Expression }>
  | Node<'let', { name: Name; parameters: Name[] | null; value: Expression; body: Expression }>
  | Node<'if', { condition: Expression; whenTrue: Expression; whenFalse: Expression }>
  | Node<'and', { operands: Expression[] }>
  | Node<'or', { operands: Expression[] }>
  | Node<'not', { operand: Expression }>
  | Node<'compare', { first: Expression; links: Link<Relation>[] }>
  | Node<'hasGrade', { operand: Expression; grade: Expression }>
  | Node<'is', { operand: Expression; property: Property }>
  | Node<'forAll', { body: Expression; binders: Binder[] }>
  | Node<'chain', { first: Expression; links: Link<Operator>[] }>
  | Node<'prefix', { operator: '-' | '+' | '~'; operand: Expression }>
  | Node<'postfix', { first: Expression; suffixes: Suffix[] }>;

export type Statement =
  | Node<'show', { value: Expression }>
  | Node<'assign', { name: Name; value: Expression }>
  | Node<'define', { name: Name; parameters: Name[]; body: Expression }>
  | AlgebraSyntax
  | Node<'field', { name: string }>
  | Node<'declare', { kind: SymbolKind; symbols: SymbolSyntax[] }>
  | Node<
      'verify',
      { claim: ClaimSyntax; seconds: Expression | null; lemma?: string; explains?: true }
    >
  | Node<'assume', { claim: ClaimSyntax }>
  | Node<'forget', object>
  | Node<'use', { path: string }>
  | Node<'clear', { names: Name[] }>
  | Node<'help', { topic: string | null }>;

/** The expression or statement of one type. */
export type Syntax<Type> = Extract<Expression | Statement | Suffix, { type: Type }>;

/** The name under which z prints once the user has taken `z` for something else. */
export const SPARE_VARIABLE = 'zz';

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}
