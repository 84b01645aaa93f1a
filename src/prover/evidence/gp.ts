/** A PARI/GP file for a proof by subspaces. It builds the pencil from the statement, as pencil.ts does. */
import { memoized } from '../../core/memory.js';
import { rational } from '../../fields/rational.js';
import { integerOf, rowsOf } from '../../terms/build.js';
import type { Labels } from '../../terms/format.js';
import { sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import type { Evidence } from '../methods/method.js';
import type { SparseVector, Subspaces } from '../methods/ring/pencil/certificate.js';
import { LONGEST_FORM, type Reading } from '../methods/ring/pencil/pencil.js';
import { isCompound } from '../methods/ring/pencil/scalars.js';
import { identifiers } from './names.js';
import { shortText } from './steps.js';

export const GP_PENCIL_CHECKER = String.raw`\\ An expression is an index into the list of nodes. A letter has the signs by which reversion and
\\ the main involution multiply it, or 0 where they give a new letter; it may be defined by a value.
nodes = List();
node(x) = listput(nodes, x); #nodes;
Letter(name, signs, value = 0) = node(["letter", name, signs, value]);
Scalar(c) = node(["scalar", c]);
Sum(terms) = node(["sum", terms]);
Product(factors) = node(["product", factors]);
Power(x, n) = Product(vector(n, k, x));
Inverse(x) = node(["entry", Mat(x), 1, 1]);
InverseEntry(M, i, j) = node(["entry", M, i, j]);
Designant(M) = node(["designant", M]);
Reverse(x) = node(["involution", x, 1]);
Involute(x) = node(["involution", x, 2]);

\\ The pencil is a square linear system, whose first unknown is 1. A form is a list of
\\ [coefficient, letter, unknown]. times(x, acts, y) is the form of x times the unknown y, where x is
\\ reversed if acts is odd, and involuted if acts is 2 or 3.
plain(y) = [[1, "", y]];
scaled(c, form) = [[c * e[1], e[2], e[3]] | e <- form];
joined(forms) = if(#forms, concat(forms), []);
named(form) = listput(rows, concat(form, scaled(-1, plain(#rows + 1)))); #rows;
unknownOf(x, acts, y) = my(t); if(!mapisdefined(unknowns, [x, acts, y], &t), t = named(times(x, acts, y)); mapput(unknowns, [x, acts, y], t)); t;
{
times(x, acts, y) = my(form);
  if(mapisdefined(forms, [x, acts, y], &form), return(form));
  form = expanded(nodes[x], acts, y);
  if(#form > ${LONGEST_FORM}, form = plain(named(form)));
  mapput(forms, [x, acts, y], form); form;
}
{
solved(M, acts, side) = my(t = #rows, row);
  for(i = 1, #M, listput(rows, []));
  for(i = 1, #M,
    row = joined(vector(#M, j, times(M[i, j], acts, t + j)));
    row = concat(row, scaled(-1, side(i)));
    rows[t + i] = row);
  t;
}
{
expanded(x, acts, y) = my(kind = x[1], reversed = acts % 2, c = 1, M, m, t);
  if(kind == "scalar", return(scaled(x[2], plain(y))));
  if(kind == "involution", return(times(x[2], bitxor(acts, x[3]), y)));
  if(kind == "sum", return(joined([scaled(term[1], times(term[2], acts, y)) | term <- x[2]])));
  if(kind == "letter",
    for(k = 1, 2, if(bitand(acts, k) && x[3][k], c *= x[3][k]; acts -= k));
    return(if(x[4], scaled(c, times(x[4], acts, y)), [[c, Str(x[2], " ", acts), y]])));
  if(kind == "product",
    M = [f | f <- x[2], nodes[f][1] != "scalar"];
    foreach(x[2], f, if(nodes[f][1] == "scalar", c *= nodes[f][2]));
    if(reversed, M = Vecrev(M));
    forstep(k = #M, 2, -1, y = unknownOf(M[k], acts, y));
    return(scaled(c, times(M[1], acts, y))));
  M = if(reversed, x[2]~, x[2]); m = #M;
  if(kind == "entry",
    return(plain(solved(M, acts, i -> if(i == x[4 - reversed], plain(y), [])) + x[3 + reversed])));
  t = solved(M[1..m-1, 1..m-1], acts, i -> times(M[i, m], acts, y));
  joined(vector(m, j, if(j == m, times(M[m, m], acts, y), scaled(-1, times(M[m, j], acts, t + j)))));
}

\\ If V and W have one dimension, each coefficient matrix takes V into W, and W holds the right side,
\\ then wherever the inverses exist the solution lies in V. There the difference of the sides is zero.
columns(n, vectors) = my(M = matrix(n, #vectors)); for(k = 1, #vectors, foreach(vectors[k], e, M[e[1], k] = e[2])); M;
{
check(left, right, V, W) = my(form, output, n, K, images = Map(), Z);
  rows = List([plain(1)]); forms = Map(); unknowns = Map();
  form = times(left, 0, 1);
  output = named(concat(form, scaled(-1, times(right, 0, 1))));
  n = #rows; V = columns(n, V); W = columns(n, W);
  if(matrank(V) < #W, error("V is smaller than W"));
  if(V[output, ] != 0, error("the difference is not zero on V"));
  K = matker(W~)~;
  if(K[, 1] != 0, error("W does not hold the right side"));
  for(i = 1, n, foreach(rows[i], e,
    if(!mapisdefined(images, e[2], &Z), Z = []);
    mapput(images, e[2], concat(Z, [[i, e[1], e[3]]]))));
  foreach(Mat(images)[, 2], entries,
    my(used = Set([e[1] | e <- entries]), A = matrix(#used, #V));
    foreach(entries, e, A[setsearch(used, e[1]), ] += e[2] * V[e[3], ]);
    if(vecextract(K, used) * A != 0, error("a coefficient matrix does not take V into W")));
  1;
}
`;

/** The statement as calls of the constructors above. A part that occurs twice gets a name. */
function spell(
  goal: Statement,
  reading: Reading,
  labels: Labels,
): { lines: string[]; left: string; right: string; scalar: (x: Term) => string } {
  const { definitions, identity, signs } = reading;
  const nameOf = identifiers(labels);
  const lines: string[] = [];
  const uses = new Map<Term, number>();
  const declare = (x: Term, value: string, note = ''): string => {
    lines.push(`  my(${nameOf(x)} = ${value});${note && ` \\\\ ${note}`}`);
    return nameOf(x);
  };
  const given = (x: Term): string => `given ${shortText(definitions.get(x)!.fact, labels)}`;

  const scalar: (x: Term) => string = memoized((x) => {
    const args: readonly Term[] = x.args;
    if (definitions.has(x)) return declare(x, scalar(definitions.get(x)!.value), given(x));
    if (!isCompound(x)) return `'${nameOf(identity(x))}`;
    if (x.kind === 'number') return rational.format(x.value);
    const parts = args.map((arg) => (isCompound(arg) ? `(${scalar(arg)})` : scalar(arg)));
    const text =
      x.kind === 'sum'
        ? parts.map((part, k) => `(${rational.format(x.coefficients[k])})*${part}`).join(' + ')
        : x.kind === 'inverse'
          ? `1/${parts[0]}`
          : parts.join(x.kind === 'power' ? '^' : '*');
    return text.length > 200 ? declare(x, text) : text;
  });

  const partsOf = (x: Term): readonly Term[] => {
    if (x.isScalar) return [];
    if (definitions.has(x)) return [definitions.get(x)!.value];
    if (x.kind === 'designant' || x.kind === 'inverseEntry') return rowsOf(x).flat();
    if (x.kind === 'power') return integerOf(x.args[1]) === undefined ? [] : [x.args[0]];
    return ['sum', 'product', 'inverse', 'reverse', 'involute'].includes(x.kind) ? x.args : [];
  };
  const count = (x: Term): void => {
    uses.set(x, (uses.get(x) ?? 0) + 1);
    if (uses.get(x) === 1) partsOf(x).forEach(count);
  };
  sidesOf(goal).forEach(count);

  const construct = (x: Term, parts: string[]): string => {
    const rows = (): string =>
      `[${rowsOf(x)
        .map((row) => row.map(node).join(', '))
        .join(';\n    ')}]`;
    switch (x.kind) {
      case 'sum':
        return `Sum([${parts.map((part, k) => `[${rational.format(x.coefficients[k])}, ${part}]`).join(', ')}])`;
      case 'product':
        return `Product([${parts.join(', ')}])`;
      case 'power':
        return `Power(${parts[0]}, ${integerOf(x.args[1])})`;
      case 'designant':
        return `Designant(${rows()})`;
      case 'inverseEntry':
        return `InverseEntry(${rows()}, ${x.row + 1}, ${x.column + 1})`;
      default:
        return `${x.kind[0].toUpperCase()}${x.kind.slice(1)}(${parts[0]})`;
    }
  };
  const node: (x: Term) => string = memoized((x) => {
    if (x.isScalar) return `Scalar(${scalar(x)})`;
    const parts = partsOf(x).map(node);
    if (parts.length > 0 && !definitions.has(x))
      return uses.get(x)! > 1 || labels.has(x)
        ? declare(x, construct(x, parts))
        : construct(x, parts);
    const name = parts.length > 0 ? nameOf(x) : nameOf(identity(x));
    const letter = `Letter("${name}", [${signs(x).join(', ')}]${parts.map((part) => `, ${part}`).join('')})`;
    return declare(
      x,
      letter,
      parts.length > 0 ? given(x) : x.kind === 'symbol' ? '' : shortText(x, labels),
    );
  });
  const [left, right] = sidesOf(goal).map(node);
  return { lines, left, right, scalar };
}

export function pencilEvidence(
  goal: Statement,
  reading: Reading,
  { V, W }: Subspaces,
  labels: Labels,
): Evidence {
  const { lines, left, right, scalar } = spell(goal, reading, labels);
  const basis = (vectors: readonly SparseVector[]): string =>
    vectors
      .map((x) => `[${[...x].map(([i, c]) => `[${i + 1},${scalar(c)}]`).join(',')}]`)
      .join(',\n    ');
  const [inV, inW] = [basis(V), basis(W)];
  const text = [
    `\\\\ ${shortText(goal, labels)}`,
    'passed = 0;',
    '{',
    ...lines,
    `  my(left = ${left});`,
    `  my(right = ${right});`,
    `  passed = check(left, right,\n   [${inV}],\n   [${inW}]);`,
    '}',
    'if(passed != 1, quit(1));',
  ].join('\n');
  return { checker: 'gp', text: `${GP_PENCIL_CHECKER}\n${text}\n` };
}
