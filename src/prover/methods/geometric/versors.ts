/**
 * Takes versors out of a sequent, by what defines them: g ~g is a scalar N other than 0, ĝ = ε g with
 * ε² = 1, and x ↦ g x g⁻¹ keeps products and grades. Every term becomes Σ t_w w over words w in the
 * versors, where the t_w hold new letters for the images w x w⁻¹. The exponential of a bivector obeys the
 * same laws, with N = ε = 1.
 *
 * Sound: each step is one of those laws. A sum vanishes if each t_w does, and t w = 0 only if t = 0.
 */
import { entryOf } from '../../../core/memory.js';
import * as T from '../../../terms/build.js';
import { TRUE, and, equal, is, less, not, sidesOf } from '../../../terms/statements.js';
import { hasNoncommuting } from '../../../terms/sorts.js';
import { declareSymbol, type Node, type Statement, type Term } from '../../../terms/term.js';
import { isAtom, nodesOf, rebuild, rewriter } from '../../../terms/walk.js';
import { shortText, statementLine } from '../../evidence/steps.js';
import { isDefinite } from '../../proposition.js';
import type { Sequent } from '../method.js';
import { union, type Reasons } from '../ring/reasons.js';
import { Typing } from '../ring/typing/typing.js';
import type { StepBudget } from './step-budget.js';
import type { Reduced } from './reductions.js';

const HIGHEST_POWER = 8;
const ENOUGH = 'this is enough, with N_g for g*~g, parity_g for ±1 and g_x for g*x*g^-1';

/** Versor k is the letter k + 1, and its inverse is the negative of that. No two neighbours cancel. */
type Word = readonly number[];
type Summand = readonly [coefficient: Term, word: Word];

const inverted = (word: Word): Word => word.toReversed().map((k) => -k);

function joined(first: Word, second: Word): Word {
  const word = [...first];
  for (const k of second)
    if (word.at(-1) === -k) word.pop();
    else word.push(k);
  return word;
}

function gathered(summands: readonly Summand[]): Summand[] {
  const groups = new Map<string, Summand>();
  for (const [t, word] of summands)
    groups.set(word.join(), [T.add(groups.get(word.join())?.[0] ?? T.ZERO, t), word]);
  const kept = [...groups.values()].filter(([t]) => t !== T.ZERO);
  return kept.length > 0 ? kept : [[T.ZERO, []]];
}

/** The terms that these are, if none of them holds a versor. */
function plainTerms(values: readonly Summand[][]): Term[] | undefined {
  const isPlain = values.every((value) => value.length === 1 && value[0][1].length === 0);
  return isPlain ? values.map(([[t]]) => t) : undefined;
}

/** `isAtom`, without its claim that anything else is no term. */
const isClosed: (x: Node) => boolean = isAtom;
const isExponential = (x: Node): boolean => x.kind === 'function' && x.name === 'exp';
const opposite = (exp: Term): Term => T.elementary('exp', T.neg(exp.args[0]));

/** A part with whose form conjugation does not commute, or that has no parts. */
const isLetter = (x: Node): boolean =>
  x.args.length === 0 || (x.kind === 'function' && x.name !== 'exp') || isAtom(x);

class Words {
  /** The types of letters that were relied on. */
  readonly reasons: Reasons[] = [];
  readonly norms: readonly Term[];
  readonly parities: readonly Term[];
  private readonly images = new Map<string, Term>();
  private readonly origins = new Map<Node, Summand>();
  private readonly values = new Map<Term, Summand[]>();

  constructor(
    private readonly sequent: Sequent,
    private readonly typing: Typing,
    private readonly versors: readonly Term[],
    private readonly allowance: StepBudget,
  ) {
    const scalars = (prefix: string): Term[] =>
      versors.map((g) =>
        isExponential(g) ? T.ONE : T.symbol(declareSymbol(`${prefix}_${this.nameOf(g)}`, 'scalar')),
      );
    [this.norms, this.parities] = [scalars('N'), scalars('parity')];
  }

  private nameOf(x: Term): string {
    return shortText(x, this.sequent.labels)
      .replace(/[^\p{L}\p{N}]+/gu, '_')
      .replace(/^_|_$/g, '');
  }

