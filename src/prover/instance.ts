// One call of a claim, with values for its generic quantities from some field.
import { clifford, type CliffordAlgebra } from '../clifford/algebra.js';
import { indicesOf } from '../clifford/blade.js';
import type { CliffordOptions } from '../clifford/metric.js';
import type { Multivector } from '../clifford/multivector.js';
import { bladeName } from '../clifford/notation.js';
import type { Field } from '../fields/field.js';
import { spanSpace } from '../symbolic/generic.js';
import { difference, firstFailure, toTree, type Failure } from './assertions.js';
import { complexOver } from './complex.js';
import type { Problem } from './problem.js';
import type { ClaimContext } from './types.js';
import { ZeroTestLog, type Tester } from './zero-test-log.js';

/** Where the values of one instance come from. They are real, and of type R. */
export interface Source<R> {
  readonly field: Field<R>;
  readonly metric: CliffordOptions<R>;
  /** The value of a scalar, or of the coordinate of this name. */
  readonly value: (name: string) => R;
  /** Component j of vector i, from 0, whose name as a coordinate is given. */
  readonly component: (i: number, j: number, name: string) => R;
}

/** The elements of its field are of type R, or in a complex claim pairs of them. */
export interface Instance {
  readonly context: ClaimContext<unknown>;
  readonly failure: Failure<unknown> | undefined;
  /** What the claim tested, and found not to be zero. */
  readonly tested: () => (readonly [Multivector<unknown>, Tester])[];
  readonly branched: boolean;
}

function valuesFor<R>(
  { vectors, scalars, multivectors, complex, budget }: Problem,
  source: Source<R>,
  algebra: CliffordAlgebra<unknown>,
): Pick<ClaimContext<unknown>, 'vectors' | 'scalars' | 'multivectors'> {
  const { dimension } = algebra;
  const scalar = (name: string): unknown =>
    complex
      ? { re: source.value(partName(name, 're')), im: source.value(partName(name, 'im')) }
      : source.value(name);
  const coordinate = (name: string, indices: number[]): string => {
    budget.spend(10);
    return partName(name, bladeName(indices, dimension));
  };
  const multivector = (name: string): Multivector<unknown> =>
    algebra.fromTerms(
      Array.from({ length: 2 ** dimension }, (_, blade) => {
        const indices = indicesOf(blade);
        return { indices, coefficient: scalar(coordinate(name, indices)) };
      }),
    );
  const vector = (name: string, i: number): Multivector<unknown> =>
    algebra.vector(
      Array.from({ length: dimension }, (_, j) =>
        source.component(i, j, coordinate(name, [j + 1])),
      ),
    );
  return {
    scalars: scalars.map(scalar),
    vectors: vectors.map(vector),
    multivectors: multivectors.map(multivector),
  };
}

/** `a_e1`, `s_re`; the part of `c[0]` is `c_e1[0]`. */
function partName(name: string, part: string): string {
  return name.replace(/\[|$/, `_${part}$&`);
}

export function runInstance<R>(problem: Problem, source: Source<R>): Instance {
  const log = new ZeroTestLog<unknown>();
  const { unwatched } = log;
  const realLog = log as ZeroTestLog<R>;
  const field = problem.complex
    ? complexOver(source.field, realLog)
    : (realLog.field(source.field) as Field<unknown>);
  const plain = unwatched(() => clifford<unknown>(field, source.metric));
  if (!problem.tied) log.withoutBasis = plain;
  const algebra = log.wrapOnce(plain);
  const context: ClaimContext<unknown> = {
    ...valuesFor(problem, source, algebra),
    field,
    algebra,
    space: spanSpace(algebra),
    unwatched,
    watched: (other) => log.wrapOnce(other),
    equal: (left, right) => {
      const gap = unwatched(() => difference(toTree(plain, left), toTree(plain, right)));
      if (gap && gap !== 'length') log.multivectors.set(gap, 'claim');
      return !gap;
    },
  };
  const result = problem.claim(context);
  const failure = unwatched(() => firstFailure(plain, result));
  // The claim may have caught the error by which the budget stopped it.
  problem.budget.check();
  const tested: Instance['tested'] = () => [
    ...[...log.scalars].map(([scalar, tester]) => [algebra.scalar(scalar), tester] as const),
    // Of an element of an algebra that the claim made for itself, each coefficient counts.
    ...[...log.multivectors].flatMap(([x, tester]) =>
      (x.algebra === plain || x.algebra === algebra
        ? [x]
        : x.parts.values.map((c) => algebra.scalar(c))
      ).map((y) => [y, tester] as const),
    ),
  ];
  const branched = log.scalars.size + log.multivectors.size > 0;
  return { context, failure, tested, branched };
}
