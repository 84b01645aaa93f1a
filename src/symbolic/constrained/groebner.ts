/**
 * Buchberger's procedure, cut short, in the graded lexicographic order. Sound: each new polynomial is a
 * combination of earlier ones. A unit u enters as t u − 1, with a new variable t (Rabinowitsch).
 */
import { gcd } from '../../fields/integers.js';
import type { Budget } from '../budget.js';
import { multiply, primitive, subtract, sumOf } from '../sparse/arithmetic.js';
import { toInteger } from '../sparse/integer.js';
import { forEachPower, monomial, size, terms, type Powers, type Sparse } from '../sparse/packed.js';
import { degrees } from '../sparse/variables.js';
import type { Known, Reason } from './constraints.js';

/** A target this short is also tried as its square. */
const LONGEST_SQUARED = 30;

/** Variable 0 holds the total degree, which turns the order of `Sparse` into the graded one. */
interface Member extends Known {
  readonly leading: ReadonlyMap<number, number>;
}

export interface Membership {
  readonly why: readonly Reason[];
  /** The equations have no solution. */
  readonly isEverything: boolean;
}

export interface Question {
  readonly equations: readonly Known[];
  readonly units: readonly Known[];
  readonly targets: readonly Sparse[];
}

const graded = (powers: Powers): Powers => [
  [0, powers.reduce((total, [, exponent]) => total + exponent, 0)],
  ...powers,
];

function member(polynomial: Sparse, why: readonly Reason[]): Member {
  const leading = new Map<number, number>();
  if (size(polynomial) > 0)
    forEachPower(polynomial, 0, (v, exponent) => v > 0 && leading.set(v, exponent));
  return { polynomial, why, leading };
}

function divides(f: Member, g: Member): boolean {
  for (const [v, exponent] of f.leading) if ((g.leading.get(v) ?? 0) < exponent) return false;
  return true;
}

/** What the leading monomial of f lacks of that of g. */
function cofactor(f: Member, g: Member): Powers {
  const gaps = [...g.leading].map(([v, e]) => [v, e - (f.leading.get(v) ?? 0)] as const);
  return graded(gaps.filter(([, exponent]) => exponent > 0));
}

/** The S-polynomial, in which the leading terms cancel. */
function cancelled(budget: Budget, f: Member, g: Member): Member {
  const [a, b] = [f, g].map(({ polynomial }) => BigInt(polynomial.coefficients[0]));
  const common = gcd(a, b);
  const gap = subtract(
    budget,
    multiply(budget, monomial(cofactor(f, g), toInteger(b / common)), f.polynomial),
    multiply(budget, monomial(cofactor(g, f), toInteger(a / common)), g.polynomial),
  );
  return member(size(gap) > 0 ? primitive(gap) : gap, [...new Set([...f.why, ...g.why])]);
}

function reduced(budget: Budget, start: Member, basis: readonly Member[]): Member {
  for (let f = start; ;) {
    budget.spend(basis.length);
    const current = f;
    const divisor = size(f.polynomial) > 0 && basis.find((g) => divides(g, current));
    if (!divisor) return f;
    f = cancelled(budget, f, divisor);
  }
}

/** The equations that are linked to the targets by their variables, and the units in those variables. */
function relevant({ equations, units, targets }: Question): [Known[], Known[], Set<number>] {
  const variables = new Set(targets.flatMap((p) => [...degrees(p).keys()]));
  const isAsked = variables.size > 0;
  const linked = new Set<Known>();
  for (let before = -1; before < linked.size;) {
    before = linked.size;
    for (const equation of equations) {
      const own = [...degrees(equation.polynomial).keys()];
      if (isAsked && !own.some((v) => variables.has(v))) continue;
      linked.add(equation);
      for (const v of own) variables.add(v);
    }
  }
  const isWithin = ({ polynomial }: Known): boolean =>
    [...degrees(polynomial).keys()].every((v) => variables.has(v));
  return [[...linked], units.filter(isWithin), variables];
}

/** Why the targets vanish wherever the equations hold and no unit vanishes, if so many pairs show it. */
export function membership(
  budget: Budget,
  question: Question,
  pairs: number,
): Membership | undefined {
  const [equations, units, variables] = relevant(question);
  if (equations.length === 0) return undefined;
  const order = [...variables].sort((a, b) => b - a);
  const place = new Map(order.map((v, k) => [v, k + 1 + units.length]));
  const converted = (p: Sparse): Sparse =>
    sumOf(
      budget,
      terms(p).map(({ coefficient, powers }) =>
        monomial(graded(powers.map(([v, e]) => [place.get(v)!, e])), coefficient),
      ),
    );
  const basis: Member[] = [];
  const queue: { degree: number; f: Member; g: Member }[] = [];
  const targets = question.targets.map((p) => {
    const target = converted(p);
    const square = size(p) <= LONGEST_SQUARED ? [multiply(budget, target, target)] : [];
    return [target, ...square].map((form) => member(form, []));
  });

  const insert = (candidate: Member): void => {
    const f = reduced(budget, candidate, basis);
    if (size(f.polynomial) === 0) return;
    for (const g of basis)
      if ([...f.leading.keys()].some((v) => g.leading.has(v)))
        queue.push({ degree: graded([...f.leading])[0][1] + cofactor(f, g)[0][1], f, g });
    basis.push(f);
  };
  const verdict = (): Membership | undefined => {
    const one = basis.find(({ leading }) => leading.size === 0);
    if (one) return { why: one.why, isEverything: true };
    const why: Reason[] = [];
    for (const forms of targets) {
      const zero = forms.find(
        (form, k) => !size((forms[k] = reduced(budget, form, basis)).polynomial),
      );
      if (!zero) return undefined;
      why.push(...forms.find(({ polynomial }) => size(polynomial) === 0)!.why);
    }
    return { why, isEverything: false };
  };
  const complete = (): Membership | undefined => {
    let found = verdict();
    for (let left = pairs; !found && left > 0 && queue.length > 0; left--) {
      budget.spend(queue.length >> 3);
      const next = queue.reduce(
        (best, { degree }, k) => (degree < queue[best].degree ? k : best),
        0,
      );
      const [{ f, g }] = queue.splice(next, 1);
      const before = basis.length;
      insert(cancelled(budget, f, g));
      if (basis.length > before) found = verdict();
    }
    return found;
  };

  for (const { polynomial, why } of equations) insert(member(converted(polynomial), why));
  const plain = complete();
  if (plain || pairs === 0) return plain;
  units.forEach(({ polynomial, why }, k) => {
    const product = multiply(budget, monomial(graded([[k + 1, 1]])), converted(polynomial));
    insert(member(subtract(budget, product, monomial([])), why));
  });
  return complete();
}
