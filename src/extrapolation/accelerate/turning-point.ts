// Where the steps of a sequence pass through zero, it rests before it turns back. Several
// transformations take that resting place for the limit, and do so from well before it. On the way
// there the horizon H = |Δ|/|Δ²| bends down towards zero.
import { LOG2_MEASURABLE, type Sequence } from './sequence.js';

/** The horizon is followed this many times the length of the sequence ahead. */
const LOOK_AHEAD = 2;

/** Whether the terms have lately passed a turning point, or seem to be heading for one. */
export function isNearTurningPoint<V, T>(sequence: Sequence<V, T>): boolean {
  return hasTurned(sequence) || willTurn(sequence);
}

export function hasComponentNearTurningPoint<V, T>(sequence: Sequence<V, T>): boolean {
  if (sequence.dimension === 1) return isNearTurningPoint(sequence);
  for (let i = 0; i < sequence.dimension; i++)
    if (isNearTurningPoint(sequence.component(i))) return true;
  return false;
}

/** In the later half, a step that grows or goes back, soon after two that shrank in one direction. */
function hasTurned<V, T>(sequence: Sequence<V, T>): boolean {
  const { steps, terms } = sequence;
  const measurable = sequence.noise(steps.length) + LOG2_MEASURABLE;
  const goesOn = (n: number): boolean =>
    steps[n] < steps[n - 1] && sequence.distance(terms[n + 1], terms[n - 1]) > steps[n - 1];
  for (let n = Math.max(4, Math.floor(steps.length / 2)); n < steps.length; n++) {
    const isIrregular = steps[n] > measurable && !goesOn(n);
    if (isIrregular && goesOn(n - 2) && goesOn(n - 3)) return true;
  }
  return false;
}

/** Whether a parabola through three late horizons reaches zero soon. */
function willTurn<V, T>(sequence: Sequence<V, T>): boolean {
  const count = sequence.terms.length;
  const measurable = sequence.noise(count - 1) + LOG2_MEASURABLE;
  for (let stride = 1; 4 * stride < count; stride *= 2) {
    const late = [4, 3, 2, 1, 0].map((back) => sequence.terms[count - 1 - back * stride]);
    const steps = late.slice(1).map((term, n) => sequence.distance(term, late[n]));
    const curvatures = [0, 1, 2].map((n) => sequence.sizeOf([1, -2, 1], late.slice(n, n + 3)));
    if (curvatures.some((curvature, n) => curvature >= steps[n])) return false;
    const ahead = (LOOK_AHEAD * count) / stride;
    // The parabola magnifies the noise by the square of its reach.
    if (Math.min(...curvatures) < measurable + 2 * Math.log2(2 * ahead)) continue;
    const [first, middle, latest] = curvatures.map((size, n) => 2 ** (steps[n + 1] - size));
    const bend = Math.min(0, first - 2 * middle + latest);
    // Under factorial convergence the horizon is short, and levels off above zero.
    if (bend === 0 && stride * first < 1) return false;
    return latest + ahead * (latest - middle) + (ahead ** 2 * bend) / 2 < 0;
  }
  return false;
}
