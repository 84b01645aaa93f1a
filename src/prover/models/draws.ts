/** Small values for symbols: plain ones, and the special ones that hypotheses tend to ask for. */
import type { Fraction } from 'fraction.js';
import type { Random } from '../../core/random.js';
import { sum } from '../../fields/arithmetic.js';
import { fraction, rational } from '../../fields/rational.js';
import type { Kind, Model } from './model.js';
import type { Point } from './point.js';
import { PI, reals } from './reals.js';

/** Vectors of rational length. */
const PYTHAGOREAN = [[3, 4], [4, 3], [5, 12], [1, 2, 2], [2, 3, 6], [1, 1, 1, 1], [2], [3]];

export interface Style {
  /** The coordinates lie from −range to range; with 0 they are 0 or 1. */
  readonly range: number;
  /** At most so many coordinates of a value are drawn. */
  readonly terms?: number;
  /** The chance of a special value. */
  readonly special?: number;
}

/** What the claim suggests. */
export interface Hints {
  readonly constants: readonly Fraction[];
  readonly hasRoots: boolean;
  readonly hasAngles: boolean;
}

export class Draws {
  constructor(
    readonly model: Model,
    readonly random: Random,
    private readonly style: Style,
    private readonly hints: Hints,
  ) {}

  pick<X>(choices: readonly X[]): X {
    return choices[this.random.integer(0, choices.length - 1)];
  }

