/** A function that calls itself, at a symbolic index, is a recurrence: its call stays a call. */
import { InputError } from '../../core/errors.js';
import { entryOf, identityOf } from '../../core/memory.js';
import { call as callFormula } from '../../notation/index.js';
import { checkClosed } from '../../prover/search/recurrence.js';
import { symbol } from '../../terms/build.js';
import { printedSize, termFormula } from '../../terms/format.js';
import { isInteger, sortOf } from '../../terms/sorts.js';
import { declareSymbol, type Declaration, type Sort, type Term } from '../../terms/term.js';
import { declarationsOf, freshCopy, isAtom, substitute } from '../../terms/walk.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { reachOf, type Definition, type Globals } from '../definitions.js';
import type { Syntax } from '../syntax.js';
import type { Geometry } from '../values/geometry.js';
import { describe, isElement, type FunctionValue, type Value } from '../values/value.js';
import { geometryOf, toTerm, valueOfNode } from './terms.js';

/** A call with longer arguments makes a poor name for its value. */
const LONGEST_LABEL = 12;

interface Known {
  readonly declaration: Declaration;
  readonly geometry?: Geometry;
}

/** Later claims must meet the same symbol, or no lemma about it would apply. */
const recurrences = new WeakMap<Definition, Map<string, Known>>();
/** The entries made while the sort of a recurrence is still a guess. */
const provisional: [Map<string, Known>, string][] = [];

const isTermLike = (x: Value): boolean =>
  x.kind === 'term' || x.kind === 'quotient' || isElement(x);
const hasSymbolicIndex = (x: Value): boolean => x.kind === 'term' && x.term.isArithmetic;

/** Gives a compound value the name under which the user knows it. */
export function labelled(
  context: Context,
  value: Value,
  name: string,
  args?: readonly Value[],
): Value {
  const { labels } = context;
  if (!labels || value.kind !== 'term' || value.term.isArithmetic || Boolean(isAtom(value.term)))
    return value;
  const operands = (args ?? []).map((x) =>
    x.kind === 'term' || x.kind === 'scalar' ? toTerm(x) : undefined,
  );
  if (
    labels.has(value.term) ||
    !operands.every((x) => x && printedSize(x, labels) <= LONGEST_LABEL)
  )
    return value;
  if (operands.includes(value.term)) return value;
  const { isScalar } = value.term;
  const formulas = operands.map((x) => termFormula(x!, labels));
  labels.set(
    value.term,
    args
      ? callFormula(name, formulas, isScalar)
      : { kind: 'name', role: isScalar ? 'scalar' : 'noncommuting', name, indices: [] },
  );
  return value;
}

function parameterSort(x: Term): Sort {
  return isInteger(x)
    ? 'integer'
    : x.isScalar
      ? 'scalar'
      : sortOf(x) === 'noncommuting'
        ? 'noncommuting'
        : 'multivector';
}

/** The function of a definition, which at a symbolic index gives an entry of its recurrence. */
export function asRecurrence(
  definition: Definition & { statement: Syntax<'define'> },
  globals: Globals,
  plain: FunctionValue,
): FunctionValue {
  const { name, parameters, body } = definition.statement;
  const names = parameters.map((parameter) => parameter.name);
  let reach: ReturnType<typeof reachOf> | undefined;

  const define = (
    context: Context,
    args: readonly Value[],
    implicit: readonly Term[],
    table: Map<string, Known>,
    key: string,
  ): Known => {
    const own = args.map((x, k) =>
      isTermLike(x) ? symbol(declareSymbol(names[k], parameterSort(toTerm(x)))) : undefined,
    );
    const isMatrix = [
      ...reach!.symbols.map(({ declaration }) => declaration),
      ...declarationsOf(own.flatMap((x) => x ?? [])),
    ].some(({ sort }) => sort === 'noncommuting');
    const start = provisional.length;
    const undo = (): void => provisional.splice(start).forEach(([map, entry]) => map.delete(entry));
    // It is a scalar if its body is one whenever its calls are: by induction on the calls.
    const attempt = (sort: Sort): Known | undefined => {
      const declaration: Declaration = {
        ...declareSymbol(name.name, sort),
        recurrence: undefined,
        implicit: implicit.length,
      };
      table.set(key, { declaration });
      provisional.push([table, key]);
      const value = plain.call(
        { ...context, labels: new Map() },
        args.map((x, k) => (own[k] ? valueOfNode(own[k]) : x)),
      );
      if (!isTermLike(value))
        throw new InputError(
          `at a symbolic index ${name.name} must give a scalar or a multivector, not ${describe(value)}`,
        );
      if (sort === 'scalar' && !toTerm(value).isScalar) return undefined;
      const copies = implicit.map(freshCopy);
      declaration.recurrence = {
        parameters: [...own.flatMap((x) => x ?? []), ...copies],
        body: substitute(toTerm(value), new Map(implicit.map((x, k) => [x, copies[k]]))),
      };
      checkClosed(name.name, declaration.recurrence);
      return table.set(key, { declaration, geometry: geometryOf([value]) }).get(key);
    };
    try {
      const known =
        attempt('scalar') ?? (undo(), attempt(isMatrix ? 'noncommuting' : 'multivector')!);
      if (start === 0) provisional.length = 0;
      return known;
    } catch (error) {
      undo();
      throw error;
    }
  };

  const call: FunctionValue['call'] = (context, given, named) => {
    if (!context.labels) return plain.call(context, given, named);
    const matched = matchArguments(name.name, names, given, named);
    const args = matched.filter((x) => x !== undefined);
    reach ??= reachOf({ type: 'function', parameters, body, span: body.span }, globals);
    if (
      args.length < names.length ||
      !args.some(hasSymbolicIndex) ||
      reach.globals.get(name.name) !== definition
    )
      return labelled(context, plain.call(context, given, named), name.name, args);
    const implicit = reach.symbols
      .filter(({ kind, arity }) => kind === 'integers' && arity === 0)
      .map(({ declaration }) => symbol(declaration));
    const key = [
      ...[...reach.globals.values()].map((used) =>
        identityOf(used.kind === 'symbol' ? used.symbol.declaration : used),
      ),
      ...args.map((x) =>
        isTermLike(x)
          ? parameterSort(toTerm(x))
          : identityOf(x.kind === 'sequence' && x.indices.length === 0 ? x.symbol.declaration : x),
      ),
      context.geometry?.name,
    ].join();
    const table = entryOf(recurrences, definition, () => new Map());
    const { declaration, geometry } = table.get(key) ?? define(context, args, implicit, table, key);
    const entry = symbol(declaration, [...args.filter(isTermLike).map(toTerm), ...implicit]);
    return valueOfNode(entry, geometryOf([...args, valueOfNode(entry, geometry)]));
  };
  return { ...plain, call };
}
