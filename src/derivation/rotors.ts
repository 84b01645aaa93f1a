/**
 * The split of a bivector, and the logarithm and the root of a rotor, for exact numbers and for symbols.
 * A rotor is <R> Π (1 + t_k), where the t_k are the planes of <R>₂/<R>.
 */
import { withSums } from '../clifford/bivector-split.js';
import { isRotor as isRotorOfField, noRotor } from '../clifford/rotors.js';
import { spanningVectors } from '../clifford/subspace.js';
import { DoesNotExistError, InputError } from '../core/errors.js';
import { nullSpace } from '../linear/dense/elimination.js';
import type { RationalFunction } from '../symbolic/rational-function.js';
import * as T from '../terms/build.js';
import { formatNode } from '../terms/format.js';
import { halvedAngle } from '../terms/functions.js';
import type { Term } from '../terms/term.js';
import { rewriter } from '../terms/walk.js';
import { Coordinates, NoClosedForm, type Element } from './normal/coordinates.js';
import { planesOf } from './normal/planes.js';
import { isClosed, type Work } from './work.js';

/** As in a claim, the norm of generic vectors is that of Euclidean space. */
const withEuclideanNorms = (root: Term): Term =>
  rewriter((x, map) => {
    if (x.kind !== 'function' || x.name !== 'norm' || x.args[0].isScalar) return undefined;
    const y = map(x.args[0]);
    return T.elementary('sqrt', T.gradePart(T.mul(y, T.reverse(y)), 0));
  })(root);

class Rotors {
  readonly coordinates: Coordinates;
  readonly value: Element;

  constructor(given: Term, work: Work, usesRules = false) {
    const x = work.algebra ? given : withEuclideanNorms(given);
    this.coordinates = new Coordinates([x], work, { opensFunctions: true, usesRules });
    if (!this.coordinates.covers(x))
      throw new NoClosedForm(`${formatNode(x).slice(0, 200)} has no coordinates`);
    this.value = this.coordinates.valueOf(x);
  }

  private square(b: Element): RationalFunction {
    return this.coordinates.scalars.reduce(b.scalarProduct(b));
  }

  private over(x: Element, a: RationalFunction): Element {
    return this.coordinates.reduce(x.scale(this.coordinates.scalars.inverse(a)));
  }

  /** x/√<x ~x> */
  normalised(x: Element): Element {
    const { scalars } = this.coordinates;
    return this.over(x, scalars.sqrt(scalars.reduce(x.normSquared())));
  }

  /** Of the numbers of a real multivector, only real ones may come. */
  real(y: Element, refusal: string): Term {
    const real = this.coordinates.asRealAs(this.value, y);
    if (!real) throw new DoesNotExistError(refusal);
    return this.coordinates.term(real);
  }

  planes(B: Element): Element[] {
    const planes = planesOf(this.coordinates, B);
    if (planes) return planes;
    throw new NoClosedForm('found no split in square roots; use float(x), or field float');
  }

  private turnAmong(vectors: readonly Element[]): Element {
    const { algebra, scalars } = this.coordinates;
    const all = [...withSums(vectors.map(({ parts }) => algebra.fromParts(parts)))];
    for (const [k, v] of all.entries())
      for (const plane of all.slice(0, k).map((w) => w.wedge(v))) {
        const square = this.square(plane);
        if (!scalars.isZero(square) && scalars.direction(square) < 0) return this.normalised(plane);
      }
    throw new DoesNotExistError('found no bivector whose exponential is this rotor');
  }

  /** Simple rotors that commute. Only the last, which turns most, may have a negative scalar part. */
  factors(R = this.value): Element[] {
    const { scalars, reducing, reduce, isZero } = this.coordinates;
    const [lowest, ...higher] = R.grades().filter((k) => !isZero(R.grade(k)));
    if ((higher.at(-1) ?? lowest) <= 2) return [R];
    if (lowest > 0) {
      // The planes that make half turns fill the lowest grade.
      const plane = this.turnAmong(spanningVectors(reducing.fromParts(R.grade(lowest).parts)));
      return [plane, ...this.factors(reduce(plane.reverse().mul(R)))];
    }
    const tangents = this.planes(R.grade(2))
      .map((plane) => this.over(plane, R.scalarPart()))
      .sort((a, b) => scalars.direction(scalars.field.sub(this.square(b), this.square(a))));
    const first = tangents.slice(0, -1).map((t) => this.normalised(t.add(1)));
    const last = tangents.at(-1)!.add(1).scale(R.scalarPart());
    return [...first, first.reduce((rest, F) => this.over(rest, F.scalarPart()), last)];
  }

