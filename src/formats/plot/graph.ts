import * as Plot from '@observablehq/plot';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { curveLegend, extent, INK, printable, type Picture } from './canvas.js';
import type { GraphCurve, GraphPlot } from './spec.js';

type Point = [x: number, y: number];

function pointsOf({ name, x, y }: GraphCurve): Point[] {
  if (x?.length === undefined || x.length !== y?.length || !Array.from(x).every(Number.isFinite))
    throw new InputError(`the curve ${quote(name)} needs a list of finite x, and one y for each`);
  return Array.from(x, (position, k) => [position, y[k] ?? NaN]);
}

/** Cuts each segment where it leaves the band, and puts a gap there. */
function clipped(points: readonly Point[], low: number, high: number): Point[] {
  return points.flatMap(([x1, y1], k): Point[] => {
    const [x0, y0] = points[k - 1] ?? [x1, NaN];
    const crossings = (y0 < y1 ? [low, high] : [high, low])
      .filter((y) => Number.isFinite(y0 + y1) && y0 < y !== y1 < y)
      .map((y): Point => [x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), y]);
    return [...crossings, [x1, y1 >= low && y1 <= high ? y1 : NaN]];
  });
}

function withMargin([low, high]: readonly number[]): number[] {
  const margin = (high - low) / 20 || Math.abs(high) / 2 || 1;
  return [low - margin, high + margin];
}

export function graphPicture({ curves, yRange, xLabel = 'z', yLabel = '' }: GraphPlot): Picture {
  if (!(curves?.length > 0)) throw new InputError('a graph needs at least one curve');
  const lines = curves.map(pointsOf);
  const [xs, ys] = [0, 1].map((j) => lines.flatMap((line) => line.map((point) => point[j])));
  const [low, high] = yRange ?? withMargin(extent(ys.filter(Number.isFinite), [0, 0]));
  if (!(low < high && Number.isFinite(high - low)))
    throw new InputError(`yRange must be two finite numbers in order, got ${quote(yRange)}`);
  const [left, right] = extent(xs, [0, 1]);
  const legend = curveLegend(curves);
  const faint = { stroke: INK, strokeOpacity: 0.5 };
  const tickFormat = (value: number): string => {
    const short = Number(value.toPrecision(12));
    const isPlain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e6);
    return (isPlain ? String(short) : short.toExponential()).replaceAll('-', '−');
  };
  const options: Plot.PlotOptions = {
    x: { label: printable(xLabel), domain: [left, right], tickFormat, ticks: 7 },
    y: { label: printable(yLabel), domain: [low, high], tickFormat, grid: true },
    marks: [
      Plot.frame(faint),
      Plot.ruleY(low < 0 && high > 0 ? [0] : [], faint),
      legend.map(({ color, dash }, k) => [
        Plot.ruleX(curves[k].poles ?? [], { stroke: color, strokeDasharray: '1 4' }),
        Plot.line(clipped(lines[k], low, high), {
          stroke: color,
          strokeWidth: 2,
          strokeDasharray: dash,
        }),
      ]),
    ],
  };
  const hasPoles = curves.some(({ poles }) => poles?.length);
  return {
    options,
    legend: hasPoles ? [...legend, { label: 'pole', color: INK, symbol: '⋮' }] : legend,
  };
}
