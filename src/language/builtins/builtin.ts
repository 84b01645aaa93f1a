/** How a built-in is declared. Its entry is also its help, its completion and its reference. */
import { InputError } from '../../core/errors.js';
import { withWarnings } from '../../core/warnings.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import type { Reader } from '../values/read.js';
import { list, type FunctionValue, type NamedArguments, type Value } from '../values/value.js';
import { readersOf, type OptionReaders, type Options } from './options.js';

export type { OptionReaders, Options };

export interface Builtin {
  /**
   * The name and the parameters, such as `pade(f, l, m, tolerance?)`. Any argument can be given by
   * name; `?` marks an optional one. `f(...xs)` takes any number, as one list. A constant has no brackets.
   */
  readonly signature: string;
  /** What it gives, in a sentence or two. */
  readonly summary: string;
  /** Statements that run in a new session. The reference page shows what they print. */
  readonly example: string;
  /** The options in the signature. Help describes those that come from a method's table. */
  readonly options?: OptionReaders<never>;
  /** Deprecated names, which still run. */
  readonly oldNames?: readonly string[];
  /** Set this if it rounds even under `field rational`. `verify` then leaves a claim undecided. */
  readonly rounds?: boolean;
  /** Set this if it makes multivectors of the current algebra from numbers. */
  readonly makesBlades?: boolean;
  /** With at least so many arguments, the first comes unevaluated. See derivation/arguments.ts. */
  readonly quotes?: number;
  readonly run: (args: Arguments, context: Context) => Value;
}

/** One file of builtins/, and one section of the reference page. */
export interface Topic {
  readonly title: string;
  readonly builtins: readonly Builtin[];
}

export function topic(title: string, builtins: readonly Builtin[]): Topic {
  return { title, builtins };
}

/** `f(x, a?, b?)`, from `f(x)` and the options a and b. One that is named already stays as it is. */
export function withOptions(signature: string, options: OptionReaders<never>): string {
  const named = parametersOf({ signature });
  const optional = readersOf(options).map(([name]) => (named.includes(name) ? '' : `, ${name}?`));
  return `${signature.slice(0, -1)}${optional.join('')})`;
}

/** A built-in whose `options` follow the parameters of its signature. */
export function method(entry: Builtin & Required<Pick<Builtin, 'options'>>): Builtin {
  return { ...entry, signature: withOptions(entry.signature, entry.options) };
}

/** The arguments of one call. The readers are in values/read.ts. */
export class Arguments {
  constructor(
    private readonly name: string,
    private readonly values: ReadonlyMap<string, Value | undefined>,
  ) {}

  get<R>(parameter: string, read: Reader<R>): R {
    const value = this.values.get(parameter);
    if (!value) throw new InputError(`${this.name} needs its argument ${parameter}`);
    try {
      return read(value);
    } catch (error) {
      // Only plain bad input is reworded: the classes derived from it carry signals.
      if ((error as Error).constructor === InputError)
        (error as Error).message =
          `${this.name}, argument ${parameter}: ${(error as Error).message}`;
      throw error;
    }
  }

  optional<R>(parameter: string, read: Reader<R>): R | undefined {
    return this.values.get(parameter) && this.get(parameter, read);
  }

  /** Those of these optional arguments that were given, as the library takes its options. */
  options<Within, R extends OptionReaders<Within>>(readers: R, within?: Within): Options<R> {
    const entries = readersOf<Within>(readers)
      .filter(([parameter]) => this.values.get(parameter))
      .map(([parameter, read]) => [parameter, this.get(parameter, (x) => read(x, within!))]);
    return Object.fromEntries(entries) as Options<R>;
  }

  /** The values of those options that are data, and so have a say in the choice of the field. */
  data(readers: OptionReaders<never>): Value[] {
    return readersOf(readers).flatMap(([parameter, read]) =>
      read.length > 1 ? (this.values.get(parameter) ?? []) : [],
    );
  }
}

/** Marks the evaluation as rounded, or refuses it where only exact values will do. */
export function startRounding(context: Context, subject: string): void {
  if (context.exactOnly)
    throw new NotExactError(`${subject} rounds, and here only exact values can be used`);
  context.work.rounded = true;
}

/** All that it takes to call a built-in. */
type Callable = Pick<Builtin, 'signature' | 'rounds' | 'quotes' | 'run'>;

export function nameOf({ signature }: Pick<Builtin, 'signature'>): string {
  return signature.split('(')[0];
}

export function parametersOf(builtin: Pick<Builtin, 'signature'>): string[] {
  return builtin.signature.slice(nameOf(builtin).length).match(/\w+/g) ?? [];
}

function argumentsOf(builtin: Callable, args: Value[], named?: NamedArguments): Arguments {
  const name = nameOf(builtin);
  const parameters = parametersOf(builtin);
  const given = builtin.signature.includes('(...') ? [list(args)] : args;
  const values = matchArguments(name, parameters, given, named);
  return new Arguments(name, new Map(parameters.map((parameter, k) => [parameter, values[k]])));
}

/** A function that is a field of a result. It has no name of its own, so it prints as its signature. */
export function fieldFunction(callable: Callable, context: Context): Value {
  return { ...(builtinValue(callable, context) as FunctionValue), text: callable.signature };
}

/** The constant itself, or the function as a value. */
export function builtinValue(builtin: Callable, context: Context): Value {
  const call = (caller: Context, args: Value[], named?: NamedArguments): Value => {
    if (builtin.rounds) startRounding(caller, nameOf(builtin));
    return withWarnings(
      (message) => caller.note(`warning: ${message}`),
      () => builtin.run(argumentsOf(builtin, args, named), caller),
    );
  };
  return builtin.signature.includes('(')
    ? { kind: 'function', text: nameOf(builtin), call, quotes: builtin.quotes }
    : call(context, []);
}
