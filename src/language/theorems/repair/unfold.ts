/** A claim in which one definition has another body, written out so that it stands alone. */
import { reachOf, type Definition, type Globals } from '../../definitions.js';
import { textOf, type Expression, type Name } from '../../syntax.js';
import { isAtomic, isEnclosed, partsOf, spliced, type Splice } from './text.js';

export interface Formula {
  readonly parameters?: readonly Name[];
  readonly body: Expression;
}

export function formulaOf(definition: Definition | undefined): Formula | undefined {
  if (definition?.kind === 'function') return definition.statement;
  return definition?.kind === 'deferred' ? { body: definition.recipe.expression } : undefined;
}

/** The user's definitions that an expression rests on, the nearest first. A family of symbols is none. */
export function formulasUnder(
  roots: readonly Expression[],
  globals: Globals,
): Map<string, Formula> {
  const found = new Map<string, Formula>();
  const pending = [...roots];
  for (const node of pending)
    for (const [name, definition] of reachOf(node, globals).globals) {
      const formula = formulaOf(definition);
      const isFamily =
        definition.kind === 'deferred' &&
        definition.symbols.some(({ family }) => family?.statement.startsWith(`${name} =`));
      if (!formula || isFamily || found.has(name)) continue;
      found.set(name, formula);
      pending.push(formula.body);
    }
  return found;
}

/** Text, and whether it needs no brackets. */
type Written = readonly [text: string, isAtomic: boolean];

/** The text of the node, with each of these definitions written out. None may call itself. */
export function unfolded(
  node: Expression,
  formulas: ReadonlyMap<string, Formula>,
  values: ReadonlyMap<string, Written> = new Map(),
): Written {
  const inside = (part: Expression): Written => unfolded(part, formulas, values);
  const splice = (part: Expression): Splice => {
    const [text, isPlain] = inside(part);
    const isSafe = isPlain || !isAtomic(part) || isEnclosed(part);
    return [part.span.start, part.span.end, isSafe ? text : `(${text})`];
  };
  const formulaFor = (x: Expression): Formula | undefined =>
    x.type === 'name' && !values.has(x.name) ? formulas.get(x.name) : undefined;
  if (node.type === 'name') {
    const formula = formulaFor(node);
    if (!formula) return values.get(node.name) ?? [node.name, true];
    const body = unfolded(formula.body, formulas);
    const names = formula.parameters?.map(({ name }) => name).join(', ');
    return names === undefined ? body : [`(${names}) -> ${body[0]}`, false];
  }
  const called = node.type === 'postfix' && formulaFor(node.first);
  const [call] = node.type === 'postfix' ? node.suffixes : [];
  if (!called || call.type !== 'call' || called.parameters?.length !== call.args.length)
    return [spliced(node.span, partsOf(node).map(splice)), isAtomic(node)];
  const args = call.args.map(
    ({ name, value }, k) => [(name ?? called.parameters![k]).name, inside(value)] as const,
  );
  const body = unfolded(called.body, formulas, new Map(args));
  const rest = { ...node.span, start: call.span.end };
  if (textOf(rest) === '') return body;
  return [
    `(${body[0]})${spliced(
      rest,
      partsOf(node)
        .slice(1 + args.length)
        .map(splice),
    )}`,
    true,
  ];
}
