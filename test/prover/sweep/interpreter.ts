/** A second reader of the part of the language that the generated claims use. */
import { NoValue, gradeOf, type Element, type Ring } from './arithmetic.js';

/** A number is a scalar, and a function is also a sequence. */
export type Value = number | boolean | Element | { items: Value[] } | ((...args: Value[]) => Value);
export type Names = ReadonlyMap<string, Value>;
export type Code = (ring: Ring, names: Names) => Value;

/** The sequence has no entry there. */
export class NotShown extends NoValue {}

const lift = (ring: Ring, x: Value): Element =>
  typeof x === 'number' ? ring.scalar(x) : (x as Element);
const itemsOf = (x: Value): Value[] => (x as { items: Value[] }).items;
const isZero = (ring: Ring, x: Value): boolean => lift(ring, x).every(ring.numbers.isZero);

function real(ring: Ring, x: Value): number {
  if (typeof x === 'number') return x;
  if (hasGrade(ring, x, 0)) return (x as Element)[0];
  throw new NoValue();
}

function add(ring: Ring, x: Value, y: Value, sign = 1): Value {
  if (typeof x === 'number' && typeof y === 'number') return ring.numbers.reduce(x + sign * y);
  const [a, b] = [lift(ring, x), lift(ring, y)];
  return ring.build((k) => a[k] + sign * b[k]);
}

function mul(ring: Ring, x: Value, y: Value, keeps?: Parameters<Ring['mul']>[2]): Value {
  if (typeof x === 'number' && typeof y === 'number') return ring.numbers.reduce(x * y);
  return ring.mul(lift(ring, x), lift(ring, y), keeps);
}

function inverse(ring: Ring, x: Value): Value {
  if (isZero(ring, x)) throw new NoValue();
  if (typeof x === 'number') return ring.numbers.invert(x);
  const partner = ring.reverse(x as Element);
  const norm = ring.mul(x as Element, partner);
  return hasGrade(ring, norm, 0)
    ? mul(ring, partner, inverse(ring, norm[0]))
    : ring.inverse(x as Element);
}

function power(ring: Ring, x: Value, n: number): Value {
  if (n < 0) return power(ring, inverse(ring, x), -n);
  if (n <= 1) return n === 1 ? x : 1;
  const half = power(ring, x, n >> 1);
  return mul(ring, mul(ring, half, half), n % 2 ? x : 1);
}

function hasGrade(ring: Ring, x: Value, r: number): boolean {
  return isZero(ring, add(ring, x, ring.grade(lift(ring, x), r), -1));
}

const involute = (ring: Ring, x: Value): Value =>
  ring.build((k) => lift(ring, x)[k] * (-1) ** gradeOf(k));
const reverse = (ring: Ring, x: Value): Value =>
  typeof x === 'number' ? x : ring.reverse(x as Element);

function root(x: number): number {
  if (x < -1e-9) throw new NoValue();
  return Math.sqrt(Math.max(0, x));
}

function exponential(ring: Ring, x: Value): Value {
  let [total, term]: Value[] = [1, 1];
  for (let k = 1; k < 20; k++)
    total = add(ring, total, (term = mul(ring, mul(ring, term, x), 1 / (64 * k))));
  return power(ring, total, 64);
}

const FUNCTIONS: Record<string, (ring: Ring, ...args: Value[]) => Value> = {
  involute,
  conjugate: (ring, x) => involute(ring, reverse(ring, x)),
  grade: (ring, x, r) => ring.grade(lift(ring, x), r as number),
  leftContraction: (ring, x, y) => mul(ring, x, y, (r, s, t) => t === s - r),
  sum: (ring, list) => itemsOf(list).reduce((x, y) => add(ring, x, y), 0),
  product: (ring, list) => itemsOf(list).reduce((x, y) => mul(ring, x, y), 1),
  sqrt: (ring, x) => root(real(ring, x)),
  abs: (ring, x) => Math.abs(real(ring, x)),
  cos: (ring, x) => Math.cos(real(ring, x)),
  sin: (ring, x) => Math.sin(real(ring, x)),
  exp: exponential,
  norm: (ring, x) => root(Math.abs(lift(ring, mul(ring, x, reverse(ring, x)))[0])),
  matrix: (_, rows) => itemsOf(rows).flatMap(itemsOf) as number[],
  family: (_, first, list) => (k) => {
    const item = itemsOf(list)[(k as number) - (first as number)];
    if (item === undefined) throw new NotShown();
    return item;
  },
};

/** From the loosest binding to the tightest. */
const OPERATORS: Record<string, (ring: Ring, x: Value, y: Value) => Value>[] = [
  {
    '==': (ring, x, y) => isZero(ring, add(ring, x, y, -1)),
    '!=': (ring, x, y) => !isZero(ring, add(ring, x, y, -1)),
    '<': (ring, x, y) => real(ring, x) < real(ring, y),
    '>': (ring, x, y) => real(ring, x) > real(ring, y),
    '<=': (ring, x, y) => real(ring, x) <= real(ring, y) + 1e-9,
    '>=': (ring, x, y) => real(ring, x) >= real(ring, y) - 1e-9,
  },
  { '+': add, '-': (ring, x, y) => add(ring, x, y, -1) },
  { '*': mul, '/': (ring, x, y) => mul(ring, x, inverse(ring, y)) },
  { '·': (ring, x, y) => mul(ring, x, y, (r, s, t) => t === Math.abs(r - s)) },
  { '∧': (ring, x, y) => mul(ring, x, y, (r, s, t) => t === r + s) },
];

