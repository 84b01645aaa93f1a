/**
 * Rewriting rules, completed by their overlaps (Buchberger 1965, Mora 1986). Every rule is a sum of
 * two-sided multiples of the equations that were put in, and records which. So a polynomial that the
 * rules take to zero is zero wherever those equations hold, however far completion has gone.
 */
import { distinct } from '../../../../core/lists.js';
import { entryOf } from '../../../../core/memory.js';
import { rational } from '../../../../fields/rational.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { TooLarge } from '../pencil/pencil.js';
import type { Alphabet } from './alphabet.js';
import { sumOf, type Equation, type Multiple, type Reduction } from './equation.js';
import { UNIT, compare, constant, divides, dividesScalars, lettersOf } from './polynomial.js';
import { negated, times, withCoefficient, withoutScalars } from './polynomial.js';
import type { Monomial, Polynomial } from './polynomial.js';
import { Queue } from './queue.js';

/** Its leading monomial, which has the coefficient 1, is rewritten into the others. */
interface Rule {
  readonly equation: Equation;
  readonly lead: Monomial;
  /** What its size, and its distance from the goal, add to the priority of an overlap. */
  readonly cost: number;
  /** Such rules are known to agree with each other on their overlaps. */
  readonly isConfluent: boolean;
  isRetired: boolean;
}

/** An equation to take in, or two rules whose leading words overlap, the second from `offset` on. */
type Task =
  | { readonly equation: Equation; readonly isConfluent: boolean }
  | { readonly first: Rule; readonly second: Rule; readonly offset: number };

/** The rules by their leading words. */
interface Trie {
  rules: Rule[];
  readonly next: Map<number, Trie>;
}

export interface Listener {
  /** How far a letter is from the goal: 0 or 1. */
  readonly distanceOf: (letter: string) => number;
  readonly onRule?: (equation: Equation) => void;
}

/** Adds x to monomials in rising order. */
function insert(rising: Monomial[], x: Monomial): void {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compare(rising[middle], x);
    if (order === 0) {
      const coefficient = rational.add(rising[middle].coefficient, x.coefficient);
      if (rational.isZero(coefficient)) rising.splice(middle, 1);
      else rising[middle] = withCoefficient(x, coefficient);
      return;
    }
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  rising.splice(low, 0, x);
}

export class Completion {
  /** The count of operations on monomials so far. Past `limit`, a reduction throws TooLarge. */
  work = 0;
  limit = Infinity;
  /** 1 = 0, once that has been derived. */
  contradiction?: Equation;
  private readonly queue = new Queue<Task>();
  private readonly byWord: Trie = { rules: [], next: new Map() };
  /** The rules by each letter of their leading monomials. */
  private readonly byLetter = new Map<string, Set<Rule>>();
  /** Pairs of scalar letters whose product is a number. */
  private readonly reciprocals = new Map<string, string>();

  constructor(
    private readonly alphabet: Pick<Alphabet, 'monomial' | 'single'>,
    private readonly listener: Listener,
    private readonly budget: Budget,
  ) {}

  add(equation: Equation, isConfluent = false): void {
    this.queue.push(0, { equation, isConfluent });
  }

  /** The rules in force, or 1 alone. */
  get basis(): Polynomial[] {
    if (this.contradiction) return [this.contradiction.polynomial];
    const rules = distinct([...this.byLetter.values()].flatMap((set) => [...set]));
    return rules.map(({ equation }) => equation.polynomial);
  }

  get isComplete(): boolean {
    return this.queue.leastPriority() === Infinity;
  }

  /** Takes in every equation that was added, and resolves overlaps for about this much work. */
  run(work: number): void {
    const until = this.work + work;
    while (!this.contradiction && !this.isComplete) {
      if (this.queue.leastPriority() > 0 && this.work >= until) return;
      const task = this.queue.pop();
      if ('equation' in task) this.admit(task.equation, task.isConfluent);
      else if (!task.first.isRetired && !task.second.isRetired)
        this.admit(this.resolve(task.first, task.second, task.offset), false);
    }
  }

