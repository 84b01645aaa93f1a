/** What a search for values needs to know of a claim, read once. */
import { ANALYTIC } from '../../terms/term.js';
import type { Fraction } from 'fraction.js';
import { distinctBy } from '../../core/lists.js';
import { integerOf } from '../../terms/build.js';
import { and, implies, isEquation, not } from '../../terms/statements.js';
import type { Node, NodeOf, Statement, Term } from '../../terms/term.js';
import { declarationsOf, nodesOf } from '../../terms/walk.js';
import { fixedAlgebra } from '../problem.js';
import type { Proposition } from '../proposition.js';
import { allNodesOf, suitsMatrices } from '../scope.js';
import type { Range } from '../search/integers.js';
import type { Hints } from './draws.js';
import { isCall, plansFor, type Plan } from './laws.js';
import { scalarsOf, type Meter, type Model } from './model.js';
import { cliffordModel, matrixModel } from './rings.js';
import { lawsOf, type Law } from './rules.js';

const LEAST_TOP_DIMENSION = 7;
const HIGHEST_DIMENSION = 12;
const LARGEST_MATRIX = 6;
const MOST_CONSTANTS = 24;
/** Up to here the Euclidean algebras come before the others. */
const PLAIN_DIMENSIONS = 4;

/** Functions other than a norm, and recurrences, have values for matrices if their parts do. */
const hasMatrixValue = (x: Node): boolean =>
  suitsMatrices(x) || (x.kind === 'function' && x.name !== 'norm') || isCall(x);

function signaturesIn(d: number): number[][] {
  const mixed = d >= 4 ? [[d - 2, 2]] : [];
  return [[d - 1, 1], [d - 1, 0, 1], ...(d > 1 ? [[0, d]] : []), ...mixed];
}

export class ClaimProfile {
  /** The conjuncts of the goal. The variables of a `for all` in one have become free. */
  readonly parts: readonly Statement[];
  /** The hypotheses without variables, and those with them. */
  readonly facts: readonly Statement[];
  readonly laws: readonly Law[];
  readonly plans: readonly Plan[];
  /** The integer symbols, and what is known or wished of them. */
  readonly integers: readonly Term[];
  readonly range: Range;
  /** One node for each symbol or sequence that takes values. */
  readonly symbols: readonly NodeOf<'symbol'>[];
  /** Statements that lead into the rare branches of the goal. */
  readonly aims: readonly Statement[];
  readonly hints: Hints;
  readonly nodes: readonly Node[];

  constructor(readonly claim: Proposition) {
    const goals = lawsOf(claim.goal);
    const hypotheses = claim.hypotheses.flatMap(({ statement }) => lawsOf(statement));
    this.parts = goals.map(({ range, body }) => implies(and(range), body));
    this.facts = hypotheses
      .filter(({ variables }) => variables.length === 0)
      .map(({ body }) => body);
    this.laws = hypotheses.filter(({ variables }) => variables.length > 0);
    this.plans = plansFor(this.laws);
    this.range = [
      ...this.facts.filter((s) => s.isArithmetic),
      ...goals.flatMap(({ range }) => range),
    ];
    const roots = [...this.parts, ...claim.hypotheses.map(({ statement }) => statement)];
    const free = declarationsOf(roots);
    this.nodes = allNodesOf([...roots, ...free.flatMap(({ grade }) => grade ?? [])]);
    const named = this.nodes.filter((x) => x.kind === 'symbol');
    const byDeclaration = new Map(named.map((x) => [x.declaration, x]));
    this.symbols = free.flatMap((d) => (d.recurrence ? [] : (byDeclaration.get(d) ?? [])));
    this.integers = this.symbols.filter((x) => x.isArithmetic && x.args.length === 0);
    const tests = nodesOf(this.parts, (x) => x.kind !== 'fold').flatMap((x) =>
      x.kind === 'if' ? [x.args[0] as Node as Statement] : [],
    );
    const denials = this.parts.filter((part) => !isEquation(part));
    this.aims = [...denials.map(not), ...tests, ...tests.map(not)];
    this.hints = {
      constants: this.constants(),
      hasRoots: this.uses('sqrt', 'norm', 'abs'),
      hasAngles: this.uses('cos', 'sin', 'exp'),
    };
  }