  /** log(c + b) = b log(c + t)/t, where t² = b². */
  private simpleLog(F: Element): Element {
    const { scalars } = this.coordinates;
    const [c, b] = [F.scalarPart(), F.grade(2)];
    const square = this.square(b);
    if (scalars.isZero(square)) return this.over(b, c);
    const isNumber = scalars.isNumber(square) && scalars.isNumber(c);
    const direction = scalars.direction(square);
    if (direction > 0 || (isNumber && direction === 0)) {
      const t = scalars.anyRoot(square);
      return this.over(b.scale(scalars.apply('log', scalars.field.add(c, t))), t);
    }
    const t = scalars.anyRoot(scalars.field.neg(square));
    const angle = isNumber
      ? scalars.logarithms.angle([c, t])
      : scalars.valueOf(halvedAngle(scalars.term(t), scalars.term(c), T.ONE));
    return this.over(b.scale(angle), t);
  }

  /** Whether a simple rotor is minus a boost or minus a translation, which takes a half turn in another plane. */
  isOpposite(F: Element): boolean {
    const { scalars } = this.coordinates;
    const square = this.square(F.grade(2));
    return (
      scalars.direction(F.scalarPart()) < 0 &&
      (scalars.isZero(square) || scalars.direction(square) > 0)
    );
  }

  /** Commuting simple bivectors whose exponentials multiply to the rotor. */
  angles(): Element[] {
    const { scalars, algebra, reducing } = this.coordinates;
    const factors = this.factors();
    if (!this.isOpposite(factors.at(-1)!)) return factors.map((F) => this.simpleLog(F));
    factors.push(factors.pop()!.neg());
    const turning = factors.findIndex((F) => scalars.direction(this.square(F.grade(2))) < 0);
    if (turning >= 0)
      return factors.with(turning, factors[turning].neg()).map((F) => this.simpleLog(F));
    const basis = Array.from({ length: algebra.dimension }, (_, k) => algebra.generator(k + 1));
    const normals = factors.flatMap((F) => basis.map((v) => v.leftContraction(F.grade(2))));
    const rows = normals.map((n) => basis.map((v) => scalars.reduce(v.scalarProduct(n))));
    const plane = this.turnAmong(nullSpace(reducing.field, rows).map((v) => reducing.vector(v)));
    return [...factors.map((F) => this.simpleLog(F)), plane.scale(scalars.atom(T.PI))];
  }
}

function isBivector(x: Term, work: Work): boolean {
  const { coordinates, value } = new Rotors(x, work, true);
  return coordinates.isZero(value.sub(value.grade(2)));
}

export function isRotor(R: Term, work: Work): boolean {
  const { coordinates, value } = new Rotors(R, work, true);
  return isRotorOfField(coordinates.reducing.fromParts(value.parts));
}

function rotorsOf(R: Term, work: Work, purpose: string): Rotors {
  if (isRotor(R, work)) return new Rotors(R, work);
  throw noRotor(purpose);
}

export function bivectorSplit(B: Term, work: Work): Term[] {
  if (!isBivector(B, work))
    throw new InputError(`expected a bivector, got ${formatNode(B).slice(0, 200)}`);
  const rotors = new Rotors(B, work);
  return rotors
    .planes(rotors.value.grade(2))
    .map((plane) => rotors.real(plane, 'found no split into real commuting simple bivectors'));
}

export function rotorLog(R: Term, work: Work): Term {
  const rotors = rotorsOf(R, work, 'rotorLog');
  const B = rotors.angles().reduce((total, b) => total.add(b));
  return rotors.real(B, 'found no bivector whose exponential is this rotor');
}

/** A simple rotor has the root (1 + R)/√(2 + 2 <R>). That of numbers is taken by its angle, which may be π. */
export function rotorSqrt(R: Term, work: Work): Term {
  const rotors = rotorsOf(R, work, 'rotorSqrt');
  const { scalars, reduce, term, valueOf } = rotors.coordinates;
  const byAngle = (b: Element): Element => valueOf(T.elementary('exp', term(b.div(2))));
  const byCosine = (F: Element): Element =>
    F.add(1).scale(scalars.inverse(scalars.sqrt(F.add(1).scale(2).scalarPart())));
  const roots =
    isClosed(R) || rotors.isOpposite(rotors.factors().at(-1)!)
      ? rotors.angles().map(byAngle)
      : rotors.factors().map(byCosine);
  return rotors.real(
    roots.reduce((a, b) => reduce(a.mul(b))),
    'found no rotor whose square is this one',
  );
}
