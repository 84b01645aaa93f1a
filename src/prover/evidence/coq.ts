/**
 * A Coq file for a proof by rewriting. Its theorem is about any ring of characteristic 0: the letters
 * are variables, the scalars among them are central, and the axioms that were used are hypotheses.
 */
import type { Fraction } from 'fraction.js';
import { numeratorOf, overCommonDenominator, rational } from '../../fields/rational.js';
import { integerOf, scale, summandsOf, ONE } from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import { nodesOf } from '../../terms/walk.js';
import type { Evidence } from '../methods/method.js';
import {
  SELF_EVIDENT,
  ancestry,
  type Axiom,
  type Equation,
} from '../methods/ring/rewriting/equation.js';
import type { Conclusion } from '../methods/ring/rewriting/goals.js';
import type { Monomial } from '../methods/ring/rewriting/polynomial.js';
import { isPolynomial, type Presentation } from '../methods/ring/rewriting/presentation.js';
import { COQ_CHECKER } from './coq-checker.js';
import { identifiers } from './names.js';
import { shortText } from './steps.js';

/** Coq would take minutes over more. A file spells out each use of a shared subexpression. */
const MOST_MULTIPLES = 20_000;
const MOST_CHARACTERS = 100_000;

/** An expression as the theorem states it, and as the checker reads it. */
interface Spelt {
  readonly text: string;
  readonly code: string;
  /** 0 for a sum, 1 for a product, 2 for a letter or a number. */
  readonly level: number;
}

const numeral = (n: bigint): Spelt => ({
  text: n === 0n || n === 1n ? `${n}` : `num ${n < 0n ? `(${n})` : n}%Z`,
  code: `(Num ${n < 0n ? `(${n})` : n})`,
  level: 2,
});

function joined(a: Spelt, operator: '+' | '-' | '*', b: Spelt): Spelt {
  const level = Number(operator === '*');
  const within = (x: Spelt, least: number): string => (x.level < least ? `(${x.text})` : x.text);
  const text = `${within(a, level)} ${operator} ${within(b, level + 1)}`;
  return {
    text,
    code: `(${{ '+': 'Add', '-': 'Sub', '*': 'Mul' }[operator]} ${a.code} ${b.code})`,
    level,
  };
}

const productOf = (factors: readonly Spelt[]): Spelt =>
  factors.length === 0 ? numeral(1n) : factors.reduce((a, b) => joined(a, '*', b));

function sumOf(terms: readonly (readonly [bigint, readonly Spelt[]])[]): Spelt {
  const term = (c: bigint, factors: readonly Spelt[]): Spelt =>
    productOf(c === 1n ? factors : [numeral(c), ...factors]);
  if (terms.length === 0) return numeral(0n);
  return terms
    .slice(1)
    .reduce(
      (a, [c, x]) => joined(a, c < 0n ? '-' : '+', term(c < 0n ? -c : c, x)),
      term(...terms[0]),
    );
}

const list = (items: readonly string[], gap = ' '): string =>
  `(${[...items, 'nil'].join(` ::${gap}`)})`;

const comment = (text: string): string =>
  `(* ${text.replace(/\(\*/g, '( *').replace(/\*\)/g, '* )').replace(/"/g, "'")} *)`;

const denominatorOf = (values: readonly Fraction[]): Fraction =>
  rational.from(overCommonDenominator(values).denominator);