  spend(work: number): void {
    this.budget.spend(work);
    if ((this.work += work) > this.limit) throw new TooLarge();
  }

  reduce(start: Polynomial): Reduction {
    return this.advance({ start, rest: start, multiples: [] });
  }

  /** Goes on with a reduction, by the rules that have come since. */
  advance(reduction: Reduction): Reduction {
    const [rising, rest, multiples] = [
      reduction.rest.toReversed(),
      [] as Monomial[],
      [] as Multiple[],
    ];
    for (let x = rising.pop(); x; x = rising.pop()) {
      const multiple = this.multipleLedBy(x);
      this.spend(multiple?.source.polynomial.length ?? 1);
      if (!multiple) {
        rest.push(x);
        continue;
      }
      multiples.push(multiple);
      const [left, { polynomial }] = [negated(multiple.left), multiple.source];
      for (let k = 1; k < polynomial.length; k++)
        insert(rising, times(times(left, polynomial[k]), multiple.right));
    }
    if (multiples.length === 0) return reduction;
    return { start: reduction.start, rest, multiples: reduction.multiples.concat(multiples) };
  }

  /** Of the rules that apply to x, the one with the fewest terms. */
  private multipleLedBy({ word, scalars, coefficient }: Monomial): Multiple | undefined {
    let best: Rule | undefined;
    let [place, fewest] = [0, Infinity];
    for (let at = -1; at < word.length; at++) {
      // From -1 the walk stays at the root, with the rules of scalars alone.
      let node = at < 0 ? this.byWord : this.byWord.next.get(word.charCodeAt(at));
      for (
        let end = at + 1;
        node;
        node = at < 0 ? undefined : node.next.get(word.charCodeAt(end++) || 0)
      )
        for (const rule of node.rules) {
          const { length } = rule.equation.polynomial;
          if (length >= fewest || !dividesScalars(rule.lead.scalars, scalars)) continue;
          [best, place, fewest] = [rule, Math.max(at, 0), length];
        }
    }
    if (!best) return undefined;
    const { alphabet } = this;
    const others = withoutScalars(scalars, best.lead.scalars);
    return {
      left: alphabet.monomial(word.slice(0, place), others, coefficient),
      source: best.equation,
      right: alphabet.monomial(word.slice(place + best.lead.word.length)),
    };
  }

  /** factor · equation, reduced and made monic. */
  private normalised(equation: Equation, factor = UNIT): Equation {
    const { rest, multiples } = this.reduce(equation.polynomial.map((x) => times(x, factor)));
    if (rest.length === 0) return { polynomial: rest, multiples: [] };
    const scale = constant(rational.inv(rest[0].coefficient));
    const undone = multiples.map(({ left, source, right }) => ({
      left: negated(times(scale, left)),
      source,
      right,
    }));
    return {
      polynomial: rest.map((x) => times(x, scale)),
      multiples: [{ left: times(scale, factor), source: equation, right: UNIT }, ...undone],
    };
  }

  /** Divides out the invertible scalars that the leading word always comes with. */
  private primitive(equation: Equation): Equation {
    const { polynomial } = equation;
    for (const letter of polynomial[0]?.scalars ?? '') {
      const reciprocal = this.reciprocals.get(letter);
      const { word } = polynomial[0];
      if (!reciprocal || polynomial.some((x) => x.word === word && !x.scalars.includes(letter)))
        continue;
      const divided = this.normalised(equation, this.alphabet.single(reciprocal));
      const [lead] = divided.polynomial;
      if (lead && compare(lead, polynomial[0]) < 0) return this.primitive(divided);
    }
    return equation;
  }

