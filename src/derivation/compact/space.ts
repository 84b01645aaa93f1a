/** The space in which an algorithm on vectors writes down its own formula. */
import { InputError } from '../../core/errors.js';
import { defineSpace } from '../../linear/spaces/define-space.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import * as T from '../../terms/build.js';
import type { Term } from '../../terms/term.js';
import { flat, without, type Recorder } from './record.js';

/** A vector v is the list [v, 0]: with one entry, methods would take it for a scalar. */
export const asList = (v: Term): Term[] => [v, T.ZERO];

export function areVectors({ point }: Recorder, terms: readonly Term[]): boolean {
  return point.isConclusive && terms.every((x) => point.multivector(x).isVector());
}

/** Methods spell inverses and reflections in scalar products. Here they become words again. */
export function wordSpace(recorder: Recorder): VectorSpace<Term[], Term> {
  const { field } = recorder;
  const dot = (a: Term, b: Term): Term => {
    if (a === T.ZERO || b === T.ZERO) return T.ZERO;
    const [[c, x], [d, y]] = [recorder.split(a), recorder.split(b)];
    return T.scale(c.mul(d), x.id <= y.id ? T.dot(x, y) : T.dot(y, x));
  };

  /** v/(v·v) = v⁻¹ */
  const multiple = (c: Term, v: Term): Term => {
    const rest = without(c, T.inverse(T.dot(v, v)));
    return rest ? field.mul(rest, recorder.inverse(v, true)) : field.mul(c, v);
  };

  /** 2w (x·y) x − w (x·x) y = x (w y) x. It gives w y. */
  const mirrored = ([a, x]: Term[], [b, y]: Term[]): Term | undefined => {
    const weight = without(T.neg(b), T.dot(x, x));
    const isPair = weight && field.equals(a, T.scale(2, T.mul(weight, dot(x, y))));
    return isPair ? multiple(weight, y) : undefined;
  };

  const combine = (
    target: Term[],
    coefficients: readonly Term[],
    vectors: readonly Term[][],
  ): void => {
    const pairs = vectors.flatMap(([v], k) => {
      const [c, rest] = recorder.split(v);
      return c.n === 0n || coefficients[k] === T.ZERO ? [] : [[T.scale(c, coefficients[k]), rest]];
    });
    const [plain, between] = [[] as Term[], new Map<Term, Term>()];
    for (let k = 0; k < pairs.length; k++) {
      const [c, v] = pairs[k];
      const inner = pairs[k + 1] && mirrored(pairs[k], pairs[k + 1]);
      if (inner) between.set(v, T.add(between.get(v) ?? T.ZERO, inner));
      else plain.push(multiple(c, v));
      if (inner) k++;
    }
    target[0] = recorder.settled(
      T.sum([
        ...plain,
        ...[...between].map(([x, y]) => flat(recorder.times(recorder.times(x, y, true), x, true))),
      ]),
    );
  };

  return defineSpace<Term[], Term>({
    field,
    form: 'bilinear',
    zeros: () => asList(T.ZERO),
    dimension: () => 2,
    from: (entries) => {
      const [v, other] = Array.from(entries, field.from);
      if (entries.length === 2 && other === T.ZERO && areVectors(recorder, [v])) return asList(v);
      throw new InputError('this method needs components, which vectors in words lack');
    },
    toArray: (x) => [...x],
    combine,
    dot: ([x], [y]) => dot(x, y),
    log2Norm: ([x]) => field.log2Abs(x),
  });
}
