/** The values of terms at one random point, modulo a random prime of 128 bits. */
import { clifford } from '../clifford/algebra.js';
import type { Multivector } from '../clifford/multivector.js';
import { LimitError } from '../core/errors.js';
import { tabulate } from '../linear/dense/matrix.js';
import { cliffordOperations, valuation, type Operations } from '../prover/evaluate.js';
import { matrixOperations } from '../prover/models/rings.js';
import { RandomPoint, entropyFrom, type Sample } from '../prover/random-field.js';
import type { Term } from '../terms/term.js';
import { atomsOf, isAtom, nodesOf } from '../terms/walk.js';
import { isVectorSymbol } from './normal/coordinates.js';
import type { Work } from './work.js';

const BITS = 128;
const MATRIX_ORDER = 4;

/** Finding the prime is the costly part, so one piece of work keeps it. */
const points = new WeakMap<Work['budget'], RandomPoint>();

const isOpaque = (x: Term): boolean =>
  isAtom(x) ||
  (x as Term).kind === 'function' ||
  (x as Term).kind === 'if' ||
  (x as Term).kind === 'constant';

/** What is not zero at the point is not zero, unless roots or angles cancel: they count as symbols. */
export class Fingerprint {
  /**
   * k vectors are taken in dimension k, so that a zero there is one for all vectors, but for the chance
   * of a random test. Other letters are small matrices, and have identities that larger ones lack.
   */
  readonly isConclusive: boolean;
  readonly valueOf: (x: Term) => unknown;
  readonly operations: Operations<unknown>;

  constructor(roots: readonly Term[], { budget }: Work) {
    if (!points.has(budget))
      points.set(budget, new RandomPoint(budget, entropyFrom(undefined), BITS));
    const point = points.get(budget)!;
    const { field } = point;
    const draw = (): Sample => point.variable();
    const isLetter = (x: Term): boolean => isOpaque(x) || x.kind === 'basisBlade';
    const letters = (nodesOf(roots, (x) => !isLetter(x as Term)) as Term[]).filter(isLetter);
    this.isConclusive = letters.every((x) => x.isScalar || isVectorSymbol(x));
    if (this.isConclusive) {
      const dimension = atomsOf(roots).filter(isVectorSymbol).length;
      const algebra = clifford(field, { signature: [dimension] });
      const operations = cliffordOperations(algebra);
      this.operations = operations as Operations<unknown>;
      this.valueOf = valuation(operations, (x) => {
        if (!isOpaque(x)) return undefined;
        return x.isScalar
          ? algebra.scalar(draw())
          : algebra.vector(Array.from({ length: dimension }, draw));
      });
    } else {
      const operations = matrixOperations(field, MATRIX_ORDER);
      this.operations = operations as Operations<unknown>;
      this.valueOf = valuation(operations, (x) => {
        if (!isLetter(x) && !['bilinear', 'grade', 'involute'].includes(x.kind)) return undefined;
        return x.isScalar ? operations.scalar(draw()) : tabulate(MATRIX_ORDER, MATRIX_ORDER, draw);
      });
    }
  }

  isZero(x: Term): boolean {
    return this.operations.ring.isZero(this.valueOf(x));
  }

  /** The value in the algebra of the vectors. */
  multivector(x: Term): Multivector<Sample> {
    if (!this.isConclusive)
      throw new LimitError('only scalars and vectors have values in an algebra');
    return this.valueOf(x) as Multivector<Sample>;
  }
}
