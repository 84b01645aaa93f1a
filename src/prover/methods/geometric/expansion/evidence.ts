/**
 * A PARI/GP file that expands the statement once more, by its own arithmetic. It is written for few
 * generators, no functions, and facts that are linear in the scalar products or the coordinates.
 */
import { rational } from '../../../../fields/rational.js';
import { RationalFunction } from '../../../../symbolic/rational-function.js';
import { terms } from '../../../../symbolic/sparse/packed.js';
import { integerOf } from '../../../../terms/build.js';
import { conjunctsOf, isEquation, sidesOf } from '../../../../terms/statements.js';
import type { Node, Statement, Term } from '../../../../terms/term.js';
import { shortText } from '../../../evidence/steps.js';
import type { Evidence } from '../../method.js';
import { Expansion } from './expansion.js';
import type { Element } from './frame.js';

const MOST_GENERATORS = 6;
const MOST_STEPS = 300_000;

const GP_EXPANSION_CHECKER = String.raw`\\ An element lists its coefficients: entry A + 1 is that of the outer product of the generators in
\\ the bit set A. Gram holds the scalar products of the generators.
cBlade(A, c) = vector(2^#Gram, B, if(B - 1 == A, c, 0));
cGrade(x, k) = vector(#x, A, if(hammingweight(A - 1) == k, x[A], 0));
cReverse(x) = vector(#x, A, (-1)^(hammingweight(A - 1) \ 2) * x[A]);
cInvolute(x) = vector(#x, A, (-1)^hammingweight(A - 1) * x[A]);
cSign(A, k) = (-1)^hammingweight(A % 2^k);
cInner(i, y) = my(r = 0 * y); for(A = 0, #y - 1, if(y[A + 1], for(k = 0, #Gram - 1, if(bittest(A, k), r[A - 2^k + 1] += cSign(A, k) * Gram[i + 1, k + 1] * y[A + 1])))); r;
cOuter(i, y) = vector(#y, B, if(bittest(B - 1, i), cSign(B - 1, i) * y[B - 2^i], 0));
\\ x = x0 + e ^ x1 for the first generator e in it, and (e ^ x1) y = e (x1 y) - (e _| x1) y.
{
cMul(x, y, i = 0) = my(x0, x1, z);
  if(!x, return(x));
  if(i == #Gram, return(x[1] * y));
  x0 = vector(#x, B, if(bittest(B - 1, i), 0, x[B]));
  x1 = vector(#x, B, if(bittest(B - 1, i), 0, x[B + 2^i]));
  z = cMul(x1, y, i + 1);
  cMul(x0 - cInner(i, x1), y, i + 1) + cInner(i, z) + cOuter(i, z);
}
cPower(x, n) = fold((a, b) -> cMul(a, b), vector(n, k, x));
cGraded(x, y, f) = sum(r = 0, #Gram, sum(s = 0, #Gram, cGrade(cMul(cGrade(x, r), cGrade(y, s)), f(r, s)), 0 * x), 0 * x);
cInverse(x, y) = my(s = cMul(x, y)); if(s != cGrade(s, 0) || !s[1], print("rejected: an inverse"); quit(1)); y / s[1];
\\ A linear equation is solved for one of its variables, in all the values.
{
cAssume(p) = my(v);
  if(!p, return);
  v = variable(p);
  if(poldegree(p, v) != 1 || variables(polcoef(p, 1, v)), print("rejected: a hypothesis"); quit(1));
  [Gram, cValues] = subst([Gram, cValues], v, -polcoef(p, 0, v) / polcoef(p, 1, v));
}
cCheck(x) = if(x, print("rejected: the sides differ"); quit(1));
`;

const GRADES = {
  dot: 'abs(r - s)',
  wedge: 'r + s',
  leftContraction: 's - r',
  rightContraction: 'r - s',
};

function scalarText({ numerator, divisor }: RationalFunction): string {
  const monomials = terms(numerator).map(({ coefficient, powers }) =>
    [`(${coefficient})`, ...powers.map(([v, exponent]) => `'s${v}^${exponent}`)].join('*'),
  );
  return `(${monomials.join(' + ') || 0})/${divisor}`;
}

function elementText({ parts: { blades, values } }: Element): string {
  const summands = blades.map((blade, k) => `cBlade(${blade}, ${scalarText(values[k])})`);
  return summands.join(' + ') || 'cBlade(0, 0)';
}

const isLinear = ({ numerator, factors }: RationalFunction): boolean =>
  factors.length === 0 &&
  terms(numerator).every(
    ({ powers }) => powers.length === 0 || (powers.length === 1 && powers[0][1] === 1),
  );

/** The lines of gp for terms, or undefined for one that it cannot check. */
class Writer {
  readonly lines: string[] = [];
  private names = new Map<Node, string>();
  private count = 0;
  private readonly valueOf: (x: Term) => Element;

  constructor(private readonly expansion: Expansion) {
    this.valueOf = expansion.valuation();
  }