  /** w x w⁻¹ for a letter x. */
  private image(letter: Term, outer: Word): Term {
    const [x, inner] = this.origins.get(letter) ?? [letter, []];
    const word = joined(outer, inner);
    if (word.length === 0) return x;
    // The pseudoscalar commutes with an even versor, and in an odd dimension with any.
    const { dimension = NaN } = this.sequent.algebra ?? {};
    if (x.kind === 'basisBlade' && x.indices.length === dimension)
      return dimension % 2 === 1 ? x : T.mul(this.scalarOf(this.parities, word), x);
    const key = `${x.id} ${word.join()}`;
    return entryOf(this.images, key, () => {
      const vector = this.typing.why(x, 'vector');
      const declared = x.kind === 'symbol' ? x.declaration : undefined;
      const path = word.map(
        (k) => this.nameOf(this.versors[Math.abs(k) - 1]) + (k < 0 ? 'inv' : ''),
      );
      const name = [...path, this.nameOf(x)].join('_');
      const sort = declared?.sort === 'blade' ? 'blade' : 'multivector';
      const image = T.symbol(
        vector && !this.sequent.complex
          ? declareSymbol(name, 'vector')
          : declareSymbol(name, sort, vector ? T.ONE : declared?.grade),
      );
      if (vector) this.reasons.push(vector);
      this.origins.set(image, [x, word]);
      return image;
    });
  }

  private conjugated(t: Term, word: Word): Term {
    if (word.length === 0) return t;
    return rewriter((x) => {
      this.allowance.spend(20);
      return x.isScalar ? x : isLetter(x) ? this.image(x as Term, word) : undefined;
    })(t);
  }

  private scalarOf(scalars: readonly Term[], word: Word): Term {
    return T.product(word.map((k) => (k > 0 ? scalars[k - 1] : T.inverse(scalars[-k - 1]))));
  }

  private readonly times = (x: readonly Summand[], y: readonly Summand[]): Summand[] =>
    gathered(
      x.flatMap(([s, v]) =>
        y.map(([t, w]): Summand => [T.mul(s, this.conjugated(t, v)), joined(v, w)]),
      ),
    );

  /** A scalar is its own conjugate, so it is written with its first letter as that was given. */
  private fromFirstLetter(x: Term): Term {
    if (!x.isScalar || x.args.every((arg) => arg.isScalar)) return x;
    const first = nodesOf(x.args, (y) => !y.isScalar && !isLetter(y)).find(
      (y) => !y.isScalar && isLetter(y),
    );
    const [, word = []] = (first && this.origins.get(first)) ?? [];
    return rebuild(
      x,
      x.args.map((arg) => this.conjugated(arg as Term, inverted(word))),
    );
  }

  private compute(x: Term): Summand[] | undefined {
    const k = this.versors.indexOf(x);
    if (k >= 0) return [[T.ONE, [k + 1]]];
    if (isClosed(x)) return undefined;
    if (isExponential(x) && this.versors.includes(opposite(x)))
      return [[T.ONE, [-1 - this.versors.indexOf(opposite(x))]]];
    const args = (x.args as readonly Term[]).map(this.valueOf);
    const plain = plainTerms(args);
    if (plain) return [[this.fromFirstLetter(rebuild(x, plain)), []]];
    const [[t, w]] = args[0];
    const isSingle = args[0].length === 1;
    switch (x.kind) {
      case 'sum':
        return gathered(
          args.flatMap((arg, j) =>
            arg.map(([s, v]): Summand => [T.scale(x.coefficients[j], s), v]),
          ),
        );
      case 'product':
        return args.reduce(this.times);
      case 'power': {
        const n = T.integerOf(x.args[1])!;
        return n > HIGHEST_POWER ? undefined : Array<Summand[]>(n).fill(args[0]).reduce(this.times);
      }
      case 'inverse':
        return isSingle ? [[this.conjugated(T.inverse(t), inverted(w)), inverted(w)]] : undefined;
      // ~(t w) = N_w w⁻¹ ~t
      case 'reverse':
        return args[0].map(([s, v]) => [
          T.mul(this.scalarOf(this.norms, v), this.conjugated(T.reverse(s), inverted(v))),
          inverted(v),
        ]);
      case 'involute':
        return args[0].map(([s, v]) => [T.mul(this.scalarOf(this.parities, v), T.involute(s)), v]);
      // <t w ~w ~t> = N_w <t ~t>
      case 'function': {
        if (x.name !== 'norm' || !isSingle) return undefined;
        const size = T.elementary('sqrt', T.elementary('abs', this.scalarOf(this.norms, w)));
        return [[T.mul(size, this.fromFirstLetter(T.elementary('norm', t))), []]];
      }
      default:
        return undefined;
    }
  }

  /** A part that the laws do not reach stays as it is. */
  readonly valueOf = (x: Term): Summand[] => {
    this.allowance.spend(20);
    return entryOf(this.values, x, () => this.compute(x) ?? [[x, []]]);
  };

