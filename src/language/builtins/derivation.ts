import { InputError } from '../../core/errors.js';
import { nameParts } from '../../derivation/compact/names.js';
import { differentiate } from '../../derivation/differentiate.js';
import { eliminate } from '../../derivation/elimination/eliminate.js';
import { factor } from '../../derivation/factor/factor.js';
import { expand } from '../../derivation/normal/simplify.js';
import { solveFor } from '../../derivation/solve.js';
import type { Work } from '../../derivation/work.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { conjunctsOf, equal, sidesOf } from '../../terms/statements.js';
import { isStatement, type Node, type Statement, type Term } from '../../terms/term.js';
import { atomsOf, rebuild } from '../../terms/walk.js';
import type { Context } from '../context.js';
import { readAnything, readAsTerms } from '../derivation/arguments.js';
import { closedFormDerivative } from '../derivation/closed-forms.js';
import { listed } from '../derivation/display.js';
import { workingIn } from '../derivation/exact.js';
import { leavesOf, mapLeaves, settled } from '../derivation/leaves.js';
import { asFunctionOfZ } from '../derivation/meaning.js';
import { latexPage } from '../derivation/page.js';
import { substituted } from '../derivation/substitute.js';
import { Z, geometryOf, toTerm, valueOfNode } from '../theorems/terms.js';
import { plain, rationalOf } from '../values/arithmetic.js';
import { aCount, aList, aRecord, aString, anything, expected } from '../values/read.js';
import { isElement, list, mapList, type Value } from '../values/value.js';
import { topic, type Arguments, type Builtin } from './builtin.js';
import { derivativeInZ } from './derivative.js';

const MOST_DERIVATIVES = 100;

const isNode = (x: Value): boolean => x.kind === 'term' || x.kind === 'statement';
const nodeOf = (x: Value): Node => (x.kind === 'statement' ? x.statement : toTerm(x));
const isComparison = (x: Node): boolean => ['equal', 'less', 'atMost'].includes(x.kind);
const everyLeaf = (x: Value): Value[] => leavesOf(x, () => true);

/** Applies a map of terms to each term and function of z in x, and to both sides of an equation. */
function mapFormulas(context: Context, x: Value, change: (term: Term, work: Work) => Term): Value {
  const changed = mapLeaves(x, (leaf) => {
    if (!isNode(leaf) && leaf.kind !== 'quotient' && leaf.kind !== 'series') return leaf;
    const [node, geometry] = [nodeOf(leaf), geometryOf([leaf])];
    if (isStatement(node) && node.kind !== 'equal')
      throw expected('an expression or an equation', leaf);
    const run = (work: Work): Node =>
      isStatement(node)
        ? rebuild(
            node,
            sidesOf(node).map((side) => change(side, work)),
          )
        : change(node, work);
    return valueOfNode(workingIn(geometry, run, context.checkpoint), geometry);
  });
  return settled(context.ring, changed);
}

function rewriting(change: (term: Term, work: Work) => Term, isPlain: boolean): Builtin['run'] {
  return (args, context) => {
    const x = readAsTerms(context, args.get('x', anything), ['written', 'expanded', 'recorded']);
    const result = mapFormulas(context, x, change);
    return isPlain ? mapLeaves(result, (leaf) => asFunctionOfZ(context, leaf)) : result;
  };
}

function derivative(context: Context, f: Value, t: Term, along?: Value): Value {
  const { ring } = context;
  if (f.kind === 'list') return mapList(f.items, (item) => derivative(context, item, t, along));
  if (rationalOf(f)) {
    const isPlain = t === Z && !everyLeaf(f).some(isNode);
    return isPlain ? derivativeInZ(ring, f) : derivative(context, plain(ring, f), t, along);
  }
  return mapLeaves(f, (x) => {
    if (x.kind === 'term' || x.kind === 'statement') {
      const tied = { ...x, geometry: geometryOf(along ? [x, along] : [x]) };
      return asFunctionOfZ(
        context,
        mapFormulas(context, tied, (y, work) => differentiate(y, t, work, along && toTerm(along))),
      );
    }
    if (x.kind === 'series' && t === Z) return closedFormDerivative(context, x);
    if (x.kind === 'quotient' && t === Z) return derivativeInZ(ring, x);
    if (isElement(x) || x.kind === 'quotient' || x.kind === 'series') return ring.zero;
    if (x === f) throw expected('an expression or a function of z', x);
    return x;
  });
}

