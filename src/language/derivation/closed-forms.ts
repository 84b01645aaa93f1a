/** The derivative of a closed form in z, as another closed form. */
import { InputError } from '../../core/errors.js';
import { derivativeInZ } from '../builtins/derivative.js';
import type { Context } from '../context.js';
import type { Operator } from '../syntax.js';
import { apply, negate } from '../values/arithmetic.js';
import { areEqual } from '../values/compare.js';
import { asInteger } from '../values/read.js';
import { integer, isElement, type Series, type Value } from '../values/value.js';
import { callPlain } from './meaning.js';

function isScalarValued(x: Value): boolean {
  if (x.kind === 'series') return x.form.operands.every(isScalarValued);
  return x.kind === 'quotient' ? x.numerator.every(isScalarValued) : x.kind === 'scalar';
}

export function closedFormDerivative(context: Context, f: Series): Value {
  const { ring } = context;
  const is = (x: Value, n: number): boolean => x.kind !== 'series' && areEqual(ring, x, integer(n));
  const op = (operator: Operator, a: Value, b: Value): Value => {
    if (operator === '+' || operator === '-') {
      if (is(b, 0)) return a;
      if (is(a, 0)) return operator === '+' ? b : negate(ring, b);
    } else if (operator !== '^' && (is(a, 0) || (operator !== '/' && is(b, 0)))) return ring.zero;
    if (operator === '*' && is(a, 1)) return b;
    return '*/^'.includes(operator) && is(b, 1) ? a : apply(ring, operator, a, b);
  };
  const slope = (x: Value): Value =>
    x.kind === 'series' ? closedFormDerivative(context, x) : derivativeInZ(ring, x);
  const { form } = f;
  const [u, v] = form.operands as readonly Value[];
  const du = slope(u);
  const name = 'name' in form ? form.name : form.operator;
  if (name === '+' || name === '-') return op(name, du, slope(v));
  if (name === '*' || name === '·' || name === '∧')
    return op('+', op(name, du, v), op(name, u, slope(v)));
  if (name === '/') return op('/', op('-', du, op('*', f, slope(v))), v);
  if (name === 'atan2')
    return op(
      '/',
      op('-', op('*', v, du), op('*', u, slope(v))),
      op('+', op('*', u, u), op('*', v, v)),
    );
  const commutes =
    isScalarValued(u) ||
    (u.kind !== 'series' && (isElement(du) || areEqual(ring, op('*', u, du), op('*', du, u))));
  if (!commutes) {
    const n = name === '^' ? asInteger(v) : undefined;
    if (n === undefined)
      throw new InputError(
        `the derivative of this ${name === '^' ? 'power' : name} is not known: its argument may not commute with its own derivative`,
      );
    return slope(
      n < 0
        ? op('/', ring.one, op('^', u, integer(-n)))
        : n === 1
          ? u
          : op('*', op('^', u, integer(n - 1)), u),
    );
  }
  const at = (other: string): Value => callPlain(context, other, u);
  const square = (x: Value): Value => op('^', x, integer(2));
  const cosine = (): Value => callPlain(context, 'sqrt', op('-', ring.one, square(u)));
  const rules: Record<string, () => Value> = {
    '^': () => op('*', op('*', v, du), op('^', u, op('-', v, ring.one))),
    exp: () => op('*', du, f),
    log: () => op('/', du, u),
    sqrt: () => op('/', op('/', du, integer(2)), f),
    sin: () => op('*', du, at('cos')),
    cos: () => op('*', negate(ring, du), at('sin')),
    tan: () => op('/', du, square(at('cos'))),
    sinh: () => op('*', du, at('cosh')),
    cosh: () => op('*', du, at('sinh')),
    asin: () => op('/', du, cosine()),
    acos: () => op('/', negate(ring, du), cosine()),
    atan: () => op('/', du, op('+', ring.one, square(u))),
  };
  return rules[name]();
}
