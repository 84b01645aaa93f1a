/**
 * An algebra over rational functions, with a general value for each leaf.
 *
 * Sound: any vectors of any algebra are the images of generic ones, under a map that keeps products and
 * grades, and whose kernel is nilpotent. So what vanishes here vanishes there, and an element has an
 * inverse here, at the values of its scalar products, exactly if its image has one.
 */
import { clifford, type CliffordAlgebra } from '../../../../clifford/algebra.js';
import { gradeOf, indicesOf } from '../../../../clifford/blade.js';
import type { Multivector } from '../../../../clifford/multivector.js';
import { tabulate } from '../../../../linear/dense/matrix.js';
import { noncommuting, symbol, wedge, type Formula } from '../../../../notation/index.js';
import { combinationFormula } from '../../../../symbolic/combination.js';
import type { Constraints } from '../../../../symbolic/constrained/constraints.js';
import { isPlainWord, productName } from '../../../../symbolic/names.js';
import type { RationalFunction } from '../../../../symbolic/rational-function.js';
import type { Labels } from '../../../../terms/format.js';
import type { Term } from '../../../../terms/term.js';
import { identifiers } from '../../../evidence/names.js';
import { shortText } from '../../../evidence/steps.js';
import type { FixedAlgebra } from '../../../problem.js';
import { only } from '../../ring/typing/grades.js';
import { Unsupported } from '../step-budget.js';
import type { Leaf } from './leaves.js';

const MOST_GENERATORS = 30;
const HIGHEST_GENERAL_DIMENSION = 10;

export type Element = Multivector<RationalFunction>;

/** Vectors of two different `copy`s are orthogonal. The unit j is McLeod's last generator. */
export interface Generator {
  readonly name: string;
  readonly isReal: boolean;
  readonly copy?: 're' | 'im' | 'j';
}

export interface Frame {
  readonly algebra: CliffordAlgebra<RationalFunction>;
  /** Absent in coordinates, where the generators are a basis. */
  readonly generators?: readonly Generator[];
  readonly values: ReadonlyMap<Term, Element>;
}

export interface Ingredients {
  readonly constraints: Constraints;
  readonly leaves: ReadonlyMap<Term, Leaf>;
  readonly nameOf: (x: Term) => string;
  readonly scalar: (name: string, isReal: boolean) => RationalFunction;
}

/** Distinct names. A prime is kept for the vectors of which a leaf is made. */
export function namesOf(labels: Labels): (x: Term) => string {
  const identifier = identifiers(labels);
  const owners = new Map<string, Term>();
  return (x) => {
    const text = shortText(x, labels);
    let name = isPlainWord(text) ? text : identifier(x).slice(0, -1);
    while ((owners.get(name) ?? x) !== x) name += '_';
    owners.set(name, x);
    return name;
  };
}

/** The k-element subsets of 1, ..., n. */
export function subsets(n: number, k: number): number[][] {
  if (k === 0) return [[]];
  return k > n ? [] : [...subsets(n - 1, k), ...subsets(n - 1, k - 1).map((set) => [...set, n])];
}

const factorNames = (name: string, grade: number): string[] =>
  grade === 1 ? [name] : Array.from({ length: grade }, (_, k) => `${name}'${k + 1}`);

export function genericFrame({ constraints, leaves, nameOf, scalar }: Ingredients): Frame {
  const { field } = constraints;
  const generators: Generator[] = [];
  const add = (name: string, isReal: boolean, copy?: Generator['copy']): number =>
    generators.push({ name, isReal, copy });
  const hasComplex = [...leaves.values()].some(({ kind }) => kind === 'complexVector');
  const j = hasComplex ? add("j'", true, 'j') : 0;
  const blades = [...leaves].map(([x, leaf]): number[][] => {
    const name = nameOf(x);
    if (leaf.kind === 'complexVector')
      return [[add(`${name}'re`, true, 're')], [j, add(`${name}'im`, true, 'im')]];
    if (leaf.kind !== 'blade') return [];
    return [factorNames(name, leaf.grade).map((factor) => add(factor, leaf.isReal))];
  });
  if (generators.length > MOST_GENERATORS) throw new Unsupported();
  constraints.budget.spend(10 * generators.length ** 2);
  const productOf = (a: Generator, b: Generator): RationalFunction => {
    if (a.copy && b.copy && a.copy !== b.copy) return field.zero;
    if (a.copy === 'j' && a === b) return field.one;
    return constraints.variable(productName(a.name, b.name), a.isReal && b.isReal);
  };
  // The squares come first, so that (a∧b)² = −1 can be solved for (a·b)².
  const squares = generators.map((a) => productOf(a, a));
  const products = generators.map((b, k) => [
    ...generators.slice(0, k).map((a) => productOf(a, b)),
    squares[k],
  ]);
  const { length } = generators;
  const gram = tabulate(length, length, (a, b) => products[Math.max(a, b)][Math.min(a, b)]);
  const algebra = clifford(field, { gram });
  const values = [...leaves].map(([x, leaf], k): [Term, Element] => [
    x,
    leaf.kind === 'scalar'
      ? algebra.scalar(scalar(nameOf(x), leaf.isReal))
      : algebra.fromTerms(blades[k].map((indices) => ({ indices, coefficient: field.one }))),
  ]);
  return { algebra, generators, values: new Map(values) };
}

export function coordinateFrame(
  { metric, dimension }: FixedAlgebra,
  { constraints, leaves, nameOf, scalar }: Ingredients,
): Frame {
  constraints.budget.spend(10 * dimension * leaves.size);
  const algebra = clifford(constraints.field, metric);
  const general = (name: string, isReal: boolean, blades: readonly number[][]): Element =>
    algebra.fromTerms(
      blades.map((indices) => ({
        indices,
        coefficient: scalar(`${name}[${indices.join() || 0}]`, isReal),
      })),
    );
  const valueOf = (name: string, leaf: Leaf): Element => {
    if (leaf.kind === 'blade') {
      const axes = Array.from({ length: dimension }, (_, k) => [k + 1]);
      return factorNames(name, leaf.grade)
        .map((factor) => general(factor, leaf.isReal, axes))
        .reduce((x, y) => x.wedge(y));
    }
    if (leaf.kind !== 'general') return algebra.scalar(scalar(name, leaf.isReal));
    if (dimension > HIGHEST_GENERAL_DIMENSION) throw new Unsupported();
    const grades = Array.from({ length: dimension + 1 }, (_, k) => k);
    const present = grades.filter((k) => leaf.grades & only(k));
    return general(
      name,
      leaf.isReal,
      present.flatMap((k) => subsets(dimension, k)),
    );
  };
  return {
    algebra,
    values: new Map([...leaves].map(([x, leaf]) => [x, valueOf(nameOf(x), leaf)])),
  };
}

/** The part of x that has the form re + j im of a complex vector. */
export function complexVectorPart({ generators = [] }: Frame, x: Element): Element {
  return x.select((blade) => {
    const copies = indicesOf(blade).map((k) => generators[k - 1]?.copy);
    return gradeOf(blade) <= 2 && ['re', 'j,im'].includes(copies.join());
  });
}

export function elementFormula(
  { generators }: Frame,
  constraints: Constraints,
  x: Element,
): Formula {
  const label = (k: number): Formula =>
    generators ? noncommuting(generators[k - 1].name) : symbol(`e${k}`);
  return combinationFormula(
    constraints.budget,
    x
      .terms()
      .map(({ indices, coefficient }) => [
        coefficient,
        indices.length > 0 ? wedge(indices.map(label)) : undefined,
      ]),
  );
}