  private uses(...names: string[]): boolean {
    return this.nodes.some(
      (x) => (x.kind === 'function' || x.kind === 'constant') && names.includes(x.name),
    );
  }

  /** The largest in size, since the small ones are tried anyway. */
  private constants(): Fraction[] {
    const all = this.nodes.flatMap((x) =>
      x.kind === 'number'
        ? [x.value]
        : x.kind === 'sum'
          ? x.coefficients.flatMap((c) => [c, c.neg()])
          : [],
    );
    return distinctBy(all, (c) => c.toFraction())
      .sort((a, b) => b.abs().compare(a.abs()))
      .slice(0, MOST_CONSTANTS);
  }

  get isScalar(): boolean {
    return (
      !this.claim.algebra &&
      this.nodes.every((x) => x.isScalar || (x.kind !== 'symbol' && x.args.length > 0))
    );
  }

  get isAboutMatrices(): boolean {
    return !this.claim.algebra && !this.isScalar && this.nodes.every(hasMatrixValue);
  }

  /** The dimension of the span of the symbols, if they are finitely many vectors and blades of known grades. */
  get span(): number {
    if (this.uses('pseudoscalar')) return Infinity;
    const spans = this.symbols.map(({ isScalar, args, declaration: { sort, grade } }) => {
      const own = sort === 'vector' ? 1 : sort === 'blade' && grade ? integerOf(grade) : undefined;
      if (isScalar || own === undefined) return isScalar ? 0 : Infinity;
      const entries = this.nodes.filter((x) => x.kind === 'symbol' && x.declaration.sort === sort);
      return args.length === 0
        ? own
        : this.integers.length + this.laws.length > 0
          ? Infinity
          : own * entries.length;
    });
    return spans.reduce((total, span) => total + span, 0);
  }

  private topDimension(): number {
    const grades = this.nodes.flatMap((x) =>
      x.kind === 'grade' || x.kind === 'hasGrade'
        ? [x.args[1]]
        : x.kind === 'symbol'
          ? (x.declaration.grade ?? [])
          : [],
    );
    const wedged = this.symbols.reduce(
      (total, { isScalar, declaration: { grade } }) =>
        total + ((grade && integerOf(grade)) ?? Number(!isScalar)),
      0,
    );
    const named = Math.max(
      LEAST_TOP_DIMENSION + 1,
      wedged,
      ...grades.map((k) => (integerOf(k as Term) ?? 0) + 1),
    );
    return Math.max(1, Math.min(HIGHEST_DIMENSION, this.span, named));
  }

  /** The models to try, the smallest and plainest first. Each is built when it is first needed. */
  ladder(meter: Meter): (() => Model)[] {
    const { algebra, complex, euclidean } = this.claim;
    const scalars = scalarsOf(complex, !this.uses(...ANALYTIC, 'norm', 'abs', 'pi'));
    const upTo = (top: number): number[] => Array.from({ length: top }, (_, k) => k + 1);
    const once = (build: () => Model): (() => Model) => {
      let model: Model | undefined;
      return () => (model ??= build());
    };
    const of = (signature: number[], d?: number): (() => Model) =>
      once(() => cliffordModel(scalars, fixedAlgebra({ signature }), meter, d));
    const hasComplexVectors = this.nodes.some((x) =>
      x.kind === 'is'
        ? x.property === 'complexVector'
        : x.kind === 'symbol' && x.declaration.sort === 'complexVector',
    );
    if (algebra)
      return hasComplexVectors ? [] : [once(() => cliffordModel(scalars, algebra, meter))];
    if (hasComplexVectors) return upTo(4).map((d) => of([2 * d + 1], d));
    if (this.isScalar) return [of([0])];
    if (this.isAboutMatrices)
      return upTo(LARGEST_MATRIX).map((size) => once(() => matrixModel(scalars, size, meter)));
    const top = this.topDimension();
    const signatures = upTo(top).map((d) => [[d], ...(euclidean ? [] : signaturesIn(d))]);
    const low = signatures.slice(0, PLAIN_DIMENSIONS);
    return [
      ...low.map(([plain]) => plain),
      ...low.flatMap((all) => all.slice(1)),
      ...signatures.slice(PLAIN_DIMENSIONS).flat(),
    ].map((signature) => of(signature));
  }
}