function aSymbol(x: Value): Term {
  const term = x.kind === 'term' || x.kind === 'quotient' ? toTerm(x) : undefined;
  if (term?.kind === 'symbol') return term;
  throw expected('a symbol', x);
}

function diff(args: Arguments, context: Context): Value {
  const order = args.optional('order', aCount) ?? 1;
  if (order > MOST_DERIVATIVES)
    throw new InputError(`the order is at most ${MOST_DERIVATIVES}, got ${order}`);
  const [t, along] = [args.optional('t', aSymbol) ?? Z, args.optional('along', anything)];
  let f = readAnything(context, args.get('f', anything));
  for (let k = 0; k < order; k++) f = derivative(context, f, t, along);
  return f;
}

/** An expression stands for the equation that it is 0. */
function equationsIn(context: Context, given: Value): { equations: Statement[]; all: Value[] } {
  const all = everyLeaf(readAsTerms(context, given, ['written', 'recorded']));
  const equations = all.flatMap((x) => {
    if (x.kind === 'boolean')
      throw new InputError(`an equation has no symbols: it is simply ${x.value}`);
    const node = nodeOf(x);
    return isStatement(node) ? conjunctsOf(node) : [equal(node, T.ZERO)];
  });
  const other = equations.find(({ kind }) => kind !== 'equal');
  if (other) throw new InputError(`expected an equation such as a == b, got ${formatNode(other)}`);
  return { equations, all };
}

function noteConditions(
  { note }: Context,
  conditions: readonly Statement[],
  subject = 'this',
): void {
  if (conditions.length > 0)
    note(`${subject} assumes that ${conditions.map((x) => formatNode(x)).join(', and that ')}`);
}

function solved(args: Arguments, context: Context): Value {
  const { equations, all } = equationsIn(context, args.get('equation', anything));
  if (equations.length !== 1)
    throw new InputError(
      `solveFor takes one equation, got ${equations.length}; eliminate removes unknowns from several`,
    );
  const [X, geometry] = [args.get('X', aSymbol), geometryOf(all)];
  const [left, right] = sidesOf(equations[0]);
  const { value, conditions } = workingIn(
    geometry,
    (work) => solveFor(T.sub(left, right), X, work),
    context.checkpoint,
  );
  noteConditions(context, conditions);
  return asFunctionOfZ(context, settled(context.ring, valueOfNode(value, geometry)));
}

function eliminated(args: Arguments, context: Context): Value {
  const { equations, all } = equationsIn(context, args.get('equations', anything));
  const entriesOf = (x: Value): Term[] => {
    if (x.kind !== 'sequence') return [aSymbol(x)];
    const indices = x.indices.map(toTerm);
    const found = atomsOf(equations).filter(
      (y) =>
        y.kind === 'symbol' &&
        y.declaration === x.symbol.declaration &&
        indices.every((k, j) => k === y.args[j]),
    );
    if (found.length === 0)
      throw new InputError(`no such entry of ${x.symbol.name} is in the equations`);
    return found;
  };
  const unknowns = args.get('unknowns', (x) => [...new Set(everyLeaf(x).flatMap(entriesOf))]);
  const geometry = geometryOf(all);
  const relations = workingIn(
    geometry,
    (work) => eliminate(equations, unknowns, work),
    context.checkpoint,
  );
  for (const [k, { conditions }] of relations.entries())
    noteConditions(context, conditions, relations.length > 1 ? `relation ${k}` : 'this');
  const values = relations.map(({ statement }) => valueOfNode(statement, geometry));
  return values.length === 1 ? values[0] : list(values);
}

function aName(x: Value): string {
  if (/^\p{L}[\p{L}\d_]*$/u.test(aString(x))) return aString(x);
  throw expected('a name such as "Q"', x);
}

