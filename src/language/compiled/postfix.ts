/** Calls, entries and fields. */
import { InputError } from '../../core/errors.js';
import type { Context } from '../context.js';
import { reachOf } from '../definitions.js';
import { TermsNeeded } from '../derivation/exact.js';
import { entryAt } from '../derivation/over-scalars.js';
import { locate } from '../errors.js';
import { textOf, type Expression, type Suffix, type Syntax } from '../syntax.js';
import { call, member } from '../values/access.js';
import type { FunctionValue, Value } from '../values/value.js';
import { boxed, type Code, type Frame, type Operand, type Scope } from './code.js';
import { isUserFunction } from './functions.js';

type Step = (target: Value, frame: Frame, context: Context) => Operand;

/** The entries of a record, or the arguments that are given by name. */
export function compileNamed(
  entries: readonly { name: string; value: Expression }[],
  scope: Scope,
): (frame: Frame, context: Context) => Map<string, Value> {
  const codes = entries.map(({ name, value }) => ({ name, code: scope.compile(value) }));
  return (frame, context) => {
    const values = new Map<string, Value>();
    for (const { name, code } of codes) {
      if (values.has(name)) throw new InputError(`${name} is given twice`);
      values.set(name, boxed(code(frame, context)));
    }
    return values;
  };
}

function compileCall({ args }: Syntax<'call'>, scope: Scope): Step {
  const positional = args.filter(({ name }) => !name).map(({ value }) => value);
  const codes = positional.map((node) => scope.compile(node));
  const byName = args.flatMap(({ name, value }) => (name ? { name: name.name, value } : []));
  const named = byName.length > 0 ? compileNamed(byName, scope) : undefined;

  /** A first argument that the built-in evaluates for itself, in a context of its choice. */
  const quoted = (frame: Frame, { geometry }: Context): FunctionValue => {
    const captured = frame.slice(0, scope.locals.length);
    return {
      kind: 'function',
      text: textOf(positional[0].span),
      symbols: reachOf(positional[0], scope.globals).symbols,
      call: (context) => boxed(codes[0]([...captured], { ...context, geometry })),
    };
  };

  return (target, frame, context) => {
    // Over terms a call may be a recurrence, or be given a label, which only `call` sees to.
    if (isUserFunction(target) && target.arity === codes.length && !named && !context.labels) {
      const operands = new Array<Operand>(codes.length);
      for (let k = 0; k < codes.length; k++) operands[k] = codes[k](frame, context);
      return target.enter(context, operands);
    }
    const isQuoting = target.kind === 'function' && args.length >= target.quotes!;
    if (isQuoting && context.ring.generic)
      throw new TermsNeeded(`${target.text} works on expressions as they are written`, false);
    const values: Value[] = [];
    for (let k = 0; k < codes.length; k++)
      values.push(isQuoting && k === 0 ? quoted(frame, context) : boxed(codes[k](frame, context)));
    return call(context, target, values, named?.(frame, context));
  };
}

function compileIndex({ indices }: Syntax<'index'>, scope: Scope): Step {
  const codes = indices.map((node) => scope.compile(node));
  return (target, frame, context) => {
    const positions = codes.map((code) => code(frame, context));
    let entry: Value | undefined = target;
    for (const k of positions)
      entry = entry?.kind === 'list' && typeof k === 'number' ? entry.items[k] : undefined;
    return entry ?? entryAt(context, target, positions.map(boxed));
  };
}

function compileSuffix(suffix: Suffix, scope: Scope): Step {
  if (suffix.type === 'member') return (target, _, context) => member(context, target, suffix.name);
  return suffix.type === 'call' ? compileCall(suffix, scope) : compileIndex(suffix, scope);
}

export function compilePostfix(node: Syntax<'postfix'>, scope: Scope): Code {
  const first = scope.compile(node.first);
  const steps = node.suffixes.map((suffix) => compileSuffix(suffix, scope));
  return (frame, context) => {
    try {
      let result = first(frame, context);
      for (let k = 0; k < steps.length; k++) result = steps[k](boxed(result), frame, context);
      return result;
    } catch (error) {
      throw locate(error, node.span);
    }
  };
}
