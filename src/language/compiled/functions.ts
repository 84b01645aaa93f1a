/** The user's functions and local names, and the memory of a recursion. */
import { InputError } from '../../core/errors.js';
import { identityOf } from '../../core/memory.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { LIMITS, checkLimit } from '../limits.js';
import { textOf, type Expression, type Name, type Syntax } from '../syntax.js';
import { weightOf, type FunctionValue, type Value } from '../values/value.js';
import { boxed, unboxed, type Code, type Frame, type Operand, type Scope } from './code.js';

/** Past this many results, or for a heavier one, a recursion stops remembering. */
const MAX_RECALLED = 200_000;
const MAX_RECALLED_WEIGHT = 10_000;

type Tree = Map<unknown, unknown>;

/** Integers and terms are known by their value, and other arguments by their identity. */
function keyOf(x: Operand): number | string {
  const key = unboxed(x);
  return typeof key === 'number' ? key : identityOf(key.kind === 'term' ? key.term : key);
}

/** Results by their arguments, in a tree with a level for each argument. */
export class Recalled {
  private readonly root: Tree = new Map();
  private size = 0;
  private branches = 0;

  constructor(private readonly arity: number) {}

  get(args: readonly Operand[]): Operand | undefined {
    let tree: Tree | undefined = this.root;
    for (let k = 0; k < this.arity - 1 && tree; k++)
      tree = tree.get(keyOf(args[k])) as Tree | undefined;
    return tree?.get(this.lastKey(args)) as Operand | undefined;
  }

  set(args: readonly Operand[], result: Operand): void {
    if (this.size >= MAX_RECALLED || this.branches >= 2 * MAX_RECALLED) return;
    if (typeof result !== 'number' && weightOf(result) >= MAX_RECALLED_WEIGHT) return;
    let tree = this.root;
    for (let k = 0; k < this.arity - 1; k++) {
      const key = keyOf(args[k]);
      if (!tree.has(key)) {
        tree.set(key, new Map());
        this.branches++;
      }
      tree = tree.get(key) as Tree;
    }
    tree.set(this.lastKey(args), result);
    this.size++;
  }

  private lastKey(args: readonly Operand[]): unknown {
    return this.arity > 0 && keyOf(args[this.arity - 1]);
  }
}

interface UserFunction extends FunctionValue {
  readonly arity: number;
  /** A call with just the right arguments. Their array may become the frame. */
  readonly enter: (context: Context, args: Operand[]) => Operand;
}

export function isUserFunction(x: Value): x is UserFunction {
  return 'enter' in x;
}

/**
 * What makes the function, given the values of the slots of `scope`. Functions have no side effects,
 * so while one is running, its calls to itself are remembered. A recurrence such as the cross rule
 * then takes polynomial time as it is written.
 */
export function compileFunction(
  name: string,
  { parameters, body }: { parameters: readonly Name[]; body: Expression },
  scope: Scope,
): (captured: Frame) => FunctionValue {
  const names = parameters.map((parameter) => parameter.name);
  const text = `(${names.join(', ')}) -> ${textOf(body.span)}`;
  // It is compiled at the first call, since its body may name it.
  let code: Code | undefined;
  return (captured) => {
    const enter: UserFunction['enter'] = (context, args) => {
      const { work } = context;
      const recalled = work.recalled.get(self);
      const known = recalled?.get(args);
      if (known !== undefined) return known;
      context.checkpoint();
      checkLimit('the depth of the recursion', work.depth + 1, LIMITS.recursion);
      code ??= scope.with(parameters).compile(body);
      if (!recalled) work.recalled.set(self, new Recalled(names.length));
      work.depth++;
      try {
        const result = code(captured.length > 0 ? captured.concat(args) : args, context);
        recalled?.set(args, result);
        return result;
      } finally {
        work.depth--;
        if (!recalled) work.recalled.delete(self);
      }
    };
    const call: FunctionValue['call'] = (context, given, named) => {
      const args = matchArguments(name, names, given, named);
      const missing = args.indexOf(undefined);
      if (missing >= 0) throw new InputError(`${name} needs its argument ${names[missing]}`);
      return boxed(enter(context, args as Value[]));
    };
    const self: UserFunction = { kind: 'function', text, call, arity: names.length, enter };
    return self;
  };
}

export function compileLambda(node: Syntax<'function'>, scope: Scope): Code {
  const make = compileFunction('the function', node, scope);
  return (frame) => make(frame.slice(0, scope.locals.length));
}

/** A local function can call itself. */
function compileLocalFunction(
  name: Name,
  parameters: Name[],
  body: Expression,
  scope: Scope,
): Code {
  const make = compileFunction(name.name, { parameters, body }, scope.with([name]));
  return (frame) => {
    const captured = frame.slice(0, scope.locals.length);
    const self = make(captured);
    captured.push(self);
    return self;
  };
}

export function compileLet({ name, parameters, value, body }: Syntax<'let'>, scope: Scope): Code {
  const slot = scope.locals.length;
  const local = parameters
    ? compileLocalFunction(name, parameters, value, scope)
    : scope.compile(value);
  const rest = scope.with([name]).compile(body);
  return (frame, context) => {
    frame[slot] = local(frame, context);
    return rest(frame, context);
  };
}