  private expression(x: Term): string | undefined {
    const { frame } = this.expansion;
    const [a, b] = x.args.map((arg) => this.names.get(arg));
    if (frame.values.has(x)) return `cValues[${[...frame.values.keys()].indexOf(x) + 1}]`;
    switch (x.kind) {
      case 'number':
      case 'basisBlade':
        return elementText(this.valueOf(x));
      case 'sum':
        return x.args
          .map((arg, k) => `(${rational.format(x.coefficients[k])}) * ${this.names.get(arg)}`)
          .join(' + ');
      case 'product':
        return x.args.map((arg) => this.names.get(arg)).reduce((p, q) => `cMul(${p}, ${q})`);
      case 'power':
      case 'grade':
        return `${x.kind === 'power' ? 'cPower' : 'cGrade'}(${a}, ${integerOf(x.args[1])})`;
      case 'reverse':
      case 'involute':
        return `${x.kind === 'reverse' ? 'cReverse' : 'cInvolute'}(${a})`;
      case 'bilinear':
        return `cGraded(${a}, ${b}, (r, s) -> ${GRADES[x.name]})`;
      case 'inverse': {
        const value = this.valueOf(x.args[0]);
        if (value.mul(value.reverse()).isScalar()) return `cInverse(${a}, cReverse(${a}))`;
        const hasNorm = value.mul(value.conjugate()).isScalar();
        return hasNorm ? `cInverse(${a}, cReverse(cInvolute(${a})))` : undefined;
      }
      default:
        return undefined;
    }
  }

  /** What vanishes if the statement holds, from the values as they now stand. */
  gap(statement: Statement): string | undefined {
    if (!isEquation(statement)) return undefined;
    const { leaves, sequent } = this.expansion;
    this.names = new Map();
    this.lines.push(`\\\\ ${shortText(statement, sequent.labels)}`);
    for (const x of leaves.nodesIn(statement.args) as Term[]) {
      const text = this.expression(x);
      if (text === undefined) return undefined;
      this.names.set(x, `part${++this.count}`);
      this.lines.push(`part${this.count} = ${text};`);
    }
    const [a, b] = sidesOf(statement).map((side) => this.names.get(side));
    const k = integerOf(sidesOf(statement)[1]);
    return statement.kind === 'equal' ? `${a} - ${b}` : `${a} - cGrade(${a}, ${k})`;
  }

  /** Whether gp can assume the fact, which it then does. */
  assume(fact: Statement): boolean {
    const { frame } = this.expansion;
    if (fact.kind !== 'equal') return false;
    const [left, right] = sidesOf(fact).map(this.valueOf);
    const gap = left.sub(right);
    if ((frame.generators && !gap.isScalar()) || !gap.parts.values.every(isLinear)) return false;
    return gap.parts.blades.every((blade) => {
      const text = this.gap(fact);
      return text && this.lines.push(`cAssume((${text})[${Number(blade) + 1}]);`);
    });
  }
}

export function expansionEvidence(
  { sequent, leaves, allowance, frame: { algebra: whole } }: Expansion,
  goal: Statement,
  used: readonly Statement[],
): Evidence | undefined {
  const roots = [goal, ...used];
  if (allowance.spent > MOST_STEPS || !roots.every((root) => leaves.canExpand(root)))
    return undefined;
  const isPlain = (x: Node): boolean =>
    leaves.at(x) ? x.kind === 'symbol' && leaves.at(x)!.why.length === 0 : x.kind !== 'function';
  if (whole.dimension > 2 * MOST_GENERATORS || !leaves.nodesIn(roots).every(isPlain))
    return undefined;
  return allowance.unlimited(() => {
    const expansion = new Expansion(sequent, leaves, roots, allowance);
    const { algebra, values } = expansion.frame;
    const { dimension } = algebra;
    if (dimension > MOST_GENERATORS) return undefined;
    const writer = new Writer(expansion);
    const check = (part: Statement): unknown => {
      const gap = writer.gap(part);
      return gap && writer.lines.push(`cCheck(${gap});`);
    };
    if (!used.every((fact) => writer.assume(fact)) || !conjunctsOf(goal).every(check))
      return undefined;
    const entries = Array.from({ length: dimension ** 2 }, (_, k) =>
      scalarText(algebra.gram(Math.floor(k / dimension) + 1, (k % dimension) + 1)),
    );
    const legend = expansion.constraints.field.variables.map((name, k) => `s${k} = ${name}`);
    const lines = [
      `\\\\ ${legend.join(', ')}`,
      `Gram = matrix(${dimension}, ${dimension}, i, j, [${entries.join(', ')}][${dimension} * (i - 1) + j]);`,
      `cValues = [${[...values.values()].map(elementText).join(', ')}];`,
      ...writer.lines,
    ];
    return { checker: 'gp', text: `${GP_EXPANSION_CHECKER}${lines.join('\n')}\n` };
  });
}
