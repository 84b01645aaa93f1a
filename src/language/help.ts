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
        'Sets the algebra: p generators of square 1, then q of square -1, then r of square 0. Cl([[2,1],[1,3]]) takes a Gram matrix. The blades are e1, e2, e12, ...; `algebra any` unsets it.',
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
        'Declares generic vectors, of any dimension and signature. c[0..n] is the list of c0, ..., cn, a[1..n] the family of a1, ..., an, and b[..] a sequence with every index.',
      example: 'vectors a, b; a*b*a',
    },
    scalars: {
      signature: 'scalars s, t',
      summary: 'Declares generic scalars.',
      example: 'scalars t; pade(exp(t*z), 1, 1).denominator',
    },
    multivectors: {
      signature: 'multivectors x, y',
      summary:
        'Declares generic elements of the current algebra or, if none is set, of any. `of grade r` fixes their grade.',
      example: 'algebra Cl(3); multivectors x, y; verify ~(x*y) == ~y * ~x',
    },
    bivectors: {
      signature: 'bivectors F, G',
      summary: 'Declares generic elements of grade 2, which need not be blades.',
      example: 'bivectors F; vectors a; verify commutator(F, a) is a vector',
    },
    blades: {
      signature: 'blades K of grade r',
      summary: 'Declares outer products of vectors.',
      example: 'blades K of grade 2; verify K^2 is a scalar',
    },
    versors: {
      signature: 'versors g, h',
      summary: 'Declares members of the Lipschitz group.',
      example: 'versors g; vectors a; verify g*a*g^-1 is a vector',
    },
    complex: {
      signature: 'complex vectors u, w',
      summary: 'Declares vectors of C^d, for any d, in the embedding of McLeod.',
      example: 'complex vectors u; verify u*~u is a scalar',
    },
    noncommuting: {
      signature: 'noncommuting a, b, U[.., ..]',
      summary: 'Declares square matrices of any size. ~a is the transpose.',
      example: 'noncommuting a, b, c, d; designant([[a, b], [c, d]])',
    },
    integers: {
      signature: 'integers n, r',
      summary: 'Declares symbolic indices, exponents and grades.',
      example: 'integers n; verify sum(1..n) == n*(n + 1)/2 for all n >= 0',
    },
    assume: {
      signature: 'assume claim for all n',
      summary: 'A hypothesis for the later claims, until forget.',
      example: 'vectors a, b; assume a·b == 0; verify a*b == -b*a',
    },
    forget: {
      signature: 'forget',
      summary: 'Drops the assumptions, and the lemmas that rest on them.',
    },
    lemma: {
      signature: 'lemma name: claim',
      summary: 'Verifies a claim, and keeps it for later ones.',
      example: 'vectors a, b; lemma sandwich: a*b*a is a vector',
    },
    explain: {
      signature: 'explain claim',
      summary: 'Verifies a claim, and shows the steps of its proof.',
      example: 'noncommuting a, b; explain a*b^2 == b^2*a given a*b == b*a',
    },
    verify: {
      signature: 'verify claim for all n >= 0 given hypotheses in Cl(3) within seconds',
      summary:
        'Decides left == right, x has grade k, or x is a scalar, as proved, refuted, probable or undecided. All but the claim is optional.',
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
    let: {
      signature: 'let a = x, g(t) = y in result',
      summary: 'Gives local names to values and functions. Each sees those before it.',
      example: 'f(x) = let s = x^2, g(t) = s + t in g(s); f(3)',
    },
    use: {
      signature: 'use "file.dsg"',
      summary:
        'Runs a script that lies beside this one, without printing. Its definitions, lemmas, algebra and field are then in force.',
    },
    clear: {
      signature: 'clear x, f',
      summary: 'Removes definitions and declarations of yours. A built-in that one hid comes back.',
      example: 'z = 2; clear z; (1 + z)^2',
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