  /** An equivalent statement if `isExact`, and otherwise one that implies it. */
  statement(given: Statement, isExact: boolean): Statement | undefined {
    if (given.kind === 'not') {
      const denied = this.statement(given.args[0] as Statement, true);
      return denied && not(denied);
    }
    const sides = sidesOf(given).map(this.valueOf);
    const isPlain = given.kind !== 'equal' || sides[0][0][0] !== sides[1][0][0];
    const plain = isPlain && plainTerms(sides);
    if (plain) return rebuild(given, plain);
    if (given.kind === 'is' && ['invertible', 'versor'].includes(given.property))
      return sides[0].length === 1 ? is(sides[0][0][0], given.property) : undefined;
    if (given.kind !== 'equal') return undefined;
    const parts = gathered([...sides[0], ...sides[1].map(([t, w]): Summand => [T.neg(t), w])]);
    return isExact && parts.length > 1 ? undefined : and(parts.map(([t]) => equal(t, T.ZERO)));
  }

  /** (v a v⁻¹)·(w b w⁻¹) depends on v and w only through v⁻¹ w. */
  isometries(): Statement[] {
    const images = [...this.origins].filter(([, [x]]) => this.typing.why(x, 'vector'));
    const given = [...new Set(images.map(([, [x]]) => x))].map((x): [Node, Summand] => [
      x,
      [x, []],
    ]);
    const vectors = [...given, ...images];
    const products = new Map<string, Term>();
    return vectors.flatMap(([p, [a, v]], k) =>
      vectors.slice(k).flatMap(([q, [b, w]]) => {
        this.allowance.spend(20);
        const between = joined(inverted(v), w);
        const [key] = [
          `${a.id} ${between.join()} ${b.id}`,
          `${b.id} ${inverted(between).join()} ${a.id}`,
        ].sort();
        const product = T.dot(p as Term, q as Term);
        if (products.has(key)) return [equal(product, products.get(key)!)];
        products.set(key, product);
        return [];
      }),
    );
  }
}

/** The versors of the goal that are no blades, and one of each pair exp(±F), with the facts that make them so. */
function versorsIn(goal: Statement, typing: Typing): Map<Term, Reasons> {
  const found = new Map<Term, Reasons>();
  for (const x of nodesOf([goal], (y) => !isAtom(y)) as Term[]) {
    if (x.isScalar) continue;
    const isRotor = isExponential(x) && !found.has(opposite(x));
    const isOpaque = isAtom(x) && !typing.typeOf(x).blade;
    const why = isRotor ? typing.why(x.args[0], 'bivector') : isOpaque && typing.why(x, 'versor');
    if (why) found.set(x, why);
  }
  return found;
}

export function withoutVersors(sequent: Sequent, allowance: StepBudget): Reduced | undefined {
  const { goal, facts, labels } = sequent;
  const typing = new Typing(sequent, allowance);
  const found = versorsIn(goal, typing);
  const versors = [...found.keys()];
  // Where vectors may be null, the exponential of a bivector need not be a product of invertible ones.
  const fits = (statement: Statement): boolean =>
    !versors.some(isExponential) ||
    !nodesOf([statement]).some((x) => x.kind === 'is' && x.property === 'versor');
  if (versors.length === 0 || !fits(goal)) return undefined;
  const words = new Words(sequent, typing, versors, allowance);
  const newGoal = words.statement(goal, false);
  if (!newGoal) return undefined;
  const sources = new Map<Statement, Reasons>();
  for (const fact of facts) {
    const form = !hasNoncommuting([fact]) && fits(fact) && words.statement(fact, true);
    if (form && form !== TRUE && form.kind !== 'or') sources.set(form, [fact]);
  }
  const isPositive = isDefinite(sequent) && !sequent.complex;
  const laws = [
    ...words.norms.map((N) => (isPositive ? less(T.ZERO, N) : not(equal(N, T.ZERO)))),
    ...words.parities.map((sign) => equal(T.mul(sign, sign), T.ONE)),
    ...words.isometries(),
  ].filter((law) => law !== TRUE);
  for (const law of laws) sources.set(law, []);
  const types = union([...found.values(), ...words.reasons]);
  return {
    sequent: { ...sequent, goal: newGoal, facts: [...new Set([...laws, ...sources.keys()])] },
    origins: (used) => union([types, ...used.map((fact) => sources.get(fact)!)]),
    lines: () => [statementLine(newGoal, ENOUGH, labels)],
    isLossy: true,
  };
}
