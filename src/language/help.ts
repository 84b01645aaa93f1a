import { TOPICS } from './builtins/index.js';
import { nameOf } from './builtins/builtin.js';
import { builtinNamed } from './builtins/lookup.js';
import { optionsHelp } from './builtins/options.js';

export interface Help {
  readonly signature: string;
  readonly summary: string;
  /** Statements that run in a new session. */
  readonly example?: string;
  /** A line for each option. */
  readonly options?: readonly string[];
}

export const STATEMENTS: ReadonlyMap<string, Help> = new Map(
  Object.entries({
    algebra: {
      signature: 'algebra Cl(p, q, r)',
      summary:
        'Sets the algebra: p generators of square 1, then q of square -1, then r of square 0. Cl([[2,1],[1,3]]) takes a Gram matrix. The blades are e1, e2, e12, ...',
      example: 'algebra Cl(3); (1 + 2*e12)^-1',
    },
    field: {
      signature: 'field rational | float | digits:N',
      summary: 'Sets the numbers: exact, float64, or decimals of N digits.',
      example: 'field digits:20; 1/7',
    },
    vectors: {
      signature: 'vectors a, b, c[0..n]',
      summary:
        'Declares generic vectors, of any dimension and signature. c[0..n] is the list of c0, ..., cn, and a[1..n] the family of a1, ..., an.',
      example: 'vectors a, b; a*b*a',
    },
    scalars: {
      signature: 'scalars s, t',
      summary: 'Declares generic scalars.',
      example: 'scalars t; pade(exp(t*z), 1, 1).denominator',
    },
    multivectors: {
      signature: 'multivectors x, y',
      summary: 'Declares generic elements of the current algebra.',
      example: 'algebra Cl(3); multivectors x, y; verify ~(x*y) == ~y * ~x',
    },
    verify: {
      signature: 'verify claim within seconds',
      summary:
        'Decides left == right, x has grade k, or x is a scalar, as proved, refuted, probable or undecided. The time limit is optional.',
      example: 'vectors a, b; verify a*b*a has grade 1',
    },
    if: {
      signature: 'if condition then x else y',
      summary:
        'Evaluates one of two expressions. Conditions use ==, !=, <, <=, >, >=, and, or, not.',
      example: 'f(n) = if n < 2 then n else f(n - 1) + f(n - 2); f(50)',
    },
    for: {
      signature: '[item for name in list if condition]',
      summary: 'Builds a list. a..b is the list of the integers from a to b; indices start at 0.',
      example: '[k^2 for k in 1..5 if k != 3]',
    },
    ans: { signature: 'ans', summary: 'The value of the last expression.', example: '1/3; ans^2' },
    help: {
      signature: 'help name',
      summary: 'Describes a statement, a built-in, or a name of yours. help(name) does the same.',
    },
  }),
);

const WIDTH = 80;

function wrapped(text: string, indent: string): string {
  const pattern = new RegExp(`(.{1,${WIDTH - indent.length}}|\\S+)(?: +|$)`, 'g');
  return text.replace(pattern, `${indent}$1\n`).trimEnd();
}

export function predefinedHelp(name: string): Help | undefined {
  const builtin = builtinNamed(name);
  if (!builtin || STATEMENTS.has(name)) return STATEMENTS.get(name);
  const { signature, summary, example, oldNames } = builtin;
  const options = optionsHelp(builtin.options);
  return {
    signature,
    summary: oldNames ? `${summary} Old name: \`${oldNames.join('`, `')}\`.` : summary,
    example,
    ...(options.length > 0 && { options }),
  };
}

export function helpText({ signature, summary, example, options = [] }: Help): string {
  const lines = example?.split('\n').map((line) => `  > ${line}`) ?? [];
  return [
    wrapped(signature, '    ').trimStart(),
    wrapped(summary.replaceAll('`', ''), '  '),
    ...options.map((line) => wrapped(line.replaceAll('`', ''), '      ').slice(2)),
    ...lines,
  ].join('\n');
}

export function overview(): string {
  const sections = [
    { title: 'Statements', names: [...STATEMENTS.keys()] },
    { title: 'Operators', names: ['+ - * / ^', '∧ (wedge)', '· (dot)', '~ (rev)', 'x -> x^2'] },
    ...TOPICS.map(({ title, builtins }) => ({ title, names: builtins.map(nameOf) })),
  ];
  const texts = sections.map(({ title, names }) => `${title}\n${wrapped(names.join(', '), '  ')}`);
  return `${texts.join('\n')}\nFor one of these, write: help name`;
}
