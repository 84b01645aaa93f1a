/** An expression is compiled to a closure, which finds its local names in the slots of a frame. */
import type { Fraction } from 'fraction.js';
import type { Context } from '../context.js';
import type { Globals } from '../definitions.js';
import { locate } from '../errors.js';
import type { Expression, Name, Span } from '../syntax.js';
import { EXACT } from '../values/fields.js';
import { integer, type Value } from '../values/value.js';

/** A number is an exact integer below 2^53, which is the same in every field. It needs no allocation. */
export type Operand = Value | number;

/** Each call has its own. Loops overwrite their slots, so what outlives a turn must take a copy. */
export type Frame = Operand[];

export type Code = (frame: Frame, context: Context) => Operand;

/** The names in force at one place of an expression. */
export class Scope {
  constructor(
    private readonly compiler: (node: Expression, scope: Scope) => Code,
    readonly globals: Globals,
    /** The name of each slot, the innermost last. */
    readonly locals: readonly string[] = [],
  ) {}

  compile(node: Expression): Code {
    return this.compiler(node, this);
  }

  with(names: readonly Name[]): Scope {
    const locals = [...this.locals, ...names.map(({ name }) => name)];
    return new Scope(this.compiler, this.globals, locals);
  }
}

const SHARED = Array.from({ length: 1024 }, (_, k) => integer(k));

export function boxed(x: Operand): Value {
  if (typeof x !== 'number') return x;
  return x >= 0 && x < SHARED.length ? SHARED[x] : integer(x);
}

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);

/** A number, if x can be one. */
export function unboxed(x: Operand): Operand {
  if (typeof x === 'number' || x.kind !== 'scalar' || x.field !== EXACT) return x;
  const { s, n, d } = x.value as Fraction;
  if (d !== 1n || n > LARGEST) return x;
  return s < 0n ? -Number(n) : Number(n);
}

/** Gives errors their place. Code that recursions pass through does this itself, to spare the stack. */
export function located(span: Span, code: Code): Code {
  return (frame, context) => {
    try {
      return code(frame, context);
    } catch (error) {
      throw locate(error, span);
    }
  };
}