function theorem(
  claim: Conclusion['claims'][number],
  index: number,
  presentation: Presentation,
): string {
  const { alphabet, sequent } = presentation;
  const nameOf = identifiers(sequent.labels);
  const [scalars, elements] = [[] as string[], [] as string[]];
  const spellLetter = (letter: string): Spelt => {
    const list = alphabet.roleOf(letter) === 'scalar' ? scalars : elements;
    if (!list.includes(letter)) list.push(letter);
    const code = `(${list === scalars ? 'Sc' : 'El'} ${list.indexOf(letter)})`;
    return { text: nameOf(alphabet.termOf(letter)), code, level: 2 };
  };
  const spellMonomials = (p: readonly Monomial[], factor = rational.one): Spelt =>
    sumOf(
      p.map(({ coefficient, scalars, word }) => [
        numeratorOf(rational.mul(coefficient, factor)),
        [...scalars, ...word].map(spellLetter),
      ]),
    );
  const spell = (x: Term): Spelt => {
    const args: readonly Term[] = x.args;
    if (!isPolynomial(x)) return spellLetter(alphabet.letterOf(x)!);
    if (x.kind === 'product') return productOf(args.map(spell));
    if (x.kind === 'power')
      return productOf(Array<Spelt>(integerOf(args[1])!).fill(spell(args[0])));
    const factorsOf = (y: Term): readonly Term[] =>
      y === ONE ? [] : y.kind === 'product' ? y.args : [y];
    return sumOf(summandsOf(x).map(([c, y]) => [numeratorOf(c), factorsOf(y).map(spell)]));
  };

  /** The sides as written, or else expanded, times the number that clears their fractions. */
  const sidesOf = ({ left, right }: Axiom): { sides: Spelt[]; factor: Fraction } => {
    const factor = denominatorOf([left, right].flatMap(summandsOf).map(([c]) => c));
    const written = [left, right].map((side) => scale(factor, side));
    const parts = nodesOf(written, (node) => isPolynomial(node as Term)) as Term[];
    if (parts.flatMap(summandsOf).every(([c]) => c.d === 1n))
      return { sides: written.map(spell), factor };
    const expanded = [left, right].map((side) => presentation.polynomial(side, SELF_EVIDENT));
    const common = denominatorOf(expanded.flat().map(({ coefficient }) => coefficient));
    return { sides: expanded.map((p) => spellMonomials(p, common)), factor: common };
  };

  const known = new Map<Equation, { index: number; factor: Fraction }>();
  /** k, and the multiples whose sum is k · factor · the equation. */
  const certificate = ({ multiples }: Equation, factor: Fraction): [string, string] => {
    const weights = multiples.map(({ left, source, right }) =>
      rational.div(
        rational.mul(factor, rational.mul(left.coefficient, right.coefficient)),
        known.get(source)!.factor,
      ),
    );
    const k = denominatorOf(weights);
    const parts = multiples.map(({ left, source, right }, j) => {
      const before = spellMonomials([{ ...left, coefficient: weights[j] }], k);
      const after = spellMonomials([{ ...right, coefficient: rational.one }]);
      return `(${before.code}, ${known.get(source)!.index}%nat, ${after.code})`;
    });
    return [`${k.n}%positive`, list(parts)];
  };

  const equations = ancestry([claim.equation]).slice(0, -1);
  const hypotheses = equations.flatMap((equation) => {
    if (!equation.axiom) return [];
    const { sides, factor } = sidesOf(equation.axiom);
    known.set(equation, { index: known.size, factor });
    return { sides, note: equation.axiom.note };
  });
  const steps = equations.flatMap((equation) => {
    if (equation.axiom) return [];
    const factor = denominatorOf(equation.polynomial.map(({ coefficient }) => coefficient));
    const [k, multiples] = certificate(equation, factor);
    known.set(equation, { index: known.size, factor });
    return `(${k}, ${spellMonomials(equation.polynomial, factor).code}, ${multiples})`;
  });
  const goal = sidesOf(claim);
  const [k, multiples] = certificate(claim.equation, goal.factor);

  const names = (letters: readonly string[]): string[] =>
    letters.map((x) => nameOf(alphabet.termOf(x)));
  const stated = (sides: readonly Spelt[]): string => sides.map(({ text }) => text).join(' == ');
  const forall = (proofs: readonly string[]): string =>
    proofs.reduceRight((rest, proof) => `(Forall_cons _ ${proof} ${rest})`, '(Forall_nil _)');
  const given = hypotheses.map(({ sides }) => `(${sides[0].code}, ${sides[1].code})`);
  return [
    `Section Claim${index}.`,
    'Context {R : Type} `{Ring R}.',
    'Hypothesis no_torsion : characteristic_zero.',
    ...[...scalars, ...elements].map((letter) => {
      const x = alphabet.termOf(letter);
      const role = alphabet.roleOf(letter);
      const kind =
        role === 'general' ? '' : `, a ${role.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`)}`;
      return `Variable ${nameOf(x)} : R. ${comment(shortText(x, sequent.labels) + kind)}`;
    }),
    ...names(scalars).map((name, j) => `Hypothesis central${j + 1} : central ${name}.`),
    ...hypotheses.map(
      ({ sides, note }, j) => `Hypothesis h${j + 1} : ${stated(sides)}. ${comment(note)}`,
    ),
    `Theorem claim${index} : ${stated(goal.sides)}.${claim.note && ` ${comment(claim.note)}`}`,
    'Proof.',
    `  refine (sound ${list(names(scalars))} ${list(names(elements))}`,
    `    ${forall(scalars.map((_, j) => `central${j + 1}`))} no_torsion`,
    `    ${list(given, '\n    ')}`,
    `    ${list(steps, '\n    ')}`,
    `    ${k} ${goal.sides[0].code} ${goal.sides[1].code}`,
    `    ${multiples} _ _).`,
    `  - ${hypotheses.map((_, j) => `apply Forall_cons; [exact h${j + 1} |]. `).join('')}apply Forall_nil.`,
    '  - vm_compute. reflexivity.',
    'Qed.',
    `End Claim${index}.`,
    `Print Assumptions claim${index}.`,
    '',
  ].join('\n');
}

export function rewritingEvidence(
  { claims }: Conclusion,
  presentation: Presentation,
): Evidence | undefined {
  const equations = ancestry(claims.map(({ equation }) => equation));
  const size = equations.reduce((total, { multiples }) => total + multiples.length, 0);
  if (claims.length === 0 || size > MOST_MULTIPLES) return undefined;
  const { goal, labels } = presentation.sequent;
  presentation.rules.limit = Infinity;
  const theorems = claims.map((claim, k) => theorem(claim, k + 1, presentation));
  if (theorems.join('').length > MOST_CHARACTERS) return undefined;
  return {
    checker: 'coq',
    text: [COQ_CHECKER, comment(shortText(goal, labels)), ...theorems].join('\n'),
  };
}
