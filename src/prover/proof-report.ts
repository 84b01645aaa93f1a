/** Tells what a proof rests on: its methods, premises, conditions, steps and evidence. */
import { distinct } from '../core/lists.js';
import { aligned, toLatex, toText, type Line } from '../notation/index.js';
import { dot, factorsOf, rowsOf, splitCoefficient } from '../terms/build.js';
import { divisorAt } from '../terms/conditions.js';
import { formatNode, printedSize, prose, termFormula, type Labels } from '../terms/format.js';
import { sidesOf } from '../terms/statements.js';
import { isPlainlyVector, type Node, type Statement, type Term } from '../terms/term.js';
import { atomsOf } from '../terms/walk.js';
import { joinEvidence } from './evidence/index.js';
import type { Premise } from './proposition.js';
import { allNodesOf } from './scope.js';
import { integersOf } from './search/induction.js';
import { entails, lowerBound, type Range } from './search/integers.js';
import type { Leaf } from './search/task.js';
import type { Grounds, ProofStep } from './types.js';

const LONGEST_PRINTED = 400;
const LARGEST_PRINTED_MATRIX = 3;

export function briefly(node: Node, labels: Labels): string {
  if (node.kind === 'matrix' && node.order > LARGEST_PRINTED_MATRIX) {
    const rows = rowsOf(node).map(
      (row) => `[${briefly(row[0], labels)}, ..., ${briefly(row.at(-1)!, labels)}]`,
    );
    return `[${rows[0]}, ..., ${rows.at(-1)}]`;
  }
  const size = printedSize(node, labels);
  return size <= LONGEST_PRINTED ? formatNode(node, labels) : `(an expression of ${size} parts)`;
}

/** In finite dimension a product has an inverse exactly when its factors do. */
function essentialFactors(divisor: Term, labels: Labels): Term[] {
  const [, x] = splitCoefficient(divisor);
  if (x.kind === 'inverse' || x.kind === 'number' || x.kind === 'constant') return [];
  if (labels.has(x)) return [x];
  const isLayer = x.kind === 'reverse' || x.kind === 'involute' || x.kind === 'power';
  const parts = isLayer ? [x.args[0]] : x.kind === 'product' ? factorsOf(x) : undefined;
  return parts?.flatMap((part) => essentialFactors(part, labels)) ?? [x];
}

function forAllText(x: Term, range: Range): string {
  const binders = integersOf([x]).map((index) => {
    const least = lowerBound(range, index);
    return formatNode(index) + (least > -Infinity ? ` >= ${least}` : '');
  });
  return binders.length > 0 ? ` for all ${binders.join(', ')}` : '';
}

/**
 * Each divisor as a sentence, and as a quantity that must not vanish. It is asked for at every index, since
 * an induction, or a later use as a lemma, needs it at others too.
 */
export function conditionsOf(
  divisors: readonly (readonly [Term, Range])[],
  labels: Labels,
): { conditions: string[]; nonZero: string[] } {
  const owners = new Map(
    [...labels.keys()].map((x) => [x.kind === 'designant' && divisorAt(x), x]),
  );
  const described = divisors.flatMap(([divisor, range]) =>
    essentialFactors(divisor, labels).map((x) => {
      const [text, owner] = [briefly(x, labels), owners.get(x)];
      const isScalar = x.isScalar && x.kind !== 'matrix';
      const condition = owner
        ? `${briefly(owner, labels)} exists`
        : isScalar
          ? `${text} != 0`
          : `${text} is invertible`;
      const quantity = isScalar
        ? text
        : isPlainlyVector(x)
          ? briefly(dot(x, x), labels)
          : `det(${text})`;
      return { condition: condition + forAllText(x, range), quantity };
    }),
  );
  return {
    conditions: distinct(described.map(({ condition }) => condition)),
    nonZero: distinct(described.map(({ quantity }) => quantity)),
  };
}

