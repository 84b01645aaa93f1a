// A space whose vectors stay with the client. docs/reference/protocol.md defines the operations.
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { isNegligible } from '../../fields/size.js';
import { defineSpace } from '../../linear/spaces/define-space.js';
import { factorByGramSchmidt } from '../../linear/spaces/orthogonal-basis.js';
import { isSafeSquare } from '../../linear/spaces/packed-norm.js';
import type {
  FactoredDifferences,
  Orthogonalized,
  VectorSpace,
} from '../../linear/spaces/space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { isMessage } from './channel.js';
import { RemoteVector, type Operation, type Slots } from './slots.js';

type V = RemoteVector;
/** A float or a complex float. */
type T = unknown;
export type RemoteSpace = VectorSpace<V, T>;

/**
 * The square of a cosine δ that passes for a right angle. The factorisation holds to rounding
 * whatever δ is, and a least-squares fit in its coordinates is within 1 + O(δ) of the best.
 */
const ORTHOGONAL = 2 ** -64;
const MOST_PASSES = 3;
/** Scaling by 2^±600 brings any sum of squares into range. */
const LOG2_RESCALE = 600;

export function readFloat(answer: unknown): number {
  if (typeof answer === 'number' || /^(?:NaN|-?Infinity)$/.test(answer as string))
    return Number(answer);
  throw new InputError(`expected a number as the answer, got ${quote(answer)}`);
}

const realPart = (answer: unknown): number => readFloat(isMessage(answer) ? answer.re : answer);

function readList(answer: unknown, length: number): unknown[] {
  if (Array.isArray(answer) && answer.length === length) return answer;
  throw new InputError(`expected a list of ${length} as the answer, got ${quote(answer)}`);
}

function staysRemote(): never {
  throw new InputError('this needs the entries of a vector, which stay with the client');
}

/**
 * Classical Gram-Schmidt, repeated while it removes more than half of the square (Daniel, Gragg,
 * Kaufman and Stewart, 1976). Pythagoras gives the last norm, so a pass is one round trip.
 * Squares out of range are left to `carefully`.
 */
function orthogonalize(
  space: RemoteSpace,
  carefully: RemoteSpace['orthogonalize'],
  ...[w, basis, squaredNorms]: Parameters<RemoteSpace['orthogonalize']>
): Orthogonalized<T> {
  const { field } = space;
  let coefficients = basis.map(() => field.zero);
  let before: number | undefined;
  const result = (parts: readonly T[], scale: T, squaredNorm: T): Orthogonalized<T> => ({
    coefficients: coefficients.map((c, i) => field.add(c, parts[i])),
    scale,
    squaredNorm,
    dependent: isNegligible(field, field.log2Abs(scale), before!),
  });
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const parts = space.dots([...basis, w], w);
    const square = realPart(parts.pop());
    if (!isSafeSquare(square)) break;
    before ??= Math.log2(square) / 2;
    const projected = parts.reduce((sum: number, p) => sum + 4 ** field.log2Abs(p), 0);
    if (projected <= ORTHOGONAL * square) {
      space.scale(w, field.from(1 / Math.sqrt(square)));
      return result(parts.fill(field.zero), field.from(Math.sqrt(square)), field.one);
    }
    const isLast = projected <= square / 2;
    const norm = isLast ? Math.sqrt(square - projected) : 1;
    const factors = [field.one, ...parts.map(field.neg)].map((c) => field.div(c, field.from(norm)));
    space.combine(w, factors, [w, ...basis]);
    if (isLast) return result(parts, field.from(norm), field.one);
    coefficients = coefficients.map((c, i) => field.add(c, parts[i]));
  }
  const rest = carefully(w, basis, squaredNorms);
  return before === undefined ? rest : result(rest.coefficients, rest.scale, rest.squaredNorm);
}