  private admit(given: Equation, isConfluent: boolean): void {
    const equation = this.primitive(this.normalised(given));
    const { polynomial } = equation;
    if (polynomial.length === 0) return;
    const [lead] = polynomial;
    if (compare(lead, UNIT) === 0) return void (this.contradiction = equation);
    if (
      polynomial.length === 2 &&
      !lead.word &&
      lead.scalars.length === 2 &&
      !polynomial[1].scalars
    )
      this.reciprocals.set(lead.scalars[0], lead.scalars[1]).set(lead.scalars[1], lead.scalars[0]);

    let cost = Math.log2(polynomial.length);
    for (const letter of lettersOf(polynomial)) cost += this.listener.distanceOf(letter);
    const isAsGiven = compare(lead, given.polynomial[0]) === 0;
    const rule = { equation, lead, cost, isConfluent: isConfluent && isAsGiven, isRetired: false };
    const letters = lettersOf([lead]);
    const neighbours = new Set(
      [...letters].flatMap((letter) => [...(this.byLetter.get(letter) ?? [])]),
    );
    this.spend(1 + neighbours.size / 4);
    for (const other of neighbours)
      if (divides(lead, other.lead)) this.retire(other);
      else if (!rule.isConfluent || !other.isConfluent) {
        this.queueOverlaps(rule, other);
        this.queueOverlaps(other, rule);
      }
    if (!rule.isConfluent) this.queueOverlaps(rule, rule);

    for (const letter of letters)
      this.byLetter.set(letter, (this.byLetter.get(letter) ?? new Set()).add(rule));
    this.nodeOf(lead.word).rules.push(rule);
    this.listener.onRule?.(equation);
  }

  private nodeOf(word: string): Trie {
    let node = this.byWord;
    for (let k = 0; k < word.length; k++)
      node = entryOf(node.next, word.charCodeAt(k), () => ({ rules: [], next: new Map() }));
    return node;
  }

  private retire(rule: Rule): void {
    rule.isRetired = true;
    const node = this.nodeOf(rule.lead.word);
    node.rules = node.rules.filter((other) => other !== rule);
    for (const letter of lettersOf([rule.lead])) this.byLetter.get(letter)!.delete(rule);
    this.add(rule.equation);
  }

  /** Where the second leading word starts inside the first; or just after it, if the two share a scalar. */
  private queueOverlaps(first: Rule, second: Rule): void {
    const [u, v] = [first.lead.word, second.lead.word];
    const extra = withoutScalars(second.lead.scalars, first.lead.scalars);
    const sharesScalars = extra.length < second.lead.scalars.length;
    const push = (offset: number, penalty = 0): void => {
      const length = Math.max(u.length, offset + v.length);
      const degree = first.lead.scalars.length + extra.length;
      const priority = 2 * length + degree + first.cost + second.cost + penalty;
      this.queue.push(1 + Math.round(priority), { first, second, offset });
    };
    const isFirstOfTwo = u !== v || first.lead.scalars < second.lead.scalars;
    if (v === '' && sharesScalars && isFirstOfTwo) push(0);
    if (u === '' || v === '') return;
    for (let offset = u.indexOf(v[0]); offset >= 0; offset = u.indexOf(v[0], offset + 1)) {
      const fits = u.startsWith(v.slice(0, u.length - offset), offset);
      if (fits && (offset > 0 || (v.length <= u.length && isFirstOfTwo))) push(offset);
    }
    if (sharesScalars) push(u.length, 4);
  }

  /** The difference of the two ways to rewrite an overlap. */
  private resolve(first: Rule, second: Rule, offset: number): Equation {
    const { alphabet } = this;
    const [x, y] = [first.lead, second.lead];
    const word = x.word + y.word.slice(x.word.length - offset);
    this.spend(first.equation.polynomial.length + second.equation.polynomial.length);
    return sumOf([
      {
        left: alphabet.monomial('', withoutScalars(y.scalars, x.scalars)),
        source: first.equation,
        right: alphabet.monomial(word.slice(x.word.length)),
      },
      {
        left: negated(
          alphabet.monomial(word.slice(0, offset), withoutScalars(x.scalars, y.scalars)),
        ),
        source: second.equation,
        right: alphabet.monomial(word.slice(offset + y.word.length)),
      },
    ]);
  }
}
