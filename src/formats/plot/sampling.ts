/** Where to evaluate functions so that their graphs are smooth, and break at poles and jumps. */
import type { GraphCurve } from './spec.js';

/** A function that gives NaN where it has no real value, and those of its poles that are known. */
export interface RealFunction {
  readonly name: string;
  readonly at: (x: number) => number;
  readonly poles?: readonly number[];
}

type Interval = readonly [low: number, high: number];

const STEPS = 256;
/** A step is halved while it rises by more than this part of the view, so many times at most. */
const [SMOOTH_RISE, MOST_HALVINGS] = [1 / 40, 24];
/** The points that one curve may add. It ends the halving of such a function as sin(1/x). */
const MOST_POINTS = 4000;

export function evenPoints([from, to]: Interval): number[] {
  return Array.from({ length: STEPS + 1 }, (_, k) => from * (1 - k / STEPS) + to * (k / STEPS));
}

/** Whether |f| grows without end as one closes in on its largest sample. */
function isUnbounded(at: RealFunction['at'], grid: readonly number[]): boolean {
  const size = (x: number): number => (x < grid[0] || x > grid[STEPS] ? 0 : Math.abs(at(x)) || 0);
  const largest = (points: readonly number[]): number =>
    points.reduce((a, b) => (size(b) > size(a) ? b : a));
  const start = largest(grid);
  let best = start;
  for (let k = 1; k <= MOST_HALVINGS; k++) {
    const step = (grid[1] - grid[0]) / 2 ** k;
    best = largest([best, best - step, best + step]);
  }
  return size(best) > 100 * size(start);
}

/** The values worth showing: all of them, or beside a pole the middle ones, with room around. */
function rangeOf(
  { at }: RealFunction,
  grid: readonly number[],
): { range: Interval; median: number } {
  const values = grid
    .map(at)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const quantile = (q: number): number => values[Math.round(q * (values.length - 1))];
  const room = isUnbounded(at, grid) ? quantile(0.9) - quantile(0.1) : Infinity;
  const low = Math.max(quantile(0), quantile(0.1) - room / 2);
  const high = Math.min(quantile(1), quantile(0.9) + room / 2);
  return { range: [low, high], median: quantile(0.5) };
}

/** The first function sets the view. Another may widen it a little, or fully if it lies mostly outside. */
function viewOf(functions: readonly RealFunction[], grid: readonly number[]): Interval {
  const ranges = functions.map((f) => rangeOf(f, grid));
  const [bottom, top] = ranges[0].range;
  const room = top > bottom ? (top - bottom) / 2 : Infinity;
  let [low, high] = [bottom, top];
  for (const { range, median } of ranges) {
    const reach = median >= bottom - room && median <= top + room ? room : Infinity;
    low = Math.min(low, Math.max(range[0], bottom - reach));
    high = Math.max(high, Math.min(range[1], top + reach));
  }
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  const margin = isFlat ? Math.abs(high) / 2 || 1 : (high - low) / 20;
  return [low - margin, high + margin];
}

function trace(
  { name, at, poles = [] }: RealFunction,
  grid: readonly number[],
  [low, high]: Interval,
): GraphCurve {
  const value = (x: number): number => (poles.includes(x) ? NaN : at(x));
  const inView = (y: number): number => Math.min(Math.max(y, low), high);
  const points = new Map([...grid, ...poles].map((x) => [x, value(x)]));
  const ordered = (): number[] => [...points.keys()].sort((a, b) => a - b);
  const isRough = (a: number, b: number): boolean => {
    const [y, next] = [points.get(a)!, points.get(b)!];
    const rise = Math.abs(inView(next) - inView(y));
    return Number.isNaN(y) !== Number.isNaN(next) || rise > SMOOTH_RISE * (high - low);
  };
  let rough = ordered().flatMap((b, k, xs) =>
    k > 0 && isRough(xs[k - 1], b) ? [[xs[k - 1], b]] : [],
  );
  let halvings = 0;
  for (; halvings < MOST_HALVINGS && points.size + rough.length <= MOST_POINTS; halvings++)
    rough = rough.flatMap(([a, b]) => {
      const middle = (a + b) / 2;
      points.set(middle, value(middle));
      return [
        [a, middle],
        [middle, b],
      ].filter(([x, next]) => isRough(x, next));
    });
  // What is still steep at the finest step is a jump. If the points ran out, only one across the view is.
  for (const [a, b] of rough) {
    const rise = Math.abs(inView(points.get(b)!) - inView(points.get(a)!));
    if ((halvings === MOST_HALVINGS && rise > 0) || rise === high - low)
      points.set((a + b) / 2, NaN);
  }
  const x = ordered();
  return {
    name,
    x,
    y: x.map((position) => points.get(position)!).map((y) => (Number.isNaN(y) ? null : y)),
    poles,
  };
}

/** Each function must have a value at one of the `evenPoints`, and should remember its values. */
export function sampleCurves(
  functions: readonly RealFunction[],
  interval: Interval,
  given?: Interval,
): { curves: GraphCurve[]; yRange: Interval } {
  const grid = evenPoints(interval);
  const yRange = given ?? viewOf(functions, grid);
  return { curves: functions.map((f) => trace(f, grid, yRange)), yRange };
}