/** `onCreate` sees each vector that no method will release: those of `zeros` and `clone`. */
export function remoteSpace(
  slots: Slots,
  { dimension, isComplex }: { dimension: number; isComplex: boolean },
  onCreate: (x: V) => void,
): RemoteSpace {
  const { source, target, copy, release } = slots;
  const field = (isComplex ? complex(float64) : float64) as Field<T>;
  const scalar = (answer: unknown): T =>
    isComplex
      ? { re: realPart(answer), im: isMessage(answer) ? readFloat(answer.im) : 0 }
      : readFloat(answer);
  const ask = (question: Operation): unknown => slots.ask(question)[0];

  /** Asks in the same round trip for the squares of `vectors`, unless they are known. */
  const askWithSquares = (questions: Operation[], vectors: readonly V[]): unknown[] => {
    const unknown = vectors.filter(({ slot }) => slot && slot.square === undefined);
    const squares = unknown.map((x): Operation => ['dots', [source(x)], source(x)]);
    if (questions.length + squares.length === 0) return [];
    const answers = slots.ask(...squares, ...questions);
    for (const x of unknown) x.slot!.square = realPart(readList(answers.shift(), 1)[0]);
    return answers;
  };

  const dots = (vectors: readonly V[], x: V): T[] =>
    vectors.length === 0
      ? []
      : readList(ask(['dots', vectors.map(source), source(x)]), vectors.length).map(scalar);

  const addDifferences = (to: V, base: V, a: readonly T[], x: V[], y: readonly V[]): void => {
    if (a.length === 0) return copy(to, base);
    const operands = [source(base), a, x.map(source), y.map(source)];
    slots.queue(['addDifferences', target(to), ...operands]);
  };

  const log2Norm = (x: V): number => {
    askWithSquares([], [x]);
    if (!x.slot) return -Infinity;
    const square = x.slot.square!;
    if (isSafeSquare(square)) return Math.log2(square) / 2;
    const exponent = square < 1 ? LOG2_RESCALE : -LOG2_RESCALE;
    return withWorkspace(space, (workspace) => {
      const scaled = workspace.copyOf(x);
      space.scale(scaled, field.from(2 ** exponent));
      return Math.log2(realPart(space.dot(scaled, scaled))) / 2 - exponent;
    });
  };

  const factorDifferences = (x: readonly V[]): FactoredDifferences<T> => {
    const [count, later] = [x.length - 1, x.slice(1)];
    const [answer] = askWithSquares([['triangle', x.map(source)]], later);
    const rank = Math.min(count, dimension);
    const columns = readList(answer, count).map((column) => readList(column, rank).map(scalar));
    if (!columns.flat().every((entry) => field.log2Abs(entry) < Infinity))
      return factorByGramSchmidt(space, x);
    const squaredNorms = new Array<T>(rank).fill(field.one);
    return { columns, squaredNorms, log2Sizes: later.map(log2Norm) };
  };

  const general = defineSpace<V, T>({
    field,
    dimension: () => dimension,
    from: staysRemote,
    toArray: staysRemote,
    isVector: (x) => x instanceof RemoteVector,
    allocate: () => new RemoteVector(),
    zeros: () => {
      const x = new RemoteVector();
      onCreate(x);
      return x;
    },
    release,
    copy,
    combine: (to, coefficients, vectors) => {
      const from = vectors.map(source);
      slots.queue(['combine', target(to), coefficients, from]);
    },
    addScaledDifference: (to, a, s, x, y) => addDifferences(to, a, [s], [x], [y]),
    addDifferences: (to, base, a, x) =>
      addDifferences(to, base, a, x.slice(1, a.length + 1), x.slice(0, a.length)),
    transformPairs: (x, chain) => {
      if (chain.length === 0) return;
      slots.queue(['transformPairs', x.slice(0, chain.length + 1).map(slots.own), chain]);
    },
    conjugate: (x) => void (isComplex && slots.queue(['conjugate', slots.own(x)])),
    dot: (x, y) => dots([x], y)[0],
    dots,
    // The norm of a new image is always wanted soon after its distance.
    differenceSquare: (x, y) =>
      scalar(askWithSquares([['distance', source(x), source(y)]], [x])[0]),
    log2Norm,
    factorDifferences,
    entry: (x, index) => scalar(ask(['entry', source(x), index])),
    largestIndex: (x) => readFloat(ask(['largest', source(x)])),
    log2RelativeDistance: (x, y, log2Floor) =>
      Math.log2(readFloat(ask(['relativeDistance', source(x), source(y), 2 ** log2Floor]))),
  });
  const space: RemoteSpace = {
    ...general,
    orthogonalize: (...operands) => orthogonalize(space, general.orthogonalize, ...operands),
  };
  return space;
}
