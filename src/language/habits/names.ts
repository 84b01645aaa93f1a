/** Our form for the names of other systems. */

export const FORMS = {
  assign: 'an assignment is written x = 1',
  clear: 'a definition is removed by clear x',
  definition: 'a function is defined by f(x) = x^2',
  generator: 'a comprehension takes square brackets: sum([k^2 for k in 1..n])',
  lambda: 'a function without a name is written x -> x^2',
  list: 'a list is built by [k^2 for k in 1..n]',
  local: 'local names are written let a = 1, b = 2 in a + b',
  loop: 'there is no loop statement; write [f(k) for k in 1..n], iterate(f, start, steps) or a recursion',
  subs: 'write subs(f, {t: 1}), or f(1) for a function of z',
  sum: 'a sum is written sum([k^2 for k in 1..n]), and a product likewise',
  symbols: 'symbols are declared by scalars x, y or vectors a, b',
  use: 'the built-ins need no import, and a script is read by use "file.dsg"',
};

/** Names in lower case, and the advice for them. */
const ADVICE: Readonly<Record<string, string>> = {
  'def proc function unapply': FORMS.definition,
  lambda: `${FORMS.lambda}, and a symbol is declared by scalars lambda`,
  'import include require needs get read np numpy math sympy sp scipy mpmath': FORMS.use,
  'range arange linspace xrange':
    'the integers from a to b are a..b, with both ends: range(n) is 0..n - 1',
  'table seq array map apply zeros ones list': FORMS.list,
  'select filter': 'write [x for x in list if x > 0]',
  'do for while nest nestlist fold foldlist': FORMS.loop,
  'sum add mul prod product summation total nsum': FORMS.sum,
  'module block with local': FORMS.local,
  'if which piecewise': 'a conditional is written if c then x else y',
  'n evalf vpa numeric': 'a decimal value is float(x); for more digits write field digits:50',
  digits: 'write field digits:50',
  'symbol symbols var syms': FORMS.symbols,
  'del clear clearall remove unassign restart reset': FORMS.clear,
  'replaceall eval subst substitute': FORMS.subs,
  'exit quit': 'at the prompt, quit alone on a line leaves; a script ends at its last line',
  'true false': 'write true and false, in lower case',
  e: 'write exp(1), and exp(x) for its powers',
  'd derivative deriv': 'write diff(f)',
  taylor: 'write series(f, terms)',
  padeapproximant: 'write pade(f, l, m)',
  'linsolve linearsolve': 'write solve(A, b)',
  'solve nsolve fsolve nroots polroots findroot':
    'write roots(p) for a polynomial, or solve(A, b) for a linear system',
  'length nops numel': 'write len(list)',
  'shape dimensions': 'write size(matrix)',
  'append concat concatenate': 'write join(list, [x])',
  sort: 'write sorted(list)',
  reverse: 'write reversed(list), or ~x for a multivector',
  'cumsum accumulate': 'write partialSums(list)',
  inverse: 'write x^-1',
  determinant: 'write det(matrix)',
  'eye identitymatrix': 'write identity(n)',
  'pow power': 'a power is written x^n',
  'int trunc': 'the whole part is floor(x); there is no symbolic integration',
  'ceil ceiling': 'write -floor(-x)',
  'rational fraction': 'write 1/3, which is exact',
  'coeff coefficient': 'the coefficient of z^k is f[k]',
  'arcsin arccos arctan': 'write asin(x), acos(x) or atan(x)',
  'simplify fullsimplify together':
    'results are simplified as they are made; see also expand and factor',
  integrate: 'there is no symbolic integration',
  limit: 'the limit of a sequence is estimated by accelerate(terms)',
};

const BY_NAME = new Map(
  Object.entries(ADVICE).flatMap(([names, advice]) =>
    names.split(' ').map((name) => [name, advice]),
  ),
);

export function foreignName(name: string): string | undefined {
  return BY_NAME.get(name.toLowerCase());
}
