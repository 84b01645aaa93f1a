/**
 * A method declares its options once, in a table beside it. The library's checks (here), the
 * language's arguments (language/builtins/options.ts), the command's flags (cli/flags.ts) and the
 * help of both come from that table.
 */
import { checkChoice, checkInteger, checkNonNegative, quote } from './checks.js';
import { InputError } from './errors.js';
import { suggestion } from './suggest.js';
import { warn } from './warnings.js';

/** These lie in the field or the space of the call, so the method itself reads them. */
export type DataKind = 'scalar' | 'scalars' | 'vector' | 'vectors';
export type OptionKind = 'count' | 'number' | 'boolean' | 'text' | 'choice' | DataKind | 'other';

interface Details<Value> {
  /** A default that depends on the call belongs in the summary instead. */
  readonly default?: Value;
  readonly required?: true;
  /** The command's spelling, where it is not `--the-name <value>`; false if it has no such flag. */
  readonly flag?: string | false;
}

interface CountDetails extends Details<number> {
  /** The default is 0. */
  readonly least?: number;
  /** Admits Infinity, which the language and the command write as `all`. */
  readonly orAll?: true;
}

export interface Option<Value = unknown, Kind = OptionKind>
  extends Details<Value>, Pick<CountDetails, 'least' | 'orAll'> {
  readonly kind: Kind;
  /** A phrase in lower case, without a full stop. */
  readonly summary: string;
  readonly choices?: readonly string[];
}

export type OptionTable = Readonly<Record<string, Option>>;

function ofKind<Value, Kind extends OptionKind, Allowed extends object = Details<Value>>(
  kind: Kind,
) {
  return <const D extends Allowed | object = object>(
    summary: string,
    details?: D & Allowed,
  ): Option<Value, Kind> & NoInfer<Marks<D>> => ({ kind, summary, ...details }) as never;
}

/** What the type of an option remembers of its details. */
type Marks<D> = (D extends { default: unknown } ? { readonly default: unknown } : unknown) &
  (D extends { required: true } ? { readonly required: true } : unknown);

/** The entries of a table: `{ order: option.count('the order', { least: 1, default: 5 }) }`. */
export const option = {
  count: ofKind<number, 'count', CountDetails>('count'),
  /** A finite float of at least 0, such as a tolerance. */
  number: ofKind<number, 'number'>('number'),
  boolean: ofKind<boolean, 'boolean'>('boolean'),
  text: ofKind<string, 'text'>('text'),
  choice: <const C extends string, const D extends object = object>(
    summary: string,
    choices: readonly C[],
    details?: D & Details<NoInfer<C>>,
  ): Option<NoInfer<C>, 'choice'> & NoInfer<Marks<D>> =>
    ({ kind: 'choice', summary, choices, ...details }) as never,
  scalar: ofKind<unknown, 'scalar'>('scalar'),
  scalars: ofKind<unknown, 'scalars'>('scalars'),
  vector: ofKind<unknown, 'vector'>('vector'),
  vectors: ofKind<unknown, 'vectors'>('vectors'),
  /** A callback, say. The method checks it, and a front end offers it only with a reader of its own. */
  other: <Value = unknown>(summary: string, details?: Details<Value>): Option<Value, 'other'> => ({
    kind: 'other',
    summary,
    ...details,
  }),
};

export type ValueOf<O, Data = object> =
  O extends Option<infer Value, infer Kind>
    ? Kind extends keyof Data
      ? Data[Kind]
      : Value
    : never;

type KeysWith<Table, Mark> = { [K in keyof Table]: Table[K] extends Mark ? K : never }[keyof Table];

type WithDefaults<Options, Table> = Options & {
  readonly [K in KeysWith<Table, { default: unknown }> & keyof Options]-?: NonNullable<Options[K]>;
};

function checkValue(name: string, { kind, least, orAll, choices }: Option, value: unknown): void {
  if (kind === 'count' && !(orAll && value === Infinity))
    checkInteger(name, value as number, least);
  else if (kind === 'number') checkNonNegative(name, value as number);
  else if (kind === 'choice') checkChoice(name, value as string, choices ?? []);
  else if (kind === 'boolean' && typeof value !== 'boolean')
    warn(`${name} should be true or false, got ${quote(value)}`);
}

/** Those of `options` that the table declares and that are given: what one method hands to another. */
export function pickOptions<Options extends object, Table extends OptionTable>(
  table: Table,
  options: Options,
): Pick<Options, keyof Table & keyof Options> {
  const entries = Object.keys(table).map((name) => [name, options[name as keyof Options]] as const);
  return Object.fromEntries(
    entries.filter(([, value]) => (value ?? undefined) !== undefined),
  ) as never;
}

/**
 * A caller's options, checked and with their defaults. An unknown one is left out with a warning.
 * It does not compile unless the table declares every member of the options' type.
 */
export function readOptions<
  Options extends object,
  Table extends OptionTable & Record<keyof Options, Option>,
>(method: string, table: Table, options: Options | undefined): WithDefaults<Options, Table> {
  const names = Object.keys(table);
  const isRecord = typeof options === 'object' && options !== null && !Array.isArray(options);
  if (!isRecord && options !== undefined)
    warn(`${method} takes its options as { ${names.join(', ')} }, and ignores ${quote(options)}`);
  for (const [name, value] of isRecord ? Object.entries(options) : []) {
    if (value === undefined || names.includes(name)) continue;
    const advice = suggestion(name, names) || `; it has ${names.join(', ') || 'none'}`;
    warn(`${method} has no option ${name}${advice}`);
  }
  const read: Record<string, unknown> = isRecord ? pickOptions(table, options) : {};
  for (const [name, declared] of Object.entries<Option>(table)) {
    if (name in read) checkValue(name, declared, read[name]);
    else if (declared.required) throw new InputError(`${method} needs the option ${name}`);
    else if (declared.default !== undefined) read[name] = declared.default;
  }
  return read as WithDefaults<Options, Table>;
}

/** The line of help: the summary, the choices and the default. */
export function describeOption({ summary, choices, orAll, default: fallback }: Option): string {
  const values = choices ? `: ${choices.join(', ')}` : orAll ? ', or all' : '';
  const shown = fallback === Infinity ? 'all' : (fallback as string | number | boolean | undefined);
  return `${summary}${values}${shown === undefined ? '' : ` (default: ${shown})`}`;
}
