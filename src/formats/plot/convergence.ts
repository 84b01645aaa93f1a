import * as Plot from '@observablehq/plot';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import {
  curveLegend,
  extent,
  INK,
  powerOfTen,
  printable,
  wholeTicks,
  type LegendEntry,
  type Picture,
} from './canvas.js';
import { log10Of } from './magnitude.js';
import type { ConvergencePlot, PlotSeries } from './spec.js';

/** A curve of at most this many points shows each of them. */
const FEW_POINTS = 40;
/** A longer curve keeps the lowest and the highest point of each of this many stretches. */
const STRETCHES = 1000;

/** x and log10 of the value: -Infinity for zero, NaN for a gap. */
type Point = [x: number, y: number];

function pointsOf({ name, values, x }: PlotSeries): Point[] {
  if (values?.length === undefined || (x && x.length !== values.length))
    throw new InputError(
      `the series ${quote(name)} needs a list of values, and one x for each if it has any`,
    );
  return Array.from(values, (value, k): Point => {
    const position = x?.[k] ?? k;
    const level = log10Of(value);
    if (!Number.isFinite(position) || level === undefined)
      throw new InputError(
        `point ${k} of ${quote(name)} needs a finite x and a value of at least 0, got ${quote(position)} and ${quote(value)}`,
      );
    return [position, level];
  });
}

function thinned(points: readonly Point[]): readonly Point[] {
  const length = Math.ceil(points.length / STRETCHES);
  if (length <= 2) return points;
  const kept: Point[] = [points[0]];
  for (let start = 0; start < points.length; start += length) {
    const stretch = points.slice(start, start + length);
    const [low, high] = extent(
      stretch.map(([, y]) => y).filter((y) => !Number.isNaN(y)),
      [NaN, NaN],
    );
    const places = [low, high].map((level) => stretch.findIndex(([, y]) => Object.is(y, level)));
    kept.push(stretch[Math.min(...places)], stretch[Math.max(...places)]);
  }
  return [...kept, points[points.length - 1]];
}

function curveMarks(
  points: readonly Point[],
  { color, dash }: LegendEntry,
  floor: number,
): Plot.Markish {
  const y = ([, level]: Point): number => Math.max(level, floor);
  const x = ([position]: Point): number => position;
  const zeros = points.filter(([, level]) => level === -Infinity);
  const isGap = (k: number): boolean => Number.isNaN(points[k]?.[1] ?? NaN);
  // A point between two gaps has no line to show it.
  const dotted = points.filter(
    (_, k) => points.length <= FEW_POINTS || (isGap(k - 1) && isGap(k + 1)),
  );
  return [
    Plot.line(points, { x, y, stroke: color, strokeWidth: 2, strokeDasharray: dash }),
    Plot.dot(dotted, { x, y, fill: color, r: 2.5 }),
    Plot.dot(zeros, { x, y, stroke: color, r: 5 }),
  ];
}

export function convergencePicture({
  series,
  exact,
  xLabel = 'iteration',
  yLabel = 'residual',
}: ConvergencePlot): Picture {
  if (!(series?.length > 0)) throw new InputError('a convergence plot needs at least one series');
  const curves = series.map((one) => thinned(pointsOf(one)));
  const points = curves.flat();
  const [left, right] = extent(
    points.map(([x]) => x),
    [0, 1],
  );
  const [low, high] = extent(points.map(([, y]) => y).filter(Number.isFinite), [0, 0]);
  const [bottom, top] = [Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1)];
  // Zeros get a level of their own, below the scale.
  const hasZero = points.some(([, y]) => y === -Infinity);
  const floor = hasZero ? bottom - (top - bottom) / 8 : bottom;
  const legend = curveLegend(series);
  const isWhole = points.every(([x]) => Number.isInteger(x));
  const options: Plot.PlotOptions = {
    x: {
      label: printable(xLabel),
      domain: [left, right > left ? right : left + 1],
      ticks: isWhole ? wholeTicks(left, right, 8) : undefined,
      tickFormat: isWhole ? 'd' : undefined,
    },
    y: {
      label: printable(yLabel),
      domain: [floor, top],
      ticks: [...(hasZero ? [floor] : []), ...wholeTicks(bottom, top)],
      tickFormat: (level: number) => (level >= bottom ? powerOfTen(level) : exact ? 'exact' : '0'),
      grid: true,
    },
    marks: [
      Plot.frame({ stroke: INK, strokeOpacity: 0.5 }),
      curves.map((curve, k) => curveMarks(curve, legend[k], floor)),
    ],
  };
  return { options, legend };
}
