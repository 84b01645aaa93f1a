/** Our form for what people write out of habit from Python, Mathematica, Maple, MATLAB or paper. */
import type { Span } from '../syntax.js';
import { FORMS, foreignName } from './names.js';

/** A habit is looked for this far on either side of the fault. */
const REACH = 200;

/** The line of a span, split at its start, with its strings blanked and its comment cut off. */
export function lineAround({ source: { text }, start }: Span): [before: string, after: string] {
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split(/[\r\n]/)
    .at(-1)!;
  const [after] = text.slice(start, start + REACH).split(/[\r\n]/);
  const line = (before + after)
    .replace(/"(?:\\.|[^"\\])*"/g, (string) => `"${' '.repeat(string.length - 2)}"`)
    .replace(/#.*/, '');
  return [line.slice(0, before.length), line.slice(before.length)];
}

const opening = (pattern: RegExp): RegExp =>
  new RegExp(`(?<=(?:^|;)\\s*)(?:${pattern.source})`, 'u');

const COMMENT = 'a comment starts with #';
const CONDITIONAL = 'a conditional is written if c then x else if d then y else w';

/** No pattern matches what the language accepts. The first that begins by the fault is taken. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [opening(/(?:def|function|fun|fn)\s+\p{L}/u), FORMS.definition],
  [/\w\[\w+_[\],].*=|\bproc\s*\(.*\)\s*\w/, FORMS.definition],
  [/\blambda(?:\s+\w[\w\s,]*:)|=>|@\(\w+(?:, *\w+)*\)|\|->/, FORMS.lambda],
  [opening(/(?:import|from|using|include|require|read|source|run)\s+[\p{L}"]|<<|%run/u), FORMS.use],
  [opening(/use\s+[\p{L}.']/u), 'the name of a script takes double quotes: use "lemmas.dsg"'],
  [opening(/(?:for|do)\b|while\s+[\w(]/), FORMS.loop],
  [opening(/(?:print|disp|echo)\s+[\w"']/), 'write print(x), or just x: a value prints itself'],
  [/\breturn\s+\w/, 'a function needs no return: f(x) = x^2'],
  [opening(/(?:del|unset|delete)\s+\p{L}/u), FORMS.clear],
  [opening(/(?:syms?|symbols?|scalar|real)\s+\p{L}/u), FORMS.symbols],
  [opening(/(?:var|const)\s+\p{L}|let\s+\w+\s*=(?!.*\bin\b)/u), `${FORMS.assign}; ${FORMS.local}`],
  [/\b(?:local|where)\s+\p{L}\w*\s*[=,;(]/u, FORMS.local],
  [/(?<=[-+*/^~·∧]\s*)(?:let\s+\w|if\b)/, 'after an operator, a let or an if needs brackets'],
  [opening(/\?+\w*|\w+\?/), 'write help, or help name'],
  [/:=/, `${FORMS.assign}, and ${FORMS.definition}`],
  [/[-+*/]=|\w\+\+\s*(?:;|$)/, 'write it out, as in x = x + 1'],
  [opening(/\w+\[[^=]*\]\s*=(?!=)/), `a list cannot be changed; ${FORMS.list}`],
  [opening(/\w+(?:\s*,\s*\w+)+\s*=(?!=)/), 'assign one name at a time: a = 1; b = 2'],
  [/\b(?:sum|Sum|summation|product)\(.*,\s*\(\w+\s*,/, FORMS.sum],
  [/\((?:[^()[\]]|\([^()]*\)|\[[^[\]]*\])*\sfor\s+(?!all\b)\w+\s+in\b(?![^[]*\])/, FORMS.generator],
  [
    /\bel(?:se)?if\b|\bfi\b|\bend\s*if\b|\bif\b(?!.*\bthen\b).*(?:[:{]\s|[:{]$|\belse\b)|\?.*:/,
    CONDITIONAL,
  ],
  [/\[[^[\]{}()]*(?::|;;)/, 'a range is written 1..3, with both ends, and a slice v[1..3]'],
  [
    /\[[^[\]]*;|\[[\d.]+ +[\d.]+[ \]]/,
    'entries take commas, and a matrix is written [[1, 2], [3, 4]]',
  ],
  [/\{\s*(?:[-\d{]|\w+\s*[,}])/, 'a list is written [1, 2, 3], and a record {x: 1, y: 2}'],
  [/(?<![\w)\]]\s*)\([^()[\]]*,[^()]*\)(?!\s*(?:->|[→↦]))/u, 'a list is written [1, 2, 3]'],
  [/(?<=[\w)\]]\s*)%\s*[\w(]/, `a remainder is mod(a, b), and ${COMMENT}`],
  [/%/, `the last value is ans, and ${COMMENT}`],
  [opening(/\/\//), COMMENT],
  [/\/\//, `a whole quotient is floor(a/b), a call is f(x), and ${COMMENT}`],
  [/\/\*|\(\*/, COMMENT],
  [/\/\.(?!\d)/, FORMS.subs],
  [/&&|\|\||!(?!=)(?<![\w)\]]!)/, 'conditions are joined by and, or, not'],
  [/[\w)\]]!(?!=)/, 'write factorial(n)'],
  [/<>|~=|=!=|!==|===/, 'comparisons are written == and !='],
  [/\|[^|]+\|/, 'write abs(x) or norm(x)'],
  [
    /@|(?<=[\p{L})\]])\.[*^/]|\w \. \w/u,
    `matrices multiply by *; to work entry by entry, ${FORMS.list}`,
  ],
  [/\w\s*\\\s*\w/, 'a linear system is solved by solve(A, b)'],
  [/[\w)\]]'/, 'write diff(f) for a derivative, and transpose(A) for a transpose'],
  [/(?<!\w)[\d.]+[jI]\b/, 'an imaginary number is written 2i'],
  [/(?<=\d):\w/, 'a range is written 1..5'],
  [/(?<=\S):\s*$/, 'a statement needs no mark at its end, and an assignment prints nothing'],
  [/\*\*|[⁰¹²³⁴-⁹⁻]/, 'a power is written with ^'],
  [/'/, 'a string takes double quotes'],
];

/** Advice for a syntax error at `span`, if the line shows a habit. */
export function syntaxHabit(span: Span): string | undefined {
  const [before, after] = lineAround(span);
  const line = before + after;
  // Table[k^2, {k, 1, 5}] fails at its braces, but the lesson is in its head.
  const heads = [...before.matchAll(/\b([A-Z]\w+)\[/g)].map(([, name]) => foreignName(name));
  const begunBy = ([pattern]: (typeof HABITS)[number]): boolean => {
    const at = line.search(pattern);
    return at >= 0 && at <= before.length + 1;
  };
  return heads.find((advice) => advice) ?? HABITS.find(begunBy)?.[1];
}