  shuffled<X>(items: readonly X[]): X[] {
    const keyed = items.map((item) => ({ item, key: this.random.uniform() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  /** An integer that is not zero. */
  factor(range = 3): Fraction {
    return rational.from(this.random.integer(1, range) * this.pick([1, -1]));
  }

  /** A basis over the real numbers. Vectors, and their products, stay real in a complex claim. */
  basis(kind: Kind): readonly unknown[] {
    const { basis, scalars, scalar, ring } = this.model;
    const units = basis(kind);
    if (!scalars.isComplex || !['scalar', 'multivector', 'noncommuting'].includes(kind.sort))
      return units;
    return [...units, ...units.map((x) => ring.mul(scalar(scalars.field.from('i')), x))];
  }

  private combination(units: readonly unknown[], terms = this.style.terms ?? Infinity): unknown {
    const { range } = this.style;
    const isSparse = terms < units.length;
    const chosen = isSparse ? Array.from({ length: terms }, () => this.pick(units)) : units;
    const coefficient = (): Fraction =>
      isSparse ? this.factor(range) : rational.from(this.random.integer(-range, range || 1));
    return halvingSum(
      this.model,
      chosen.map((unit) => this.model.scale(coefficient(), unit)),
    );
  }

  private vector(): unknown {
    return this.plain({ sort: 'vector' });
  }

  private versor(factors: number): unknown {
    const { ring } = this.model;
    const vectors = Array.from({ length: factors }, () => this.vector());
    return vectors.filter((v) => !ring.isZero(ring.mul(v, v))).reduce(ring.mul, ring.one);
  }

  plain(kind: Kind): unknown {
    const { model, random } = this;
    const { sort, grade } = kind;
    if (sort === 'versor') return this.versor(random.integer(0, model.size + 1));
    if (sort !== 'blade') return this.combination(this.basis(kind));
    const length = grade ?? random.integer(0, model.size);
    if (length > model.size) return model.ring.zero;
    return Array.from({ length }, () => this.vector()).reduce(
      (x, v) => model.bilinear!('wedge', x, v),
      model.scale(this.factor(length > 0 ? 1 : 3), model.ring.one),
    );
  }

  private specialScalar(point: Point): unknown {
    const { constants, hasAngles } = this.hints;
    const small = rational.from(this.random.integer(-6, 6));
    const choices = [
      small,
      rational.mul(small, small),
      fraction(BigInt(this.random.integer(-3, 3)), BigInt(this.random.integer(2, 4))),
      ...(hasAngles ? [reals.mul(rational.div(small, rational.from(this.pick([2, 3]))), PI)] : []),
      ...[0, this.pick([1, -1]), this.pick([0.5, -0.5])]
        .slice(0, constants.length && 3)
        .map((shift) => this.pick(constants).add(shift)),
    ];
    return point.real(this.pick(choices));
  }

  /** Each gives a value that may be of another kind, or throws for want of an inverse. */
  private recipes(point: Point, kind: Kind): (() => unknown)[] {
    const { ring, reverse, scale, involute, basisBlade } = this.model;
    const { add, sub, mul, inv, one } = ring;
    const units = this.basis(kind);
    // The basis is in the order of the grades, and the blades at its ends are few but matter.
    const unit = (): unknown =>
      scale(
        this.factor(1),
        this.pick([units.at(-1), this.pick(units), this.pick(units)]) ?? ring.zero,
      );
    const any = (): unknown => this.plain(kind);
    const few = (): unknown => this.combination(units, 2);
    const other = (): unknown => this.pick([...point.unknowns.values()])?.value ?? one;
    const pythagorean = (): unknown => {
      const chosen = this.shuffled(units);
      const sides = this.pick(PYTHAGOREAN.filter(({ length }) => length <= units.length)) ?? [];
      return sum(
        ring,
        sides.map((side, k) => scale(this.factor(1).mul(side), chosen[k])),
      );
    };
    const conjugated = (g: unknown, x: unknown): unknown => mul(mul(g, x), inv(g));
    const basic = [
      () => ring.zero,
      unit,
      other,
      () => scale(this.factor(2), other()),
      ...Array<() => unknown>(this.hints.hasRoots ? 8 : 1).fill(pythagorean),
    ];
    if (kind.sort === 'scalar')
      return [
        ...basic.slice(0, 4),
        ...Array<() => unknown>(6).fill(() => this.specialScalar(point)),
      ];
    const turned = (): unknown => conjugated(basisBlade ? this.versor(2) : any(), unit());
    if (kind.sort === 'vector' || kind.sort === 'complexVector' || kind.grade !== undefined)
      return [...basic, turned, few, () => inv(other())];
    // Cayley's (1 + A)/(1 − A) times its reverse is 1, if A is minus its reverse.
    const orthogonal = (
      x = this.pick([this.model.size > 4 ? few : any, few, unit, unit])(),
    ): unknown => {
      const even = involute && this.random.uniform() < 0.7 ? add(x, involute(x)) : x;
      const skew = sub(even, reverse(even));
      return mul(add(one, skew), inv(sub(one, skew)));
    };
    const symmetric = (x: unknown): unknown => add(x, reverse(x));
    const idempotent = (): unknown => {
      const x = unit();
      return basisBlade ? scale(fraction(1n, 2n), add(one, x)) : mul(x, reverse(x));
    };
    return [
      ...basic,
      ...[turned, few, orthogonal, orthogonal, orthogonal, orthogonal, idempotent],
      () => one,
      () => inv(other()),
      () => reverse(other()),
      () => symmetric(any()),
      () => mul(mul(any(), idempotent()), any()),
      () => mul(any(), sub(one, idempotent())),
      () => conjugated(any(), this.pick([idempotent(), sub(one, idempotent())])),
      () => conjugated(orthogonal(), idempotent()),
      () => conjugated(any(), sub(one, scale(rational.from(2), idempotent()))),
      () => add(one, unit()),
      ...(basisBlade ? (['versor', 'blade', 'vector'] as const) : []).map(
        (sort) => () => this.plain({ sort }),
      ),
    ];
  }

  special(point: Point, kind: Kind): unknown {
    if (kind.sort === 'integer') return this.plain(kind);
    const value = point.attempt(() => {
      const x = this.pick(this.recipes(point, kind))();
      return point.admits(kind, x) ? x : undefined;
    });
    return value ?? this.plain(kind);
  }

  next(point: Point, kind: Kind): unknown {
    const isSpecial = this.random.uniform() < (this.style.special ?? 0);
    point.meter.spend(4 * Math.min(this.style.terms ?? Infinity, this.model.basis(kind).length));
    return isSpecial ? this.special(point, kind) : this.plain(kind);
  }
}

/** Adding one term at a time would copy a long multivector at each step. */
export function halvingSum(model: Model, terms: readonly unknown[]): unknown {
  if (terms.length <= 2) return sum(model.ring, terms);
  const half = terms.length >> 1;
  return model.ring.add(
    halvingSum(model, terms.slice(0, half)),
    halvingSum(model, terms.slice(half)),
  );
}
