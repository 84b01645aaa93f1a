/**
 * f(x) for an exact multivector, from its eigenvalues. An element q that commutes with x and squares to a
 * scalar c gives the idempotents (1 ± q/√c)/2. They are split again, until x is λ + n with n² = 0 on each,
 * where f(x) = f(λ) + f'(λ) n.
 */
import type { RationalFunction } from '../../symbolic/rational-function.js';
import type { Coordinates, Element } from './coordinates.js';

export interface Eigenspace {
  readonly value: RationalFunction;
  readonly projector: Element;
  readonly nilpotent: Element;
}

/** Undefined if the splitters run out. `planes` are the last to be tried. */
export function eigenspaces(
  { scalars, algebra, reduce, isZero }: Coordinates,
  x: Element,
  planes: (y: Element) => readonly Element[],
): Eigenspace[] | undefined {
  const times = (a: Element, b: Element): Element => reduce(a.mul(b));
  const within = (projector: Element): Eigenspace[] | undefined => {
    const share = scalars.inverse(projector.scalarPart());
    /** The mean eigenvalue of y, and the rest of y. */
    const centred = (y: Element): [RationalFunction, Element] => {
      const part = times(y, projector);
      const mean = scalars.reduce(scalars.field.mul(part.scalarPart(), share));
      return [mean, reduce(part.sub(projector.scale(mean)))];
    };
    const [value, u] = centred(x);
    if (isZero(times(u, u))) return [{ value, projector, nilpotent: u }];
    function* splitters(): Generator<Element> {
      yield* [u, x.add(x.conjugate()), x.add(x.reverse()), times(u, u)];
      yield* planes(x);
      yield* planes(times(x, projector));
    }
    for (const splitter of splitters()) {
      const [, q] = centred(splitter);
      const [c, n] = centred(times(q, q));
      const commutes = (y: Element): boolean => isZero(splitter.commutator(y));
      if (scalars.isZero(c) || !isZero(times(n, n)) || ![x, projector].every(commutes)) continue;
      // q/√(c + n) = q (1 − n/2c)/√c
      const unit = q
        .sub(times(q, n).scale(scalars.inverse(c)).div(2))
        .scale(scalars.inverse(scalars.anyRoot(c)));
      const halves = [unit, unit.neg()].map((y) => within(reduce(projector.add(y).div(2))));
      return halves[0] && halves[1] && [...halves[0], ...halves[1]];
    }
    return undefined;
  };
  return within(algebra.one);
}