function compacted(args: Arguments, context: Context): Value {
  const given = args.get('x', anything);
  const name = args.optional('name', aName);
  const x = settled(context.ring, readAsTerms(context, given, ['recorded', 'expanded']));
  const leaves = leavesOf(x, isNode);
  const geometry = geometryOf(leaves);
  const termsOf = (node: Node): readonly Term[] =>
    isComparison(node) ? sidesOf(node as Statement) : isStatement(node) ? [] : [node];
  const roots = leaves.map(nodeOf).flatMap(termsOf);
  const taken = [...context.definitions.keys(), ...(name ? [name] : [])];
  const { definitions, results } = workingIn(
    geometry,
    (work) => nameParts(roots, taken, work),
    context.checkpoint,
  );
  const short = (term: Term): Term => results[roots.indexOf(term)];
  const result = mapLeaves(x, (leaf) => {
    const node = isNode(leaf) ? nodeOf(leaf) : undefined;
    if (!node || termsOf(node).length === 0) return leaf;
    return valueOfNode(
      isStatement(node) ? rebuild(node, termsOf(node).map(short)) : short(node),
      geometry,
    );
  });
  const parts = definitions.map(
    ([part, value]) => [valueOfNode(part), valueOfNode(value, geometry)] as const,
  );
  const title =
    given.kind === 'function' && /^\p{L}[\p{L}\d_]*$/u.test(given.text) ? given.text : 'result';
  return listed(x, { parts, result, name, title });
}

export const derivationTopic = topic('Derivations', [
  {
    signature: 'subs(x, values)',
    summary:
      'x with values for its symbols, all at once. A family or a sequence takes a list, and a sequence also a function. Numbers, multivectors and `matrix(...)` for all its symbols give a plain value.',
    example:
      'scalars s, t; subs((s + t)^2/s, {s: 2})\nnoncommuting a; subs(a + a^-1, {a: matrix([[1, 1], [0, 1]])})',
    quotes: 1,
    run: (args, context) =>
      substituted(
        context,
        readAnything(context, args.get('x', anything)),
        args.get('values', aRecord),
      ),
  },
  {
    signature: 'diff(f, t?, order?, along?)',
    summary:
      'The derivative in the scalar symbol t, or else in z, of an expression, a closed form, an approximant or a continued fraction. In any other symbol it is taken `along` a direction.',
    example:
      'diff(1/(1 - z)); diff(pade(exp(z), 2, 2))(0)\nnoncommuting a, b; scalars t; diff((a + t*b)^-1, t)',
    quotes: 2,
    run: diff,
  },
  {
    signature: 'expand(x)',
    summary:
      'x multiplied out: into monomials, into scalar products and blades of vectors, or into words.',
    example: 'noncommuting a, b; expand((a + b)^2)',
    quotes: 1,
    run: rewriting(expand, true),
  },
  {
    signature: 'factor(x)',
    summary:
      'A scalar as a product of polynomials that are irreducible over the rationals. A multivector gives up the common factor of its coordinates, and a sum of words the letters at their ends.',
    example: 'scalars x, y; factor(x^6 - y^6)',
    quotes: 1,
    run: rewriting(factor, false),
  },
  {
    signature: 'solveFor(equation, X)',
    summary:
      'The X that solves an equation which is linear in it, or in its inverse. A note names the inverses that this assumes.',
    example: 'noncommuting a, b, c, X; solveFor(a*X*b + X*b == c, X)',
    quotes: 1,
    run: solved,
  },
  {
    signature: 'eliminate(equations, unknowns)',
    summary:
      'A relation that follows from the equations and is free of the unknowns, or a list if there are several. Each has been proved. A whole sequence or table may be an unknown.',
    example: 'noncommuting a, b, c, x; eliminate([a*x == b, x*x == c], [x])',
    quotes: 1,
    run: eliminated,
  },
  {
    signature: 'compact(x, name?)',
    summary:
      'x in words and named parts, without multiplying it out. It prints as definitions that read back, the last with this `name`, and in LaTeX as aligned lines.',
    example: 'vectors c[0..4]; compact(uEntry(c, 2, 0))',
    quotes: 1,
    run: compacted,
  },
  {
    signature: 'latexPage(...parts)',
    summary:
      'A whole LaTeX document, for pdflatex. The first string is its title, the others are paragraphs, and any other value is a displayed formula.',
    example:
      'noncommuting a, b; latexPage("A square", "Nothing commutes:", (a + b)^2 == expand((a + b)^2))',
    run: (args, context) => ({
      kind: 'string',
      value: latexPage(context, args.get('parts', aList)),
      bare: true,
    }),
  },
]);
