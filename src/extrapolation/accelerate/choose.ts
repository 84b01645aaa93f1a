// Where epsilon does not converge: the methods that suit the sequence, compared.
import { addLog2 } from '../../core/log2.js';
import { bestOnDiagonal } from './diagonal.js';
import { Windows } from './error-estimate.js';
import { METHODS, type AccelerationMethod, type Method } from './methods.js';
import { bestOrder } from './one-method.js';
import type { Choice } from './order-search.js';
import type { Sequence } from './sequence.js';
import type { Trend } from './trend.js';

/** Methods of one family share their errors, so that their agreement is no evidence. */
type Families = readonly (readonly AccelerationMethod[])[];

const FOR_SCALARS: Families = [
  ['levin', 'levin-t', 'levin-v', 'levin-d'],
  ['theta', 'generalized-epsilon'],
  ['aitken'],
];
const FOR_VECTORS: Families = [['rre', 'mpe']];
/** Up to this dimension the scalar methods run on each component, and up to the next Aitken's does. */
const [FEW_COMPONENTS, SOME_COMPONENTS] = [4, 1000];
/** So few terms show no trend. */
const FEW_TERMS = 12;
/** A result that another family confirms needs only an eighth of its margins. */
const LOG2_CONFIRMED = -3;

export interface Candidate<V> extends Choice<V> {
  readonly method: AccelerationMethod;
}

interface Member<V> extends Candidate<V> {
  readonly family: number;
  readonly isOnDiagonal?: true;
}

function familiesFor<V, T>(sequence: Sequence<V, T>, { kind, grows }: Trend): Families {
  const { dimension, hasComponents, terms, space } = sequence;
  if (!hasComponents || dimension > SOME_COMPONENTS) return FOR_VECTORS;
  if (dimension > FEW_COMPONENTS) return [...FOR_VECTORS, ['aitken']];
  const isSlow = kind !== 'linear' && !grows;
  return [
    ...(dimension > 1 ? FOR_VECTORS : []),
    ...FOR_SCALARS,
    isSlow || terms.length < FEW_TERMS ? ['richardson'] : [],
    isSlow && space.field.analytic ? ['richardson-log'] : [],
    kind === 'linear' ? ['romberg'] : [],
  ];
}

/** The best of `first`, which is epsilon's result, and those of the other methods. */
export function chooseMethod<V, T>(
  sequence: Sequence<V, T>,
  trend: Trend,
  first: Candidate<V>,
  log2Enough: number,
): Candidate<V> {
  // For scalars tea1 is epsilon again, but it rounds less beside a nearly singular block.
  const ownFamily: Families[number] = sequence.dimension === 1 ? ['epsilon', 'tea1'] : ['epsilon'];
  const members: Member<V>[] = [{ ...first, family: 0 }];
  [ownFamily, ...familiesFor(sequence, trend)].forEach((names, family) => {
    for (const method of names) {
      if (members.some((x) => isGoodEnough(sequence, x, log2Enough))) return;
      if (method === 'richardson-log' && hasNoLogarithms(sequence, members)) continue;
      const rule: Method = METHODS[method];
      const isDear = !rule.isGeometric && sequence.dimension > FEW_COMPONENTS;
      const windows = new Windows(
        sequence,
        trend,
        isDear ? { ...rule, highestOrder: () => 2 } : rule,
        true,
      );
      if (method !== 'epsilon') members.push({ ...bestOrder(windows, log2Enough), method, family });
      const early = rule.isIterated ? undefined : bestOnDiagonal(windows);
      if (early) members.push({ ...early, method, family, isOnDiagonal: true });
    }
  });
  const checked = members.filter(({ isOnDiagonal }) => !isOnDiagonal);
  const surest = checked.reduce((a, b) => (b.log2Error < a.log2Error ? b : a));
  const log2Error = confirmedError(sequence, surest, checked);
  const allowed = members.filter(
    (x) => x === surest || (x.order > 0 && sequence.distance(x.limit, surest.limit) <= log2Error),
  );
  // A close call goes to the surest result.
  const scores = allowed.map((member) => likelyError(member, trend) - (member === surest ? 1 : 0));
  const chosen = allowed[scores.indexOf(Math.min(...scores))] ?? surest;
  const shift = sequence.distance(chosen.limit, surest.limit);
  return { ...chosen, isNoiseLimited: surest.isNoiseLimited, log2Error: addLog2(log2Error, shift) };
}

/** Good to the rounding of the terms, or to twenty digits: more is for those who name a method. */
function isGoodEnough<V, T>(
  { space }: Sequence<V, T>,
  member: Member<V>,
  log2Enough: number,
): boolean {
  const { log2Movement, log2Error, isOnDiagonal } = member;
  if (!isOnDiagonal && log2Error <= space.log2Norm(member.limit) - 66) return true;
  return log2Movement <= log2Enough - 8 && log2Error <= log2Enough + 2;
}

/** Logarithms keep every other method to a few digits, so a result with more shows that there are none. */
function hasNoLogarithms<V, T>({ steps }: Sequence<V, T>, members: readonly Member<V>[]): boolean {
  return members.some((x) => !x.isOnDiagonal && x.log2Error < steps[steps.length - 1] - 12);
}

/** The nearer a checked result of another family comes, the less margin is needed. */
function confirmedError<V, T>(
  sequence: Sequence<V, T>,
  surest: Member<V>,
  others: readonly Member<V>[],
): number {
  const { order, log2Error, isNoiseLimited } = surest;
  if (order === 0 || isNoiseLimited) return log2Error;
  const independent = others.filter(
    (x) => x.family !== surest.family && x.order > 0 && x.log2Error < Infinity,
  );
  const gap = Math.min(...independent.map((x) => sequence.distance(surest.limit, x.limit)));
  return Math.min(log2Error, Math.max(log2Error + LOG2_CONFIRMED, gap - LOG2_CONFIRMED));
}

/**
 * The error estimates are too cautious to rank results, and their movement does it better. It flatters
 * an iterated method, which may be stuck; the diagonal, which is smoother than a sliding window; and a
 * method that spends an order on a logarithmic part that the terms lack.
 */
function likelyError<V>({ method, log2Movement, isOnDiagonal }: Member<V>, trend: Trend): number {
  const { isIterated, logarithmic }: Method = METHODS[method];
  const isFlattered = isIterated || isOnDiagonal || (logarithmic && trend.kind === 'linear');
  return log2Movement + (isFlattered ? 2 : 0);
}
