import { suggestion } from '../../core/suggest.js';
import type { Span } from '../syntax.js';
import { FORMS, foreignName } from './names.js';
import { lineAround } from './syntax.js';

const MAPLE_SUM = /\b(?:sum|product)\(.*,\s*\w+\s*=[^=]*\.\./;

/** What to say after "x is not defined". `span` is where the name stands, if that is known. */
export function adviceOnUndefined(
  name: string,
  own: readonly string[],
  builtins: readonly string[],
  span?: Span,
): string {
  const [before, rest] = span ? lineAround(span) : ['', name];
  const after = rest.slice(name.length);
  const isCalled = /^(?:\s*\(|\[)/.test(after);
  const lower = name.toLowerCase();
  const inOtherCase = builtins.find((builtin) => builtin.toLowerCase() === lower);
  if (MAPLE_SUM.test(before + rest)) return `; ${FORMS.sum}`;

  // N and D in a formula are more likely the user's variables than Mathematica's functions.
  const mayBeForeign = name.length > 1 || isCalled || lower === 'e' || before + rest === 'N';
  const isIndexed = name === lower && after.startsWith('[');
  const foreign = mayBeForeign && !isIndexed ? foreignName(name) : undefined;
  const nearOwn = suggestion(name, own);
  if (foreign && (isCalled || !nearOwn)) return `; ${foreign}`;
  if (inOtherCase && after.startsWith('[') && name.length > 1)
    return `; write ${inOtherCase}(...), with round brackets`;

  // A slip of the finger seldom hits the first letter, while unrelated words often differ just there.
  const alike = builtins.filter((builtin) => builtin[0] === lower[0]);
  const near = suggestion(name, [...own, ...alike]);
  if (near || !/^\p{L}[\d_]*$/u.test(name)) return near;
  if (isCalled) return after.startsWith('[') ? '' : `; a function is defined by ${name}(x) = x^2`;
  return `; the variable of polynomials and series is z, and scalars ${name} declares a symbol`;
}