/** A recurrence, or a sum of symbolic length, may divide at indices that the proof never looks at. */
export function hiddenConditions(goal: Statement, labels: Labels): string[] {
  const divides = (x: Term): boolean => allNodesOf([x]).some((node) => divisorAt(node));
  const atoms = atomsOf([goal]).filter((x) => x.kind !== 'power' && divides(x));
  const places = atoms.map((x) =>
    x.kind === 'symbol' ? `the definition of ${x.declaration.name}` : briefly(x, labels),
  );
  return distinct(places).map((place) => `the inverses in ${place} exist`);
}

export function premisesOf(leaves: readonly Leaf[], role: Premise['role']): Premise[] {
  return leaves
    .flatMap(({ used }) => used.map(({ premise }) => premise))
    .filter((premise) => premise.role === role);
}

export function listed(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

export function methodOf(leaves: readonly Leaf[]): string {
  const methods = listed(distinct(leaves.map(({ method }) => method))) || 'arithmetic of integers';
  const measures = distinct(premisesOf(leaves, 'induction').map(({ name }) => name));
  return measures.length > 0 ? `induction on ${listed(measures)}, with ${methods}` : methods;
}

/** The integers' values and bounds, without those that the others imply, and the branches taken. */
export function caseOf({ fixed, range }: Pick<Leaf, 'fixed' | 'range'>): string {
  const needed = range.reduce((kept, bound) => {
    const others = kept.filter((other) => other !== bound);
    return entails(others, bound) ? others : kept;
  }, range);
  return [...fixed, ...needed].map((statement) => formatNode(statement)).join(', ');
}

export function stepsOf(leaves: readonly Leaf[], labels: Labels): ProofStep[] {
  return leaves.map((leaf) => {
    // The facts are listed above the calculation.
    const lines = leaf.derivation.steps().filter(({ reason }) => reason !== 'given');
    const source = ({ role, name }: Premise): string =>
      role === 'lemma' ? `lemma ${name}` : role === 'earlier' ? 'shown above' : role;
    const line = (statement: Statement, reason: string): Line => {
      const fits = printedSize(statement, labels) <= LONGEST_PRINTED;
      if (fits && statement.kind === 'equal') {
        const [left, right] = sidesOf(statement).map((x) => termFormula(x, labels));
        return { left, right, reason };
      }
      return { right: prose(briefly(statement, labels)), reason };
    };
    const stated = leaf.used.map(({ statement, premise }) => line(statement, source(premise)));
    return {
      statementLatex: toLatex(aligned([...stated, line(leaf.goal, 'to be shown')])),
      case: caseOf(leaf),
      claim: briefly(leaf.goal, labels),
      method: leaf.method,
      from: leaf.used.map(
        ({ statement, premise }) => `${briefly(statement, labels)}  # ${source(premise)}`,
      ),
      text: lines.length > 0 ? toText(aligned(lines)) : '',
      latex: lines.length > 0 ? toLatex(aligned(lines)) : '',
    };
  });
}

export function evidenceOf(leaves: readonly Leaf[]): Pick<Grounds, 'evidence' | 'unchecked'> {
  const parts = leaves.map(({ derivation }) => derivation.evidence?.());
  const missing = distinct(leaves.filter((_, k) => !parts[k]).map(({ method }) => method));
  const evidence = joinEvidence(parts.filter((part) => part !== undefined));
  if (evidence.length === 0)
    return { evidence, unchecked: `no file can check a proof by ${methodOf(leaves)}` };
  const hasLogic = leaves.some(
    ({ range, fixed, used }) =>
      range.length + fixed.length > 0 || used.some(({ premise }) => premise.role !== 'hypothesis'),
  );
  const gaps = [
    ...missing.map((method) => `the steps by ${method}`),
    ...(hasLogic ? ['how the steps are joined by cases, lemmas or induction'] : []),
  ];
  return {
    evidence,
    unchecked: gaps.length > 0 ? `the file leaves out ${listed(gaps)}` : undefined,
  };
}