function hasProperty(ring: Ring, x: Value, word: string): boolean {
  if (word === 'even') return isZero(ring, add(ring, x, involute(ring, x), -1));
  if (word !== 'invertible')
    return hasGrade(ring, x, ['scalar', 'vector', 'bivector'].indexOf(word));
  try {
    return inverse(ring, x) !== undefined;
  } catch {
    return false;
  }
}

function named(ring: Ring, names: Names, name: string): Value {
  if (names.has(name)) return names.get(name)!;
  if (name === 'pi') return Math.PI;
  if (name in FUNCTIONS) return (...args) => FUNCTIONS[name](ring, ...args);
  if (!/^e\d+$/.test(name)) throw new Error(`${name} has no value`);
  const blade = [...name.slice(1)].reduce((bits, digit) => bits + 2 ** (Number(digit) - 1), 0);
  return ring.build((k) => Number(k === blade));
}

class Reader {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = text.match(/\w+|[=!<>]=|\.\.|\S/g)!;
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() !== undefined;
  }

  private after(token: string, level?: number): Code {
    if (!this.take(token)) throw new Error(`expected ${token} before ${this.tokens.join(' ')}`);
    return level === undefined ? this.expression() : this.chain(level);
  }

  expression(): Code {
    if (this.take('if')) {
      const [test, yes, no] = [this.expression(), this.after('then'), this.after('else')];
      return (ring, names) => (test(ring, names) ? yes : no)(ring, names);
    }
    const left = this.relation();
    const word = ['and', 'or'].find((token) => this.take(token));
    if (!word) return left;
    const right = this.expression();
    return (ring, names) =>
      left(ring, names) === (word === 'and') ? right(ring, names) : word === 'or';
  }

  private relation(): Code {
    const x = this.chain(0);
    if (this.take('has')) {
      const grade = this.after('grade', 1);
      return (ring, names) => hasGrade(ring, x(ring, names), grade(ring, names) as number);
    }
    if (!this.take('is')) return x;
    this.take('a');
    const word = this.tokens.shift()!;
    return (ring, names) => hasProperty(ring, x(ring, names), word);
  }

  private chain(level: number): Code {
    if (level === OPERATORS.length) return this.unary();
    let code = this.chain(level + 1);
    while (this.tokens[0] in OPERATORS[level]) {
      const [left, operate, right] = [
        code,
        OPERATORS[level][this.tokens.shift()!],
        this.chain(level + 1),
      ];
      code = (ring, names) => operate(ring, left(ring, names), right(ring, names));
    }
    return code;
  }

  private unary(): Code {
    const prefix = ['-', '~'].find((token) => this.take(token));
    if (prefix) {
      const x = this.unary();
      return (ring, names) =>
        prefix === '-' ? add(ring, 0, x(ring, names), -1) : reverse(ring, x(ring, names));
    }
    let code = this.primary();
    for (let open; (open = ['(', '['].find((token) => this.take(token)));) {
      const [head, args] = [code, this.items(this.expression(), open === '(' ? ')' : ']')];
      code = (ring, names) =>
        (head(ring, names) as (...args: Value[]) => Value)(...args.map((arg) => arg(ring, names)));
    }
    if (!this.take('^')) return code;
    const [base, exponent] = [code, this.unary()];
    return (ring, names) => power(ring, base(ring, names), exponent(ring, names) as number);
  }

  private items(first: Code, close: string): Code[] {
    return this.take(close) ? [first] : [first, ...this.items(this.after(','), close)];
  }

  private primary(): Code {
    const token = this.tokens.shift()!;
    if (token === '(') return this.items(this.expression(), ')')[0];
    if (/^\d/.test(token))
      return ({ numbers }) =>
        [...token].reduce((n, digit) => numbers.reduce(10 * n + Number(digit)), 0);
    if (token !== '[') return (ring, names) => named(ring, names, token);
    const first = this.expression();
    if (!this.take('for')) {
      const items = this.items(first, ']');
      return (ring, names) => ({ items: items.map((item) => item(ring, names)) });
    }
    const [index, from, [to]] = [
      this.tokens.shift()!,
      this.after('in', 1),
      this.items(this.after('..', 1), ']'),
    ];
    return (ring, names) => {
      const [low, high] = [from(ring, names), to(ring, names)] as number[];
      const item = (_: unknown, k: number): Value =>
        first(ring, new Map(names).set(index, low + k));
      return { items: Array.from({ length: Math.max(0, high - low + 1) }, item) };
    };
  }
}

export const compile = (text: string): Code => new Reader(text).expression();

/** Runs `x = ...` or `f(n) = ...`. */
export function define(ring: Ring, names: Map<string, Value>, statement: string): void {
  const [, name, parameter, body] = /^(\w+)(?:\((\w+)\))? = (.*)$/.exec(statement)!;
  const [code, known] = [compile(body), new Map<Value, Value>()];
  const call = (x: Value): Value => {
    if (!known.has(x)) known.set(x, code(ring, new Map(names).set(parameter, x)));
    return known.get(x)!;
  };
  names.set(name, parameter ? call : code(ring, names));
}
